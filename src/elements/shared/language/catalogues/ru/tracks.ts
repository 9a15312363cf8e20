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
  'Average speed': 'Средняя скорость',
  Paused: 'Пауза',
  'Paused · {distance}': 'Пауза · {distance}',
  'Pause recording': 'Приостановить запись',
  'Resume recording': 'Продолжить запись',
  'Save the track as a landmark': 'Сохранить трек как метку',
  'Name of the track': 'Название трека',
  'Delete what was recorded here? The tracks that were saved as landmarks are kept.':
    'Удалить всё, что здесь записано? Треки, сохранённые как метки, останутся.',
  'The browser lost this track. It was restored from a second copy.':
    'Браузер потерял этот трек. Он восстановлен из второй копии.',
  'The track is kept, but is not a landmark yet. {why}': 'Трек не потерян, но ещё не сохранён как метка. {why}',
  'No track was saved, because a line needs at least two positions.':
    'Трек не сохранён: для линии нужны хотя бы две точки.',
};
