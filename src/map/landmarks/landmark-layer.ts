import type { Feature } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { locale } from '../../core/text.js';
import { areaAround, lonSpan, type Area } from '../../geo/area.js';
import { latToY, lonToX, xToLon, yToLat } from '../../geo/mercator.js';
import { circleOutline } from '../../geo/outlines.js';
import { clamp, type Point } from '../../geo/point.js';
import { Quadtree, type XY } from '../../geo/quadtree.js';
import type { Changes, LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { forEachYielding } from '../../core/yielding-loops.js';
import type { Pixel } from '../view/camera.js';
import type { Draggable, Layer, Hit } from '../layers/layer.js';
import { pinImage } from '../layers/symbol-images.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { MapContext } from '../map-context.js';
import { matchesTagFilter } from '../layers/tag-filter.js';
import { clustersIn, membersOf, WORLD_PIXELS, type Cluster } from './clusters.js';
import { categoryColor } from './category-colors.js';
import type { ShapeLayer } from './shape-layer.js';
import { addLayers, labelOf } from './style-layers.js';
import { coversView, viewToDraw, type DrawnView } from './view-box.js';

interface Pin extends XY {
  landmark: LandmarkSummary;
}

export interface LandmarkHandlers {
  /** For a shape, `at` is where it was pressed. */
  press(landmark: LandmarkSummary, at?: Point): void;
  /** A cluster was pressed whose landmarks are too close together to separate by zooming. */
  pressGroup(landmarks: LandmarkSummary[], at: Point): void;
  drag(landmark: LandmarkSummary): Draggable | undefined;
  /** Shapes could not be read or drawn. */
  fail(thrown: unknown): void;
}

/** Up to this many changes are applied at once, and more in the background. */
const MAX_INCREMENTAL_CHANGES = 2000;
const MAX_EXPANSION_ZOOM = 20;

/**
 * Draws a store's pins and clusters for `<cairn-landmark-layer>`. However large the store is, MapLibre is given only
 * those around the view. The code that draws shapes is loaded with the first shape.
 */
export class LandmarkLayer implements Layer {
  readonly #context: MapContext;
  readonly #reader: LandmarkReader;
  readonly #category?: string;
  readonly #handlers: LandmarkHandlers;
  readonly #signal: AbortSignal;
  readonly #tree = new Quadtree<Pin>();
  readonly #pins = new Map<string, Pin>();
  readonly #shapes = new Map<string, LandmarkSummary>();
  #shapeLayer?: ShapeLayer;
  #shapeLayerLoading?: Promise<void>;
  /** The keys of the landmarks that are being brought in line with the store in the background. */
  readonly #queue: Iterable<string>[] = [];
  #hidden?: string;
  /** The selected pin is drawn separately and is not in the tree. `at` overrides its position while it is dragged. */
  #selected?: { key: string; at?: Point };
  #scope?: LayerScope;
  #drawn?: DrawnView;
  #clusters = new Map<string, Cluster<Pin>>();
  #bounds?: { area?: Area };

  constructor(
    context: MapContext,
    reader: LandmarkReader,
    category: string | undefined,
    handlers: LandmarkHandlers,
    signal: AbortSignal,
  ) {
    this.#context = context;
    this.#reader = reader;
    this.#category = category;
    this.#handlers = handlers;
    this.#signal = signal;
    reader.subscribe((changes) => this.#onChange(changes), signal);
    context.tagFilterChanged.on(() => this.#updateAll(), signal);
    context.viewport.moved.on(() => this.#onViewChange(), signal);
    context.viewport.resized.on(() => this.#onViewChange(), signal);
    context.add(this, signal);
    this.#updateAll();
  }

  shows({ position, categories }: LandmarkSummary): boolean {
    const inCategory = !this.#category || categories.includes(this.#category);
    return !!position && inCategory && matchesTagFilter(this.#context.tagFilter, categories);
  }

  #onChange(changes: Changes): void {
    if (changes.size > MAX_INCREMENTAL_CHANGES) return this.#updateInBackground(changes.keys());
    for (const key of changes.keys()) this.#update(key);
    if (!this.#queue.length) this.#redraw();
  }

  /** Leaves out one landmark, which something else is drawing. */
  hide(key: string | undefined): void {
    const before = this.#hidden;
    if (key === before) return;
    this.#hidden = key;
    for (const each of [before, key]) if (each !== undefined) this.#update(each);
    this.#redraw();
  }

  /** Draws one pin larger and outside any cluster, or highlights one shape. */
  select(key: string | undefined, at?: Point): void {
    const before = this.#selected?.key;
    this.#selected = key === undefined ? undefined : { key, at };
    if (key !== before) {
      for (const each of [before, key]) if (each !== undefined) this.#update(each);
      this.#drawClusters();
      this.#shapeLayer?.select(key);
    }
    this.#drawSelected();
    this.#context.lifecycle.invalidate();
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    addLayers(scope);
    this.#drawClusters();
    this.#drawSelected();
  }

  bounds(): Area | undefined {
    const selected = this.#selectedPin();
    this.#bounds ??= {
      area: areaAround([
        areaOf(this.#tree.collect()),
        selected?.bounds,
        ...[...this.#shapes.values()].map(({ bounds }) => bounds),
      ]),
    };
    return this.#bounds.area;
  }

  tags(): readonly string[] {
    return this.#reader.categories;
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const feature = this.#scope?.featureAt(pixel, tolerance, ['selected pins', 'clusters circles', 'clusters pins']);
    if (!feature) return undefined;
    const { key, count } = feature.properties;
    const cluster = count && this.#clusters.get(key);
    if (cluster) return { pane: 'markers', key, press: () => this.#expand(cluster) };
    const landmark = count ? undefined : this.#reader.summary(key);
    if (!landmark?.position || landmark.shape) return undefined;
    return { pane: 'markers', key, press: () => this.#handlers.press(landmark), drag: this.#handlers.drag(landmark) };
  }

  #expand(cluster: Cluster<Pin>): void {
    const { viewport } = this.#context;
    const members = membersOf(cluster);
    const area = areaOf(members);
    if (!area) return;
    const maxZoom = Math.min(MAX_EXPANSION_ZOOM, viewport.limits.maxZoom);
    const next = Math.floor(viewport.camera.zoom) + 1;
    const span = Math.max(lonSpan(area) / 360, latToY(area.south) - latToY(area.north));
    if (next > maxZoom || span * WORLD_PIXELS * 2 ** maxZoom < 24) {
      const landmarks = members.map(({ landmark }) => landmark);
      return this.#handlers.pressGroup(landmarks, pointOf(cluster));
    }
    const options = { animate: true, byUser: true };
    viewport.fit(area, { ...options, padding: 72, maxZoom: Math.min(maxZoom, next + 3) });
    if (viewport.targetCamera.zoom < next) viewport.moveTo({ zoom: next }, options);
  }

  #updateAll(): void {
    const reader = this.#reader;
    function* keys(): Generator<string> {
      for (const { key } of reader.summaries()) yield key;
    }
    this.#updateInBackground(keys());
  }

  /** Work that is under way carries on, so a series of large writes costs no more than the sum of their changes. */
  #updateInBackground(keys: Iterable<string>): void {
    if (this.#queue.push(keys) > 1) return;
    const run = async (): Promise<void> => {
      for (let next; (next = this.#queue[0]); this.#queue.shift()) {
        await forEachYielding(next, (key) => this.#update(key), this.#signal);
      }
      if (!this.#signal.aborted) this.#redraw();
    };
    this.#context.trackLoading(run());
  }

  /** Brings one landmark's pin or shape in line with the store. */
  #update(key: string): void {
    const [old, landmark] = [this.#pins.get(key), this.#reader.summary(key)];
    const isShown = landmark && key !== this.#hidden && this.shows(landmark);
    if (isShown && landmark.shape) this.#shapes.set(key, landmark);
    else this.#shapes.delete(key);
    if (old) this.#tree.remove(old);
    if (isShown && !landmark.shape && key !== this.#selected?.key) {
      const pin = pinOf(landmark);
      this.#tree.add(pin);
      this.#pins.set(key, pin);
    } else this.#pins.delete(key);
  }

  #redraw(): void {
    this.#bounds = undefined;
    this.#drawClusters();
    this.#drawSelected();
    this.#shapeLayer?.refresh();
    if (this.#shapes.size && !this.#shapeLayerLoading) {
      this.#context.trackLoading((this.#shapeLayerLoading = this.#loadShapeLayer().catch(this.#handlers.fail)));
    }
    this.#context.invalidate();
  }

  async #loadShapeLayer(): Promise<void> {
    const { ShapeLayer } = await import('./shape-layer.js');
    this.#shapeLayer = new ShapeLayer(this.#context, this.#reader, this.#shapes, this.#handlers);
    this.#shapeLayer.select(this.#selected?.key);
    this.#context.add(this.#shapeLayer, this.#signal);
  }

  #onViewChange(): void {
    if (this.#drawn && !this.#scope?.signal.aborted && !coversView(this.#drawn, this.#context.viewport)) {
      this.#drawClusters();
    }
  }

  #drawClusters(): void {
    if (!this.#scope?.source('clusters')) return;
    const { box, zoom } = (this.#drawn = viewToDraw(this.#context.viewport));
    const boxes =
      box.right - box.left >= 0.9
        ? [{ ...box, left: 0, right: 1 }]
        : [-1, 0, 1].map((turn) => ({ ...box, left: box.left + turn, right: box.right + turn }));
    this.#clusters.clear();
    const short = new Intl.NumberFormat(locale.tag, { notation: 'compact' });
    const features = boxes
      .flatMap((each) => clustersIn(this.#tree, each, zoom))
      .map((cluster) => {
        const { count, x, y } = cluster;
        if (count === 1) return this.#pinFeature(membersOf(cluster)[0]!.landmark);
        const key = `${x} ${y}`;
        this.#clusters.set(key, cluster);
        return feature(pointOf(cluster), { key, count, label: short.format(count) });
      });
    this.#setData('clusters', features);
  }

  #selectedPin(): LandmarkSummary | undefined {
    const landmark = this.#selected && this.#reader.summary(this.#selected.key);
    return landmark?.position && !landmark.shape && landmark.key !== this.#hidden ? landmark : undefined;
  }

  #drawSelected(): void {
    if (!this.#scope?.source('selected')) return;
    const landmark = this.#selectedPin();
    this.#setData('selected', landmark ? [this.#pinFeature(landmark, this.#selected?.at)] : []);
    const color = categoryColor(this.#reader.categories, landmark?.categories[0]);
    const center = this.#selected?.at ?? landmark?.position;
    this.#setData('radius', center && landmark?.radius ? circle(center, landmark.radius, color) : []);
  }

  #setData(source: string, features: Feature[]): void {
    void this.#scope?.source<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
  }

  #pinFeature(landmark: LandmarkSummary, at = landmark.position!): Feature {
    const scope = this.#scope!;
    const { name, categories } = landmark;
    const color = categoryColor(this.#reader.categories, categories[0]);
    if (!scope.hasImage(color)) scope.addImage(color, pinImage(color));
    return feature(at, { key: landmark.key, image: scope.id(color), label: labelOf(name) });
  }
}

function pinOf(landmark: LandmarkSummary): Pin {
  const { lat, lon } = landmark.position!;
  return { x: lonToX(lon), y: clamp(latToY(lat), 0, 1), landmark };
}

function pointOf({ x, y }: XY): Point {
  return { lat: yToLat(y), lon: xToLon(x) };
}

function feature({ lat, lon }: Point, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: { type: 'Point', coordinates: [lon, lat] }, properties };
}

function circle(center: Point, metres: number, color: string): Feature[] {
  const { line, ring = line } = circleOutline(center, metres);
  const positions = (points: Point[]): number[][] => points.map(({ lat, lon }) => [lon, lat]);
  return [
    { type: 'Feature', geometry: { type: 'Polygon', coordinates: [positions(ring)] }, properties: { color } },
    { type: 'Feature', geometry: { type: 'LineString', coordinates: positions(line) }, properties: { color } },
  ];
}

/** Finding the gap around the world needs a sort, so the pins are first merged into one strip for each degree of longitude. */
function areaOf(pins: Pin[]): Area | undefined {
  const strips: Area[] = [];
  for (const { landmark } of pins) {
    const bounds = landmark.bounds!;
    const strip = (strips[Math.floor(bounds.west) + 180] ??= { ...bounds });
    strip.west = Math.min(strip.west, bounds.west);
    strip.east = Math.max(strip.east, bounds.east);
    strip.south = Math.min(strip.south, bounds.south);
    strip.north = Math.max(strip.north, bounds.north);
  }
  return areaAround(strips);
}
