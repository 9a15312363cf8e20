import { messageOf } from '../../core/errors.js';
import { needFile } from '../../core/needed-files.js';
import type { GroundOverlay, ScreenOverlay } from '../../formats/document.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Viewport } from '../view/viewport.js';
import { identityOf, locate } from './loading/resolve-url.js';
import { coloured, drape, missingPicture, type Corners } from './drape.js';
import type { PictureHost } from './icons.js';
import { DRAWN, type Source } from './messages.js';
import { channelsOf } from './paint.js';
import { loadPicture } from './pictures.js';
import { Schedule } from './schedule.js';
import { paintScreenOverlay } from './screen.js';
import type { Sheet } from './sheet.js';
import { boxFor, followsView, withQuery } from './views.js';

export const MAX_PICTURES = 400;
/** Pictures that are not drawn are kept up to this many pixels, so that an animation need not load them each time. */
const SPARE_PIXELS = 32e6;

interface Entry {
  item: GroundOverlay | ScreenOverlay;
  ground: boolean;
  source?: Source;
  schedule: Schedule;
  loading?: AbortController;
  /** `name` is that of its source and layer. */
  ready?: { name: string; canvas: HTMLCanvasElement; corners?: Corners };
}

const opacityOf = ({ item }: Entry): number => (item.color ? channelsOf(item.color)[3] / 255 : 1);

let nextPicture = 0;

/** The ground and screen overlays of one overlay. A picture is fetched when it is first to be drawn. */
export class Imagery {
  readonly #host: PictureHost;
  readonly #viewport: Viewport;
  readonly #entries = new Map<string, Entry>();
  /** From the bottom up. */
  #wanted: Entry[] = [];
  /** What stays on the map until the pictures that take its place have loaded. */
  #leaving: Entry[] = [];
  #scope?: LayerScope;
  #staged = new Set<string>();
  #screen?: HTMLCanvasElement;

  constructor(host: PictureHost, viewport: Viewport) {
    this.#host = host;
    this.#viewport = viewport;
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    this.#staged = new Set();
    this.#viewport.resized.on(() => this.#drawScreen(), scope.signal);
    scope.signal.addEventListener('abort', () => this.#screen?.remove());
    this.#syncLayers();
  }

  show(sheets: Sheet[]): void {
    const wanted = new Set<Entry>();
    for (const sheet of sheets) {
      const { groundOverlays, screenOverlays } = sheet.head;
      for (const list of [groundOverlays, screenOverlays]) {
        for (const item of list) {
          if (!(sheet.flags[item.order]! & DRAWN)) continue;
          if (wanted.size < MAX_PICTURES) wanted.add(this.#entry(sheet, item, list === groundOverlays));
          else this.#host.warn('image-limit', `At most ${MAX_PICTURES} image overlays are drawn at once.`);
        }
      }
    }
    const before = new Set([...this.#leaving, ...this.#wanted]);
    const replaced = [...wanted].some((entry) => !entry.ready && !before.has(entry));
    this.#leaving = replaced ? [...before].filter((entry) => !wanted.has(entry)) : [];
    this.#wanted = [...wanted].sort((a, b) => (a.item.drawOrder ?? 0) - (b.item.drawOrder ?? 0));
    let spare = sheets.length ? SPARE_PIXELS : 0;
    for (const [key, entry] of [...this.#entries].reverse()) {
      entry.schedule.follow(wanted.has(entry) ? entry.item : undefined);
      if (wanted.has(entry)) continue;
      const canvas = entry.ready?.canvas;
      if (canvas && (spare -= Math.max(canvas.width * canvas.height, 65_536)) > 0) continue;
      entry.loading?.abort();
      this.#entries.delete(key);
    }
    this.#syncLayers();
  }

  paint(context: CanvasRenderingContext2D): void {
    const { size } = this.#viewport;
    for (const entry of this.#wanted) {
      if (!entry.ground && entry.ready)
        paintScreenOverlay(context, size, entry.item, entry.ready.canvas, opacityOf(entry));
    }
  }

  #entry(sheet: Sheet, item: Entry['item'], ground: boolean): Entry {
    const source = locate(item.href, sheet.origin);
    const { area, quad, rotation, color, drawOrder, screenXY, overlayXY, size } = item as GroundOverlay & ScreenOverlay;
    const look = [area, quad, rotation, color, drawOrder, screenXY, overlayXY, size];
    const key = JSON.stringify([ground, source ? identityOf(source) : item.href, look]);
    if (!this.#entries.has(key)) {
      const reload = (): void => this.#host.wait(this.#load(entry, 'no-cache'));
      const entry: Entry = { item, ground, source, schedule: new Schedule(this.#viewport, reload) };
      this.#entries.set(key, entry);
      this.#host.wait(this.#load(entry, 'default'));
    }
    return this.#entries.get(key)!;
  }

  async #load(entry: Entry, cache: RequestCache): Promise<void> {
    const { item, ground, schedule } = entry;
    const { signal } = (entry.loading = new AbortController());
    const fetched = schedule.fetching();
    let { source } = entry;
    // The server of a picture that follows the view draws the box that it is told about.
    const area =
      item.viewRefreshMode === 'onStop' && item.viewFormat !== ''
        ? boxFor(item, this.#viewport)
        : (item as GroundOverlay).area;
    if (source && !source.content) {
      source = { ...source, url: withQuery(source.url!, item, this.#viewport) };
      if (!followsView(item)) needFile(source.url!);
    }
    let canvas: HTMLCanvasElement | undefined;
    try {
      const picture = item.href ? await loadPicture(source, item.href, { signal, cache }) : undefined;
      if (picture || item.color) canvas = coloured(picture, item.color);
      else if (ground) canvas = missingPicture();
    } catch (thrown) {
      if (!signal.aborted) this.#host.warn('bad-image', `An image overlay is missing. ${messageOf(thrown)}`);
      if (ground && !entry.ready) canvas = missingPicture();
    }
    if (signal.aborted) return;
    const ready = canvas && (ground ? area && drape(canvas, area, item) : { canvas });
    if (ready) entry.ready = { name: `picture ${nextPicture++}`, ...ready };
    entry.loading = undefined;
    fetched();
    this.#syncLayers();
  }

  #syncLayers(): void {
    const scope = this.#scope;
    if (!scope || scope.signal.aborted) return;
    const names = new Set<string>();
    let above: string | undefined;
    if (this.#wanted.every(({ ready, loading }) => ready ?? !loading)) this.#leaving = [];
    for (const entry of [...this.#leaving, ...this.#wanted].reverse()) {
      if (!entry.ready?.corners) continue;
      const { name, canvas, corners } = entry.ready;
      if (!this.#staged.has(name)) {
        const paint = { 'raster-opacity': opacityOf(entry), 'raster-fade-duration': 0 };
        scope.addSource(name, { type: 'canvas', canvas, coordinates: corners, animate: false } as never);
        scope.addLayer('imagery', { id: name, type: 'raster', source: name, paint }, above);
      }
      names.add((above = name));
    }
    for (const name of this.#staged) {
      if (names.has(name)) continue;
      scope.removeLayer(name);
      scope.removeSource(name);
    }
    this.#staged = names;
    this.#drawScreen();
  }

  #drawScreen(): void {
    if (!this.#wanted.some(({ ground, ready }) => !ground && ready)) {
      this.#screen?.remove();
      this.#screen = undefined;
      return;
    }
    const { width, height } = this.#viewport.size;
    const canvas = (this.#screen ??= document.createElement('canvas'));
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(canvas.style, {
      position: 'absolute',
      inset: 0,
      width: '100%',
      height: '100%',
      pointerEvents: 'none',
    });
    const context = canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    this.paint(context);
    this.#scope!.map.getContainer().append(canvas);
  }
}
