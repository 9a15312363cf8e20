// Lines and areas as GeoJSON. An edge is straight in degrees, and takes the short way across the antimeridian.
import type { LineString, MultiLineString, MultiPolygon, Polygon, Position } from 'geojson';
import { areaAround, centerOf, lonSpan, type Area } from './area.js';
import { distance } from './geodesic.js';
import { clamp, RADIANS, unwrapLon, wrapLon, type Point } from './point.js';

export type Shape = LineString | MultiLineString | Polygon | MultiPolygon;

export const SHAPE_TYPES: readonly string[] = ['LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];

export const isAreaShape = ({ type }: Pick<Shape, 'type'>): boolean => type === 'Polygon' || type === 'MultiPolygon';

/** Each part as a list of paths: a line alone, or a polygon's outline and then its holes. */
export function shapeParts(shape: Shape): Position[][][] {
  if (shape.type === 'LineString') return [[shape.coordinates]];
  if (shape.type === 'MultiLineString') return shape.coordinates.map((line) => [line]);
  return shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates;
}

type Vertex = [lon: number, lat: number];

/** A part's paths with longitudes that run on past 180°. An edge from −180 to 180 goes round the world, as written. */
function unwrapPart(paths: Position[][]): Vertex[][] {
  return paths.map((path) => {
    let previous = paths[0]![0]![0]!;
    return path.map(([lon, lat], index) => {
      const step = index ? lon! - path[index - 1]![0]! : 0;
      previous = Math.abs(step) === 360 ? previous + step : unwrapLon(lon!, previous);
      return [previous, lat!];
    });
  });
}

/** `west` and `east` may lie beyond ±180. */
function boxOf(path: Vertex[]): Area {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [lon, lat] of path) {
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
  }
  return box;
}

export function shapeBounds(shape: Shape): Area {
  return areaAround(shapeParts(shape).map((paths) => boxOf(unwrapPart(paths)[0]!)))!;
}

function* edgesOf(paths: Vertex[][]): Generator<[Vertex, Vertex]> {
  for (const path of paths) for (let index = 1; index < path.length; index++) yield [path[index - 1]!, path[index]!];
}

/** The longitudes at which a polygon's edges cross a parallel, from the west. */
function crossings(rings: Vertex[][], lat: number): number[] {
  const found: number[] = [];
  for (const [[x1, y1], [x2, y2]] of edgesOf(rings)) {
    if (y1 > lat !== y2 > lat) found.push(x1 + ((lat - y1) / (y2 - y1)) * (x2 - x1));
  }
  return found.sort((a, b) => a - b);
}

const middleLon = ({ west, east }: Area): number => (west + east) / 2;

function isInside(rings: Vertex[][], { lat, lon }: Point): boolean {
  const at = unwrapLon(lon, middleLon(boxOf(rings[0]!)));
  return crossings(rings, lat).filter((crossing) => crossing < at).length % 2 === 1;
}

/** Where a shape's label goes: the middle vertex of its longest line, or the widest place across its largest area. */
export function pointOnShape(shape: Shape): Point {
  const parts = shapeParts(shape).map(unwrapPart);
  const sizes = parts.map(([path]) => {
    const { west, south, east, north } = boxOf(path!);
    return east - west + north - south;
  });
  const paths = parts[sizes.reduce((best, size, index) => (size > sizes[best]! ? index : best), 0)]!;
  const path = paths[0]!;
  let [lon, lat] = path[Math.floor(path.length / 2)]!;
  if (isAreaShape(shape)) {
    const { south, north } = boxOf(path);
    const across = crossings(paths, (south + north) / 2);
    for (let index = 1, widest = 0; index < across.length; index += 2) {
      const width = across[index]! - across[index - 1]!;
      if (width > widest) [widest, lon, lat] = [width, across[index]! - width / 2, (south + north) / 2];
    }
  } else if (path.length === 2) [lon, lat] = [(path[0]![0] + lon) / 2, (path[0]![1] + lat) / 2];
  return { lat, lon: wrapLon(lon) };
}

/** The point of a shape's lines or outlines that is nearest, judged on a plane that touches the Earth at `from`. */
export function nearestOnOutline(shape: Shape, from: Point): Point {
  const scale = Math.cos(from.lat * RADIANS);
  let [nearest, least] = [from, Infinity];
  for (const [[x1, y1], [x2, y2]] of edgesOf(shapeParts(shape).flatMap(unwrapPart))) {
    const [x, y] = [(unwrapLon(from.lon, (x1 + x2) / 2) - x1) * scale, from.lat - y1];
    const [dx, dy] = [(x2 - x1) * scale, y2 - y1];
    const along = clamp((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
    const squared = (x - along * dx) ** 2 + (y - along * dy) ** 2;
    if (squared < least) [least, nearest] = [squared, { lat: y1 + along * dy, lon: wrapLon(x1 + along * (x2 - x1)) }];
  }
  return nearest;
}

/** Whether a point is inside an area. A line contains nothing. */
export function shapeContains(shape: Shape, point: Point): boolean {
  return isAreaShape(shape) && shapeParts(shape).some((rings) => isInside(unwrapPart(rings), point));
}

/** Metres to the nearest point of a shape, which is 0 inside an area. */
export function distanceToShape(shape: Shape, from: Point): number {
  return shapeContains(shape, from) ? 0 : distance(from, nearestOnOutline(shape, from));
}

/** Whether any of a shape is in a bounding box, or on its edge. */
export function shapeIntersects(shape: Shape, area: Area): boolean {
  const center = centerOf(area);
  const [halfWidth, halfHeight] = [lonSpan(area) / 2, (area.north - area.south) / 2];
  for (const [[x1, y1], [x2, y2]] of edgesOf(shapeParts(shape).flatMap(unwrapPart))) {
    // An edge misses the box if they are apart along either axis, or across the edge.
    const [dx, dy] = [(x2 - x1) / 2, (y2 - y1) / 2];
    const [x, y] = [unwrapLon(center.lon, x1 + dx) - x1 - dx, center.lat - y1 - dy];
    if (Math.abs(x) > halfWidth + Math.abs(dx) || Math.abs(y) > halfHeight + Math.abs(dy)) continue;
    if (Math.abs(x * dy - y * dx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)) return true;
  }
  return shapeContains(shape, center);
}
