import type { ExpressionSpecification } from 'maplibre-gl';
import { EMPTY_COLLECTION } from '../layers/drawing-helpers.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Pane } from '../layers/layer.js';

const IS_LARGE: ExpressionSpecification = ['>=', ['zoom'], ['get', 'shapeZoom']];
const IS_AREA: ExpressionSpecification = ['all', ['==', ['geometry-type'], 'Polygon'], IS_LARGE];
const IS_LINE: ExpressionSpecification = ['all', ['==', ['geometry-type'], 'LineString'], IS_LARGE];
const IS_SHAPE: ExpressionSpecification = ['any', IS_AREA, IS_LINE];
const IS_DOT: ExpressionSpecification = ['all', ['==', ['geometry-type'], 'Point'], ['!', IS_LARGE]];

/** Adds the source `selected`, and the layers for it and for the sources `shapes` and `anchors`. */
export function addShapeLayers(scope: LayerScope): void {
  const isDark = scope.theme === 'dark';
  const own: ExpressionSpecification = ['to-color', ['get', 'color']];
  // The categories' colours are made for a white rim, and are too dark for a thin line on a dark map.
  const color: ExpressionSpecification = isDark ? ['interpolate', ['linear'], 0.35, 0, own, 1, '#ffffff'] : own;
  const casing = scope.labelPaint['text-halo-color'];
  const fill = (id: string, source: string, opacity: number): void =>
    scope.addLayer('areas', {
      id,
      type: 'fill',
      source,
      filter: IS_AREA,
      layout: { 'fill-sort-key': ['-', ['get', 'area']] },
      paint: { 'fill-color': color, 'fill-opacity': opacity, 'fill-antialias': false },
    });
  const line = (
    pane: Pane,
    id: string,
    source: string,
    filter: ExpressionSpecification,
    width: number,
    paint: string | ExpressionSpecification = color,
  ): void =>
    scope.addLayer(pane, {
      id,
      type: 'line',
      source,
      filter,
      layout: { 'line-join': 'round', 'line-cap': 'round' },
      paint: { 'line-color': paint, 'line-width': width },
    });
  const dot = (id: string, source: string, radius: number): void =>
    scope.addLayer('points', {
      id,
      type: 'circle',
      source,
      filter: IS_DOT,
      paint: {
        'circle-color': color,
        'circle-radius': radius,
        'circle-stroke-color': casing,
        'circle-stroke-width': radius / 3,
      },
    });

  scope.addSource('selected', { type: 'geojson', data: EMPTY_COLLECTION, maxzoom: 20 });
  fill('fills', 'shapes', 0.18);
  fill('selected fill', 'selected', 0.22);
  line('areas', 'outlines', 'shapes', IS_AREA, 2);
  line('lines', 'casings', 'shapes', IS_LINE, 6, casing);
  line('lines', 'lines', 'shapes', IS_LINE, 3.5);
  line('lines', 'selected rim', 'selected', IS_SHAPE, 12, scope.labelPaint['text-color']);
  line('lines', 'selected casing', 'selected', IS_SHAPE, 9.5, casing);
  line('lines', 'selected line', 'selected', IS_SHAPE, 5.5);
  dot('dots', 'anchors', 4);
  dot('selected dot', 'selected', 7);
  scope.addLayer('points', {
    id: 'labels',
    type: 'symbol',
    source: 'anchors',
    filter: ['>=', ['zoom'], ['get', 'labelZoom']],
    layout: {
      'text-field': ['get', 'label'],
      'text-font': scope.font,
      'text-size': 13,
      'text-anchor': ['case', ['get', 'isArea'], 'center', 'top'],
      'text-offset': ['case', ['get', 'isArea'], ['literal', [0, 0]], ['literal', [0, 0.55]]],
      'symbol-sort-key': ['get', 'labelZoom'],
    },
    paint: scope.labelPaint,
  });
}
