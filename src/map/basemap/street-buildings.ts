import type { FillExtrusionLayerSpecification } from 'maplibre-gl';
import type { TileSchema } from '../../tiles/schema.js';
import { fill, outline, TILES, type GroupedLayer } from './layers.js';
import type { Palette } from './palette.js';
import { SCHEMA_LAYERS, type Selection } from './schema-layers.js';
import { is, shaped, type Expression } from './selectors.js';
import { byZoom } from './text.js';
import { RAISED_BUILDINGS } from './types.js';

/** For a building whose height the tiles do not give: two or three floors. */
const USUAL_METRES = 8;

/** Buildings as a plan, and as blocks for a tilted map. The renderer shows the blocks only then. */
export function buildingLayers(schema: TileSchema, colors: Palette): Record<'flat' | 'raised', GroupedLayer[]> {
  const { buildings } = schema.layers;
  const [top, bottom] = SCHEMA_LAYERS[schema.name].heights;
  const aboveGround: Expression = ['>=', ['to-number', ['get', 'layer'], 0], 0];
  const plan: Selection = [buildings, ['all', aboveGround, ['!', is([schema.kind, 'building_part'])]]];
  const areas = fill('buildings', plan, {
    'fill-color': colors.building,
    'fill-opacity': byZoom([12, 0.4, 14, 1]),
    'fill-antialias': false,
  });
  const edges = outline('building-edges', plan, {
    'line-color': colors.buildingEdge,
    'line-width': byZoom([14, 0.2, 16, 0.8, 19, 1.3]),
  });
  const grown = (metres: Expression): Expression => byZoom([14, 0, 15, metres]);
  const height: Expression = ['to-number', ['get', top], 0];
  const blocks: FillExtrusionLayerSpecification = {
    id: RAISED_BUILDINGS,
    type: 'fill-extrusion',
    source: TILES,
    'source-layer': buildings,
    minzoom: 14,
    filter: ['all', shaped('Polygon'), aboveGround, ['!', ['to-boolean', ['get', 'hide_3d']]]],
    layout: { visibility: 'none' },
    paint: {
      'fill-extrusion-color': colors.roof,
      'fill-extrusion-height': grown(['case', ['>', height, 0], height, USUAL_METRES]),
      'fill-extrusion-base': grown(['to-number', ['get', bottom], 0]),
      // The streets behind a tower can still be followed.
      'fill-extrusion-opacity': 0.85,
    },
  };
  return {
    flat: [
      [{ ...areas, minzoom: 12 }, 'buildings'],
      [{ ...edges, minzoom: 14 }, 'buildings'],
    ],
    raised: [[blocks, 'buildings']],
  };
}
