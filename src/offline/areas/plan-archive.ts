// Plans a download from a PMTiles archive: only the byte ranges that a reader of the area will request.
import { findTile, PMTiles, type Source } from 'pmtiles';
import { yieldToMain } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import { HEAD_BYTES } from '../../tiles/archive-bytes.js';
import { MAX_DIRECTORY_DEPTH } from '../../tiles/archive-directories.js';
import type { TileId } from '../../tiles/tile.js';
import type { ArchiveSource } from './archive-source.js';
import type { Extent, DownloadTask, DownloadPlan } from './download-plan.js';
import { sortedTileIds, tilesToSave } from './tiles-to-save.js';

type Range = [start: number, end: number];

const MAX_TILES = 500_000;
const CHUNK_BYTES = 2 ** 20;
/** Ranges closer than this are merged, because downloading the gap costs less than another request. */
const MAX_GAP_BYTES = 16_384;

async function rangesOf(file: ArchiveSource, tiles: TileId[], signal?: AbortSignal): Promise<Range[]> {
  const { header, url } = file;
  const { leafDirectoryOffset, tileDataOffset } = header;
  const ranges: Range[] = [
    [0, Math.min(HEAD_BYTES, file.size)],
    [header.jsonMetadataOffset, header.jsonMetadataOffset + header.jsonMetadataLength],
  ];
  const source: Source = {
    getKey: () => url,
    async getBytes(start, length) {
      ranges.push([start, start + length]);
      return { data: await (await file.read(start, start + length, signal)).arrayBuffer() };
    },
  };
  const { cache } = new PMTiles(source);
  const locate = async (id: number): Promise<void> => {
    let [start, length] = [header.rootDirectoryOffset, header.rootDirectoryLength];
    for (let depth = 0; depth <= MAX_DIRECTORY_DEPTH; depth++) {
      const entry = findTile(await cache.getDirectory(source, start, length, header), id);
      if (!entry) return;
      [start, length] = [(entry.runLength ? tileDataOffset : leafDirectoryOffset) + entry.offset, entry.length];
      if (entry.runLength) return void ranges.push([start, start + length]);
    }
  };
  // In the archive's own order, each directory is fetched once.
  for (const [index, id] of sortedTileIds(tiles).entries()) {
    if (index % 2048 === 0) await yieldToMain(signal);
    await locate(id);
  }
  return ranges;
}

function mergeRanges(ranges: Range[]): Range[] {
  const runs: Range[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && start <= last[1] + MAX_GAP_BYTES) last[1] = Math.max(last[1], end);
    else runs.push([start, end]);
  }
  return runs;
}

export async function planArchive(file: ArchiveSource, wanted: Extent, signal?: AbortSignal): Promise<DownloadPlan> {
  const { url, size, hasRanges } = file;
  if (wanted.area && !hasRanges) {
    const why = 'its server only sends it whole. Save the whole map, or move it to a host with range requests.';
    const text = msg('An area cannot be cut out of {file}: {why}', { file: fileNameOf(url), why });
    throw new CairnError('no-ranges', text);
  }
  const runs: Range[] = wanted.area
    ? mergeRanges(await rangesOf(file, tilesToSave(wanted.area, wanted, file, MAX_TILES), signal))
    : [[0, size]];
  const chunkBytes = wanted.area ? CHUNK_BYTES : 4 * CHUNK_BYTES;
  const tasks: DownloadTask[] = [];
  for (const [first, last] of runs) {
    for (let start = first; start < last; start += chunkBytes) {
      const end = Math.min(last, start + chunkBytes);
      tasks.push({ url, end, fetch: async (stop) => ({ start, data: await file.read(start, end, stop) }) });
    }
  }
  const bytes = runs.reduce((sum, [start, end]) => sum + end - start, 0);
  return { tasks, bytes, isSerial: !hasRanges, verify: file.verify };
}
