// Where saved areas are kept, and how they are read. docs/saved-areas.md describes the format; src/offline/areas writes it.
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
  /** Absent if it is all of an archive. */
  area?: Area;
  minZoom: number;
  maxZoom: number;
  /** An area that is not complete is never drawn, searched or routed on. */
  complete: boolean;
  bytes: number;
  expectedBytes: number;
  /** Milliseconds since 1970. */
  created: number;
  /** How many tiles, or files of the style, the server refused. `resume` asks for them again. */
  missing: number;
  /** How many an update kept from the earlier save, since the server no longer sent them. `resume` asks again. */
  outdated: number;
}

export interface AreaRecord extends Omit<SavedArea, 'missing' | 'outdated'> {
  /** Absent counts as 0. */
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
  /** The area that this one takes the place of once it is complete. */
  replaces?: string;
}

/** Some bytes of an archive, or a whole file. A file that the server does not have is a piece with no `data`. */
export interface Piece {
  start: number;
  data?: Blob;
  /** The server did not send it, so it is to be asked for again. Any `data` is that of an earlier save. */
  failed?: boolean;
}

/** Safari's private windows store no Blobs, so there a piece holds bytes and their media type. */
export type StoredPiece = Piece | (Omit<Piece, 'data'> & { data: ArrayBuffer; type: string });

export const dataOf = (piece: StoredPiece): Blob | undefined =>
  'type' in piece ? new Blob([piece.data], { type: piece.type }) : piece.data;

/** The last part is where a piece of an archive ends, and 0 for a whole file. */
export type PieceKey = [area: string, url: string, end: number];

export interface AreasSchema extends DBSchema {
  areas: { key: string; value: AreaRecord };
  pieces: { key: PieceKey; value: StoredPiece };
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
export async function readFile(area: string, url: string): Promise<Piece | undefined> {
  const piece = await areaDatabase.read((transaction) => transaction.objectStore('pieces').get([area, url, 0]));
  return piece && { start: 0, data: dataOf(piece), failed: piece.failed };
}

/** Bytes `start` up to `end` of an archive, or `undefined` unless all of them are there. */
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
