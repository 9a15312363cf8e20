export default {
  // The field and the strip
  Photos: 'Фотографии',
  'Take a photo': 'Сделать снимок',
  'Choose a file': 'Выбрать файл',
  'Unnamed file': 'Файл без имени',
  'View {name}': 'Посмотреть: {name}',
  'Remove {name}': 'Убрать: {name}',
  'Removed {name}.': 'Убрано: {name}.',
  'Adding {count} files…': {
    one: 'Добавляется {count} файл…',
    few: 'Добавляются {count} файла…',
    many: 'Добавляются {count} файлов…',
    other: 'Добавляются {count} файла…',
  },
  'This field holds one photo, so only {file} was used.':
    'В этом поле может быть одно фото, поэтому взят только файл {file}.',
  '{file} is already attached.': 'Файл {file} уже прикреплён.',
  '{file} could not be read. It may be a folder, or may have been moved.':
    'Не удалось прочитать {file}. Возможно, это папка или файл был перемещён.',
  '{file} is empty, so it was not added.': 'Файл {file} пуст, поэтому не добавлен.',
  '{file} is not a picture. Choose a photo, such as a JPEG.':
    'Файл {file} — не изображение. Выберите фото, например в формате JPEG.',
  '{file} has too many pixels to show or resize here, so it is kept as it is.':
    'В файле {file} слишком много пикселей, чтобы показать или уменьшить его здесь, поэтому он сохранён как есть.',
  'This browser cannot show {format} pictures, so {file} is kept as it is.':
    'Этот браузер не показывает изображения {format}, поэтому файл {file} сохранён как есть.',
  '{file} is damaged or is not a picture, so it is kept as it is.':
    'Файл {file} повреждён или не является изображением, поэтому сохранён как есть.',
  'There is no space for {file}, so it was not added. Nothing else is lost. Free some space and try again.':
    'Для файла {file} нет места, поэтому он не добавлен. Остальное не потеряно. Освободите место и повторите.',

  // The viewer
  '{number} of {total} · {size}': '{number} из {total} · {size}',
  'Previous photo': 'Предыдущее фото',
  'Next photo': 'Следующее фото',
  'Save the file': 'Сохранить файл',
  'This file is not on this device': 'Этого файла нет на устройстве',
  'The landmark lists it, but its content is not here. Import a backup that has it.':
    'Он указан в записи, но его содержимого здесь нет. Импортируйте резервную копию, в которой он есть.',
  'This file could not be read': 'Не удалось прочитать этот файл',
  'This picture has too many pixels to show here': 'В этом изображении слишком много пикселей для показа',
  'This browser cannot show this picture': 'Этот браузер не может показать это изображение',
  'This file has no preview': 'Для этого файла нет просмотра',
  'Save it, and open it in another app.': 'Сохраните его и откройте в другом приложении.',

  // Landmarks from photos
  'Import photos': 'Импорт фотографий',
  'Photo {number} of {total}…': 'Фото {number} из {total}…',
  'No landmarks were added.': 'Ничего не добавлено.',
  'Added {count} landmarks from photos.': {
    one: 'По фото добавлена {count} метка.',
    few: 'По фото добавлены {count} метки.',
    many: 'По фото добавлено {count} меток.',
    other: 'По фото добавлено {count} метки.',
  },
  'Attached {count} photos to their landmarks.': 'Прикреплено фото к своим меткам: {count}.',
  '{count} photos were already here.': 'Фото, которые уже были здесь: {count}.',
  'Times with no zone were read in this device’s time zone.':
    'Время без часового пояса прочитано в поясе этого устройства.',
  'There is no space for these {count} photos. Nothing else is lost. Free some space and try again.':
    'Нет места для {count} фото. Остальное не потеряно. Освободите место и повторите.',
  'Photos that were not stored': 'Несохранённые фото',
  'These {count} photos have no position:': 'У {count} фото нет координат:',
  'Photos with no position': 'Фото без координат',
  'Android removes the position from photos that a page picks, and so do most messaging apps. The original files, copied to a computer, may still have it.':
    'Android удаляет координаты из фото, выбранных на веб-странице. Так же поступает большинство мессенджеров. В исходных файлах, скопированных на компьютер, координаты могли сохраниться.',
  'Add these {count}, and place them later': 'Добавить {count} фото и указать место позже',
  'Leave these {count} out': 'Не добавлять {count} фото',
  '{file} does not say north or south, or east or west. Check its position.':
    'В файле {file} не указано полушарие. Проверьте его координаты.',
  'The camera had no satellite fix for {file}, so its position may be an earlier one.':
    'При съёмке файла {file} камера не видела спутников, поэтому координаты могут быть более ранними.',
  'The position of {file} is not in WGS 84, so it may be off by hundreds of metres.':
    'Координаты файла {file} даны не в WGS 84, поэтому возможна ошибка в сотни метров.',
};
