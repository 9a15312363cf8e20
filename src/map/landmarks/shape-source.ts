import type { Feature } from 'geojson';
import type { GeoJSONSource, GeoJSONSourceDiff } from 'maplibre-gl';
import { unlessAborted, yieldToMain } from '../../core/abort.js';
import { forEachYielding } from '../../core/yielding-loops.js';
import { lonSpan } from '../../geo/area.js';
import { latToY, lonToX } from '../../geo/mercator.js';
import type { Box } from '../../geo/quadtree.js';
import { keyOf } from '../../landmarks/key.js';
import type { LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { EMPTY_COLLECTION } from '../layers/drawing-helpers.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { MapContext } from '../map-context.js';
import { WORLD_PIXELS } from './clusters.js';
import { anchorFeature, shapeFeature } from './shape-features.js';
import { coversView, viewToDraw, type DrawnView } from './view-box.js';

type Properties = Record<string, string | number | boolean>;

export interface ShapeSourceOptions {
  name: string;
  /** The landmarks to draw, which must have shapes. Call `refresh` when they or their properties change. */
  shapes(): Iterable<LandmarkSummary>;
  /** Each feature also gets `key`, and an area gets `area`, which serves only for comparing. */
  properties(shape: LandmarkSummary): Properties;
  /** Draws a point on each shape, which needs no record to be read. */
  asPoints?: boolean;
  /** A shape is not needed below this zoom. */
  minZoom?(shape: LandmarkSummary): number;
  /** Options of MapLibre's source. */
  tiling?: { maxzoom?: number; buffer?: number };
  onSent?(): void;
  onError(thrown: unknown): void;
}

interface Sent {
  shape: LandmarkSummary;
  feature: Feature;
  vertices: number;
  /** The highest whole zoom for which the feature has enough detail. */
  maxZoom: number;
}

/** These limits keep each message to MapLibre's worker, and each read of the store, well within a long task. */
const MAX_BATCH_POINTS = 1500;
const MAX_BATCH_SHAPES = 600;
const MAX_BATCH_TRACKS = 10;
const MAX_BATCH_VERTICES = 8000;
/** With more vertices than this, shapes that are out of view are let go. */
const MAX_KEPT_VERTICES = 200_000;

const boxes = new WeakMap<LandmarkSummary, Box>();

function boxOf(shape: LandmarkSummary): Box {
  let box = boxes.get(shape);
  if (!box) {
    const bounds = shape.bounds!;
    const left = lonToX(bounds.west);
    box = { left, right: left + lonSpan(bounds) / 360, top: latToY(bounds.north), bottom: latToY(bounds.south) };
    boxes.set(shape, box);
  }
  return box;
}

/** The zoom at which a shape is this many pixels across. */
export function zoomForSize(shape: LandmarkSummary, pixels: number): number {
  const { left, top, right, bottom } = boxOf(shape);
  return Math.min(30, Math.log2(pixels / WORLD_PIXELS / Math.max(right - left, bottom - top)));
}

function overlaps(a: Box, b: Box): boolean {
  const turns = Math.ceil(b.left - a.right);
  return a.top <= b.bottom && b.top <= a.bottom && a.left + turns <= b.right;
}

/**
 * Keeps a GeoJSON source of one `LayerScope` in line with a store's shapes. A record is read when it first comes near the
 * view, and is simplified for the zoom. MapLibre is sent only what differs, in small batches.
 */
export class ShapeSource {
  readonly #context: MapContext;
  readonly #scope: LayerScope;
  readonly #reader: LandmarkReader;
  readonly #options: ShapeSourceOptions;
  readonly #sent = new Map<string, Sent>();
  #view?: DrawnView;
  #isOutdated = false;
  #isRunning = false;

  constructor(context: MapContext, scope: LayerScope, reader: LandmarkReader, options: ShapeSourceOptions) {
    this.#context = context;
    this.#scope = scope;
    this.#reader = reader;
    this.#options = options;
    scope.addSource(options.name, { type: 'geojson', data: EMPTY_COLLECTION, maxzoom: 20, ...options.tiling });
    const { viewport } = context;
    const onViewChange = (): void => {
      if (this.#view && !this.#isOutdated && !coversView(this.#view, viewport)) this.refresh();
    };
    viewport.moved.on(onViewChange, scope.signal);
    viewport.resized.on(onViewChange, scope.signal);
    this.refresh();
  }

  /** A landmark's feature, if MapLibre has it. */
  feature(key: string): Feature | undefined {
    return this.#sent.get(key)?.feature;
  }

  refresh(): void {
    this.#isOutdated = true;
    if (!this.#isRunning && !this.#scope.signal.aborted) this.#context.trackLoading(this.#run());
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    try {
      while (this.#isOutdated) {
        await yieldToMain(this.#scope.signal);
        this.#isOutdated = false;
        await this.#update();
      }
    } catch (thrown) {
      if (!this.#scope.signal.aborted) this.#options.onError(thrown);
    }
    this.#isRunning = false;
  }

  async #update(): Promise<void> {
    const { box, zoom } = (this.#view = viewToDraw(this.#context.viewport));
    const { shapes, properties, minZoom, asPoints } = this.#options;
    let vertices = 0;
    for (const sent of this.#sent.values()) vertices += sent.vertices;
    const unwanted = new Set(this.#sent.keys());
    const missing: LandmarkSummary[] = [];
    const compare = (shape: LandmarkSummary): void => {
      const sent = this.#sent.get(shape.key);
      const isNeeded = overlaps(boxOf(shape), box) && zoom >= (minZoom?.(shape) ?? 0);
      const isCurrent = sent?.shape === shape && hasProperties(sent.feature, properties(shape));
      if (isNeeded || (isCurrent && vertices <= MAX_KEPT_VERTICES)) unwanted.delete(shape.key);
      if (isNeeded && !(isCurrent && zoom <= sent.maxZoom)) missing.push(shape);
    };
    await forEachYielding(shapes(), compare, this.#scope.signal);
    for (const key of unwanted) this.#sent.delete(key);
    if (unwanted.size) await this.#send({ remove: [...unwanted] });
    const maxFeatures = asPoints ? MAX_BATCH_POINTS : MAX_BATCH_SHAPES;
    let [add, addedVertices] = [[] as Feature[], 0];
    for await (const sent of this.#read(missing, zoom)) {
      this.#sent.set(sent.shape.key, sent);
      addedVertices += sent.vertices;
      if (add.push(sent.feature) < maxFeatures && addedVertices < MAX_BATCH_VERTICES) continue;
      await this.#send({ add });
      if (this.#isOutdated) return;
      [add, addedVertices] = [[], 0];
    }
    if (add.length) await this.#send({ add });
  }

  async *#read(shapes: LandmarkSummary[], zoom: number): AsyncGenerator<Sent> {
    const { asPoints, properties } = this.#options;
    const { signal } = this.#scope;
    let workDone = 0;
    for (const batch of batchesOf(shapes)) {
      const records = asPoints ? [] : await this.#reader.loadAll(batch, signal);
      const geometries = new Map(records.map((record) => [keyOf(record), record.geometry]));
      for (const shape of batch) {
        const geometry = geometries.get(shape.key);
        // A record that has just been deleted or made a point is dealt with when that change is announced.
        if (!asPoints && !geometry) continue;
        const { feature, vertices, wholeVertices } = geometry
          ? shapeFeature(geometry, zoom)
          : anchorFeature(shape.position!);
        feature.id = shape.key;
        Object.assign(feature.properties!, properties(shape), { key: shape.key });
        yield { shape, feature, vertices, maxZoom: vertices < wholeVertices ? zoom : Infinity };
        if ((workDone += wholeVertices) < MAX_BATCH_VERTICES) continue;
        await yieldToMain(signal);
        workDone = 0;
      }
    }
  }

  /** It waits for the worker, because MapLibre would merge the batches that queue up into one long task. */
  async #send(diff: GeoJSONSourceDiff): Promise<void> {
    const { signal } = this.#scope;
    await yieldToMain(signal);
    const sending = this.#scope.source<GeoJSONSource>(this.#options.name)!.updateData(diff);
    this.#options.onSent?.();
    await unlessAborted(sending, signal);
  }
}

function hasProperties({ properties }: Feature, wanted: Properties): boolean {
  for (const name in wanted) if (properties![name] !== wanted[name]) return false;
  return true;
}

function* batchesOf(shapes: LandmarkSummary[]): Generator<LandmarkSummary[]> {
  let [start, tracks] = [0, 0];
  for (const [index, { isTrack }] of shapes.entries()) {
    if (isTrack) tracks++;
    if (index + 1 < Math.min(shapes.length, start + MAX_BATCH_SHAPES) && tracks < MAX_BATCH_TRACKS) continue;
    yield shapes.slice(start, index + 1);
    [start, tracks] = [index + 1, 0];
  }
}
