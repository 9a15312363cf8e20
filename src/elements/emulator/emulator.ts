import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import crosshair from 'lucide/dist/esm/icons/crosshair.mjs';
import folderOpen from 'lucide/dist/esm/icons/folder-open.mjs';
import smartphone from 'lucide/dist/esm/icons/smartphone.mjs';
import { invalidArgument, type Warning } from '../../core/errors.js';
import { expectFiles } from '../../core/needed-files.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { DeviceStore } from '../../device/emulator/device-store.js';
import { Emulator, stateAt, type EmulatorState } from '../../device/emulator/emulator.js';
import { faultMessage } from '../../device/emulator/faults.js';
import { fixAt, permissionOf } from '../../device/emulator/location.js';
import { blankRecord, type StoredDevice } from '../../device/emulator/record.js';
import { installShim } from '../../device/shim.js';
import { Timer } from '../../device/timer.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import { numberAttribute, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { iconButton } from '../shared/icon-button.js';
import { WhileConnected } from '../shared/while-connected.js';
import { DeviceLink } from '../shared/device-link.js';
import { renderEmulated } from '../shared/emulated.js';
import { emit, emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { renderPanel } from '../shared/panel.js';
import { panelStyles } from '../shared/panel.styles.js';
import { ShownDevices } from '../shared/shown-devices.js';
import { formatDistance } from '../shared/units.js';
import { AttributeSync } from './attribute-sync.js';
import { emulatorStyles } from './emulator.styles.js';
import { EmulatorMapView } from './map-view.js';
import { renderPlaybackControls } from './playback-controls.js';
import { renderSections, type RunAction } from './settings-controls.js';

const REDRAW_MS = 250;

/**
 * Controls an emulated device, which every tab and frame of the site shares. It replays a trace, puts the device
 * somewhere, turns it, and switches faults on. On a map, or with `for`, it draws the trace there.
 *
 * @tag cairn-emulator
 * @summary The control panel of an emulated device.
 * @fires {CustomEvent<EmulatorState>} cairn-emulator-change - The device was read, or changed in any tab.
 * @fires {CustomEvent<CairnError>} cairn-error - A trace could not be loaded, or a change could not be made.
 * @csspart panel - All of the content. Under a CSS reset, it also draws the frame.
 * @csspart header - The device's name and its trace.
 * @csspart emulated - The badge beside the name.
 * @csspart transport - Play, seek, rate and loop.
 * @csspart position - The field for the position.
 * @csspart section - Each collapsible group of controls.
 * @csspart notice - A message.
 */
export class CairnEmulator extends LitElement {
  static override styles = [baseStyles, panelStyles, emulatorStyles];

  /** The name of the device. Without it, the name comes from an ancestor. */
  @property() device?: string;
  /** A GPX, KML, NMEA or Wireless Toolkit file, or any file with a line. A trace already loaded does not restart. */
  @property() src?: string;
  /** How many times faster than real time to play. */
  @property({ converter: numberAttribute }) rate?: number;
  /** Metres a second, in place of the trace's own times. */
  @property({ converter: numberAttribute }) speed?: number;
  /** Starts to play when `src` is first loaded. */
  @property({ type: Boolean }) autoplay = false;
  /** Starts again at the end of the trace. */
  @property({ type: Boolean }) loop = false;
  /** Makes this page's `navigator.geolocation` and orientation events follow the device. */
  @property({ type: Boolean }) shim = false;
  /** The id of a map, if the element is not inside one. */
  @property() for?: string;

  readonly #link = new DeviceLink(this);
  readonly #map = new MapLink(this);
  readonly #attributeSync = new AttributeSync();
  #store?: DeviceStore;
  #redraw?: Timer;
  #mapView?: EmulatorMapView;
  #loading?: Promise<unknown>;
  #notice?: Notice;
  #isAsking = false;
  #isPicking = false;
  /** The position field's text while it is being edited. */
  #draft?: string;
  /** An attribute that was never set leaves the device alone, while one that was removed turns the setting off. */
  readonly #flagsSeen = new Set<string>();
  readonly #scrub = {
    at: undefined as number | undefined,
    set: (at: number | undefined): void => {
      this.#scrub.at = at;
      this.requestUpdate();
    },
  };

  constructor() {
    super();
    const name = (): string | undefined => this.#link.device.name;
    new WhileConnected(
      this,
      () => [name()],
      (signal) => this.#watchDevice(signal),
    );
    new WhileConnected(
      this,
      () => [name(), this.src, this.speed, this.rate, this.loop, this.autoplay],
      (signal) => this.#applyAttributes(signal),
    );
    new WhileConnected(
      this,
      () => [name(), this.#map.context],
      (signal) => this.#connectMap(signal),
    );
    new WhileConnected(
      this,
      () => [name(), this.shim],
      (signal) => this.shim && name() && installShim(name()!, { signal }),
    );
  }

  /** The `Emulator` that controls the device from scripts, or `undefined` while no device is named. */
  get emulator(): Emulator | undefined {
    const name = this.device?.trim() || this.#link.device.name;
    return name === undefined ? undefined : new Emulator(name);
  }

  /** Plays the trace, once `src` has loaded. */
  async play(): Promise<void> {
    return (await this.#loaded())?.play();
  }

  /** Pauses the trace. */
  async pause(): Promise<void> {
    return (await this.#loaded())?.pause();
  }

  /** Goes to a number of milliseconds into the trace. */
  async seek(elapsed: number): Promise<void> {
    return (await this.#loaded())?.seek(elapsed);
  }

  protected override render(): unknown {
    return renderPanel(this.#renderView());
  }

  #renderView(): unknown {
    const { name } = this.#link.device;
    if (name === undefined) {
      return html`
        <div class="empty">
          ${icon(smartphone)}<strong>${t('The real device is in use')}</strong>
          <span>${t('Name a device to emulate one.')}</span>
        </div>
      `;
    }
    const now = Date.now();
    const stored = this.#store?.stored ?? { record: blankRecord(name) };
    const state = stateAt(stored, now);
    return html`
      ${this.#renderHeader(name, state)} ${renderPlaybackControls(state, this.#runAction, this.#scrub)}
      ${this.#renderPosition(state)} ${this.#renderNotice(stored, now)}
      <div class="sections">${renderSections(stored, now, this.#runAction)}</div>
    `;
  }

  protected override updated(): void {
    const stored = this.#store?.stored;
    const state = stored && stateAt(stored, Date.now());
    if (state?.playing) this.#redraw?.set(() => this.requestUpdate(), REDRAW_MS);
    const { context } = this.#map;
    // Beside the dot of another device alone, the trace and the ring would pass for that device's.
    if (context && ShownDevices.of(context).showsOnlyOthers(this.#link.device))
      this.#mapView?.show(undefined, undefined);
    else this.#mapView?.show(stored?.trace, state?.playing ? undefined : state?.position);
  }

  #renderHeader(name: string, { trace }: EmulatorState): unknown {
    const about = trace
      ? `${trace.name} · ${formatDistance(trace.metres)}`
      : t('No trace. Open one, or set a position.');
    const choose = (): void => this.renderRoot.querySelector<HTMLElement>('[type=file]')!.click();
    return html`
      <div class="bar" part="header">
        <div class="lines">
          <h2><bdi class="ellipsis">${name}</bdi>${renderEmulated(true)}</h2>
          <bdi class="about muted ellipsis" aria-busy=${!!this.#loading}
            >${this.#loading ? t('Loading the trace…') : about}</bdi
          >
        </div>
        ${iconButton(t('Open a trace'), folderOpen, choose)}
        <input type="file" hidden @change=${this.#openFile} />
      </div>
    `;
  }

  #renderPosition({ position }: EmulatorState): unknown {
    const edit = (event: Event): void => void (this.#draft = (event.target as HTMLInputElement).value);
    const leave = (): void => {
      this.#draft = undefined;
      this.requestUpdate();
    };
    const submit = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      const point = parseCoordinates(input.value);
      if (point) this.#moveTo(point);
      else if (input.value.trim())
        this.#fail(invalidArgument('Type a latitude and a longitude, such as 51.128, 71.43.'));
    };
    const text = this.#draft ?? (position ? formatCoordinates(position) : '');
    return html`
      <div class="position" part="position">
        <input
          dir="ltr"
          aria-label=${t('Position')}
          placeholder=${t('Latitude, longitude')}
          autocomplete="off"
          spellcheck="false"
          enterkeyhint="go"
          .value=${live(text)}
          @focus=${edit}
          @input=${edit}
          @change=${submit}
          @blur=${leave}
        />
        ${iconButton(t('Set the position on the map'), crosshair, () => this.#pick(!this.#isPicking), { pressed: this.#isPicking, hidden: !this.#map.context })}
      </div>
    `;
  }

  #renderNotice(stored: StoredDevice, now: number): unknown {
    if (this.#isAsking) {
      const answer = (consent: 'granted' | 'denied') => () => this.#runAction((emulator) => emulator.set({ consent }));
      return html`
        <div class="ask" part="notice" role="alert">
          <span>${t('Allow this page to use the location?')}</span>
          <button @click=${answer('denied')}>${t('Deny')}</button>
          <button class="primary" @click=${answer('granted')}>${t('Allow')}</button>
        </div>
      `;
    }
    if (this.#notice) return renderNotice(this.#notice, () => this.#show(undefined));
    const { error } = fixAt(stored, now);
    if (!error || error === 'no-position' || error === 'permission-needed') return nothing;
    return renderNotice({ kind: 'warning', message: faultMessage(error) });
  }

  #watchDevice(signal: AbortSignal): void {
    const { name } = this.#link.device;
    this.#store = this.#notice = undefined;
    this.#isAsking = false;
    if (name === undefined) return;
    const store = (this.#store = DeviceStore.of(name));
    this.#redraw = new Timer(signal);
    const onChange = (state: EmulatorState): void => {
      if (permissionOf(state) !== 'prompt') this.#isAsking = false;
      this.requestUpdate();
      emit(this, 'cairn-emulator-change', state);
    };
    new Emulator(name).watch(onChange, { signal, onError: (error) => this.#fail(error) });

    // If the panel is hidden, the browser's own dialog asks for permission instead.
    const prompt = (): boolean => {
      this.#isAsking = this.getClientRects().length > 0;
      this.requestUpdate();
      return this.#isAsking;
    };
    store.prompts.add(prompt);
    signal.addEventListener('abort', () => store.prompts.delete(prompt));
  }

  #applyAttributes(signal: AbortSignal): void {
    const { name } = this.#link.device;
    this.#loading = this.#notice = undefined;
    const flag = (key: 'loop' | 'autoplay'): boolean | undefined => {
      if (this[key] || this.src) this.#flagsSeen.add(key);
      return this.#flagsSeen.has(key) ? !!this[key] : undefined;
    };
    const [rate, speed] = [toOptionalNumber(this.rate), toOptionalNumber(this.speed)];
    const attributes = { src: this.src || undefined, rate, speed, loop: flag('loop'), autoplay: flag('autoplay') };
    if (name === undefined || Object.values(attributes).every((value) => value === undefined)) return;
    expectFiles(this.#load(this.#attributeSync.applyAttributes(name, attributes, signal), signal));
  }

  #load(work: Promise<Warning[]>, signal?: AbortSignal): Promise<unknown> {
    const loading: Promise<unknown> = work
      .then(
        ([warning]) => warning && this.#show({ kind: 'warning', message: warning }),
        (thrown) => signal?.aborted || this.#fail(thrown),
      )
      .finally(() => {
        if (this.#loading === loading) this.#loading = undefined;
        this.requestUpdate();
      });
    return (this.#loading = loading);
  }

  async #loaded(): Promise<Emulator | undefined> {
    await this.updateComplete;
    while (this.#loading) await this.#loading;
    return this.emulator;
  }

  readonly #openFile = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const [file] = input.files ?? [];
    input.value = '';
    if (!file) return;
    this.#show(undefined);
    const options = { speed: toOptionalNumber(this.speed), play: this.autoplay };
    void this.#load(this.emulator!.load(file, options).then(({ warnings }) => warnings));
  };

  #connectMap(signal: AbortSignal): void {
    const { context } = this.#map;
    this.#mapView = undefined;
    this.#isPicking = false;
    if (!context) return;
    const moveTo = (at: Point): void => this.#moveTo(at);
    const pressTrace = (at: Point, elapsed: number): void =>
      this.#isPicking ? moveTo(at) : this.#runAction((emulator) => emulator.seek(elapsed));
    this.#mapView = new EmulatorMapView(context, { moveTo, pressTrace }, signal);
    ShownDevices.of(context).changed.on(() => this.requestUpdate(), signal);
    context.pressed.on((at) => this.#isPicking && moveTo(at), signal);
    signal.addEventListener('abort', () => context.notify(this, undefined));
  }

  #pick(isOn: boolean): void {
    this.#isPicking = isOn;
    const { context } = this.#map;
    const useCentre = (): void => this.#moveTo(context!.viewport.camera);
    const action = { label: t('Use the centre'), run: useCentre };
    context?.notify(this, isOn ? { kind: 'info', message: t('Tap where the device should be.'), action } : undefined);
    this.requestUpdate();
  }

  #moveTo({ lat, lon, alt }: Point): void {
    this.#pick(false);
    this.#runAction((emulator) => emulator.moveTo({ lat, lon, alt }));
  }

  readonly #runAction: RunAction = (action) => {
    const { emulator } = this;
    this.#show(undefined);
    if (emulator) action(emulator).catch((thrown) => this.#fail(thrown));
  };

  #fail(thrown: unknown): void {
    this.#show({ kind: 'error', message: emitError(this, thrown) });
  }

  #show(notice: Notice | undefined): void {
    this.#notice = notice;
    this.requestUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-emulator': CairnEmulator;
  }
  interface HTMLElementEventMap {
    'cairn-emulator-change': CustomEvent<EmulatorState>;
  }
}
