// Remembered data is in Cache Storage. After a kill, Chromium may delete all of a site's IndexedDB, but not its caches.

/** The 1 is the version of the stored format. */
export const STORAGE_NAME = 'cairn-remembered-1';

/** Rejects where there is no Cache Storage, as on a page that is not served over HTTPS. */
export const openCache = async (): Promise<Cache> => caches.open(STORAGE_NAME);

/** The key of one part of what a map remembers. It is never fetched. */
export const urlOf = (mapKey: string, part: string): string =>
  `${location.origin}/${STORAGE_NAME}/${encodeURIComponent(mapKey)}/${part}`;
