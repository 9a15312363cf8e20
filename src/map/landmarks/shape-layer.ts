import type { Feature } from 'geojson';
import type { MapGeoJSONFeature } from 'maplibre-gl';
import type { Point } from '../../geo/point.js';
import { isAreaShape } from '../../geo/shape.js';
import type { LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { setFeatures } from '../layers/drawing-helpers.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Hit, Layer, Pane } from '../layers/layer.js';
import type { MapContext } from '../map-context.js';
import type { Pixel } from '../view/camera.js';
import { categoryColor } from './category-colors.js';
import { ShapeSource, zoomForSize } from './shape-source.js';
import { addShapeLayers } from './shape-style-layers.js';
import { labelOf } from './style-layers.js';

interface ShapeHandlers {
  press(landmark: LandmarkSummary, at: Point): void;
  fail(thrown: unknown): void;
}

/** A shape that is fewer pixels across than this is a dot. */
const MIN_SHAPE_PIXELS = 5;
const MIN_LABELLED_PIXELS = 32;
/** An area that is fewer pixels across than this may be missed by the pointer's tolerance, even inside a larger one. */
const SMALL_AREA_PIXELS = 32;

const shapeZoom = (shape: LandmarkSummary): number => Math.ceil(zoomForSize(shape, MIN_SHAPE_PIXELS));

/** Draws the lines, areas and tracks of a `LandmarkLayer`, beneath its pins. */
export class ShapeLayer implements Layer {
  readonly #context: MapContext;
  readonly #reader: LandmarkReader;
  readonly #shapes: ReadonlyMap<string, LandmarkSummary>;
  readonly #handlers: ShapeHandlers;
  #scope?: LayerScope;
  #sources: ShapeSource[] = [];
  #selected?: string;
  #highlighted: Feature[] = [];

  /** Call `refresh` when `shapes` has changed. */
  constructor(
    context: MapContext,
    reader: LandmarkReader,
    shapes: ReadonlyMap<string, LandmarkSummary>,
    handlers: ShapeHandlers,
  ) {
    this.#context = context;
    this.#reader = reader;
    this.#shapes = shapes;
    this.#handlers = handlers;
  }

  refresh(): void {
    for (const source of this.#sources) source.refresh();
  }

  select(key: string | undefined): void {
    this.#selected = key;
    this.#highlight();
  }

  draw(scope: LayerScope): void {
    const colorOf = ({ categories }: LandmarkSummary): string => categoryColor(this.#reader.categories, categories[0]);
    const common = {
      shapes: () => this.#shapes.values(),
      onSent: () => this.#highlight(),
      onError: this.#handlers.fail,
    };
    this.#scope = scope;
    this.#highlighted = [];
    this.#sources = [
      new ShapeSource(this.#context, scope, this.#reader, {
        ...common,
        name: 'shapes',
        minZoom: shapeZoom,
        properties: (shape) => ({ color: colorOf(shape), shapeZoom: shapeZoom(shape) }),
      }),
      new ShapeSource(this.#context, scope, this.#reader, {
        ...common,
        name: 'anchors',
        asPoints: true,
        properties: (shape) => ({
          color: colorOf(shape),
          label: labelOf(shape.name),
          isArea: isAreaShape({ type: shape.shape! }),
          shapeZoom: shapeZoom(shape),
          labelZoom: Math.min(17, Math.round(zoomForSize(shape, MIN_LABELLED_PIXELS))),
        }),
      }),
    ];
    addShapeLayers(scope);
  }

  /** A dot comes first, then the nearest line, and then the smallest area. */
  hit(pixel: Pixel, tolerance: number): Hit | undefined {
    const nearest = (layer: string): LandmarkSummary | undefined => {
      let found: LandmarkSummary | undefined;
      for (let reach = tolerance; reach >= 0; reach -= 4) {
        const [closer] = this.#shapesAt(pixel, reach, layer);
        if (!closer) break;
        found = closer;
      }
      return found;
    };
    const dot = nearest('dots');
    const line = dot ? undefined : nearest('lines');
    const shape = dot ?? line ?? this.#areaAt(pixel, tolerance);
    const pane: Pane = dot ? 'points' : line ? 'lines' : 'areas';
    return shape && { pane, key: shape.key, press: (at) => this.#handlers.press(shape, at) };
  }

  #areaAt(pixel: Pixel, tolerance: number): LandmarkSummary | undefined {
    const { zoom } = this.#context.viewport.camera;
    const isSmall = (shape: LandmarkSummary): boolean => zoomForSize(shape, SMALL_AREA_PIXELS) > zoom;
    const [beneath] = this.#shapesAt(pixel, 0, 'fills');
    if (beneath && isSmall(beneath)) return beneath;
    const near = this.#shapesAt(pixel, tolerance, 'fills');
    return near.find(isSmall) ?? beneath ?? near[0];
  }

  /** The shapes of a style layer within some pixels, from the smallest area. */
  #shapesAt({ x, y }: Pixel, pixels: number, layer: string): LandmarkSummary[] {
    const scope = this.#scope;
    if (!scope || scope.signal.aborted) return [];
    const reach = Math.max(0.5, pixels);
    const corners: [[number, number], [number, number]] = [
      [x - reach, y - reach],
      [x + reach, y + reach],
    ];
    const areaOf = ({ properties }: MapGeoJSONFeature): number => properties.area ?? 0;
    return scope.map
      .queryRenderedFeatures(corners, { layers: [scope.id(layer)] })
      .sort((a, b) => areaOf(a) - areaOf(b))
      .flatMap(({ properties }) => this.#shapes.get(properties.key) ?? []);
  }

  /** The selected shape has a source of its own, so that selecting lays out no other shape again. */
  #highlight(): void {
    const key = this.#selected;
    const features = key === undefined ? [] : this.#sources.flatMap((source) => source.feature(key) ?? []);
    const before = this.#highlighted;
    if (features.length === before.length && features.every((feature, index) => feature === before[index])) return;
    this.#highlighted = features;
    setFeatures(this.#scope, 'selected', features);
  }
}
