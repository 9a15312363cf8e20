import { CairnError } from '../core/errors.js';
import { msg } from '../core/message.js';
import type { Archive } from './document.js';
import { damagedZip, joinPath, listZip, unzipEntry } from './input/zip.js';
import { Report } from './report.js';
import { toMap } from './values.js';

const MEDIA_TYPES = toMap({
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  bmp: 'image/bmp',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  kml: 'application/vnd.google-earth.kml+xml',
  kmz: 'application/vnd.google-earth.kmz',
});

export function isAbsolute(href: string): boolean {
  return /^([a-z][a-z\d+.-]+:|\/\/)/i.test(href);
}

export function unescapeHref(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}

/** Opens a zip at its main document: `doc.kml` at the top, else the first KML, else the first other file of places. */
export async function openArchive(zip: Blob, report: Report): Promise<Archive> {
  const { entries, complete } = await listZip(zip, report);
  // macOS adds a file of metadata, with the same extension, for each real file.
  const paths = [...entries.keys()].filter((path) => !/(^|\/)(__MACOSX\/|\._)/.test(path));
  for (const pattern of [/^doc\.kml$/i, /\.kml$/i, /\.(kmz|gpx|geojson|lmx|csv)$/i]) {
    const path = paths.find((candidate) => pattern.test(candidate));
    if (!path) continue;
    if (!complete) report.warn('damaged-zip', 'The zip is incomplete, so some of its files may be missing.');
    return { zip, entries, path };
  }
  if (!complete) throw damagedZip(report);
  if (entries.has('xl/workbook.xml') || entries.has('content.xml')) {
    throw report.error('unsupported-format', '{name} is an office document. Save the sheet as CSV and open that.');
  }
  const cure = paths.some((path) => /\.shp$/i.test(path))
    ? 'Convert its shapefile to GeoJSON or KML.'
    : 'Save it again as KMZ from the program that made it.';
  throw report.error('no-kml', '{name} is a zip with no KML file in it. {cure}', { cure });
}

const pathsByLowerCase = new WeakMap<Archive['entries'], Map<string, string>>();

/**
 * Finds the entry of the zip that an address in its document refers to. Like Google Earth, this accepts backslashes,
 * percent escapes, the wrong case, and an address written from the root of the zip.
 */
export function findInArchive(archive: Archive, href: string): string | undefined {
  const { entries, path } = archive;
  if (!href || isAbsolute(href)) return undefined;
  const bare = href.replace(/[?#].*/s, '');
  const spellings = [href, bare, unescapeHref(bare), bare.replaceAll(' ', '%20')];
  const candidates = [path, ''].flatMap((base) => spellings.map((spelling) => joinPath(base, spelling)));
  const exact = candidates.find((candidate) => entries.has(candidate));
  if (exact) return exact;
  let index = pathsByLowerCase.get(entries);
  if (!index)
    pathsByLowerCase.set(entries, (index = new Map([...entries.keys()].map((key) => [key.toLowerCase(), key]))));
  return candidates.map((candidate) => index.get(candidate.toLowerCase())).find(Boolean);
}

export function entryBytes(
  { zip, entries }: Archive,
  path: string,
  report = new Report(path),
): AsyncGenerator<Uint8Array> {
  const entry = entries.get(path);
  if (entry) return unzipEntry(zip, entry, report);
  throw new CairnError('not-found', msg('The zip has no file {file}. Add it, or correct the address.', { file: path }));
}

/** Unzips one entry. Get its `path` from `findInArchive`. */
export async function readFromArchive(
  archive: Archive,
  path: string,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Blob> {
  const pieces: Uint8Array[] = [];
  for await (const bytes of entryBytes(archive, path)) {
    signal?.throwIfAborted();
    pieces.push(bytes);
  }
  return new Blob(pieces as BlobPart[], { type: MEDIA_TYPES.get(path.split('.').pop()!.toLowerCase()) });
}
