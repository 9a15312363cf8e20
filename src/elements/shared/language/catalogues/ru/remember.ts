import type { Messages } from '../../site-translations.js';

export default {
  'Remembered on this device': 'Запомнено на этом устройстве',
  'These files open with this map. Removing one does not delete the original.':
    'Эти файлы открываются вместе с картой. Если убрать файл, его оригинал не будет удалён.',
  'This map remembers its view, what you hide, and the files that you open on it.':
    'Эта карта запоминает свой вид, скрытые объекты и файлы, которые вы на ней открываете.',
  'Background map': 'Фоновая карта',
  'Remove {name}': 'Убрать: {name}',
  'Reset what is hidden': 'Сбросить скрытие',
  '{count} files are remembered.': {
    one: 'Запомнен {count} файл.',
    few: 'Запомнено {count} файла.',
    many: 'Запомнено {count} файлов.',
    other: 'Запомнено {count} файла.',
  },
  'What you hid or showed is remembered.': 'Карта помнит, что вы скрыли или показали.',
  '{name} is open, but will not be remembered: {why}': 'Файл {name} открыт, но не будет запомнен: {why}',
  'there is not enough storage space.': 'недостаточно места.',
  'the page is not served over HTTPS.': 'страница открыта не по HTTPS.',
  '{name} was not opened again, because the page stopped twice while opening it.':
    'Файл {name} не был открыт снова: при его открытии страница дважды прекращала работу.',
  '{name} is no longer stored on this device. Open the file again.':
    'Файла {name} больше нет в хранилище устройства. Откройте его заново.',
  'This map cannot remember changes, because the browser’s storage is full or turned off.':
    'Карта не может запоминать изменения: хранилище браузера заполнено или отключено.',
} satisfies Messages;
