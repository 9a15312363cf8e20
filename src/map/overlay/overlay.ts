import { unlessAborted } from '../../core/abort.js';
import type { CairnError, Warning } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import type { LinkSettings, TimeSpan } from '../../formats/document.js';
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { Pixel } from '../view/camera.js';
import type { Layer, Hit } from '../layers/layer.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { MapContext } from '../map-context.js';
import { passes } from '../layers/tag-filter.js';
import type { Viewport } from '../view/viewport.js';
import { clear, type Clearing } from './clearing.js';
import { FeatureLayers } from './features.js';
import { DocumentLoader, type DocumentLoaderHost } from './feed.js';
import { fit } from './fitting.js';
import { Icons, type PictureHost } from './icons.js';
import { Imagery } from './imagery.js';
import { ALL_FLAGS, type Source } from './messages.js';
import type { LoadState, OverlayChange, OverlayNode } from './model.js';
import { ItemNode, nodeOf, RootNode, type NodeHost } from './node.js';
import { anchorOf, areaOfFeed, areaOfNode, extentOfFeed, takeOwnView } from './feature-positions.js';
import { overlaysOf, spanAround, type OverlayRegistry } from './registry.js';
import type { Sheet } from './sheet.js';
import { cameraOf, regionTest } from './views.js';
import { tell, useWorker, worker } from './worker.js';
import { Workload } from './workload.js';

export interface OverlaySettings {
  label: string;
  tags: readonly string[];
  hidden: boolean;
  /** Milliseconds. */
  refresh?: number;
}

export interface Press {
  node: ItemNode;
  at: Point;
  /** Pixels that its icon rises above the point. */
  lift: number;
  focus?: boolean;
}

const MAX_OWN_WARNINGS = 200;
/** A file is large if less than this much of it has been read at the first news. */
const LARGE_FILE_PROGRESS = 0.1;

let nextOverlay = 0;
let nextOpening = 0;

/** One file on a map, with all that it links to. */
export class Overlay implements Layer, NodeHost, DocumentLoaderHost, PictureHost {
  readonly changed = new Listeners<OverlayChange>();
  readonly pressed = new Listeners<Press>();
  /** The overlay's own file has been read anew, or could not be. */
  readonly fetched = new Listeners<CairnError | undefined>();
  readonly followed = new Set<DocumentLoader>();
  readonly context: MapContext;
  readonly viewport: Viewport;
  readonly root: RootNode;
  loader?: DocumentLoader;
  visible = true;
  close?: () => void;

  readonly #id = nextOverlay++;
  readonly #registry: OverlayRegistry;
  readonly #work: Workload;
  readonly #imagery: Imagery;
  readonly #warnings = new Map<string, Warning>();
  #settings: OverlaySettings = { label: '', tags: [], hidden: false };
  #polling: Partial<LinkSettings> = {};
  #icons?: Icons;
  #layers?: FeatureLayers;
  /** Which overlays opened their files first decides what a location document clears. */
  #opening = 0;
  #clearings: Clearing[] = [];
  #retired: number[] = [];
  #queued = false;

  constructor(context: MapContext, signal: AbortSignal) {
    this.context = context;
    this.viewport = context.viewport;
    this.root = new RootNode(this, String(this.#id));
    this.#registry = overlaysOf(context);
    this.#work = new Workload(context);
    this.#imagery = new Imagery(this, context.viewport);
    useWorker(signal);
    const followView = (): unknown => this.hasRegions && this.#filter();
    context.viewport.moveEnded.on(followView, signal);
    context.viewport.resized.on(followView, signal);
    context.tagFilterChanged.on(() => this.ticksChanged(), signal);
    this.#registry.changed.on((change) => change === 'time' && this.#filter(!!this.time), signal);
    this.#registry.add(this, signal);
    context.add(this, signal);
  }

  get name(): string {
    return this.#settings.label || this.loader?.sheet?.head.name || (this.loader?.source?.name ?? '');
  }

  get state(): LoadState {
    return this.loader?.state ?? 'empty';
  }

  get progress(): number | undefined {
    return this.loader?.progress;
  }

  get time(): TimeSpan | undefined {
    return spanAround(this.#sheets.map(({ head }) => head.time));
  }

  get warnings(): Warning[] {
    const ofFeeds = (this.loader?.descendants ?? []).flatMap(({ sheet, error, link }) => [
      ...(link && error ? [{ code: error.code, message: error.message }] : []),
      ...(sheet?.head.warnings ?? []),
    ]);
    return [...ofFeeds, ...this.#warnings.values()];
  }

  get #sheets(): Sheet[] {
    return this.loader?.descendants.flatMap(({ sheet }) => sheet ?? []) ?? [];
  }

  get hasRegions(): boolean {
    return this.#sheets.some(({ outline }) => outline.regions.size);
  }

  /** All overlays of its map, itself included. */
  get peers(): Overlay[] {
    return this.#registry.overlays.filter((overlay) => overlay instanceof Overlay);
  }

  configure(settings: OverlaySettings): void {
    const before = this.#settings;
    if (JSON.stringify(settings) === JSON.stringify(before)) return;
    this.#settings = settings;
    if (settings.hidden !== before.hidden) this.visible = !settings.hidden;
    this.#polling = settings.refresh ? { refreshMode: 'onInterval', refreshInterval: settings.refresh } : {};
    if (settings.label !== before.label) this.#announce('tree');
    this.ticksChanged();
  }

  /** Shows a file until `signal` aborts. */
  open(source: Source, signal: AbortSignal): void {
    const loader = (this.loader = new DocumentLoader(this, `${this.#id}:${nextOpening}`, source));
    this.#opening = nextOpening++;
    this.#icons = new Icons(this, signal);
    signal.addEventListener('abort', () => {
      loader.unload();
      this.loader = this.#icons = undefined;
      this.#clearings = [];
      this.#warnings.clear();
      this.#filter(true);
      this.#announce('tree');
    });
    void loader.load();
    this.#announce('tree');
  }

  /** Resolves when its links and pictures have loaded. */
  settled(signal: AbortSignal): Promise<void> {
    return unlessAborted(this.#work.settled(), signal);
  }

  /** Resolves when all of it is on the screen. */
  async drawn(signal: AbortSignal): Promise<void> {
    await this.settled(signal);
    const staged = !!this.#layers;
    await this.context.lifecycle.drawn(signal);
    if (!staged && this.#layers) await this.drawn(signal);
  }

  reveal(node: OverlayNode, { focus }: { focus?: boolean } = {}): void {
    if (!node.visible) node.visible = true;
    if (!(node instanceof ItemNode)) return void fit(this, true);
    const { viewport } = this;
    const { view, time } = node.item;
    if (!node.current && time && this.#registry.timeWindow) this.#registry.timeWindow = time;
    const area = areaOfNode(node);
    // A balloon pans the map to make room for itself, which would cut a glide short.
    if (view) viewport.moveTo(cameraOf(view, viewport.size));
    else if (area) viewport.fit(area, { maxZoom: Math.max(viewport.camera.zoom, 16) });
    this.press(node, undefined, focus);
  }

  /** For tags that may come from another copy of the kit, whose nodes this one would not know. */
  nodeAt(loader: DocumentLoader, order: number): ItemNode {
    return nodeOf(this, loader, order);
  }

  /** Asks for a node's balloon, at the node's own place unless one is given. */
  press(node: ItemNode, place = anchorOf(node), focus?: boolean): void {
    const { lat, lon } = place?.at ?? this.viewport.camera;
    const icon = place?.onIcon ? this.#icons?.placement(node.sheet, node.style, node.order) : undefined;
    this.pressed.emit({ node, at: { lat, lon }, lift: icon?.above ?? 0, focus });
  }

  reload(node: OverlayNode = this.root): void {
    void (node instanceof ItemNode ? node.linked : this.loader)?.load(true);
    this.#announce('status');
  }

  draw(scope: LayerScope): void {
    const layers = (this.#layers = new FeatureLayers(scope, this.#id, this.state === 'ready'));
    scope.signal.addEventListener('abort', () => this.#layers === layers && (this.#layers = undefined));
    if (this.#icons) layers.addIcons(this.#icons);
    layers.start();
    this.#imagery.draw(scope);
  }

  bounds(): Area | undefined {
    return areaOfFeed(this.loader);
  }

  tags(): string[] {
    return [...this.#settings.tags, ...this.#sheets.flatMap(({ outline }) => outline.tagSets.flat())];
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const found = this.#layers?.featureAt(pixel, tolerance);
    const loader = found && this.loader?.descendants.find(({ sheet }) => sheet?.id === found.sheet);
    if (!loader) return undefined;
    const node = nodeOf(this, loader, found.order);
    const [lon, lat] = found.geometry.type === 'Point' ? found.geometry.coordinates : [];
    // A tile's position for a point is rounded, which would show once the map is zoomed in.
    const single = lat !== undefined && node.sheet.featureOf(node.order)?.geometry.type === 'Point';
    return {
      pane: found.pane,
      key: node,
      press: (at) =>
        this.press(
          node,
          single ? undefined : { at: lat === undefined ? at : { lat, lon: lon! }, onIcon: lat !== undefined },
        ),
      hover: (over) => {
        if (over && this.#icons) this.#layers?.light(node.sheet, node.order, this.#icons, this.#registry.timeWindow);
        else this.#layers?.unlight();
      },
    };
  }

  paint(context: CanvasRenderingContext2D): void {
    this.#imagery.paint(context);
  }

  iconOf(sheet: Sheet, order: number): ImageData | undefined {
    return this.#icons?.get(sheet, sheet.head.styles[sheet.outline.style[order]!]!.normal, order)?.image;
  }

  ticksChanged(): void {
    this.#filter();
    this.#announce('visibility');
  }

  queue(work: () => Promise<void>): Promise<void> {
    return this.#work.queue(work);
  }

  wait(work: Promise<unknown>): void {
    this.#work.add(work);
  }

  warn(code: string, message: string): void {
    if (this.#warnings.has(message) || this.#warnings.size >= MAX_OWN_WARNINGS) return;
    this.#warnings.set(message, { code, message });
    queueMicrotask(() => this.#announce('status'));
  }

  picturesChanged(): void {
    this.#redraw();
  }

  progressed(loader: DocumentLoader): void {
    if (loader !== this.loader || loader.sheet) return;
    if (loader.progress! < LARGE_FILE_PROGRESS) this.#layers?.expectMany();
    this.#announce('status');
  }

  retire(sheet: number): void {
    this.#retired.push(sheet);
    this.#redraw();
  }

  ended(loader: DocumentLoader, fresh: boolean): void {
    if (fresh) this.#applyClearings(loader.sheet!);
    this.#filter(fresh);
    if (fresh && loader.link?.flyToView && !takeOwnView(loader, this.viewport, true)) {
      const area = extentOfFeed(loader);
      if (area) this.viewport.fit(area);
    }
    this.#announce(fresh ? 'tree' : 'status');
    if (loader === this.loader && (fresh || loader.error)) this.fetched.emit(loader.error);
  }

  #applyClearings(sheet: Sheet): void {
    for (const mode of this.#clearings) clear(sheet, mode);
    const mode = sheet.head.locationDocument?.clear;
    if (!mode) return;
    for (const earlier of this.peers.filter((peer) => peer.loader && peer.#opening < this.#opening)) {
      if (!earlier.loader!.sheet) earlier.#clearings.push(mode);
      for (const each of earlier.#sheets) clear(each, mode);
      earlier.ticksChanged();
    }
  }

  #announce(change: OverlayChange): void {
    this.changed.emit(change);
    this.#registry.changed.emit(change);
  }

  #filter(tilesStale = false): void {
    const { loader, context } = this;
    const followed = this.followed.size;
    loader?.schedule.follow(this.visible && loader.source?.content === undefined ? this.#polling : undefined);
    const changed = loader?.applyFilters(this.visible ? ALL_FLAGS : 0, {
      passes: (tags) => passes(context.tagFilter, [...this.#settings.tags, ...tags]),
      window: this.#registry.timeWindow,
      isActive: regionTest(this.viewport),
    });
    if (changed || tilesStale) this.#redraw();
    if (this.followed.size < followed) this.#announce('tree');
  }

  /** Many changes in a row, such as the arrival of a hundred icons, make one update of the map. */
  #redraw(): void {
    if (this.#queued) return;
    this.#queued = true;
    this.#work.add(new Promise((resolve) => setTimeout(resolve)).then(() => this.#flush()));
  }

  #flush(): void {
    const [sheets, icons] = [this.#sheets, this.#icons];
    this.#queued = false;
    const views = sheets.map((sheet) => ({ sheet: sheet.id, flags: sheet.flags, icons: icons!.placements(sheet) }));
    const retired = this.#retired.splice(0);
    tell(() => worker.call('show', { overlay: this.#id, sheets: views, window: this.#registry.timeWindow }));
    if (retired.length) tell(() => worker.call('forget', retired));
    if (icons) this.#layers?.addIcons(icons);
    this.#layers?.unlight();
    this.#layers?.reload(this.state === 'ready');
    this.#imagery.show(sheets);
    this.context.invalidate();
    this.#announce('status');
  }
}
