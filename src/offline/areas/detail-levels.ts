// The levels of detail that people choose between, and the zooms that they stand for.
import type { AreaRecord } from '../../tiles/area-database.js';
import type { BasemapInfo } from './plan-area.js';

export type Detail = 'overview' | 'streets' | 'buildings' | 'full';

interface DetailLevel {
  detail: Detail;
  maxZoom: number;
}

/** Raster tiles are usually half as wide as vector tiles, so they show the same detail one zoom later. */
const LEVELS: { detail: Detail; vector: number; raster: number }[] = [
  { detail: 'overview', vector: 10, raster: 11 },
  { detail: 'streets', vector: 13, raster: 14 },
  { detail: 'buildings', vector: 16, raster: 16 },
];

export const isVector = ({ archives, servers }: BasemapInfo): boolean =>
  archives.some(({ header }) => header.tileType === 1) || servers.some((server) => server.isVector);

/** The levels that a basemap offers, the least detailed first. */
export function detailLevels(info: BasemapInfo): DetailLevel[] {
  const kind = isVector(info) ? 'vector' : 'raster';
  const lesser = LEVELS.map((level) => ({ detail: level.detail, maxZoom: level[kind] })).filter(
    ({ maxZoom }) => maxZoom >= info.minZoom && maxZoom < info.maxZoom,
  );
  return [...lesser, { detail: 'full', maxZoom: info.maxZoom }];
}

/** The level of a saved area. It is unknown for areas that were saved before `sourceMaxZoom` was stored. */
export function detailOf({ maxZoom, sourceMaxZoom }: AreaRecord): Detail | undefined {
  if (sourceMaxZoom === undefined) return undefined;
  if (maxZoom >= sourceMaxZoom) return 'full';
  return LEVELS.findLast(({ vector }) => vector <= maxZoom)?.detail ?? 'overview';
}
