import { zxyToTileId } from 'pmtiles';
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { intersects, lonSpan, type Area } from '../../geo/area.js';
import { areaOfTile, tilesIn, type TileId } from '../../tiles/tile.js';
import type { Extent } from './download-plan.js';

/** Clips an area to bounds. If either crosses the antimeridian, the narrower range of longitudes is used. */
function clip(area: Area, bounds: Area = area): Area {
  const [south, north] = [Math.max(area.south, bounds.south), Math.min(area.north, bounds.north)];
  if (area.west > area.east || bounds.west > bounds.east) {
    return { ...(lonSpan(bounds) < lonSpan(area) ? bounds : area), south, north };
  }
  return { west: Math.max(area.west, bounds.west), east: Math.min(area.east, bounds.east), south, north };
}

/** Lists the tiles of a source in an area, by zoom. A source that ends below the wanted zooms gives its top zoom. */
export function tilesToSave(area: Area, wanted: Extent, source: Extent, limit: number): TileId[] {
  const tiles: TileId[] = [];
  if (source.area && !intersects(area, source.area)) return tiles;
  const last = Math.min(wanted.maxZoom, source.maxZoom);
  for (let z = Math.max(Math.min(wanted.minZoom, last), source.minZoom); z <= last; z++) {
    for (const tile of tilesIn(clip(area, source.area), z)) {
      if (!intersects(area, areaOfTile(tile)) || tiles.push(tile) <= limit) continue;
      const message = msg('That area has more than {count} tiles. Zoom in, or choose less detail.', { count: limit });
      throw new CairnError('too-large', message);
    }
  }
  return tiles;
}

/** The PMTiles ids of tiles, in the order in which an archive stores them. */
export const sortedTileIds = (tiles: TileId[]): Float64Array =>
  Float64Array.from(tiles, ({ z, x, y }) => zxyToTileId(z, x, y)).sort();
