// A point, line or area while it is being drawn. A sketch is plain data and never changes: each edit makes a new one.
import type { Position } from 'geojson';
import type { ValidFix } from '../../formats/fix.js';
import type { LandmarkGeometry } from '../../formats/landmark.js';
import { distance } from '../../geo/geodesic.js';
import { clamp, RADIANS, unwrapLon, type Point } from '../../geo/point.js';
import { isAreaShape, shapeParts } from '../../geo/shape.js';

export type SketchKind = 'point' | 'line' | 'area';

export interface Vertex {
  lat: number;
  lon: number;
  /** What follows the latitude in a GeoJSON position: the altitude, and anything after it. */
  rest?: number[];
  /** When a track passed here. */
  time?: number;
  /** The reading that it was taken from, until it is moved. */
  fix?: Pick<ValidFix, 'accuracy' | 'alt' | 'altAccuracy' | 'altDatum' | 'geoidHeight' | 'time' | 'emulated'>;
}

/** A line, or a ring without its closing vertex. The first ring of a part is its outline, and the others are holes. */
export interface Path {
  part: number;
  vertices: readonly Vertex[];
}

export interface Sketch {
  kind: SketchKind;
  paths: readonly Path[];
  isMulti?: boolean;
  hasTimes?: boolean;
}

/** Where a vertex is in a sketch, or where a new one is to go. */
export interface Place {
  path: number;
  index: number;
}

const FEWEST_VERTICES = { point: 1, line: 2, area: 3 };

export const newSketch = (kind: SketchKind, vertices: Vertex[] = []): Sketch => ({
  kind,
  paths: [{ part: 0, vertices }],
});

export const vertexAt = ({ paths }: Sketch, { path, index }: Place): Vertex | undefined => paths[path]?.vertices[index];

export const vertexCount = ({ paths }: Sketch): number => paths.reduce((sum, path) => sum + path.vertices.length, 0);

export const isComplete = ({ kind, paths }: Sketch): boolean =>
  paths.every(({ vertices }) => vertices.length >= FEWEST_VERTICES[kind]);

export const isClosed = ({ kind }: Sketch, { vertices }: Path): boolean => kind === 'area' && vertices.length > 2;

export const isSamePoint = (a: Point | undefined, b: Point | undefined): boolean =>
  a?.lat === b?.lat && a?.lon === b?.lon;

export function sketchOf(geometry: LandmarkGeometry): Sketch {
  const isArea = isAreaShape(geometry);
  const paths = shapeParts(geometry).flatMap((lines, part) =>
    lines.map((line): Path => {
      const vertices = line.map(([lon, lat, ...rest], index): Vertex => {
        const time = geometry.times?.[part]?.[index] ?? undefined;
        return { lat: lat!, lon: lon!, ...(rest.length > 0 && { rest }), ...(time !== undefined && { time }) };
      });
      if (isArea && isSamePoint(vertices[0], vertices.at(-1))) vertices.pop();
      return { part, vertices };
    }),
  );
  return {
    kind: isArea ? 'area' : 'line',
    paths,
    isMulti: geometry.type.startsWith('Multi'),
    hasTimes: !!geometry.times,
  };
}

const positionOf = ({ lat, lon, rest = [] }: Vertex): Position => [lon, lat, ...rest];

/** It is `undefined` for a point, and while there are too few vertices. */
export function geometryOf(sketch: Sketch): LandmarkGeometry | undefined {
  const { kind, paths, isMulti, hasTimes } = sketch;
  if (kind === 'point' || !isComplete(sketch)) return undefined;
  if (kind === 'line') {
    const lines = paths.map(({ vertices }) => vertices.map(positionOf));
    const times = hasTimes && { times: paths.map(({ vertices }) => vertices.map(({ time }) => time ?? null)) };
    return isMulti
      ? { type: 'MultiLineString', coordinates: lines, ...times }
      : { type: 'LineString', coordinates: lines[0]!, ...times };
  }
  const parts: Position[][][] = [];
  for (const { part, vertices } of paths) (parts[part] ??= []).push([...vertices, vertices[0]!].map(positionOf));
  return isMulti ? { type: 'MultiPolygon', coordinates: parts } : { type: 'Polygon', coordinates: parts[0]! };
}

function splice(sketch: Sketch, { path, index }: Place, removed: number, ...added: Vertex[]): Sketch {
  const vertices = [...sketch.paths[path]!.vertices];
  vertices.splice(index, removed, ...added);
  return { ...sketch, paths: sketch.paths.map((each, at) => (at === path ? { ...each, vertices } : each)) };
}

/** The vertex keeps its altitude and its time. */
export function moveVertex(sketch: Sketch, place: Place, to: Vertex): Sketch {
  const { fix: _, ...kept } = vertexAt(sketch, place)!;
  return splice(sketch, place, 1, { ...kept, ...to });
}

/** Between two vertices that have altitudes or times, the new one gets values between theirs. */
export function insertVertex(sketch: Sketch, place: Place, vertex: Vertex): Sketch {
  const path = sketch.paths[place.path]!;
  const { vertices } = path;
  const at = (index: number): Vertex | undefined =>
    isClosed(sketch, path) ? vertices.at(index % vertices.length) : vertices[index];
  const [before, after] = [at(place.index - 1), at(place.index)];
  const added = { ...vertex };
  if (before && after) {
    const [back, on] = [distance(before, vertex), distance(vertex, after)];
    const between = (from: number, to: number): number => from + (to - from) * (back / (back + on) || 0);
    const [from, to] = [before.rest, after.rest];
    if (from && from.length === to?.length) {
      added.rest = from.map((value, axis) => Number(between(value, to[axis]!).toFixed(2)));
    }
    if (before.time !== undefined && after.time !== undefined)
      added.time = Math.round(between(before.time, after.time));
  }
  return splice(sketch, place, 0, added);
}

/** One of several parts or rings keeps enough vertices to remain one. */
export const canRemoveVertex = ({ kind, paths }: Sketch, { path }: Place): boolean =>
  paths.length === 1 || paths[path]!.vertices.length > FEWEST_VERTICES[kind];

export const removeVertex = (sketch: Sketch, place: Place): Sketch => splice(sketch, place, 1);

export const endOf = ({ paths }: Sketch): Place => ({ path: paths.length - 1, index: paths.at(-1)!.vertices.length });

/** Where a point fits best: in the nearest edge, or beyond the end of a line if that is nearest. */
export function nearestPlace(sketch: Sketch, point: Point): Place {
  const scale = Math.cos(point.lat * RADIANS);
  const offset = ({ lat, lon }: Point): [number, number] => [
    (unwrapLon(lon, point.lon) - point.lon) * scale,
    lat - point.lat,
  ];
  let [best, least] = [endOf(sketch), Infinity];
  sketch.paths.forEach((path, pathIndex) => {
    const { vertices } = path;
    const closed = isClosed(sketch, path);
    for (let index = 1; index < vertices.length + Number(closed); index++) {
      const [[x1, y1], [x2, y2]] = [offset(vertices[index - 1]!), offset(vertices[index % vertices.length]!)];
      const [dx, dy] = [x2 - x1, y2 - y1];
      const along = -(x1 * dx + y1 * dy) / (dx * dx + dy * dy) || 0;
      const within = clamp(along, 0, 1);
      // Two edges are equally near to a point off their corner. It goes in the one that it lies more squarely beside.
      const overshoot = Math.abs(along - within) * Math.hypot(dx, dy);
      const away = Math.hypot(x1 + within * dx, y1 + within * dy) + overshoot / 1000;
      if (away >= least) continue;
      const isBefore = !closed && index === 1 && along < 0;
      const isBeyond = !closed && index === vertices.length - 1 && along > 1;
      [best, least] = [{ path: pathIndex, index: index - Number(isBefore) + Number(isBeyond) }, away];
    }
  });
  return best;
}
