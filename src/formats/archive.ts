import { CairnError } from '../core/errors.js';
import type { Archive } from './document.js';
import { damagedZip, joinPath, listZip, unzipEntry } from './input/zip.js';
import type { Report } from './report.js';
import { lookup } from './values.js';

const MEDIA_TYPES = lookup({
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
  const { entries, complete } = await listZip(zip, report.name);
  // macOS adds a file of metadata, with the same extension, for each real file.
  const paths = [...entries.keys()].filter((path) => !/(^|\/)(__MACOSX\/|\._)/.test(path));
  for (const pattern of [/^doc\.kml$/i, /\.kml$/i, /\.(kmz|gpx|geojson|lmx|csv)$/i]) {
    const path = paths.find((candidate) => pattern.test(candidate));
    if (!path) continue;
    if (!complete) report.warn('damaged-zip', 'The zip is incomplete, so some of its files may be missing.');
    return { zip, entries, path };
  }
  if (!complete) throw damagedZip(report.name);
  if (entries.has('xl/workbook.xml') || entries.has('content.xml')) {
    throw report.error('unsupported-format', 'is an office document. Save the sheet as CSV and open that.');
  }
  const cure = paths.some((path) => /\.shp$/i.test(path))
    ? 'Convert its shapefile to GeoJSON or KML.'
    : 'Save it again as KMZ from the program that made it.';
  throw report.error('no-kml', `is a zip with no KML file in it. ${cure}`);
}

const pathsByLowerCase = new WeakMap<Archive['entries'], Map<string, string>>();

/**
 * The path of the entry that an address in the archive's document means, if there is one. Like Google Earth, it forgives
 * backslashes, escapes, the wrong case, and an address written from the top of the zip.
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

export function entryBytes({ zip, entries }: Archive, path: string, name = path): AsyncGenerator<Uint8Array> {
  const entry = entries.get(path);
  if (!entry) throw new CairnError('not-found', `The zip has no file ${path}. Add it, or correct the address.`);
  return unzipEntry(zip, entry, name);
}

/** Unzips one entry. `path` is what `findInArchive` gave. */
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
