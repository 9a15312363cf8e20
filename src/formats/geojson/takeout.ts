// Google Takeout's saved places and reviews are GeoJSON with the name and address in a nested object. Older exports
// have capitalised keys, such as "Google Maps URL" and "Business Name".

import { isZero } from '../positions.js';
import { assign, isOnEarth, listOf, setOwn, toNumber, unlessEmpty } from '../values.js';
import { recordOf, textOf, type Json } from './layer.js';

export const isTakeoutPlace = (properties: Json): boolean =>
  ('google_maps_url' in properties && 'date' in properties) ||
  ('Google Maps URL' in properties && ('Location' in properties || 'Published' in properties));

const POSITION_IN_URL = [
  /[?&](?:q|query|ll)=(?:loc:)?(-?[\d.]+)(?:,|%2C)(?:\+|%20)?(-?[\d.]+)(?:&|$)/i,
  /!3d(-?[\d.]+)!4d(-?[\d.]+)/,
  /\/(?:search|place)\/(-?[\d.]+),\+?(-?[\d.]+)/,
];

/** Removes the first of the keys that holds text, and returns that text. */
function take(record: Json, ...keys: string[]): string | undefined {
  const key = keys.find((candidate) => textOf(record[candidate]));
  const text = key && textOf(record[key]);
  if (key) delete record[key];
  return text;
}

function toPosition(lat: unknown, lon: unknown): number[] | undefined {
  const position = [toNumber(textOf(lon)) ?? NaN, toNumber(textOf(lat)) ?? NaN];
  return isOnEarth(position[0]!, position[1]!) && !isZero(position) ? position : undefined;
}

export function fromTakeoutPlace(feature: Json): Json {
  const { location, Location, ...rest } = recordOf(feature.properties);
  const { 'Geo Coordinates': nested, Latitude, Longitude, ...place } = recordOf(location ?? Location);
  const url = take(rest, 'google_maps_url', 'Google Maps URL') ?? '';
  const [lon, lat] = listOf(recordOf(feature.geometry).coordinates);
  const inUrl = POSITION_IN_URL.map((pattern) => pattern.exec(url)).find(Boolean);
  // Google writes 0, 0 for a dropped pin or a plain address, and leaves the position or the address in the URL.
  const coordinates =
    toPosition(lat, lon) ??
    toPosition(recordOf(nested).Latitude ?? Latitude, recordOf(nested).Longitude ?? Longitude) ??
    toPosition(inUrl?.[1], inUrl?.[2]);
  const query = (!inUrl && URL.canParse(url) && new URL(url).searchParams.get('q')) || undefined;
  const street = take(place, 'address', 'Address') ?? query;
  // In that case the comment says, in the user's language, that there is no position.
  if (!location && !Location && !toPosition(lat, lon)) delete rest.Comment;
  const fields = {
    name: take(rest, 'Title') ?? take(place, 'name', 'Business Name') ?? street,
    description: take(rest, 'review_text_published', 'Review Comment'),
    time: take(rest, 'date', 'Published'),
    address: unlessEmpty(assign({}, { street, countryCode: take(place, 'country_code', 'Country Code') })),
    links: url ? [{ url, name: 'Google Maps' }] : undefined,
    rating: toNumber(take(rest, 'five_star_rating_published', 'Star Rating')) || undefined,
  };
  for (const [key, value] of Object.entries(place)) if (value !== fields.name) setOwn(rest, key, value);
  return { ...feature, geometry: coordinates && { type: 'Point', coordinates }, properties: assign(rest, fields) };
}
