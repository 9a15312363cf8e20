// The landmark store's backups, attachments and second copy.
export default {
  'Landmarks in which both sides changed the same field: {count}. Each shows the value that lost.':
    'Меток, в которых обе стороны изменили одно и то же поле: {count}. В каждой видно вытесненное значение.',
  'Choose whether to merge the backup or to restore it.': 'Выберите: объединить резервную копию или восстановить её.',
  'The attachment {name} is missing from the file, or damaged.': 'Вложение {name} отсутствует в файле или повреждено.',
  '{name} is a backup that is cut off. Copy or download it again.':
    '{name}: резервная копия обрывается. Скопируйте или скачайте её заново.',
  '{name} is a damaged backup, so nothing was imported. In {part}: {why}':
    '{name}: резервная копия повреждена, ничего не импортировано. В файле {part}: {why}',
  'It is not valid JSON.': 'Это не JSON.',
  '{name} is a backup made by a newer version of this page. Reload to get that version.':
    '{name}: резервная копия сделана более новой версией этой страницы. Обновите страницу.',
  'It lists {count} landmarks, but only {found} are there.': 'Указано меток: {count}, а найдено: {found}.',
  'The browser lost its database, so the landmarks have been restored from their second copy. Check the last changes that you made.':
    'Браузер потерял свою базу данных, и метки восстановлены из второй копии. Проверьте свои последние изменения.',
  'There is no room for the second copy of the landmarks. Make a backup, and free some space.':
    'Для второй копии меток нет места. Сделайте резервную копию и освободите место.',
  'The second copy of the landmarks could not be updated, so make a backup. {why}':
    'Не удалось обновить вторую копию меток, поэтому сделайте резервную копию. {why}',
  'Some stored landmarks are damaged, and could not be repaired. Reload the page.':
    'Часть сохранённых меток повреждена, и исправить их не удалось. Обновите страницу.',
  'Some stored landmarks were damaged, and have been restored from their second copy.':
    'Часть сохранённых меток была повреждена и восстановлена из второй копии.',
  'Some stored landmarks were damaged, and may be missing or out of date. Import your last backup to bring them back.':
    'Часть сохранённых меток была повреждена: они могли пропасть или устареть. Чтобы вернуть их, импортируйте последнюю резервную копию.',
  '{store} has no attachment with the id “{id}”.': '{store}: нет вложения с идентификатором «{id}».',
};
