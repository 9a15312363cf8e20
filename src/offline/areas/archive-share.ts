// Saving from a PMTiles archive: the byte ranges that its reader will ask for, and nothing else.
import { findTile, PMTiles, zxyToTileId, type Header, type Source } from 'pmtiles';
import { yieldToMain } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { HEAD_BYTES } from '../../tiles/archive-bytes.js';
import type { TileId } from '../../tiles/tile.js';
import type { ArchiveFile } from './archive-file.js';
import { tilesOf } from './grid.js';
import type { Extent, Job, Share } from './job.js';

type Range = [start: number, end: number];

const MOST_TILES = 500_000;
const PIECE_BYTES = 2 ** 20;
/** A gap this small costs less than another request. */
const BRIDGED_BYTES = 16_384;

async function rangesOf(file: ArchiveFile, tiles: TileId[], signal?: AbortSignal): Promise<Range[]> {
  const { header, url } = file;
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
  const locate = async (id: number, { leafDirectoryOffset, tileDataOffset }: Header): Promise<void> => {
    let [start, length] = [header.rootDirectoryOffset, header.rootDirectoryLength];
    for (let depth = 0; depth <= 3; depth++) {
      const entry = findTile(await cache.getDirectory(source, start, length, header), id);
      if (!entry) return;
      [start, length] = [(entry.runLength ? tileDataOffset : leafDirectoryOffset) + entry.offset, entry.length];
      if (entry.runLength) return void ranges.push([start, start + length]);
    }
  };
  // In the archive's own order, each directory is fetched once.
  for (const [index, id] of Float64Array.from(tiles, ({ z, x, y }) => zxyToTileId(z, x, y))
    .sort()
    .entries()) {
    if (index % 2048 === 0) await yieldToMain(signal);
    await locate(id, header);
  }
  return ranges;
}

function joined(ranges: Range[]): Range[] {
  const runs: Range[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && start <= last[1] + BRIDGED_BYTES) last[1] = Math.max(last[1], end);
    else runs.push([start, end]);
  }
  return runs;
}

export async function archiveShare(file: ArchiveFile, wanted: Extent, signal?: AbortSignal): Promise<Share> {
  const { url, size, hasRanges } = file;
  if (wanted.area && !hasRanges) {
    const why = 'its server only sends it whole. Save the whole map, or move it to a host with range requests.';
    throw new CairnError('no-ranges', `An area cannot be cut out of ${fileNameOf(url)}: ${why}`);
  }
  const runs: Range[] = wanted.area
    ? joined(await rangesOf(file, tilesOf(wanted.area, wanted, file, MOST_TILES), signal))
    : [[0, size]];
  const pieceBytes = wanted.area ? PIECE_BYTES : 4 * PIECE_BYTES;
  const jobs: Job[] = [];
  for (const [first, last] of runs) {
    for (let start = first; start < last; start += pieceBytes) {
      const end = Math.min(last, start + pieceBytes);
      jobs.push({ url, end, fetch: async (stop) => ({ start, data: await file.read(start, end, stop) }) });
    }
  }
  const bytes = runs.reduce((sum, [start, end]) => sum + end - start, 0);
  return { jobs, bytes, isSerial: !hasRanges, verify: file.verify };
}
