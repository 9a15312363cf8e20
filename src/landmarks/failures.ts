import { CairnError, messageOf } from '../core/errors.js';

export function storeTitle(name: string): string {
  return name ? `The landmark store “${name}”` : 'The landmark store';
}

const FULL = 'is out of space, so this change was not saved. Nothing else is lost. Free some space and try again.';
const NEWER = 'was saved by a newer version of this page, and has been left as it is. Reload to get that version.';
const CUT = 'lost its connection to the browser’s storage. What was saved before is intact. Try again.';
const DENIED = 'cannot be used, because this browser allows the page no storage. Allow site data for it.';

const FAILURES: Record<string, [code: string, why: string]> = {
  QuotaExceededError: ['storage-full', FULL],
  VersionError: ['newer-version', NEWER],
  AbortError: ['connection-lost', CUT],
  InvalidStateError: ['connection-lost', CUT],
  TransactionInactiveError: ['connection-lost', CUT],
  UnknownError: ['connection-lost', CUT],
  SecurityError: ['storage-unavailable', DENIED],
};

/** Says in plain words what IndexedDB threw. */
export function storageFailure(name: string, thrown: unknown): CairnError {
  if (thrown instanceof CairnError) return thrown;
  const [code, why] = FAILURES[(thrown as Error | undefined)?.name ?? ''] ?? [
    'storage-failed',
    `could not be read or written, and has been left as it is: ${messageOf(thrown)}`,
  ];
  return new CairnError(code, `${storeTitle(name)} ${why}`, { cause: thrown });
}
