import { ContextProvider } from '@lit/context';
import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { invalidArgument } from '../../core/errors.js';
import { locale, t } from '../../core/text.js';
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { Camera, Pixel, Size } from '../../map/view/camera.js';
import type { MapImageOptions } from '../../map/rendering/map-image.js';
import { MapContext } from '../../map/map-context.js';
import { setMemory } from '../../map/memory/map-memory.js';
import type { MapLibreMap } from '../../map/maplibre-types.js';
import type { CameraMove, Viewport } from '../../map/view/viewport.js';
import { numberAttribute, toList, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emitError } from '../shared/events.js';
import { FileDrop } from '../shared/file-drop.js';
import { MAP_CONTEXT } from '../shared/map-link.js';
import { renderMapUi, renderDropTarget } from './map-ui.js';
import { handleKey } from './keyboard.js';
import { styles } from './map.styles.js';
import { NoMapNotice } from './no-map-notice.js';
import { childrenSettled, mapToImage } from './to-image.js';
import { observeHost } from './observe-host.js';
import { forwardEvents } from './forward-events.js';
import {
  assertSize,
  cameraPartsOf,
  validateAttributes,
  creditsOf,
  isValidCameraValue,
  limitsOf,
  preferencesOf,
  type LimitAttributes,
} from './read-attributes.js';

export interface MoveOptions {
  /** Animate the move, unless the user prefers reduced motion. */
  animate?: boolean;
}

/**
 * A map to pan, zoom, rotate and pitch. With no `basemap` it shows a built-in world and asks no server for anything.
 * Its properties and methods work at once, also before it has come into view and started drawing.
 *
 * @tag cairn-map
 * @summary The map view.
 *
 * @slot - What is drawn on the map: markers, shapes, overlays, landmark layers.
 * @slot top-start - Any HTML, in the top corner where lines of text start.
 * @slot top-end - Any HTML, in the other top corner.
 * @slot bottom-start - Any HTML, above the scale.
 * @slot bottom-end - Any HTML, above the zoom buttons.
 *
 * @fires {CustomEvent<CameraMove>} cairn-move - The view changed: `{ lat, lon, zoom, bearing, pitch, byUser }`.
 * @fires {CustomEvent<CameraMove>} cairn-move-end - The view stopped changing.
 * @fires {CustomEvent<Point>} cairn-press - The map was clicked or tapped where there is no feature.
 * @fires {CustomEvent<Point>} cairn-long-press - A long press, a right click or Shift+Enter.
 * @fires {CustomEvent<object>} cairn-content-update - New tiles or data were drawn, so an earlier image is out of date.
 * @fires {CustomEvent<{ maplibre: MapLibreMap }>} cairn-start - `maplibre` is a new MapLibre map, ready for sources and layers.
 * @fires {CustomEvent<CairnError>} cairn-error - The basemap or the map failed, or an attribute is wrong.
 *
 * @csspart zoom - The zoom buttons.
 * @csspart north - The button that turns north up.
 * @csspart scale - The scale bar.
 * @csspart locate - The button of a `<cairn-location>`.
 * @csspart record - Its buttons for recording a track.
 * @csspart draw - The button of a `<cairn-draw>`.
 * @csspart remembered - The button that lists what the map remembers.
 * @csspart attribution - The attribution of the map data.
 * @csspart drop - The highlight that shows while a file is dragged over the map.
 * @csspart notice - A message over the map.
 * @csspart no-map - The message for a place that the basemap does not cover.
 */
export class CairnMap extends LitElement {
  static override styles = [baseStyles, styles];

  readonly #context = new MapContext(this);
  readonly #viewport = this.#context.viewport;
  readonly #drop = new FileDrop(this, (files) => this.#openFiles(files));
  readonly #noMap = new NoMapNotice(this, this.#context, (files) => this.#openFiles(files));
  readonly #unreadable = new Set<string>();
  #limits: LimitAttributes = {};
  #ready?: Promise<void>;
  #validationMessage?: string;
  #movedByUser = false;
  /** The page's language at the last update. */
  #languageTag?: string;
  #announcement = '';

  /** The centre, in degrees north. */
  @property({ converter: numberAttribute })
  get lat(): number {
    return this.#viewport.camera.lat;
  }
  set lat(value: number | undefined) {
    this.#setCamera('lat', value);
  }

  /** The centre, in degrees east. */
  @property({ converter: numberAttribute })
  get lon(): number {
    return this.#viewport.camera.lon;
  }
  set lon(value: number | undefined) {
    this.#setCamera('lon', value);
  }

  /** From 0 (the world) to 22. Each step doubles the scale; fractions are allowed. */
  @property({ converter: numberAttribute })
  get zoom(): number {
    return this.#viewport.camera.zoom;
  }
  set zoom(value: number | undefined) {
    this.#setCamera('zoom', value);
  }

  /** The direction at the top of the map, in degrees clockwise from true north. */
  @property({ converter: numberAttribute })
  get bearing(): number {
    return this.#viewport.camera.bearing;
  }
  set bearing(value: number | undefined) {
    this.#setCamera('bearing', value);
  }

  /** Degrees from looking straight down, up to 60. */
  @property({ converter: numberAttribute })
  get pitch(): number {
    return this.#viewport.camera.pitch;
  }
  set pitch(value: number | undefined) {
    this.#setCamera('pitch', value);
  }

  /** The minimum zoom. */
  @property({ attribute: 'min-zoom', converter: numberAttribute })
  get minZoom(): number | undefined {
    return this.#limits.minZoom;
  }
  set minZoom(minZoom: number | undefined) {
    this.#limit({ minZoom });
  }

  /** The maximum zoom. */
  @property({ attribute: 'max-zoom', converter: numberAttribute })
  get maxZoom(): number | undefined {
    return this.#limits.maxZoom;
  }
  set maxZoom(maxZoom: number | undefined) {
    this.#limit({ maxZoom });
  }

  /** The area that the view cannot leave. As an attribute, `west south east north`. */
  @property()
  get bounds(): Area | string | undefined {
    return this.#limits.bounds;
  }
  set bounds(bounds: Area | string | undefined) {
    this.#limit({ bounds });
  }

  /** A PMTiles URL or Blob, a style URL, an XYZ template, `openfreemap` or `osm`. */
  @property()
  get basemap(): string | Blob | undefined {
    return this.#context.lifecycle.source;
  }
  set basemap(value: string | Blob | undefined) {
    const source = (typeof value === 'string' ? value.trim() : value) || undefined;
    if (source !== this.basemap) this.#ready = undefined;
    this.#context.lifecycle.source = source;
  }

  /** If set, only features with one of these tags are shown. */
  @property({ attribute: 'show-tags' })
  get showTags(): readonly string[] | undefined {
    return this.#context.tagFilter.show;
  }
  set showTags(tags: readonly string[] | string | undefined) {
    this.#context.tagFilter = { ...this.#context.tagFilter, show: toList(tags) };
  }

  /** Features with one of these tags are hidden. */
  @property({ attribute: 'hide-tags' })
  get hideTags(): readonly string[] {
    return this.#context.tagFilter.hide;
  }
  set hideTags(tags: readonly string[] | string | undefined) {
    this.#context.tagFilter = { ...this.#context.tagFilter, hide: toList(tags) ?? [] };
  }

  /** Parts of a vector basemap to leave out: `land`, `water`, `buildings`, `roads`, `transit`, `borders`, `labels`, `pois`. */
  @property({ attribute: 'hide-layers' }) hideLayers: readonly string[] | string = [];

  /** The language of names on the basemap, or `local`. The page's by default. */
  @property() language?: string;

  /** If absent, the map follows `--cairn-color-scheme`, and else the device. */
  @property({ reflect: true }) theme?: 'light' | 'dark';

  /** What stays the same when the map changes size. The centre always does. */
  @property() keep: 'zoom' | 'area' = 'zoom';

  /** Fits the view to all visible features, until the user moves the map. */
  @property({ attribute: 'auto-fit', type: Boolean }) autoFit = false;

  /** Plain text to show beside the basemap's own attribution. */
  @property() attribution?: string;

  /** The map's name for screen readers. */
  @property() label?: string;

  /** `eager` starts the map even if it is out of view. */
  @property() loading: 'lazy' | 'eager' = 'lazy';

  /** Lets the wheel and one finger scroll the page. The map then needs Ctrl with the wheel, or two fingers. */
  @property({ type: Boolean }) cooperative = false;

  /** Hides the zoom, north and scale controls. */
  @property({ attribute: 'without-controls', type: Boolean }) withoutControls = false;

  /** Ignores dropped files, and does not offer to open one. Otherwise each opens as an overlay, or a PMTiles file as the basemap. */
  @property({ attribute: 'without-drop', type: Boolean }) withoutDrop = false;

  /** Brings back the view, the files that the user opened, and what they hid, on their next visit to the page. */
  @property({ type: Boolean }) remember = false;

  constructor() {
    super();
    new ContextProvider(this, { context: MAP_CONTEXT, initialValue: this.#context });
    new WhileConnected(
      this,
      () => [this.remember],
      (signal) => this.#remember(signal),
    );
    new WhileConnected(
      this,
      () => [],
      (signal) => this.#connect(signal),
    );
    new WhileConnected(
      this,
      () => [this.basemap],
      (signal) => this.#context.lifecycle.declareFiles(signal),
    );
    Object.assign(this.#context.container, { className: 'map-container', tabIndex: 0, role: 'application' });
  }

  /** Resolves when the map has been drawn with its present basemap and `maplibre` is set. Rejects if it cannot be drawn. */
  get ready(): Promise<void> {
    if (!this.#ready) {
      this.#ready = this.updateComplete.then(() => this.#context.lifecycle.resume());
      // The failure has been reported as an event, whether or not anybody awaits this.
      this.#ready.catch(() => {});
    }
    return this.#ready;
  }

  /** The MapLibre map, while this one is being drawn. See `cairn-start`. */
  get maplibre(): MapLibreMap | undefined {
    return this.#context.lifecycle.map;
  }

  /** The bounding box of the current view. */
  get viewport(): Area {
    return this.#measured.area;
  }

  /** The size in CSS pixels. */
  get size(): Size {
    return { ...this.#measured.size };
  }

  /** The whole zoom levels that the map can show, from the widest view to the closest. */
  get zoomLevels(): number[] {
    const least = Math.ceil(this.#measured.leastZoom - 1e-9) + 0;
    return Array.from({ length: Math.floor(this.#measured.limits.maxZoom) - least + 1 }, (_, index) => least + index);
  }

  /** Changes any part of the view, as far as the limits allow, and returns the resulting view. */
  moveTo(view: Partial<Camera>, { animate }: MoveOptions = {}): Camera {
    return this.#measured.moveTo(cameraPartsOf(view), { animate });
  }

  /** Moves the view right and down by pixels, and returns how far it went. With `whole`, all the way or not at all. */
  panBy(x: number, y: number, { whole, animate }: MoveOptions & { whole?: boolean } = {}): Pixel {
    return this.#measured.panBy(x, y, { whole, animate });
  }

  /** Centres on a point, and returns the pixels moved. Throws if the point is outside `bounds`. */
  centerOn(point: Point, { animate }: MoveOptions = {}): Pixel {
    return this.#measured.centerOn(point, { animate });
  }

  /** Shows an area with north up. Returns false without moving if the area is not within `bounds`. */
  setViewport(area: Area, { animate }: MoveOptions = {}): boolean {
    return this.#measured.showArea(area, { animate });
  }

  /** Fits the view to all visible features, once they have loaded. Resolves to false if there are none. */
  async fit({
    animate,
    padding,
    maxZoom,
  }: MoveOptions & { padding?: number; maxZoom?: number } = {}): Promise<boolean> {
    await childrenSettled(this);
    await this.#context.loaded();
    const area = this.#context.contentArea;
    if (area) this.#measured.fit(area, { animate, padding, maxZoom });
    return !!area;
  }

  /** Gives the map a size in CSS pixels, keeping its centre and either its zoom or its area. */
  resize(width: number, height: number, { keep = this.keep }: { keep?: 'zoom' | 'area' } = {}): void {
    assertSize({ width, height });
    // The current size must be recorded before the style changes it.
    this.#viewport.resize(this.#measured.size);
    Object.assign(this.style, { width: `${width}px`, height: `${height}px`, boxSizing: 'content-box', flex: 'none' });
    this.#viewport.resize({ width, height }, keep);
  }

  /** A point's pixel from the top left corner, in view or not. `undefined` if it is behind a pitched camera. */
  toPixel(point: Point): Pixel | undefined {
    return this.#measured.toPixel(point);
  }

  /** The point at a pixel, in view or not. `undefined` above the horizon of a pitched view. */
  toPoint(pixel: Pixel): Point | undefined {
    return this.#measured.toPoint(pixel);
  }

  /**
   * Exports the map and everything on it as an image. A map that is not in the page is drawn offscreen, at `width` by
   * `height`, and fitted to its content unless it has a position.
   */
  toImage(options: MapImageOptions & Partial<Size> = {}): Promise<Blob> {
    return mapToImage(this, this.#context, options);
  }

  /** Gives the map keyboard focus. */
  override focus(options?: FocusOptions): void {
    this.#context.container.focus(options);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    // This is done before the first render, so that the map can be measured as soon as it is in the page.
    root.append(this.#context.container);
    return root;
  }

  protected override render(): unknown {
    return html`
      ${renderMapUi(this.#context, creditsOf(this, this.#context), !this.withoutControls, this.#noMap.render())}
      ${this.#drop.isOver ? renderDropTarget() : nothing}
      <span class="scheme" @transitionend=${this.#applyPreferences}></span>
      <span class="visually-hidden" role="status">${this.#announcement}</span>
    `;
  }

  protected override updated(changed: PropertyValues<this>): void {
    const { container, lifecycle } = this.#context;
    const settings = ['theme', 'language', 'hideLayers', 'cooperative'] as const;
    if (settings.some((name) => changed.has(name)) || this.#languageTag !== locale.tag) this.#applyPreferences();
    this.#languageTag = locale.tag;
    if (changed.has('loading') && this.loading === 'eager') lifecycle.inView = true;
    if (changed.has('autoFit')) {
      this.#movedByUser = false;
      this.#autoFit();
    }
    container.ariaLabel = this.label || t('Map');
    container.ariaDescription = t('Arrow keys pan, and turn or tilt with Shift. Plus and minus zoom.');
    this.#validate();
  }

  /** The viewport, measured now. The ResizeObserver would report a new size only in the next frame. */
  get #measured(): Viewport {
    // MapLibre cannot be resized from within one of its own frames.
    if (!this.maplibre?.isMoving()) this.#viewport.remeasure(this.keep);
    return this.#viewport;
  }

  #connect(signal: AbortSignal): void {
    const context = this.#context;
    const { lifecycle, viewport, container } = context;
    const update = (): void => this.requestUpdate();
    const forgetReady = (): void => (this.#ready = undefined);
    lifecycle.connect(signal);
    observeHost(this, context, signal);
    void this.updateComplete.then(() => this.#applyPreferences());
    signal.addEventListener('abort', forgetReady);
    lifecycle.stopped.on(forgetReady, signal);

    context.noticesChanged.on(update, signal);
    lifecycle.changed.on(update, signal);
    context.contentChanged.on(() => this.#autoFit(), signal);
    viewport.resized.on(() => this.#autoFit(), signal);
    viewport.moved.on(({ byUser }) => {
      this.#movedByUser ||= byUser;
      update();
    }, signal);
    viewport.moveEnded.on((move) => this.#announceMove(move), signal);
    this.#noMap.connect(signal);
    forwardEvents(this, context, signal);
    container.addEventListener('keydown', (event) => handleKey(context, event) && event.preventDefault(), { signal });
  }

  #remember(signal: AbortSignal): void {
    const context = this.#context;
    if (!this.remember) return setMemory(context, undefined);
    const memory = import('./remember/memory.js')
      .then(({ Memory }) => Memory.start(this, context, (moved) => (this.#movedByUser = moved), signal))
      .catch((thrown) => void context.notify(signal, { kind: 'error', message: emitError(this, thrown) }));
    setMemory(context, memory);
    context.trackLoading(memory);
  }

  /** Tells a screen reader where the keyboard has moved the map to. */
  #announceMove({ lat, lon, zoom, byUser }: CameraMove): void {
    if (!byUser || !this.#context.container.matches(':focus-visible')) return;
    const view = { zoom: Math.round(zoom), lat: lat.toFixed(4), lon: lon.toFixed(4) };
    this.#announcement = t('Zoom {zoom}, centred on {lat}, {lon}', view);
    this.requestUpdate();
  }

  #openFiles(files: File[]): void {
    const context = this.#context;
    const opening = import('../overlay/open-files.js')
      .then(({ openFiles }) => openFiles(context, files))
      .catch((thrown) => context.notify(this.#drop, { kind: 'error', message: emitError(this, thrown) }));
    context.trackLoading(opening);
  }

  #setCamera(part: keyof Camera, given: number | undefined): void {
    const value = toOptionalNumber(given);
    this.#unreadable.delete(part);
    if (value === undefined || isValidCameraValue(part, value)) this.#viewport.setCamera(part, value);
    else this.#unreadable.add(part);
    this.requestUpdate();
  }

  #limit(change: LimitAttributes): void {
    this.#limits = { ...this.#limits, ...change };
    this.#viewport.limits = limitsOf(this.#limits);
  }

  #applyPreferences(): void {
    const probe = this.renderRoot.querySelector('.scheme');
    if (!probe || !this.isConnected) return;
    for (const transition of probe.getAnimations()) transition.finish();
    const theme = getComputedStyle(probe).color === 'rgb(0, 0, 0)' ? 'dark' : 'light';
    this.#context.configure(preferencesOf(this, theme), this.cooperative);
  }

  #autoFit(): void {
    const area = this.autoFit && !this.#movedByUser ? this.#context.contentArea : undefined;
    if (area) this.#viewport.fit(area);
  }

  #validate(): void {
    const message = validateAttributes(this, this.#unreadable);
    if (message?.message === this.#validationMessage) return;
    this.#validationMessage = message?.message;
    if (message) emitError(this, invalidArgument(message));
    queueMicrotask(() => this.#context.notify(this, message ? { kind: 'error', message } : undefined));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-map': CairnMap;
  }
  interface HTMLElementEventMap {
    'cairn-move': CustomEvent<CameraMove>;
    'cairn-move-end': CustomEvent<CameraMove>;
    'cairn-long-press': CustomEvent<Point>;
    'cairn-content-update': CustomEvent<object>;
    'cairn-start': CustomEvent<{ maplibre: MapLibreMap }>;
  }
}
