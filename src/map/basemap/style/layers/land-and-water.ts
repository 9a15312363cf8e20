import type { TileSchema } from '../../../../tiles/schema.js';
import { TOWN_PARKS } from '../land-kinds.js';
import { fill, line, outline, type GroupedLayer } from '../layer-helpers.js';
import type { Palette } from '../palette.js';
import { SCHEMA_LAYERS } from '../schema-layers.js';
import { anyOf, byKind, byZoom, is, type Expression, type Table } from '../expressions.js';

/** Land use and land cover. `hasTownParks` is false for tiles to which that layer cannot be added. */
export function landLayers(schema: TileSchema, colors: Palette, hasTownParks: boolean): GroupedLayer[] {
  const { ground, protectedAreas, cliffs } = SCHEMA_LAYERS[schema.name];
  const { earth } = schema.layers;
  const grounds = ground.map(([id, layer, rows]): GroupedLayer => {
    const orders: Table = rows.map(([, kinds], index) => [kinds, index]);
    const tints: Table = rows.map(([name, kinds]) => [kinds, colors[name]]);
    const order = byKind(schema, orders, -1);
    const color = byKind(schema, tints, colors.land);
    const paint = { 'fill-color': color, 'fill-opacity': byZoom([5, 0.5, 10, 1]), 'fill-antialias': false };
    // Without that layer every park is drawn over towns, which is right for most of them.
    const from = layer === TOWN_PARKS && !hasTownParks ? 'landuse' : layer;
    return [{ ...fill(id, [from, ['>=', order, 0]], paint), layout: { 'fill-sort-key': order } }, 'land'];
  });
  const layers: GroupedLayer[] = earth ? [[fill('earth', [earth], { 'fill-color': colors.land })]] : [];
  if (protectedAreas) {
    const tint = fill('park', protectedAreas, { 'fill-color': colors.reserve, 'fill-antialias': false });
    const edge = outline('park-edges', protectedAreas, {
      'line-color': colors.nature,
      'line-opacity': 0.3,
      'line-width': byZoom([9, 0.8, 16, 2.5]),
    });
    layers.push([tint, 'land'], ...grounds, [{ ...edge, minzoom: 9 }, 'land']);
  } else layers.push(...grounds);
  if (cliffs) {
    const paint = { 'line-color': colors.rail, 'line-width': byZoom([13, 2, 18, 5]), 'line-dasharray': [0.25, 0.6] };
    layers.push([{ ...line('cliffs', cliffs, { ...paint, 'line-opacity': 0.6 }), minzoom: 13 }, 'land']);
  }
  return layers;
}

/** Water, and then the piers, squares and runways that may stand over it. */
export function waterLayers(schema: TileSchema, colors: Palette): GroupedLayer[] {
  const { ocean, water, deckAreas, deckLines, streetAreas } = SCHEMA_LAYERS[schema.name];
  const { waterways, airfields } = schema.layers;
  const open: Expression = ['!', is(schema.tunnel)];
  const flow = (river: number, other: number): Expression => byKind(schema, [['river canal', river]], other);
  const strip = (runway: number, taxiway: number): Expression => byKind(schema, Object.entries({ runway, taxiway }), 0);
  const glacier = anyOf(schema.kind, 'glacier');
  const streams = line('waterways', [waterways, open], {
    'line-color': colors.stream,
    'line-width': byZoom([8, flow(0.8, 0.3), 14, flow(3, 1.2), 20, flow(30, 10)], 1.4),
  });
  const runways = line('runways', [airfields, ['>', strip(1, 1), 0]], {
    'line-color': colors.runway,
    'line-width': byZoom([10, strip(1.5, 0.3), 18, strip(160, 40)], 1.8),
  });
  const deck = { 'fill-color': colors.pier, 'fill-outline-color': colors.streetEdge };
  const pier = { 'line-color': colors.pier, 'line-width': byZoom([12, 0.8, 16, 3, 20, 36], 1.7) };
  const layers: GroupedLayer[] = [];
  // Shortbread keeps glaciers with its lakes.
  if (ocean) layers.push([fill('glaciers', [water, glacier], { 'fill-color': colors.ice }), 'land']);
  if (ocean) layers.push([fill('ocean', [ocean], { 'fill-color': colors.water, 'fill-antialias': false }), 'water']);
  return [
    ...layers,
    [streams, 'water'],
    [fill('water', [water, ['all', open, ['!', glacier]]], { 'fill-color': colors.water }), 'water'],
    ...deckAreas.map((areas): GroupedLayer => [fill(`decks-${areas[0]}`, areas, deck)]),
    ...deckLines.map((lines): GroupedLayer => [line(`piers-${lines[0]}`, lines, pier)]),
    [fill('street-areas', streetAreas, { 'fill-color': colors.paved }), 'roads'],
    [runways, 'transit'],
  ];
}
