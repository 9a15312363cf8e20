import type { LitElement } from 'lit';
import { unlessAborted } from '../../core/abort.js';
import type { CairnError } from '../../core/errors.js';
import { step } from '../../device/plane.js';
import { isValidFix, type Fix } from '../../formats/fix.js';
import type { Point } from '../../geo/point.js';
import type { Progress } from '../../navigation/routing/progress.js';
import type { Route, RouteOptions, Router } from '../../navigation/routing/route.js';
import { WhileConnected } from '../shared/connection.js';
import { emit, emitError } from '../shared/events.js';
import { LocationLink } from '../shared/location-link.js';
import { routerFor, type ProviderSettings } from './providers.js';
import { assertStops, pointOf, type Waypoint } from './stops.js';
import { Trip, type TripHost } from './trip.js';

/** A route from the present location is found afresh after moving this far. */
const STALE_METRES = 100;

export interface JourneySettings {
  stops(): Waypoint[];
  options(): RouteOptions;
  provider(): ProviderSettings;
  isNavigating(): boolean;
  /** A route has been asked for. The promise settles with the search. */
  onSearch(search: Promise<void>): void;
  onRoute(route: Route): void;
  onFix(fix: Point): void;
}

/** Keeps a route in step with an element's settings and, while it navigates, with its device. */
export class Journey {
  /** It stays while the next is being found. */
  planned?: Route;
  isSearching = false;
  error?: CairnError;
  trip?: Trip;
  readonly location: LocationLink;

  readonly #host: LitElement;
  readonly #settings: JourneySettings;
  readonly #planning: WhileConnected;
  #router?: Router;
  #points: Point[] = [];
  #origin?: Point;

  constructor(host: LitElement, settings: JourneySettings) {
    this.#host = host;
    this.#settings = settings;
    this.location = new LocationLink(host, {
      options: () => (settings.isNavigating() || settings.stops().includes('here') ? {} : undefined),
      onFix: (fix) => this.#take(fix),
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
      (signal) => this.#travel(signal),
    );
  }

  get route(): Route | undefined {
    return this.trip?.route ?? this.planned;
  }

  retry(): void {
    this.#planning.restart();
  }

  async #plan(signal: AbortSignal): Promise<void> {
    const stops = this.#settings.stops();
    const { fix } = this.location;
    this.#origin = stops.includes('here') && fix && isValidFix(fix) ? fix : undefined;
    const points = stops.map((stop) => (stop === 'here' ? this.#origin : pointOf(stop)));
    const before = this.planned;
    let route: Route | undefined;
    this.error = undefined;
    try {
      assertStops(stops);
      this.isSearching = points.every(Boolean);
      if (this.isSearching) {
        route = await unlessAborted(
          this.#router!.route(points as Point[], { ...this.#settings.options(), signal }),
          signal,
        );
      }
    } catch (thrown) {
      if (signal.aborted) return;
      this.error = emitError(this.#host, thrown);
    }
    this.planned = route;
    this.#points = points as Point[];
    this.isSearching = false;
    this.#host.requestUpdate();
    if (route) this.#settings.onRoute(route);
    if (route !== before) emit(this.#host, 'cairn-route-change', { route });
  }

  #travel(signal: AbortSignal): void {
    const route = this.#settings.isNavigating() && this.planned;
    this.trip = route ? new Trip(route, this.#points, this.#tripHost, signal) : undefined;
  }

  #take(fix: Fix): void {
    if (!isValidFix(fix)) return;
    if (this.trip) {
      this.#settings.onFix(fix);
      this.trip.take(fix);
    } else if (this.#settings.stops().includes('here')) {
      // A slow search must be let finish, however fast the device moves.
      if (!this.#origin || (!this.isSearching && step(this.#origin, fix).metres > STALE_METRES)) this.retry();
    }
  }

  readonly #tripHost: TripHost = {
    findRoute: (points, heading, signal) =>
      this.#router!.route(points, { ...this.#settings.options(), departure: undefined, heading, signal }),
    onProgress: ({ state, maneuver }: Progress, before) => {
      this.#host.requestUpdate();
      if (state === 'arrived') emit(this.#host, 'cairn-arrive', maneuver);
      else if (maneuver !== before?.maneuver) emit(this.#host, 'cairn-maneuver', maneuver);
    },
    onReroute: (route) => emit(this.#host, 'cairn-route-change', { route }),
    onError: (thrown) => {
      emitError(this.#host, thrown);
      this.#host.requestUpdate();
    },
  };
}
