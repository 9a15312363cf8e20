import { CairnError } from '../core/errors.js';
import { msg, type Text } from '../core/message.js';
import type { Archive } from './document.js';
import { damagedZip, joinPath, listZip, unzipEntry } from './input/zip.js';
import { readingsOf } from './input/zip-names.js';
import { byteString } from './input/decode.js';
import { otherFileError } from './other-files.js';
import { Report } from './report.js';
import { toMap } from './values.js';

const MEDIA_TYPES = toMap({
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
  heic: 'image/heic',
  heif: 'image/heif',
  tif: 'image/tiff',
  tiff: 'image/tiff',
  bmp: 'image/bmp',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  kml: 'application/vnd.google-earth.kml+xml',
  kmz: 'application/vnd.google-earth.kmz',
});

export const mediaTypeOf = (path: string): string | undefined => MEDIA_TYPES.get(path.split('.').pop()!.toLowerCase());

export const extensionOf = (type: string): string | undefined =>
  [...MEDIA_TYPES].find(([, known]) => known === type)?.[0];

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

export const KML_FILE = /\.km[lz]$/i;
export const MAP_FILE = /\.(km[lz]|gpx|geojson[ls]?|umap|lmx|[ct]sv|nmea?|nma)$/i;
/** These may hold places, but as often hold anything else. */
export const POSSIBLE_MAP_FILE = /\.((nd)?jsonl?|txt|log|xml|zip)$/i;

/** The files of a zip, without folders and the metadata that macOS and Windows add. */
export function filesOf(entries: Archive['entries']): string[] {
  return [...entries.keys()].filter(
    (path) => !/(^|\/)(__MACOSX\/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)?$)/.test(path),
  );
}

/** The error that names what an entry is, if it is of a known kind that is not read. */
export async function otherEntryError(archive: Archive, path: string): Promise<CairnError | undefined> {
  const report = new Report(path);
  try {
    for await (const bytes of entryBytes(archive, path, report)) {
      const start = byteString(bytes.subarray(0, 1024));
      if (start) return otherFileError(report, start, start);
    }
  } catch {
    // An entry that cannot be unzipped is of no known kind.
  }
  return undefined;
}

/** The error for a zip in which nothing can be read. */
export async function noMapFile(archive: Archive, report: Report): Promise<CairnError> {
  const paths = filesOf(archive.entries);
  let cure: Text | undefined;
  if (paths.some((path) => /\.shp$/i.test(path))) cure = 'Convert its shapefile to GeoJSON or KML.';
  for (const path of paths.slice(0, 10)) cure ??= await otherEntryError(archive, path);
  cure ??= 'Save it again as KMZ from the program that made it.';
  return report.error('no-kml', '{name} is a zip with no KML file in it. {cure}', { cure });
}

/** Opens a zip at its main document: `doc.kml` at the top, else the first KML, else the first other file of places. */
export async function openArchive(zip: Blob, report: Report): Promise<Archive> {
  const { entries, complete } = await listZip(zip, report);
  if (['xl/workbook.xml', 'xl/workbook.bin', 'content.xml'].some((path) => entries.has(path)))
    throw report.error('unsupported-format', '{name} is an office document. Save the sheet as CSV and open that.');
  if (entries.has('word/document.xml') || entries.has('ppt/presentation.xml'))
    throw report.error('unsupported-format', '{name} is a Word or PowerPoint document, not a map file.');
  const paths = filesOf(entries);
  for (const pattern of [/^doc\.kml$/i, /\.kml$/i, MAP_FILE, POSSIBLE_MAP_FILE]) {
    const path = paths.find((candidate) => pattern.test(candidate));
    if (!path) continue;
    if (!complete) report.warn('damaged-zip', 'The zip is incomplete, so some of its files may be missing.');
    return { zip, entries, path };
  }
  throw complete ? await noMapFile({ zip, entries, path: '' }, report) : damagedZip(report);
}

/** Each path in lower case, and every other way to read a name whose encoding had to be guessed. */
function otherSpellings(entries: Archive['entries']): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const [path, { legacyName }] of entries)
    for (const reading of legacyName ? readingsOf(legacyName) : [])
      spellings.set(joinPath('', reading).toLowerCase(), path);
  for (const path of entries.keys()) spellings.set(path.toLowerCase(), path);
  return spellings;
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
  if (!index) pathsByLowerCase.set(entries, (index = otherSpellings(entries)));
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
  return new Blob(pieces as BlobPart[], { type: mediaTypeOf(path) });
}
