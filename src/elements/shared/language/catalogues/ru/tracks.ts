export default {
  Distance: 'Расстояние',
  Duration: 'Длительность',
  Climb: 'Подъём',
  Descent: 'Спуск',
  'Moving time': 'Время в движении',
  'Moving speed': 'Скорость в движении',
  'Started {when}': 'Начало: {when}',
  '{height} high at {distance}': 'Высота {height} на отметке {distance}',
  'Elevation {lowest} to {highest}': 'Высота от {lowest} до {highest}',
};
