// Where each tile schema keeps what the style draws. What search and routing also need is in tiles/schema.ts.
import type { TileSchema } from '../../../tiles/schema.js';
import { LAND_COVER, PROTECTED, SITES, TOWN_PARKS, LAND_USE, type LandRow } from './land-kinds.js';
import { anyOf, firstOf, type Expression } from './expressions.js';

/** The features of one layer of the tiles that pass a filter, or all of them. */
export type Selection = [layer: string, filter?: Expression];

export interface SchemaLayers {
  /** From the bottom up: the id of a style layer, the layer of the tiles, and the kinds that are taken from it. */
  ground: [id: string, layer: string, rows: LandRow[]][];
  protectedAreas?: Selection;
  /** The sea, where it is not among the other water. */
  ocean?: string;
  water: string;
  cliffs?: Selection;
  /** Piers, dams and the decks of bridges, which stand over water. */
  deckAreas: Selection[];
  deckLines: Selection[];
  /** Squares and other paved areas. */
  streetAreas: Selection;
  ferries: Selection;
  aerialways: Selection;
  /** A building's top and bottom, in metres above the ground. */
  heights: [top: string, bottom: string];
  houseNumber: Expression;
  waterwayNames: string;
  /** The names of lakes that are given as lines to write along. */
  lakeLines?: string;
  /** The zoom from which a body of water is named, where the tiles tell. */
  waterNameZoom?: Expression;
  countries: Selection;
  regions: Selection;
  /** What a place is, in the words of OpenStreetMap's `place` key. */
  placeKind: Expression;
  /** Lower for more important places. It stays below 100. */
  placeRank: Expression;
  /** The type of a point of interest: the specific one, then the general one. */
  poiKinds: Expression[];
  /** What stands between `name` and a language in the key of a translated name. */
  nameSeparator: ':' | '_';
}

const get = (key: string): Expression => ['get', key];
const number = (key: string, otherwise: number): Expression => ['to-number', ['coalesce', get(key), otherwise]];

const openmaptiles: SchemaLayers = {
  ground: [
    ['landuse', 'landuse', [...LAND_USE, ...LAND_COVER]],
    ['landcover', 'landcover', [...LAND_USE, ...LAND_COVER]],
    ['sites', 'landuse', SITES],
  ],
  protectedAreas: ['park'],
  water: 'water',
  cliffs: ['mountain_peak', anyOf('class', 'cliff')],
  deckAreas: [['transportation', anyOf('class', 'pier bridge')]],
  deckLines: [['transportation', anyOf('class', 'pier')]],
  streetAreas: ['transportation', anyOf('class', 'path minor service')],
  ferries: ['transportation', anyOf('class', 'ferry')],
  aerialways: ['transportation', anyOf('class', 'aerialway cable_car')],
  heights: ['render_height', 'render_min_height'],
  houseNumber: get('housenumber'),
  waterwayNames: 'waterway',
  lakeLines: 'water_name',
  countries: ['place', anyOf('class', 'country')],
  regions: ['place', anyOf('class', 'state province')],
  placeKind: get('class'),
  placeRank: number('rank', 20),
  poiKinds: [get('subclass'), get('class')],
  nameSeparator: ':',
};

const WIDE: LandRow[] = [
  ['park', 'park'],
  ['wood', 'forest'],
];
const withoutWide = LAND_COVER.map(([color, kinds]): LandRow => [color, kinds.replace(/^park | forest$/, '')]);

const protomaps: SchemaLayers = {
  ground: [
    ['landcover', 'landcover', [...LAND_USE, ...LAND_COVER]],
    ['landuse', 'landuse', [...WIDE, ...LAND_USE]],
    ['town-parks', TOWN_PARKS, WIDE],
    ['sites', 'landuse', [...withoutWide, ...SITES]],
  ],
  protectedAreas: ['landuse', anyOf('kind', PROTECTED[0]![1])],
  water: 'water',
  cliffs: ['earth', anyOf('kind', 'cliff')],
  deckAreas: [['landuse', anyOf('kind', 'pier dam')]],
  deckLines: [['roads', anyOf('kind_detail', 'pier')]],
  streetAreas: ['landuse', anyOf('kind', 'pedestrian platform runway taxiway')],
  ferries: ['roads', anyOf('kind', 'ferry')],
  aerialways: ['roads', anyOf('kind', 'aerialway')],
  heights: ['height', 'min_height'],
  // The first builds of version 4 have the second key.
  houseNumber: firstOf(['addr_housenumber', 'house_number']),
  waterwayNames: 'water',
  waterNameZoom: ['-', number('min_zoom', 0), 1],
  countries: ['places', anyOf('kind', 'country')],
  regions: ['places', anyOf('kind', 'region')],
  placeKind: firstOf(['kind_detail', 'kind']),
  placeRank: ['-', ['*', number('min_zoom', 15), 4], ['/', number('population_rank', 0), 5]],
  // Its kind_detail is a cuisine, a sport or a faith.
  poiKinds: [get('kind')],
  nameSeparator: ':',
};

const population = number('population', 0);
const townOrCity: Expression = ['step', population, 'town', 50_000, 'city'];

const shortbread: SchemaLayers = {
  ground: [
    ['land', 'land', [...LAND_USE, ...LAND_COVER, ...SITES]],
    ['sites', 'sites', [...LAND_USE, ...LAND_COVER, ...SITES]],
  ],
  ocean: 'ocean',
  water: 'water_polygons',
  deckAreas: [['pier_polygons'], ['dam_polygons'], ['bridges']],
  deckLines: [['pier_lines'], ['dam_lines']],
  streetAreas: ['street_polygons'],
  ferries: ['ferries'],
  aerialways: ['aerialways'],
  // The schema has no heights, but some tile makers add these.
  heights: ['height', 'min_height'],
  houseNumber: firstOf(['housenumber', 'housename']),
  waterwayNames: 'water_lines_labels',
  // A lake is named once it is about 20 pixels across. Its area is in square metres.
  waterNameZoom: ['-', 20.5, ['/', ['log2', ['max', number('way_area', 1000), 1]], 2]],
  // Some tile makers leave the level out.
  countries: ['boundary_labels', ['<=', number('admin_level', 2), 2]],
  regions: ['boundary_labels', ['>', number('admin_level', 2), 2]],
  placeKind: ['match', get('kind'), 'capital', 'city', 'state_capital', townOrCity, get('kind')],
  placeRank: ['-', ['match', get('kind'), 'capital', 20, 40], ['ln', ['+', population, 1]]],
  poiKinds: [
    firstOf(['kind', 'amenity', 'shop', 'tourism', 'historic', 'leisure', 'man_made', 'office', 'emergency']),
    ['case', ['to-boolean', get('shop')], 'shop', firstOf(['tourism', 'historic'])],
  ],
  nameSeparator: '_',
};

export const SCHEMA_LAYERS: Record<TileSchema['name'], SchemaLayers> = { openmaptiles, protomaps, shortbread };
