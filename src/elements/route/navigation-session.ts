import { toCairnError, type CairnError } from '../../core/errors.js';
import { displacement } from '../../device/local-plane.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Point } from '../../geo/point.js';
import { RouteTracker, type Progress } from '../../navigation/routing/route-tracker.js';
import type { Route } from '../../navigation/routing/route.js';

/** The distance between attempts to reroute, so that standing off the road causes no requests. */
const RETRY_METRES = 30;
/** Below this speed, in metres a second, the course is noise. */
const MIN_SPEED = 1;

export interface SessionCallbacks {
  findRoute(points: Point[], heading: number | undefined, signal: AbortSignal): Promise<Route>;
  onProgress(progress: Progress, before: Progress | undefined): void;
  onReroute(route: Route): void;
  onError(thrown: unknown): void;
}

/** Turn-by-turn navigation: tracks fixes along a route, and reroutes when they leave it. `RoutePlanner` owns it. */
export class NavigationSession {
  progress?: Progress;
  isRerouting = false;
  /** Why rerouting failed. */
  error?: CairnError;

  readonly #host: SessionCallbacks;
  readonly #signal: AbortSignal;
  #tracker: RouteTracker;
  /** The waypoints after the start of the present route. */
  #ahead: Point[];
  #startOffset: number;
  #triedAt?: Point;

  constructor(route: Route, [start, ...ahead]: Point[], host: SessionCallbacks, signal: AbortSignal) {
    this.#tracker = new RouteTracker(route);
    this.#startOffset = displacement(start!, route.line[0]!).metres;
    this.#ahead = ahead;
    this.#host = host;
    this.#signal = signal;
  }

  get route(): Route {
    return this.#tracker.route;
  }

  onFix(fix: ValidFix): void {
    const before = this.progress;
    if (before?.state === 'arrived') return;
    const progress = (this.progress = this.#tracker.update(fix, this.#startOffset));
    if (progress.state !== 'off-course') this.error = this.#triedAt = undefined;
    else if (!this.isRerouting && (!this.#triedAt || displacement(this.#triedAt, fix).metres > RETRY_METRES)) {
      void this.#reroute(fix, this.#ahead.slice(progress.reached));
    }
    this.#host.onProgress(progress, before);
  }

  async #reroute(fix: ValidFix, ahead: Point[]): Promise<void> {
    this.isRerouting = true;
    this.#triedAt = fix;
    try {
      const heading = fix.speed! > MIN_SPEED ? fix.course : undefined;
      const route = await this.#host.findRoute([fix, ...ahead], heading, this.#signal);
      if (this.#signal.aborted || this.progress?.state === 'arrived') return;
      this.#tracker = new RouteTracker(route);
      this.#startOffset = displacement(fix, route.line[0]!).metres;
      this.#ahead = ahead;
      this.#host.onReroute(route);
      this.onFix(fix);
    } catch (thrown) {
      if (this.#signal.aborted) return;
      this.error = toCairnError(thrown);
      this.#host.onError(thrown);
    } finally {
      this.isRerouting = false;
    }
  }
}
