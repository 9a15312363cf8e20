import { storageErrorCode } from '../core/database.js';
import { CairnError, messageOf } from '../core/errors.js';
import { msg, type KeyedMessage } from '../core/message.js';

/** The value of the `{store}` placeholder in a message. */
export function storeTitle(name: string): KeyedMessage {
  return name ? msg('The landmark store “{name}”', { name }) : msg('The landmark store');
}

const MESSAGES = {
  'storage-full':
    '{store} is out of space, so this change was not saved. Nothing else is lost. Free some space and try again.',
  'newer-version':
    '{store} was saved by a newer version of this page, and has been left as it is. Reload to get that version.',
  'connection-lost':
    '{store} lost its connection to the browser’s storage. What was saved before is intact. Try again.',
  'storage-unavailable':
    '{store} cannot be used, because this browser allows the page no storage. Allow site data for it.',
  blocked: '{store} is held by another tab. {cure}',
  'storage-failed': '{store} could not be read or written, and has been left as it is: {detail}',
};

/** Turns an exception from IndexedDB into the error of the landmark store `name`. */
export function storageFailure(name: string, cause: unknown, isDeleting = false): CairnError {
  if (cause instanceof CairnError) return cause;
  const code = storageErrorCode(cause);
  const cure = isDeleting
    ? 'Close this site’s other tabs, and it will be deleted.'
    : 'Close this site’s other tabs and try again.';
  const values = { store: storeTitle(name), cure, detail: messageOf(cause) };
  return new CairnError(code, msg(MESSAGES[code], values), { cause });
}
