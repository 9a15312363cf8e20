import { WORLD_METRES } from '../geo/mercator.js';
import { clamp, RADIANS, wrapLon, type Point } from '../geo/point.js';

const METRES_PER_DEGREE = WORLD_METRES / 360;

/** The built-in outline of a country or a region, as lines in any order. No line crosses the antimeridian. */
export class Territory<Owner> {
  readonly owner: Owner;
  readonly #lines: Point[][];
  readonly #box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };

  constructor(owner: Owner, lines: Point[][]) {
    this.owner = owner;
    this.#lines = lines;
    const box = this.#box;
    for (const { lat, lon } of lines.flat()) {
      box.west = Math.min(box.west, lon);
      box.south = Math.min(box.south, lat);
      box.east = Math.max(box.east, lon);
      box.north = Math.max(box.north, lat);
    }
  }

  /** The shorter side of the box around it, in metres. */
  get width(): number {
    const { west, south, east, north } = this.#box;
    return Math.min(north - south, (east - west) * Math.cos(south * RADIANS)) * METRES_PER_DEGREE;
  }

  /** The distance to its edge, 0 from inside it, or `Infinity` from beyond `reach` metres. */
  metresFrom(point: Point, reach: number): number {
    const [lat, lon] = [point.lat, wrapLon(point.lon)];
    const shrink = Math.cos(lat * RADIANS);
    const { west, south, east, north } = this.#box;
    const gap = Math.max(south - lat, lat - north, (west - lon) * shrink, (lon - east) * shrink);
    if (gap * METRES_PER_DEGREE > reach) return Infinity;

    let isInside = false;
    let least = Infinity;
    for (const line of this.#lines) {
      for (let at = 1; at < line.length; at++) {
        const from = line[at - 1]!;
        const to = line[at]!;
        const x = (from.lon - lon) * shrink;
        const y = from.lat - lat;
        const dx = (to.lon - from.lon) * shrink;
        const dy = to.lat - from.lat;
        if (from.lat > lat !== to.lat > lat && x - (y * dx) / dy > 0) isInside = !isInside;
        const along = clamp(-(x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
        least = Math.min(least, (x + along * dx) ** 2 + (y + along * dy) ** 2);
      }
    }
    const metres = isInside ? 0 : Math.sqrt(least) * METRES_PER_DEGREE;
    return metres <= reach ? metres : Infinity;
  }
}

/** The owners of the territories within `reach` metres of a point, each once and nearest first. */
export function ownersNear<Owner>(
  territories: readonly Territory<Owner>[],
  point: Point,
  reach: number,
): { owner: Owner; metres: number }[] {
  return territories
    .map((territory) => ({ owner: territory.owner, metres: territory.metresFrom(point, reach) }))
    .filter(({ metres }) => metres < Infinity)
    .sort((a, b) => a.metres - b.metres)
    .filter(({ owner }, index, all) => all.findIndex((other) => other.owner === owner) === index);
}
