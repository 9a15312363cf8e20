// Samples and lists tiles from an archive's directories, for archives whose header or metadata say too little.
import { tileIdToZxy, type Entry, type Header } from 'pmtiles';
import { CairnError } from '../core/errors.js';
import { layerNamesOf } from './layer-names.js';
import { schemaOf } from './schema.js';
import type { TileId } from './tile.js';

/** Reads the root directory, or the leaf directory that an entry points to. */
export type ReadDirectory = (leaf?: Entry) => Promise<Entry[]>;

/** Limits on listing a zoom, which keep it to a few small requests however large the archive is. */
const MAX_LEAVES = 4;
const MAX_TILES = 20_000;

/** The format allows leaf directories to be nested this deep. */
export const MAX_DIRECTORY_DEPTH = 3;

const isLeaf = (entry: Entry): boolean => entry.runLength === 0;

/** Tiles are numbered one zoom after another. */
const firstIdAt = (z: number): number => (4 ** z - 1) / 3;

function tileOf(id: number): TileId {
  const [z, x, y] = tileIdToZxy(id);
  return { z, x, y };
}

/** Ignores the error for a part of the archive that a saved area does not include. */
function skipUnsaved(error: unknown): undefined {
  if (!(error instanceof CairnError && error.code === 'missing-tiles')) throw error;
}

/** The tile entries of a directory, and of its first, middle and last leaves. */
async function someEntries(read: ReadDirectory, leaf?: Entry, depth = 0): Promise<Entry[]> {
  const entries = (await read(leaf).catch(skipUnsaved)) ?? [];
  const leaves = depth < MAX_DIRECTORY_DEPTH ? entries.filter(isLeaf) : [];
  const chosen = new Set([0, leaves.length >> 1, leaves.length - 1].flatMap((index) => leaves[index] ?? []));
  const below = await Promise.all([...chosen].map((each) => someEntries(read, each, depth + 1)));
  return entries.filter((entry) => !isLeaf(entry)).concat(...below);
}

/**
 * The names of the vector layers in a sample of tiles, or none if the tiles are something else. The sample is the
 * largest tile of each zoom, since large tiles hold the most layers. The deepest is often enough to tell the schema.
 */
export async function sampleLayers(
  read: ReadDirectory,
  tile: (id: TileId) => Promise<ArrayBuffer | undefined>,
): Promise<string[]> {
  const largest = new Map<number, Entry>();
  for (const entry of await someEntries(read)) {
    const { z } = tileOf(entry.tileId);
    if (entry.length > (largest.get(z)?.length ?? 0)) largest.set(z, entry);
  }
  const [deepest, ...others] = [...largest.values()].sort((a, b) => b.tileId - a.tileId);
  const namesIn = async ({ tileId }: Entry): Promise<string[] | undefined> =>
    layerNamesOf(new Uint8Array((await tile(tileOf(tileId)).catch(skipUnsaved)) ?? new ArrayBuffer(0)));
  const first = deepest && (await namesIn(deepest));
  if (!first || schemaOf(first)) return first ?? [];
  const rest = await Promise.all(others.map(namesIn));
  return [...new Set([first, ...rest].flatMap((names) => names ?? []))];
}

/** Every tile of one zoom, or `undefined` if they are too many to list. */
async function tilesAt(read: ReadDirectory, z: number): Promise<TileId[] | undefined> {
  const [from, to] = [firstIdAt(z), firstIdAt(z + 1)];
  const ids: number[] = [];
  let directories = [await read()];
  for (let leafCount = 0; directories.length > 0;) {
    const leaves: Entry[] = [];
    for (const entries of directories) {
      for (const [index, entry] of entries.entries()) {
        const end = isLeaf(entry) ? (entries[index + 1]?.tileId ?? Infinity) : entry.tileId + entry.runLength;
        const [first, last] = [Math.max(from, entry.tileId), Math.min(to, end)];
        if (first >= last) continue;
        if (isLeaf(entry)) leaves.push(entry);
        else if (ids.length + last - first > MAX_TILES) return undefined;
        else for (let id = first; id < last; id++) ids.push(id);
      }
    }
    if ((leafCount += leaves.length) > MAX_LEAVES) return undefined;
    directories = await Promise.all(leaves.map((leaf) => read(leaf)));
  }
  return ids.map(tileOf);
}

/** Every tile of the deepest zoom, up to `maxZoom`, that is cheap to list. Empty if there is no such zoom. */
export async function listTiles(read: ReadDirectory, header: Header, maxZoom: number): Promise<TileId[]> {
  for (let z = Math.max(header.minZoom, Math.min(header.maxZoom, maxZoom)); z >= header.minZoom; z--) {
    const tiles = await tilesAt(read, z);
    if (tiles?.length) return tiles;
  }
  return [];
}
