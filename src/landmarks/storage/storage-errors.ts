import { storageErrorCode } from '../../core/database.js';
import { CairnError, messageOf, type Warning } from '../../core/errors.js';
import { msg, type KeyedMessage } from '../../core/message.js';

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
  // Chromium keeps a large value in a file of its own, and says this if the file is gone.
  if ((cause as Error | undefined)?.name === 'NotReadableError') return damagedStore();
  const code = storageErrorCode(cause);
  const cure = isDeleting
    ? 'Close this site’s other tabs, and it will be deleted.'
    : 'Close this site’s other tabs and try again.';
  const values = { store: storeTitle(name), cure, detail: messageOf(cause) };
  return new CairnError(code, msg(MESSAGES[code], values), { cause });
}

/** `StoreCache` answers this error by repairing the store and trying again, so callers see it only if that fails. */
export function damagedStore(): CairnError {
  return new CairnError(
    'damaged-store',
    'Some stored landmarks are damaged, and could not be repaired. Reload the page.',
  );
}

export const isDamage = (thrown: unknown): boolean => thrown instanceof CairnError && thrown.code === 'damaged-store';

export const REPAIRED: Warning = {
  code: 'repaired',
  message: 'Some stored landmarks were damaged, and have been restored from their second copy.',
};

export const DAMAGED: Warning = {
  code: 'damaged',
  message:
    'Some stored landmarks were damaged, and may be missing or out of date. Import your last backup to bring them back.',
};

/** A store keeps one warning of each kind. */
export function withWarning(warnings: Warning[] | undefined, warning: Warning): Warning[] {
  return [...(warnings ?? []).filter(({ code }) => code !== warning.code), warning];
}
