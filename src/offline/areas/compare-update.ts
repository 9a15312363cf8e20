// Detects an update that has less data than the area that it would replace. Both are read from storage.
import { bytesToHeader, PMTiles, type Source } from 'pmtiles';
import { yieldToMain } from '../../core/abort.js';
import { HEAD_BYTES } from '../../tiles/archive-bytes.js';
import { MAX_DIRECTORY_DEPTH } from '../../tiles/archive-directories.js';
import { readRange, type AreaRecord } from '../../tiles/area-database.js';
import { templatePattern } from '../../tiles/basemap-sources.js';
import { extentOf } from './archive-source.js';
import type { Extent } from './download-plan.js';
import { sortedTileIds, tilesToSave } from './tiles-to-save.js';
import { listChunks, type ChunkSummary } from './area-storage.js';

/** A new edition of an archive may drop tiles legitimately, but only nearly empty ones, and only a few. */
const SMALL_TILE_BYTES = 1000;
const MAX_REMOVED_FRACTION = 0.05;
/** If the total size shrinks below this fraction, the tiles are probably blank or show an error message. */
const MIN_SIZE_FRACTION = 0.5;

/** Tile ids from `start` up to `end`. Lists of them are in rising order and do not overlap. */
type IdRange = [start: number, end: number];

function extend(ranges: IdRange[], [start, end]: IdRange): void {
  const last = ranges.at(-1);
  if (last?.[1] === start) last[1] = end;
  else ranges.push([start, end]);
}

/** The parts of a range that lie within any of `ranges`. */
function overlaps([start, end]: IdRange, ranges: IdRange[]): IdRange[] {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle]![1] <= start) low = middle + 1;
    else high = middle;
  }
  const parts: IdRange[] = [];
  for (let range; (range = ranges[low++]) && range[0] < end;) {
    parts.push([Math.max(start, range[0]), Math.min(end, range[1])]);
  }
  return parts;
}

const countOf = (ranges: IdRange[]): number => ranges.reduce((sum, [start, end]) => sum + end - start, 0);

/** The ids of the tiles that an area needs of a source. */
function idsOf({ area, minZoom, maxZoom }: AreaRecord, source: Extent): IdRange[] {
  if (!area) return [[0, Infinity]];
  const ranges: IdRange[] = [];
  for (const id of sortedTileIds(tilesToSave(area, { minZoom, maxZoom }, source, Infinity)))
    extend(ranges, [id, id + 1]);
  return ranges;
}

/** Visits the tiles that an area holds of one archive, in rising order, with the size of each. */
async function visitTiles(
  record: AreaRecord,
  { url, size }: AreaRecord['archives'][number],
  visit: (ids: IdRange, bytes: number) => void,
  signal: AbortSignal,
): Promise<void> {
  const head = await readRange(record.id, url, 0, Math.min(HEAD_BYTES, size));
  if (!head) return;
  const header = bytesToHeader(await head.arrayBuffer());
  const wanted = idsOf(record, extentOf(header));
  const walk = async (start: number, length: number, depth: number): Promise<void> => {
    await yieldToMain(signal);
    // An area holds only the directories that it needs.
    const data = await readRange(record.id, url, start, start + length);
    if (!data || depth > MAX_DIRECTORY_DEPTH) return;
    const source: Source = { getKey: () => url, getBytes: async () => ({ data: await data.arrayBuffer() }) };
    const entries = await new PMTiles(source).cache.getDirectory(source, start, length, header);
    for (const entry of entries) {
      const { tileId, runLength } = entry;
      if (!runLength) await walk(header.leafDirectoryOffset + entry.offset, entry.length, depth + 1);
      else for (const ids of overlaps([tileId, tileId + runLength], wanted)) visit(ids, entry.length);
    }
  };
  await walk(header.rootDirectoryOffset, header.rootDirectoryLength, 0);
}

async function hasLessArchiveData(update: AreaRecord, previous: AreaRecord, signal: AbortSignal): Promise<boolean> {
  for (const [index, archive] of previous.archives.entries()) {
    // A style may use a different URL for each edition.
    const successor = update.archives.find(({ url }) => url === archive.url) ?? update.archives[index];
    if (!successor) return true;
    const held: IdRange[] = [];
    let bytesNow = 0;
    const hold = (ids: IdRange, bytes: number): void => {
      extend(held, ids);
      bytesNow += countOf([ids]) * bytes;
    };
    await visitTiles(update, successor, hold, signal);

    const before = { tiles: 0, bytes: 0 };
    const removed = { tiles: 0, largestBytes: 0 };
    const check = (ids: IdRange, bytes: number): void => {
      const count = countOf([ids]);
      const lost = count - countOf(overlaps(ids, held));
      before.tiles += count;
      before.bytes += count * bytes;
      removed.tiles += lost;
      if (lost) removed.largestBytes = Math.max(removed.largestBytes, bytes);
    };
    await visitTiles(previous, archive, check, signal);
    if (removed.largestBytes > SMALL_TILE_BYTES || removed.tiles > before.tiles * MAX_REMOVED_FRACTION) return true;
    if (bytesNow < before.bytes * MIN_SIZE_FRACTION) return true;
  }
  return false;
}

/** The chunks of an area that are tiles from a tile server, by URL. */
async function serverTiles({ id, templates }: AreaRecord): Promise<Map<string, ChunkSummary>> {
  const patterns = templates.filter((template) => !template.includes('{fontstack}')).map(templatePattern);
  const tiles = (await listChunks(id)).filter(({ url }) => patterns.some((pattern) => pattern.test(url)));
  return new Map(tiles.map((tile) => [tile.url, tile]));
}

async function hasLessServerData(update: AreaRecord, previous: AreaRecord): Promise<boolean> {
  const [now, before] = [await serverTiles(update), await serverTiles(previous)];
  const bytesOf = (tiles: typeof now): number => [...tiles.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  const countOnlyIn = (tiles: typeof now, others: typeof now): number =>
    [...tiles.values()].filter(({ url, bytes }) => bytes && !others.has(url)).length;
  // Tiles with the same URL in both were replaced or kept. Tiles whose URLs changed can only be counted.
  const hasMoved = previous.templates.some((template) => !update.templates.includes(template));
  if (countOnlyIn(before, now) > (hasMoved ? countOnlyIn(now, before) : 0)) return true;
  return bytesOf(now) < bytesOf(before) * MIN_SIZE_FRACTION;
}

export async function hasLessData(update: AreaRecord, previous: AreaRecord, signal: AbortSignal): Promise<boolean> {
  return (await hasLessArchiveData(update, previous, signal)) || hasLessServerData(update, previous);
}
