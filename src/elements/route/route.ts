import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import routeIcon from 'lucide/dist/esm/icons/route.mjs';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { t } from '../../core/text.js';
import type { Emulator } from '../../device/emulator/emulator.js';
import { timedLine } from '../../navigation/routing/progress.js';
import type { Avoidable, Maneuver, Route, RouteType, TravelMode } from '../../navigation/routing/route.js';
import type { RouteFormat } from '../../navigation/routing/write-route.js';
import { toList } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { saveFile } from '../shared/save-file.js';
import { emit, emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { panelStyles } from '../shared/panel.styles.js';
import { TileData } from '../shared/tile-data.js';
import { Journey } from './journey.js';
import { RouteOnMap } from './on-map.js';
import { renderBar, renderOptions, type Choices } from './options-view.js';
import { modesOf, type RouteProvider } from './providers.js';
import { renderRoute, renderTrip } from './route-view.js';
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
 * @fires {CustomEvent<{ route?: Route }>} cairn-route-change - There is a new route, or no longer one.
 * @fires {CustomEvent<{ waypoints: Waypoint[] }>} cairn-waypoints-change - A person changed the waypoints.
 * @fires {CustomEvent<Maneuver>} cairn-maneuver - While navigating, this is now the next thing to do.
 * @fires {CustomEvent<Maneuver>} cairn-arrive - The device has reached the destination.
 * @fires {CustomEvent<CairnError>} cairn-error - There is no route or no position, or an attribute is wrong.
 *
 * @csspart toggle - The button that opens it from a corner of the map.
 * @csspart modes - The choice of the way of travel.
 * @csspart waypoints - The list of waypoints.
 * @csspart waypoint - One of them.
 * @csspart options - The kind of route, what to avoid, and when to leave.
 * @csspart summary - The time, the distance and the arrival.
 * @csspart maneuvers - The list of instructions.
 * @csspart maneuver - One of them.
 * @csspart next - The next manoeuvre, while navigating.
 * @csspart emulated - The mark that the position is emulated.
 * @csspart notice - A message.
 */
export class CairnRoute extends LitElement {
  static override styles = [baseStyles, panelStyles, routeStyles];

  /** Where to go, in order. As an attribute, `lat,lon` pairs or `here`. A single one is reached from the present location. */
  @property() waypoints: readonly Waypoint[] | string = [];

  /** The way of travel. `truck` and `transit` need Valhalla. */
  @property() mode: 'car' | 'bicycle' | 'pedestrian' | 'truck' | 'transit' = 'car';

  /** What makes a route the best. */
  @property() type: 'fastest' | 'shortest' = 'fastest';

  /** Any of `ferries`, `motorways`, `tolls`, `tunnels`, `unpaved` and `stairs`. */
  @property() avoid: readonly Avoidable[] | string = [];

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

  /** Whether it is open, in a corner slot of a map. */
  @property({ type: Boolean, reflect: true }) open = false;

  /** Follows the device along the route, shows the next manoeuvre, and finds a new route when it strays. */
  @property({ type: Boolean, reflect: true }) navigating = false;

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
  @state() private problem?: string;

  readonly #link = new MapLink(this);
  readonly #tiles = new TileData(this, this.#link);
  readonly #journey: Journey = new Journey(this, {
    stops: () => this.#stops,
    options: () => ({ ...this.#choices, language: this.#link.context?.preferences.language ?? this.#pageLanguage }),
    provider: () => {
      const provider = this.provider || 'tiles';
      return { provider, url: this.url, archive: provider === 'tiles' ? this.#tiles.archive : undefined };
    },
    isNavigating: () => this.navigating,
    onSearch: (search) => this.#link.context?.trackLoading(search.then(() => this.updateComplete)),
    onRoute: (route) => {
      this.selected = this.problem = undefined;
      if (this.#fitsNext && !this.navigating) void this.updateComplete.then(() => this.#onMap.frame(route));
      this.#fitsNext = false;
    },
    onFix: (fix) => this.#onMap.follow(fix),
  });
  readonly #onMap = new RouteOnMap(this, this.#link, {
    onPick: (at) => this.#place(this.picking!, { lat: at.lat, lon: at.lon }),
    onMove: (stop, to) => this.#change(this.#stops.with(stop, { lat: to.lat, lon: to.lon })),
    onPress: () => (this.open = true),
    onRouteTo: (place) => this.#routeTo(place),
  });
  #fitsNext = false;
  #ownWaypoints?: Waypoint[];
  #driven?: Emulator;

  /** The present route. */
  get route(): Route | undefined {
    return this.#journey.route;
  }

  /** Sets the emulated device off along the route, and starts navigating. */
  async drive(): Promise<void> {
    const [route, { name }] = [this.#requireRoute(), this.#journey.location.device];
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

  get #choices(): Choices {
    const [mode, type]: [TravelMode, RouteType] = [this.mode || 'car', this.type || 'fastest'];
    return {
      mode,
      type,
      avoid: [...(toList(this.avoid) ?? [])] as Avoidable[],
      departure: toDeparture(this.departure),
    };
  }

  get #pageLanguage(): string | undefined {
    return this.closest<HTMLElement>('[lang]')?.lang;
  }

  get #title(): string {
    const stops = this.#stops;
    const place = nameOfStop(stops.at(-1)!, stops.length - 1, this.route) ?? '';
    // It goes into files and their names, where marks of direction would be strays.
    return t('Route to {place}', { place }).replace(/[\u2068\u2069]/g, '');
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
    if (changed.has('navigating')) this.#onMap.isFollowing = this.navigating;
    if (this.#driven && !this.navigating) {
      this.#attempt(this.#driven.pause());
      this.#driven = undefined;
    }
  }

  protected override updated(): void {
    const { route, trip, isSearching, location } = this.#journey;
    const mark = trip ? location.position : this.selected;
    this.#onMap.show({
      stops: this.#stops.map((stop, index) => (trip && index === 0 ? undefined : pointOf(stop))),
      line: route?.line,
      isStale: isSearching,
      isDotted: this.mode === 'pedestrian',
      passed: trip?.progress && { index: trip.progress.index, point: trip.progress.point },
      mark: mark && { lat: mark.lat, lon: mark.lon },
      isPicking: this.picking !== undefined,
      isLocked: !!trip,
    });
  }

  protected override render(): unknown {
    const { trip, location } = this.#journey;
    const view = trip ? 'trip' : this.#isInCorner && !this.open && !this.navigating ? 'button' : 'plan';
    const stop = (): void => {
      // From the destination to itself is no route to show.
      if (trip?.progress?.state === 'arrived' && this.#stops[0] === 'here') this.#change(['here', null]);
      this.#switchView({ navigating: false, open: true });
    };
    const recenter =
      this.#onMap.isFollowing || !this.#link.context ? undefined : () => this.#onMap.resume(location.position);
    const label = t('Directions');
    return html`
      <div class="frame ${view} ${this.picking === undefined ? '' : 'choosing'}" @keydown=${this.#onKeyDown}>
        ${
          trip
            ? renderTrip({ trip, notice: location.notice, isEmulated: location.device.emulated, recenter, stop })
            : view === 'plan'
              ? this.#renderPlan()
              : html`<button
                  class="icon-only toggle"
                  part="toggle"
                  aria-label=${label}
                  title=${label}
                  @click=${() => this.#switchView({ open: true })}
                >
                  ${icon(routeIcon)}
                </button>`
        }
      </div>
      <div class="visually-hidden" role="status">${announcementOf(this.#journey, this.picking !== undefined)}</div>
    `;
  }

  #renderPlan(): unknown {
    const { route, isSearching, location } = this.#journey;
    const choices = this.#choices;
    const choose = (change: Partial<Choices>): unknown => Object.assign(this, change);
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
        ${this.problem ? renderNotice({ kind: 'error', message: this.problem }, () => (this.problem = undefined)) : nothing}
        ${this.#renderOutcome()}
      </div>
    `;
  }

  #renderOutcome(): unknown {
    const { route, isSearching, location } = this.#journey;
    if (route) {
      return renderRoute({
        route,
        isStale: isSearching,
        departure: this.#choices.departure || undefined,
        selected: this.selected,
        select: (maneuver) => this.#onMap.lookAt((this.selected = maneuver)),
        start: () => {
          void location.ask();
          this.#switchView({ navigating: true });
        },
        drive: location.device.emulated
          ? () => this.#attempt(this.drive().then(() => this.#switchView({})))
          : undefined,
        save: (format) => this.#attempt(this.#save(format)),
      });
    }
    return renderWaiting(this.#journey, this.#stops.includes('here'));
  }

  /** The button that was pressed goes with its view, so the focus moves to the next one. */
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
    throw new CairnError(
      'no-route',
      'There is no route yet. Set the waypoints, and wait for the event cairn-route-change.',
    );
  }

  async #save(format: RouteFormat): Promise<void> {
    saveFile(await this.export(format), `${this.#title}.${format}`);
  }

  #attempt(work: Promise<unknown>): void {
    work.catch((thrown: unknown) => (this.problem = emitError(this, thrown).message));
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
