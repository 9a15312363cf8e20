import type { Feature } from 'geojson';
import type { Point } from '../../geo/point.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Layer } from '../layers/layer.js';
import {
  circleFeature,
  lineFeature,
  EMPTY_COLLECTION,
  paintDot,
  pointFeature,
  setFeatures,
} from '../layers/drawing-helpers.js';

export interface Dot extends Point {
  accuracy?: number;
  heading?: number;
  /** `stale` is the last known position of a device that has none now. */
  kind: keyof typeof DOT_COLORS;
  emulated: boolean;
  label: string;
}

const DOT_COLORS = { own: '#1a6fe8', remote: '#8a3ffc', emulated: '#d96b00', stale: '#7d8790' };
const TRACK_COLOR = '#d6284b';
const EARLIER_TRACK_COLOR = '#9c6b9e';

const SIZE = 96;
const MAX_ACCURACY_METRES = 1_000_000;
/** A longer line is thinned, because all of it is sent to the map again with each new position. */
const MAX_VERTICES = 4000;

function paint(draw: (context: CanvasRenderingContext2D) => void): ImageData {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE * 2, height: SIZE * 2 });
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.setTransform(2, 0, 0, 2, SIZE, SIZE);
  draw(context);
  return context.getImageData(0, 0, SIZE * 2, SIZE * 2);
}

const coneImage = (color: string): ImageData =>
  paint((context) => {
    const fade = context.createRadialGradient(0, 0, 6, 0, 0, SIZE / 2);
    fade.addColorStop(0, `${color}d0`);
    fade.addColorStop(1, `${color}00`);
    context.fillStyle = fade;
    context.moveTo(0, 0);
    context.arc(0, 0, SIZE / 2, -Math.PI / 2 - 0.55, -Math.PI / 2 + 0.55);
    context.fill();
  });

/** An emulated dot is hollow, so that it differs by more than its colour. */
const dotImage = (color: string, isHollow: boolean): ImageData =>
  paint((context) => {
    Object.assign(context, { shadowColor: '#0007', shadowBlur: 7, shadowOffsetY: 1 });
    paintDot(context, color, 8, 3, isHollow ? 3 : 0);
  });

/** Draws the dot, heading cone, accuracy circle, trail and track for `LocationMapView`. Unchanged parts are skipped. */
export class PositionLayer implements Layer {
  readonly #invalidate: () => void;
  #scope?: LayerScope;
  #dot?: Dot;
  #trail: readonly Point[] = [];
  #track: readonly Point[][] = [];
  #earlier: readonly Point[][] = [];
  #drawn: Record<string, string> = {};

  constructor(invalidate: () => void) {
    this.#invalidate = invalidate;
  }

  /** `earlier` has the lines of the recordings before `track`, which are drawn in another colour. */
  show(dot: Dot | undefined, trail: readonly Point[], track: readonly Point[][], earlier: readonly Point[][]): void {
    this.#earlier = earlier;
    this.#dot = dot;
    this.#trail = trail;
    this.#track = track;
    if (this.#refresh()) this.#invalidate();
  }

  draw(scope: LayerScope): void {
    this.#scope = scope;
    this.#drawn = {};
    for (const name of ['accuracy', 'earlier', 'paths', 'dot'])
      scope.addSource(name, { type: 'geojson', data: EMPTY_COLLECTION });
    const color = ['get', 'color'] as ['get', string];
    const always = { 'icon-allow-overlap': true, 'icon-ignore-placement': true } as const;
    scope.addLayer('lines', {
      id: 'accuracy',
      type: 'fill',
      source: 'accuracy',
      paint: { 'fill-color': color, 'fill-opacity': 0.14 },
    });
    scope.addLayer('lines', {
      id: 'rim',
      type: 'line',
      source: 'accuracy',
      paint: { 'line-color': color, 'line-opacity': 0.45 },
    });
    for (const id of ['earlier', 'paths']) {
      scope.addLayer('lines', {
        id,
        type: 'line',
        source: id,
        layout: { 'line-cap': 'round', 'line-join': 'round' },
        paint: { 'line-color': color, 'line-width': 4, 'line-opacity': ['get', 'opacity'] },
      });
    }
    scope.addLayer('top', {
      id: 'cone',
      type: 'symbol',
      source: 'dot',
      filter: ['has', 'heading'],
      layout: {
        ...always,
        'icon-image': ['get', 'cone'],
        'icon-rotate': ['get', 'heading'],
        'icon-rotation-alignment': 'map',
      },
    });
    scope.addLayer('top', {
      id: 'dot',
      type: 'symbol',
      source: 'dot',
      layout: {
        ...always,
        'icon-image': ['get', 'image'],
        'text-field': ['get', 'label'],
        'text-font': scope.font,
        'text-size': 12,
        'text-anchor': 'top',
        'text-offset': [0, 1.2],
        'text-allow-overlap': true,
      },
      paint: scope.labelPaint,
    });
    this.#refresh();
  }

  /** Returns whether anything has changed. */
  #refresh(): boolean {
    const [scope, dot, trail, track] = [this.#scope, this.#dot, this.#trail, this.#track];
    const earlier = this.#earlier;
    const color = DOT_COLORS[dot?.kind ?? 'stale'];
    const end = trail.at(-1);
    const update = (source: string, state: unknown, features: (scope: LayerScope) => Feature[]): boolean => {
      const key = JSON.stringify(state ?? null);
      if (key === this.#drawn[source]) return false;
      this.#drawn[source] = key;
      if (scope && !scope.signal.aborted) setFeatures(scope, source, features(scope));
      return true;
    };
    return [
      update('accuracy', [dot?.lat, dot?.lon, dot?.accuracy, color], () =>
        dot?.accuracy ? [circleFeature(dot, Math.min(dot.accuracy, MAX_ACCURACY_METRES), { color })] : [],
      ),
      update(
        'earlier',
        earlier.map(({ length }) => length),
        () => earlier.map((segment) => lineFeature(segment, { color: EARLIER_TRACK_COLOR, opacity: 1 }, MAX_VERTICES)),
      ),
      update('paths', [trail.length, end?.lat, end?.lon, track.map(({ length }) => length), color], () => [
        lineFeature(trail, { color, opacity: 0.45 }, MAX_VERTICES),
        ...track.map((segment) => lineFeature(segment, { color: TRACK_COLOR, opacity: 1 }, MAX_VERTICES)),
      ]),
      update('dot', dot, (running) => (dot ? [this.#dotFeature(dot, running)] : [])),
    ].includes(true);
  }

  #dotFeature({ lat, lon, heading, kind, emulated, label }: Dot, scope: LayerScope): Feature {
    const [image, cone] = [`dot ${kind} ${emulated}`, `cone ${kind}`];
    if (!scope.hasImage(image)) scope.addImage(image, dotImage(DOT_COLORS[kind], emulated));
    if (!scope.hasImage(cone)) scope.addImage(cone, coneImage(DOT_COLORS[kind]));
    const images = { image: scope.id(image), cone: scope.id(cone) };
    return pointFeature({ lat, lon }, { label, ...images, ...(heading !== undefined && { heading }) });
  }
}
