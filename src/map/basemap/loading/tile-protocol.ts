import type { AddProtocolAction, GetResourceResponse } from 'maplibre-gl';
import type { TileId } from '../../../tiles/tile.js';

export type TileReply = GetResourceResponse<ArrayBuffer>;

/** Gets a tile, or `undefined` where there is none. `url` is the tile's own address, if it has one. */
export type LoadTile = (tile: TileId, signal: AbortSignal, url: string) => Promise<TileReply | undefined>;

/** Two copies of the kit may share one MapLibre, and with it one table of protocols. */
const SCHEME = `cairn-${Math.random().toString(36).slice(2, 8)}`;

const loaders = new Map<string, LoadTile>();
let count = 0;

/** Lets MapLibre call `load` until `signal` aborts. Returns a tile template, to which a URL template may be added. */
export function serveTiles(load: LoadTile, signal?: AbortSignal): string {
  signal?.throwIfAborted();
  const id = String(count++);
  loaders.set(id, load);
  signal?.addEventListener('abort', () => loaders.delete(id));
  return `${SCHEME}://${id}/{z}/{x}/{y}/`;
}

export const protocols: Record<string, AddProtocolAction> = {
  async [SCHEME]({ url }, { signal }) {
    const [, , id, z, x, y, ...address] = url.split('/');
    const tile = { z: Number(z), x: Number(x), y: Number(y) };
    // The number after a dot in the id counts retries. It only changes the URL, so that MapLibre requests the tile
    // again.
    const reply = await loaders.get(id!.split('.')[0]!)?.(tile, signal, address.join('/'));
    // MapLibre treats a 404 as a gap rather than as an error, and fills it from a coarser tile where it can.
    if (!reply) throw Object.assign(new Error('No such tile.'), { status: 404 });
    return reply;
  },
};
