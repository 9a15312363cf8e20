import type { SymbolLayerSpecification } from 'maplibre-gl';
import type { TileSchema } from '../../../../tiles/schema.js';
import { imageId, POIS } from '../icons.js';
import { TILES_SOURCE, type GroupedLayer } from '../layer-helpers.js';
import { PALETTES, type Palette } from '../palette.js';
import { SCHEMA_LAYERS, type SchemaLayers, type Selection } from '../schema-layers.js';
import {
  anyOf,
  byKind,
  byRoad,
  byZoom,
  fromZoom,
  is,
  lookUp,
  lookUpEach,
  isGeometry,
  type Expression,
  type Table,
} from '../expressions.js';
import { font, nameIn, textPaint } from '../label-text.js';
import type { BasemapPreferences, Theme } from '../../types.js';

/** The zoom from which even points of interest with no icon of their own are named. */
const ALL_POIS_ZOOM = 17;

/** Settlements: their kinds, the zoom from which they are named, and the size of the name at zooms 3 and 13. */
const SETTLEMENTS: [kinds: string, zoom: number, sizes: [number, number]][] = [
  ['city', 0, [11, 20]],
  ['town', 6, [10, 16]],
  ['village', 9, [9, 13.5]],
  ['hamlet', 11, [9, 12]],
];

/** A zoom that no map reaches, for features that are never labelled. */
const NEVER = 99;

const UPPERCASE = { 'text-font': font('Medium'), 'text-transform': 'uppercase', 'text-letter-spacing': 0.08 } as const;

interface LabelContext {
  schema: TileSchema;
  tables: SchemaLayers;
  theme: Theme;
  colors: Palette;
  name: Expression;
  label(
    id: string,
    selection: Selection,
    zooms: [from: number, until?: number],
    color: string | Expression,
    layout: SymbolLayerSpecification['layout'],
  ): SymbolLayerSpecification;
}

function waterLabels({ schema, tables, colors, label }: LabelContext): GroupedLayer[] {
  const text = { 'text-font': font('Italic'), 'text-size': byZoom([10, 11, 17, 14]), 'text-letter-spacing': 0.05 };
  const usualZoom = byKind(schema, Object.entries({ 'ocean sea': 0, 'lake bay strait': 8 }), 14);
  const points: Expression = ['all', isGeometry('Point'), fromZoom(tables.waterNameZoom ?? usualZoom)];
  const open: Expression = ['all', isGeometry('LineString'), ['!', is(schema.tunnel)]];
  const layers = [
    label('waterway-names', [tables.waterwayNames, open], [11], colors.waterText, {
      ...text,
      'symbol-placement': 'line',
      'symbol-spacing': 400,
    }),
    label('water-names', [schema.layers.waterNames, points], [0], colors.waterText, text),
  ];
  if (tables.lakeLines) {
    const lakes: Selection = [
      tables.lakeLines,
      ['all', isGeometry('LineString'), anyOf(schema.kind, 'lake bay strait')],
    ];
    layers.push(label('lake-names', lakes, [0], colors.waterText, { ...text, 'symbol-placement': 'line-center' }));
  }
  return layers.map((layer) => [layer, 'labels', 'water']);
}

function poiLabels({ schema, tables, theme, colors, name, label }: LabelContext): GroupedLayer[] {
  const poi = (pick: (row: (typeof POIS)[number], index: number) => unknown, otherwise: unknown): Expression => {
    const table: Table = POIS.map((row, index) => [row[3], pick(row, index)]);
    return lookUpEach(tables.poiKinds, table, otherwise);
  };
  const usualZoom = poi(([, , zoom]) => zoom, ALL_POIS_ZOOM);
  const rank: Expression = ['to-number', ['coalesce', ['get', schema.rank], 20]];
  // Protomaps ranks a point by the zoom at which it matters, which brings a large park or hotel forward.
  const zoom: Expression = schema.name === 'protomaps' ? ['min', usualZoom, ['max', rank, 12]] : usualZoom;
  const shown: Expression = [
    'all',
    isGeometry('Point'),
    ['case', ['to-boolean', name], fromZoom(zoom), poi(([, , from]) => fromZoom(Math.min(from + 2, 17)), false)],
  ];
  const color = poi(([, name]) => colors[name], colors.civic);
  const layout: SymbolLayerSpecification['layout'] = {
    'icon-image': poi((_, index) => imageId(theme, index), imageId(theme, 'dot')),
    'icon-padding': 6,
    'text-font': font('Medium'),
    'text-size': 11,
    'text-anchor': 'top',
    'text-offset': poi(() => ['literal', [0, 1]], ['literal', [0, 0.5]]),
    'text-padding': 6,
    'text-line-height': 1.1,
    'symbol-sort-key': ['+', ['*', zoom, 100], rank],
  };
  return schema.layers.pois.map((layer) => [label(layer, [layer, shown], [10], color, layout), 'labels', 'pois']);
}

function streetLabels({ schema, theme, colors, label }: LabelContext): GroupedLayer[] {
  const { roadNames } = schema.layers;
  const nameZoom = byRoad(
    schema,
    { highway: 11, primary: 12, secondary: 12, tertiary: 13, minor: 13, track: 14, path: 14, service: 15, ferry: 13 },
    lookUp(schema.kind, [['aerialway', 13]], NEVER),
    [['sidewalk crossing corridor platform', NEVER]],
  );
  const numberZoom = byRoad(schema, { highway: 8, primary: 10, secondary: 12 }, NEVER);
  const ref: Expression = ['to-string', ['get', 'ref']];
  const hasNumber: Expression = ['all', ['to-boolean', ref], ['<=', ['length', ref], 8], ['!', is(schema.ramp)]];
  const lines = (filter: Expression): Selection => [roadNames, ['all', isGeometry('LineString'), filter]];
  const numbers = label('road-numbers', lines(['all', hasNumber, fromZoom(numberZoom)]), [8], colors.softText, {
    'text-field': ref,
    'text-font': font('Semibold'),
    'text-size': 10,
    'text-rotation-alignment': 'viewport',
    'icon-image': imageId(theme, 'plate'),
    'icon-rotation-alignment': 'viewport',
    'icon-text-fit': 'both',
    'icon-text-fit-padding': [1, 4, 1, 4],
    'icon-padding': 20,
    'symbol-placement': 'line',
    'symbol-spacing': 500,
  });
  const names = label('street-names', lines(fromZoom(nameZoom)), [11], colors.softText, {
    'symbol-placement': 'line',
    'symbol-spacing': 200,
    'symbol-sort-key': nameZoom,
    'text-size': byZoom([12, 10, 15, 11, 19, 15]),
    'text-max-angle': 38,
    'text-padding': 1,
  });
  return [{ ...numbers, paint: { 'text-color': colors.softText } }, names].map((layer) => [layer, 'labels', 'roads']);
}

function placeLabels({ schema, tables, colors, label }: LabelContext, countriesFrom: number): GroupedLayer[] {
  const { places } = schema.layers;
  const { placeKind, placeRank } = tables;
  const settlement = (pick: (row: (typeof SETTLEMENTS)[number], index: number) => number): Expression => {
    const table: Table = SETTLEMENTS.map((row, index) => [row[0], pick(row, index)]);
    return lookUp(placeKind, table, NEVER);
  };
  const from = (zooms: Record<string, number>): Selection => [
    places,
    fromZoom(lookUp(placeKind, Object.entries(zooms), NEVER)),
  ];
  const layers = [
    label('localities', from({ island: 10, 'locality isolated_dwelling farm islet': 13 }), [10], colors.faintText, {
      'text-font': font('Italic'),
      'text-size': byZoom([12, 10.5, 17, 13]),
      'text-padding': 8,
      'symbol-sort-key': placeRank,
    }),
    label(
      'districts',
      from({ 'borough suburb': 10, 'quarter macrohood': 12, neighbourhood: 13 }),
      [10, 17],
      colors.faintText,
      { ...UPPERCASE, 'text-size': byZoom([11, 9.5, 15, 12]), 'text-padding': 4, 'symbol-sort-key': placeRank },
    ),
    label('regions', tables.regions, [4, 8], colors.faintText, { ...UPPERCASE, 'text-size': 10 }),
    label('towns', [places, fromZoom(settlement(([, zoom]) => zoom))], [3, 16], colors.text, {
      'text-font': font('Semibold'),
      'text-size': byZoom([3, settlement(([, , sizes]) => sizes[0]), 13, settlement(([, , sizes]) => sizes[1])]),
      'text-padding': 3,
      // A name that does not fit on its place moves aside before it is left out.
      'text-variable-anchor': ['center', 'top', 'bottom', 'left', 'right'],
      'text-justify': 'auto',
      'symbol-sort-key': ['+', settlement((_, index) => index * 100), placeRank],
    }),
    label('countries', tables.countries, [countriesFrom, 8], colors.softText, {
      'text-font': font('Medium'),
      'text-size': byZoom([0, 10, 6, 16]),
      'symbol-sort-key': placeRank,
    }),
  ];
  return layers.map((layer) => [layer, 'labels']);
}

/** Labels, least important first. Below the zoom `countriesFrom`, the built-in world names the countries instead. */
export function labelLayers(
  schema: TileSchema,
  { theme, language }: BasemapPreferences,
  countriesFrom: number,
): GroupedLayer[] {
  const colors = PALETTES[theme];
  const tables = SCHEMA_LAYERS[schema.name];
  const name = nameIn(language, tables.nameSeparator);
  const label: LabelContext['label'] = (id, [layer, filter], [minzoom, maxzoom = 24], color, layout) => ({
    id: `basemap-${id}`,
    type: 'symbol',
    source: TILES_SOURCE,
    'source-layer': layer,
    minzoom,
    maxzoom,
    ...(filter && { filter }),
    layout: { 'text-field': name, 'text-font': font('Regular'), 'text-max-width': 8, ...layout },
    paint: textPaint(color, colors),
  });
  const context = { schema, tables, theme, colors, name, label };
  const numbered: Selection = [schema.houseNumber.layer, ['to-boolean', tables.houseNumber]];
  const oneway: Selection = [schema.layers.roads, ['any', is(schema.oneway), is(schema.onewayBack)]];
  const houseNumbers = label('house-numbers', numbered, [16], colors.softText, {
    'text-field': tables.houseNumber,
    'text-size': byZoom([16, 9.5, 20, 14]),
    'text-padding': 3,
  });
  const arrows = label('arrows', oneway, [16], colors.faintText, {
    'text-field': '',
    'symbol-placement': 'line',
    'symbol-spacing': 180,
    'icon-image': imageId(theme, 'arrow'),
    // Shortbread sets both flags on a street that runs against its line.
    'icon-rotate': ['case', is(schema.onewayBack), 180, 0],
  });
  return [
    [houseNumbers, 'labels', 'buildings'],
    [arrows, 'roads'],
    ...waterLabels(context),
    ...poiLabels(context),
    ...streetLabels(context),
    ...placeLabels(context, countriesFrom),
  ];
}
