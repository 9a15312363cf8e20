import type { Feature } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { locale } from '../../core/text.js';
import { areaAround, lonSpan, type Area } from '../../geo/area.js';
import { latToY, lonToX, xToLon, yToLat } from '../../geo/mercator.js';
import { circleOutline } from '../../geo/outlines.js';
import { clamp, type Point } from '../../geo/point.js';
import { Quadtree, type Box, type XY } from '../../geo/quadtree.js';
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
import { addLayers } from './style-layers.js';

interface Pin extends XY {
  landmark: LandmarkSummary;
}

export interface LandmarkHandlers {
  press(landmark: LandmarkSummary): void;
  /** A cluster was pressed whose landmarks are too close together to separate by zooming. */
  pressGroup(landmarks: LandmarkSummary[], at: Point): void;
  drag(landmark: LandmarkSummary): Draggable | undefined;
}

/** Up to this many changes are applied to the tree. With more, a new tree is built in the background. */
const MAX_INCREMENTAL_CHANGES = 2000;
const MAX_EXPANSION_ZOOM = 20;
/** How far from the centre of a pitched map landmarks are still drawn, in the pixels of an unpitched map. */
const MAX_DRAW_PIXELS = 2500;
const MAX_LABEL_LENGTH = 40;

/**
 * Draws a store's pins and clusters for `<cairn-landmark-layer>`. However large the store is, MapLibre is given only
 * those around the view.
 */
export class LandmarkLayer implements Layer {
  readonly #context: MapContext;
  readonly #reader: LandmarkReader;
  readonly #category?: string;
  readonly #handlers: LandmarkHandlers;
  readonly #signal: AbortSignal;
  #tree = new Quadtree<Pin>();
  #pins = new Map<string, Pin>();
  #building?: AbortController;
  /** The selected pin is drawn separately and is not in the tree. `at` overrides its position while it is dragged. */
  #selected?: { key: string; at?: Point };
  #scope?: LayerScope;
  #drawn?: { box: Box; zoom: number };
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
    context.tagFilterChanged.on(() => this.#rebuild(), signal);
    context.viewport.moved.on(() => this.#onViewChange(), signal);
    context.viewport.resized.on(() => this.#onViewChange(), signal);
    signal.addEventListener('abort', () => this.#building?.abort());
    context.add(this, signal);
    this.#rebuild();
  }

  shows({ position, categories }: LandmarkSummary): boolean {
    const inCategory = !this.#category || categories.includes(this.#category);
    return !!position && inCategory && matchesTagFilter(this.#context.tagFilter, categories);
  }

  #onChange(changes: Changes): void {
    if (this.#building || changes.size > MAX_INCREMENTAL_CHANGES) return this.#rebuild();
    for (const key of changes.keys()) this.#updatePin(key);
    this.#redraw();
  }

  /** Draws one landmark larger and outside any cluster. */
  select(key: string | undefined, at?: Point): void {
    const before = this.#selected?.key;
    this.#selected = key === undefined ? undefined : { key, at };
    if (key !== before) {
      for (const each of [before, key]) if (each !== undefined) this.#updatePin(each);
      this.#drawClusters();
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
    const selected = this.#selectedLandmark();
    this.#bounds ??= { area: areaOf([...this.#tree.collect(), ...(selected ? [pinOf(selected)] : [])]) };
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
    if (!landmark?.position) return undefined;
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

  #rebuild(): void {
    this.#building?.abort();
    const { signal } = (this.#building = new AbortController());
    const [tree, pins] = [new Quadtree<Pin>(), new Map<string, Pin>()];
    const build = async (): Promise<void> => {
      await forEachYielding(this.#reader.summaries(), (landmark) => this.#addPin(landmark, tree, pins), signal);
      if (signal.aborted || this.#signal.aborted) return;
      [this.#tree, this.#pins, this.#building] = [tree, pins, undefined];
      if (this.#selected) this.#updatePin(this.#selected.key);
      this.#redraw();
    };
    this.#context.trackLoading(build());
  }

  #addPin(landmark: LandmarkSummary, tree: Quadtree<Pin>, pins: Map<string, Pin>): void {
    if (!this.shows(landmark)) return;
    const pin = pinOf(landmark);
    tree.add(pin);
    pins.set(landmark.key, pin);
  }

  /** Brings one landmark's pin in line with the store. */
  #updatePin(key: string): void {
    const [old, landmark] = [this.#pins.get(key), this.#reader.summary(key)];
    if (old) this.#tree.remove(old);
    this.#pins.delete(key);
    if (landmark && key !== this.#selected?.key) this.#addPin(landmark, this.#tree, this.#pins);
  }

  #redraw(): void {
    this.#bounds = undefined;
    this.#drawClusters();
    this.#drawSelected();
    this.#context.invalidate();
  }

  /** The view on the unit square, grown by some pixels. It may reach past either side of the world. */
  #viewBox(margin: number): Box {
    const { area, camera } = this.#context.viewport;
    const [x, y] = [lonToX(camera.lon), latToY(camera.lat)];
    const width = lonSpan(area) / 360;
    const west = lonToX(area.west);
    const left = width >= 1 ? x - 0.5 : west - Math.round(west + width / 2 - x);
    const [top, bottom] = [latToY(area.north), latToY(area.south)];
    const pixel = 1 / (WORLD_PIXELS * 2 ** camera.zoom);
    const near = (value: number, centre: number): number =>
      clamp(value, centre - MAX_DRAW_PIXELS * pixel, centre + MAX_DRAW_PIXELS * pixel);
    return {
      left: near(left, x) - margin * pixel,
      right: near(left + width, x) + margin * pixel,
      top: near(top, y) - margin * pixel,
      bottom: near(bottom, y) + margin * pixel,
    };
  }

  #onViewChange(): void {
    const drawn = this.#drawn;
    if (!drawn || this.#scope?.signal.aborted) return;
    const { left, top, right, bottom } = this.#viewBox(48);
    const { box, zoom } = drawn;
    const inside = left >= box.left && right <= box.right && top >= box.top && bottom <= box.bottom;
    if (!inside || zoom !== Math.floor(this.#context.viewport.camera.zoom)) this.#drawClusters();
  }

  #drawClusters(): void {
    if (!this.#scope?.source('clusters')) return;
    const box = this.#viewBox(320);
    const zoom = Math.floor(this.#context.viewport.camera.zoom);
    this.#drawn = { box, zoom };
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

  #selectedLandmark(): LandmarkSummary | undefined {
    const landmark = this.#selected && this.#reader.summary(this.#selected.key);
    return landmark?.position && landmark;
  }

  #drawSelected(): void {
    if (!this.#scope?.source('selected')) return;
    const landmark = this.#selectedLandmark();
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
    const label = name.length > MAX_LABEL_LENGTH ? `${[...name].slice(0, MAX_LABEL_LENGTH - 1).join('')}…` : name;
    return feature(at, { key: landmark.key, image: scope.id(color), label });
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
