import type { SymbolLayerSpecification } from 'maplibre-gl';
import { drawImage, PIN } from '../layers/symbol-images.js';
import type { LayerScope } from '../layers/layer-scope.js';

/** How much larger the selected pin is. */
export const SELECTED_SCALE = 1.2;

const MAX_LABEL_LENGTH = 40;

export function labelOf(name: string): string {
  return name.length > MAX_LABEL_LENGTH ? `${[...name].slice(0, MAX_LABEL_LENGTH - 1).join('')}…` : name;
}

/** Adds the sources `clusters` (with the single pins), `selected` and `radius` (of the selected pin), and their layers. */
export function addLayers(scope: LayerScope): void {
  const disc = drawImage(52, 52, (context) => {
    const circle = (radius: number, color: string): void => {
      context.beginPath();
      context.arc(26, 26, radius, 0, 2 * Math.PI);
      context.fillStyle = color;
      context.fill();
    };
    circle(25, scope.theme === 'dark' ? '#ffffff26' : '#24403b30');
    circle(20.5, '#ffffff');
    circle(18.5, '#24403b');
  });
  scope.addImage('disc', disc);
  const pin = {
    'icon-image': ['get', 'image'],
    'icon-anchor': 'bottom',
    'icon-offset': [0, PIN.foot],
    'icon-allow-overlap': true,
    'icon-padding': 0,
  } satisfies SymbolLayerSpecification['layout'];
  const label = {
    'text-field': ['get', 'label'],
    'text-font': scope.font,
    'text-size': 13,
    'text-anchor': 'top',
    'text-offset': [0, 0.55],
  } satisfies SymbolLayerSpecification['layout'];

  scope.addSource('radius', { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
  scope.addLayer('markers', {
    id: 'radius fill',
    type: 'fill',
    source: 'radius',
    filter: ['==', ['geometry-type'], 'Polygon'],
    paint: { 'fill-color': ['get', 'color'], 'fill-opacity': 0.14 },
  });
  scope.addLayer('markers', {
    id: 'radius outline',
    type: 'line',
    source: 'radius',
    filter: ['==', ['geometry-type'], 'LineString'],
    paint: { 'line-color': ['get', 'color'], 'line-width': 2 },
  });

  for (const source of ['clusters', 'selected']) {
    scope.addSource(source, { type: 'geojson', data: { type: 'FeatureCollection', features: [] }, maxzoom: 20 });
    const add = (id: string, field: string, layout: SymbolLayerSpecification['layout'], paint = {}): void =>
      scope.addLayer('markers', {
        id: `${source} ${id}`,
        type: 'symbol',
        source,
        filter: ['has', field],
        layout,
        paint,
      });
    // Labels have a layer of their own, so that a drag which starts on one pans the map.
    add('labels', 'image', label, scope.labelPaint);
    add('pins', 'image', { ...pin, 'icon-size': source === 'selected' ? SELECTED_SCALE : 1 });
    if (source === 'selected') continue;
    add(
      'circles',
      'count',
      {
        'icon-image': scope.id('disc'),
        'icon-size': ['step', ['get', 'count'], 0.75, 10, 0.85, 100, 0.95, 1000, 1.1],
        'icon-allow-overlap': true,
        'icon-padding': 0,
        'text-field': ['get', 'label'],
        'text-font': scope.font,
        'text-size': 13,
        'text-allow-overlap': true,
      },
      { 'text-color': '#ffffff' },
    );
  }
}
