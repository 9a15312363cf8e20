import type { FillLayerSpecification, LayerSpecification, LineLayerSpecification } from 'maplibre-gl';
import type { Selection } from './schema-layers.js';
import { isGeometry, type Expression } from './expressions.js';
import type { BasemapPreferences, LAYER_GROUPS } from '../types.js';

export type LayerGroup = (typeof LAYER_GROUPS)[number];

/** A style layer and its groups. Hiding any one of the groups hides the layer. */
export type GroupedLayer = [layer: LayerSpecification, ...groups: (LayerGroup | undefined)[]];

/** The layers that the page has not turned off, by group or by id. */
export function visibleLayers(layers: GroupedLayer[], { hiddenLayers }: BasemapPreferences): LayerSpecification[] {
  return layers
    .filter(([{ id }, ...groups]) => !hiddenLayers.some((name) => name === id || groups.includes(name as LayerGroup)))
    .map(([layer]) => layer);
}

/** The id of the source that the kit's own styles draw. */
export const TILES_SOURCE = 'basemap-tiles';

export type FillPaint = NonNullable<FillLayerSpecification['paint']>;
type LinePaint = LineLayerSpecification['paint'];
type SourceFields = { source: string; 'source-layer': string; filter: Expression };

function sourceFields([layer, filter]: Selection, shape: Expression): SourceFields {
  return { source: TILES_SOURCE, 'source-layer': layer, filter: filter ? ['all', shape, filter] : shape };
}

/** A layer of the kit's own style that fills the selected polygons. */
export function fill(id: string, selection: Selection, paint: FillPaint): FillLayerSpecification {
  return { id: `basemap-${id}`, type: 'fill', ...sourceFields(selection, isGeometry('Polygon')), paint };
}

/** A layer of the kit's own style that draws the selected lines. */
export function line(
  id: string,
  selection: Selection,
  paint: LinePaint,
  layout?: LineLayerSpecification['layout'],
): LineLayerSpecification {
  const lines = sourceFields(selection, isGeometry('LineString'));
  return { id: `basemap-${id}`, type: 'line', ...lines, layout: { 'line-join': 'round', ...layout }, paint };
}

/** A layer of the kit's own style that draws the edges of the selected polygons. */
export function outline(id: string, selection: Selection, paint: LinePaint): LineLayerSpecification {
  return { id: `basemap-${id}`, type: 'line', ...sourceFields(selection, isGeometry('Polygon')), paint };
}
