import { toCairnError, type Warning } from '../../../core/errors.js';
import { msg } from '../../../core/message.js';
import { needFile } from '../../../core/needed-files.js';
import type { GroundOverlay, ScreenOverlay } from '../../../formats/document.js';
import type { LayerScope } from '../../layers/layer-scope.js';
import type { Viewport } from '../../view/viewport.js';
import type { LoadedDocument } from '../loading/loaded-document.js';
import { RefreshSchedule } from '../loading/refresh-schedule.js';
import type { TaskQueue } from '../loading/task-queue.js';
import { channelsOf } from '../shared/feature-paint.js';
import { dependsOnView, queryBounds, withQuery } from '../shared/kml-view.js';
import { identityOf, resolveHref, type Source } from '../shared/resolve-url.js';
import { DRAWN } from '../worker/messages.js';
import { missingImage, placeGroundImage, tintedCanvas, type Corners } from './ground-overlay.js';
import { fetchImage } from './image-helpers.js';
import { paintScreenOverlay } from './screen-overlay.js';

const MAX_IMAGES = 400;
const TOO_MANY_IMAGES = msg('At most {limit} image overlays are drawn at once.', { limit: MAX_IMAGES });
/** Hidden images are cached up to this many pixels, so that an animation need not load them each time. */
const MAX_CACHED_PIXELS = 32e6;

interface Entry {
  item: GroundOverlay | ScreenOverlay;
  isGround: boolean;
  source?: Source;
  schedule: RefreshSchedule;
  loading?: AbortController;
  /** `name` names both the image's source and its layer. */
  ready?: { name: string; canvas: HTMLCanvasElement; corners?: Corners };
}

const opacityOf = ({ item }: Entry): number => (item.color ? channelsOf(item.color)[3] / 255 : 1);

let nextImageId = 0;

/** Draws the GroundOverlays and ScreenOverlays of one `Overlay`. An image is fetched when it first becomes visible. */
export class ImageOverlays {
  readonly #tasks: TaskQueue;
  readonly #onWarning: (warning: Warning) => void;
  readonly #viewport: Viewport;
  readonly #entries = new Map<string, Entry>();
  /** From the bottom up. */
  #visible: Entry[] = [];
  /** Images that stay on the map until those that replace them have loaded. */
  #outgoing: Entry[] = [];
  #scope?: LayerScope;
  #layerNames = new Set<string>();
  #screenCanvas?: HTMLCanvasElement;

  constructor(viewport: Viewport, tasks: TaskQueue, onWarning: (warning: Warning) => void) {
    this.#tasks = tasks;
    this.#onWarning = onWarning;
    this.#viewport = viewport;
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    this.#layerNames = new Set();
    this.#viewport.resized.on(() => this.#drawScreen(), scope.signal);
    scope.signal.addEventListener('abort', () => this.#screenCanvas?.remove());
    this.#syncLayers();
  }

  show(documents: LoadedDocument[]): void {
    const visible = new Set<Entry>();
    for (const document of documents) {
      const { groundOverlays, screenOverlays } = document.meta;
      for (const list of [groundOverlays, screenOverlays]) {
        for (const item of list) {
          if (!(document.flags[item.order]! & DRAWN)) continue;
          if (visible.size < MAX_IMAGES) visible.add(this.#entry(document, item, list === groundOverlays));
          else this.#onWarning({ code: 'image-limit', ...TOO_MANY_IMAGES });
        }
      }
    }
    const before = new Set([...this.#outgoing, ...this.#visible]);
    const replaced = [...visible].some((entry) => !entry.ready && !before.has(entry));
    this.#outgoing = replaced ? [...before].filter((entry) => !visible.has(entry)) : [];
    this.#visible = [...visible].sort((a, b) => (a.item.drawOrder ?? 0) - (b.item.drawOrder ?? 0));
    let cacheRoom = documents.length ? MAX_CACHED_PIXELS : 0;
    for (const [key, entry] of [...this.#entries].reverse()) {
      entry.schedule.follow(visible.has(entry) ? entry.item : undefined);
      if (visible.has(entry)) continue;
      const canvas = entry.ready?.canvas;
      if (canvas && (cacheRoom -= Math.max(canvas.width * canvas.height, 65_536)) > 0) continue;
      entry.loading?.abort();
      this.#entries.delete(key);
    }
    this.#syncLayers();
  }

  paint(context: CanvasRenderingContext2D): void {
    const { size } = this.#viewport;
    for (const entry of this.#visible) {
      if (!entry.isGround && entry.ready)
        paintScreenOverlay(context, size, entry.item, entry.ready.canvas, opacityOf(entry));
    }
  }

  #entry(document: LoadedDocument, item: Entry['item'], isGround: boolean): Entry {
    const source = resolveHref(item.href, document.origin);
    const { area, quad, rotation, color, drawOrder, screenXY, overlayXY, size } = item as GroundOverlay & ScreenOverlay;
    const appearance = [area, quad, rotation, color, drawOrder, screenXY, overlayXY, size];
    const key = JSON.stringify([isGround, source ? identityOf(source) : item.href, appearance]);
    if (!this.#entries.has(key)) {
      const reload = (): void => this.#tasks.track(this.#load(entry, 'no-cache'));
      const entry: Entry = { item, isGround, source, schedule: new RefreshSchedule(this.#viewport, reload) };
      this.#entries.set(key, entry);
      this.#tasks.track(this.#load(entry, 'default'));
    }
    return this.#entries.get(key)!;
  }

  async #load(entry: Entry, cache: RequestCache): Promise<void> {
    const { item, isGround, schedule } = entry;
    const { signal } = (entry.loading = new AbortController());
    const endFetch = schedule.startFetch();
    let { source } = entry;
    // If the image depends on the view, its server draws the box that the query names.
    const area =
      item.viewRefreshMode === 'onStop' && item.viewFormat !== ''
        ? queryBounds(item, this.#viewport)
        : (item as GroundOverlay).area;
    if (source && !source.content) {
      source = { ...source, url: withQuery(source.url!, item, this.#viewport) };
      if (!dependsOnView(item)) needFile(source.url!);
    }
    let canvas: HTMLCanvasElement | undefined;
    try {
      const image = item.href ? await fetchImage(source, item.href, { signal, cache }) : undefined;
      if (image || item.color) canvas = tintedCanvas(image, item.color);
      else if (isGround) canvas = missingImage();
    } catch (thrown) {
      const text = msg('An image overlay is missing. {why}', { why: toCairnError(thrown) });
      if (!signal.aborted) this.#onWarning({ code: 'bad-image', ...text });
      if (isGround && !entry.ready) canvas = missingImage();
    }
    if (signal.aborted) return;
    const ready = canvas && (isGround ? area && placeGroundImage(canvas, area, item) : { canvas });
    if (ready) entry.ready = { name: `image ${nextImageId++}`, ...ready };
    entry.loading = undefined;
    endFetch();
    this.#syncLayers();
  }

  #syncLayers(): void {
    const scope = this.#scope;
    if (!scope || scope.signal.aborted) return;
    const names = new Set<string>();
    let above: string | undefined;
    if (this.#visible.every(({ ready, loading }) => ready ?? !loading)) this.#outgoing = [];
    for (const entry of [...this.#outgoing, ...this.#visible].reverse()) {
      if (!entry.ready?.corners) continue;
      const { name, canvas, corners } = entry.ready;
      if (!this.#layerNames.has(name)) {
        const paint = { 'raster-opacity': opacityOf(entry), 'raster-fade-duration': 0 };
        scope.addSource(name, { type: 'canvas', canvas, coordinates: corners, animate: false } as never);
        scope.addLayer('imagery', { id: name, type: 'raster', source: name, paint }, above);
      }
      names.add((above = name));
    }
    for (const name of this.#layerNames) {
      if (names.has(name)) continue;
      scope.removeLayer(name);
      scope.removeSource(name);
    }
    this.#layerNames = names;
    this.#drawScreen();
  }

  #drawScreen(): void {
    if (!this.#visible.some(({ isGround, ready }) => !isGround && ready)) {
      this.#screenCanvas?.remove();
      this.#screenCanvas = undefined;
      return;
    }
    const { width, height } = this.#viewport.size;
    const canvas = (this.#screenCanvas ??= document.createElement('canvas'));
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    canvas.style.cssText = 'position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none';
    const context = canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    this.paint(context);
    this.#scope!.map.getContainer().append(canvas);
  }
}
