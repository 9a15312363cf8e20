import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import radar from 'lucide/dist/esm/icons/radar.mjs';
import { invalidArgument, type CairnError } from '../../core/errors.js';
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
import { WhileConnected } from '../shared/while-connected.js';
import { renderEmulated } from '../shared/emulated.js';
import { emit, emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { LocationLink } from '../shared/location-link.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { readoutStyles } from '../shared/readout.styles.js';
import { formatDistance } from '../shared/units.js';
import { styles } from './geofence.styles.js';
import type { LandmarkFence, LandmarkFences } from './landmark-fences.js';

export interface GeofenceCrossing {
  fix: Fix;
  /** Metres from the centre, or from the nearest point of a line or an area, which is 0 inside it. */
  distance: number;
  /** The landmark that the fence is around, if `category` or `store` is set. */
  landmark?: Landmark;
}

const isCircle = ({ aroundShape }: LandmarkFence): boolean => !aroundShape;

/**
 * Fires events when a device enters or leaves a circle, or any landmark of a category: a point, a line or an area. Inside
 * a map it draws the fences; elsewhere it shows whether the device is inside. Add `hidden` for the events alone.
 *
 * @tag cairn-geofence
 * @summary A proximity listener.
 *
 * @fires {CustomEvent<GeofenceCrossing>} cairn-enter - The device entered a fence, or its first fix is inside one.
 * @fires {CustomEvent<GeofenceCrossing>} cairn-leave - The device is clearly outside again.
 * @fires {CustomEvent<{ state: ProviderState }>} cairn-provider-state - Watching became possible or impossible.
 * @fires {CustomEvent<CairnError>} cairn-error - There is no position, or an attribute is wrong.
 *
 * @csspart panel - The card.
 * @csspart state - Inside or outside.
 * @csspart emulated - The badge that marks an emulated position.
 * @csspart notice - A message.
 */
export class CairnGeofence extends LitElement {
  static override styles = [baseStyles, readoutStyles, styles];

  /** The centre, in degrees north. */
  @property({ converter: numberAttribute }) lat?: number;

  /** The centre, in degrees east. */
  @property({ converter: numberAttribute }) lon?: number;

  /** Metres, 100 by default. A landmark that has a radius of its own uses that, and an area uses its outline. */
  @property({ converter: numberAttribute }) radius?: number;

  /** Puts a fence around each landmark of this category, in place of `lat` and `lon`. Empty means all of them. */
  @property() category?: string;

  /** The landmark store, if not the default one. */
  @property() store?: string;

  /** Each fence is entered, and left, no more than once. */
  @property({ type: Boolean }) once = false;

  /** What the place is called. */
  @property() label?: string;

  /** Milliseconds between checks of the position, 1000 by default. */
  @property({ converter: numberAttribute }) interval?: number;

  /** The name of an emulated device. If neither this element nor an ancestor names one, the hardware is used. */
  @property() device?: string;

  /** The id of a map to draw on. */
  @property() for?: string;

  readonly #map = new MapLink(this);
  readonly #link: LocationLink = new LocationLink(this, {
    options: () => ({ interval: toOptionalNumber(this.interval) }),
    onFix: () => this.#check(),
    onState: (state) => emit(this, 'cairn-provider-state', { state }),
  });
  #proximity = new Proximity<LandmarkFence>();
  #landmarks?: LandmarkFences;
  #circles: LandmarkFence[] = [];
  #layer?: GeofenceLayer;
  #error?: CairnError;
  #notified?: CairnError;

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
      (signal) => this.#buildFences(signal),
    );
    new WhileConnected(
      this,
      () => [this.#map.context],
      (signal) => {
        const { context } = this.#map;
        this.#layer = context && new GeofenceLayer(context, signal);
        this.#notified = undefined;
        signal.addEventListener('abort', () => context?.notify(this, undefined));
      },
    );
  }

  /** Whether the device is inside any of the fences. */
  get inside(): boolean {
    return this.#proximity.inside.length > 0;
  }

  /** Asks for permission if necessary. Call it from a tap. */
  start(): Promise<void> {
    return this.#link.ask();
  }

  protected override render(): unknown {
    if (this.#isLayer)
      return html`<span class="visually-hidden" role="status">${this.inside ? this.#state : ''}</span>`;
    const notice = this.#errorNotice ?? this.#link.notice;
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
    const { inside } = this.#proximity;
    this.#layer?.show(this.#circles, inside.filter(isCircle));
    this.#landmarks?.drawShapes(this.#map.context, inside);
    const error = this.#isLayer ? this.#error : undefined;
    if (error?.message !== this.#notified?.message) this.#map.context?.notify(this, error && this.#errorNotice);
    this.#notified = error;
  }

  get #isLayer(): boolean {
    return !this.for && !this.closest('cairn-map > [slot]') && !!(this.#map.context ?? this.closest('cairn-map'));
  }

  get #usesLandmarks(): boolean {
    return this.category != null || this.store != null;
  }

  get #errorNotice(): Notice | undefined {
    return this.#error && { kind: 'error', message: this.#error };
  }

  get #state(): string {
    const { inside, fences } = this.#proximity;
    const names = inside.slice(0, 3).map(({ summary }) => (summary ? summary.name : this.label));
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

  #buildFences(signal: AbortSignal): void {
    const [lat, lon, radius = 100] = [this.lat, this.lon, this.radius].map(toOptionalNumber);
    const center = { lat, lon };
    // Moving the fence does not end a visit. With `once`, though, a moved fence must be able to fire again.
    const id = this.once ? `${lat},${lon}` : '';
    const setFences = (fences: LandmarkFence[], error?: unknown): void => {
      if (signal.aborted) return;
      this.#proximity.fences = fences;
      this.#circles = fences.filter(isCircle);
      this.#error = error ? emitError(this, error) : undefined;
      this.requestUpdate();
      queueMicrotask(() => this.#check());
    };
    const watchLandmarks = async (): Promise<void> => {
      const { LandmarkFences } = await import('./landmark-fences.js');
      const onError = (thrown: unknown): void => {
        this.#error = emitError(this, thrown);
        this.requestUpdate();
      };
      const options = { category: this.category, radius, setFences, onError, signal };
      const landmarks = await LandmarkFences.open(this.store, options);
      if (signal.aborted) return;
      this.#landmarks = landmarks;
      this.requestUpdate();
      this.#check();
    };
    // The fences stay until the next ones are ready, so that a visit can go on, but they are not checked meanwhile.
    this.#landmarks = undefined;
    if (!(radius > 0 && radius < Infinity))
      setFences([], invalidArgument('radius must be more than 0 metres, not {radius}.', { radius: String(radius) }));
    else if (this.#usesLandmarks) watchLandmarks().catch((thrown) => setFences([], thrown));
    else if (isPoint(center)) setFences([{ ...center, radius, id }]);
    else setFences([], invalidArgument('<cairn-geofence> needs numbers for lat (−90 to 90) and lon, or a category.'));
  }

  #check(): void {
    const { fix } = this.#link;
    if (!fix) return;
    if (!this.#usesLandmarks) return this.#update(fix);
    this.#landmarks?.whenLoaded(
      fix,
      () => this.#proximity.inside,
      () => {
        if (this.#error) this.requestUpdate();
        this.#error = undefined;
        this.#update(fix);
      },
    );
  }

  #update(fix: Fix): void {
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
