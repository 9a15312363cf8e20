import type { VectorTile } from '@mapbox/vector-tile';
import type { TileSchema } from '../../../tiles/schema.js';
import { featuresIn } from '../../tile-source.js';
import type { EdgeFactor } from './a-star.js';
import type { Graph } from './graph.js';
import { lengthOf } from './road-mesh.js';
import { EXTENT, TUNNEL } from './roads.js';
import type { RoadSegment } from './street-names.js';

const LAYERS: Record<TileSchema['name'], string[]> = {
  openmaptiles: ['landcover', 'landuse', 'park'],
  protomaps: ['landuse'],
  shortbread: ['land'],
};
const PARK_KIND = /^(park|garden|national_park|nature_reserve)$/;
/** OpenMapTiles names a protected area by its own title, such as `state_park` or `parc_national`. */
const PARK_TITLE = /par[ckq]|r[eé]serv[ae](?!tion)/;
const POLYGON = 3;

/** A metre in a park costs as much as this many outside it. Parks are not closed, since a waypoint may be in one. */
const PARK_FACTOR = 25;
const SAMPLE_METRES = 10;
/** A road is in a park only if there is park this far to both sides, since a park's outline often runs along a road. */
const SIDE_METRES = 3;
const ROWS = 64;
const ROW_HEIGHT = EXTENT / ROWS;

/** The parks, gardens and nature reserves of one tile, for routes that avoid them. */
export class Parks {
  /** The approximate memory use. */
  bytes = 100;
  /** For each row of the tile, the sides of outlines that reach into it, as ax, ay, bx and by in turn. */
  readonly #rows = new Map<number, number[]>();
  readonly #metresPerUnit: number;

  constructor(tile: VectorTile | undefined, schema: TileSchema, metresPerUnit: number) {
    this.#metresPerUnit = metresPerUnit;
    for (const layer of LAYERS[schema.name]) {
      const pattern = layer === 'park' ? PARK_TITLE : PARK_KIND;
      for (const feature of featuresIn(tile, [layer])) {
        const kinds = [schema.kind, schema.detail].map((key) => String(feature.properties[key]));
        if (feature.type !== POLYGON || !kinds.some((kind) => pattern.test(kind))) continue;
        for (const ring of feature.loadGeometry()) this.#addRing(ring, EXTENT / feature.extent);
      }
    }
  }

  /** How much of a piece of road is in a park. A tunnel passes under it. */
  metresOf({ ax, ay, bx, by, code }: RoadSegment): number {
    const [dx, dy] = [bx - ax, by - ay];
    const metres = lengthOf(dx, dy) * this.#metresPerUnit;
    if (!metres || code & TUNNEL) return 0;
    const [sideX, sideY] = [(dy * SIDE_METRES) / metres, (-dx * SIDE_METRES) / metres];
    const samples = Math.ceil(metres / SAMPLE_METRES);
    let inside = 0;
    for (let at = 0.5; at < samples; at++) {
      const x = ax + (dx * at) / samples;
      const y = ay + (dy * at) / samples;
      if (this.#contains(x + sideX, y + sideY) && this.#contains(x - sideX, y - sideY)) inside++;
    }
    return (metres * inside) / samples;
  }

  factorFor({ x, y, target, code, metres }: Graph): EdgeFactor | undefined {
    if (!this.#rows.size) return undefined;
    return (a, edge) => {
      const b = target[edge]!;
      const inside = this.metresOf({ ax: x[a]!, ay: y[a]!, bx: x[b]!, by: y[b]!, code: code[edge]! });
      return inside ? 1 + ((PARK_FACTOR - 1) * inside) / metres[edge]! : 1;
    };
  }

  #addRing(ring: { x: number; y: number }[], scale: number): void {
    ring.forEach((a, index) => {
      const b = ring[(index + 1) % ring.length]!;
      const [first, last] = [Math.min(a.y, b.y), Math.max(a.y, b.y)].map((y) => Math.floor((y * scale) / ROW_HEIGHT));
      // Rows far outside the tile have no roads.
      for (let row = Math.max(first!, -ROWS); row <= Math.min(last!, 2 * ROWS); row++) {
        if (!this.#rows.has(row)) this.#rows.set(row, []);
        this.#rows.get(row)!.push(a.x * scale, a.y * scale, b.x * scale, b.y * scale);
        this.bytes += 32;
      }
    });
  }

  /** Uses the winding number, which is right for holes and for parks that overlap. */
  #contains(x: number, y: number): boolean {
    const sides = this.#rows.get(Math.floor(y / ROW_HEIGHT)) ?? [];
    let winding = 0;
    for (let at = 0; at < sides.length; at += 4) {
      const ay = sides[at + 1]!;
      const by = sides[at + 3]!;
      if (ay > y === by > y) continue;
      if (sides[at]! + ((y - ay) / (by - ay)) * (sides[at + 2]! - sides[at]!) > x) winding += by > ay ? 1 : -1;
    }
    return winding !== 0;
  }
}
