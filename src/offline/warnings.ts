// The warnings that the service worker makes and the status button treats specially.
import type { Warning } from '../core/errors.js';
import { msg, type Text } from '../core/message.js';

/** The server sent something else in place of the page, which therefore runs from its copy. */
export const PAGE_NOT_UPDATED = 'page-not-updated';
/** The server did not send a good version of a file, so its earlier copy stays in use. */
export const NOT_UPDATED = 'not-updated';

export function notUpdatedWarning(why: Text): Warning {
  return { code: NOT_UPDATED, ...msg('{why} The copy that was saved earlier is used.', { why }) };
}

export function onlyAreasWarning(file: string): Warning {
  const text = msg('Only the saved areas of {file} work with no connection.', { file });
  return { code: 'too-large', ...text };
}

export const isOnlyAreasWarning = ({ key }: Warning): boolean => key === onlyAreasWarning('').key;
