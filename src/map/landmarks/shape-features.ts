// Turns stored shapes into the GeoJSON features that MapLibre draws.
import type { Feature, MultiLineString, MultiPolygon } from 'geojson';
import type { Point } from '../../geo/point.js';
import { isAreaShape, planarParts, type Shape, type Vertex } from '../../geo/shape.js';
import { pointFeature } from '../layers/drawing-helpers.js';
import { WORLD_PIXELS } from './clusters.js';
import { simplify } from './simplify.js';

/** A shape with no more vertices than this is sent whole, and so only once. */
const MAX_WHOLE_VERTICES = 48;

interface Drawn {
  feature: Feature;
  vertices: number;
  /** How many vertices there were before simplifying. */
  wholeVertices: number;
}

export function anchorFeature(position: Point): Drawn {
  return { feature: pointFeature(position), vertices: 1, wholeVertices: 1 };
}

const countOf = (parts: Vertex[][][]): number => parts.flat().reduce((sum, path) => sum + path.length, 0);

/** A feature with enough detail for a whole zoom. An area has the property `area`. */
export function shapeFeature(shape: Shape, zoom: number): Drawn {
  const whole = planarParts(shape);
  const wholeVertices = countOf(whole);
  // This is half a pixel, and nearly a whole one just before the next zoom.
  const tolerance = 360 / (WORLD_PIXELS * 2 ** (zoom + 1));
  const parts =
    wholeVertices > MAX_WHOLE_VERTICES ? whole.map((paths) => paths.map((path) => simplify(path, tolerance))) : whole;
  const isArea = isAreaShape(shape);
  const geometry: MultiPolygon | MultiLineString = isArea
    ? { type: 'MultiPolygon', coordinates: parts }
    : { type: 'MultiLineString', coordinates: parts.flat() };
  const properties = isArea ? { area: parts.reduce((sum, rings) => sum + planarArea(rings), 0) } : {};
  return { feature: { type: 'Feature', geometry, properties }, vertices: countOf(parts), wholeVertices };
}

/** Square degrees, which is enough to compare areas that overlap. */
function planarArea(rings: Vertex[][]): number {
  const [outline = 0, ...holes] = rings.map((ring) => {
    const south = ring[0]![1];
    let twice = 0;
    for (let index = 1; index < ring.length; index++) {
      const [from, to] = [ring[index - 1]!, ring[index]!];
      twice += (to[0] - from[0]) * (to[1] + from[1] - 2 * south);
    }
    return Math.abs(twice) / 2;
  });
  return holes.reduce((rest, hole) => rest - hole, outline);
}
