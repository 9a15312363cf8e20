import type { LitElement } from 'lit';
import { unlessAborted } from '../../core/abort.js';
import type { CairnError } from '../../core/errors.js';
import { displacement } from '../../device/local-plane.js';
import { isValidFix, type Fix } from '../../formats/fix.js';
import type { Point } from '../../geo/point.js';
import type { Route, RouteOptions, Router } from '../../navigation/routing/route.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { LocationLink } from '../shared/location-link.js';
import { NavigationSession, type FindRoute } from './navigation-session.js';
import { routerFor, type ProviderSettings } from './providers.js';
import { assertStops, pointOf, type Waypoint } from './stops.js';

/** A route from the current location is recalculated after moving this far. */
const STALE_METRES = 100;

interface PlannerSettings {
  stops(): Waypoint[];
  options(): RouteOptions;
  provider(): ProviderSettings;
  isNavigating(): boolean;
  /** A route has been asked for. The promise settles with the search. */
  onSearch(search: Promise<void>): void;
  onRoute(route: Route): void;
  onFix(fix: Point): void;
}

/** Finds the route of a `<cairn-route>` whenever its settings change, and runs a session while it navigates. */
export class RoutePlanner {
  /** The last route that was found, followed by its alternatives. They are kept while the next are being found. */
  routes: Route[] = [];
  /** The one of them that is chosen. */
  planned?: Route;
  isSearching = false;
  error?: CairnError;
  session?: NavigationSession;
  readonly location: LocationLink;

  readonly #host: LitElement;
  readonly #settings: PlannerSettings;
  readonly #planning: WhileConnected;
  #router?: Router;
  #points: Point[] = [];
  #origin?: Point;

  constructor(host: LitElement, settings: PlannerSettings) {
    this.#host = host;
    this.#settings = settings;
    this.location = new LocationLink(host, {
      options: () => (settings.isNavigating() || settings.stops().includes('here') ? {} : undefined),
      onFix: (fix) => this.#onFix(fix),
    });
    new WhileConnected(
      host,
      () => Object.values(settings.provider()),
      (signal) => (this.#router = routerFor(settings.provider(), signal)),
    );
    const places = (): unknown[] => settings.stops().map((stop) => pointOf(stop) ?? (stop && String(stop)));
    this.#planning = new WhileConnected(
      host,
      () => [this.#router, JSON.stringify([places(), settings.options()]), settings.options().departure],
      (signal) => settings.onSearch(this.#plan(signal)),
    );
    new WhileConnected(
      host,
      () => [settings.isNavigating() && this.planned],
      (signal) => this.#startSession(signal),
    );
  }

  get route(): Route | undefined {
    return this.session?.route ?? this.planned;
  }

  choose(route: Route): void {
    if (route === this.planned) return;
    this.planned = route;
    this.#host.requestUpdate();
    emit(this.#host, 'cairn-route-change', { route });
  }

  retry(): void {
    this.#planning.restart();
  }

  async #plan(signal: AbortSignal): Promise<void> {
    const stops = this.#settings.stops();
    const { fix } = this.location;
    this.#origin = stops.includes('here') && isValidFix(fix) ? fix : undefined;
    const points = stops.map((stop) => (stop === 'here' ? this.#origin : pointOf(stop)));
    const before = this.planned;
    let route: Route | undefined;
    this.error = undefined;
    try {
      assertStops(stops);
      this.isSearching = points.every(Boolean);
      const options = { ...this.#settings.options(), signal };
      if (this.isSearching) route = await unlessAborted(this.#router!.route(points as Point[], options), signal);
    } catch (thrown) {
      if (signal.aborted) return;
      this.error = emitError(this.#host, thrown);
    }
    this.routes = route ? [route, ...(route.alternatives ?? [])] : [];
    this.planned = route;
    this.#points = points as Point[];
    this.isSearching = false;
    this.#host.requestUpdate();
    if (route) this.#settings.onRoute(route);
    if (route !== before) emit(this.#host, 'cairn-route-change', { route });
  }

  #startSession(signal: AbortSignal): void {
    const route = this.#settings.isNavigating() && this.planned;
    const findRoute: FindRoute = (points, heading) =>
      this.#router!.route(points, {
        ...this.#settings.options(),
        alternatives: undefined,
        departure: undefined,
        heading,
        signal,
      });
    this.session = route ? new NavigationSession(this.#host, route, this.#points, findRoute, signal) : undefined;
  }

  #onFix(fix: Fix): void {
    if (!isValidFix(fix)) return;
    if (this.session) {
      this.#settings.onFix(fix);
      this.session.onFix(fix);
    } else if (this.#settings.stops().includes('here')) {
      // A running search is never restarted, or a fast device might never get a route.
      if (!this.#origin || (!this.isSearching && displacement(this.#origin, fix).metres > STALE_METRES)) this.retry();
    }
  }
}
