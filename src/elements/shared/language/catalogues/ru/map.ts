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
  'this device is offline and has no saved copy.': 'нет ни сети, ни сохранённой копии.',
  'an HTTPS page cannot read an http: address. Use https:.':
    'страница HTTPS не может читать адрес http:. Укажите https:.',
  '{host} does not let other sites read it (CORS). Have it send Access-Control-Allow-Origin, or put a copy beside this page.':
    '{host} не разрешает чтение с других сайтов (CORS). Настройте на нём Access-Control-Allow-Origin или положите копию рядом со страницей.',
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
};
