import type { FillExtrusionLayerSpecification } from 'maplibre-gl';
import type { TileSchema } from '../../../../tiles/schema.js';
import { fill, outline, TILES_SOURCE, type GroupedLayer } from '../layer-helpers.js';
import type { Palette } from '../palette.js';
import { SCHEMA_LAYERS, type Selection } from '../schema-layers.js';
import { byZoom, is, isGeometry, type Expression } from '../expressions.js';
import { EXTRUDED_BUILDINGS } from '../../types.js';

/** For a building whose height the tiles do not give: two or three floors. */
const DEFAULT_HEIGHT_METRES = 8;

/** Building footprints, and extrusions that the renderer shows only on a pitched map. */
export function buildingLayers(schema: TileSchema, colors: Palette): Record<'flat' | 'extruded', GroupedLayer[]> {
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
    id: EXTRUDED_BUILDINGS,
    type: 'fill-extrusion',
    source: TILES_SOURCE,
    'source-layer': buildings,
    minzoom: 14,
    filter: ['all', isGeometry('Polygon'), aboveGround, ['!', ['to-boolean', ['get', 'hide_3d']]]],
    layout: { visibility: 'none' },
    paint: {
      'fill-extrusion-color': colors.roof,
      'fill-extrusion-height': grown(['case', ['>', height, 0], height, DEFAULT_HEIGHT_METRES]),
      'fill-extrusion-base': grown(['to-number', ['get', bottom], 0]),
      // Streets stay visible behind a tower.
      'fill-extrusion-opacity': 0.85,
    },
  };
  return {
    flat: [
      [{ ...areas, minzoom: 12 }, 'buildings'],
      [{ ...edges, minzoom: 14 }, 'buildings'],
    ],
    extruded: [[blocks, 'buildings']],
  };
}
