import type { Map as MapLibreMap } from 'maplibre-gl';
import { unlessAborted } from '../../core/abort.js';
import { CairnError, messageOf } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import { msg } from '../../core/message.js';
import { needFile, whenFilesAreWatched } from '../../core/needed-files.js';
import { archiveUrlOf, isArchiveAddress } from '../../tiles/address.js';
import { loadBasemap, type BasemapSource } from './basemap-loader.js';
import type { Basemap } from '../basemap/types.js';
import { rebalancePool, joinPool, type PooledMap } from './webgl-pool.js';
import type { MapContext } from '../map-context.js';
import { memoryOf } from '../memory/map-memory.js';
import type { Renderer } from './renderer.js';
import type { PageStyle } from './style-merging.js';

interface Waiter {
  resolve(): void;
  reject(reason: unknown): void;
}

/**
 * Starts and stops a map's `Renderer`. It loads MapLibre and the basemap when the map comes into view, and releases the
 * WebGL context when the pool needs it for another map. Each `MapContext` has one.
 */
export class MapLifecycle implements PooledMap {
  /** Any of the public properties changed. */
  readonly changed = new Listeners();
  /** A new MapLibre map was made. */
  readonly started = new Listeners<MapLibreMap>();
  /** The MapLibre map was destroyed. */
  readonly stopped = new Listeners();
  readonly contentUpdated = new Listeners();
  readonly failed = new Listeners<CairnError>();
  readonly basemapErrorChanged = new Listeners();

  basemap?: Basemap;
  /** Why the basemap is not showing. The rest of the map still works. */
  basemapError?: CairnError;
  /** Why the map cannot be drawn at all. */
  failure?: CairnError;
  /** The image that a suspended map shows. */
  snapshot?: HTMLCanvasElement;
  lastUsed = 0;

  readonly #context: MapContext;
  readonly #waiters = new Set<Waiter>();
  readonly #removed = new Listeners();
  #source: BasemapSource;
  #opening?: { controller: AbortController; first: Promise<void>; settled: boolean };
  #run?: AbortController;
  #renderer?: Renderer;
  #pageStyle?: PageStyle;
  #inView = false;
  #inUse = false;
  #keepRunningCount = 0;
  #stale = true;

  constructor(context: MapContext) {
    this.#context = context;
  }

  get map(): MapLibreMap | undefined {
    return this.#renderer?.map;
  }

  get running(): boolean {
    return !!this.#run;
  }

  get visible(): boolean {
    return (this.#inView || this.#keepRunningCount > 0) && !this.failure;
  }

  get needsContext(): boolean {
    return this.#stale || this.#inUse || this.#keepRunningCount > 0;
  }

  get source(): BasemapSource {
    return this.#source;
  }

  set source(source: BasemapSource) {
    if (source === this.#source) return;
    this.#source = source;
    this.reloadBasemap();
  }

  set inView(inView: boolean) {
    this.#inView = inView;
    rebalancePool();
  }

  /** Whether the map has the pointer or the focus. */
  set inUse(inUse: boolean) {
    this.#inUse = inUse;
    this.lastUsed = performance.now();
    rebalancePool();
  }

  /** Joins the WebGL pool until `signal` aborts, and then frees everything. */
  connect(signal: AbortSignal): void {
    joinPool(this, signal);
    signal.addEventListener('abort', () => {
      this.#stop();
      this.#closeBasemap();
      this.basemap = this.snapshot = this.failure = undefined;
      this.#inView = this.#inUse = false;
      this.#stale = true;
      this.#removed.emit();
    });
  }

  /** Declares the basemap's files for offline use, even if the map never comes into view. */
  declareFiles(signal: AbortSignal): void {
    const source = this.#source;
    if (typeof source !== 'string') return;
    if (isArchiveAddress(source)) needFile(archiveUrlOf(source), 'archive', document.baseURI);
    // The files behind any other address are known only once it is opened.
    else whenFilesAreWatched(() => void (this.#opening ?? this.#openBasemap()), signal);
  }

  reloadBasemap(): void {
    this.#closeBasemap();
    if (this.running) void this.#openBasemap();
    else this.basemap = undefined;
    this.invalidate();
    this.changed.emit();
  }

  /** Marks what is on screen as out of date. */
  invalidate(): void {
    this.#stale = true;
    this.#renderer?.syncLayers();
    rebalancePool();
  }

  restyle(): void {
    this.#renderer?.restyle();
    this.invalidate();
  }

  /** Resolves when the current state has been drawn. For a map that is out of view, that is once it comes into view. */
  drawn(signal?: AbortSignal): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    if (!this.#stale && !this.#renderer) return Promise.resolve();
    let waiter: Waiter;
    const promise = new Promise<void>((resolve, reject) => this.#waiters.add((waiter = { resolve, reject })));
    this.map?.triggerRepaint();
    return unlessAborted(promise, signal).finally(() => this.#waiters.delete(waiter));
  }

  /** Keeps the map running, in view or not, for as long as `work` takes. Rejects if the map leaves the page first. */
  async keepRunning<T>(work: () => Promise<T>): Promise<T> {
    const ended = new AbortController();
    const removed = new DOMException('The map was removed from the page before it had been drawn.', 'AbortError');
    this.#removed.on(() => ended.abort(removed), ended.signal);
    this.#keepRunningCount++;
    this.invalidate();
    try {
      return await unlessAborted(work(), ended.signal);
    } finally {
      ended.abort();
      this.#keepRunningCount--;
      // The timer lets the caller use the map before another map may take its context.
      setTimeout(rebalancePool);
    }
  }

  /** Like `drawn`, but restarts a suspended map, so that there is a MapLibre map to use. */
  resume(): Promise<void> {
    if (this.snapshot && !this.running) this.keepRunning(() => this.drawn()).catch(() => {});
    return this.drawn();
  }

  /** The map as far as it has loaded, if it has started. */
  takeSnapshot(): HTMLCanvasElement | undefined {
    return this.#renderer?.takeSnapshot() ?? this.snapshot;
  }

  start(): void {
    const { signal } = (this.#run = new AbortController());
    this.lastUsed = performance.now();
    this.#stale = true;
    this.#render(signal).catch((thrown: unknown) => signal.aborted || this.#fail(thrown));
  }

  suspend(): void {
    this.snapshot = this.takeSnapshot();
    this.#stop();
  }

  #fail(thrown: unknown): void {
    this.#stop();
    this.#context.notify(this, undefined);
    const message = msg('The map could not start: {why}', { why: messageOf(thrown) });
    const failure = thrown instanceof CairnError ? thrown : new CairnError('map-failed', message, { cause: thrown });
    this.failure = failure;
    for (const { reject } of this.#waiters) reject(failure);
    this.failed.emit(failure);
    this.changed.emit();
    rebalancePool();
  }

  async #render(signal: AbortSignal): Promise<void> {
    const [{ Renderer }, { protocols }] = await Promise.all([
      import('./renderer.js'),
      import('../basemap/open-basemap.js'),
      this.#firstBasemap(signal),
    ]);
    signal.throwIfAborted();
    this.#renderer = new Renderer(this.#context, {
      basemap: this.basemap,
      protocols,
      pageStyle: this.#pageStyle,
      onDrawn: () => this.#onDrawn(),
      onContent: () => this.contentUpdated.emit(),
      onWorkerError: (error) => signal.aborted || this.#fail(error),
      onContextLost: () => {
        this.#stop();
        this.invalidate();
      },
    });
    this.#renderer.map.once('style.load', () => this.started.emit(this.map!));
    this.changed.emit();
  }

  /** A map that remembers its view and its basemap must not be drawn with the page's first. */
  async #firstBasemap(signal: AbortSignal): Promise<void> {
    const memory = memoryOf(this.#context);
    if (memory) await unlessAborted(memory, signal);
    return this.#opening?.first ?? this.#openBasemap();
  }

  /** Resolves as soon as there is something to show. */
  #openBasemap(): Promise<void> {
    let show!: () => void;
    const first = new Promise<void>((resolve) => (show = resolve));
    const opening = (this.#opening = { controller: new AbortController(), first, settled: false as boolean });
    const onOpen = (basemap: Basemap | undefined, isPlaceholder = false): void => {
      this.basemap = basemap;
      const isLoading = isPlaceholder && !this.failure;
      this.#context.notify(this, isLoading ? { kind: 'busy', message: 'Loading the map…' } : undefined);
      this.#context.viewport.home = basemap?.area;
      if (this.#renderer) this.#renderer.basemap = basemap;
      show();
      this.changed.emit();
    };
    const onError = (basemapError: CairnError | undefined): void => {
      this.#setBasemapError(basemapError);
      // While a basemap is failing, its style includes the built-in world.
      this.restyle();
    };
    const onRestyle = (): void => {
      this.restyle();
      this.changed.emit();
    };
    void loadBasemap(this.#source, { onOpen, onError, onRestyle }, opening.controller.signal).then(() => {
      opening.settled = true;
      show();
      this.map?.triggerRepaint();
    });
    return first;
  }

  #closeBasemap(): void {
    this.#context.notify(this, undefined);
    this.#opening?.controller.abort();
    this.#opening = undefined;
    this.#setBasemapError(undefined);
  }

  #setBasemapError(basemapError: CairnError | undefined): void {
    if (basemapError?.message === this.basemapError?.message) return;
    this.basemapError = basemapError;
    const action = { label: 'Retry', run: () => this.reloadBasemap() };
    this.#context.notify(this.basemapErrorChanged, basemapError && { kind: 'warning', message: basemapError, action });
    this.basemapErrorChanged.emit();
    if (basemapError) this.failed.emit(basemapError);
  }

  #onDrawn(): void {
    if (!this.#opening?.settled) return;
    for (const { resolve } of this.#waiters) resolve();
    if (!this.#stale) return;
    this.#stale = false;
    this.snapshot = undefined;
    this.changed.emit();
    // The timer lets those who awaited `drawn` use the map before another map may take its context.
    setTimeout(rebalancePool);
  }

  #stop(): void {
    this.#run?.abort();
    this.#pageStyle = this.#renderer?.close() ?? this.#pageStyle;
    this.#run = this.#renderer = undefined;
    this.stopped.emit();
    this.changed.emit();
  }
}
