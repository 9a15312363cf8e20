export default {
  'No map here': 'Здесь нет карты',
  'Your position is outside this map.': 'Вы находитесь за пределами этой карты.',
  'Go to the map': 'Перейти к карте',
  'Open a map file': 'Открыть файл карты',
  'Loading the map…': 'Загрузка карты…',
  'Zoom in': 'Приблизить',
  'Zoom out': 'Отдалить',
  'Turn north up': 'Севером вверх',
  'Drop to open on the map': 'Отпустите, чтобы открыть на карте',
  Map: 'Карта',
  'Arrow keys pan, and turn or tilt with Shift. Plus and minus zoom.':
    'Стрелки сдвигают карту, а с Shift поворачивают и наклоняют. Плюс и минус меняют масштаб.',
  'Zoom {zoom}, centred on {lat}, {lon}': 'Масштаб {zoom}, центр: {lat}; {lon}',
  Marker: 'Маркер',
  Shape: 'Фигура',
  Details: 'Подробности',
  'This needs your location.': 'Нужен доступ к местоположению.',
  'Finding the position…': 'Определяем местоположение…',
  Dismiss: 'Скрыть',
  '{value} NM': '{value} мор. ми',
  '{value} kn': '{value} уз',
  'It needs a login.': 'Нужен вход.',
  'The server does not allow access to it.': 'Сервер не даёт доступа.',
  'Check the address.': 'Проверьте адрес.',
  'The server is asked too often. Try again later.': 'Слишком много запросов. Повторите позже.',
  'a page cannot read this {protocol} address.': 'страница не может читать адрес {protocol}.',
  'this device is offline and has no saved copy.': 'нет ни сети, ни сохранённой копии.',
  'an HTTPS page cannot read an http: address. Use https:.':
    'страница HTTPS не может читать адрес http:. Укажите https:.',
  '{host} does not let other sites read it (CORS). Have it send Access-Control-Allow-Origin, or put a copy beside this page.':
    '{host} не разрешает чтение с других сайтов (CORS). Настройте на нём Access-Control-Allow-Origin или положите копию рядом со страницей.',
  '{host} failed for a moment. Try again.': 'На {host} произошёл кратковременный сбой. Повторите попытку.',
  '{host} lets this site read other replies, but not this one (CORS), which is probably an error. Check the address and its key, or try again later.':
    '{host} разрешает этому сайту читать другие ответы, но не этот (CORS): вероятно, это ошибка. Проверьте адрес и ключ или повторите позже.',
  '{host} redirects to an address that this site may not read (CORS), such as a sign-in page.':
    '{host} перенаправляет на адрес, который этому сайту читать нельзя (CORS), например на страницу входа.',
  '{host} lets this site read it, but refuses the CORS preflight. Have it answer OPTIONS requests and allow {parts}.':
    '{host} разрешает чтение этому сайту, но отклоняет предварительный запрос CORS. Настройте ответ на запросы OPTIONS и разрешите {parts}.',
  '{host} lets this site read it, but not with cookies (CORS). Have it name this site in place of * and allow credentials.':
    '{host} разрешает чтение этому сайту, но без cookie (CORS). Укажите на нём этот сайт вместо * и разрешите передачу учётных данных.',
  '{host} did not answer. Check the address and the connection.': '{host} не отвечает. Проверьте адрес и подключение.',
  '“{url}” is not a web address.': '«{url}» — не веб-адрес.',
  'Could not load {file}: the server answered {status}. {cure}':
    'Не удалось загрузить {file}: сервер ответил кодом {status}. {cure}',
  'The map could not start: {why}': 'Не удалось запустить карту: {why}',
  'A pin stands in for an icon. {why}': 'Вместо значка показана метка. {why}',
  'An image overlay is missing. {why}': 'Не хватает наложенного изображения. {why}',
  '{file} is not a picture that this browser can show. Save it as PNG or JPEG.':
    'Браузер не может показать изображение {file}. Сохраните его в PNG или JPEG.',
  'Turn on hardware acceleration, or use a newer browser.': 'Включите аппаратное ускорение или обновите браузер.',
  'The map needs WebGL 2, which this browser does not offer. {cure}':
    'Карте нужен WebGL 2, а в этом браузере его нет. {cure}',
  'The browser cannot make a picture of {width} × {height} pixels.':
    'Браузер не может создать изображение размером {width} × {height} пикселей.',
  'map tiles from {host}': 'тайлы карты с {host}',
  'it did not answer. Check the address and the connection.': 'сервер не отвечает. Проверьте адрес и подключение.',
  'Could not read {file}: it is not {what}. Check the address.':
    'Не удалось прочитать {file}: это не {what}. Проверьте адрес.',
  'a map tile': 'тайл карты',
  'a description of tiles': 'описание тайлов',
  'a PMTiles archive, a MapLibre style or TileJSON': 'архив PMTiles, не стиль MapLibre и не TileJSON',
  'Could not read {file}: this browser cannot show its tiles.':
    'Не удалось прочитать {file}: этот браузер не может показать такие тайлы.',
  'it is a vector tile, where a picture was expected. Name a TileJSON file that has "format": "pbf".':
    'это векторный тайл, а ожидалось изображение. Укажите файл TileJSON с "format": "pbf".',
  'Could not draw {file}: {why}': 'Не удалось отобразить {file}: {why}',
  'it does not list its vector layers, and none could be read from its tiles. Add vector_layers to it.':
    'в нём нет списка векторных слоёв, и в тайлах их найти не удалось. Добавьте в него vector_layers.',
  'The map’s lat must be a number from −90 to 90, written like 51.128.':
    'Атрибут карты lat должен быть числом от −90 до 90, например 51.128.',
  'The map’s {name} must be a number, written like 51.128.':
    'Атрибут карты {name} должен быть числом, например 51.128.',
  'The map’s bounds must be four numbers: west south east north.':
    'В атрибуте карты bounds нужны четыре числа: запад, юг, восток, север.',
  'The map has no layer “{name}” to hide. It has {names}.': 'На карте нет слоя «{name}». Скрыть можно {names}.',
  '<{tag}> has no map: no <cairn-map> has the id “{id}”.': 'У <{tag}> нет карты: не найден <cairn-map> с id «{id}».',
  '<{tag}> has no map: put it inside a <cairn-map>, or name one with for="id".':
    'У <{tag}> нет карты: поместите его в <cairn-map> или укажите карту через for="id".',
  'The marker “{label}” needs decimal degrees for lat (−90 to 90) and lon, such as lat="51.128".':
    'Маркеру «{label}» нужны lat (от −90 до 90) и lon в десятичных градусах, например lat="51.128".',
  'A marker needs decimal degrees for lat (−90 to 90) and lon, such as lat="51.128".':
    'Маркеру нужны lat (от −90 до 90) и lon в десятичных градусах, например lat="51.128".',
  'The icon {file} could not be loaded, so a pin is shown. Check its address; from another site it needs CORS.':
    'Не удалось загрузить значок {file}, поэтому показана метка. Проверьте адрес; для другого сайта нужен CORS.',
  'The {type} “{label}” needs {what}.': 'Для фигуры «{label}» ({type}) укажите {what}.',
  'A {type} needs {what}.': 'Для фигуры {type} укажите {what}.',
  'decimal degrees for lat (−90 to 90) and lon': 'lat (от −90 до 90) и lon в десятичных градусах',
  'a radius in metres, from 0 to 10,000,000': 'радиус в метрах, от 0 до 10 000 000',
  'area="west south east north" in degrees': 'area="запад юг восток север" в градусах',
  '{least} or more points, as "lat,lon lat,lon"': 'не меньше {least} точек в виде "lat,lon lat,lon"',
  '“{type}” is no type of shape. Use circle, rectangle, polyline or polygon.':
    'Нет фигуры типа «{type}». Укажите circle, rectangle, polyline или polygon.',
};
