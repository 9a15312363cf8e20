import { CairnError, invalidArgument } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { altAboveSea, type Fix } from '../../formats/fix.js';
import { isPoint, unwrapLon, wrapLon, type Point } from '../../geo/point.js';
import { displacement } from '../local-plane.js';
import type { Trace, TracePoint } from './record.js';

/** Walking speed, in metres a second. */
const DEFAULT_SPEED = 1.4;

function hashOf(text: string): string {
  let [low, high] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = (Math.imul(high, 31) + low) | 0;
  }
  return `${(high >>> 0).toString(36)}-${(low >>> 0).toString(36)}`;
}

/**
 * Makes a trace of fixes or bare points. Their times are kept unless `speed` is given. A step with no time, or one
 * that goes back in time, is taken at walking pace.
 */
export function buildTrace(fixes: readonly Partial<Fix>[], name: string, speed?: number): Trace {
  if (speed !== undefined && !(speed > 0 && speed < Infinity)) {
    throw invalidArgument('The speed must be more than 0 metres a second, not {speed}.', { speed: String(speed) });
  }
  const isTimed = speed === undefined && new Set(fixes.map(({ time }) => time).filter(Number.isFinite)).size > 1;
  const points: TracePoint[] = [];
  const outages: Trace['outages'] = [];
  let [elapsed, metres] = [0, 0];
  let before: (Partial<Fix> & Point) | undefined;
  let isLost = false;
  for (const fix of fixes) {
    if (fix.valid === false || !isPoint(fix)) {
      isLost = true;
      continue;
    }
    const here = fix as Partial<Fix> & Point;
    if (before) {
      const length = displacement(before, here).metres;
      const recorded = isTimed ? here.time! - before.time! : NaN;
      const ms = recorded >= 0 ? recorded : (length / (speed ?? DEFAULT_SPEED)) * 1000;
      if (isLost && recorded > 0) outages.push([elapsed, elapsed + ms]);
      elapsed += ms;
      metres += length;
    }
    points.push([elapsed, here.lat, wrapLon(here.lon), altAboveSea(here) ?? here.alt ?? null, here.accuracy ?? null]);
    [before, isLost] = [here, false];
  }
  if (!points.length)
    throw new CairnError(
      'empty-trace',
      msg('{file} has no position to replay. Use a track or a line.', { file: name }),
    );
  return { id: hashOf(JSON.stringify([points, outages])), name, duration: elapsed, metres, points, outages };
}

export interface Pose extends Point {
  /** Metres in a second of the trace's own time. */
  speed: number;
  /** The direction of travel or, at rest, the last direction of travel. */
  direction?: number;
  accuracy?: number;
  isLost?: boolean;
}

const pointOf = ([, lat, lon]: TracePoint): Point => ({ lat, lon });

export function poseOn({ points, outages }: Trace, elapsed: number): Pose {
  let [index, high] = [0, Math.max(0, points.length - 2)];
  while (index < high) {
    const middle = Math.ceil((index + high) / 2);
    if (points[middle]![0] <= elapsed) index = middle;
    else high = middle - 1;
  }
  const from = points[index]!;
  const to = points[index + 1] ?? from;
  const ms = to[0] - from[0];
  const fraction = ms ? Math.min(1, (elapsed - from[0]) / ms) : 1;
  const between = (a: number, b: number): number => (fraction === 1 ? b : a + (b - a) * fraction);
  const optional = (a: number | null, b: number | null): number | undefined =>
    a === null || b === null ? (a ?? b ?? undefined) : between(a, b);

  let moved = displacement(pointOf(from), pointOf(to));
  const speed = ms ? (moved.metres / ms) * 1000 : 0;
  for (let back = index; !moved.metres && back > 0; back--)
    moved = displacement(pointOf(points[back - 1]!), pointOf(from));
  return {
    lat: between(from[1], to[1]),
    lon: wrapLon(between(from[2], unwrapLon(to[2], from[2]))),
    alt: optional(from[3], to[3]),
    accuracy: optional(from[4], to[4]),
    speed,
    direction: moved.metres ? moved.course : undefined,
    isLost: outages.some(([start, end]) => elapsed > start && elapsed < end),
  };
}
