// Request validation, warnings and route assembly that all routers share, so that they answer alike.
import { CairnError, invalidArgument, type Warning } from '../../core/errors.js';
import { msg, type KeyedMessage, type Text } from '../../core/message.js';
import { displacement } from '../../device/local-plane.js';
import { assertPoint, wrapDegrees, wrapLon, type Point } from '../../geo/point.js';
import { assertOptions } from '../assert-options.js';
import { instructionOf } from './instructions.js';
import type { Avoidable, Maneuver, Route, RouteOptions, RouteType, TravelMode } from './route.js';

const MODES: readonly TravelMode[] = ['car', 'bicycle', 'pedestrian', 'truck', 'transit'];
export const AVOIDABLE_NAMES: Record<Avoidable, string> = {
  ferries: 'Ferries',
  motorways: 'Motorways',
  tolls: 'Tolls',
  tunnels: 'Tunnels',
  unpaved: 'Unpaved roads',
  stairs: 'Stairs',
  parks: 'Parks',
};
export const AVOIDABLE = Object.keys(AVOIDABLE_NAMES) as Avoidable[];
const TYPES: readonly RouteType[] = ['fastest', 'shortest'];
const ALTERNATIVES = [true, false, 0, 1, 2, 3];
const OPTIONS = ['mode', 'type', 'avoid', 'alternatives', 'departure', 'heading', 'language', 'signal'];

/** How far a waypoint may be from where the route passes it before that is worth a warning. */
const NEAR_METRES = 150;

export interface RouteRequest extends RouteOptions {
  points: Point[];
  mode: TravelMode;
  type: RouteType;
  avoid: Avoidable[];
  alternatives: number;
  departure: number;
  /** The names of the options that no router knows. */
  unknown: string[];
}

/** The part of a route between two waypoints. Its manoeuvres run from `depart` to `arrive`, and index its line. */
export interface Leg {
  line: Point[];
  maneuvers: Omit<Maneuver, 'instruction' | keyof Point>[];
}

function assertAmong(what: string, value: unknown, allowed: readonly unknown[]): void {
  if (allowed.includes(value)) return;
  const values = { what, value: String(value), choices: allowed.join(', ') };
  throw invalidArgument('{what} cannot be “{value}”. Use {choices}.', values);
}

export function checkRequest(points: readonly Point[], options: RouteOptions = {}): RouteRequest {
  assertOptions(options);
  const { mode = 'car', type = 'fastest', avoid = [], heading, signal } = options;
  signal?.throwIfAborted();
  if (!Array.isArray(points) || points.length < 2) throw invalidArgument('A route needs two or more points.');
  for (const point of points) assertPoint(point);
  assertAmong('The mode', mode, MODES);
  assertAmong('The type', type, TYPES);
  if (!Array.isArray(avoid)) throw invalidArgument('What to avoid must be an array, such as ["tolls"].');
  for (const each of avoid) assertAmong('What to avoid', each, AVOIDABLE);
  const alternatives = options.alternatives ?? 0;
  assertAmong('alternatives', alternatives, ALTERNATIVES);
  const given = options.departure ?? Date.now();
  const departure = typeof given === 'string' && /^\d{4}-\d\d/.test(given) ? Date.parse(given) : Number(given);
  if (!Number.isFinite(departure)) {
    throw invalidArgument('The departure must be a Date, ISO 8601 text or milliseconds since 1970.');
  }
  return {
    ...options,
    points: points.map(({ lat, lon }) => ({ lat, lon: wrapLon(lon) })),
    mode,
    type,
    avoid: [...new Set<Avoidable>(avoid)],
    alternatives: alternatives === true ? 2 : Number(alternatives),
    departure,
    unknown: Object.entries(options).flatMap(([name, value]) =>
      value == null || OPTIONS.includes(name) ? [] : [name],
    ),
    heading: Number.isFinite(heading) ? wrapDegrees(heading!) : undefined,
  };
}

/** A time as `YYYY-MM-DDThh:mm` in the device's time zone. */
export function toLocalTime(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export function waypointName(index: number, count: number): Text {
  return index === 0 ? 'The start' : index === count - 1 ? 'The destination' : msg('Stop {number}', { number: index });
}

export function notAvoided(what: Avoidable): Warning {
  const things = AVOIDABLE_NAMES[what];
  return { code: 'not-avoided', ...msg('{things} could not be avoided on this route.', { things }) };
}

const unsupportedOption = (message: KeyedMessage): Warning => ({ code: 'unsupported-option', ...message });

export function cannotAvoid(what: Avoidable, provider: string): Warning {
  const things = AVOIDABLE_NAMES[what];
  return unsupportedOption(msg('{things} may be on this route: {provider} cannot avoid them.', { things, provider }));
}

export function cannotFindShortest(provider: string): Warning {
  return unsupportedOption(msg('{provider} cannot find the shortest route, so this is its usual one.', { provider }));
}

export function cannotFindAlternatives(provider: string): Warning {
  return unsupportedOption(msg('{provider} cannot find alternatives to a route of this kind.', { provider }));
}

function unknownOption(name: string): Warning {
  const options = OPTIONS.join(', ');
  return unsupportedOption(msg('“{name}” is no option, and had no effect. Use {options}.', { name, options }));
}

export function unsupportedMode(mode: TravelMode, provider: string): CairnError {
  const key = '{provider} has no routes for the mode “{mode}”. Choose another mode or provider.';
  return new CairnError('unsupported-mode', msg(key, { provider, mode }));
}

/** The first of the routes. It lists the others if the request asked for alternatives. */
export function withAlternatives({ alternatives }: RouteRequest, [best, ...others]: Route[]): Route {
  return alternatives ? { ...best!, alternatives: others.slice(0, alternatives) } : best!;
}

/** Joins legs into a route. */
export function assemble({ points, departure, unknown }: RouteRequest, legs: Leg[], warnings: Warning[]): Route {
  const line: Point[] = [];
  const maneuvers: Maneuver[] = [];
  for (const leg of legs) {
    const offset = line.length;
    for (const point of leg.line) line.push(point);
    for (const each of leg.maneuvers) {
      const type = each.type === 'arrive' && leg !== legs.at(-1) ? 'waypoint' : each.type;
      const index = offset + Math.min(each.index, leg.line.length - 1);
      const known = Object.fromEntries(Object.entries(each).filter(([, value]) => value !== undefined)) as typeof each;
      const maneuver = { ...known, ...line[index]!, type, index };
      maneuvers.push({ ...maneuver, instruction: instructionOf(maneuver) });
    }
  }
  const gaps = points.flatMap((point, index): Warning[] => {
    const { metres } = displacement(point, legs[index]?.line[0] ?? line.at(-1)!);
    const values = { waypoint: waypointName(index, points.length), distance: { metres: Math.round(metres / 10) * 10 } };
    const message = msg('{waypoint} is {distance} from the nearest road that the route can use.', values);
    return metres > NEAR_METRES ? [{ code: 'far-from-road', ...message }] : [];
  });
  const total = (key: 'metres' | 'seconds'): number => maneuvers.reduce((sum, each) => sum + each[key], 0);
  const seconds = total('seconds');
  const arrival = departure + Math.round(seconds * 1000);
  const all = [...warnings, ...unknown.map(unknownOption), ...gaps];
  return { metres: total('metres'), seconds, departure, arrival, line, maneuvers, warnings: all };
}
