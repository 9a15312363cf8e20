import type { ExpressionSpecification } from 'maplibre-gl';
import type { LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Layer } from '../layers/layer.js';
import type { MapContext } from '../map-context.js';
import { metresPerPixel } from '../view/camera.js';
import { ShapeSource, zoomForSize } from './shape-source.js';

export interface ShapeFences {
  shapes(): Iterable<LandmarkSummary>;
  /** Metres on each side of a line. */
  radiusOf(shape: LandmarkSummary): number;
  isInside(shape: LandmarkSummary): boolean;
  fail(thrown: unknown): void;
}

const MIN_PIXELS = 6;
const TOP_ZOOM = 24;

/** Draws the fences of a `<cairn-geofence>` that are shapes: an area's dashed outline, and a band along a line. */
export class ShapeFenceLayer implements Layer {
  readonly #context: MapContext;
  readonly #reader: LandmarkReader;
  readonly #fences: ShapeFences;
  #source?: ShapeSource;

  constructor(context: MapContext, reader: LandmarkReader, fences: ShapeFences) {
    this.#context = context;
    this.#reader = reader;
    this.#fences = fences;
  }

  refresh(): void {
    this.#source?.refresh();
    this.#context.invalidate();
  }

  draw(scope: LayerScope): void {
    const { shapes, radiusOf, isInside, fail } = this.#fences;
    const widthAtZoom0 = (shape: LandmarkSummary): number =>
      (2 * radiusOf(shape)) / metresPerPixel({ ...shape.position!, zoom: 0, bearing: 0, pitch: 0 });
    this.#source = new ShapeSource(this.#context, scope, this.#reader, {
      name: 'fences',
      shapes,
      properties: (shape) => ({ inside: isInside(shape), width: widthAtZoom0(shape) }),
      minZoom: (shape) =>
        Math.floor(Math.min(zoomForSize(shape, MIN_PIXELS), Math.log2(MIN_PIXELS / widthAtZoom0(shape)))),
      // A band is drawn only in tiles that have its line, so they need a wide margin. This one is about 500 m.
      tiling: { maxzoom: 16, buffer: 512 },
      onError: fail,
    });
    const color = scope.theme === 'dark' ? '#5fd4bd' : '#0b6e5f';
    const isArea: ExpressionSpecification = ['==', ['geometry-type'], 'Polygon'];
    const width: ExpressionSpecification = ['get', 'width'];
    scope.addLayer('areas', {
      id: 'inside',
      type: 'fill',
      source: 'fences',
      filter: isArea,
      paint: { 'fill-color': color, 'fill-opacity': ['case', ['get', 'inside'], 0.24, 0.06] },
    });
    scope.addLayer('areas', {
      id: 'edge',
      type: 'line',
      source: 'fences',
      filter: isArea,
      paint: { 'line-color': color, 'line-width': 2, 'line-dasharray': [3, 2] },
    });
    for (const inside of [false, true]) {
      scope.addLayer('areas', {
        id: `band ${inside}`,
        type: 'line',
        source: 'fences',
        filter: ['all', ['!', isArea], ['==', ['get', 'inside'], inside]],
        layout: { 'line-join': 'round', 'line-cap': 'round' },
        paint: {
          'line-color': color,
          'line-layer-opacity': inside ? 0.38 : 0.2,
          'line-width': ['interpolate', ['exponential', 2], ['zoom'], 0, width, TOP_ZOOM, ['*', width, 2 ** TOP_ZOOM]],
        },
      });
    }
  }
}
