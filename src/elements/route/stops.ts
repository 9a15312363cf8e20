import { invalidArgument } from '../../core/errors.js';
import { isPoint, type Point } from '../../geo/point.js';
import { toPoints } from '../shared/attributes.js';

/** A place, `here` for the current location, or `null` for one that is yet to be chosen. */
export type Waypoint = (Point & { name?: string }) | 'here' | null;

/** The waypoints as a list of at least two. A single one is a destination, to be reached from the current location. */
export function toStops(value: readonly Waypoint[] | string | null | undefined): Waypoint[] {
  const words = (text: string): string[] => text.replace(/\s*,\s*/g, ',').match(/[^\s;]+/g) ?? [];
  const stops: Waypoint[] =
    typeof value === 'string'
      ? words(value).map((word) => (word.toLowerCase() === 'here' ? 'here' : toPoints(word)![0]!))
      : Array.from(value ?? [], (stop) => stop ?? null);
  if (stops.length > 1) return stops;
  return stops[0] && stops[0] !== 'here' ? ['here', stops[0]] : [stops[0] ?? null, null];
}

/** The position of a waypoint, if it has a valid one. */
export function pointOf(stop: Waypoint): Point | undefined {
  return stop && stop !== 'here' && isPoint(stop) ? { lat: stop.lat, lon: stop.lon } : undefined;
}

export function assertStops(stops: Waypoint[]): void {
  const wrong = stops.findIndex((stop) => stop && stop !== 'here' && !pointOf(stop));
  if (wrong < 0) return;
  throw invalidArgument(
    'Waypoint {number} is not a position. Write each as lat,lon or “here”, such as waypoints="here 51.128,71.43".',
    { number: String(wrong + 1) },
  );
}

/** Milliseconds since 1970, `undefined` for now, or NaN. */
export function toDeparture(value: number | Date | string | null | undefined): number | undefined {
  if (typeof value !== 'string') return value == null ? undefined : Number(value);
  if (!value.trim()) return undefined;
  return /^\d{9,}$/.test(value) ? Number(value) : /^\d{4}-\d\d-\d\d/.test(value) ? Date.parse(value) : NaN;
}
