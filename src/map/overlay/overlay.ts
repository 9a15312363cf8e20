import { unlessAborted } from '../../core/abort.js';
import type { CairnError, Warning } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import { toMessage } from '../../core/message.js';
import type { LinkSettings, TimeSpan } from '../../formats/document.js';
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Hit, Layer } from '../layers/layer.js';
import { matchesTagFilter } from '../layers/tag-filter.js';
import type { MapContext } from '../map-context.js';
import type { Pixel } from '../view/camera.js';
import { FeatureLayers } from './drawing/feature-layers.js';
import { IconCache } from './drawing/icon-cache.js';
import { ImageOverlays } from './drawing/image-overlays.js';
import { fitFile, flyToFile, zoomToRegions } from './fit-view.js';
import { areaOfNode, popupAnchorOf, visibleAreaOf } from './item-bounds.js';
import { clearLocations, type ClearMode } from './loading/blackberry-clear.js';
import { DocumentLoader, type LoaderOptions } from './loading/document-loader.js';
import type { LoadedDocument } from './loading/loaded-document.js';
import { TaskQueue } from './loading/task-queue.js';
import {
  overlaysOf,
  spanAround,
  type OverlayChange,
  type OverlayRegistry,
  type RegisteredOverlay,
} from './overlay-registry.js';
import { activeRegionTest, cameraOf } from './shared/kml-view.js';
import type { Source } from './shared/resolve-url.js';
import { ItemNode, RootNode, type OverlayNode } from './tree-nodes.js';
import { retainWorker, updateWorker } from './worker/client.js';
import { ALL_FLAGS } from './worker/messages.js';

export interface OverlaySettings {
  label: string;
  tags: readonly string[];
  hidden: boolean;
  /** Milliseconds. */
  refresh?: number;
}

export interface FeaturePress {
  node: ItemNode;
  at: Point;
  /** How many pixels the feature's icon rises above the point. */
  lift: number;
  focus?: boolean;
}

const MAX_IMAGE_WARNINGS = 200;
/** A file counts as large if less than this fraction has been read at the first progress report. */
const LARGE_FILE_PROGRESS = 0.1;
const MAX_REFITS = 8;

let nextOverlayId = 0;
let nextOpenOrder = 0;

/**
 * The map layer behind `<cairn-overlay>`: one file and all the files that it links to. It connects the loaders
 * (loading/), the worker that parses files and cuts tiles (worker/) and the MapLibre layers (drawing/).
 */
export class Overlay implements Layer {
  readonly changed = new Listeners<OverlayChange>();
  readonly pressed = new Listeners<FeaturePress>();
  /** Fires when a new version of the overlay's own file has been read, or reading it has failed. */
  readonly fetched = new Listeners<CairnError | undefined>();
  readonly context: MapContext;
  readonly root: RootNode;
  close?: () => void;
  chooser?: RegisteredOverlay['chooser'];
  /** While this is set, a link's `flyToView` does not move the map. */
  keepsView = false;

  readonly #id = nextOverlayId++;
  readonly #registry: OverlayRegistry;
  readonly #tasks: TaskQueue;
  readonly #images: ImageOverlays;
  readonly #imageWarnings = new Map<string, Warning>();
  #settings: OverlaySettings = { label: '', tags: [], hidden: false };
  #polling: Partial<LinkSettings> = {};
  #layers?: FeatureLayers;
  /** A location document's `clear` applies only to the overlays that opened their files before it. */
  #openOrder = 0;
  /** The `clear` modes of later documents that loaded before this overlay's file did. */
  #pendingClears: ClearMode[] = [];
  #disposedIds: number[] = [];
  #redrawQueued = false;

  constructor(context: MapContext, signal: AbortSignal) {
    this.context = context;
    this.root = new RootNode(String(this.#id));
    this.#registry = overlaysOf(context);
    this.#tasks = new TaskQueue(context);
    this.#images = new ImageOverlays(context.viewport, this.#tasks, this.#warn);
    retainWorker(signal);
    const updateRegions = (): unknown => this.#hasRegions && this.#applyFilters();
    context.viewport.moveEnded.on(updateRegions, signal);
    context.viewport.resized.on(updateRegions, signal);
    context.tagFilterChanged.on(this.#onVisibilityChange, signal);
    this.root.checkedChanged.on(this.#onVisibilityChange, signal);
    this.#registry.changed.on((change) => change === 'time' && this.#applyFilters(!!this.time), signal);
    this.#registry.add(this, signal);
    context.add(this, signal);
  }

  get time(): TimeSpan | undefined {
    return spanAround(this.#documents.map(({ meta }) => meta.time));
  }

  get warnings(): Warning[] {
    const ofFiles = (this.root.loader?.descendants ?? []).flatMap(({ document, error, link }) => [
      ...(link && error ? [{ code: error.code, ...toMessage(error) }] : []),
      ...(document?.meta.warnings ?? []),
    ]);
    return [...ofFiles, ...this.#imageWarnings.values()];
  }

  get #documents(): LoadedDocument[] {
    return this.root.loader?.documents ?? [];
  }

  get #hasRegions(): boolean {
    return this.#documents.some(({ index }) => index.regions.size);
  }

  /** All overlays on the map, including this one, except those of other copies of the kit. */
  get #peers(): Overlay[] {
    return this.#registry.overlays.filter((overlay) => overlay instanceof Overlay);
  }

  configure(settings: OverlaySettings): void {
    const before = this.#settings;
    if (JSON.stringify(settings) === JSON.stringify(before)) return;
    this.#settings = settings;
    this.root.label = settings.label;
    if (settings.hidden !== before.hidden) this.root.checked = !settings.hidden;
    this.#polling = settings.refresh ? { refreshMode: 'onInterval', refreshInterval: settings.refresh } : {};
    if (settings.label !== before.label) this.#emit('tree');
    this.#onVisibilityChange();
  }

  /** Shows a file until `signal` aborts. */
  open(source: Source, signal: AbortSignal, prepare?: LoaderOptions['prepare']): void {
    const { root } = this;
    const options: LoaderOptions = {
      context: this.context,
      tasks: this.#tasks,
      prepare,
      onProgress: (loader) => this.#onProgress(loader),
      onLoadEnd: (loader, isNew) => this.#onLoadEnd(loader, isNew),
      onDispose: (documentId) => {
        this.#disposedIds.push(documentId);
        this.#redraw();
      },
    };
    this.#openOrder = nextOpenOrder++;
    const loader = (root.loader = new DocumentLoader(options, `${this.#id}:${this.#openOrder}`, source));
    root.icons = new IconCache({ tasks: this.#tasks, onWarning: this.#warn, onChange: () => this.#redraw(), signal });
    signal.addEventListener('abort', () => {
      loader.unload();
      root.loader = root.icons = undefined;
      this.#pendingClears = [];
      this.#imageWarnings.clear();
      this.#applyFilters(true);
      this.#emit('tree');
    });
    void loader.load();
    this.#emit('tree');
  }

  /** Resolves when the file, its links and its images are all on the screen. */
  async drawn(signal: AbortSignal): Promise<void> {
    await unlessAborted(this.#tasks.idle(), signal);
    const hadLayers = !!this.#layers;
    await this.context.lifecycle.drawn(signal);
    if (!hadLayers && this.#layers) await this.drawn(signal);
  }

  /** Moves the map to the file. Returns false if nothing in it has a position. */
  fit(animate = false): boolean {
    const { loader } = this.root;
    const filesOnMap = this.#peers.flatMap(({ root }) => root.loader ?? []);
    return !!loader && fitFile(loader, filesOnMap, this.context.viewport, animate);
  }

  /** Fits now, and again as linked files arrive, unless the map has been moved meanwhile. */
  async fitWhileLoading(signal: AbortSignal): Promise<void> {
    const { loader } = this.root;
    const { viewport } = this.context;
    const view = (): string => JSON.stringify(viewport.camera);
    let fitted = this.fit();
    for (let round = 0; round < MAX_REFITS && loader?.links.size; round++) {
      const before = view();
      await unlessAborted(this.#tasks.idle(), signal);
      if (view() !== before) return;
      // Fitting again would zoom out of the Regions that have just become active.
      if (fitted && this.#hasRegions) zoomToRegions(loader, viewport);
      else fitted = this.fit();
      if (view() === before) return;
    }
  }

  reveal(node: OverlayNode, { focus }: { focus?: boolean } = {}): void {
    if (!node.visible) node.visible = true;
    if (!(node instanceof ItemNode)) return void this.fit(true);
    const { viewport } = this.context;
    const { view, time } = node.item;
    if (!node.passesFilters && time && this.#registry.timeWindow) this.#registry.timeWindow = time;
    const area = areaOfNode(node);
    // The move is not animated, because the popup pans the map to make room and would interrupt it.
    if (view) viewport.moveTo(cameraOf(view, viewport.size));
    else if (area) viewport.fit(area, { maxZoom: Math.max(viewport.camera.zoom, 16) });
    this.press(node, undefined, focus);
  }

  /** Fires `pressed`, which opens the node's popup. */
  press(node: ItemNode, anchor = popupAnchorOf(node), focus?: boolean): void {
    const { lat, lon } = anchor?.at ?? this.context.viewport.camera;
    const icon = anchor?.onIcon ? this.root.icons?.placement(node.document, node.style, node.itemIndex) : undefined;
    this.pressed.emit({ node, at: { lat, lon }, lift: icon?.above ?? 0, focus });
  }

  reload(node: OverlayNode = this.root): void {
    void node.loader?.load(true);
    this.#emit('status');
  }

  draw(scope: LayerScope): void {
    const layers = (this.#layers = new FeatureLayers(scope, this.#id));
    scope.signal.addEventListener('abort', () => this.#layers === layers && (this.#layers = undefined));
    layers.addIcons(this.root.icons);
    layers.setVisible(this.root.state === 'ready');
    this.#images.draw(scope);
  }

  bounds(): Area | undefined {
    return this.root.loader && visibleAreaOf(this.root.loader);
  }

  tags(): string[] {
    return [...this.#settings.tags, ...this.#documents.flatMap(({ index }) => index.tagSets.flat())];
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const found = this.#layers?.featureAt(pixel, tolerance);
    const loader = found && this.root.loader?.descendants.find(({ document }) => document?.id === found.documentId);
    if (!loader) return undefined;
    const { pane, point, itemIndex } = found;
    const node = this.root.nodeAt(loader, itemIndex);
    // Positions in tiles are rounded, which shows after zooming in, so a single point uses the position in the file.
    const isSinglePoint = point && node.document.featureOf(itemIndex)?.geometry.type === 'Point';
    return {
      pane,
      key: node,
      press: (at) => this.press(node, isSinglePoint ? undefined : { at: point ?? at, onIcon: !!point }),
      hover: (over) => {
        const { icons } = this.root;
        if (over && icons) this.#layers?.highlight(node.document, itemIndex, icons, this.#registry.timeWindow);
        else this.#layers?.clearHighlight();
      },
    };
  }

  paint(context: CanvasRenderingContext2D): void {
    this.#images.paint(context);
  }

  readonly #onVisibilityChange = (): void => {
    this.#applyFilters();
    this.#emit('visibility');
  };

  readonly #warn = (warning: Warning): void => {
    if (this.#imageWarnings.has(warning.message) || this.#imageWarnings.size >= MAX_IMAGE_WARNINGS) return;
    this.#imageWarnings.set(warning.message, warning);
    queueMicrotask(() => this.#emit('status'));
  };

  #onProgress(loader: DocumentLoader): void {
    if (loader !== this.root.loader || loader.document) return;
    if (loader.progress! < LARGE_FILE_PROGRESS) this.#layers?.warmShadersOnce();
    this.#emit('status');
  }

  #onLoadEnd(loader: DocumentLoader, isNew: boolean): void {
    if (isNew) this.#applyClears(loader.document!);
    this.#applyFilters(isNew);
    if (isNew && loader.link?.flyToView && !this.keepsView) flyToFile(loader, this.context.viewport);
    this.#emit(isNew ? 'tree' : 'status');
    if (loader === this.root.loader && (isNew || loader.error)) this.fetched.emit(loader.error);
  }

  #applyClears(document: LoadedDocument): void {
    for (const mode of this.#pendingClears) clearLocations(document, mode);
    const mode = document.meta.locationDocument?.clear;
    if (!mode) return;
    for (const earlier of this.#peers.filter((peer) => peer.root.loader && peer.#openOrder < this.#openOrder)) {
      if (earlier.root.state !== 'ready') earlier.#pendingClears.push(mode);
      for (const each of earlier.#documents) clearLocations(each, mode);
      earlier.#onVisibilityChange();
    }
  }

  #emit(change: OverlayChange): void {
    this.changed.emit(change);
    this.#registry.changed.emit(change);
  }

  #applyFilters(forceRedraw = false): void {
    const { loader, visible } = this.root;
    const linkedBefore = loader?.linkedFiles.size ?? 0;
    loader?.schedule.follow(visible && loader.source?.content === undefined ? this.#polling : undefined);
    const changed = loader?.applyFilters(visible ? ALL_FLAGS : 0, {
      passesTags: (tags) => matchesTagFilter(this.context.tagFilter, [...this.#settings.tags, ...tags]),
      timeWindow: this.#registry.timeWindow,
      isActive: activeRegionTest(this.context.viewport),
    });
    if (changed || forceRedraw) this.#redraw();
    if (loader && loader.linkedFiles.size < linkedBefore) this.#emit('tree');
  }

  /** Batches many changes in a row, such as the arrival of a hundred icons, into one update of the map. */
  #redraw(): void {
    if (this.#redrawQueued) return;
    this.#redrawQueued = true;
    this.#tasks.track(new Promise((resolve) => setTimeout(resolve)).then(() => this.#redrawNow()));
  }

  #redrawNow(): void {
    const { icons, state } = this.root;
    const documents = this.#documents;
    this.#redrawQueued = false;
    updateWorker({
      overlayId: this.#id,
      documents: documents.map((each) => ({ id: each.id, flags: each.flags, icons: icons!.placements(each) })),
      timeWindow: this.#registry.timeWindow,
      disposedIds: this.#disposedIds.splice(0),
    });
    this.#layers?.addIcons(icons);
    this.#layers?.reloadTiles();
    this.#layers?.setVisible(state === 'ready');
    this.#images.show(documents);
    this.context.invalidate();
    this.#emit('status');
  }
}
