import type { Palette } from './palette.js';

/** A colour, and the kinds of ground that have it in any schema. Later rows are drawn over earlier ones. */
export type LandRow = [color: keyof Palette, kinds: string];

/** A protected area is a boundary rather than a kind of ground, so all that lies in it is drawn over it. */
export const PROTECTED: LandRow[] = [['reserve', 'national_park nature_reserve protected_area']];

/** Wide zones of land use. */
export const LAND_USE: LandRow[] = [
  ['works', 'military naval_base danger_area aerodrome airfield'],
  ['farm', 'farmland farm farmyard orchard vineyard plant_nursery greenhouse_horticulture'],
  ['built', 'residential commercial retail urban_area'],
  ['works', 'industrial garages railway quarry landfill brownfield construction prison'],
];

export const LAND_COVER: LandRow[] = [
  ['campus', 'school kindergarten college university'],
  ['hospital', 'hospital'],
  ['park', 'park garden village_green recreation_ground golf_course miniature_golf dog_park zoo'],
  ['grass', 'grass grassland meadow allotments cemetery grave_yard'],
  ['scrub', 'scrub heath fell'],
  ['wood', 'wood forest'],
  ['wetland', 'wetland swamp bog string_bog wet_meadow marsh'],
  ['rock', 'rock bare_rock scree shingle'],
  ['sand', 'sand beach barren'],
  ['ice', 'ice glacier'],
];

/** Small sites that lie within any of the above. */
export const SITES: LandRow[] = [
  ['park', 'stadium sports_centre playground'],
  ['pitch', 'pitch'],
  ['works', 'parking bicycle_parking'],
];

/** The kinds that Protomaps also uses for reserves, and the kinds of built-up land that may lie in those. */
export const WIDE_KINDS = ['park', 'forest'];
export const TOWN_KINDS = LAND_USE.flatMap(([, kinds]) => kinds.split(' '));

/** The layer that `withTownParks` adds to a tile. */
export const TOWN_PARKS = 'basemap-town-parks';
