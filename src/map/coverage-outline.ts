import type { Coverage } from './basemap/types.js';
import type { Drawing } from './drawing.js';
import type { Stage } from './stage.js';

/** Draws the edge of what a basemap covers. */
export function coverageOutline({ outline }: Coverage): Drawing {
  return {
    draw(stage: Stage): void {
      const geometry = { type: 'MultiLineString' as const, coordinates: outline };
      // Simplified, a town's outline would vanish from a view of its country.
      stage.addSource('coverage', { type: 'geojson', data: geometry, tolerance: 0, maxzoom: 14 });
      stage.addLayer('imagery', {
        id: 'coverage',
        type: 'line',
        source: 'coverage',
        paint: { 'line-color': stage.theme === 'dark' ? '#b4bfc9' : '#3d4854', 'line-opacity': 0.5, 'line-width': 2 },
      });
    },
  };
}
