// Lengths and areas on the WGS84 ellipsoid. An edge is the shortest path between its ends, and altitude is ignored.
import geographiclib from 'geographiclib-geodesic';
import type { Position } from 'geojson';
import { isAreaShape, shapeParts, type Shape } from './shape.js';

const { WGS84 } = geographiclib.Geodesic;

function measurePath(path: Position[], isRing: boolean): { perimeter: number; area?: number } {
  const polygon = WGS84.Polygon(!isRing);
  for (const [lon, lat] of path) polygon.AddPoint(lat!, lon!);
  return polygon.Compute(false, true);
}

/** Metres along all of a shape's lines, or round all of its outlines and holes. */
export function shapeLength(shape: Shape): number {
  const paths = shapeParts(shape).flat();
  return paths.reduce((sum, path) => sum + measurePath(path, isAreaShape(shape)).perimeter, 0);
}

/** Square metres, less the holes. It is 0 for a line, and means nothing for an area that `crossesItself`. */
export function shapeArea(shape: Shape): number {
  if (!isAreaShape(shape)) return 0;
  let sum = 0;
  for (const rings of shapeParts(shape)) {
    const [outline = 0, ...holes] = rings.map((ring) => Math.abs(measurePath(ring, true).area!));
    const left = holes.reduce((rest, hole) => rest - hole, outline);
    sum += Math.max(0, left);
  }
  return sum;
}
