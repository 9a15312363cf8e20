export default {
  '{name} is a Word or PowerPoint document, not a map file.': '{name} — документ Word или PowerPoint, а не файл карты.',
  'The datum {system} was read as WGS84, so places may be off by some hundred metres.':
    'Система координат {system} прочитана как WGS84, поэтому места могут сместиться на сотни метров.',
  'Features that have no geometry cannot be shown on the map: {count}.':
    'Объекты без геометрии нельзя показать на карте: {count}.',
  '{name} was taken to cross longitude 180°, not to go round the world.':
    '{name}: считается, что фигура пересекает меридиан 180°, а не огибает Землю.',
  '{name} is a server’s error message ({said}), not a map file. Check the address and your access to it.':
    '{name} — сообщение сервера об ошибке ({said}), а не файл карты. Проверьте адрес и права доступа.',
  'The server sent only {number} of {total} features. Ask for a smaller area, or for the rest in pages.':
    'Сервер прислал не все объекты: {number} из {total}. Запросите область поменьше или остальное по страницам.',
  'The server stopped at its limit and sent only {number} of the features. Ask for a smaller area, or for the rest in pages.':
    'Сервер достиг своего предела, прислано объектов: {number}. Запросите область поменьше или остальное по страницам.',
  'The layer {layer} is not in the backup, since uMap loads it from {url}.':
    'Слоя {layer} нет в резервной копии: uMap загружает его с адреса {url}.',
  '{text} has a blank inside a number, so the point was left out.':
    '{text}: внутри числа есть пробел, поэтому точка пропущена.',
  '{text} has a blank inside a number, and was read without that space.':
    '{text}: внутри числа есть пробел, оно прочитано без пробела.',
  'Convert it to GeoJSON, KML or GPX.': 'Преобразуйте его в GeoJSON, KML или GPX.',
  'Convert the whole shapefile to GeoJSON or KML.': 'Преобразуйте весь шейп-файл в GeoJSON или KML.',
  'Export the places from the program that made it, as KML, GPX, GeoJSON or CSV.':
    'Экспортируйте места из исходной программы в KML, GPX, GeoJSON или CSV.',
  'Unpack it first.': 'Сначала распакуйте его.',
  '{name} is a PMTiles archive. Open it as a basemap.': '{name} — архив PMTiles. Откройте его как подложку карты.',
  '{name} is a TIFF or GeoTIFF picture. To show it on the map, save it as KMZ.':
    '{name} — изображение TIFF или GeoTIFF. Чтобы показать его на карте, сохраните его как KMZ.',
  '{name} is a picture, not a map file.': '{name} — изображение, а не файл карты.',
  '{name} is a grid of heights or other values, not a list of places.':
    '{name} — сетка высот или других значений, а не список мест.',
  '{name} is a world file, which only says where a picture lies.':
    '{name} — файл привязки, в нём только положение изображения.',
  '{name} is GML. If it came from a WFS server, ask for outputFormat=application/json.':
    '{name} — GML. Если он получен с сервера WFS, запросите outputFormat=application/json.',
  '{what} has its latitude and longitude swapped, and was left out. Other positions may be swapped too.':
    'Пропущено, так как широта и долгота перепутаны: {what}. Они могут быть перепутаны и в других точках.',
  '{what} is in metres or feet, not degrees, and was left out.':
    'Пропущено, так как координаты в метрах или футах, а не в градусах: {what}.',
  'Exchange its lat and lon attributes.': 'Поменяйте местами атрибуты lat и lon.',
  'Export it again with longitude first.': 'Экспортируйте его заново так, чтобы долгота шла первой.',
  '{what} is at 0, 0, which usually means that there was no GPS fix.':
    '{what}: координаты 0, 0 обычно означают, что не было сигнала GPS.',
  'A place': 'Место',
  'Points at 0, 0, which means that there was no GPS fix, were left out of a line: {count}.':
    'Из линии убраны точки с координатами 0, 0, записанные без сигнала GPS: {count}.',
  '{name} has coordinates in metres or feet, not degrees. {cure}':
    '{name}: координаты в метрах или футах, а не в градусах. {cure}',
  '{name} has its latitudes and longitudes swapped. {cure}': '{name}: широта и долгота перепутаны. {cure}',
  '{name} is a PDF document, not a map file. {cure}': '{name} — документ PDF, а не файл карты. {cure}',
  '{name} is the .shp or .shx part of a shapefile. {cure}': '{name} — часть шейп-файла (.shp или .shx). {cure}',
  '{name} is a dBASE table (.dbf), such as holds the attributes of a shapefile. {cure}':
    '{name} — таблица dBASE (.dbf), в каких хранят атрибуты шейп-файла. {cure}',
  '{name} is a GeoPackage. {cure}': '{name} — файл GeoPackage. {cure}',
  '{name} is an SQLite database, such as MBTiles or an app’s own data. {cure}':
    '{name} — база SQLite, например MBTiles или данные приложения. {cure}',
  '{name} is an archive other than a zip. {cure}': '{name} — архив, но не zip. {cure}',
  '{name} is a Garmin FIT file. {cure}': '{name} — файл Garmin FIT. {cure}',
  '{name} is a Garmin GDB or GPI file. {cure}': '{name} — файл Garmin GDB или GPI. {cure}',
  '{name} is a FlatGeobuf file. {cure}': '{name} — файл FlatGeobuf. {cure}',
  '{name} is OpenStreetMap data. {cure}': '{name} — файл данных OpenStreetMap. {cure}',
  '{name} is a CAD drawing. {cure}': '{name} — чертёж САПР. {cure}',
  '{name} is an OziExplorer file. {cure}': '{name} — файл OziExplorer. {cure}',
  '{name} is a .prj file, which only names the coordinate system of a shapefile. {cure}':
    '{name} — файл .prj, в нём только система координат шейп-файла. {cure}',
  '{name} is a MapInfo file. {cure}': '{name} — файл MapInfo. {cure}',
  '{name} is an IGC flight log. {cure}': '{name} — журнал полёта IGC. {cure}',
  '{name} is a Garmin TCX file. {cure}': '{name} — файл Garmin TCX. {cure}',
  '{name} is a QGIS project or style, which holds no places. {cure}':
    '{name} — проект или стиль QGIS, мест в нём нет. {cure}',
};
