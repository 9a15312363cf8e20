// Sorts OpenStreetMap objects into the layers and classes of the OpenMapTiles schema.
import polylabel from 'polylabel';
import { namesOf } from './names.js';

export const MAX_ZOOM = 14;

/** Turns `{ class: 'value value …' }` into a map from each value to its class. */
const classes = (table) =>
  new Map(Object.entries(table).flatMap(([name, values]) => values.split(' ').map((value) => [value, name])));

const ROADS = classes({
  motorway: 'motorway',
  trunk: 'trunk',
  primary: 'primary',
  secondary: 'secondary',
  tertiary: 'tertiary',
  minor: 'residential unclassified living_street road',
  service: 'service',
  track: 'track',
  path: 'footway path pedestrian steps cycleway bridleway',
});
const ROAD_ZOOMS = { motorway: 6, trunk: 6, primary: 7, secondary: 9, tertiary: 10, minor: 12 };
const SURFACES = classes({
  paved: 'paved asphalt concrete paving_stones sett cobblestone',
  unpaved: 'unpaved gravel ground dirt fine_gravel compacted sand grass earth',
});
const LANDCOVER = classes({
  wood: 'wood forest',
  grass: 'grass grassland meadow village_green park garden common scrub allotments orchard recreation_ground',
  farmland: 'farmland',
  wetland: 'wetland',
  sand: 'beach sand',
});
const LANDUSE = new Set(
  (
    'residential commercial retail industrial garages railway quarry military cemetery ' +
    'school kindergarten college university hospital stadium pitch playground'
  ).split(' '),
);
const POIS = classes({
  lodging: 'hotel hostel guest_house motel bed_and_breakfast',
  grocery: 'supermarket department_store greengrocer marketplace',
  hospital: 'hospital clinic',
  school: 'school kindergarten',
  college: 'college university',
  town_hall: 'townhall courthouse community_centre',
  post: 'post_office post_box',
  beer: 'pub biergarten',
  bar: 'bar nightclub',
  art_gallery: 'gallery artwork arts_centre',
  campsite: 'camp_site caravan_site',
  car: 'car car_repair car_parts taxi',
  bus: 'bus_stop bus_station',
  railway: 'station halt',
  monument: 'monument memorial',
});
/** The classes that people navigate by, the most useful first. They get the lowest ranks. */
const PROMINENT = 'railway attraction museum stadium park theatre monument place_of_worship college hospital'.split(
  ' ',
);
const PLACE_ZOOMS = { city: 4, town: 8, village: 10, suburb: 11, hamlet: 12, neighbourhood: 13 };

const isSet = (value) => value !== undefined && value !== 'no';

function squareMetres([ring]) {
  const twice = ring.slice(1).reduce((sum, [x, y], index) => sum + (x - ring[index][0]) * (y + ring[index][1]), 0);
  return Math.abs(twice / 2) * 111_320 ** 2 * Math.cos((ring[0][1] * Math.PI) / 180);
}

function pointIn(geometry) {
  if (geometry.type === 'Point') return geometry;
  const [largest] = geometry.coordinates.toSorted((a, b) => squareMetres(b) - squareMetres(a));
  return { type: 'Point', coordinates: polylabel(largest, 1e-5).slice(0, 2) };
}

/** Like real tile makers, this copies only an explicit tag, and not what a roundabout or a motorway implies. */
function onewayOf({ oneway }) {
  if (String(oneway) === '-1') return -1;
  return ['yes', 'true', '1'].includes(String(oneway)) ? 1 : undefined;
}

function* ways({ tags, geometry }, names) {
  const brunnel = ['bridge', 'tunnel', 'ford'].find((key) => isSet(tags[key]));
  const level = { brunnel, layer: Number(tags.layer) || undefined };
  const highway = tags.highway?.replace(/_link$/, '');
  const roadClass = ROADS.get(highway);
  if (roadClass) {
    const kind = { class: roadClass, subclass: roadClass === 'path' ? highway : undefined };
    const isRamp = highway !== tags.highway;
    const zoom = Math.max(ROAD_ZOOMS[roadClass] ?? 13, isRamp ? 11 : 0);
    const rules = {
      oneway: onewayOf(tags),
      ramp: isRamp ? 1 : undefined,
      service: tags.service,
      access: ['no', 'private'].includes(tags.access) ? 'no' : undefined,
      foot: tags.foot,
      bicycle: tags.bicycle,
      surface: SURFACES.get(tags.surface),
      toll: isSet(tags.toll) ? 1 : undefined,
    };
    yield ['transportation', zoom, geometry, { ...kind, ...level, ...rules }];
    if (names || tags.ref) {
      yield [
        'transportation_name',
        Math.min(MAX_ZOOM, Math.max(12, zoom + 1)),
        geometry,
        { ...kind, ...names, ref: tags.ref },
      ];
    }
  }
  if (tags.railway === 'rail') {
    const properties = { class: 'rail', subclass: 'rail', service: tags.service, ...level };
    yield ['transportation', tags.service ? 13 : 9, geometry, properties];
  }
  if (['river', 'canal', 'stream', 'ditch', 'drain'].includes(tags.waterway)) {
    yield ['waterway', tags.waterway === 'river' ? 8 : 12, geometry, { class: tags.waterway, brunnel, ...names }];
  }
}

function* areas({ tags, geometry }, names) {
  const values = [tags.natural, tags.landuse, tags.leisure, tags.amenity];
  if (tags.natural === 'water' || tags.landuse === 'reservoir' || tags.waterway === 'riverbank') {
    const isRiver = tags.waterway === 'riverbank' || /river|canal/.test(tags.water);
    yield ['water', 6, geometry, { class: isRiver ? 'river' : 'lake' }];
    if (names && !isRiver) yield ['water_name', 12, pointIn(geometry), { class: 'lake', ...names }];
  }
  const cover = values.find((value) => LANDCOVER.has(value));
  if (cover) yield ['landcover', 8, geometry, { class: LANDCOVER.get(cover), subclass: cover }];
  const use = values.find((value) => LANDUSE.has(value));
  if (use) yield ['landuse', 9, geometry, { class: use }];
  if (tags.leisure === 'park' && names) yield ['park', 10, geometry, { class: 'park', ...names }];
  if (tags.aeroway === 'helipad') yield ['aeroway', 13, geometry, { class: 'helipad' }];
  if (isSet(tags.building)) {
    const height = Math.round(parseFloat(tags.height) || parseFloat(tags['building:levels']) * 3) || undefined;
    yield ['building', 13, geometry, { render_height: height }];
  }
}

function poiOf(tags, names) {
  const stop = [tags.highway, tags.railway].find((value) => POIS.has(value));
  const subclass = tags.tourism ?? tags.amenity ?? tags.shop ?? tags.historic ?? tags.leisure ?? stop;
  if (!subclass && !(names && (tags.building || tags.office))) return undefined;
  // Things such as benches and lawns are of interest only if someone named them.
  if (!names && !/^(fuel|pharmacy|atm|bank|toilets|police|hospital|bus_stop|drinking_water)$/.test(subclass))
    return undefined;
  const kind = subclass ?? (tags.office ? 'office' : 'building');
  const poiClass = POIS.get(kind) ?? (kind === tags.shop ? 'shop' : kind);
  const order = PROMINENT.indexOf(poiClass);
  const rank = tags.wikidata || tags.wikipedia ? 1 : order >= 0 ? order + 2 : poiClass === 'building' ? 40 : 20;
  return { class: poiClass, subclass: kind, rank, ...names };
}

function* points({ tags, geometry }, names) {
  if (names && tags.place in PLACE_ZOOMS) {
    const rank = PLACE_ZOOMS[tags.place];
    const capital = tags.capital === 'yes' ? 2 : undefined;
    yield ['place', rank, pointIn(geometry), { class: tags.place, rank, capital, ...names }];
  }
  const poi = poiOf(tags, names);
  if (poi) yield ['poi', MAX_ZOOM, pointIn(geometry), poi];
  const housenumber = tags['addr:housenumber'];
  if (housenumber !== undefined)
    yield ['housenumber', MAX_ZOOM, pointIn(geometry), { housenumber: String(housenumber) }];
}

/** The GeoJSON features of one object, each with the `layer` that it belongs to and its `minZoom`. */
export function featuresOf(object) {
  if (object.geometry.coordinates.length === 0) return [];
  const sorters = { line: [ways], area: [areas, points], point: [points] }[object.kind];
  return sorters
    .flatMap((sort) => [...sort(object, namesOf(object.tags))])
    .map(([layer, minZoom, geometry, properties]) => ({
      type: 'Feature',
      layer,
      minZoom,
      geometry,
      properties: Object.fromEntries(Object.entries(properties).filter(([, value]) => value !== undefined)),
    }));
}
