import { step } from '../../device/plane.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Point } from '../../geo/point.js';
import { RouteTracker, type Progress } from '../../navigation/routing/progress.js';
import type { Route } from '../../navigation/routing/route.js';

/** How far to go between one try at a new route and the next, so that standing off the road costs nothing. */
const RETRY_METRES = 30;
/** A course means little below this many metres a second. */
const MOVING = 1;

export interface TripHost {
  findRoute(points: Point[], heading: number | undefined, signal: AbortSignal): Promise<Route>;
  onProgress(progress: Progress, before: Progress | undefined): void;
  onReroute(route: Route): void;
  onError(thrown: unknown): void;
}

/** A journey under way: follows the fixes along a route, and finds a new one when they leave it. */
export class Trip {
  progress?: Progress;
  isRerouting = false;
  /** Why there is no new route. */
  problem?: string;

  readonly #host: TripHost;
  readonly #signal: AbortSignal;
  #tracker: RouteTracker;
  /** The waypoints after the start of the present route. */
  #ahead: Point[];
  #slack: number;
  #triedAt?: Point;

  constructor(route: Route, [start, ...ahead]: Point[], host: TripHost, signal: AbortSignal) {
    this.#tracker = new RouteTracker(route);
    this.#slack = step(start!, route.line[0]!).metres;
    this.#ahead = ahead;
    this.#host = host;
    this.#signal = signal;
  }

  get route(): Route {
    return this.#tracker.route;
  }

  take(fix: ValidFix): void {
    const before = this.progress;
    if (before?.state === 'arrived') return;
    const progress = (this.progress = this.#tracker.update(fix, this.#slack));
    if (progress.state !== 'off-course') this.problem = this.#triedAt = undefined;
    else if (!this.isRerouting && (!this.#triedAt || step(this.#triedAt, fix).metres > RETRY_METRES)) {
      void this.#reroute(fix, this.#ahead.slice(progress.reached));
    }
    this.#host.onProgress(progress, before);
  }

  async #reroute(fix: ValidFix, ahead: Point[]): Promise<void> {
    this.isRerouting = true;
    this.#triedAt = fix;
    try {
      const route = await this.#host.findRoute(
        [fix, ...ahead],
        fix.speed! > MOVING ? fix.course : undefined,
        this.#signal,
      );
      if (this.#signal.aborted || this.progress?.state === 'arrived') return;
      this.#tracker = new RouteTracker(route);
      this.#slack = step(fix, route.line[0]!).metres;
      this.#ahead = ahead;
      this.#host.onReroute(route);
      this.take(fix);
    } catch (thrown) {
      if (this.#signal.aborted) return;
      this.problem = (thrown as Error).message;
      this.#host.onError(thrown);
    } finally {
      this.isRerouting = false;
    }
  }
}
