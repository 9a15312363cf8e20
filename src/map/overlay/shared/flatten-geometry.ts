// Converts a file's geometry to the points, lines and polygons that a flat map draws.
import type { Geometry, Position } from 'geojson';
import type { OverlayFeature, TimeSpan } from '../../../formats/document.js';
import { RADIANS, unwrapLon } from '../../../geo/point.js';

export interface GeometryParts {
  points: Position[];
  lines: Position[][];
  polygons: Position[][][];
}

export function splitGeometry(
  geometry: Geometry,
  parts: GeometryParts = { points: [], lines: [], polygons: [] },
): GeometryParts {
  if (geometry.type === 'Point') parts.points.push(geometry.coordinates);
  else if (geometry.type === 'LineString') parts.lines.push(geometry.coordinates);
  else if (geometry.type === 'Polygon') parts.polygons.push(geometry.coordinates);
  else if (geometry.type === 'MultiPoint') for (const each of geometry.coordinates) parts.points.push(each);
  else if (geometry.type === 'MultiLineString') for (const each of geometry.coordinates) parts.lines.push(each);
  else if (geometry.type === 'MultiPolygon') for (const each of geometry.coordinates) parts.polygons.push(each);
  else for (const each of geometry.geometries) splitGeometry(each, parts);
  return parts;
}

const hasSegmentOver = (line: Position[], degrees: number): boolean =>
  line.some((position, index) => index > 0 && Math.abs(position[0]! - line[index - 1]![0]!) > degrees);

/** Takes each segment the short way round the world, except a segment along a pole, which is meant as written. */
function unwrapped(line: Position[]): Position[] {
  if (!hasSegmentOver(line, 180)) return line;
  let lon = line[0]![0]!;
  return line.map(([given, ...rest], index) => {
    const before = line[index - 1] ?? line[0]!;
    const step = given! - before[0]!;
    const alongPole = Math.abs(rest[0]!) >= 89.9 && Math.abs(before[1]!) >= 89.9;
    lon += alongPole ? step : unwrapLon(step, 0);
    return [lon, ...rest];
  });
}

/** A box around the whole world has all its vertices on the antimeridian. */
const spansWorld = (line: Position[]): boolean => line.every(([lon]) => Math.abs(lon!) === 180);

function toVector([lon, lat]: Position): number[] {
  const across = Math.cos(lat! * RADIANS);
  return [across * Math.cos(lon! * RADIANS), across * Math.sin(lon! * RADIANS), Math.sin(lat! * RADIANS)];
}

/** The altitude part of the way along a segment, or nothing if neither end is off the ground. */
function altitudeBetween([, , from = 0]: Position, [, , to = 0]: Position, fraction: number): number[] {
  return from || to ? [from + fraction * (to - from)] : [];
}

const STEP_DEGREES = 0.5;

function alongGreatCircles(line: Position[]): Position[] {
  if (!hasSegmentOver(line, STEP_DEGREES)) return line;
  return line.flatMap((to, index) => {
    if (!index) return [to];
    const [a, b] = [toVector(line[index - 1]!), toVector(to)];
    const angle = Math.acos(Math.min(1, a[0]! * b[0]! + a[1]! * b[1]! + a[2]! * b[2]!));
    const steps = Math.min(line.length > 10_000 ? 4 : 128, Math.ceil(angle / RADIANS / STEP_DEGREES));
    if (!(steps > 1) || Math.sin(angle) < 1e-6) return [to];
    return Array.from({ length: steps }, (_, step) => {
      if (step === steps - 1) return to;
      const turned = (angle * (step + 1)) / steps;
      const [x, y, z] = a.map((start, axis) => start * Math.sin(angle - turned) + b[axis]! * Math.sin(turned));
      const alt = altitudeBetween(line[index - 1]!, to, (step + 1) / steps);
      return [Math.atan2(y!, x!) / RADIANS, Math.atan2(z!, Math.hypot(x!, y!)) / RADIANS, ...alt];
    });
  });
}

function flattenPolygon(rings: Position[][]): Position[][] {
  if (!rings[0]?.length || spansWorld(rings[0])) return rings;
  const [outer, ...holes] = rings.map(unwrapped) as [Position[], ...Position[][]];
  const [first, last] = [outer[0]!, outer.at(-1)!];
  if (Math.abs(last[0]! - first[0]!) > 180) {
    const pole = outer.reduce((sum, position) => sum + position[1]!, 0) >= 0 ? 90 : -90;
    return [[...outer, [last[0]!, pole], [first[0]!, pole], first], ...holes];
  }
  if (outer === rings[0]) return [outer, ...holes];
  const middle = outer.reduce((sum, position) => sum + position[0]!, 0) / outer.length;
  return [outer, ...holes.map((hole) => hole.map(([lon, ...rest]) => [unwrapLon(lon!, middle), ...rest]))];
}

/** The part of a track that lies in a time window, with its ends interpolated. */
function clipToTime(
  line: Position[],
  times: (number | null)[],
  { begin = -Infinity, end = Infinity }: TimeSpan,
): Position[] {
  if (!times.length) return line;
  const clipped: Position[] = [];
  let before = -1;
  line.forEach((to, index) => {
    const time = times[index] ?? undefined;
    if (time === undefined) return;
    const [from, since] = [line[before], times[before]!];
    for (const edge of [begin, end]) {
      if (!from || edge <= since || edge >= time) continue;
      const fraction = (edge - since) / (time - since);
      const lon = from[0]! + fraction * (unwrapLon(to[0]!, from[0]!) - from[0]!);
      clipped.push([lon, from[1]! + fraction * (to[1]! - from[1]!), ...altitudeBetween(from, to, fraction)]);
    }
    if (time >= begin && time <= end) clipped.push(to);
    before = index;
  });
  return clipped;
}

export interface FlattenOptions {
  /** Segments longer than 180° are meant as written, as in GeoJSON. */
  planar: boolean;
  timeWindow?: TimeSpan;
  /** Puts an icon at the end of a track even when there is no time window. */
  trackIcon?: boolean;
}

export function flattenGeometry(
  { geometry, properties }: OverlayFeature,
  { planar, timeWindow, trackIcon }: FlattenOptions,
): GeometryParts {
  const parts = splitGeometry(geometry);
  const { times, tessellate } = properties;
  if (times && timeWindow)
    parts.lines = parts.lines.map((line, index) => clipToTime(line, times[index] ?? [], timeWindow));
  const trackEnd = times && (timeWindow || trackIcon) && parts.lines.findLast((line) => line.length)?.at(-1);
  if (trackEnd) parts.points.push(trackEnd);
  // A ring with too few vertices is drawn as a line, and a line with one vertex as a point, so that neither is lost.
  for (const [ring = []] of parts.polygons) if (ring.length < 4) parts.lines.push(ring);
  parts.polygons = parts.polygons.filter(([ring = []]) => ring.length >= 4);
  if (!trackEnd && !(times && timeWindow))
    for (const line of parts.lines) if (line.length === 1) parts.points.push(line[0]!);
  parts.lines = parts.lines.filter((line) => line.length > 1);
  if (planar) return parts;
  parts.lines = parts.lines.map((line) =>
    spansWorld(line) ? line : unwrapped(tessellate ? alongGreatCircles(line) : line),
  );
  parts.polygons = parts.polygons.map(flattenPolygon);
  return parts;
}

/** The greatest height of an extruded line or ring in metres, or 0. */
export function extrusionHeight({ extrude, altitudeMode }: OverlayFeature['properties'], line: Position[]): number {
  if (!extrude || !altitudeMode || altitudeMode === 'clampToSeaFloor') return 0;
  return line.reduce((top, position) => Math.max(top, position[2] ?? 0), 0);
}
