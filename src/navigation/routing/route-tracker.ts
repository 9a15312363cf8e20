import { displacement } from '../../device/local-plane.js';
import { clamp, RADIANS, unwrapLon, wrapLon, type Point } from '../../geo/point.js';
import type { Maneuver, Route } from './route.js';

export interface Progress {
  /** The next manoeuvre, and the distance to it. */
  maneuver: Maneuver;
  metresToManeuver: number;
  /** The remaining distance and time of the whole route. */
  metres: number;
  seconds: number;
  /** The place on the route, which is after point `index` of its line. */
  point: Point;
  index: number;
  /** How many waypoints after the start have been reached. */
  reached: number;
  state: 'on-course' | 'off-course' | 'arrived';
}

const OFF_COURSE_METRES = 35;
/** The number of consecutive fixes off the route that count as a wrong turn. */
const OFF_COURSE_FIXES = 3;
const ARRIVAL_METRES = 15;
const METRES_PER_DEGREE = 111_200;

/** Metres and seconds from the start to each point of a route's line. */
function measure({ line, maneuvers }: Route): { metres: number[]; seconds: number[] } {
  const metres = [0];
  for (let index = 1; index < line.length; index++) {
    metres.push(metres[index - 1]! + displacement(line[index - 1]!, line[index]!).metres);
  }
  const seconds = [0];
  let elapsed = 0;
  maneuvers.forEach(({ index: from, seconds: duration }, at) => {
    const to = maneuvers[at + 1]?.index ?? line.length - 1;
    const length = metres[to]! - metres[from]!;
    for (let index = from + 1; index <= to; index++) {
      seconds[index] = elapsed + duration * (length ? (metres[index]! - metres[from]!) / length : 1);
    }
    elapsed += duration;
  });
  return { metres, seconds: Array.from(line, (_, index) => seconds[index] ?? 0) };
}

/** A route's line with the time at which each point is passed. */
export function timedLine(route: Route): (Point & { time: number })[] {
  const { seconds } = measure(route);
  return route.line.map((point, index) => ({ ...point, time: route.departure + Math.round(seconds[index]! * 1000) }));
}

/** Matches fixes to a route, and reports the progress along it. `NavigationSession` calls it. */
export class RouteTracker {
  readonly route: Route;
  readonly #metres: number[];
  readonly #seconds: number[];
  #at: { index: number; fraction: number; along: number; point: Point };
  #last?: Point;
  #offCourseCount = 0;

  constructor(route: Route) {
    this.route = route;
    ({ metres: this.#metres, seconds: this.#seconds } = measure(route));
    this.#at = { index: 0, fraction: 0, along: 0, point: route.line[0]! };
  }

  /** `startOffset` is how far from the line the traveller started, as when starting in a field. */
  update(fix: Point & { accuracy?: number }, startOffset = 0): Progress {
    const { line, maneuvers } = this.route;
    const moved = this.#last ? displacement(this.#last, fix).metres : 0;
    const lonScale = Math.cos(fix.lat * RADIANS);
    const flat = ({ lat, lon }: Point): [number, number] => [
      (unwrapLon(lon, fix.lon) - fix.lon) * lonScale * METRES_PER_DEGREE,
      (lat - fix.lat) * METRES_PER_DEGREE,
    ];
    const allowed = OFF_COURSE_METRES + (fix.accuracy ?? 0) + (this.#at.along < OFF_COURSE_METRES ? startOffset : 0);
    let best = Infinity;
    let found: { index: number; fraction: number; along: number } | undefined;
    for (let index = 0; index + 1 < line.length; index++) {
      const [[ax, ay], [bx, by]] = [flat(line[index]!), flat(line[index + 1]!)];
      const fraction = clamp(-(ax * (bx - ax) + ay * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
      const distance = Math.hypot(ax + (bx - ax) * fraction, ay + (by - ay) * fraction);
      const along = this.#metres[index]! + (this.#metres[index + 1]! - this.#metres[index]!) * fraction;
      // A route may pass a place twice. The better match is the one as far along as the traveller has moved.
      const mismatch = distance + Math.abs(along - this.#at.along - moved) / 5;
      if (distance <= allowed && mismatch < best) [best, found] = [mismatch, { index, fraction, along }];
    }
    this.#offCourseCount = found ? 0 : this.#offCourseCount + 1;
    if (found) {
      const [a, b] = [line[found.index]!, line[found.index + 1]!];
      const lon = wrapLon(a.lon + (unwrapLon(b.lon, a.lon) - a.lon) * found.fraction);
      this.#at = { ...found, point: { lat: a.lat + (b.lat - a.lat) * found.fraction, lon } };
      this.#last = fix;
    }

    const { index, fraction, along, point } = this.#at;
    const metres = this.#metres.at(-1)! - along;
    const passed = this.#seconds[index]! + ((this.#seconds[index + 1] ?? 0) - this.#seconds[index]!) * fraction;
    const ahead = (each: Maneuver): number => this.#metres[each.index]! - along;
    const maneuver = maneuvers.find((each) => each.type !== 'depart' && ahead(each) > 0) ?? maneuvers.at(-1)!;
    const hasArrived = metres <= ARRIVAL_METRES && (!!found || line.length < 2);
    return {
      maneuver,
      metresToManeuver: Math.max(0, ahead(maneuver)),
      metres,
      seconds: Math.max(0, this.route.seconds - passed),
      point,
      index,
      reached: maneuvers.filter((each) => each.type === 'waypoint' && ahead(each) <= ARRIVAL_METRES).length,
      state: hasArrived ? 'arrived' : this.#offCourseCount >= OFF_COURSE_FIXES ? 'off-course' : 'on-course',
    };
  }
}
