import type { VectorTile } from '@mapbox/vector-tile';
import type { TileSchema } from '../../../tiles/schema.js';
import { featuresIn } from '../../tile-source.js';
import { TOLERANCE } from './junctions.js';
import { lengthOf, nearestFraction } from './road-mesh.js';
import { kindIn, KINDS, linesOf, rankOf } from './roads.js';

interface Street {
  properties: Record<string, unknown>;
  isPath?: boolean;
  /** Alternating x and y values. */
  points: Float32Array;
  box: [left: number, top: number, right: number, bottom: number];
}

/** A stretch of road, in the units of its tile. */
export interface RoadSegment {
  ax: number;
  ay: number;
  bx: number;
  by: number;
  code: number;
}

/** Lines made for labels are simplified more than the roads under them. */
const REACH = 2 * TOLERANCE;
const isPath = (rank: number): boolean => rank >= KINDS.indexOf('cycleway');

/** The properties to look in for a name, best first. */
export function nameKeys(language = 'local'): string[] {
  const latin = ['name:latin', 'name:en', 'name_en'];
  try {
    if (language !== 'local') {
      const { language: code, script } = new Intl.Locale(language).maximize();
      return [`name:${code}`, `name_${code}`, ...(script === 'Latn' ? latin : []), 'name', ...latin, 'ref'];
    }
  } catch {
    // An invalid language tag gives local names, as on the map.
  }
  return ['name', ...latin, 'ref'];
}

/** Looks up street names in one tile by position, since OpenMapTiles has the names on separate lines. */
export class StreetNames {
  readonly bytes: number = 0;
  readonly #streets: Street[] = [];

  constructor(tile: VectorTile | undefined, schema: TileSchema) {
    for (const feature of featuresIn(tile, [schema.layers.roadNames, ...(schema.layers.otherWays ?? [])])) {
      const { properties } = feature;
      const kind = kindIn(properties, schema);
      if (!kind && properties[schema.kind]) continue;
      for (const line of linesOf(feature)) {
        const points = new Float32Array(line.length * 2);
        let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
        line.forEach(({ x, y }, at) => {
          points[2 * at] = x;
          points[2 * at + 1] = y;
          left = Math.min(left, x - REACH);
          top = Math.min(top, y - REACH);
          right = Math.max(right, x + REACH);
          bottom = Math.max(bottom, y + REACH);
        });
        const box: Street['box'] = [left, top, right, bottom];
        this.#streets.push({ properties, points, box, isPath: kind && isPath(KINDS.indexOf(kind)) });
        this.bytes += 500 + points.byteLength;
      }
    }
  }

  nameOf({ ax, ay, bx, by, code }: RoadSegment, keys: string[]): string | undefined {
    const [x, y, length] = [(ax + bx) / 2, (ay + by) / 2, lengthOf(bx - ax, by - ay)];
    const onPath = isPath(rankOf(code));
    let best = REACH;
    let found: Street | undefined;
    for (const street of this.#streets) {
      const { box, points } = street;
      if (x < box[0] || y < box[1] || x > box[2] || y > box[3] || street.isPath === !onPath) continue;
      for (let at = 0; at + 3 < points.length; at += 2) {
        const [cx, cy] = [points[at]!, points[at + 1]!];
        const [dx, dy] = [points[at + 2]! - cx, points[at + 3]! - cy];
        const fraction = nearestFraction(x, y, cx, cy, cx + dx, cy + dy);
        const distance = lengthOf(cx + dx * fraction - x, cy + dy * fraction - y);
        const isParallel = Math.abs(dx * (bx - ax) + dy * (by - ay)) >= 0.85 * length * lengthOf(dx, dy);
        if (distance < best && isParallel) [best, found] = [distance, street];
      }
    }
    const name = keys.map((key) => found?.properties[key]).find(Boolean);
    return name ? String(name) : undefined;
  }
}
