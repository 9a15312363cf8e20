// The fences around a store's landmarks. It is loaded on first use, so that a plain circle loads no landmark store.
import { childOf } from '../../core/abort.js';
import { Limiter } from '../../core/limiter.js';
import { forEachYielding } from '../../core/yielding-loops.js';
import type { Fence } from '../../device/proximity.js';
import { isValidFix, type Fix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { contains, lonSpan, type Area } from '../../geo/area.js';
import { shapeArea } from '../../geo/measure.js';
import { RADIANS } from '../../geo/point.js';
import { distanceToShape, isAreaShape } from '../../geo/shape.js';
import { keyOf } from '../../landmarks/key.js';
import { LandmarkReader, type LandmarkSummary } from '../../landmarks/store-reader.js';
import { LandmarkStore } from '../../landmarks/store.js';
import type { ShapeFenceLayer } from '../../map/landmarks/shape-fence-layer.js';
import type { MapContext } from '../../map/map-context.js';

export interface LandmarkFence extends Fence {
  summary?: LandmarkSummary;
  /** The whole record, which is held only while the device is near the fence or inside it. */
  landmark?: Landmark;
}

interface StoredFence extends LandmarkFence {
  summary: LandmarkSummary;
  /** The record is read when a fix is in this box. */
  near: Area;
}

interface Options {
  category?: string;
  /** Metres, for a landmark that has no radius of its own. */
  radius: number;
  /** Is called with every fence, now and whenever the store changes. */
  setFences(fences: LandmarkFence[]): void;
  /** The fences stay as they are, so that a visit outlasts a failed read, which the next fix tries again. */
  onError(thrown: unknown): void;
  signal: AbortSignal;
}

/** No degree of latitude, or of longitude at the equator, is shorter. */
const DEGREE_METRES = 110_500;
/** A record is read this far outside its fence, so that it is usually there before it is needed. */
const NEAR_METRES = 50;

function grown(area: Area, metres: number): Area {
  const reach = metres / DEGREE_METRES;
  const [south, north] = [area.south - reach, area.north + reach];
  const across = Math.min(180, reach / Math.cos(Math.min(90, Math.max(-south, north)) * RADIANS));
  return { west: area.west - across, south, east: area.west + lonSpan(area) + across, north };
}

function fenceAround(summary: LandmarkSummary, defaultRadius: number): StoredFence {
  const isArea = !!summary.shape && isAreaShape({ type: summary.shape });
  const radius = isArea ? 0 : summary.radius || defaultRadius;
  const near = grown(summary.bounds!, radius + NEAR_METRES);
  const fence: StoredFence = { id: summary.key, ...summary.position!, radius, summary, near };
  if (summary.shape) fence.aroundShape = { widthMetres: 0, distanceFrom: () => Infinity };
  return fence;
}

function setRecord(fence: StoredFence, landmark: Landmark | undefined): void {
  fence.landmark = landmark;
  if (!fence.aroundShape) return;
  const geometry = landmark?.geometry;
  fence.aroundShape = {
    // An area is as wide as a circle of the same size.
    widthMetres: 2 * (fence.radius || (geometry ? Math.sqrt(shapeArea(geometry) / Math.PI) : 0)),
    distanceFrom: (point) => (geometry ? distanceToShape(geometry, point) : Infinity),
  };
}

/** Makes a fence from each landmark's summary, and reads whole records only for the fences near the device. */
export class LandmarkFences {
  readonly #reader: LandmarkReader;
  readonly #options: Options;
  /** Fences are listed, and fixes are checked, one at a time and in order. */
  readonly #turns = new Limiter(1);
  #fences = new Map<string, StoredFence>();
  #isListQueued = false;
  #inside = new Set<string | undefined>();
  #shapes: LandmarkSummary[] = [];
  #drawing?: { context: MapContext; stop: AbortController; layer?: ShapeFenceLayer };

  static async open(name: string | undefined, options: Options): Promise<LandmarkFences> {
    const { signal } = options;
    const store = await LandmarkStore.open(name ?? undefined);
    if (signal.aborted) store.close();
    signal.throwIfAborted();
    signal.addEventListener('abort', () => store.close());
    const reader = new LandmarkReader(store.name, signal);
    await reader.refresh();
    return new LandmarkFences(reader, options);
  }

  constructor(reader: LandmarkReader, options: Options) {
    this.#reader = reader;
    this.#options = options;
    reader.subscribe(() => this.#queueList(), options.signal);
    this.#queueList();
  }

  /** Calls `check` when the fences that a fix could enter or leave have their records. */
  whenLoaded(fix: Fix, inside: () => LandmarkFence[], check: () => void): void {
    this.#inTurn(async () => {
      if (!isValidFix(fix)) return;
      const visited = new Set(inside());
      const missing = new Map<string, StoredFence>();
      for (const [key, fence] of this.#fences) {
        const isNeeded = visited.has(fence) || contains(fence.near, fix);
        if (isNeeded && !fence.landmark) missing.set(key, fence);
        else if (!isNeeded && fence.landmark) setRecord(fence, undefined);
      }
      const summaries = [...missing.values()].map(({ summary }) => summary);
      const records = summaries.length ? await this.#reader.loadAll(summaries, this.#options.signal) : [];
      await forEachYielding(records, (record) => setRecord(missing.get(keyOf(record))!, record), undefined, 1);
      this.#options.signal.throwIfAborted();
      // A record that has gone is about to lose its fence, and the newest fix is then checked.
      if (records.length === missing.size) check();
    });
  }

  /** Draws the fences around lines and areas on a map, or on none. */
  drawShapes(context: MapContext | undefined, inside: LandmarkFence[]): void {
    const before = this.#inside;
    this.#inside = new Set(inside.map(({ id }) => id));
    if (before.size !== inside.length || inside.some(({ id }) => !before.has(id))) this.#drawing?.layer?.refresh();
    if (context === this.#drawing?.context) return;
    this.#drawing?.stop.abort();
    this.#drawing = undefined;
    if (context && this.#shapes.length) context.trackLoading(this.#startDrawing(context).catch(this.#fail));
  }

  async #startDrawing(context: MapContext): Promise<void> {
    this.#drawing = { context, stop: childOf(this.#options.signal) };
    const drawing = this.#drawing;
    const { ShapeFenceLayer } = await import('../../map/landmarks/shape-fence-layer.js');
    drawing.layer = new ShapeFenceLayer(context, this.#reader, {
      shapes: () => this.#shapes,
      radiusOf: ({ key }) => this.#fences.get(key)?.radius ?? 0,
      isInside: ({ key }) => this.#inside.has(key),
      fail: this.#fail,
    });
    context.add(drawing.layer, drawing.stop.signal);
  }

  #queueList(): void {
    if (this.#isListQueued) return;
    this.#isListQueued = true;
    this.#inTurn(async () => {
      this.#isListQueued = false;
      const { radius, setFences, signal } = this.#options;
      const category = this.#options.category?.trim().normalize();
      const [fences, shapes] = [new Map<string, StoredFence>(), [] as LandmarkSummary[]];
      const add = (summary: LandmarkSummary): void => {
        if (!summary.position || (category && !summary.categories.includes(category))) return;
        // Or stopping a recording would at once enter the fence of the track that it saves.
        if (summary.isTrack && !category && !summary.radius) return;
        const old = this.#fences.get(summary.key);
        fences.set(summary.key, old?.summary === summary ? old : fenceAround(summary, radius));
        if (summary.shape) shapes.push(summary);
      };
      await forEachYielding(this.#reader.summaries(), add, signal);
      [this.#fences, this.#shapes] = [fences, shapes];
      setFences([...fences.values()]);
      this.#drawing?.layer?.refresh();
    });
  }

  #inTurn(task: () => Promise<void>): void {
    this.#turns.run(task).catch(this.#fail);
  }

  readonly #fail = (thrown: unknown): void => {
    if (!this.#options.signal.aborted) this.#options.onError(thrown);
  };
}
