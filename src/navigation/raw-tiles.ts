import { CairnError } from '../core/errors.js';
import { msg } from '../core/message.js';
import { centerOf, type Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';
import { isArchiveAddress, isTileServerAddress } from '../tiles/address.js';
import { openArchive } from '../tiles/archive.js';
import { findBasemapSources, fetchTile, DATA_TILE_ACCEPT, tileUrl } from '../tiles/basemap-sources.js';
import { restrictedServiceOf } from '../tiles/usage-policy.js';
import type { TileId } from '../tiles/tile.js';

/** Undecoded tiles, from an archive or a server. */
interface RawTiles {
  name: string;
  format: 'mvt' | 'mlt' | 'raster';
  layers: string[];
  area?: Area;
  center?: Point;
  minZoom: number;
  maxZoom?: number;
  tile(id: TileId, signal?: AbortSignal): Promise<ArrayBuffer | undefined>;
}

async function archiveTiles(source: string | Blob): Promise<RawTiles> {
  const { header, ...archive } = await openArchive(source);
  const center = { lat: header.centerLat, lon: header.centerLon };
  return { ...archive, center, minZoom: header.minZoom, maxZoom: header.maxZoom };
}

function allow(url: string): void {
  const name = restrictedServiceOf(url);
  if (!name) return;
  const why = 'its terms do not allow reading tiles in bulk. Use a PMTiles archive of your region.';
  throw new CairnError('not-allowed', msg('{name} cannot be used for search or directions: {why}', { name, why }));
}

async function servedTiles(address: string): Promise<RawTiles> {
  const { archives, servers } = await findBasemapSources(address, allow, {});
  const vector = servers.find(({ isVector }) => isVector);
  if (!vector && archives[0]) return archiveTiles(archives[0]);
  const server = vector ?? servers[0];
  if (!server) throw new CairnError('unsupported-archive', 'The style has no tiles to search or to route on.');
  return {
    ...server,
    name: new URL(server.templates[0]!).host,
    format: vector ? 'mvt' : 'raster',
    center: server.area && centerOf(server.area),
    tile: (id, signal) => fetchTile(tileUrl(server, id), { signal, headers: { accept: DATA_TILE_ACCEPT } }),
  };
}

/** Opens an archive, or else the tile server that a template, TileJSON or a style names. */
export async function openRawTiles(source: string | Blob): Promise<RawTiles> {
  if (typeof source !== 'string') return archiveTiles(source);
  allow(source);
  if (isTileServerAddress(source)) return servedTiles(source);
  return archiveTiles(source).catch((error) =>
    error?.code === 'not-an-archive' && !isArchiveAddress(source) ? servedTiles(source) : Promise.reject(error),
  );
}
