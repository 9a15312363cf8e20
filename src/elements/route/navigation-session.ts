import { childOf } from '../../core/abort.js';
import type { CairnError } from '../../core/errors.js';
import { displacement } from '../../device/local-plane.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Point } from '../../geo/point.js';
import { RouteTracker, type Progress } from '../../navigation/routing/route-tracker.js';
import type { Route } from '../../navigation/routing/route.js';
import { emit, emitError } from '../shared/events.js';
import { KeepAwake, type KeepAwakeHost } from '../shared/keep-awake.js';

/** The distance between attempts to reroute, so that standing off the road causes no requests. */
const RETRY_METRES = 30;
/** Below this speed, in metres a second, the course is noise. */
const MIN_SPEED = 1;

export type FindRoute = (points: Point[], heading: number | undefined) => Promise<Route>;

/** Turn-by-turn navigation: tracks fixes along a route, and reroutes when they leave it. `RoutePlanner` owns it. */
export class NavigationSession {
  progress?: Progress;
  isRerouting = false;
  /** Why rerouting failed. */
  error?: CairnError;
  readonly awake: KeepAwake;

  readonly #host: KeepAwakeHost;
  /** Aborts on arrival too. */
  readonly #underWay: AbortController;
  readonly #findRoute: FindRoute;
  readonly #signal: AbortSignal;
  #tracker: RouteTracker;
  /** The waypoints after the start of the current route. */
  #ahead: Point[];
  #startOffset: number;
  #triedAt?: Point;

  constructor(
    host: KeepAwakeHost,
    route: Route,
    [start, ...ahead]: Point[],
    findRoute: FindRoute,
    signal: AbortSignal,
  ) {
    this.#tracker = new RouteTracker(route);
    this.#startOffset = displacement(start!, route.line[0]!).metres;
    this.#ahead = ahead;
    this.#host = host;
    this.#findRoute = findRoute;
    this.#signal = signal;
    this.#underWay = childOf(signal);
    this.awake = new KeepAwake(host, this.#underWay.signal);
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
    if (progress.state === 'arrived') this.#underWay.abort();
    this.#host.requestUpdate();
    if (progress.state === 'arrived') emit(this.#host, 'cairn-arrive', progress.maneuver);
    else if (progress.maneuver !== before?.maneuver) emit(this.#host, 'cairn-maneuver', progress.maneuver);
  }

  async #reroute(fix: ValidFix, ahead: Point[]): Promise<void> {
    this.isRerouting = true;
    this.#triedAt = fix;
    try {
      const route = await this.#findRoute([fix, ...ahead], fix.speed! > MIN_SPEED ? fix.course : undefined);
      if (this.#signal.aborted || this.progress?.state === 'arrived') return;
      this.#tracker = new RouteTracker(route);
      this.#startOffset = displacement(fix, route.line[0]!).metres;
      this.#ahead = ahead;
      emit(this.#host, 'cairn-route-change', { route });
      this.onFix(fix);
    } catch (thrown) {
      if (this.#signal.aborted) return;
      this.error = emitError(this.#host, thrown);
      this.#host.requestUpdate();
    } finally {
      this.isRerouting = false;
    }
  }
}
