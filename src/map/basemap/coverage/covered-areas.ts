// Where a basemap has data. The bounds in a header are only a box, and are often wider than the tiles: an extract of a
// country fills part of its box, and some tile makers write the whole world.
import { centerOf, intersects, lonSpan, wrapArea, type Area } from '../../../geo/area.js';
import { clamp, unwrapLon } from '../../../geo/point.js';
import { areaOfTile, type TileId } from '../../../tiles/tile.js';
import type { Coverage } from '../types.js';

/** Tile generators leave out empty tiles, so a gap of up to this many tiles between others still counts as covered. */
const MAX_GAP = 8;

type Line = Coverage['outline'][number];

function sidesOf({ west, south, east, north }: Area): [top: Line, right: Line, bottom: Line, left: Line] {
  const side = (lon1: number, lat1: number, lon2: number, lat2: number): Line => [
    [lon1, lat1],
    [lon2, lat2],
  ];
  return [
    side(west, north, east, north),
    side(east, north, east, south),
    side(west, south, east, south),
    side(west, north, west, south),
  ];
}

export function coverageOfArea(area: Area): Coverage {
  return { areas: [area], outline: sidesOf({ ...area, east: area.west + lonSpan(area) }) };
}

/** The part of a tile that lies within `bounds`. Its longitudes may pass 180°. */
export function clipTile(tile: Area, bounds: Area | undefined): Area {
  if (!bounds) return tile;
  const [south, north] = [tile.south, tile.north].map((lat) => clamp(lat, bounds.south, bounds.north));
  const [middle, half] = [centerOf(tile).lon, lonSpan(bounds) / 2];
  const center = unwrapLon(centerOf(bounds).lon, middle);
  const [west, east] = [tile.west, tile.east].map((lon) =>
    half < 175 ? clamp(lon, center - half, center + half) : lon,
  );
  return { west: west!, south: south!, east: east!, north: north! };
}

/** What tiles of one zoom cover within `bounds`, or `undefined` if none of them lies there. */
export function coverageOfTiles(tiles: TileId[], bounds?: Area): Coverage | undefined {
  const z = tiles[0]?.z ?? 0;
  const across = 2 ** z;
  const keyOf = (x: number, y: number): number => y * across + ((x + across) % across);
  const within = tiles.filter((tile) => !bounds || intersects(bounds, areaOfTile(tile)));
  if (within.length === 0) return undefined;

  const present = new Set(within.map(({ x, y }) => keyOf(x, y)));
  const filled = new Set(present);
  // At low zooms a few tiles are a continent, which nobody leaves out for being empty.
  const maxGap = Math.min(MAX_GAP, across >> 9);
  for (const { x, y } of within) {
    for (const keyAt of [(step: number) => keyOf(x + step, y), (step: number) => keyOf(x, y + step)]) {
      let next = 1;
      while (next <= maxGap && !present.has(keyAt(next))) next++;
      if (present.has(keyAt(next))) for (let step = 1; step < next; step++) filled.add(keyAt(step));
    }
  }

  const areas: Area[] = [];
  const outline: Line[] = [];
  for (const key of [...filled].sort((a, b) => a - b)) {
    const [x, y] = [key % across, Math.floor(key / across)];
    const area = clipTile(areaOfTile({ z, x, y }), bounds);
    const neighbours = [keyOf(x, y - 1), keyOf(x + 1, y), keyOf(x, y + 1), keyOf(x - 1, y)];
    outline.push(...sidesOf(area).filter((_, side) => !filled.has(neighbours[side]!)));
    // Tiles that follow each other in a row make one area.
    if (x > 0 && filled.has(key - 1)) areas.at(-1)!.east = area.east;
    else areas.push(area);
  }
  // One tile can hold all of the bounds, also across the antimeridian, where clipping it would keep only one side.
  return bounds && z === 0 ? coverageOfArea(bounds) : { areas: areas.map(wrapArea), outline };
}

export function joinCoverage(parts: Coverage[]): Coverage {
  return { areas: parts.flatMap(({ areas }) => areas), outline: parts.flatMap(({ outline }) => outline) };
}
