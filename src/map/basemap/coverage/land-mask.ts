// The built-in world lies beneath a vector basemap, and its coarse coastline must not show through the streets. So each
// loaded tile gets one more layer, a rectangle that is painted as land. Where no tile loads, the world still shows.
import type { FillLayerSpecification } from 'maplibre-gl';
import type { Area } from '../../../geo/area.js';
import { latToY, lonToX } from '../../../geo/mercator.js';
import { clamp } from '../../../geo/point.js';
import { concat } from '../../../tiles/download.js';
import { areaOfTile, type TileId } from '../../../tiles/tile.js';
import type { FillPaint } from '../style/layer-helpers.js';
import { clipTile } from './covered-areas.js';

const NAME = 'basemap-cover';
const EXTENT = 4096;

/** At lower zooms the built-in coastline is accurate to a few pixels, and a tile may lack its sea. */
export const LAND_MASK_ZOOM = 8;

/** Encodes a signed distance as two bytes of a vector tile's geometry. */
function encodeDistance(distance: number): number[] {
  const zigzag = (distance << 1) ^ (distance >> 31);
  return [(zigzag & 127) | 128, zigzag >> 7];
}

/** Adds a mask over the part of a tile that is within `area`. A tile is a list of layers, so one can be appended. */
export function withLandMask(data: ArrayBuffer, { z, x, y }: TileId, area?: Area): ArrayBuffer {
  const edge = (fraction: number, origin: number): number =>
    Math.round(clamp(fraction * 2 ** z - origin, 0, 1) * EXTENT);
  const { west, south, east, north } = clipTile(areaOfTile({ z, x, y }), area);
  const [left, right] = [edge(lonToX(west), x), edge(lonToX(east), x)];
  const [top, bottom] = [edge(latToY(north), y), edge(latToY(south), y)];
  const field = (tag: number, bytes: number[]): number[] => [tag, bytes.length, ...bytes];
  const [moveTo, threeLines, close] = [9, 26, 15];
  const sides = [right - left, 0, 0, bottom - top, left - right, 0];
  const ring = [moveTo, ...[left, top].flatMap(encodeDistance), threeLines, ...sides.flatMap(encodeDistance), close];
  const polygon = field(0x12, [0x18, 3, ...field(0x22, ring)]);
  const version = [0x78, 2];
  const layer = field(0x1a, [...version, ...field(0x0a, [...new TextEncoder().encode(NAME)]), ...polygon]);
  return concat([new Uint8Array(data), new Uint8Array(layer)]).buffer;
}

export function landMaskLayer(source: string, color: FillPaint['fill-color']): FillLayerSpecification {
  const paint = { 'fill-color': color, 'fill-antialias': false };
  return { id: NAME, type: 'fill', source, 'source-layer': NAME, minzoom: LAND_MASK_ZOOM, paint };
}
