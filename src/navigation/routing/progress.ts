// Following a route: where on it a traveller is, and what comes next.
import { step } from '../../device/plane.js';
import { clamp, RADIANS, unwrapLon, wrapLon, type Point } from '../../geo/point.js';
import type { Maneuver, Route } from './route.js';

export interface Progress {
  /** The next thing to do, and the metres to it. */
  maneuver: Maneuver;
  metresToManeuver: number;
  /** What is left of the whole route. */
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
/** One stray fix is not a wrong turn. */
const OFF_COURSE_FIXES = 3;
const ARRIVAL_METRES = 15;
const METRES_PER_DEGREE = 111_200;

/** Metres and seconds from the start to each point of a route's line. */
function measure({ line, maneuvers }: Route): { metres: number[]; seconds: number[] } {
  const metres = [0];
  for (let index = 1; index < line.length; index++) {
    metres.push(metres[index - 1]! + step(line[index - 1]!, line[index]!).metres);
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

/** Follows one traveller along one route. */
export class RouteTracker {
  readonly route: Route;
  readonly #metres: number[];
  readonly #seconds: number[];
  #at: { index: number; share: number; along: number; point: Point };
  #last?: Point;
  #strays = 0;

  constructor(route: Route) {
    this.route = route;
    ({ metres: this.#metres, seconds: this.#seconds } = measure(route));
    this.#at = { index: 0, share: 0, along: 0, point: route.line[0]! };
  }

  /** `slack` is how far from the line the traveller is known to be already, as when starting from a field. */
  update(fix: Point & { accuracy?: number }, slack = 0): Progress {
    const { line, maneuvers } = this.route;
    const moved = this.#last ? step(this.#last, fix).metres : 0;
    const squeeze = Math.cos(fix.lat * RADIANS);
    const flat = ({ lat, lon }: Point): [number, number] => [
      (unwrapLon(lon, fix.lon) - fix.lon) * squeeze * METRES_PER_DEGREE,
      (lat - fix.lat) * METRES_PER_DEGREE,
    ];
    const allowed = OFF_COURSE_METRES + (fix.accuracy ?? 0) + (this.#at.along < OFF_COURSE_METRES ? slack : 0);
    let best = Infinity;
    let found: { index: number; share: number; along: number } | undefined;
    for (let index = 0; index + 1 < line.length; index++) {
      const [[ax, ay], [bx, by]] = [flat(line[index]!), flat(line[index + 1]!)];
      const share = clamp(-(ax * (bx - ax) + ay * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
      const away = Math.hypot(ax + (bx - ax) * share, ay + (by - ay) * share);
      const along = this.#metres[index]! + (this.#metres[index + 1]! - this.#metres[index]!) * share;
      // A route may pass the same place twice. The likelier pass is as far on as the traveller has moved.
      const misfit = away + Math.abs(along - this.#at.along - moved) / 5;
      if (away <= allowed && misfit < best) [best, found] = [misfit, { index, share, along }];
    }
    this.#strays = found ? 0 : this.#strays + 1;
    if (found) {
      const [a, b] = [line[found.index]!, line[found.index + 1]!];
      const lon = wrapLon(a.lon + (unwrapLon(b.lon, a.lon) - a.lon) * found.share);
      this.#at = { ...found, point: { lat: a.lat + (b.lat - a.lat) * found.share, lon } };
      this.#last = fix;
    }

    const { index, share, along, point } = this.#at;
    const metres = this.#metres.at(-1)! - along;
    const passed = this.#seconds[index]! + ((this.#seconds[index + 1] ?? 0) - this.#seconds[index]!) * share;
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
      state: hasArrived ? 'arrived' : this.#strays >= OFF_COURSE_FIXES ? 'off-course' : 'on-course',
    };
  }
}
