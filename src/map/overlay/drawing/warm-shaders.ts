import type { LayerScope } from '../../layers/layer-scope.js';
import { addStyleLayers } from './style-layers.js';
import { toFeature } from '../shared/feature-paint.js';

const TRANSPARENT = '#00000000';
const NAME = 'warm-up';

/**
 * Draws an invisible shape, icon and label once. WebGL compiles a shader at its first use, which blocks the page. This
 * gets that done while the worker is still reading a large file, so that it does not add to the slowest frame.
 */
export async function warmShaders(scope: LayerScope): Promise<void> {
  const { map } = scope;
  const { lng, lat } = map.getCenter().wrap();
  const centre = [lng, lat];
  const step = 8 / 2 ** map.getZoom();
  const ring = [centre, [lng + step, lat], [lng, lat - Math.sign(lat || 1) * step], centre];
  const label = { label: '.', labelSize: 1, labelOffset: 8, color: TRANSPARENT, halo: TRANSPARENT };
  const features = [
    toFeature('Polygon', [ring], { fill: TRANSPARENT, stroke: TRANSPARENT, width: 1 }),
    toFeature('Point', centre, { image: NAME, size: 1, x: 0, y: 0, ...label }),
  ];
  scope.addImage(NAME, new ImageData(2, 2));
  scope.addSource(NAME, { type: 'geojson', data: { type: 'FeatureCollection', features } });
  const layers = addStyleLayers(scope, NAME);
  // Symbols are drawn only once they have been placed, which is some frames after they have loaded.
  await map.once('idle');
  for (const layer of layers) scope.removeLayer(layer);
  scope.removeSource(NAME);
  scope.removeImage(NAME);
}
