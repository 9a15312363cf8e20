import { storageErrorCode } from '../../core/database.js';
import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import { restrictedServiceOf } from '../../tiles/usage-policy.js';

/** A guide to extracting a region from a map of the world. */
const EXTRACT_GUIDE = 'https://docs.protomaps.com/basemaps/downloads';

export function assertMayBeSaved(address: string): void {
  const host = restrictedServiceOf(address);
  if (!host) return;
  const text = msg(
    'The terms of {host} do not allow saving areas from its servers. Get a PMTiles extract of your region, as with “npx cairn-elements extract”, and open that file instead.',
    { host },
  );
  throw new CairnError('not-allowed', text, { details: { guide: EXTRACT_GUIDE } });
}

export function archiveChanged(url: string): CairnError {
  const file = fileNameOf(url);
  const text = msg('{file} was replaced on its server while it was being saved. Resume to save the new one.', { file });
  return new CairnError('archive-changed', text);
}

export function poorerUpdate(name: string): CairnError {
  const text = msg('The server now has less of “{name}” than this device has, so the saved area was kept.', { name });
  return new CairnError('poorer-update', text);
}

export function storageFull(name: string, cause?: unknown): CairnError {
  const text = msg('There is no room on this device for “{name}”. Save a smaller area, or delete another.', { name });
  return new CairnError('storage-full', text, { cause });
}

export function areaNotFound(): CairnError {
  return new CairnError('not-found', 'That saved area is no longer there. It may have been deleted in another tab.');
}

/** Turns an exception from IndexedDB into the error of the area `name`. */
export function storageFailure(name: string, cause: unknown): CairnError {
  if (cause instanceof CairnError) return cause;
  const code = storageErrorCode(cause);
  if (code === 'storage-full') return storageFull(name, cause);
  if (code === 'newer-version') {
    return new CairnError(code, 'The areas were saved by a newer Cairn. Reload the page.', { cause });
  }
  const text = msg('Saved areas could not be stored or read: {detail} {cure}', {
    detail: (cause as Partial<Error> | undefined)?.message ?? '',
    cure: 'Check that this site may store data, and that the device has room.',
  });
  return new CairnError('storage-failed', text, { cause });
}
