import type { Coverage } from '../types.js';
import type { Layer } from '../../layers/layer.js';

/** Draws the edge of what a basemap covers. */
export function coverageOutline({ outline }: Coverage): Layer {
  return {
    draw(scope) {
      const geometry = { type: 'MultiLineString' as const, coordinates: outline };
      // Simplified, a town's outline would vanish from a view of its country.
      scope.addSource('coverage', { type: 'geojson', data: geometry, tolerance: 0, maxzoom: 14 });
      scope.addLayer('imagery', {
        id: 'coverage',
        type: 'line',
        source: 'coverage',
        paint: { 'line-color': scope.theme === 'dark' ? '#b4bfc9' : '#3d4854', 'line-opacity': 0.5, 'line-width': 2 },
      });
    },
  };
}
