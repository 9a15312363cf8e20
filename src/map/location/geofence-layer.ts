import { intersects, type Area } from '../../geo/area.js';
import { RADIANS, wrapLon, type Point } from '../../geo/point.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Layer } from '../layers/layer.js';
import type { MapContext } from '../map-context.js';
import { metresPerPixel } from '../view/camera.js';
import { circleFeature, EMPTY_COLLECTION, setFeatures } from '../layers/drawing-helpers.js';

type Circle = Point & { radius: number };

const MAX_DRAWN = 200;
const MIN_PIXELS = 3;

function boxOf({ lat, lon, radius }: Circle): Area {
  const reach = radius / 110_000;
  const across = Math.min(179.9, reach / Math.cos(Math.min(90, Math.abs(lat) + reach) * RADIANS));
  return { west: wrapLon(lon - across), south: lat - reach, east: wrapLon(lon + across), north: lat + reach };
}

/** Draws the visible fences of a `<cairn-geofence>` as dashed circles, filled while the device is inside. */
export class GeofenceLayer implements Layer {
  readonly #context: MapContext;
  #scope?: LayerScope;
  #fences: readonly Circle[] = [];
  #inside: readonly Circle[] = [];
  #drawn: unknown[] = [];

  constructor(context: MapContext, signal: AbortSignal) {
    this.#context = context;
    context.add(this, signal);
    context.viewport.moveEnded.on(() => this.#refresh(), signal);
  }

  show(fences: readonly Circle[], inside: readonly Circle[]): void {
    const isSame = inside.length === this.#inside.length && inside.every((fence, at) => fence === this.#inside[at]);
    if (isSame && fences === this.#fences) return;
    this.#fences = fences;
    this.#inside = inside;
    this.#refresh();
    this.#context.invalidate();
  }

  draw(scope: LayerScope): void {
    const color = scope.theme === 'dark' ? '#5fd4bd' : '#0b6e5f';
    this.#scope = scope;
    this.#drawn = [];
    scope.addSource('fences', { type: 'geojson', data: EMPTY_COLLECTION });
    scope.addLayer('areas', {
      id: 'inside',
      type: 'fill',
      source: 'fences',
      paint: { 'fill-color': color, 'fill-opacity': ['case', ['get', 'inside'], 0.24, 0.06] },
    });
    scope.addLayer('areas', {
      id: 'edge',
      type: 'line',
      source: 'fences',
      paint: { 'line-color': color, 'line-width': 2, 'line-dasharray': [3, 2] },
    });
    this.#refresh();
  }

  #refresh(): void {
    if (!this.#scope || this.#scope.signal.aborted) return;
    const { area, camera } = this.#context.viewport;
    const least = metresPerPixel(camera) * MIN_PIXELS;
    const isSeen = (fence: Circle): boolean => fence.radius >= least && intersects(area, boxOf(fence));
    // A small set of fences is always drawn, so that none appears suddenly at the end of a pan.
    const seen = this.#fences.length <= 20 ? this.#fences : this.#fences.filter(isSeen);
    const fences = [...new Set([...this.#inside, ...seen])].slice(0, MAX_DRAWN);
    const state = [this.#inside.length, ...fences];
    if (state.length === this.#drawn.length && state.every((each, at) => each === this.#drawn[at])) return;
    this.#drawn = state;
    const features = fences.map((fence, at) =>
      circleFeature(fence, fence.radius, { inside: at < this.#inside.length }),
    );
    setFeatures(this.#scope, 'fences', features);
  }
}
