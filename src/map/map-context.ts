import { unlessAborted } from '../core/abort.js';
import { Listeners } from '../core/listeners.js';
import type { Notice } from '../core/notice.js';
import { areaAround, type Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';
import type { BasemapPreferences } from './basemap/types.js';
import type { Pixel } from './view/camera.js';
import { MapLifecycle } from './rendering/map-lifecycle.js';
import { PANES, type Layer, type Hit } from './layers/layer.js';
import type { MapState } from './rendering/renderer.js';
import type { TagFilter } from './layers/tag-filter.js';
import { Viewport } from './view/viewport.js';

/** A position on the map, both as coordinates and as a pixel. */
export interface MapPosition extends Point, Pixel {}

/**
 * The map's API for child elements, which get it through Lit context (see `MapLink`). It lasts as long as its
 * `<cairn-map>`, whether or not MapLibre is running.
 */
export class MapContext implements MapState {
  /** MapLibre's container. */
  readonly container = document.createElement('div');
  /** Sits above the zoom buttons. Elements add and remove their own buttons here, inside a `.buttons.card`. */
  readonly controls = Object.assign(document.createElement('div'), { className: 'controls' });
  readonly viewport = new Viewport(() => ({ width: this.container.clientWidth, height: this.container.clientHeight }));
  readonly lifecycle = new MapLifecycle(this);
  readonly layers = new Set<Layer>();
  readonly notices = new Map<object, Notice>();

  /** A click or a tap that hit no layer. */
  readonly pressed = new Listeners<MapPosition>();
  /** A long press, a right click or Shift+Enter. */
  readonly longPressed = new Listeners<MapPosition>();
  /** A layer was added, removed or changed. */
  readonly contentChanged = new Listeners();
  readonly tagFilterChanged = new Listeners();
  readonly noticesChanged = new Listeners();
  /** Carries the popup that opened, so that any other closes. */
  readonly popupOpened = new Listeners<object>();
  /** The user asked to see another place, so anything that follows a position should stop. */
  readonly followingCancelled = new Listeners();
  readonly userMoved = new Listeners();

  preferences: BasemapPreferences = { theme: 'light', language: 'local', hiddenLayers: [] };
  cooperative = false;

  readonly #loading = new Set<Promise<unknown>>();
  readonly #gestureOwners = new Set<AbortSignal>();
  #tagFilter: TagFilter = { hide: [] };
  #userPosition?: Point;

  /** The `<cairn-map>` itself. */
  readonly element: HTMLElement;

  constructor(element: HTMLElement) {
    this.element = element;
    const { lifecycle, viewport } = this;
    const forever = new AbortController().signal;
    viewport.moved.on(() => lifecycle.map || lifecycle.invalidate(), forever);
    viewport.resized.on(() => lifecycle.map || lifecycle.invalidate(), forever);
  }

  get tagFilter(): TagFilter {
    return this.#tagFilter;
  }

  set tagFilter(filter: TagFilter) {
    this.#tagFilter = filter;
    this.tagFilterChanged.emit();
    this.invalidate();
  }

  /** Where this device is, if a location element on the map knows. */
  get userPosition(): Point | undefined {
    return this.#userPosition;
  }

  set userPosition(position: Point | undefined) {
    if (position === this.#userPosition) return;
    this.#userPosition = position;
    this.userMoved.emit();
  }

  /** Every tag in use, sorted. */
  get tags(): string[] {
    return [...new Set([...this.layers].flatMap((layer) => [...(layer.tags?.() ?? [])]))].sort();
  }

  /** The area of all that is visible. */
  get contentArea(): Area | undefined {
    return areaAround([...this.layers].map((layer) => layer.bounds?.()));
  }

  configure(preferences: BasemapPreferences, cooperative: boolean): void {
    if (JSON.stringify(preferences) === JSON.stringify(this.preferences) && cooperative === this.cooperative) return;
    this.preferences = preferences;
    this.cooperative = cooperative;
    this.lifecycle.restyle();
  }

  /** Shows a layer until `signal` aborts. */
  add(layer: Layer, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.layers.add(layer);
    this.invalidate();
    signal.addEventListener('abort', () => {
      this.layers.delete(layer);
      this.invalidate();
    });
  }

  /** A layer calls this whenever its data changes, even while MapLibre is not running at the time. */
  invalidate(): void {
    this.lifecycle.invalidate();
    this.contentChanged.emit();
  }

  /**
   * Makes `complete()` wait for work that MapLibre cannot see, such as reading a file. The work must not await
   * `complete()`.
   */
  trackLoading(work: Promise<unknown>): void {
    const done: Promise<unknown> = work.catch(() => {}).then(() => this.#loading.delete(done));
    this.#loading.add(done);
  }

  /** Resolves when all work given to `trackLoading` has settled. */
  async loaded(): Promise<void> {
    while (this.#loading.size) await Promise.all(this.#loading);
  }

  /** Resolves when everything has loaded and has been drawn. */
  async complete(signal?: AbortSignal): Promise<void> {
    do {
      await unlessAborted(this.loaded(), signal);
      await this.lifecycle.drawn(signal);
    } while (this.#loading.size);
  }

  /** Shows a notice over the map, replacing the owner's previous one. `undefined` removes it. */
  notify(owner: object, notice: Notice | undefined): void {
    if (notice) this.notices.set(owner, notice);
    else if (!this.notices.delete(owner)) return;
    this.noticesChanged.emit();
  }

  /** Until `signal` aborts, a tool reads the pointer itself: no feature is hit, and no press is reported. */
  captureGestures(signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#gestureOwners.add(signal);
    signal.addEventListener('abort', () => this.#gestureOwners.delete(signal));
  }

  /** The topmost feature of any layer at a pixel. */
  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    if (this.#gestureOwners.size) return undefined;
    let top: Hit | undefined;
    for (const layer of this.layers) {
      const hit = layer.hit?.(pixel, tolerance);
      if (hit && (!top || PANES.indexOf(hit.pane) >= PANES.indexOf(top.pane))) top = hit;
    }
    return top;
  }

  press(pixel: Pixel, tolerance: number): void {
    const point = this.viewport.toPoint(pixel);
    if (!point || this.#gestureOwners.size) return;
    const hit = this.hit(pixel, tolerance);
    if (hit) hit.press(point);
    else this.pressed.emit({ ...point, ...pixel });
  }

  longPress(pixel: Pixel): void {
    const point = this.viewport.toPoint(pixel);
    if (point && !this.#gestureOwners.size) this.longPressed.emit({ ...point, ...pixel });
  }
}
