import type { TileSchema } from '../../../../tiles/schema.js';
import { line, type GroupedLayer } from '../layer-helpers.js';
import type { Palette } from '../palette.js';
import { SCHEMA_LAYERS, type Selection } from '../schema-layers.js';
import { byRoad, byZoom, is, type Expression } from '../expressions.js';

export function railLayers(schema: TileSchema, colors: Palette): GroupedLayer[] {
  const rail: Selection = [
    schema.layers.roads,
    ['all', byRoad(schema, { rail: true }, false), ['!', is(schema.tunnel)]],
  ];
  const opacity: Expression = ['case', ['to-boolean', ['get', 'service']], 0.45, 1];
  const paint = { 'line-color': colors.rail, 'line-opacity': opacity };
  const sleepers = { ...paint, 'line-width': byZoom([14, 4, 20, 9]), 'line-dasharray': [0.2, 2.5] };
  const ferry = { 'line-color': colors.waterText, 'line-opacity': 0.55, 'line-dasharray': [4, 3] };
  return [
    [line('rail', rail, { ...paint, 'line-width': byZoom([9, 0.5, 14, 1.2, 20, 3]) }), 'transit'],
    [{ ...line('sleepers', rail, sleepers), minzoom: 14 }, 'transit'],
    [line('ferries', SCHEMA_LAYERS[schema.name].ferries, ferry), 'transit'],
  ];
}

/** Cable cars and ski lifts, as a cable with dots along it. */
export function aerialwayLayers(schema: TileSchema, colors: Palette): GroupedLayer[] {
  const { aerialways } = SCHEMA_LAYERS[schema.name];
  const cable = { 'line-color': colors.cable, 'line-width': byZoom([11, 0.7, 17, 1.4]) };
  const cars = { ...cable, 'line-width': byZoom([12, 3, 17, 6]), 'line-dasharray': [0, 6] };
  return [
    [line('aerialways', aerialways, cable), 'transit'],
    [{ ...line('aerialway-cars', aerialways, cars, { 'line-cap': 'round' }), minzoom: 12 }, 'transit'],
  ];
}

export function borderLayer(schema: TileSchema, colors: Palette, minzoom: number): GroupedLayer {
  const level: Expression = ['to-number', ['get', schema.adminLevel]];
  const onLand: Expression = ['!', ['to-boolean', ['get', 'maritime']]];
  const borders = line('borders', [schema.layers.borders, ['all', ['<=', level, 4], onLand]], {
    'line-color': colors.border,
    'line-width': byZoom([2, ['case', ['<=', level, 2], 0.7, 0.2], 12, ['case', ['<=', level, 2], 1.8, 0.9]]),
    'line-dasharray': [4, 1.5],
  });
  return [{ ...borders, minzoom }, 'borders'];
}
