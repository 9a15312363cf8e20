import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { bytesToHeader, Compression, readVarint, type Entry, type Header } from 'pmtiles';
import { HEADER_BYTES } from '../../tiles/archive-encoding.js';
import { openArchive } from '../../tiles/archive.js';
import { damagedSource, sourceError, type Source } from './source.js';

/** The most that one directory, or the metadata, may take up before or after decompression. */
export const MAX_SECTION_BYTES = 64_000_000;

/** The header, metadata and directories of a source. Unlike the kit's reader, it leaves tiles as they are stored. */
export interface SourceArchive {
  source: Source;
  header: Required<Header>;
  metadata: Record<string, unknown>;
  root: Entry[];
  decodeDirectory(bytes: Uint8Array): Entry[];
}

type Decompress = (bytes: Uint8Array) => Uint8Array;

async function decompressorFor(compression: Compression): Promise<Decompress | undefined> {
  const limit = { maxOutputLength: MAX_SECTION_BYTES };
  if (compression === Compression.Gzip) return (bytes) => gunzipSync(bytes, limit);
  if (compression === Compression.Brotli) return (bytes) => brotliDecompressSync(bytes, limit);
  if (compression === Compression.Zstd) return (await import('fzstd')).decompress;
  return compression <= Compression.None ? (bytes) => bytes : undefined;
}

function decodeEntries(bytes: Uint8Array): Entry[] {
  const position = { buf: bytes, pos: 0 };
  const count = readVarint(position);
  if (count * 4 > bytes.length) throw new Error('The directory is too short for its entries.');
  const entries: Entry[] = [];
  for (let tileId = 0; entries.length < count;) {
    tileId += readVarint(position);
    entries.push({ tileId, runLength: 0, offset: 0, length: 0 });
  }
  for (const entry of entries) entry.runLength = readVarint(position);
  for (const entry of entries) entry.length = readVarint(position);
  let previousEnd = -1;
  for (const entry of entries) {
    const stored = readVarint(position);
    entry.offset = stored ? stored - 1 : previousEnd;
    if (entry.offset < 0) throw new Error('The first entry has no offset.');
    previousEnd = entry.offset + entry.length;
  }
  if (position.pos > bytes.length) throw new Error('The directory ends early.');
  return entries;
}

async function readHeader({ name, head, size = Infinity }: Source): Promise<Required<Header>> {
  const start = new Uint8Array(head);
  // The kit's reader knows the files that are often mistaken for an archive, and rejects with advice on each.
  if (Buffer.from(start).toString('latin1', 0, 7) !== 'PMTiles') await openArchive(new File([start], name));
  if (start.length < HEADER_BYTES) throw damagedSource(name, 'cut short');
  if (start[7] !== 3) {
    throw sourceError(name, 'unsupported-archive', `it is PMTiles version ${start[7]}, and only 3 can be read.`);
  }
  const header = bytesToHeader(start.buffer) as Required<Header>;
  if (header.tileDataOffset + header.tileDataLength > size) throw damagedSource(name, 'cut short');
  return header;
}

export async function readSourceArchive(source: Source, signal: AbortSignal): Promise<SourceArchive> {
  const header = await readHeader(source);
  const decompress = await decompressorFor(header.internalCompression);
  if (!decompress)
    throw sourceError(source.name, 'unsupported-archive', 'its directories have an unknown compression.');

  const decode = <T>(bytes: Uint8Array, parse: (plain: Uint8Array) => T): T => {
    try {
      return parse(decompress(bytes));
    } catch (cause) {
      throw damagedSource(source.name, 'damaged', cause);
    }
  };
  const readSection = async (offset: number, length: number): Promise<Uint8Array> => {
    if (length > MAX_SECTION_BYTES) throw damagedSource(source.name);
    if (offset + length <= source.head.length) return source.head.subarray(offset, offset + length);
    const bytes = new Uint8Array(length);
    await source.read(bytes, offset, signal);
    return bytes;
  };
  const decodeDirectory = (bytes: Uint8Array): Entry[] => decode(bytes, decodeEntries);

  const root = decodeDirectory(await readSection(header.rootDirectoryOffset, header.rootDirectoryLength));
  const json = await readSection(header.jsonMetadataOffset, header.jsonMetadataLength);
  const metadata = json.length && decode(json, (plain) => JSON.parse(new TextDecoder().decode(plain) || '{}'));
  return { source, header, metadata: { ...metadata }, root, decodeDirectory };
}
