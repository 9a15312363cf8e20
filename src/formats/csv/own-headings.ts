// The headings of the tables that Cairn writes. Files that have been exported depend on these rules, so they are kept
// apart from the guesses that are made about other tables, and must not change.

import { fold } from '../../core/text.js';
import { roundTrips } from '../extras.js';
import { ADDRESS_FIELDS, type Address } from '../landmark.js';

/** The heading that is written for each role, and then the others that are never given to a custom property. */
const HEADINGS = {
  lat: 'latitude lat decimallatitude breitengrad breite latitud latitudine breedtegraad szerokość широта 纬度 緯度 y ycoord ycoordinate pointy',
  lon: 'longitude lon lng long decimallongitude längengrad laengengrad länge longitud longitudine lengtegraad długość долгота 经度 経度 x xcoord xcoordinate pointx',
  coordinates:
    'coordinates coords coordinate latlon latlng latlong latitudelongitude wkt geometry geom thegeom geopoint koordinaten coordonnées coordenadas координаты gps gpscoordinates position location geolocation point lonlat lnglat longlat longitudelatitude',
  name: 'name title label placename sitename waypointname waypoint poi site place station nom nombre nome naam nazwa bezeichnung название имя наименование 名称',
  description:
    'description desc descr notes note comment comments cmt remarks beschreibung descripción descrizione описание',
  category: 'categories category type group folder layer tags kategorie catégorie categoría категория',
  alt: 'altitude alt elevation elev ele höhe высота z',
  id: 'id uuid guid',
  author: 'author',
  accuracy: 'accuracy horizontalaccuracy',
  altAccuracy: 'altAccuracy verticalaccuracy',
  radius: 'radius coverageradius proximity',
  time: 'time timestamp datetime',
  created: 'created',
  updated: 'updated',
  links: 'links',
  extras: 'cairnExtras',
  ...(Object.fromEntries(ADDRESS_FIELDS.map((field) => [field, field])) as Required<Address>),
  street: 'street address streetaddress addr adresse straße dirección адрес',
  postalCode: 'postalCode postcode zip zipcode plz',
  city: 'city town stadt ville ciudad город',
  state: 'state province',
  url: 'url website',
  phoneNumber: 'phoneNumber phone telephone tel',
};

export type OwnRole = keyof typeof HEADINGS;
export type OwnRoles = Partial<Record<OwnRole, number>>;

export const MAX_PROPERTY_COLUMNS = 200;
const PROPERTY_SUFFIX = ' (property)';

const normalise = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, '');

const MEANINGS = new Map(
  Object.entries(HEADINGS).flatMap(([role, words]) =>
    words.split(' ').map((word, rank) => [normalise(word), { role: role as OwnRole, rank }] as const),
  ),
);

function meaningOf(heading: string): { role: OwnRole; rank: number } | undefined {
  const whole = MEANINGS.get(normalise(heading));
  const withUnit = whole ? undefined : MEANINGS.get(normalise(heading.replace(/[([].*|[_ ](m|ft|feet)$/i, '')));
  return withUnit ? { role: withUnit.role, rank: withUnit.rank + 0.5 } : whole;
}

/** The key of the custom property under a heading. */
export function keyOfHeading(heading: string): string {
  const key = heading.slice(0, -PROPERTY_SUFFIX.length);
  return heading.endsWith(PROPERTY_SUFFIX) && headingOfKey(key) === heading ? key : heading;
}

/** A custom property with the name of a field, such as `type`, is headed `type (property)`. */
export function headingOfKey(key: string): string {
  let stem = key;
  while (stem.endsWith(PROPERTY_SUFFIX)) stem = stem.slice(0, -PROPERTY_SUFFIX.length);
  return meaningOf(stem) ? key + PROPERTY_SUFFIX : key;
}

/** Whether a key can be in a heading. A row with a decimal number in it would not be taken for the header. */
export function canBeHeading(key: string): boolean {
  return roundTrips(key) && !/\d[.,]\d|\n/.test(key);
}

/** The first release gave no column to a property whose name it would have read as that of a field. */
export function hadColumnInFirstRelease(key: string): boolean {
  if (!canBeHeading(key)) return false;
  if (key.length > 60) return true;
  if (meaningOf(key)) return false;
  const words = fold(key.replace(/([a-z])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$1$2 ')).match(/\p{L}+/gu) ?? [];
  const partOfAngle = /^(ref|dir|direction|hem|hemi|hemisphere|ns|ew|min|mins|minutes|sec|secs|seconds)$/;
  if (words.length <= 3 && partOfAngle.test(words.at(-1) ?? '')) return true;
  const fields = [/^lat(itude)?$/, /^(lon|lng|long|longitude)$/, /^name$/];
  return fields.filter((field) => words.some((word) => field.test(word))).length !== 1;
}

/** Any three of these, with `categories`, mark a table as ours even if it has lost a column or two. */
const USUAL_HEADINGS = ['name', 'description', 'id', 'created', 'updated'];

/** The columns of a table that Cairn wrote, however they have been rearranged. Any other table gives `undefined`. */
export function ownRoles(header: string[]): OwnRoles | undefined {
  const headings = header.map((heading) => heading.toLowerCase());
  const hasUsual = USUAL_HEADINGS.filter((heading) => headings.includes(heading)).length >= 3;
  const isUsual = hasUsual && ['latitude', 'longitude', 'categories'].every((heading) => headings.includes(heading));
  if (!isUsual && !headings.includes('cairnextras')) return undefined;
  const roles: OwnRoles = {};
  const ranks: OwnRoles = {};
  header.forEach((heading, column) => {
    const meaning = heading.length <= 60 && keyOfHeading(heading) === heading ? meaningOf(heading) : undefined;
    if (!meaning || meaning.role === 'coordinates' || meaning.rank >= ranks[meaning.role]!) return;
    roles[meaning.role] = column;
    ranks[meaning.role] = meaning.rank;
  });
  return roles.lat === undefined || roles.lon === undefined ? undefined : roles;
}
