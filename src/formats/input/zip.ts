import { Inflate } from 'fflate';
import type { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { Archive, ArchiveEntry } from '../document.js';
import { MAX_BYTES, tooLarge } from '../limits.js';
import type { Report } from '../report.js';
import { decodeNames, unicodeName } from './zip-names.js';

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_HEADER = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_END_64 = 0x06064b50;
const IN_ZIP_64 = 0xffffffff;
const ZIP_64_FIELD = 1;
const UNICODE_PATH_FIELD = 0x7075;
const MAX_ENTRIES = 200_000;
/** Stands for the size of an entry when the zip was cut off before the size was given. */
const UNKNOWN = -1;

/** Each entry with its name, as text or as bytes in an unknown encoding. */
type Listing = { name: string | Uint8Array; entry: ArchiveEntry }[];

async function viewOf(zip: Blob, start: number, length: number): Promise<DataView> {
  return new DataView(await zip.slice(start, start + length).arrayBuffer());
}

/** The path that `href` names from inside the file at `base`. */
export function joinPath(base: string, href: string): string {
  const parts = /^[\\/]/.test(href) ? [] : base.split('/').slice(0, -1);
  for (const part of href.split(/[\\/]/)) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return parts.join('/').normalize();
}

const bytesAt = (view: DataView, start: number, end: number): Uint8Array =>
  new Uint8Array(view.buffer, start, end - start);

/** Reads the wide sizes into `entry`, and returns the Unicode path field if there is one. */
function readExtraFields(view: DataView, start: number, end: number, entry: ArchiveEntry): Uint8Array | undefined {
  let unicodePath;
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    const kind = view.getUint16(at, true);
    if (kind === UNICODE_PATH_FIELD)
      unicodePath = bytesAt(view, at + 4, Math.min(end, at + 4 + view.getUint16(at + 2, true)));
    if (kind !== ZIP_64_FIELD) continue;
    const wide = (['size', 'zippedSize', 'offset'] as const).filter((field) => entry[field] === IN_ZIP_64);
    wide.forEach((field, index) => (entry[field] = Number(view.getBigUint64(at + 4 + index * 8, true))));
  }
  return unicodePath;
}

async function readDirectory(zip: Blob): Promise<Listing | undefined> {
  const tail = await viewOf(zip, Math.max(0, zip.size - 66_000), 66_000);
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== DIRECTORY_END) end--;
  if (end < 0) return undefined;
  const wide = end >= 76 && tail.getUint32(end - 76, true) === DIRECTORY_END_64;
  const size = wide ? Number(tail.getBigUint64(end - 36, true)) : tail.getUint32(end + 12, true);
  const start = wide ? Number(tail.getBigUint64(end - 28, true)) : tail.getUint32(end + 16, true);
  const view = await viewOf(zip, start, Math.min(size, MAX_ENTRIES * 250));
  const entries: Listing = [];
  for (let at = 0; at < view.byteLength && entries.length <= MAX_ENTRIES;) {
    if (view.getUint32(at, true) !== DIRECTORY_HEADER) return undefined;
    const entry = {
      method: view.getUint16(at + 8, true) & 1 ? -1 : view.getUint16(at + 10, true),
      zippedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      offset: view.getUint32(at + 42, true),
    };
    const extra = at + 46 + view.getUint16(at + 28, true);
    const comment = extra + view.getUint16(at + 30, true);
    const name = bytesAt(view, at + 46, extra);
    entries.push({ name: unicodeName(name, readExtraFields(view, extra, comment, entry)) ?? name, entry });
    at = comment + view.getUint16(at + 32, true);
  }
  return entries;
}

/** Lists the entries from their local headers. A truncated zip has no directory, since that comes last. */
async function walkEntries(zip: Blob): Promise<Listing> {
  const entries: Listing = [];
  for (let offset = 0, count = 0; count < 5000; count++) {
    const view = await viewOf(zip, offset, 1024);
    if (view.byteLength < 30 || view.getUint32(0, true) !== LOCAL_HEADER) break;
    const pathLength = view.getUint16(26, true);
    if (30 + pathLength > view.byteLength) break;
    const sizeFollows = view.getUint16(6, true) & 8;
    const zippedSize = sizeFollows ? zip.size : view.getUint32(18, true);
    const name = bytesAt(view, 30, 30 + pathLength);
    const entry = {
      offset,
      zippedSize,
      size: sizeFollows ? UNKNOWN : view.getUint32(22, true),
      method: view.getUint16(6, true) & 1 ? -1 : view.getUint16(8, true),
    };
    entries.push({ name: unicodeName(name) ?? name, entry });
    offset += 30 + pathLength + view.getUint16(28, true) + zippedSize;
  }
  return entries;
}

export async function listZip(zip: Blob, report: Report): Promise<{ entries: Archive['entries']; complete: boolean }> {
  const listed = await readDirectory(zip).catch((error: unknown) => {
    if (error instanceof RangeError) return undefined;
    throw error;
  });
  if (listed && listed.length > MAX_ENTRIES)
    throw tooLarge(report, msg('more than {number} files', { number: String(MAX_ENTRIES) }));
  const listing = listed ?? (await walkEntries(zip));
  const names = await decodeNames(listing.map(({ name }) => name));
  const entries: Archive['entries'] = new Map();
  listing.forEach(({ name, entry }, at) => {
    if (typeof name !== 'string') entry.legacyName = name.slice();
    entries.set(joinPath('', names[at]!) + (/[\\/]$/.test(names[at]!) ? '/' : ''), entry);
  });
  return { entries, complete: !!listed };
}

export function damagedZip(report: Report, cause?: unknown): CairnError {
  const key = '{name} is a damaged or incomplete zip. Download or save it again.';
  return report.error('damaged-zip', key, {}, { cause });
}

/** Deflate expands a thousandfold at most, so this bounds what one step can allocate. */
const STEP_BYTES = 16_384;
const READ_BYTES = 1 << 20;

/** The bytes of one entry, a piece at a time. If the zip was cut off, they end early. */
export async function* unzipEntry(zip: Blob, entry: ArchiveEntry, report: Report): AsyncGenerator<Uint8Array> {
  if (entry.size > MAX_BYTES) throw tooLarge(report);
  if (entry.method !== 0 && entry.method !== 8) {
    const key =
      entry.method < 0
        ? '{name} is protected by a password. Unzip it and open the file inside.'
        : '{name} is compressed in a way that cannot be read here. Unzip it and open the file inside.';
    throw report.error('unsupported-zip', key);
  }
  const header = await viewOf(zip, entry.offset, 30);
  if (header.byteLength < 30 || header.getUint32(0, true) !== LOCAL_HEADER) throw damagedZip(report);
  const start = entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const zipped = zip.slice(start, start + entry.zippedSize);
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => ready.push(bytes));
  let size = 0;
  for (let read = 0; read < zipped.size; read += READ_BYTES) {
    const block = new Uint8Array(await zipped.slice(read, read + READ_BYTES).arrayBuffer());
    for (let at = 0; at < block.length; at += STEP_BYTES) {
      const step = block.subarray(at, at + STEP_BYTES);
      try {
        if (entry.method) inflate.push(step);
        else ready.push(step);
      } catch (cause) {
        throw damagedZip(report, cause);
      }
      for (const bytes of ready.splice(0)) {
        size += bytes.length;
        if (size > MAX_BYTES) throw tooLarge(report);
        if (entry.size !== UNKNOWN && size > entry.size) throw damagedZip(report);
        yield bytes;
      }
    }
  }
  if (zipped.size === entry.zippedSize && size < entry.size) throw damagedZip(report);
}
