import type { Map as MapLibreMap } from 'maplibre-gl';
import { unlessAborted } from '../../core/abort.js';
import { CairnError, messageOf } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import { needFile, whenFilesAreWatched } from '../../core/needed-files.js';
import { archiveUrlOf, isArchiveAddress } from '../../tiles/address.js';
import { loadBasemap, type BasemapSource } from './basemap-loader.js';
import type { Basemap } from '../basemap/types.js';
import { balance, joinPool, type PooledMap } from './webgl-pool.js';
import type { Renderer, MapState } from './renderer.js';
import type { PageStyle } from './style-merging.js';

interface Waiter {
  resolve(): void;
  reject(reason: unknown): void;
}

/** Gets a scene onto the screen: loads MapLibre and the basemap when needed, and gives the context up when asked. */
export class MapLifecycle implements PooledMap {
  /** Any of the public properties changed. */
  readonly changed = new Listeners();
  /** A new MapLibre map was made. */
  readonly started = new Listeners<MapLibreMap>();
  /** The MapLibre map was given up. */
  readonly stopped = new Listeners();
  readonly contentUpdated = new Listeners();
  readonly failed = new Listeners<CairnError>();
  readonly problemChanged = new Listeners<CairnError | undefined>();

  basemap?: Basemap;
  /** The world is showing until a slow basemap has come. */
  awaitsBasemap = false;
  /** Why the basemap is not showing. */
  problem?: CairnError;
  /** Why nothing is showing. */
  failure?: CairnError;
  /** What a parked map shows. */
  snapshot?: HTMLCanvasElement;
  lastUsed = 0;

  readonly #state: MapState;
  readonly #waiters = new Set<Waiter>();
  readonly #removed = new Listeners();
  #source: BasemapSource;
  #opening?: { controller: AbortController; first: Promise<void>; settled: boolean };
  #run?: AbortController;
  #renderer?: Renderer;
  #pageStyle?: PageStyle;
  #inView = false;
  #inUse = false;
  #demands = 0;
  #stale = true;

  constructor(state: MapState) {
    this.#state = state;
  }

  get map(): MapLibreMap | undefined {
    return this.#renderer?.map;
  }

  get running(): boolean {
    return !!this.#run;
  }

  get visible(): boolean {
    return (this.#inView || this.#demands > 0) && !this.failure;
  }

  get urgent(): boolean {
    return this.#stale || this.#inUse || this.#demands > 0;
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
    balance();
  }

  /** Whether it has the pointer or the focus. */
  set inUse(inUse: boolean) {
    this.#inUse = inUse;
    this.lastUsed = performance.now();
    balance();
  }

  /** Takes part in the sharing of contexts until `signal` aborts, and then frees everything. */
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

  /** Names the basemap's files for offline use, even if the map never comes into view. */
  declareFiles(signal: AbortSignal): void {
    const source = this.#source;
    if (typeof source !== 'string') return;
    if (isArchiveAddress(source)) needFile(archiveUrlOf(source), 'archive', document.baseURI);
    // What any other address stands for is known only once it is opened.
    else whenFilesAreWatched(() => void (this.#opening ?? this.#openBasemap()), signal);
  }

  reloadBasemap(): void {
    this.#closeBasemap();
    if (this.running) void this.#openBasemap();
    else this.basemap = undefined;
    this.invalidate();
    this.changed.emit();
  }

  /** What is on screen no longer matches the scene. */
  invalidate(): void {
    this.#stale = true;
    this.#renderer?.syncLayers();
    balance();
  }

  restyle(): void {
    this.#renderer?.restyle();
    this.invalidate();
  }

  /** Resolves when the scene as it is now has been drawn. A map that is out of view keeps it waiting. */
  drawn(signal?: AbortSignal): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    if (!this.#stale && !this.#renderer) return Promise.resolve();
    let waiter: Waiter;
    const promise = new Promise<void>((resolve, reject) => this.#waiters.add((waiter = { resolve, reject })));
    this.map?.triggerRepaint();
    return unlessAborted(promise, signal).finally(() => this.#waiters.delete(waiter));
  }

  /** Keeps the map running, in view or not, for as long as `work` takes. Rejects if the map leaves the page first. */
  async demand<T>(work: () => Promise<T>): Promise<T> {
    const ended = new AbortController();
    const message = 'The map was removed from the page before it had been drawn.';
    this.#removed.on(() => ended.abort(new DOMException(message, 'AbortError')), ended.signal);
    this.#demands++;
    this.invalidate();
    try {
      return await unlessAborted(work(), ended.signal);
    } finally {
      ended.abort();
      this.#demands--;
      // Whoever waited gets to use the map before another may take its context.
      setTimeout(balance);
    }
  }

  /** Like `drawn`, but a parked map is started again, so that there is a MapLibre map to use. */
  awake(): Promise<void> {
    if (this.snapshot && !this.running) this.demand(() => this.drawn()).catch(() => {});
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
    const failure =
      thrown instanceof CairnError
        ? thrown
        : new CairnError('map-failed', `The map could not start: ${messageOf(thrown)}`, { cause: thrown });
    this.failure = failure;
    for (const { reject } of this.#waiters) reject(failure);
    this.failed.emit(failure);
    this.changed.emit();
    balance();
  }

  async #render(signal: AbortSignal): Promise<void> {
    const [{ Renderer }, { protocols }] = await Promise.all([
      import('./renderer.js'),
      import('../basemap/index.js'),
      this.#opening?.first ?? this.#openBasemap(),
    ]);
    signal.throwIfAborted();
    this.#renderer = new Renderer(this.#state, {
      basemap: this.basemap,
      protocols,
      pageStyle: this.#pageStyle,
      onDrawn: () => this.#onDrawn(),
      onContent: () => this.contentUpdated.emit(),
      onBroken: (error) => signal.aborted || this.#fail(error),
      onLost: () => {
        this.#stop();
        this.invalidate();
      },
    });
    this.#renderer.map.once('style.load', () => this.started.emit(this.map!));
    this.changed.emit();
  }

  /** Resolves as soon as there is something to show. */
  #openBasemap(): Promise<void> {
    let show!: () => void;
    const first = new Promise<void>((resolve) => (show = resolve));
    const opening = (this.#opening = { controller: new AbortController(), first, settled: false as boolean });
    const onOpen = (basemap: Basemap | undefined, meanwhile = false): void => {
      this.basemap = basemap;
      this.awaitsBasemap = meanwhile;
      this.#state.viewport.home = basemap?.area;
      if (this.#renderer) this.#renderer.basemap = basemap;
      show();
      this.changed.emit();
    };
    const onProblem = (problem: CairnError | undefined): void => {
      this.#setProblem(problem);
      // A failing basemap's style has the world beneath it.
      this.restyle();
    };
    const onRestyle = (): void => {
      this.restyle();
      this.changed.emit();
    };
    void loadBasemap(this.#source, { onOpen, onProblem, onRestyle }, opening.controller.signal).then(() => {
      opening.settled = true;
      show();
      this.map?.triggerRepaint();
    });
    return first;
  }

  #closeBasemap(): void {
    this.awaitsBasemap = false;
    this.#opening?.controller.abort();
    this.#opening = undefined;
    this.#setProblem(undefined);
  }

  #setProblem(problem: CairnError | undefined): void {
    if (problem?.message === this.problem?.message) return;
    this.problem = problem;
    this.problemChanged.emit(problem);
    if (problem) this.failed.emit(problem);
  }

  #onDrawn(): void {
    if (!this.#opening?.settled) return;
    for (const { resolve } of this.#waiters) resolve();
    if (!this.#stale) return;
    this.#stale = false;
    this.snapshot = undefined;
    this.changed.emit();
    // As in `demand`.
    setTimeout(balance);
  }

  #stop(): void {
    this.#run?.abort();
    this.#pageStyle = this.#renderer?.close() ?? this.#pageStyle;
    this.#run = this.#renderer = undefined;
    this.stopped.emit();
    this.changed.emit();
  }
}
