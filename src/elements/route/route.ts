import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import routeIcon from 'lucide/dist/esm/icons/route.mjs';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { plainText, t } from '../../core/text.js';
import type { Emulator } from '../../device/emulator/emulator.js';
import { timedLine } from '../../navigation/routing/route-tracker.js';
import type { Avoidable, Maneuver, Route } from '../../navigation/routing/route.js';
import type { RouteFormat } from '../../navigation/routing/write-route.js';
import { toList } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { emit, emitError } from '../shared/events.js';
import { iconButton } from '../shared/icon-button.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { renderPanel } from '../shared/panel.js';
import { panelStyles } from '../shared/panel.styles.js';
import { saveFile } from '../shared/save-file.js';
import { ArchiveLink } from '../shared/archive-link.js';
import { RouteMapView } from './map-view.js';
import type { NavigationSession } from './navigation-session.js';
import { renderBar, renderOptions, type RouteChoices } from './options-view.js';
import { modesOf, type RouteProvider } from './providers.js';
import { RoutePlanner } from './route-planner.js';
import { renderRoute, renderNavigation } from './route-view.js';
import { routeStyles } from './route.styles.js';
import { announcementOf, renderWaiting } from './status-view.js';
import { nameOfStop, renderStops } from './stops-view.js';
import { pointOf, toDeparture, toStops, type Waypoint } from './stops.js';

/**
 * Directions between waypoints, found on the map's own tiles with no network, or by an OSRM or Valhalla server. In a
 * corner slot of a map it is a button that opens over the map.
 *
 * @tag cairn-route
 * @summary Directions, and guidance along them.
 *
 * @fires {CustomEvent<{ route?: Route }>} cairn-route-change - There is a new route, another was chosen, or there is no longer one.
 * @fires {CustomEvent<{ waypoints: Waypoint[] }>} cairn-waypoints-change - The user changed the waypoints.
 * @fires {CustomEvent<Maneuver>} cairn-maneuver - While navigating, this is now the next thing to do.
 * @fires {CustomEvent<Maneuver>} cairn-arrive - The device has reached the destination.
 * @fires {CustomEvent<{ time: number; duration: number }>} cairn-gap - The page was hidden while it was navigating.
 * @fires {CustomEvent<CairnError>} cairn-error - There is no route or no position, or an attribute is wrong.
 *
 * @csspart panel - All of the content. Under a CSS reset, it also draws the frame.
 * @csspart toggle - The button that opens it from a corner of the map.
 * @csspart modes - The choice of the way of travel.
 * @csspart waypoints - The list of waypoints.
 * @csspart waypoint - One of them.
 * @csspart options - The kind of route, what to avoid, and when to leave.
 * @csspart alternatives - The choice among several routes.
 * @csspart alternative - One of them.
 * @csspart summary - The time, the distance and the arrival.
 * @csspart maneuvers - The list of instructions.
 * @csspart maneuver - One of them.
 * @csspart next - The next manoeuvre, while navigating.
 * @csspart emulated - The badge that marks an emulated position.
 * @csspart notice - A message.
 */
export class CairnRoute extends LitElement {
  static override styles = [baseStyles, panelStyles, routeStyles];

  /** The waypoints, in order: as an attribute, `lat,lon` pairs or `here`. With only one, the route starts here. */
  @property() waypoints: readonly Waypoint[] | string = [];

  /** The way of travel. `truck` and `transit` need Valhalla. */
  @property() mode: 'car' | 'bicycle' | 'pedestrian' | 'truck' | 'transit' = 'car';

  /** Whether to find the fastest or the shortest route. */
  @property() type: 'fastest' | 'shortest' = 'fastest';

  /** Any of `ferries`, `motorways`, `tolls`, `tunnels`, `unpaved`, `stairs` and `parks`. */
  @property() avoid: readonly Avoidable[] | string = [];

  /** Also finds up to two other routes, and lets the user choose among them. */
  @property({ type: Boolean }) alternatives = false;

  /** When to leave: a Date, milliseconds since 1970, or ISO 8601 text. Now by default. */
  @property() departure?: string | number | Date;

  /** `tiles`, `osrm` or `valhalla` or, as a property, any object with a router's `route` method. */
  @property() provider: RouteProvider = 'tiles';

  /** The address of the OSRM or Valhalla server. */
  @property() url?: string;

  /** A PMTiles archive to route on, if not the map's basemap. */
  @property() archive?: string | Blob;

  /** Moves the map to show the route whenever the page sets new waypoints. */
  @property({ type: Boolean }) fit = false;

  /** Whether the panel is open, when the element is in a corner slot of a map. */
  @property({ type: Boolean, reflect: true }) open = false;

  /** Follows the device along the route, shows the next manoeuvre, and reroutes when the device leaves the route. */
  @property({ type: Boolean, reflect: true }) navigating = false;

  /** Lets the screen turn off while navigating. */
  @property({ attribute: 'without-wake-lock', type: Boolean }) withoutWakeLock = false;

  /** The name of an emulated device. By default, that of an ancestor, or else the real hardware. */
  @property() device?: string;

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  /** @internal The waypoint that the next press on the map, or the next result of a search, sets. */
  @state() private picking?: number;
  /** @internal */
  @state() private selected?: Maneuver;
  /** @internal */
  @state() private showsOptions = false;
  /** @internal */
  @state() private error?: CairnError;

  readonly #link = new MapLink(this);
  readonly #tiles = new ArchiveLink(this, this.#link);
  readonly #planner: RoutePlanner = new RoutePlanner(this, {
    stops: () => this.#stops,
    options: () => ({
      ...this.#choices,
      ...(this.alternatives && { alternatives: 2 }),
      language: this.#link.context?.preferences.language ?? this.#pageLanguage,
    }),
    provider: () => {
      const provider = this.provider || 'tiles';
      return { provider, url: this.url, archive: provider === 'tiles' ? this.#tiles.archive : undefined };
    },
    isNavigating: () => this.navigating,
    onSearch: (search) => this.#link.context?.trackLoading(search.then(() => this.updateComplete)),
    onRoute: (route) => {
      this.selected = this.error = undefined;
      if (this.#fitsNext && !this.navigating) void this.updateComplete.then(() => this.#mapView.fit(route));
      this.#fitsNext = false;
    },
    onFix: (fix) => this.#mapView.follow(fix),
  });
  readonly #mapView = new RouteMapView(this, this.#link, {
    onPick: (at) => this.#place(this.picking!, { lat: at.lat, lon: at.lon }),
    onMove: (stop, to) => this.#change(this.#stops.with(stop, { lat: to.lat, lon: to.lon })),
    onChoose: (index) => this.chooseRoute(index),
    onPress: () => (this.open = true),
    onRouteTo: (place) => this.#routeTo(place),
  });
  #fitsNext = false;
  #ownWaypoints?: Waypoint[];
  #driven?: Emulator;

  /** The current route. */
  get route(): Route | undefined {
    return this.#planner.route;
  }

  /** The routes that there are to choose from: the best, and then its alternatives. */
  get routes(): readonly Route[] {
    return this.#planner.routes;
  }

  /** Makes one of `routes` the current route. */
  chooseRoute(index: number): void {
    const route = this.routes[index];
    if (!route) throw invalidArgument('There is no route with the index {index}.', { index: String(index) });
    this.selected = undefined;
    this.#planner.choose(route);
  }

  /** Moves the emulated device along the route, and starts navigating. */
  async drive(): Promise<void> {
    const [route, { name }] = [this.#requireRoute(), this.#planner.location.device];
    if (name === undefined) throw invalidArgument('Only an emulated device can be driven. Name one with device="…".');
    const { Emulator } = await import('../../device/emulator/emulator.js');
    const emulator = new Emulator(name);
    // On a loop, the device would be back at the start before a fix had shown it at the end.
    await emulator.set({ loop: false });
    await emulator.load(timedLine(route), { name: this.#title, play: true });
    this.#driven = emulator;
    this.navigating = true;
  }

  /** The route as a file. */
  async export(format: RouteFormat): Promise<Blob> {
    const [route, name] = [this.#requireRoute(), this.#title];
    const { writeRoute } = await import('../../navigation/routing/write-route.js');
    return writeRoute(route, format, { name });
  }

  get #stops(): Waypoint[] {
    return toStops(this.waypoints);
  }

  get #choices(): RouteChoices {
    const avoid = [...(toList(this.avoid) ?? [])] as Avoidable[];
    return { mode: this.mode || 'car', type: this.type || 'fastest', avoid, departure: toDeparture(this.departure) };
  }

  get #pageLanguage(): string | undefined {
    return this.closest<HTMLElement>('[lang]')?.lang;
  }

  get #title(): string {
    const stops = this.#stops;
    const place = nameOfStop(stops.at(-1)!, stops.length - 1, this.route) ?? '';
    return plainText('Route to {place}', { place });
  }

  get #isInCorner(): boolean {
    return /^(top|bottom)-(start|end)$/.test(this.slot);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('waypoints') && this.waypoints !== this.#ownWaypoints) {
      this.#fitsNext = this.fit;
      this.picking = undefined;
    }
    if (this.navigating || (this.#isInCorner && !this.open)) this.picking = undefined;
    if (changed.has('navigating')) this.#mapView.isFollowing = this.navigating;
    if (this.#driven && !this.navigating) {
      this.#reportErrors(this.#driven.pause());
      this.#driven = undefined;
    }
  }

  protected override updated(): void {
    const { route, session, isSearching, location } = this.#planner;
    const mark = session ? location.position : this.selected;
    this.#mapView.show({
      stops: this.#stops.map((stop, index) => (session && index === 0 ? undefined : pointOf(stop))),
      line: route?.line,
      choices: session || isSearching ? undefined : this.routes,
      isStale: isSearching,
      isDotted: this.mode === 'pedestrian',
      passed: session?.progress && { index: session.progress.index, point: session.progress.point },
      mark: mark && { lat: mark.lat, lon: mark.lon },
      isPicking: this.picking !== undefined,
      isLocked: !!session,
    });
  }

  protected override render(): unknown {
    return renderPanel(this.#renderView());
  }

  #renderView(): unknown {
    const { session } = this.#planner;
    const view = session ? 'trip' : this.#isInCorner && !this.open && !this.navigating ? 'button' : 'plan';
    return html`
      <div class="frame ${view} ${this.picking === undefined ? '' : 'choosing'}" @keydown=${this.#onKeyDown}>
        ${session ? this.#renderNavigation(session) : view === 'plan' ? this.#renderPlan() : this.#renderToggle()}
      </div>
      <div class="visually-hidden" role="status">${announcementOf(this.#planner, this.picking !== undefined)}</div>
    `;
  }

  #renderToggle(): unknown {
    const open = (): void => this.#switchView({ open: true });
    return iconButton(t('Directions'), routeIcon, open, { class: 'toggle', part: 'toggle' });
  }

  #renderNavigation(session: NavigationSession): unknown {
    const { notice, position, device } = this.#planner.location;
    const stop = (): void => {
      // After arriving, a route from “here” would lead from the destination to itself.
      if (session.progress?.state === 'arrived' && this.#stops[0] === 'here') this.#change(['here', null]);
      this.#switchView({ navigating: false, open: true });
    };
    const recenter =
      this.#mapView.isFollowing || !this.#link.context ? undefined : () => this.#mapView.resume(position);
    return renderNavigation({ session, notice, isEmulated: device.emulated, recenter, stop });
  }

  #renderPlan(): unknown {
    const { route, isSearching, location } = this.#planner;
    const choices = this.#choices;
    const choose = (change: Partial<RouteChoices>): unknown => Object.assign(this, change);
    const close = this.#isInCorner ? () => this.#switchView({ open: false, navigating: false }) : undefined;
    const toggle = (): unknown => (this.showsOptions = !this.showsOptions);
    return html`
      ${renderBar({ modes: modesOf(this.provider), choices, choose, showsOptions: this.showsOptions, toggle, close })}
      <div class="body">
        ${this.showsOptions ? renderOptions(choices, choose) : nothing}
        ${renderStops({
          stops: this.#stops,
          route: isSearching ? undefined : route,
          picking: this.picking,
          pick: (index) => (this.picking = index),
          change: (stops, picking) => this.#change(stops, picking),
          useHere: (index) => {
            void location.ask();
            this.#place(index, 'here');
          },
        })}
        ${this.error ? renderNotice({ kind: 'error', message: this.error }, () => (this.error = undefined)) : nothing}
        ${this.#renderOutcome()}
      </div>
    `;
  }

  #renderOutcome(): unknown {
    const { route, isSearching, location } = this.#planner;
    if (!route) return renderWaiting(this.#planner, this.#stops.includes('here'));
    return renderRoute({
      route,
      routes: this.routes,
      choose: (index) => this.chooseRoute(index),
      isStale: isSearching,
      departure: this.#choices.departure || undefined,
      selected: this.selected,
      select: (maneuver) => this.#mapView.lookAt((this.selected = maneuver)),
      start: () => {
        void location.ask();
        this.#switchView({ navigating: true });
      },
      drive: location.device.emulated
        ? () => this.#reportErrors(this.drive().then(() => this.#switchView({})))
        : undefined,
      save: (format) => this.#reportErrors(this.#save(format)),
    });
  }

  /** Changes the view. The pressed button disappears with the old view, so the focus moves to the new one. */
  #switchView(change: { open?: boolean; navigating?: boolean }): void {
    Object.assign(this, change);
    const focus = (): void =>
      this.renderRoot.querySelector<HTMLElement>('.toggle, .finish, .place')?.focus({ preventScroll: true });
    void this.updateComplete.then(focus);
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    if (this.picking !== undefined) this.picking = undefined;
    else if (this.#isInCorner && this.open && !this.navigating) this.#switchView({ open: false });
    else return;
    event.stopPropagation();
  };

  #change(stops: Waypoint[], picking?: number): void {
    this.waypoints = this.#ownWaypoints = stops;
    this.picking = picking;
    emit(this, 'cairn-waypoints-change', { waypoints: stops });
  }

  /** Sets one waypoint, and goes on to the next that is empty. */
  #place(index: number, stop: Waypoint): void {
    const stops = this.#stops.with(index, stop);
    this.#fitsNext ||= !this.route;
    this.#change(stops, stops.includes(null) ? stops.indexOf(null) : undefined);
  }

  #routeTo(place: Waypoint): void {
    const [start] = this.#stops;
    if (this.picking !== undefined) this.#place(this.picking, place);
    else this.#change([start ?? 'here', place]);
    this.open = this.#fitsNext = true;
  }

  #requireRoute(): Route {
    if (this.route) return this.route;
    const message = 'There is no route yet. Set the waypoints, and wait for the event cairn-route-change.';
    throw new CairnError('no-route', message);
  }

  async #save(format: RouteFormat): Promise<void> {
    saveFile(await this.export(format), `${this.#title}.${format}`);
  }

  #reportErrors(work: Promise<unknown>): void {
    work.catch((thrown: unknown) => (this.error = emitError(this, thrown)));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-route': CairnRoute;
  }
  interface HTMLElementEventMap {
    'cairn-route-change': CustomEvent<{ route?: Route }>;
    'cairn-waypoints-change': CustomEvent<{ waypoints: Waypoint[] }>;
    'cairn-maneuver': CustomEvent<Maneuver>;
    'cairn-arrive': CustomEvent<Maneuver>;
  }
}
