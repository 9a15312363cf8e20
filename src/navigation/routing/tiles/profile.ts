import type { RouteRequest } from '../request.js';
import type { Avoidable } from '../route.js';
import * as road from './roads.js';
import { kindOf, type Kind } from './roads.js';

type TileMode = 'car' | 'bicycle' | 'pedestrian';

const everywhere = (speed: number): Partial<Record<Kind, number>> =>
  Object.fromEntries(road.KINDS.filter((kind) => kind !== 'motorway').map((kind) => [kind, speed]));

/** Kilometres an hour, with the usual waits. A kind that is left out is closed to the mode. */
const SPEEDS: Record<TileMode, Partial<Record<Kind, number>>> = {
  car: {
    motorway: 100,
    trunk: 75,
    primary: 55,
    secondary: 46,
    tertiary: 38,
    minor: 26,
    service: 14,
    track: 12,
    ferry: 15,
  },
  bicycle: { ...everywhere(16), cycleway: 18, service: 14, track: 11, path: 7, steps: 1.5, ferry: 15 },
  // A ferry counts as no faster than a walk, for the wait.
  pedestrian: { ...everywhere(5), steps: 2.5 },
};

/** Cost multipliers for roads that are unpleasant or slow for a mode. They apply to the fastest route only. */
const PENALTIES: Record<TileMode, Partial<Record<Kind, number>>> = {
  car: { service: 1.5, track: 2, ferry: 1.5 },
  bicycle: { trunk: 2, primary: 1.3, secondary: 1.15, steps: 2 },
  pedestrian: { trunk: 1.6, primary: 1.2, secondary: 1.15, tertiary: 1.1, minor: 1.05, service: 1.05, ferry: 1.5 },
};

/** Seconds lost at a right-angled turn. */
const TURN_SECONDS: Record<TileMode, number> = { car: 8, bicycle: 4, pedestrian: 2 };

/** Parks are missing, since they are areas that a road's code does not record. */
export const ROAD_IS: Record<Exclude<Avoidable, 'parks'>, (code: number) => boolean> = {
  ferries: (code) => kindOf(code) === 'ferry',
  motorways: (code) => kindOf(code) === 'motorway',
  stairs: (code) => kindOf(code) === 'steps',
  tolls: (code) => !!(code & road.TOLL),
  tunnels: (code) => !!(code & road.TUNNEL),
  unpaved: (code) => !!(code & road.UNPAVED),
};

// Roads to avoid are expensive rather than closed, since a waypoint may lie on one or beyond it.
const AVOID_FACTOR = 12;
const AVOID_ENTRY_METRES = 8000;

/**
 * The speeds and costs of roads for one request. Costs are in metres of the best road, so distance is a lower bound.
 */
export class Profile {
  readonly mode: TileMode;
  /** Whether one-way streets and roundabouts apply to this mode. */
  readonly isVehicle: boolean;
  /** The cost of a right-angled turn. */
  readonly turnCost: number;
  readonly turnSeconds: number;
  /** How much the heuristic of a long search may overestimate. Few cars keep their top speed for long. */
  readonly heuristicBoost: number;
  readonly #request: RouteRequest;
  readonly #topSpeed: number;
  readonly #rates = new Float32Array(road.CODES);
  readonly #entries = new Uint16Array(road.CODES);

  constructor(request: RouteRequest) {
    this.#request = request;
    this.mode = request.mode as TileMode;
    this.isVehicle = this.mode !== 'pedestrian';
    this.#topSpeed = Math.max(...Object.values(SPEEDS[this.mode])) / 3.6;
    this.heuristicBoost = this.mode === 'car' && request.type === 'fastest' ? 0.6 : 0.3;
    this.turnSeconds = TURN_SECONDS[this.mode];
    this.turnCost = request.type === 'fastest' ? this.turnSeconds * this.#topSpeed : 0;
  }

  /** Metres a second, or 0 where the way is closed. */
  speed(code: number): number {
    const { mode } = this;
    let speed = SPEEDS[mode][kindOf(code)] ?? 0;
    if (mode === 'pedestrian') return code & road.FOOT_NO ? 0 : speed / 3.6;
    if (code & road.AGAINST || (mode === 'bicycle' && code & road.BICYCLE_NO)) return 0;
    if (mode === 'bicycle' && code & road.BICYCLE_YES && kindOf(code) === 'path') speed = 15;
    if (mode === 'car' && code & road.RAMP) speed *= 0.65;
    if (code & road.UNPAVED) speed = Math.min(speed, mode === 'car' ? 25 : 11);
    return speed / 3.6;
  }

  isPrivate(code: number): boolean {
    const exception = { car: 0, bicycle: road.BICYCLE_YES, pedestrian: road.FOOT_YES }[this.mode];
    return !!(code & road.PRIVATE) && !(code & exception);
  }

  /** The cost of a metre, which is Infinity where the way is closed. */
  rate(code: number): number {
    return this.#rates[code] || this.#computeRate(code);
  }

  /** The cost of passing from one road to another. `rate` must have been called for both codes. */
  entry(before: number, code: number): number {
    return this.#entries[code]! > this.#entries[before]! ? this.#entries[code]! : 0;
  }

  #computeRate(code: number): number {
    const { type, avoid } = this.#request;
    const speed = this.speed(code);
    const pace = type === 'fastest' ? (this.#topSpeed / speed) * (PENALTIES[this.mode][kindOf(code)] ?? 1) : 1;
    const faults =
      avoid.filter((what) => what !== 'parks' && ROAD_IS[what](code)).length + Number(this.isPrivate(code));
    this.#entries[code] = faults * AVOID_ENTRY_METRES;
    this.#rates[code] = speed ? pace * (faults ? AVOID_FACTOR : 1) : Infinity;
    return this.#rates[code];
  }
}
