import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import radar from 'lucide/dist/esm/icons/radar.mjs';
import { invalidArgument, type CairnError } from '../../core/errors.js';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import { Proximity } from '../../device/proximity.js';
import type { Fix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { distance } from '../../geo/geodesic.js';
import { isPoint } from '../../geo/point.js';
import { GeofenceLayer } from '../../map/location/geofence-layer.js';
import { numberAttribute, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { renderEmulated } from '../shared/emulated.js';
import { emit, emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { LocationLink } from '../shared/location-link.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { readoutStyles } from '../shared/readout.styles.js';
import { formatDistance } from '../shared/units.js';
import { styles } from './geofence.styles.js';
import { watchLandmarkFences, type NamedFence } from './landmark-fences.js';

export interface GeofenceCrossing {
  fix: Fix;
  /** Metres from the centre. */
  distance: number;
  /** Whose fence it is, with `category` or `store`. */
  landmark?: Landmark;
}

/**
 * Tells when a device enters and leaves a circle, or the circle around any landmark of a category. Inside a map it
 * draws the circles; elsewhere it shows whether the device is inside. Add `hidden` for the events alone.
 *
 * @tag cairn-geofence
 * @summary A proximity listener.
 *
 * @fires {CustomEvent<GeofenceCrossing>} cairn-enter - The device is inside, be it from the first fix.
 * @fires {CustomEvent<GeofenceCrossing>} cairn-leave - The device is clearly outside again.
 * @fires {CustomEvent<{ state: ProviderState }>} cairn-provider-state - Watching became possible or impossible.
 * @fires {CustomEvent<CairnError>} cairn-error - There is no position, or an attribute is wrong.
 *
 * @csspart panel - The card.
 * @csspart state - Inside or outside.
 * @csspart emulated - The mark of an emulated position.
 * @csspart notice - A message.
 */
export class CairnGeofence extends LitElement {
  static override styles = [baseStyles, readoutStyles, styles];

  /** The centre, in degrees north. */
  @property({ converter: numberAttribute }) lat?: number;

  /** The centre, in degrees east. */
  @property({ converter: numberAttribute }) lon?: number;

  /** Metres, 100 by default. A landmark that has a radius of its own uses that. */
  @property({ converter: numberAttribute }) radius?: number;

  /** Puts a fence around each landmark of this category, in place of `lat` and `lon`. Empty means all of them. */
  @property() category?: string;

  /** The landmark store, if not the default one. */
  @property() store?: string;

  /** Each fence is entered, and left, no more than once. */
  @property({ type: Boolean }) once = false;

  /** What the place is called. */
  @property() label?: string;

  /** Milliseconds between looks, 1000 by default. */
  @property({ converter: numberAttribute }) interval?: number;

  /** The name of an emulated device. With none here or on an ancestor, the real hardware. */
  @property() device?: string;

  /** The id of a map to draw on. */
  @property() for?: string;

  readonly #map = new MapLink(this);
  readonly #link: LocationLink = new LocationLink(this, {
    options: () => ({ interval: toOptionalNumber(this.interval) }),
    onFix: () => this.#check(),
    onState: (state) => emit(this, 'cairn-provider-state', { state }),
  });
  #proximity = new Proximity<NamedFence>();
  #layer?: GeofenceLayer;
  #error?: CairnError;
  #told?: string;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.device],
      () => (this.#proximity = new Proximity(this.#proximity.fences)),
    );
    new WhileConnected(
      this,
      () => [this.lat, this.lon, this.radius, this.category, this.store],
      (signal) => this.#raise(signal),
    );
    new WhileConnected(
      this,
      () => [this.#map.context],
      (signal) => {
        const { context } = this.#map;
        this.#layer = context && new GeofenceLayer(context, signal);
        this.#told = undefined;
        signal.addEventListener('abort', () => context?.notify(this, undefined));
      },
    );
  }

  /** Whether the device is inside any of the fences. */
  get inside(): boolean {
    return this.#proximity.inside.length > 0;
  }

  /** Asks for permission if need be. Call it from a tap. */
  start(): Promise<void> {
    return this.#link.ask();
  }

  protected override render(): unknown {
    if (this.#isLayer)
      return html`<span class="visually-hidden" role="status">${this.inside ? this.#state : ''}</span>`;
    const notice = this.#problem ?? this.#link.notice;
    const state = html`<div class="state ${this.inside ? 'inside' : ''}" part="state">
      <span><span role="status">${this.#state}</span>${this.#remaining}</span>
    </div>`;
    return html`
      <div class="panel" part="panel">
        <header role="none">
          ${icon(radar)}<span class="title">${this.label || this.category || t('Geofence')}</span>
          ${renderEmulated(this.#link.device.emulated)}
        </header>
        <footer role="none">${notice ? renderNotice(notice) : state}</footer>
      </div>
    `;
  }

  protected override updated(): void {
    this.#layer?.show(this.#proximity.fences, this.#proximity.inside);
    const problem = this.#isLayer ? this.#problem : undefined;
    if ((problem && toMessage(problem.message).message) !== this.#told) this.#map.context?.notify(this, problem);
    this.#told = problem && toMessage(problem.message).message;
  }

  get #isLayer(): boolean {
    return !this.for && !this.closest('cairn-map > [slot]') && !!(this.#map.context ?? this.closest('cairn-map'));
  }

  get #usesLandmarks(): boolean {
    return this.category != null || this.store != null;
  }

  get #problem(): Notice | undefined {
    return this.#error && { kind: 'error', message: this.#error.message };
  }

  get #state(): string {
    const { inside, fences } = this.#proximity;
    const names = inside.slice(0, 3).map(({ landmark }) => (landmark ? landmark.name : this.label));
    const name = names.filter(Boolean).join(', ');
    if (inside.length) return name ? t('At {name}', { name }) : t('Inside');
    if (!this.#usesLandmarks) return t('Outside');
    return plural(fences.length, 'Watching {count} landmark', 'Watching {count} landmarks');
  }

  get #remaining(): unknown {
    const [fence] = this.#proximity.fences;
    const { position } = this.#link;
    if (this.inside || this.#usesLandmarks || !fence || !position) return nothing;
    const metres = formatDistance(Math.max(0, distance(fence, position) - fence.radius));
    return html`<span class="muted"> · ${t('{distance} from the edge', { distance: metres })}</span>`;
  }

  #raise(signal: AbortSignal): void {
    const [lat, lon, radius = 100] = [this.lat, this.lon, this.radius].map(toOptionalNumber);
    const center = { lat, lon };
    // A visit goes on when its fence moves, but a fence that is used up must fire again in a new place.
    const id = this.once ? `${lat},${lon}` : '';
    const use = (fences: NamedFence[], error?: unknown): void => {
      if (signal.aborted) return;
      this.#proximity.fences = fences;
      this.#error = error ? emitError(this, error) : undefined;
      this.requestUpdate();
      queueMicrotask(() => this.#check());
    };
    if (!(radius > 0 && radius < Infinity))
      use([], invalidArgument(`radius must be more than 0 metres, not ${radius}.`));
    else if (this.#usesLandmarks) void watchLandmarkFences(this.store, this.category, radius, use, signal);
    else if (isPoint(center)) use([{ ...center, radius, id }]);
    else use([], invalidArgument('<cairn-geofence> needs numbers for lat (−90 to 90) and lon, or a category.'));
  }

  #check(): void {
    const { fix } = this.#link;
    if (!fix) return;
    this.#proximity.once = this.once;
    for (const { type, fence, distance } of this.#proximity.update(fix)) {
      emit(this, `cairn-${type}`, { fix, distance, ...(fence.landmark && { landmark: fence.landmark }) });
      this.requestUpdate();
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-geofence': CairnGeofence;
  }
  interface HTMLElementEventMap {
    'cairn-enter': CustomEvent<GeofenceCrossing>;
    'cairn-leave': CustomEvent<GeofenceCrossing>;
  }
}
