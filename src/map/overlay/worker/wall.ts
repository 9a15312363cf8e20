import type { Feature as TileFeature } from '@maplibre/vt-pbf';
import type { Position } from 'geojson';
import { latToY, lonToX, WORLD_METRES } from '../../../geo/mercator.js';
import { RADIANS } from '../../../geo/point.js';
import type { Paint } from '../shared/feature-paint.js';
import { TILE_EXTENT } from './messages.js';

type Vertex = [x: number, y: number, height: number];

/** No piece is much shorter than this, in tile units, so a long track has no more pieces than the screen can show. */
const MIN_LENGTH = TILE_EXTENT / 512;

const between = (from: Vertex, to: Vertex, fraction: number): Vertex =>
  from.map((start, axis) => start + (to[axis]! - start) * fraction) as Vertex;

/** The part of a segment that is inside the tile. */
function clip(from: Vertex, to: Vertex): [Vertex, Vertex] | undefined {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1] as const) {
    const [start, step] = [from[axis], to[axis] - from[axis]];
    if (!step && (start < 0 || start > TILE_EXTENT)) return undefined;
    if (!step) continue;
    const [first, second] = [-start / step, (TILE_EXTENT - start) / step];
    enter = Math.max(enter, Math.min(first, second));
    leave = Math.min(leave, Math.max(first, second));
  }
  return enter < leave ? [between(from, to, enter), between(from, to, leave)] : undefined;
}

/**
 * The wall between an extruded line and the ground. MapLibre gives each feature one height, so a wall that slopes is cut
 * into steps of about a pixel, anew for each tile.
 */
export class Wall {
  readonly #id: number;
  readonly #paint: Paint;
  /** Mercator coordinates from 0 to 1, which go beyond that range across the antimeridian, and metres. */
  readonly #vertices: Vertex[];
  readonly #box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  readonly #lat: number;

  constructor(id: number, line: Position[], paint: Paint) {
    this.#id = id;
    this.#paint = paint;
    this.#lat = line[0]![1]!;
    this.#vertices = line.map(([lon, lat, alt = 0]) => [lonToX(lon!), latToY(lat!), alt]);
    const box = this.#box;
    for (const [x, y] of this.#vertices) {
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
      [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
    }
  }

  /** The pieces of the wall in a tile. */
  *pieces({ z, x, y }: Record<'z' | 'x' | 'y', number>): Generator<TileFeature> {
    const scale = 2 ** z;
    const { left, right, top, bottom } = this.#box;
    if (bottom * scale < y || top * scale > y + 1) return;
    const stepMetres = (WORLD_METRES * Math.cos(this.#lat * RADIANS) * MIN_LENGTH) / (scale * TILE_EXTENT);
    for (const column of [x - scale, x, x + scale]) {
      if (right * scale < column || left * scale > column + 1) continue;
      const inTile = (vertex: Vertex): Vertex => [
        (vertex[0] * scale - column) * TILE_EXTENT,
        (vertex[1] * scale - y) * TILE_EXTENT,
        vertex[2],
      ];
      let from = inTile(this.#vertices[0]!);
      for (let index = 1; index < this.#vertices.length; index++) {
        const to = inTile(this.#vertices[index]!);
        const isLast = index === this.#vertices.length - 1;
        if (!isLast && Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < MIN_LENGTH) continue;
        const inside = clip(from, to);
        if (inside) yield* this.#steps(...inside, stepMetres);
        from = to;
      }
    }
  }

  *#steps(from: Vertex, to: Vertex, stepMetres: number): Generator<TileFeature> {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const count = Math.ceil(Math.min(Math.abs(to[2] - from[2]) / stepMetres, length / MIN_LENGTH)) || 1;
    for (let step = 0; step < count; step++) {
      const ends = [step, step + 1].map((end) => between(from, to, end / count));
      const [a, b] = ends.map(([x, y]) => [Math.round(x), Math.round(y)]) as [[number, number], [number, number]];
      const height = (ends[0]![2] + ends[1]![2]) / 2;
      if (height <= 0 || (a[0] === b[0] && a[1] === b[1])) continue;
      // A face is seen from one side only, so the line goes there and back.
      yield { id: this.#id, type: 2, geometry: [[a, b, a]], tags: { ...this.#paint, height } };
    }
  }
}
