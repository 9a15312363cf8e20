import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import check from 'lucide/dist/esm/icons/check.mjs';
import locateFixed from 'lucide/dist/esm/icons/locate-fixed.mjs';
import { locale, t } from '../../core/text.js';
import type { LocationMethod, ProviderState, WatchOptions } from '../../device/device.js';
import { isValidFix, type Fix, type ValidFix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { distance } from '../../geo/geodesic.js';
import { numberAttribute, toList, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { renderEmulated } from '../shared/emulated.js';
import { emit } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { LocationLink } from '../shared/location-link.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { readoutStyles } from '../shared/readout.styles.js';
import { styles } from './location.styles.js';
import { LocationMapView } from './map-view.js';
import { renderFigures, renderSky } from './readout.js';
import { remoteSource, type RemoteSource } from './remote-source.js';
import { renderTrackFooter, trackStyles } from './track-controls.js';
import { TrackRecorder } from './track-recorder.js';

/**
 * Shows a device's position. Alone, it is a read-out. Inside a map it is a dot and a follow button. With `for`,
 * it is both. It starts by itself if location is already allowed, and otherwise asks on a tap.
 *
 * @tag cairn-location
 * @summary A location listener: a read-out, or the dot on a map.
 *
 * @fires {CustomEvent<Fix>} cairn-fix - Fires at each interval. If there is no position, the fix is invalid.
 * @fires {CustomEvent<{ state: ProviderState }>} cairn-provider-state - Location became available or unavailable.
 * @fires {CustomEvent<{ time: number; duration: number }>} cairn-gap - The page was hidden while it was recording.
 * @fires {CustomEvent<Landmark>} cairn-track-save - A recording was stored as a landmark.
 * @fires {CustomEvent<CairnError>} cairn-error - There is no position, or the track could not be stored.
 *
 * @csspart panel - The read-out.
 * @csspart position - The coordinates.
 * @csspart figures - Accuracy, speed and the rest.
 * @csspart track-figures - The time, climb and average speed of the recording.
 * @csspart sky - The satellites.
 * @csspart emulated - The badge that marks an emulated position.
 * @csspart notice - A message.
 */
export class CairnLocation extends LitElement {
  static override styles = [baseStyles, readoutStyles, styles, trackStyles];

  /** The name of an emulated device. If neither this element nor an ancestor names one, the hardware is used. */
  @property() device?: string;

  /** The id of a map to draw on, if the element is not inside it. */
  @property() for?: string;

  /** The address of JSON with another device's position, which is polled in place of this one's. */
  @property() src?: string;

  /** Milliseconds between fixes: 1000 by default, and 5000 with `src`. */
  @property({ converter: numberAttribute }) interval?: number;

  /** Milliseconds to wait for a fix before an invalid one is given. */
  @property({ converter: numberAttribute }) timeout?: number;

  /** How many milliseconds old a fix may be. */
  @property({ attribute: 'max-age', converter: numberAttribute }) maxAge?: number;

  /** The accuracy that is needed, in metres. Asking for less saves the battery. */
  @property({ converter: numberAttribute }) accuracy?: number;

  /** Methods in order of preference: `autonomous`, `assisted`, `cell`, `wifi`. */
  @property() methods?: readonly string[] | string;

  /** Stops requesting positions, which saves battery. */
  @property({ type: Boolean, reflect: true }) paused = false;

  /** Keeps the dot in the centre of the map. It turns off when the user pans. */
  @property({ type: Boolean, reflect: true }) follow = false;

  /** While following, rotates the map so that the heading is up. It turns off when the user rotates the map. */
  @property({ attribute: 'heading-up', type: Boolean, reflect: true }) headingUp = false;

  /** The format of the coordinates in the read-out. */
  @property() format: 'decimal' | 'dms' = 'decimal';

  /** The name of a stored track, which may be empty. With it, there are buttons to record, pause and export. */
  @property() track?: string;

  /** The name of the landmark store in which stopped recordings are saved. Without it, the default store is used. */
  @property() store?: string;

  /** The read-out's heading, and the text under the dot. */
  @property() label?: string;

  /** Draws no line behind the dot. */
  @property({ attribute: 'without-trail', type: Boolean }) withoutTrail = false;

  /** Puts no buttons on the map. */
  @property({ attribute: 'without-controls', type: Boolean }) withoutControls = false;

  /** Lets the screen turn off while a track is being recorded. */
  @property({ attribute: 'without-wake-lock', type: Boolean }) withoutWakeLock = false;

  readonly #map = new MapLink(this);
  readonly #link: LocationLink = new LocationLink(this, {
    options: () => this.#options,
    source: () => this.#remote,
    onFix: (fix) => this.#onFix(fix),
    onState: (state) => emit(this, 'cairn-provider-state', { state }),
  });
  readonly #recorder = new TrackRecorder(this, this.#link, this.#map);
  #polled?: RemoteSource;
  #mapView?: LocationMapView;
  #step?: { to: ValidFix; metres?: number };

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.source],
      () => (this.#step = undefined),
    );
    new WhileConnected(
      this,
      () => [this.#map.context, this.#link.source, this.#isInCorner],
      (signal) => {
        const context = this.#isInCorner ? undefined : this.#map.context;
        this.#mapView = context && new LocationMapView(this, this.#link, this.#recorder, context, signal);
        signal.addEventListener('abort', () => (this.#mapView = undefined));
      },
    );
    const wantsHeading = (): boolean => !this.src && !this.paused && !!this.#link.position;
    new WhileConnected(
      this,
      () => [this.#mapView, wantsHeading()],
      (signal) => wantsHeading() && this.#mapView?.watchHeading(signal),
    );
  }

  /** The latest fix, valid or not. */
  get fix(): Fix | undefined {
    return this.#link.fix;
  }

  /** `undefined` until the first fix or failure. */
  get state(): ProviderState | undefined {
    return this.#link.state;
  }

  /** Whether the track is being recorded. Recording continues after a reload. */
  get recording(): boolean {
    return this.#recorder.track?.recording ?? false;
  }

  /** Whether a recording has been paused, and is neither going on nor stopped. */
  get recordingPaused(): boolean {
    return this.#recorder.track?.paused ?? false;
  }

  /** Asks for permission if necessary, and resumes if paused. Call it from a tap. */
  start(): Promise<void> {
    this.paused = false;
    return this.#link.ask();
  }

  /** Starts a new recording, or resumes a paused one. */
  startRecording(): Promise<void> {
    return this.#recorder.start();
  }

  /** Stops adding to the recording without ending it. `startRecording()` resumes it. */
  pauseRecording(): Promise<void> {
    return this.#recorder.pause();
  }

  /** Ends the recording, and saves it as a landmark. If saving fails, `cairn-error` fires and the recording is kept. */
  stopRecording(): Promise<void> {
    return this.#recorder.stop();
  }

  /** All that has been recorded since `clearTrack()`, as GPX. */
  exportTrack(): Promise<Blob> {
    return this.#recorder.export();
  }

  /** Deletes all that has been recorded. Landmarks that were made from it are kept. */
  clearTrack(): Promise<void> {
    return this.#recorder.clear();
  }

  protected override render(): unknown {
    if (this.#isLayer) return nothing;
    const { fix, position, device } = this.#link;
    const other = this.format === 'dms' ? 'decimal' : 'dms';
    return html`
      <div class="panel ${fix?.valid && !this.paused ? '' : 'stale'}" part="panel">
        <header role="none">
          ${icon(locateFixed)}
          <span class="title">${this.label || t('Location')}</span>
          ${renderEmulated(this.src ? position?.emulated : device.emulated)}
          <button class="plain" title=${t('Change how the position is written')} @click=${() => (this.format = other)}>
            ${other === 'dms' ? t('DMS') : t('Decimal')}
          </button>
        </header>
        <div class="position" part="position">
          <bdi dir="ltr">${position ? formatCoordinates(position, this.format) : t('No position')}</bdi>
        </div>
        ${renderFigures(position, this.#step?.metres)} ${fix?.satellites?.length ? renderSky(fix.satellites) : nothing}
        <footer role="none">${this.#renderStatus()}</footer>
        ${renderTrackFooter(this.#recorder)}
      </div>
      ${this.for ? this.#map.renderMissing() : nothing}
    `;
  }

  protected override updated(): void {
    this.#mapView?.update(this.#isLayer);
  }

  get #isInCorner(): boolean {
    return !this.for && !!this.closest('cairn-map > [slot]');
  }

  get #isLayer(): boolean {
    return !this.for && !this.#isInCorner && !!(this.#map.context ?? this.closest('cairn-map'));
  }

  get #options(): WatchOptions | undefined {
    if (this.paused) return undefined;
    const numbers = [this.interval, this.timeout, this.maxAge, this.accuracy];
    const [interval, timeout, maxAge, accuracy] = numbers.map(toOptionalNumber);
    return { interval, timeout, maxAge, accuracy, methods: toList(this.methods) as LocationMethod[] | undefined };
  }

  get #remote(): RemoteSource | undefined {
    if (this.src !== this.#polled?.url) this.#polled = this.src ? remoteSource(this.src) : undefined;
    return this.#polled;
  }

  #onFix(fix: Fix): void {
    if (this.#polled?.error) this.#link.error = this.#polled.error;
    const before = this.#step?.to;
    if (isValidFix(fix) && fix.time !== before?.time) this.#step = { to: fix, metres: before && distance(before, fix) };
    this.#recorder.addFix();
    emit(this, 'cairn-fix', fix);
  }

  #renderStatus(): unknown {
    const { notice, position } = this.#link;
    const action = { label: t('Resume'), run: () => this.start() };
    if (this.paused) return renderNotice({ kind: 'info', message: t('Paused.'), action });
    if (notice || !position) return notice ? renderNotice(notice) : nothing;
    if (position.warning && position.message) return renderNotice({ kind: 'warning', message: position.message });
    // A clock would repaint every second, so the time is shown only where it may be old.
    const when = new Date(position.time).toLocaleString(locale.tag, { dateStyle: 'medium', timeStyle: 'short' });
    const message = this.src ? t('Reported {when}', { when }) : t('Position is up to date');
    return html`<div class="notice muted" role="status">${icon(check)}<span>${message}</span></div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-location': CairnLocation;
  }
  interface HTMLElementEventMap {
    'cairn-fix': CustomEvent<Fix>;
    'cairn-track-save': CustomEvent<Landmark>;
    'cairn-provider-state': CustomEvent<{ state: ProviderState }>;
  }
}
