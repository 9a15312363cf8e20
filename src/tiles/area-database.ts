// The stored format of saved areas, and the functions that read it. src/offline/areas writes it.
import type { DBSchema } from 'idb';
import { IndexedDatabase } from '../core/database.js';
import type { Area } from '../geo/area.js';

/** The channel on which any change to the list of areas is announced. */
export const AREAS_CHANNEL = 'cairn-areas';

export interface SavedArea {
  id: string;
  name: string;
  /** The address of the basemap that it was saved from. Absent for a file from the device. */
  basemap?: string;
  /** The bounds. They are absent if the whole archive is saved. */
  area?: Area;
  minZoom: number;
  maxZoom: number;
  /** An area that is not complete is never drawn, searched or routed on. */
  complete: boolean;
  bytes: number;
  expectedBytes: number;
  /** When it was saved, in milliseconds since 1970. */
  created: number;
  /** How many tiles, or files of the style, the server refused. `resume` asks for them again. */
  missing: number;
  /** How many old tiles an update kept because the server no longer sent them. `resume` asks for them again. */
  outdated: number;
}

export interface AreaRecord extends Omit<SavedArea, 'missing' | 'outdated'> {
  /** These two count as 0 if they are absent. */
  missing?: number;
  outdated?: number;
  /** The basemap's top zoom when the area was saved. */
  sourceMaxZoom?: number;
  /** The archives that it holds byte ranges of. `url` is the file's name for a file from the device. */
  archives: { url: string; size: number; edition: string }[];
  /** The addresses of the style and other whole files, and the templates of tiles and glyphs. */
  files: string[];
  templates: string[];
  /** The maps that show this file in place of their own basemap, as `path#id`. */
  usedBy: string[];
  /** The id of the area that this one replaces once it is complete. */
  replaces?: string;
}

/** A byte range of an archive, or a whole file. A file that the server does not have is a chunk with no `data`. */
export interface Chunk {
  start: number;
  data?: Blob;
  /** The server did not send this chunk, so it must be requested again. Any `data` is from an earlier save. */
  failed?: boolean;
}

/** Safari's private windows cannot store Blobs, so there a chunk holds bytes and their media type. */
export type StoredChunk = Chunk | (Omit<Chunk, 'data'> & { data: ArrayBuffer; type: string });

export const dataOf = (chunk: StoredChunk): Blob | undefined =>
  'type' in chunk ? new Blob([chunk.data], { type: chunk.type }) : chunk.data;

/** `end` is the offset at which a chunk of an archive ends, or 0 for a whole file. */
export type ChunkKey = [area: string, url: string, end: number];

export interface AreasSchema extends DBSchema {
  areas: { key: string; value: AreaRecord };
  pieces: { key: ChunkKey; value: StoredChunk };
}

export const areaDatabase = new IndexedDatabase<AreasSchema>('cairn-areas', [
  (database) => {
    database.createObjectStore('areas', { keyPath: 'id' });
    database.createObjectStore('pieces');
  },
]);

/** Lists the areas, newest first. */
export async function areaRecords(): Promise<AreaRecord[]> {
  const records = await areaDatabase.read((transaction) => transaction.objectStore('areas').getAll());
  return records?.sort((a, b) => b.created - a.created) ?? [];
}

/** Reads a tile or another whole file of an area. */
export async function readFile(area: string, url: string): Promise<Chunk | undefined> {
  const chunk = await areaDatabase.read((transaction) => transaction.objectStore('pieces').get([area, url, 0]));
  return chunk && { start: 0, data: dataOf(chunk), failed: chunk.failed };
}

/** Reads bytes `start` up to `end` of an archive. Resolves to `undefined` unless all of them are saved. */
export function readRange(area: string, url: string, start: number, end: number): Promise<Blob | undefined> {
  return areaDatabase.read(async (transaction) => {
    const parts: BlobPart[] = [];
    const after = IDBKeyRange.bound([area, url, start], [area, url, Infinity], true);
    let cursor = await transaction.objectStore('pieces').openCursor(after);
    for (let at = start; at < end; cursor = at < end ? await cursor.continue() : null) {
      if (!cursor?.value.data || cursor.value.start > at) return undefined;
      const { start: first, data } = cursor.value;
      parts.push(data.slice(at - first, end - first));
      at = cursor.key[2];
    }
    return new Blob(parts);
  });
}
