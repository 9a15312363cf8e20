import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import type { Pane } from '../../layers/layer.js';
import type { LayerScope } from '../../layers/layer-scope.js';

/** The layers that respond to presses, from the top down. */
export const HIT_TEST_LAYERS: [Pane, string[]][] = [
  ['points', ['tiles icons', 'tiles rotated']],
  ['points', ['tiles labels']],
  ['lines', ['tiles lines', 'tiles dashes']],
  ['areas', ['tiles translucent', 'tiles solids', 'tiles fills']],
];

type LayerStyle = Partial<LayerSpecification>;

const get = (name: string): Expression => ['get', name];
const getNumber = (name: string): Expression => ['number', get(name)];
const has = (name: string): Expression => ['has', name];
const lacks = (name: string): Expression => ['!', has(name)];

/**
 * Adds the MapLibre layers that draw the properties of feature-paint.ts, and returns their names. The `tiles` source
 * has every feature, `highlight` has the one under the pointer, and `warm-up` has only invisible ones.
 */
export function addStyleLayers(scope: LayerScope, source: 'tiles' | 'highlight' | 'warm-up'): string[] {
  const names: string[] = [];
  const opacity: Expression | number =
    source === 'highlight' ? 1 : ['case', ['to-boolean', ['feature-state', 'hidden']], 0, 1];
  const add = (pane: Pane, name: string, from: string, filter: Expression, layer: LayerStyle): void => {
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
  const extrusions = (name: string, filter: Expression): void =>
    add('lines', name, 'shapes', ['all', has('height'), filter], {
      type: 'fill-extrusion',
      paint: {
        'fill-extrusion-color': get('fill'),
        'fill-extrusion-height': get('height'),
        // A wall is not drawn again when it is highlighted, so it is not hidden either.
        'fill-extrusion-opacity': ['*', get('opacity'), ['case', ['==', ['geometry-type'], 'Polygon'], opacity, 1]],
      },
    });
  const icons = (name: string, filter: Expression, alignment: 'map' | 'viewport'): void =>
    add('points', name, 'icons', ['all', has('image'), filter], {
      type: 'symbol',
      layout: {
        'icon-image': ['concat', scope.id(''), get('image')],
        'icon-size': get('size'),
        'icon-offset': ['semiliteral', [getNumber('x'), getNumber('y')]] as unknown as Expression,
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
  line('lines', 'casings', ['all', lacks('fill'), ['==', get('casingTheme'), scope.theme]], {
    'line-color': scope.theme === 'dark' ? '#ffffff80' : '#17211f80',
    'line-width': 1,
    'line-gap-width': get('width'),
  });
  line('lines', 'lines', ['all', lacks('fill'), lacks('dashed')]);
  line('lines', 'dashes', has('dashed'), { 'line-dasharray': [1.5, 2] });
  // A layer draws only its nearest surface, so what is opaque has its own and shows through the rest.
  extrusions('solids', ['==', get('opacity'), 1]);
  extrusions('translucent', ['!=', get('opacity'), 1]);
  const { labelPaint } = scope;
  add('points', 'labels', 'labels', has('label'), {
    type: 'symbol',
    layout: {
      'text-field': get('label'),
      'text-font': scope.font,
      'text-size': get('labelSize'),
      'text-anchor': ['case', has('labelOffset'), 'top', 'center'],
      'text-radial-offset': ['coalesce', get('labelOffset'), 0],
      // With any padding, a label would collide with its own icon.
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
  icons('rotated', has('heading'), 'map');
  return names;
}
