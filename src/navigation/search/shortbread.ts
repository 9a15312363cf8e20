// What search reads in Shortbread tiles, versions 1.0 and 1.1, beyond what `TileSchema` describes.
import type { VectorTileFeature } from '@mapbox/vector-tile';
import { categoryOfType, type PlaceCategory } from './categories.js';

type Properties = VectorTileFeature['properties'];

export const SHORTBREAD_SEARCH = {
  boundaryLabels: 'boundary_labels',
  waterwayNames: 'water_lines_labels',
  /** The specification has the first spelling, and some makers write the second. */
  squares: ['streets_polygons_labels', 'street_polygons_labels'],
  /** Motorway exits, ferries and lifts. The specification gives lifts no name, so only some makers' are found. */
  named: ['street_labels_points', 'ferries', 'aerialways'],
  /** The layers whose unnamed areas of this `kind` make up a category. */
  areas: [
    ['land', 'park'],
    ['sites', 'parking'],
  ] satisfies [layer: string, kind: PlaceCategory][],
};

/** A point of interest has its OpenStreetMap tags, and a stop has a `kind`. The most telling key is first. */
const POI_KEYS = 'amenity shop tourism leisure historic office man_made emergency highway kind'.split(' ');

/** The type of a point of interest. Of several tags, lodging wins, and then the first that has a category. */
export function poiTypeOf(properties: Properties): string | undefined {
  const types = POI_KEYS.flatMap((key) => (properties[key] ? String(properties[key]) : []));
  const lodging = types.find((type) => categoryOfType(type) === 'hotel');
  return lodging ?? types.find(categoryOfType) ?? types[0];
}

/** A capital may be a city or a hamlet. These are the populations that the specification assumes for each. */
export function capitalTypeOf({ population = Infinity }: Properties): string {
  const people = Number(population);
  return people < 100 ? 'hamlet' : people < 5000 ? 'village' : people < 100_000 ? 'town' : 'city';
}

/** `undefined` if the label has no `admin_level`, as in some archives made by Planetiler. */
export function boundaryKindOf({ admin_level: level }: Properties): 'country' | 'region' | undefined {
  return level === undefined ? undefined : Number(level) <= 2 ? 'country' : 'region';
}
