import { CairnError } from '../../core/errors.js';
import { intersects, lonSpan, type Area } from '../../geo/area.js';
import { areaOfTile, tilesIn, type TileId } from '../../tiles/tile.js';
import type { Extent } from './job.js';

/** The part of an area's latitudes, and where that is simple of its longitudes, that lies within bounds. */
function clip(area: Area, bounds: Area = area): Area {
  const [south, north] = [Math.max(area.south, bounds.south), Math.min(area.north, bounds.north)];
  if (area.west > area.east || bounds.west > bounds.east) {
    return { ...(lonSpan(bounds) < lonSpan(area) ? bounds : area), south, north };
  }
  return { west: Math.max(area.west, bounds.west), east: Math.min(area.east, bounds.east), south, north };
}

/** The tiles that an area needs of a source, zoom by zoom. A source that stops short of the range gives its top zoom. */
export function tilesOf(area: Area, wanted: Extent, source: Extent, most: number): TileId[] {
  const tiles: TileId[] = [];
  if (source.area && !intersects(area, source.area)) return tiles;
  const last = Math.min(wanted.maxZoom, source.maxZoom);
  for (let z = Math.max(Math.min(wanted.minZoom, last), source.minZoom); z <= last; z++) {
    for (const tile of tilesIn(clip(area, source.area), z)) {
      if (!intersects(area, areaOfTile(tile)) || tiles.push(tile) <= most) continue;
      const message = `That area has more than ${most.toLocaleString('en')} tiles. Zoom in, or choose less detail.`;
      throw new CairnError('too-large', message);
    }
  }
  return tiles;
}
