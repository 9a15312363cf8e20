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
  'The row was left out, because {why}.': 'Строка пропущена: {why}.',
  '{name} is not KML, KMZ, GPX, GeoJSON, LMX or a table of places. Convert it to one of these.':
    '{name} — не KML, KMZ, GPX, GeoJSON, LMX и не таблица мест. Преобразуйте в один из этих форматов.',
  'The file ends too early. What came before was read.': 'Файл оборван. Прочитано его начало.',
  '{name} is cut off at line {line}. Save or download it again.':
    '{name} оборван на строке {line}. Сохраните или скачайте его заново.',
  '{name} is not valid JSON ({detail}). Correct it, or export it again.':
    '{name} — неверный JSON ({detail}). Исправьте его или экспортируйте заново.',
  'Convert it to WGS84 longitude and latitude (EPSG:4326).': 'Преобразуйте их в долготу и широту WGS84 (EPSG:4326).',
  '{name} is in the coordinate system {system}. {cure}': '{name}: координаты в системе {system}. {cure}',
  '{name} has coordinates that could not be read.': '{name}: не удалось прочитать координаты.',
  '{text} is not a latitude and longitude, so the point was left out.':
    '{text} — не широта и долгота, точка пропущена.',
  'The text is not valid UTF-8, so it was read as Windows-{codePage}. If letters look wrong, save it as UTF-8.':
    'Текст не в UTF-8 и прочитан как Windows-{codePage}. Если буквы искажены, сохраните его в UTF-8.',
  'The text is not valid UTF-8, so it was read as {codePage}. If letters look wrong, save it as UTF-8.':
    'Текст не в UTF-8 и прочитан как {codePage}. Если буквы искажены, сохраните его в UTF-8.',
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
  '{name} holds {what}, which is too much to read. Split it into smaller files.':
    '{name} слишком велик для чтения: {what}. Разделите его на несколько файлов.',
  'more than {number} MB of data': 'более {number} МБ данных',
  'more than {number} million items': 'более {number} млн объектов',
  'more than {number} points': 'более {number} точек',
  'more than {number} fixes': 'более {number} замеров',
  'more than {number} files': 'более {number} файлов',
  'millions of elements in one record': 'миллионы элементов в одной записи',
  '{name} is nested more than 256 levels deep. Save it with fewer levels.':
    '{name}: более 256 уровней вложенности. Сохраните его с меньшим числом уровней.',
  '{name} holds only zips inside zips. Unzip it first.': '{name} содержит только вложенные архивы. Распакуйте его.',
  '{name} is protected by a password. Unzip it and open the file inside.':
    '{name} защищён паролем. Распакуйте его и откройте файл из архива.',
  '{name} is compressed in a way that cannot be read here. Unzip it and open the file inside.':
    '{name} сжат неподдерживаемым способом. Распакуйте его и откройте файл из архива.',
  '{name} is binary (WBXML) LMX. Convert it to the XML form of LMX.':
    '{name} — двоичный LMX (WBXML). Преобразуйте его в XML-форму LMX.',
  '{name} is XML of the kind {root}, not KML, KMZ, GPX, GeoJSON, CSV or LMX. Convert it to one of these.':
    '{name} — XML вида {root}, а не KML, KMZ, GPX, GeoJSON, CSV или LMX. Преобразуйте в один из этих форматов.',
  '{name} is not KML, KMZ, GPX, GeoJSON, CSV or LMX. Convert it to one of these.':
    '{name} — не KML, KMZ, GPX, GeoJSON, CSV и не LMX. Преобразуйте в один из этих форматов.',
  '{name} is {kind}, but not GeoJSON. Export it as GeoJSON.':
    '{name} — {kind}, но не GeoJSON. Экспортируйте в GeoJSON.',
  '{date} under {heading} could be {dayFirst} or {monthFirst}, so such dates were kept as text.':
    '{date} в поле {heading} может означать {dayFirst} или {monthFirst}, поэтому такие даты оставлены текстом.',
  '{name} has no column {column}.': '{name}: нет столбца {column}.',
  '“{encoding}” is not an encoding. Try one like windows-1251.': 'Кодировки «{encoding}» нет. Пример: windows-1251.',
  'A file to read must be a Blob, bytes, a stream of bytes or text.': 'Нужен Blob, байты, поток байтов или текст.',
  '1 place has an address but no position, and cannot be shown on the map.':
    'У одного места есть адрес, но нет координат, и его нельзя показать на карте.',
  '{count} places have an address but no position, and cannot be shown on the map.':
    'Мест с адресом, но без координат: {count}. Их нельзя показать на карте.',
  'The position of {name} could not be read.': '{name}: не удалось прочитать координаты.',
  'A route needs two locations with positions.': 'Для маршрута нужны два места с координатами.',
  'A spreadsheet seems to have reformatted some values, such as {written} to {seen}. They were read as they were exported.':
    'Похоже, электронная таблица изменила запись некоторых значений, например {written} на {seen}. Они прочитаны такими, какими были при экспорте.',
  'The id {id} is used again, so that landmark has {newId}.': 'Код {id} повторяется, поэтому метке присвоен {newId}.',
  'The numbers under {heading} were taken as degrees south.': 'Числа в столбце {heading} приняты за южную широту.',
  'The numbers under {heading} were taken as degrees west.': 'Числа в столбце {heading} приняты за западную долготу.',
  'Latitude was taken to come first in the brackets. If it does not, head that column “lon lat”.':
    'Первой в скобках считается широта. Если это не так, назовите столбец «lon lat».',
  'it has more cells than the header. Put quotes around cells that hold the delimiter':
    'в ней больше ячеек, чем в заголовке. Заключите ячейки с разделителем в кавычки',
  '{lat} and {lon} were taken as the latitude and the longitude.': 'Столбцы {lat} и {lon} приняты за широту и долготу.',
  'Longitude was taken to come first, since {text} cannot start with a latitude.':
    'Первой считается долгота, так как {text} не может начинаться с широты.',
  'Latitude was taken to come first in {text}. If it does not, head that column “lon lat”.':
    'Первой в {text} считается широта. Если это не так, назовите столбец «lon lat».',
  '{name} has coordinates such as {example}, which are not degrees and may be metres. Convert them to WGS84 latitude and longitude.':
    'В {name} координаты вида {example}: это не градусы, а, возможно, метры. Преобразуйте их в широту и долготу WGS84.',
  '{name} has coordinates such as {example}. A spreadsheet seems to have replaced their decimal points with thousands separators. Use the original file, or import its columns into the spreadsheet as text.':
    'В {name} координаты вида {example}. Похоже, электронная таблица заменила десятичную точку разделителями тысяч. Возьмите исходный файл или импортируйте его столбцы в таблицу как текст.',
  'a spreadsheet seems to have put thousands separators in {text}':
    'электронная таблица, похоже, вставила в {text} разделители тысяч',
  'The letters under {heading} were read in the language of the headings, not as English.':
    'Буквы в столбце {heading} прочитаны на языке заголовков, а не по-английски.',
  '{date} was taken as {taken}, but it could be {other}.':
    'Дата {date} прочитана как {taken}, но может означать {other}.',
  'its coordinates are not degrees and may be metres': 'её координаты не в градусах, а, возможно, в метрах',
  'it is in another table, whose columns are unclear': 'она относится к другой таблице, столбцы которой не распознаны',
  '{text} is not a latitude. The latitude and the longitude may be swapped':
    '{text} — не широта. Возможно, широта и долгота перепутаны',
  'The row is at 0, 0, which usually means that there was no GPS fix.':
    'Координаты строки — 0, 0. Обычно это значит, что GPS не определил положение.',
  'The row was left out, because it is at 0, 0, which means that there was no GPS fix.':
    'Строка пропущена: координаты 0, 0 означают, что GPS не определил положение.',
  'Dates such as {date} were taken as year, month and day.': 'Даты вида {date} прочитаны как год, месяц и день.',
  '{text} is not a position': '{text} — не координаты',
  '{text} is not a latitude': '{text} — не широта',
  '{text} is not a longitude': '{text} — не долгота',
  'Feature {number}': 'Объект {number}',
  'Feature {number} ({name})': 'Объект {number} ({name})',
  'Feature {number} is not an object, and was left out.': 'Элемент {number} не является объектом и пропущен.',
  'The track {name}': 'Трек {name}',
  'The route {name}': 'Маршрут {name}',
  'A track': 'Трек',
  'A route': 'Маршрут',
  'A placemark': 'Объект без названия',
  '{file}: {why}': '{file}: {why}',
  'Other files in the zip were not read ({names}). Unzip it to import them.':
    'Другие файлы архива не прочитаны ({names}). Распакуйте его, чтобы импортировать их.',
  'An Update to another document was skipped.': 'Элемент Update для другого документа пропущен.',
  '<{tag}> is not a KML element. It is shown as if it were a Placemark.':
    '<{tag}> — не элемент KML. Он показан как Placemark.',
  'The photo overlay {name}': 'Фотография {name}',
  'The 3D model {name}': '3D-модель {name}',
  '{what} is shown as a pin.': '{what} показана меткой.',
  '{what} was skipped.': '{what} пропущена.',
  'Only the first {number} network links were read.': 'Прочитаны только первые {number} сетевых ссылок.',
  '{text} is not a time like 2024-05-31T12:00:00Z.': '{text} — не время вида 2024-05-31T12:00:00Z.',
  '{text} is not a colour of the form aabbggrr.': '{text} — не цвет вида aabbggrr.',
  'The styles in {file} were not loaded. {why}': 'Стили из {file} не загружены. {why}',
  'At most {number} style files are read.': 'Число файлов стилей ограничено: {number}.',
  '{text} is not a number of milliseconds, so 0 was used.': '{text} — не число миллисекунд, взят 0.',
  'Points whose time is out of order were timed by distance: {number}.':
    'Точек с нарушенным порядком времени: {number}. Время рассчитано по расстоянию.',
  'Points with no time were timed by distance: {number}.':
    'Точек без времени: {number}. Время рассчитано по расстоянию.',
  'The log goes back in time, so its fixes were sorted.': 'Время в журнале идёт назад, поэтому замеры отсортированы.',
  '{text} is not a time, so its sentence was left out.': '{text} — не время, запись пропущена.',
  '{text} has no readable position.': '{text}: не удалось прочитать координаты.',
  'Line {line}: {why}': 'Строка {line}: {why}',
  'The longitude {text} is beyond 180°, and was taken as a place in the west.':
    'Долгота {text} больше 180° и прочитана как западная.',
  '{what} Choose the columns, or exchange their headings.':
    '{what} Выберите столбцы или поменяйте местами их заголовки.',
  '{what} Choose the columns, or head them “latitude” and “longitude”.':
    '{what} Выберите столбцы или назовите их «широта» и «долгота».',
  '{name} has more than one column that could be the latitude or the longitude.':
    'В {name} несколько столбцов похожи на широту или долготу.',
  '{name} seems to have its latitudes and longitudes swapped.': 'Похоже, в {name} перепутаны широта и долгота.',
  '{name} does not say which columns hold the latitude and the longitude.':
    'В {name} не указано, в каких столбцах широта и долгота.',
  '{what} has a line or an area, which was left out. To read those too, pass the option “shapes: true”.':
    '{what}: линия или область пропущена. Чтобы читать и их, передайте параметр «shapes: true».',
  '{what} is a line, and was left out. To read lines too, pass the option “shapes: true”.':
    '{what} — линия, и она пропущена. Чтобы читать и линии, передайте параметр «shapes: true».',
  'The row': 'Строка',
  'its WKT cell cannot be read. A spreadsheet may have cut it short':
    'её ячейку WKT не удаётся прочитать. Возможно, её обрезал табличный редактор',
  'A track or a route has no points, and was left out.': 'В треке или маршруте нет точек, поэтому он пропущен.',
  'The line or area of {name} was left out, because its point has been moved in another program.':
    'Линия или область метки {name} пропущена, потому что её точку переместили в другой программе.',
  'The new latitude and longitude of {name} were ignored, because a line or an area follows its WKT cell.':
    'Новые широта и долгота метки {name} не учтены, потому что линию или область задаёт ячейка WKT.',
  'The file {file} is missing or damaged, so it was not attached.':
    'Файл {file} отсутствует или повреждён, поэтому он не прикреплён.',
  'The geometry of the landmark “{name}” is not a valid line or area.':
    'Геометрия метки «{name}» не является правильной линией или областью.',
  'A zip cannot hold more than 4 GB or 65,000 files. Export fewer landmarks.':
    'В zip-архив не помещается больше 4 ГБ или 65 000 файлов. Экспортируйте меньше меток.',
};
