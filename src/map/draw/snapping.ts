import type { Geometry, Position } from 'geojson';
import { areaAround, intersects, type Area } from '../../geo/area.js';
import { rounded, wrapLon, type Point } from '../../geo/point.js';
import { nearestOnOutline, shapeParts, SHAPE_TYPES, type Shape } from '../../geo/shape.js';
import { keyOf } from '../../landmarks/key.js';
import type { LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { KIT_PREFIX } from '../layers/layer-scope.js';
import type { MapContext } from '../map-context.js';
import { toPixel, type Pixel } from '../view/camera.js';
import { pixelsBetween } from './handles.js';

/** With more stored shapes than this in view, they are too small to aim at, and none is loaded. */
const MAX_SHAPES = 2000;

/** The style layers that draw a file's own geometry. A label may stand anywhere on its shape, so it is left out. */
const OVERLAY_LAYER = /:tiles (?!labels)/;

const isShape = (geometry: Geometry): geometry is Shape => SHAPE_TYPES.includes(geometry.type);

function positionsOf(geometry: Geometry): Position[] {
  if (geometry.type === 'Point') return [geometry.coordinates];
  if (geometry.type === 'MultiPoint') return geometry.coordinates;
  return isShape(geometry) ? shapeParts(geometry).flat(2) : [];
}

/** Finds the landmark, corner or edge near a pixel, among the stored landmarks in view and the files on the map. */
export class Snapping {
  readonly #context: MapContext;
  #inView: { summary: LandmarkSummary; bounds: Area }[] = [];
  /** An edit replaces a landmark's summary, so its old shape is forgotten. */
  readonly #shapes = new WeakMap<LandmarkSummary, Shape | undefined>();

  constructor(context: MapContext) {
    this.#context = context;
  }

  /** Snaps to those of a store's landmarks that `isShown`, until `signal` aborts. */
  follow(reader: LandmarkReader, isShown: (summary: LandmarkSummary) => boolean, signal: AbortSignal): void {
    const context = this.#context;
    const update = (): void => context.trackLoading(this.#load(reader, isShown));
    reader.subscribe(update, signal);
    context.viewport.moveEnded.on(update, signal);
    context.viewport.resized.on(update, signal);
    context.tagFilterChanged.on(update, signal);
    update();
  }

  /** A stored point is preferred to one of a file, which is known only as exactly as it is drawn, and any to an edge. */
  find(pixel: Pixel, reach: number): Point | undefined {
    const { viewport } = this.#context;
    const { camera, size } = viewport;
    const corners = [-reach, reach].flatMap((x) => [-reach, reach].map((y) => ({ x: pixel.x + x, y: pixel.y + y })));
    const [at, box] = [viewport.toPoint(pixel), areaAround(corners.map((corner) => viewport.toPoint(corner)))];
    if (!at || !box) return undefined;
    const nearest = (points: Point[]): Point | undefined => {
      let [best, least]: [Point | undefined, number] = [undefined, reach];
      for (const point of points) {
        const away = pixelsBetween(pixel, toPixel(camera, size, point));
        if (away <= least) [best, least] = [point, away];
      }
      return best;
    };
    const vertexOf = (geometries: Geometry[]): Point | undefined =>
      nearest(geometries.flatMap(positionsOf).map(([lon, lat]) => ({ lat: lat!, lon: wrapLon(lon!) })));
    const edgeOf = (geometries: Geometry[]): Point | undefined =>
      nearest(geometries.filter(isShape).map((shape) => nearestOnOutline(shape, at)));
    const stored = this.#storedIn(box);
    const exact = vertexOf(stored);
    if (exact) return exact;
    const drawn = this.#drawnAt(pixel, reach);
    const found = vertexOf(drawn) ?? edgeOf(stored) ?? edgeOf(drawn);
    return found && rounded(found);
  }

  async #load(reader: LandmarkReader, isShown: (summary: LandmarkSummary) => boolean): Promise<void> {
    const { area } = this.#context.viewport;
    this.#inView = [];
    for (const summary of reader.summaries()) {
      const { bounds } = summary;
      if (bounds && intersects(bounds, area) && isShown(summary)) this.#inView.push({ summary, bounds });
    }
    const shapes = this.#inView.map(({ summary }) => summary).filter(({ shape }) => shape);
    if (shapes.length > MAX_SHAPES) return;
    const missing = new Map(shapes.filter((each) => !this.#shapes.has(each)).map((each) => [each.key, each]));
    for (const landmark of await reader.loadAll([...missing.values()])) {
      this.#shapes.set(missing.get(keyOf(landmark))!, landmark.geometry);
    }
  }

  #storedIn(box: Area): Geometry[] {
    return this.#inView
      .filter(({ bounds }) => intersects(bounds, box))
      .flatMap(({ summary, bounds }): Geometry | [] =>
        summary.shape ? (this.#shapes.get(summary) ?? []) : { type: 'Point', coordinates: [bounds.west, bounds.south] },
      );
  }

  #drawnAt({ x, y }: Pixel, reach: number): Geometry[] {
    const { map } = this.#context.lifecycle;
    const layers = map?.getLayersOrder().filter((id) => id.startsWith(KIT_PREFIX) && OVERLAY_LAYER.test(id));
    if (!map || !layers?.length) return [];
    const box: [[number, number], [number, number]] = [
      [x - reach, y - reach],
      [x + reach, y + reach],
    ];
    return map.queryRenderedFeatures(box, { layers }).map(({ geometry }) => geometry);
  }
}
