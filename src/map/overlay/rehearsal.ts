import type { Feature, Geometry } from 'geojson';
import type { LayerScope } from '../layers/layer-scope.js';
import { addLayers } from './layers.js';
import type { Paint } from './paint.js';

const CLEAR = '#00000000';
const NAME = 'rehearsal';

/**
 * Draws an invisible shape, icon and label once. Shaders are compiled when they first draw, which holds up the page.
 * This gets that done while a worker is still reading a large file, so that it does not add to the heaviest frame.
 */
export async function rehearse(scope: LayerScope): Promise<void> {
  const { map } = scope;
  const { lng, lat } = map.getCenter().wrap();
  const centre = [lng, lat];
  const step = 8 / 2 ** map.getZoom();
  const ring = [centre, [lng + step, lat], [lng, lat - Math.sign(lat || 1) * step], centre];
  const feature = (geometry: Geometry, properties: Paint): Feature => ({ type: 'Feature', geometry, properties });
  const label = { label: '.', labelSize: 1, drop: 8, color: CLEAR, halo: CLEAR };
  const features = [
    feature({ type: 'Polygon', coordinates: [ring] }, { fill: CLEAR, stroke: CLEAR, width: 1 }),
    feature({ type: 'Point', coordinates: centre }, { image: NAME, size: 1, x: 0, y: 0, ...label }),
  ];
  scope.addImage(NAME, new ImageData(2, 2));
  scope.addSource(NAME, { type: 'geojson', data: { type: 'FeatureCollection', features } });
  const layers = addLayers(scope, NAME);
  // Symbols are drawn only once they have been placed, which is some frames after they have loaded.
  await map.once('idle');
  for (const layer of layers) scope.removeLayer(layer);
  scope.removeSource(NAME);
  scope.removeImage(NAME);
}
