import type { Geometry, Position } from 'geojson';
import { yieldToMain } from '../../core/abort.js';
import { distance } from '../../geo/geodesic.js';
import { clamp, wrapLon, type Point } from '../../geo/point.js';
import type { OverlayDocument } from '../document.js';
import type { Fix } from '../fix.js';
import { dropZeroVertices } from '../positions.js';
import type { Report } from '../report.js';
import { clearDummyTimes } from '../track-times.js';
import { assign } from '../values.js';

type Vertex = Partial<Fix> & Point;
export type Line = Vertex[];

/** What one file has to replay. */
export interface Journey {
  lines: Line[];
  /** The lines are tracks or routes, and not made for want of those from points or outlines. */
  isPath: boolean;
}

export function vertexAt([lon, lat, alt]: Position, time?: number | null): Vertex {
  return assign<Vertex>({ lat: clamp(lat!, -90, 90), lon: wrapLon(lon!) }, { alt, time: time ?? undefined });
}

function partsOf(geometry: Geometry, kind: 'LineString' | 'Polygon' | 'Point'): Position[][] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap((part) => partsOf(part, kind));
  if (!geometry.type.endsWith(kind)) return [];
  const parts = geometry.type === kind ? [geometry.coordinates] : geometry.coordinates;
  if (kind === 'Point') return [parts as Position[]];
  return kind === 'Polygon' ? (parts as Position[][][]).map((rings) => rings[0] ?? []) : (parts as Position[][]);
}

export const isTimed = (line: Line): boolean => line.some(({ time }) => time !== undefined);

/** Picks what to replay from a document: its tracks, or else its lines, timed points, polygon outlines or points. */
export function linesOf({ features }: OverlayDocument): Journey {
  const all = (kind: 'LineString' | 'Polygon' | 'Point'): Line[] =>
    features.flatMap(({ geometry, properties: { times, time } }) =>
      partsOf(geometry, kind).map((part, line) =>
        part.map((position, at) =>
          vertexAt(position, kind === 'LineString' ? times?.[line]?.[at] : kind === 'Point' ? time?.begin : null),
        ),
      ),
    );
  const [lines, points] = [all('LineString'), all('Point')];
  const stamped = points.filter(isTimed);
  const choices = [lines.filter(isTimed), lines, stamped.length > 1 ? stamped : [], all('Polygon'), points];
  return { lines: choices.find((choice) => choice.length) ?? [], isPath: lines.length > 0 };
}

/** Removes what a logger wrote before it had a fix or the date, and returns how many times it deleted. */
function dropDummies(line: Line, report: Report): number {
  if (line.some(({ lat, lon }) => lat === 0 && lon === 0))
    dropZeroVertices(
      line.map(({ lon, lat }) => [lon, lat]),
      report,
      undefined,
      line,
    );
  const times = line.map(({ time }) => time ?? null);
  const cleared = clearDummyTimes(times);
  for (let at = 0; cleared && times[at] === null; at++) delete line[at]!.time;
  return cleared;
}

/** Deletes the times that are out of order, and returns how many it deleted. */
function dropBackwardTimes(vertices: Line): number {
  const timed = vertices.filter(({ time }) => time !== undefined);
  let latest = -Infinity;
  let dropped = 0;
  timed.forEach((vertex, at) => {
    const [next, afterNext] = [timed[at + 1]?.time ?? Infinity, timed[at + 2]?.time ?? -Infinity];
    // One time far in the future must not make all the rest look wrong.
    const isSpike = next >= latest && vertex.time! > next && vertex.time! > afterNext && afterNext >= next;
    if (vertex.time! >= latest && !isSpike) return void (latest = vertex.time!);
    delete vertex.time;
    dropped++;
  });
  return dropped;
}

/** Interpolates missing times by distance, and extrapolates at `speed`. Returns how many times it set. */
async function fillTimes(vertices: Line, speed: number, signal?: AbortSignal): Promise<number> {
  let filled = 0;
  for (let first = 0; first < vertices.length; first++) {
    if (vertices[first]!.time !== undefined) continue;
    const from = Math.max(0, first - 1);
    const metres = [0];
    let to = from;
    while (to < vertices.length - 1 && (to < first || vertices[to]!.time === undefined)) {
      metres.push(metres.at(-1)! + distance(vertices[to]!, vertices[++to]!));
      if (to % 10_000 === 0) await yieldToMain(signal);
    }
    const [begin, end, length] = [vertices[from]!.time, vertices[to]!.time, metres.at(-1)!];
    const pace = begin !== undefined && end !== undefined ? (end - begin) / (length || 1) : 1000 / speed;
    const origin = begin ?? (end === undefined ? 0 : end - length * pace);
    for (let at = first; at <= to; at++) {
      if (vertices[at]!.time === undefined) filled++;
      vertices[at]!.time ??= Math.round(origin + metres[at - from]! * pace);
    }
    first = to;
  }
  return filled;
}

/** Joins lines into one journey in which time never goes back. */
export async function toFixes(
  given: Line[],
  speed: number,
  report: Report,
  signal?: AbortSignal,
): Promise<{ fixes: Fix[]; timed: boolean }> {
  const lines = given.filter((line) => line.length);
  const dummies = lines.reduce((sum, line) => sum + dropDummies(line, report), 0);
  const startOf = (line: Line): number => line.find(({ time }) => time !== undefined)!.time!;
  if (lines.every(isTimed)) lines.sort((a, b) => startOf(a) - startOf(b));
  const vertices = lines.flat();
  const known = vertices.find(({ time }) => time !== undefined)?.time;
  // Route planners stamp every point with the moment of saving.
  const timed = known !== undefined && (vertices.length === 1 || vertices.some(({ time = known }) => time !== known));
  if (!timed) for (const vertex of vertices) delete vertex.time;
  const dropped = dummies + dropBackwardTimes(vertices);
  const missing = (await fillTimes(vertices, speed, signal)) - dropped;
  const warn = (code: string, key: string, count: number): void => report.warn(code, key, { number: String(count) });
  if (dropped) warn('time-order', 'Points whose time is out of order were timed by distance: {number}.', dropped);
  if (timed && missing) warn('missing-time', 'Points with no time were timed by distance: {number}.', missing);
  return { fixes: vertices.map((vertex) => ({ valid: true, ...vertex }) as Fix), timed };
}
