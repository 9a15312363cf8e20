import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import type { Pane } from '../layers/layer.js';
import type { LayerScope } from '../layers/layer-scope.js';

/** The layers that can be pressed, from the top down. */
export const PRESSABLE: [Pane, string[]][] = [
  ['points', ['tiles icons', 'tiles turned']],
  ['points', ['tiles labels']],
  ['lines', ['tiles lines', 'tiles dashes']],
  ['areas', ['tiles solids', 'tiles fills']],
];

const get = (name: string): Expression => ['get', name];
const has = (name: string): Expression => ['has', name];
const lacks = (name: string): Expression => ['!', has(name)];

/**
 * Draws the properties of paint.ts, and returns the layers' names. `tiles` has every feature, `lit` has the one under
 * the pointer, in its place, and `rehearsal` has nothing that can be seen.
 */
export function addLayers(scope: LayerScope, source: 'tiles' | 'lit' | 'rehearsal'): string[] {
  const names: string[] = [];
  const opacity: Expression | number = source === 'lit' ? 1 : ['case', ['to-boolean', ['feature-state', 'lit']], 0, 1];
  const add = (
    pane: Pane,
    name: string,
    from: string,
    filter: Expression,
    layer: Partial<LayerSpecification>,
  ): void => {
    const where = { id: `${source} ${name}`, source, filter, ...(source === 'tiles' && { 'source-layer': from }) };
    names.push(where.id);
    scope.addLayer(pane, { ...layer, ...where } as LayerSpecification & { source: string });
  };
  const line = (pane: Pane, name: string, filter: Expression, paint = {}): void =>
    add(pane, name, 'shapes', ['all', ['>', ['coalesce', get('width'), 0], 0], filter], {
      type: 'line',
      layout: pane === 'lines' ? { 'line-cap': 'round', 'line-join': 'round' } : {},
      paint: { 'line-color': get('stroke'), 'line-width': get('width'), 'line-opacity': opacity, ...paint },
    });
  const icons = (name: string, filter: Expression, alignment: 'map' | 'viewport'): void =>
    add('points', name, 'icons', ['all', has('image'), filter], {
      type: 'symbol',
      layout: {
        'icon-image': ['concat', scope.id(''), get('image')],
        'icon-size': get('size'),
        'icon-offset': [
          'semiliteral',
          [
            ['number', get('x')],
            ['number', get('y')],
          ],
        ] as unknown as Expression,
        'icon-rotate': alignment === 'map' ? get('heading') : 0,
        'icon-rotation-alignment': alignment,
        'icon-pitch-alignment': 'viewport',
        'icon-allow-overlap': true,
        'icon-ignore-placement': source !== 'tiles',
        'icon-padding': 0,
      },
      paint: { 'icon-opacity': opacity },
    });

  add('areas', 'fills', 'shapes', ['all', has('fill'), lacks('height')], {
    type: 'fill',
    paint: { 'fill-color': get('fill'), 'fill-opacity': opacity, 'fill-antialias': false },
  });
  line('areas', 'outlines', has('fill'));
  line('lines', 'edges', ['all', lacks('fill'), ['==', get('tone'), scope.theme]], {
    'line-color': scope.theme === 'dark' ? '#ffffff80' : '#17211f80',
    'line-width': 1,
    'line-gap-width': get('width'),
  });
  line('lines', 'lines', ['all', lacks('fill'), lacks('dashed')]);
  line('lines', 'dashes', has('dashed'), { 'line-dasharray': [1.5, 2] });
  add('lines', 'solids', 'shapes', has('height'), {
    type: 'fill-extrusion',
    paint: {
      'fill-extrusion-color': get('fill'),
      'fill-extrusion-height': get('height'),
      'fill-extrusion-opacity': 0.8,
    },
  });
  const { labelPaint } = scope;
  add('points', 'labels', 'labels', has('label'), {
    type: 'symbol',
    layout: {
      'text-field': get('label'),
      'text-font': scope.font,
      'text-size': get('labelSize'),
      'text-anchor': ['case', has('drop'), 'top', 'center'],
      'text-radial-offset': ['coalesce', get('drop'), 0],
      // With any more, a label would collide with its own icon.
      'text-padding': 0,
      'text-allow-overlap': source !== 'tiles',
      'text-ignore-placement': source !== 'tiles',
    },
    paint: {
      ...labelPaint,
      'text-color': ['to-color', ['coalesce', get('color'), labelPaint['text-color']]],
      'text-halo-color': ['to-color', ['coalesce', get('halo'), labelPaint['text-halo-color']]],
      'text-opacity': opacity,
    },
  });
  // Higher layers are placed first, so labels keep clear of icons.
  icons('icons', lacks('heading'), 'viewport');
  icons('turned', has('heading'), 'map');
  return names;
}
