// The levels of detail that people choose between, and the zooms that they stand for.
import type { AreaRecord } from '../../tiles/saved-store.js';
import type { Survey } from './plan.js';

export type Detail = 'overview' | 'streets' | 'buildings' | 'full';

export interface DetailLevel {
  detail: Detail;
  maxZoom: number;
}

/** Pictures are usually half as wide as vector tiles, so they show the same things one zoom later. */
const LEVELS: { detail: Detail; vector: number; raster: number }[] = [
  { detail: 'overview', vector: 10, raster: 11 },
  { detail: 'streets', vector: 13, raster: 14 },
  { detail: 'buildings', vector: 16, raster: 16 },
];

export const isVector = ({ archives, servers }: Survey): boolean =>
  archives.some(({ header }) => header.tileType === 1) || servers.some((server) => server.isVector);

/** The levels that a basemap offers, the least detailed first. */
export function levelsOf(survey: Survey): DetailLevel[] {
  const kind = isVector(survey) ? 'vector' : 'raster';
  const lesser = LEVELS.map((level) => ({ detail: level.detail, maxZoom: level[kind] })).filter(
    ({ maxZoom }) => maxZoom >= survey.minZoom && maxZoom < survey.maxZoom,
  );
  return [...lesser, { detail: 'full', maxZoom: survey.maxZoom }];
}

/** The level that an area has reached. It is not known for one that an earlier version of the kit saved. */
export function detailOf({ maxZoom, sourceMaxZoom }: AreaRecord): Detail | undefined {
  if (sourceMaxZoom === undefined) return undefined;
  if (maxZoom >= sourceMaxZoom) return 'full';
  return LEVELS.findLast(({ vector }) => vector <= maxZoom)?.detail ?? 'overview';
}
