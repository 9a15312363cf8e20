import { unlessAborted } from '../core/abort.js';
import { Listeners } from '../core/listeners.js';
import type { Notice } from '../core/notice.js';
import { t } from '../core/text.js';
import { areaAround, type Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';
import type { BasemapPreferences } from './basemap/types.js';
import type { Pixel } from './camera.js';
import { Display } from './display.js';
import { BANDS, type Drawing, type Hit } from './drawing.js';
import type { Scene } from './renderer.js';
import type { TagFilter } from './tag-filter.js';
import { Viewport } from './viewport.js';

/** A place on the map, on the ground and on the screen. */
export interface Spot extends Point, Pixel {}

/** A map as the things on it know it. It lasts as long as its element, whether or not MapLibre is running. */
export class Surface implements Scene {
  /** Where MapLibre draws. */
  readonly container = document.createElement('div');
  /** Stands above the zoom buttons. A layer appends its own buttons, in a `buttons card`, and removes them. */
  readonly controls = Object.assign(document.createElement('div'), { className: 'controls' });
  readonly viewport = new Viewport(() => ({ width: this.container.clientWidth, height: this.container.clientHeight }));
  readonly display = new Display(this);
  readonly drawings = new Set<Drawing>();
  readonly notices = new Map<object, Notice>();

  /** A press on nothing in particular. */
  readonly pressed = new Listeners<Spot>();
  /** A long press, a right click or Shift+Enter. */
  readonly longPressed = new Listeners<Spot>();
  /** A drawing came, went or changed. */
  readonly contentChanged = new Listeners();
  readonly tagFilterChanged = new Listeners();
  readonly noticesChanged = new Listeners();
  /** Carries the owner of the balloon, so that all others close theirs. */
  readonly balloonOpened = new Listeners<object>();
  /** The person has asked to see somewhere else, so whatever keeps the view on a position lets go. */
  readonly sentElsewhere = new Listeners();
  readonly userMoved = new Listeners();

  preferences: BasemapPreferences = { theme: 'light', language: 'local', hiddenLayers: [] };
  cooperative = false;

  readonly #loading = new Set<Promise<unknown>>();
  #tagFilter: TagFilter = { hide: [] };
  #userPosition?: Point;

  constructor() {
    const { display, viewport } = this;
    const forever = new AbortController().signal;
    viewport.moved.on(() => display.map || display.invalidate(), forever);
    viewport.resized.on(() => display.map || display.invalidate(), forever);
    display.problemChanged.on((problem) => {
      const action = { label: t('Retry'), run: () => display.reloadBasemap() };
      this.notify(display, problem && { kind: 'warning', message: problem.message, action });
    }, forever);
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
    return [...new Set([...this.drawings].flatMap((drawing) => [...(drawing.tags?.() ?? [])]))].sort();
  }

  /** The area of all that is visible. */
  get contentArea(): Area | undefined {
    return areaAround([...this.drawings].map((drawing) => drawing.bounds?.()));
  }

  configure(preferences: BasemapPreferences, cooperative: boolean): void {
    if (JSON.stringify(preferences) === JSON.stringify(this.preferences) && cooperative === this.cooperative) return;
    this.preferences = preferences;
    this.cooperative = cooperative;
    this.display.restyle();
  }

  /** Shows a drawing until `signal` aborts. */
  add(drawing: Drawing, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.drawings.add(drawing);
    this.invalidate();
    signal.addEventListener('abort', () => {
      this.drawings.delete(drawing);
      this.invalidate();
    });
  }

  /** A drawing calls this whenever its data changes, with a stage or without. */
  invalidate(): void {
    this.display.invalidate();
    this.contentChanged.emit();
  }

  /** Makes `complete()` wait for work that MapLibre cannot see, such as reading a file. The work must not await it. */
  hold(work: Promise<unknown>): void {
    const done: Promise<unknown> = work.catch(() => {}).then(() => this.#loading.delete(done));
    this.#loading.add(done);
  }

  /** Resolves when nothing that was given to `hold` is left. */
  async loaded(): Promise<void> {
    while (this.#loading.size) await Promise.all(this.#loading);
  }

  /** Resolves when everything has loaded and has been drawn. */
  async complete(signal?: AbortSignal): Promise<void> {
    do {
      await unlessAborted(this.loaded(), signal);
      await this.display.drawn(signal);
    } while (this.#loading.size);
  }

  /** Shows a message over the map in place of the owner's last one. `undefined` takes it away. */
  notify(owner: object, notice: Notice | undefined): void {
    if (notice) this.notices.set(owner, notice);
    else if (!this.notices.delete(owner)) return;
    this.noticesChanged.emit();
  }

  hit(pixel: Pixel, slop: number): Hit | undefined {
    let top: Hit | undefined;
    for (const drawing of this.drawings) {
      const hit = drawing.hit?.(pixel, slop);
      if (hit && (!top || BANDS.indexOf(hit.band) >= BANDS.indexOf(top.band))) top = hit;
    }
    return top;
  }

  press(pixel: Pixel, slop: number): void {
    const point = this.viewport.toPoint(pixel);
    if (!point) return;
    const hit = this.hit(pixel, slop);
    if (hit) hit.press(point);
    else this.pressed.emit({ ...point, ...pixel });
  }

  longPress(pixel: Pixel): void {
    const point = this.viewport.toPoint(pixel);
    if (point) this.longPressed.emit({ ...point, ...pixel });
  }
}
