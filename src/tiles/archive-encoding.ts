// Encodes the part of a PMTiles archive (version 3) that comes before the tiles.
import { PbfWriter } from 'pbf';
import { Compression, type TileType } from 'pmtiles';
import type { Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';

export const HEADER_BYTES = 127;

/** The format requires the header and the root directory to lie within the first 16 KiB. */
const MAX_ROOT_BYTES = 16_384 - HEADER_BYTES;
const MAX_ROOT_ENTRIES = 16_384;
const MIN_LEAF_ENTRIES = 4096;

/** Directory entries in order of tile id, as columns, since there may be millions. */
export interface EntryColumns {
  ids: ArrayLike<number>;
  /** How many consecutive tiles have this content. 0 marks a pointer to a leaf directory. */
  runLengths: ArrayLike<number>;
  offsets: ArrayLike<number>;
  lengths: ArrayLike<number>;
}

export interface ArchiveDescription {
  /** Contents must be laid out in the order in which the entries first refer to them. */
  entries: EntryColumns;
  tileType: TileType;
  tileCompression: Compression;
  minZoom: number;
  maxZoom: number;
  area: Area;
  center: Point & { zoom: number };
  metadata: object;
}

type Gzip = (bytes: Uint8Array) => Uint8Array;

function encodeDirectory({ ids, runLengths, offsets, lengths }: EntryColumns, from = 0, to = ids.length): Uint8Array {
  const pbf = new PbfWriter();
  pbf.writeVarint(to - from);
  for (let i = from; i < to; i++) pbf.writeVarint(ids[i]! - (i > from ? ids[i - 1]! : 0));
  for (let i = from; i < to; i++) pbf.writeVarint(runLengths[i]!);
  for (let i = from; i < to; i++) pbf.writeVarint(lengths[i]!);
  for (let i = from; i < to; i++) {
    // An offset is stored plus one, and 0 means that the content follows that of the previous entry.
    const follows = i > from && offsets[i] === offsets[i - 1]! + lengths[i - 1]!;
    pbf.writeVarint(follows ? 0 : offsets[i]! + 1);
  }
  return pbf.finish();
}

function encodeDirectories(entries: EntryColumns, gzip: Gzip): { root: Uint8Array; leaves: Uint8Array[] } {
  const count = entries.ids.length;
  if (count <= MAX_ROOT_ENTRIES) {
    const root = gzip(encodeDirectory(entries));
    if (root.length <= MAX_ROOT_BYTES) return { root, leaves: [] };
  }
  for (let leafSize = MIN_LEAF_ENTRIES; ; leafSize *= 2) {
    const leaves: Uint8Array[] = [];
    const pointers: Record<keyof EntryColumns, number[]> = { ids: [], runLengths: [], offsets: [], lengths: [] };
    for (let from = 0, offset = 0; from < count; from += leafSize) {
      const leaf = gzip(encodeDirectory(entries, from, Math.min(count, from + leafSize)));
      leaves.push(leaf);
      pointers.ids.push(entries.ids[from]!);
      pointers.runLengths.push(0);
      pointers.offsets.push(offset);
      pointers.lengths.push(leaf.length);
      offset += leaf.length;
    }
    const root = gzip(encodeDirectory(pointers));
    if (root.length <= MAX_ROOT_BYTES) return { root, leaves };
  }
}

function countTiles(entries: EntryColumns): Record<'tiles' | 'contents' | 'bytes', number> {
  const { ids, runLengths, offsets, lengths } = entries;
  const total = { tiles: 0, contents: 0, bytes: 0 };
  for (let i = 0; i < ids.length; i++) {
    total.tiles += runLengths[i]!;
    if (offsets[i]! < total.bytes) continue;
    total.contents++;
    total.bytes += lengths[i]!;
  }
  return total;
}

/** The header, the root directory, the metadata and the leaf directories. The tiles' contents follow directly. */
export function encodeArchiveStart(archive: ArchiveDescription, gzip: Gzip): Uint8Array[] {
  const { entries, area, center } = archive;
  const { root, leaves } = encodeDirectories(entries, gzip);
  const metadata = gzip(new TextEncoder().encode(JSON.stringify(archive.metadata)));
  const { tiles, contents, bytes } = countTiles(entries);

  const numbers: number[] = [];
  let offset = HEADER_BYTES;
  for (const length of [root.length, metadata.length, leaves.reduce((sum, leaf) => sum + leaf.length, 0), bytes]) {
    numbers.push(offset, length);
    offset += length;
  }
  numbers.push(tiles, entries.ids.length, contents);

  const header = new Uint8Array(HEADER_BYTES);
  const view = new DataView(header.buffer);
  const setDegrees = (start: number, values: number[]): void =>
    values.forEach((degrees, index) => view.setInt32(start + index * 4, Math.round(degrees * 1e7), true));
  const isClustered = 1;
  header.set(new TextEncoder().encode('PMTiles\x03'));
  numbers.forEach((value, index) => view.setBigUint64(8 + index * 8, BigInt(value), true));
  header.set([isClustered, Compression.Gzip, archive.tileCompression, archive.tileType], 96);
  header.set([archive.minZoom, archive.maxZoom], 100);
  setDegrees(102, [area.west, area.south, area.east, area.north]);
  header[118] = center.zoom;
  setDegrees(119, [center.lon, center.lat]);
  return [header, root, metadata, ...leaves];
}
