import { climbOf, type Height } from './climb.js';
import { distance } from './geodesic.js';
import type { Point } from './point.js';
import { shapeParts, type Shape } from './shape.js';

export interface TrackPoint extends Point {
  /** Metres from the start, without the gaps between lines. */
  along: number;
  time?: number;
}

export type ProfilePoint = TrackPoint & Height;

/** What cannot be known, for want of times or altitudes, is absent. */
export interface TrackFigures {
  distance: number;
  start?: number;
  /** Milliseconds from the first position to the last, with stops and gaps. */
  duration?: number;
  /** Milliseconds without stops and gaps. */
  movingTime?: number;
  climb?: number;
  descent?: number;
  /** For each line, its positions that have an altitude. */
  profile: ProfilePoint[][];
}

type TimedShape = Shape & { times?: (number | null)[][] };

/** Anything slower than 1 km/h is a stop. */
const MIN_SPEED = 1 / 3.6;
/** Speed is judged over this long, since the position of a device that lies still wanders from one fix to the next. */
const SPAN_MS = 20_000;
/** A time this far from the track's middle, or before 1970, is from a receiver that had not set its clock yet. */
const STRAY_MS = 366 * 86_400_000;

function pointsOf(shape: TimedShape): TrackPoint[][] {
  const known = (shape.times ?? []).flat().filter((time) => time !== null);
  const middle = known[known.length >> 1]!;
  let along = 0;
  return shapeParts(shape).map(([line], lineIndex) => {
    let before: Point | undefined;
    return line!.map(([lon, lat, alt], index) => {
      const point = { lat: lat!, lon: lon! };
      along += before ? distance(before, point) : 0;
      before = point;
      const time = shape.times?.[lineIndex]?.[index] ?? NaN;
      return {
        lat: lat!,
        lon: lon!,
        alt,
        along,
        time: time >= 0 && Math.abs(time - middle) < STRAY_MS ? time : undefined,
      };
    });
  });
}

function movingTimeOf(line: TrackPoint[]): number {
  const timed = line.filter(({ time }) => time !== undefined);
  let [total, from] = [0, timed[0]];
  timed.forEach((point, index) => {
    const span = point.time! - from!.time!;
    const nextStep = (timed[index + 1]?.time ?? Infinity) - point.time!;
    if (span < SPAN_MS && nextStep < SPAN_MS && nextStep >= 0) return;
    if (span > 0 && distance(from!, point) >= (MIN_SPEED * span) / 1000) total += span;
    from = point;
  });
  return total;
}

function measure(shape: TimedShape): TrackFigures {
  const lines = pointsOf(shape);
  const figures: TrackFigures = { distance: lines.at(-1)?.at(-1)?.along ?? 0, profile: [] };
  let [start, end] = [Infinity, -Infinity];
  for (const { time } of lines.flat()) {
    if (time !== undefined) [start, end] = [Math.min(start, time), Math.max(end, time)];
  }
  if (end >= start) figures.start = start;
  if (end > start) {
    figures.duration = end - start;
    figures.movingTime = lines.reduce((sum, line) => sum + movingTimeOf(line), 0);
  }
  const profile = lines
    .map((line) => line.filter((point): point is ProfilePoint => Number.isFinite(point.alt)))
    .filter(({ length }) => length > 1);
  // Programs that know no altitudes write 0 throughout.
  return profile.some((line) => line.some(({ alt }) => alt)) ? { ...figures, ...climbOf(profile), profile } : figures;
}

const measured = new WeakMap<TimedShape, TrackFigures>();

/** The figures of a line or lines. They are remembered for each object, which must therefore not be changed. */
export function trackFigures(shape: TimedShape): TrackFigures {
  if (!measured.has(shape)) measured.set(shape, measure(shape));
  return measured.get(shape)!;
}
