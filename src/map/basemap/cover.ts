// The world lies beneath a vector basemap, and its coarse coast must not show through streets. So each tile that
// arrives gets one more layer, a rectangle that is painted as land. Where no tile arrives, the world still shows.
import type { FillLayerSpecification } from 'maplibre-gl';
import { centerOf, lonSpan, type Area } from '../../geo/area.js';
import { latToY, lonToX } from '../../geo/mercator.js';
import { clamp, unwrapLon } from '../../geo/point.js';
import { concat } from '../../tiles/download.js';
import { areaOfTile, type TileId } from '../../tiles/tile.js';

const NAME = 'basemap-cover';
const EXTENT = 4096;

/** Further out, the world's coast is within a few pixels of the truth, and a tile may lack its sea. */
export const COVER_ZOOM = 8;

/** A signed distance as two bytes of a vector tile's geometry. */
function step(distance: number): number[] {
  const zigzag = (distance << 1) ^ (distance >> 31);
  return [(zigzag & 127) | 128, zigzag >> 7];
}

/** The tile with the part of it that is within `area` covered. Tiles are lists of layers, so one can be appended. */
export function withCover(data: ArrayBuffer, { z, x, y }: TileId, area?: Area): ArrayBuffer {
  const edge = (fraction: number, origin: number): number =>
    Math.round(clamp(fraction * 2 ** z - origin, 0, 1) * EXTENT);
  // Across the antimeridian, the copy of the area that counts is the one nearest to the tile.
  const middle = area ? unwrapLon(centerOf(area).lon, centerOf(areaOfTile({ z, x, y })).lon) : 0;
  const half = area ? lonSpan(area) / 2 : 180;
  const [left, right] = half < 175 ? [edge(lonToX(middle - half), x), edge(lonToX(middle + half), x)] : [0, EXTENT];
  const [top, bottom] = area ? [edge(latToY(area.north), y), edge(latToY(area.south), y)] : [0, EXTENT];
  const field = (tag: number, bytes: number[]): number[] => [tag, bytes.length, ...bytes];
  const [moveTo, threeLines, close] = [9, 26, 15];
  const sides = [right - left, 0, 0, bottom - top, left - right, 0];
  const ring = [moveTo, ...[left, top].flatMap(step), threeLines, ...sides.flatMap(step), close];
  const polygon = field(0x12, [0x18, 3, ...field(0x22, ring)]);
  const version = [0x78, 2];
  const layer = field(0x1a, [...version, ...field(0x0a, [...new TextEncoder().encode(NAME)]), ...polygon]);
  return concat([new Uint8Array(data), new Uint8Array(layer)]).buffer;
}

export function coverLayer(
  source: string,
  color: NonNullable<FillLayerSpecification['paint']>['fill-color'],
): FillLayerSpecification {
  const paint = { 'fill-color': color, 'fill-antialias': false };
  return { id: NAME, type: 'fill', source, 'source-layer': NAME, minzoom: COVER_ZOOM, paint };
}
