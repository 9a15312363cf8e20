import type { FillLayerSpecification, LayerSpecification, LineLayerSpecification } from 'maplibre-gl';
import type { Selection } from './schema-layers.js';
import { shaped, type Expression } from './selectors.js';
import type { BasemapPreferences, LAYER_GROUPS } from './types.js';

export type LayerGroup = (typeof LAYER_GROUPS)[number];

/** A layer, and the groups of which any one hides it. */
export type GroupedLayer = [layer: LayerSpecification, ...groups: (LayerGroup | undefined)[]];

/** The layers that the page has not turned off, by group or by id. */
export function visible(layers: GroupedLayer[], { hiddenLayers }: BasemapPreferences): LayerSpecification[] {
  return layers
    .filter(([{ id }, ...groups]) => !hiddenLayers.some((name) => name === id || groups.includes(name as LayerGroup)))
    .map(([layer]) => layer);
}

/** The id of the source that the kit's own styles draw. */
export const TILES = 'basemap-tiles';

type Paint<Layer extends LayerSpecification> = NonNullable<Layer['paint']>;

function drawing(
  [layer, filter]: Selection,
  shape: Expression,
): { source: string; 'source-layer': string; filter: Expression } {
  return { source: TILES, 'source-layer': layer, filter: filter ? ['all', shape, filter] : shape };
}

/** A layer of the kit's own style that fills the selected polygons. */
export function fill(id: string, selection: Selection, paint: Paint<FillLayerSpecification>): FillLayerSpecification {
  return { id: `basemap-${id}`, type: 'fill', ...drawing(selection, shaped('Polygon')), paint };
}

/** A layer of the kit's own style that draws the selected lines. */
export function line(
  id: string,
  selection: Selection,
  paint: Paint<LineLayerSpecification>,
  layout?: LineLayerSpecification['layout'],
): LineLayerSpecification {
  const lines = drawing(selection, shaped('LineString'));
  return { id: `basemap-${id}`, type: 'line', ...lines, layout: { 'line-join': 'round', ...layout }, paint };
}

/** A layer of the kit's own style that draws the edges of the selected polygons. */
export function outline(
  id: string,
  selection: Selection,
  paint: Paint<LineLayerSpecification>,
): LineLayerSpecification {
  return { id: `basemap-${id}`, type: 'line', ...drawing(selection, shaped('Polygon')), paint };
}
