import type { Feature } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { locale } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { areaAround, lonSpan, type Area } from '../../geo/area.js';
import { latToY, lonToX, xToLon, yToLat } from '../../geo/mercator.js';
import { circleOutline } from '../../geo/outlines.js';
import { clamp, type Point } from '../../geo/point.js';
import type { Catalog, Changes } from '../../landmarks/catalog.js';
import { Quadtree, type Box, type Placed } from '../../landmarks/quadtree.js';
import { keyOf } from '../../landmarks/record.js';
import { inSlices } from '../../landmarks/slices.js';
import type { Pixel } from '../view/camera.js';
import type { Draggable, Layer, Hit } from '../layers/layer.js';
import { pinImage } from '../layers/symbol-images.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { MapContext } from '../map-context.js';
import { passes } from '../layers/tag-filter.js';
import { clustersIn, membersOf, WORLD_PIXELS, type Cluster } from './clusters.js';
import { categoryColor } from './colors.js';
import { addLayers } from './style-layers.js';

interface Pin extends Placed {
  landmark: Landmark;
}

export interface LandmarkHandlers {
  press(landmark: Landmark): void;
  /** A cluster was pressed that no zoom would open. */
  pressPile(landmarks: Landmark[], at: Point): void;
  drag(landmark: Landmark): Draggable | undefined;
}

/** Changes up to this many are made in place; more are a new tree, built in slices. */
const FEW = 2000;
const CLOSEST_ZOOM = 20;
/** How far from the centre of a pitched map landmarks are still drawn, in pixels of a level one. */
const FARTHEST = 2500;
const LONGEST_LABEL = 40;

/** A store on a map. MapLibre is given only the pins and clusters around the view, however large the store. */
export class LandmarkLayer implements Layer {
  readonly #context: MapContext;
  readonly #catalog: Catalog;
  readonly #category?: string;
  readonly #handlers: LandmarkHandlers;
  readonly #signal: AbortSignal;
  #tree = new Quadtree<Pin>();
  #pins = new Map<string, Pin>();
  #building?: AbortController;
  /** Drawn by itself and so not in the tree. `at` overrides its position while it is dragged. */
  #raised?: { key: string; at?: Point };
  #scope?: LayerScope;
  #covered?: { box: Box; zoom: number };
  #clusters = new Map<string, Cluster<Pin>>();
  #bounds?: { area?: Area };

  constructor(
    context: MapContext,
    catalog: Catalog,
    category: string | undefined,
    handlers: LandmarkHandlers,
    signal: AbortSignal,
  ) {
    this.#context = context;
    this.#catalog = catalog;
    this.#category = category;
    this.#handlers = handlers;
    this.#signal = signal;
    context.tagFilterChanged.on(() => this.#rebuild(), signal);
    context.viewport.moved.on(() => this.#follow(), signal);
    context.viewport.resized.on(() => this.#follow(), signal);
    signal.addEventListener('abort', () => this.#building?.abort());
    context.add(this, signal);
    this.#rebuild();
  }

  shows({ lat, categories }: Landmark): boolean {
    const inCategory = !this.#category || categories.includes(this.#category);
    return lat !== undefined && inCategory && passes(this.#context.tagFilter, categories);
  }

  apply(changes: Changes): void {
    if (this.#building || changes.size > FEW) return this.#rebuild();
    for (const key of changes.keys()) this.#place(key);
    this.#redraw();
  }

  /** Draws one landmark larger and clear of any cluster. */
  raise(key: string | undefined, at?: Point): void {
    const before = this.#raised?.key;
    this.#raised = key === undefined ? undefined : { key, at };
    if (key === before) this.#fillRaised();
    else {
      for (const each of [before, key]) if (each !== undefined) this.#place(each);
      this.#fillRaised();
      this.#fillCrowd();
    }
    this.#context.lifecycle.invalidate();
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    addLayers(scope);
    this.#fillCrowd();
    this.#fillRaised();
  }

  bounds(): Area | undefined {
    const raised = this.#raisedLandmark();
    this.#bounds ??= { area: areaOf([...this.#tree.collect(), ...(raised ? [pinOf(raised)] : [])]) };
    return this.#bounds.area;
  }

  tags(): string[] {
    return this.#catalog.head.categories;
  }

  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const feature = this.#scope?.featureAt(pixel, tolerance, ['raised pins', 'crowd clusters', 'crowd pins']);
    if (!feature) return undefined;
    const { key, count } = feature.properties;
    const cluster = count && this.#clusters.get(key);
    if (cluster) return { pane: 'markers', key, press: () => this.#open(cluster) };
    const landmark = count ? undefined : this.#catalog.get(key);
    if (landmark?.lat === undefined) return undefined;
    return { pane: 'markers', key, press: () => this.#handlers.press(landmark), drag: this.#handlers.drag(landmark) };
  }

  #open(cluster: Cluster<Pin>): void {
    const { viewport } = this.#context;
    const members = membersOf(cluster);
    const area = areaOf(members);
    if (!area) return;
    const maxZoom = Math.min(CLOSEST_ZOOM, viewport.limits.maxZoom);
    const next = Math.floor(viewport.camera.zoom) + 1;
    const span = Math.max(lonSpan(area) / 360, latToY(area.south) - latToY(area.north));
    if (next > maxZoom || span * WORLD_PIXELS * 2 ** maxZoom < 24) {
      return this.#handlers.pressPile(
        members.map(({ landmark }) => landmark),
        pointOf(cluster),
      );
    }
    const options = { animate: true, byUser: true };
    viewport.fit(area, { ...options, padding: 72, maxZoom: Math.min(maxZoom, next + 3) });
    if (viewport.goal.zoom < next) viewport.moveTo({ zoom: next }, options);
  }

  #rebuild(): void {
    this.#building?.abort();
    const { signal } = (this.#building = new AbortController());
    const [tree, pins] = [new Quadtree<Pin>(), new Map<string, Pin>()];
    const build = async (): Promise<void> => {
      await inSlices(this.#catalog.all(), (landmark) => this.#pin(landmark, tree, pins), signal);
      if (signal.aborted || this.#signal.aborted) return;
      [this.#tree, this.#pins, this.#building] = [tree, pins, undefined];
      if (this.#raised) this.#place(this.#raised.key);
      this.#redraw();
    };
    this.#context.trackLoading(build());
  }

  #pin(landmark: Landmark, tree: Quadtree<Pin>, pins: Map<string, Pin>): void {
    if (!this.shows(landmark)) return;
    const pin = pinOf(landmark);
    tree.add(pin);
    pins.set(keyOf(landmark), pin);
  }

  /** Brings one landmark's pin in line with the catalog. */
  #place(key: string): void {
    const [old, landmark] = [this.#pins.get(key), this.#catalog.get(key)];
    if (old) this.#tree.remove(old);
    this.#pins.delete(key);
    if (landmark && key !== this.#raised?.key) this.#pin(landmark, this.#tree, this.#pins);
  }

  #redraw(): void {
    this.#bounds = undefined;
    this.#fillCrowd();
    this.#fillRaised();
    this.#context.invalidate();
  }

  /** The view on the unit square, grown by some pixels. It may reach past either side of the world. */
  #view(margin: number): Box {
    const { area, camera } = this.#context.viewport;
    const [x, y] = [lonToX(camera.lon), latToY(camera.lat)];
    const width = lonSpan(area) / 360;
    const west = lonToX(area.west);
    const left = width >= 1 ? x - 0.5 : west - Math.round(west + width / 2 - x);
    const [top, bottom] = [latToY(area.north), latToY(area.south)];
    const pixel = 1 / (WORLD_PIXELS * 2 ** camera.zoom);
    const near = (value: number, centre: number): number =>
      clamp(value, centre - FARTHEST * pixel, centre + FARTHEST * pixel);
    return {
      left: near(left, x) - margin * pixel,
      right: near(left + width, x) + margin * pixel,
      top: near(top, y) - margin * pixel,
      bottom: near(bottom, y) + margin * pixel,
    };
  }

  #follow(): void {
    const covered = this.#covered;
    if (!covered || this.#scope?.signal.aborted) return;
    const { left, top, right, bottom } = this.#view(48);
    const { box, zoom } = covered;
    const inside = left >= box.left && right <= box.right && top >= box.top && bottom <= box.bottom;
    if (!inside || zoom !== Math.floor(this.#context.viewport.camera.zoom)) this.#fillCrowd();
  }

  #fillCrowd(): void {
    if (!this.#scope?.source('crowd')) return;
    const box = this.#view(320);
    const zoom = Math.floor(this.#context.viewport.camera.zoom);
    this.#covered = { box, zoom };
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
    this.#fill('crowd', features);
  }

  #raisedLandmark(): Landmark | undefined {
    const landmark = this.#raised && this.#catalog.get(this.#raised.key);
    return landmark?.lat === undefined ? undefined : landmark;
  }

  #fillRaised(): void {
    if (!this.#scope?.source('raised')) return;
    const landmark = this.#raisedLandmark();
    this.#fill('raised', landmark ? [this.#pinFeature(landmark, this.#raised?.at)] : []);
    const color = categoryColor(this.#catalog.head.categories, landmark?.categories[0]);
    this.#fill(
      'reach',
      landmark?.radius ? circle(this.#raised?.at ?? (landmark as Point), landmark.radius, color) : [],
    );
  }

  #fill(source: string, features: Feature[]): void {
    void this.#scope?.source<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
  }

  #pinFeature(landmark: Landmark, at = landmark as Point): Feature {
    const scope = this.#scope!;
    const { name, categories } = landmark;
    const color = categoryColor(this.#catalog.head.categories, categories[0]);
    if (!scope.hasImage(color)) scope.addImage(color, pinImage(color));
    const label = name.length > LONGEST_LABEL ? `${[...name].slice(0, LONGEST_LABEL - 1).join('')}…` : name;
    return feature(at, { key: keyOf(landmark), image: scope.id(color), label });
  }
}

function pinOf(landmark: Landmark): Pin {
  return { x: lonToX(landmark.lon!), y: clamp(latToY(landmark.lat!), 0, 1), landmark };
}

function pointOf({ x, y }: Placed): Point {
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

/** Sums the pins up by degree of longitude first, since finding the gap around the world means sorting. */
function areaOf(pins: Pin[]): Area | undefined {
  const strips: Area[] = [];
  for (const { landmark } of pins) {
    const { lat, lon } = landmark as Point;
    const strip = (strips[Math.floor(lon) + 180] ??= { west: lon, south: lat, east: lon, north: lat });
    strip.west = Math.min(strip.west, lon);
    strip.east = Math.max(strip.east, lon);
    strip.south = Math.min(strip.south, lat);
    strip.north = Math.max(strip.north, lat);
  }
  return areaAround(strips);
}
