import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { english } from '../../core/text.js';
import { viewingOnly } from '../../tiles/terms.js';

/** Where people learn to cut their own region out of a map of the world. */
export const EXTRACT_GUIDE = 'https://docs.protomaps.com/basemaps/downloads';

export function assertMayBeSaved(address: string): void {
  const service = viewingOnly(address);
  if (!service) return;
  throw new CairnError(
    'not-allowed',
    `The terms of ${service} do not allow saving areas from its servers. Get a PMTiles extract of your region, ` +
      'as with “npx cairn-elements extract”, and open that file instead.',
    { details: { guide: EXTRACT_GUIDE } },
  );
}

export function archiveChanged(url: string): CairnError {
  const message = `${fileNameOf(url)} was replaced on its server while it was being saved. Resume to save the new one.`;
  return new CairnError('archive-changed', message);
}

export function poorerUpdate(name: string): CairnError {
  const message = english('The server now has less of “{name}” than this device has, so the saved area was kept.', {
    name,
  });
  return new CairnError('poorer-update', message);
}

export function storageFull(name: string, cause?: unknown): CairnError {
  const message = `There is no room on this device for “${name}”. Save a smaller area, or delete another.`;
  return new CairnError('storage-full', message, { cause });
}

export function areaGone(): CairnError {
  return new CairnError('not-found', 'That saved area is no longer there. It may have been deleted in another tab.');
}

export function storageFailure(name: string, cause: unknown): CairnError {
  if (cause instanceof CairnError) return cause;
  const { name: kind, message = '' } = (cause ?? {}) as Partial<Error>;
  if (kind === 'QuotaExceededError') return storageFull(name, cause);
  if (kind === 'VersionError') {
    return new CairnError('newer-version', 'The areas were saved by a newer Cairn. Reload the page.', { cause });
  }
  const cure = 'Check that this site may store data, and that the device has room.';
  return new CairnError('storage-failed', `Saved areas could not be stored or read: ${message} ${cure}`, { cause });
}
