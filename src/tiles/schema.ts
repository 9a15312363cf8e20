// The layer and property names of the three common vector tile schemas. Lists of values are separated by spaces.

export type RoadClass =
  'highway' | 'primary' | 'secondary' | 'tertiary' | 'minor' | 'service' | 'track' | 'path' | 'rail' | 'ferry';

/** A property, and the value that means true for it. */
export type Flag = [key: string, value: string | number | boolean];

export interface TileSchema {
  name: 'openmaptiles' | 'protomaps' | 'shortbread';
  /** The zoom at which tiles of this schema usually stop. */
  maxZoom: number;
  /** The properties that say what a feature is, broadly and finely. */
  kind: string;
  detail: string;
  layers: Record<
    'roads' | 'roadNames' | 'waterways' | 'waterNames' | 'airfields' | 'buildings' | 'borders' | 'places',
    string
  > & {
    pois: string[];
    earth?: string;
    /** Lines that can be travelled on but are not among the roads: ferries and piers. */
    otherWays?: string[];
  };
  /** The values of `detail` or, failing that, of `kind` that make up each class of road. */
  roads: Record<RoadClass, string>;
  bridge: Flag;
  tunnel: Flag;
  ramp: Flag;
  oneway: Flag;
  /** One way against the direction in which the line is drawn. */
  onewayBack: Flag;
  houseNumber: { layer: string; key: string };
  /** What the schema has no property for, so that a route cannot avoid it. */
  unrecorded: ('tolls' | 'unpaved')[];
  adminLevel: string;
  /** A number that is lower for more important places. */
  rank: string;
}

export const OPENMAPTILES: TileSchema = {
  name: 'openmaptiles',
  maxZoom: 14,
  kind: 'class',
  detail: 'subclass',
  layers: {
    roads: 'transportation',
    roadNames: 'transportation_name',
    waterways: 'waterway',
    waterNames: 'water_name',
    airfields: 'aeroway',
    buildings: 'building',
    borders: 'boundary',
    places: 'place',
    pois: ['poi', 'mountain_peak'],
  },
  roads: {
    highway: 'motorway trunk',
    primary: 'primary',
    secondary: 'secondary',
    tertiary: 'tertiary',
    minor: 'minor busway',
    service: 'service raceway',
    track: 'track',
    path: 'path',
    rail: 'rail transit',
    ferry: 'ferry',
  },
  bridge: ['brunnel', 'bridge'],
  tunnel: ['brunnel', 'tunnel'],
  ramp: ['ramp', 1],
  oneway: ['oneway', 1],
  onewayBack: ['oneway', -1],
  houseNumber: { layer: 'housenumber', key: 'housenumber' },
  unrecorded: [],
  adminLevel: 'admin_level',
  rank: 'rank',
};

/** Version 4 of the Protomaps basemap. */
export const PROTOMAPS: TileSchema = {
  name: 'protomaps',
  maxZoom: 15,
  kind: 'kind',
  detail: 'kind_detail',
  layers: {
    roads: 'roads',
    roadNames: 'roads',
    waterways: 'water',
    waterNames: 'water',
    airfields: 'roads',
    buildings: 'buildings',
    borders: 'boundaries',
    places: 'places',
    pois: ['pois'],
    earth: 'earth',
  },
  roads: {
    highway: 'highway motorway motorway_link trunk trunk_link',
    primary: 'primary primary_link',
    secondary: 'major_road secondary secondary_link',
    tertiary: 'tertiary tertiary_link',
    minor: 'minor_road living_street',
    service: 'service',
    track: 'track',
    path: 'path',
    rail: 'rail',
    ferry: 'ferry',
  },
  bridge: ['is_bridge', true],
  tunnel: ['is_tunnel', true],
  ramp: ['is_link', true],
  oneway: ['oneway', 'yes'],
  onewayBack: ['oneway', '-1'],
  houseNumber: { layer: 'buildings', key: 'addr_housenumber' },
  unrecorded: ['tolls', 'unpaved'],
  adminLevel: 'kind_detail',
  rank: 'min_zoom',
};

/** Version 1 of Shortbread, which OpenStreetMap's own vector tiles, Geofabrik and VersaTiles use. */
export const SHORTBREAD: TileSchema = {
  name: 'shortbread',
  maxZoom: 14,
  kind: 'kind',
  detail: 'kind',
  layers: {
    roads: 'streets',
    roadNames: 'street_labels',
    waterways: 'water_lines',
    waterNames: 'water_polygons_labels',
    airfields: 'streets',
    buildings: 'buildings',
    borders: 'boundaries',
    places: 'place_labels',
    pois: ['pois', 'public_transport'],
    otherWays: ['ferries', 'pier_lines'],
  },
  roads: {
    highway: 'motorway motorway_link trunk trunk_link',
    primary: 'primary primary_link',
    secondary: 'secondary secondary_link',
    tertiary: 'tertiary tertiary_link',
    minor: 'residential unclassified living_street busway bus_guideway',
    service: 'service',
    track: 'track',
    path: 'path footway pedestrian steps cycleway bridleway',
    rail: 'rail narrow_gauge light_rail subway tram funicular monorail',
    ferry: 'ferry',
  },
  bridge: ['bridge', true],
  tunnel: ['tunnel', true],
  ramp: ['link', true],
  oneway: ['oneway', true],
  onewayBack: ['oneway_reverse', true],
  houseNumber: { layer: 'addresses', key: 'housenumber' },
  unrecorded: ['tolls'],
  adminLevel: 'admin_level',
  rank: 'rank',
};

const SHORTBREAD_LAYERS = ['streets', 'street_labels', 'place_labels', 'boundary_labels', 'water_polygons', 'ocean'];

/** Detects the schema from layer names. An extract or a single tile may have only some of the layers. */
export function schemaOf(layers: readonly string[]): TileSchema | undefined {
  const has = (name: string): boolean => layers.includes(name);
  if (has('transportation') || (has('water') && (has('boundary') || has('place')))) return OPENMAPTILES;
  if (SHORTBREAD_LAYERS.filter(has).length > 1 || (has('land') && SHORTBREAD_LAYERS.some(has))) return SHORTBREAD;
  // Versions before 4, which have physical_line, name their properties differently.
  return has('earth') && !has('physical_line') ? PROTOMAPS : undefined;
}
