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

export type Vertex = [lon: number, lat: number];

/**
 * Whether the edge that ends at `index` goes round the world, as an edge from −180 to 180 does in a box around the world
 * or along a pole. A path that crosses the antimeridian may also have such an edge, because it has a vertex on each side.
 */
function circlesWorld(path: Position[], index: number): boolean {
  const [before, from, to, after] = [path[index - 2], path[index - 1]!, path[index]!, path[index + 1]];
  if (Math.abs(to[0]! - from[0]!) !== 360) return false;
  const leadsTo = (near: Position | undefined, [lon]: Position): boolean =>
    !!near && near[0] !== lon && Math.abs(near[0]! - lon!) < 90;
  return Math.abs(to[1]!) === 90 || !leadsTo(before, from) || !leadsTo(after, to);
}

function unwrapPath(path: Position[], reference: number): Vertex[] {
  let previous = reference;
  return path.map(([lon, lat], index) => {
    const isAsWritten = index > 0 && circlesWorld(path, index);
    previous = isAsWritten ? previous + lon! - path[index - 1]![0]! : unwrapLon(lon!, previous);
    return [previous, lat!];
  });
}

/** Ends a ring where it began. A ring that goes round the world is closed through the nearer pole. */
function closeRing(ring: Vertex[]): Vertex[] {
  const [[lon, lat], last] = [ring[0]!, ring.at(-1)!];
  const end = Math.abs(last[0] - lon) > 180 ? unwrapLon(lon, last[0]) : lon;
  if (last[0] !== end || last[1] !== lat) ring.push([end, lat]);
  if (end === lon) return ring;
  const pole = ring.reduce((sum, vertex) => sum + vertex[1], 0) >= 0 ? 90 : -90;
  return [...ring, [end, pole], [lon, pole], [lon, lat]];
}

/** Like `shapeParts`, with longitudes that run on past 180°, so that each part can be treated as lying on a plane. */
export function planarParts(shape: Shape): Vertex[][][] {
  const finish = isAreaShape(shape) ? closeRing : (line: Vertex[]): Vertex[] => line;
  return shapeParts(shape)
    .filter(([first]) => first?.length)
    .map(([first, ...holes]) => {
      const outline = finish(unwrapPath(first!, first![0]![0]!));
      const middle = holes.length ? middleLon(boxOf(outline)) : 0;
      return [outline, ...holes.filter((hole) => hole.length).map((hole) => finish(unwrapPath(hole, middle)))];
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
  return areaAround(planarParts(shape).map(([outline]) => boxOf(outline!)))!;
}

/** A path of one vertex has one edge, of no length. */
function* edgesOf(paths: Vertex[][]): Generator<[Vertex, Vertex]> {
  for (const path of paths) {
    if (path.length === 1) yield [path[0]!, path[0]!];
    for (let index = 1; index < path.length; index++) yield [path[index - 1]!, path[index]!];
  }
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

/** A latitude near the middle of a polygon that has no vertex on it, and so no edge along it. */
function middleParallel(rings: Vertex[][]): number {
  let { south, north } = boxOf(rings[0]!);
  const middle = (south + north) / 2;
  for (const ring of rings) {
    for (const [, lat] of ring) {
      if (lat <= middle) south = Math.max(south, lat);
      else north = Math.min(north, lat);
    }
  }
  return (south + north) / 2;
}

/** Where a shape's label goes: the middle vertex of its longest line, or the widest place across its largest area. */
export function pointOnShape(shape: Shape): Point {
  const parts = planarParts(shape);
  const sizes = parts.map(([path]) => {
    const { west, south, east, north } = boxOf(path!);
    return east - west + north - south;
  });
  const paths = parts[sizes.reduce((best, size, index) => (size > sizes[best]! ? index : best), 0)]!;
  const path = paths[0]!;
  let [lon, lat] = path[Math.floor(path.length / 2)]!;
  if (isAreaShape(shape)) {
    const parallel = middleParallel(paths);
    const across = crossings(paths, parallel);
    for (let index = 1, widest = 0; index < across.length; index += 2) {
      const width = across[index]! - across[index - 1]!;
      if (width > widest) [widest, lon, lat] = [width, across[index]! - width / 2, parallel];
    }
  } else if (path.length === 2) [lon, lat] = [(path[0]![0] + lon) / 2, (path[0]![1] + lat) / 2];
  return { lat, lon: wrapLon(lon) };
}

type Vector = [x: number, y: number, z: number];

const ECCENTRICITY_SQUARED = 0.00669437999014;

/** A position on the WGS84 ellipsoid, from the Earth's centre, in equatorial radii. */
function toVector(lon: number, lat: number): Vector {
  const sine = Math.sin(lat * RADIANS);
  const normal = 1 / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const across = normal * Math.cos(lat * RADIANS);
  return [
    across * Math.cos(lon * RADIANS),
    across * Math.sin(lon * RADIANS),
    normal * (1 - ECCENTRICITY_SQUARED) * sine,
  ];
}

/** A piece of an edge that is this long departs from a straight line in space by about ten centimetres. */
const PIECE_DEGREES = 0.02;
const MAX_PIECES = 1024;

/** The point of a shape's lines or outlines that is nearest. It is judged in space, which holds at the poles and from afar. */
export function nearestOnOutline(shape: Shape, from: Point): Point {
  const [fromX, fromY, fromZ] = toVector(from.lon, from.lat);
  let [nearest, least] = [from, Infinity];
  for (const [[lon1, lat1], [lon2, lat2]] of edgesOf(planarParts(shape).flat())) {
    const [east, north] = [lon2 - lon1, lat2 - lat1];
    const pieces = clamp(Math.ceil(Math.max(Math.abs(east), Math.abs(north)) / PIECE_DEGREES), 1, MAX_PIECES);
    let start = toVector(lon1, lat1);
    for (let piece = 1; piece <= pieces; piece++) {
      const end = toVector(lon1 + (east * piece) / pieces, lat1 + (north * piece) / pieces);
      const [x, y, z] = [fromX - start[0], fromY - start[1], fromZ - start[2]];
      const [dx, dy, dz] = [end[0] - start[0], end[1] - start[1], end[2] - start[2]];
      const along = clamp((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz) || 0, 0, 1);
      const squared = (x - along * dx) ** 2 + (y - along * dy) ** 2 + (z - along * dz) ** 2;
      start = end;
      if (squared >= least) continue;
      const fraction = (piece - 1 + along) / pieces;
      least = squared;
      nearest = { lat: clamp(lat1 + fraction * north, -90, 90), lon: wrapLon(lon1 + fraction * east) };
    }
  }
  return nearest;
}

/** Whether a point is inside an area. A line contains nothing. */
export function shapeContains(shape: Shape, point: Point): boolean {
  return isAreaShape(shape) && planarParts(shape).some((rings) => isInside(rings, point));
}

/** Metres to the nearest point of a shape, which is 0 inside an area. */
export function distanceToShape(shape: Shape, from: Point): number {
  return shapeContains(shape, from) ? 0 : distance(from, nearestOnOutline(shape, from));
}

/** Degrees by which rounding may put a vertex outside a box whose edge it is on. */
const ROUNDING = 1e-12;

/** Whether any of a shape is in a bounding box, or on its edge. */
export function shapeIntersects(shape: Shape, area: Area): boolean {
  const center = centerOf(area);
  const [halfWidth, halfHeight] = [lonSpan(area) / 2 + ROUNDING, (area.north - area.south) / 2 + ROUNDING];
  for (const [[x1, y1], [x2, y2]] of edgesOf(planarParts(shape).flat())) {
    const [dx, dy] = [(x2 - x1) / 2, (y2 - y1) / 2];
    const [nearX, y] = [unwrapLon(center.lon, x1 + dx) - x1 - dx, center.lat - y1 - dy];
    // A wide box may reach the edge from the other side of the world.
    for (const x of [nearX, nearX - Math.sign(nearX) * 360]) {
      // An edge misses the box if they are apart along either axis, or across the edge.
      if (Math.abs(x) > halfWidth + Math.abs(dx) || Math.abs(y) > halfHeight + Math.abs(dy)) continue;
      if (Math.abs(x * dy - y * dx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)) return true;
    }
  }
  return shapeContains(shape, center);
}
