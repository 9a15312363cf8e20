export default {
  'Accuracy: {value} m': 'Точность: {value} м',
  'Altitude: {value} m': 'Высота: {value} м',
  'Speed: {value} m/s': 'Скорость: {value} м/с',
  'Course: {value}°': 'Курс: {value}°',
  'Method: {method}': 'Способ: {method}',
  'Satellites: {value}': 'Спутники: {value}',
  'No position: {reason}': 'Нет координат: {reason}',
  'Time: {time}': 'Время: {time}',
  Satellites: 'Спутники',
  'Assisted GPS': 'A-GPS',
  'Cell site': 'Сотовая сеть',
  'Wi-Fi': 'Wi-Fi',
  'Dead reckoning': 'Счисление пути',
  'The zip is incomplete, so some of its files may be missing.': 'Архив неполный, части файлов может не быть.',
  '{name} is an office document. Save the sheet as CSV and open that.':
    '{name} — офисный документ. Сохраните таблицу в CSV и откройте её.',
  'Convert its shapefile to GeoJSON or KML.': 'Преобразуйте шейп-файл в GeoJSON или KML.',
  'Save it again as KMZ from the program that made it.': 'Заново сохраните его как KMZ в исходной программе.',
  '{name} is a zip with no KML file in it. {cure}': '{name} — архив без файла KML. {cure}',
  'The zip has no file {file}. Add it, or correct the address.':
    'В архиве нет файла {file}. Добавьте его или исправьте адрес.',
  'There is no header, so longitude was taken to come first, as in a Garmin POI file.':
    'Заголовка нет, поэтому первой считается долгота, как в файлах Garmin POI.',
  'it is the total of the rows above': 'это итог строк выше',
  'it has no position': 'в ней нет координат',
  'The row has a line or an area, which cannot be a landmark.':
    'В строке линия или область, а они не могут быть меткой.',
  'The row was left out, because {why}.': 'Строка пропущена: {why}.',
  '{name} is not KML, KMZ, GPX, GeoJSON, LMX or a table of places. Convert it to one of these.':
    '{name} — не KML, KMZ, GPX, GeoJSON, LMX и не таблица мест. Преобразуйте в один из этих форматов.',
  'The file ends too early. What came before was read.': 'Файл оборван. Прочитано его начало.',
  '{name} is cut off at line {line}. Save or download it again.':
    '{name} оборван на строке {line}. Сохраните или скачайте его заново.',
  '{name} is not valid JSON ({detail}). Correct it, or export it again.':
    '{name} — неверный JSON ({detail}). Исправьте его или экспортируйте заново.',
  'Convert it to WGS84 longitude and latitude (EPSG:4326).': 'Преобразуйте их в долготу и широту WGS84 (EPSG:4326).',
  '{name} has coordinates that are not degrees. {cure}': '{name}: координаты не в градусах. {cure}',
  '{name} is in the coordinate system {system}. {cure}': '{name}: координаты в системе {system}. {cure}',
  '{name} has coordinates that could not be read.': '{name}: не удалось прочитать координаты.',
  '{name} has a line or an area, which cannot be a landmark.': '{name}: линия или область не может быть меткой.',
  '{text} is not a latitude and longitude, so the point was left out.':
    '{text} — не широта и долгота, точка пропущена.',
  'The text is not valid UTF-8, so it was read as Windows-{codePage}. If letters look wrong, save it as UTF-8.':
    'Текст не в UTF-8 и прочитан как Windows-{codePage}. Если буквы искажены, сохраните его в UTF-8.',
  '{name} could not be read to its end ({detail}). Try again.':
    'Не удалось дочитать {name} ({detail}). Повторите попытку.',
  '{name} is a damaged or incomplete zip. Download or save it again.':
    '{name} — повреждённый или неполный архив. Скачайте или сохраните его заново.',
  'Network links were not followed ({number}).': 'Сетевые ссылки не загружены ({number}).',
  'Ground overlays were left out ({number}).': 'Наложенные изображения пропущены ({number}).',
  'A tour was skipped.': 'Тур пропущен.',
  'A ground overlay does not say where it lies.': 'У наложенного изображения не указано положение.',
  '{text} is not a longitude and latitude, and was left out.': '{text} — не долгота и широта, пропущено.',
  'The style {name} is not defined, so the default is used.': 'Стиль {name} не определён, взят стандартный.',
  'The file holds no position to follow.': 'В файле нет координат для движения.',
  '{name} is empty. Save or download it again.': '{name} пуст. Сохраните или скачайте его заново.',
  '{name} is an HTML page ({title}), not a map file. It may be an error or sign-in page: use the address that downloads the file itself.':
    '{name} — страница HTML ({title}), а не файл карты. Возможно, это страница ошибки или входа: укажите прямую ссылку на файл.',
  '{name} is an HTML page, not a map file. It may be an error or sign-in page: use the address that downloads the file itself.':
    '{name} — страница HTML, а не файл карты. Возможно, это страница ошибки или входа: укажите прямую ссылку на файл.',
  '{name} is compressed with gzip. Unpack it first.': '{name} сжат gzip. Сначала распакуйте его.',
  '{name} ends before its first element. Save or download it again.':
    '{name} оборван до первого элемента. Сохраните или скачайте его заново.',
  '{name} is cut off at line {line}, before its first place. Save or download it again.':
    '{name} оборван на строке {line}, до первого места. Сохраните или скачайте его заново.',
  '{count} more warnings of the kind “{code}” are not listed.': 'Не показано предупреждений вида «{code}»: {count}.',
  'The log has no date, so it starts on 1 January 1970.':
    'В журнале нет даты, поэтому он начинается 1 января 1970 года.',
  '{text} is damaged or cut short, and was left out.': '{text}: запись повреждена или оборвана и пропущена.',
  'The tags do not match up here, so something nearby may be missing or misplaced.':
    'Теги здесь не согласованы, рядом что-то может пропасть или сместиться.',
  'Line {line}: {why}': 'Строка {line}: {why}',
  '{what} Choose the columns, or head them “latitude” and “longitude”.':
    '{what} Выберите столбцы или назовите их «широта» и «долгота».',
  '{name} has more than one column that could be the latitude or the longitude.':
    'В {name} несколько столбцов похожи на широту или долготу.',
  '{name} has coordinates that are not degrees. Convert them to WGS84 latitude and longitude.':
    'В {name} координаты не в градусах. Преобразуйте их в широту и долготу WGS84.',
  '{name} seems to have its latitudes and longitudes swapped.': 'Похоже, в {name} перепутаны широта и долгота.',
  '{name} does not say which columns hold the latitude and the longitude.':
    'В {name} не указано, в каких столбцах широта и долгота.',
};
