import { cutTiles } from '../../../scripts/lib/cut-tiles.js';
import { writeArchive } from '../../../scripts/lib/write-archive.js';

const METRES_PER_DEGREE = 111_000;

/** A point so many metres east and north of 0°, 0°, where four tiles meet. */
export const at = (east, north) => ({ lat: north / METRES_PER_DEGREE, lon: east / METRES_PER_DEGREE });

/** A road through `east,north` pairs of metres. */
export function road(path, properties = {}) {
  const coordinates = path.split(' ').map((pair) => pair.split(',').map((metres) => metres / METRES_PER_DEGREE));
  return { type: 'Feature', geometry: { type: 'LineString', coordinates }, properties };
}

/** An area whose outline, and then its holes, run through such pairs. */
export function area(rings, properties) {
  const coordinates = rings.map((ring) => road(`${ring} ${ring.split(' ')[0]}`).geometry.coordinates);
  return { type: 'Feature', geometry: { type: 'Polygon', coordinates }, properties };
}

/** An archive of roads, simplified and clipped as a tile maker does it. */
export function town(roads, { schema = 'openmaptiles', bounds = [-0.04, -0.04, 0.04, 0.04], areas = {} } = {}) {
  const minor = roads.map((each) => ({ ...each, properties: { class: 'minor', ...each.properties } }));
  const named = (features) => features.filter(({ properties }) => properties.name);
  const ferries = roads.filter(({ properties }) => properties.kind === 'ferry');
  const streets = roads.filter((each) => !ferries.includes(each));
  const [layers, zoom] = {
    openmaptiles: [{ transportation: minor, transportation_name: named(minor) }, 14],
    protomaps: [{ roads, earth: [] }, 15],
    shortbread: [{ streets, street_labels: named(streets), ferries }, 14],
  }[schema];
  Object.assign(layers, areas);
  const metadata = { vector_layers: Object.keys(layers).map((id) => ({ id })) };
  return new File(
    [writeArchive(cutTiles(layers, zoom, { bounds, tolerance: 2 }), { bounds, metadata })],
    'town.pmtiles',
  );
}
