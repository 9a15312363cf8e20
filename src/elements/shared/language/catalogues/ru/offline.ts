export default {
  'Too large': 'Слишком много',
  'Also what is not in view': 'В том числе за пределами экрана',
  'Detail for the area in view': 'Подробность для видимой области',
  'The server still does not send everything.': 'Сервер по-прежнему отдаёт не всё.',
  'Keep it': 'Оставить',
  'Replace anyway': 'Всё равно заменить',
  'Replace “{name}” with what the server has now? The rest will be lost.':
    'Заменить «{name}» тем, что сейчас есть на сервере? Остальное будет потеряно.',
  Replace: 'Заменить',
  'Drop old tiles': 'Удалить старые тайлы',
  Overview: 'Обзор',
  Streets: 'Улицы',
  Buildings: 'Здания',
  'Full detail': 'Все подробности',
  'Towns and main roads': 'Города и главные дороги',
  'Most streets, for viewing only': 'Большинство улиц, только для просмотра',
  'Most streets': 'Большинство улиц',
  'Single buildings and paths': 'Отдельные здания и тропы',
  'With search and directions': 'С поиском и маршрутами',
  'The sharpest that there is': 'Наибольшая чёткость',
  'Update incomplete: {percent}': 'Обновление не завершено: {percent}',
  '{count} tiles are missing, because the server refused them.': {
    one: 'Не хватает {count} тайла: сервер отказал в доступе.',
    few: 'Не хватает {count} тайлов: сервер отказал в доступе.',
    many: 'Не хватает {count} тайлов: сервер отказал в доступе.',
    other: 'Не хватает {count} тайла: сервер отказал в доступе.',
  },
  'The server no longer sends {count} tiles, so the old ones were kept.': {
    one: 'Сервер больше не отдаёт {count} тайл, поэтому оставлены старые данные.',
    few: 'Сервер больше не отдаёт {count} тайла, поэтому оставлены старые данные.',
    many: 'Сервер больше не отдаёт {count} тайлов, поэтому оставлены старые данные.',
    other: 'Сервер больше не отдаёт {count} тайла, поэтому оставлены старые данные.',
  },
  'Save an area': 'Сохранение области',
  'Whole map': 'Вся карта',
  'How to get an extract': 'Как получить фрагмент карты',
  'Working out the size…': 'Оцениваем размер…',
  'This will take about {size}.': 'Займёт около {size}.',
  'This needs {size}, and the device has no room for it.': 'Нужно {size}, а на устройстве нет столько места.',
  'Save the part of the map that you will need with no connection.':
    'Сохраните часть карты, которая понадобится без сети.',
  'Saved areas': 'Сохранённые области',
  'Getting ready…': 'Подготовка…',
  'Save area': 'Сохранить область',
  'Keep this map': 'Сохранить карту',
  'Open map file': 'Открыть файл карты',
  'This site uses {usage} of {quota}.': 'Сайт занимает {usage} из {quota}.',
  'The browser will not clear it.': 'Браузер не удалит эти данные.',
  'The browser may clear it when space is short.': 'Браузер может удалить их при нехватке места.',
  Protect: 'Защитить',
  'The browser said no. Adding this page to the home screen usually changes its mind.':
    'Браузер отказал. Обычно помогает добавить страницу на главный экран.',
  'Area {number}': 'Область {number}',
  '“{name}” is saved.': 'Область «{name}» сохранена.',
  Rename: 'Переименовать',
  Update: 'Обновить',
  'Delete “{name}” from this device?': 'Удалить «{name}» с устройства?',
  'Saving: {size} of {total}': 'Сохранение: {size} из {total}',
  'Shown on the map': 'Показана на карте',
  'More for {name}': 'Действия: {name}',
  'Incomplete: {percent}': 'Не завершено: {percent}',
  'whole map': 'вся карта',
  file: 'файл',
  'Saving for offline': 'Сохранение',
  'Stay connected while this page and its maps are saved on this device.':
    'Не отключайтесь от сети, пока страница и карты сохраняются на устройство.',
  'Working offline': 'Работа без сети',
  'There is no connection, so this page runs from its copy on this device.':
    'Сети нет, страница работает из копии на устройстве.',
  'Update ready': 'Есть обновление',
  'Reload to use the new version. Everything that you have saved stays.':
    'Перезагрузите страницу, чтобы перейти на новую версию. Всё сохранённое останется.',
  'Not saved offline': 'Не сохранено',
  'Partly saved': 'Сохранено частично',
  'This page will open with no connection, but without the following.':
    'Страница откроется без сети, но без перечисленного ниже.',
  'Ready offline': 'Доступно без сети',
  'This page will open with no connection.': 'Страница откроется без сети.',
  Reload: 'Перезагрузить',
  'Try again': 'Повторить',
  'And {count} more files.': {
    one: 'И ещё {count} файл.',
    few: 'И ещё {count} файла.',
    many: 'И ещё {count} файлов.',
    other: 'И ещё {count} файла.',
  },
  'Saving an area': 'Сохранение области',
  'The server now has less of “{name}” than this device has, so the saved area was kept.':
    'На сервере теперь меньше данных для «{name}», чем на устройстве, поэтому сохранённая область не изменена.',
  'the server is not answering.': 'сервер не отвечает.',
  'the connection broke.': 'связь прервалась.',
  '{file} is not a PMTiles archive of version 3.': '{file} — не архив PMTiles версии 3.',
  'Could not read {file}: it was moved or changed. Open it again.':
    'Не удалось прочитать {file}: он перемещён или изменён. Откройте его заново.',
  'The terms of {host} do not allow saving areas from its servers. Get a PMTiles extract of your region, as with “npx cairn-elements extract”, and open that file instead.':
    'Условия {host} запрещают сохранять области с его серверов. Получите фрагмент PMTiles для своего региона, например через «npx cairn-elements extract», и откройте этот файл.',
  '{file} was replaced on its server while it was being saved. Resume to save the new one.':
    '{file} заменили на сервере во время сохранения. Продолжите, чтобы сохранить новый.',
  'There is no room on this device for “{name}”. Save a smaller area, or delete another.':
    'На устройстве нет места для «{name}». Сохраните область поменьше или удалите другую.',
  'That saved area is no longer there. It may have been deleted in another tab.':
    'Этой области больше нет. Возможно, её удалили в другой вкладке.',
  'Check that this site may store data, and that the device has room.':
    'Проверьте, может ли сайт хранить данные и есть ли место на устройстве.',
  'Part of “{name}” is lost. Delete it and open the file again.':
    'Часть «{name}» потеряна. Удалите область и откройте файл заново.',
  'That area has more than {count} tiles. Zoom in, or choose less detail.':
    'Тайлов в этой области больше, чем {count}. Приблизьте карту или выберите меньшую подробность.',
  'This basemap has no tiles to save.': 'У этой подложки нет тайлов для сохранения.',
  'The basemap has nothing in that area. Move the map to where it has.':
    'В этой области на подложке ничего нет. Сдвиньте карту туда, где есть данные.',
  'This map shows the built-in world, which needs no saving.': 'Это встроенная карта мира, сохранять её не нужно.',
  'A saved area needs a name that is not empty.': 'Укажите название области.',
  'Open {file} again to go on saving it.': 'Откройте {file} заново, чтобы продолжить сохранение.',
  '“{name}” is being saved already, in this tab or another.': '«{name}» уже сохраняется в этой или другой вкладке.',
  'Could not load {file}: the server sent a web page in its place.':
    'Не удалось загрузить {file}: сервер прислал вместо него веб-страницу.',
  'The service worker stopped. Try again.': 'Сервис-воркер остановился. Повторите попытку.',
  'A page can only work offline from an https: address or from localhost.':
    'Без сети страница работает только с адреса https: или localhost.',
  'This browser window has no service workers. Open the page from a web server, and not in private browsing.':
    'В этом окне нет сервис-воркеров. Откройте страницу с веб-сервера и не в приватном режиме.',
  'The service worker could not be installed. Try again when online.':
    'Не удалось установить сервис-воркер. Повторите, когда появится сеть.',
  'Could not load {file}: {host} stopped answering.': 'Не удалось загрузить {file}: {host} перестал отвечать.',
  '{file} is larger than {size} MB, so it needs a connection.': '{file} больше {size} МБ, поэтому для него нужна сеть.',
  'The page now leads to {url}, which may ask you to sign in.':
    'Страница теперь ведёт на {url}, где может потребоваться вход.',
  'The page now leads to another site, which may ask you to sign in.':
    'Страница теперь ведёт на другой сайт, где может потребоваться вход.',
  'The server sent another page in place of this one, such as a sign-in or maintenance page.':
    'Сервер прислал вместо этой страницы другую, например страницу входа или сообщение о работах.',
  'Could not load {file}: the server sent an empty file in its place.':
    'Не удалось загрузить {file}: сервер прислал пустой файл.',
  'Could not load {file}: the server sent only part of it.':
    'Не удалось загрузить {file}: сервер прислал только часть.',
  'Could not load {file}: the server sent a message or another kind of file in its place.':
    'Не удалось загрузить {file}: сервер прислал сообщение или файл другого типа.',
  'The connection is slow, so the page is updating in the background.':
    'Связь медленная, поэтому страница обновляется в фоне.',
  '{file} is arriving slowly.': '{file} загружается медленно.',
  '{why} The copy that was saved earlier is used.': '{why} Используется ранее сохранённая копия.',
  'Only the saved areas of {file} work with no connection.': 'Без сети доступны только сохранённые области {file}.',
  'Areas ready offline': 'Области сохранены',
  'Not up to date': 'Не обновлено',
  'This page will open with no connection, but the following may be old.':
    'Страница откроется без сети, но перечисленное ниже могло устареть.',
  'Using saved copy': 'Открыта копия',
  'The server did not send this page, so it runs from its copy on this device.':
    'Сервер не прислал эту страницу, поэтому открыта её копия с этого устройства.',
  'Open the server’s page': 'Открыть страницу сервера',
  'There is no room on this device for {file}. Free some space and try again.':
    'На устройстве нет места для {file}. Освободите место и повторите.',
  'Could not load {file}: {why}': 'Не удалось загрузить {file}: {why}',
  'the server sent a web page or a message in its place. Check the address and its key.':
    'сервер прислал вместо него веб-страницу или сообщение. Проверьте адрес и ключ.',
  'This part of {file} is not in the saved areas, and its server no longer has such detail.':
    'Этой части {file} нет в сохранённых областях, а на сервере больше нет таких подробностей.',
  'Could not read {file}: it is cut short. Copy or download it again.':
    'Не удалось прочитать {file}: он оборван. Скопируйте или скачайте его заново.',
  'it is empty. Copy or download it again.': 'он пуст. Скопируйте или скачайте его заново.',
  'it is a web page or XML, not a PMTiles archive. Check the address.':
    'это веб-страница или XML, а не архив PMTiles. Проверьте адрес.',
  'it is an MBTiles or GeoPackage file. Convert MBTiles with “pmtiles convert”.':
    'это файл MBTiles или GeoPackage. MBTiles можно преобразовать командой «pmtiles convert».',
  'it is damaged. Copy or download it again.': 'он повреждён. Скопируйте или скачайте его заново.',
  'it is not a PMTiles archive.': 'это не архив PMTiles.',
  'the server is not answering. Try again later.': 'сервер не отвечает. Повторите позже.',
  'the connection broke. Try again.': 'связь прервалась. Повторите попытку.',
  'That part of the map is not saved.': 'Эта часть карты не сохранена.',
  'This part of {file} is not in the saved areas, and its server cannot be reached.':
    'Этой части {file} нет в сохранённых областях, а сервер недоступен.',
  'Could not read {file}: {why}': 'Не удалось прочитать {file}: {why}',
  '<{tag}> has not loaded, so its files are not kept.': '<{tag}> не загрузился, поэтому его файлы не сохранены.',
  'The service worker {url} must come from this site. Copy it here, or call importScripts on it from a file here.':
    'Сервис-воркер {url} должен находиться на этом сайте. Скопируйте его сюда или подключите через importScripts из файла на этом сайте.',
  'The service worker {file} could not run: {detail}': 'Сервис-воркер {file} не запустился: {detail}',
  'The server does not send {file} as JavaScript.': 'Сервер не отдаёт {file} как JavaScript.',
  '{why} Put a copy of cairn-sw.js beside this page, and name it in the worker attribute.':
    '{why} Положите копию cairn-sw.js рядом со страницей и укажите её в атрибуте worker.',
  '{file} can only serve pages under {scope}. Put a copy of it beside this page.':
    '{file} обслуживает только страницы внутри {scope}. Положите его копию рядом со страницей.',
  'This page already has the service worker {file}. Add Cairn to that file, and name it in the worker attribute.':
    'У страницы уже есть сервис-воркер {file}. Добавьте в него Cairn и укажите его в атрибуте worker.',
  '{file} does not answer Cairn. Use cairn-sw.js, or call serveOffline() in your own worker.':
    '{file} не отвечает Cairn. Используйте cairn-sw.js или вызовите serveOffline() в своём воркере.',
  'The worker {file} could not run: {why}.': 'Воркер {file} не запустился: {why}.',
  'check that the file is served, and that the page’s security policy allows it':
    'проверьте, что сервер отдаёт файл и политика безопасности страницы его разрешает',
  '{file} is not a PMTiles archive. Check the address.': '{file} — не архив PMTiles. Проверьте адрес.',
  '{file} is cut short, or changed while it was fetched. Try again.':
    '{file} оборван или изменился во время загрузки. Повторите попытку.',
  '{why} Copy cairn-sw.js and all of the kit’s files from the same version.':
    '{why} Скопируйте cairn-sw.js и все файлы библиотеки из одной версии.',
  '{url} belongs to another version of the kit.': '{url} относится к другой версии библиотеки.',
  'it is over {size} MB and the server only sends it whole. Use a host with range requests.':
    'он больше {size} МБ, а сервер отдаёт его только целиком. Нужен хостинг с запросами диапазонов.',
  'it is cut short on its server.': 'он оборван на сервере.',
  'it is a Git LFS pointer. Publish the archive itself.': 'это указатель Git LFS. Опубликуйте сам архив.',
  'it is an old version of PMTiles. Convert it with “pmtiles convert”.':
    'это старая версия PMTiles. Преобразуйте её командой «pmtiles convert».',
  'only PMTiles version 3, plain or with gzip, can be read. Make it so.':
    'поддерживается только PMTiles версии 3, без сжатия или с gzip. Преобразуйте файл.',
  'it is not a PMTiles archive, a MapLibre style or TileJSON. Check the address.':
    'это не архив PMTiles, не стиль MapLibre и не TileJSON. Проверьте адрес.',
  'An area cannot be cut out of {file}: {why}': 'Из {file} нельзя вырезать область: {why}',
  'its server only sends it whole. Save the whole map, or move it to a host with range requests.':
    'сервер отдаёт его только целиком. Сохраните всю карту или перенесите её на хостинг с запросами диапазонов.',
  'An area cannot be saved from {host}: {why}': 'С {host} нельзя сохранить область: {why}',
  'its addresses are not those of a grid of tiles. Use a template with {z}, {x} and {y}.':
    'его адреса не образуют сетку тайлов. Используйте шаблон с {z}, {x} и {y}.',
  'The areas were saved by a newer Cairn. Reload the page.':
    'Области сохранены более новой версией Cairn. Перезагрузите страницу.',
  'Saved areas could not be stored or read: {detail} {cure}':
    'Не удалось записать или прочитать области: {detail} {cure}',
  'The emulated device “{name}” was saved by a newer Cairn. Reload the page.':
    'Эмулируемое устройство «{name}» сохранено более новой версией Cairn. Перезагрузите страницу.',
  'Could not keep the emulated device “{name}”: {detail} Free some space and try again.':
    'Не удалось сохранить эмулируемое устройство «{name}»: {detail} Освободите место и повторите.',
  'Close this site’s other tabs, and it will be deleted.': 'Закройте другие вкладки этого сайта, и оно будет удалено.',
};
