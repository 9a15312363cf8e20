import type { Warning } from '../../core/errors.js';
import type { Point } from '../../geo/point.js';

/** `truck` and `transit` need Valhalla. */
export type TravelMode = 'car' | 'bicycle' | 'pedestrian' | 'truck' | 'transit';

export type RouteType = 'fastest' | 'shortest';

export type Avoidable = 'ferries' | 'motorways' | 'tolls' | 'tunnels' | 'unpaved' | 'stairs' | 'parks';

export interface RouteOptions {
  /** `car` by default. */
  mode?: TravelMode;
  /** `fastest` by default. */
  type?: RouteType;
  /** What cannot be avoided is used, and named in a warning. */
  avoid?: readonly Avoidable[];
  /** How many other routes to look for, up to 3. `true` means 2. None by default. */
  alternatives?: boolean | number;
  /** When the journey starts: milliseconds since 1970, a Date or ISO 8601 text. Now by default. */
  departure?: number | Date | string;
  /** The current direction of travel, so that the route does not start with a U-turn for little gain. */
  heading?: number;
  /** The language of street names, if the tiles have several. Local names are used by default. */
  language?: string;
  signal?: AbortSignal;
}

export type ManeuverType =
  | 'depart'
  | 'turn'
  | 'continue'
  | 'fork'
  | 'ramp'
  | 'merge'
  | 'roundabout'
  | 'ferry'
  | 'transit'
  | 'waypoint'
  | 'arrive';

export type TurnDirection =
  'straight' | 'slight-left' | 'left' | 'sharp-left' | 'slight-right' | 'right' | 'sharp-right' | 'u-turn';

/** Something to do at a point of a route, and the stretch from there to the next such point. */
export interface Maneuver extends Point {
  type: ManeuverType;
  direction?: TurnDirection;
  /** The street, ferry or transit line that it leads onto. */
  street?: string;
  /** Which exit of a roundabout to take, from 1. */
  exit?: number;
  /** For `depart`, the initial direction. */
  heading?: number;
  /** All of the above as a sentence. */
  instruction: string;
  /** The index of its point in the route's `line`. */
  index: number;
  metres: number;
  seconds: number;
}

export interface Route {
  metres: number;
  seconds: number;
  /** Milliseconds since 1970. */
  departure: number;
  arrival: number;
  line: Point[];
  maneuvers: Maneuver[];
  warnings: Warning[];
  /** Other ways through the same points, if the option `alternatives` asked for them. There may be none. */
  alternatives?: Route[];
}

/** Anything that finds routes. */
export interface Router {
  /** A route through two or more points, in order. */
  route(points: readonly Point[], options?: RouteOptions): Promise<Route>;
}
