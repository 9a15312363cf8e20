import { fold } from '../../core/text.js';
import { ADDRESS_FIELDS, type Address } from '../landmark.js';

/** What a column can hold, with the headings that say so, best first. They are compared without case or punctuation. */
const HEADINGS = {
  lat: 'latitude lat decimallatitude breitengrad breite latitud latitudine breedtegraad szerokość широта 纬度 緯度 y ycoord ycoordinate pointy',
  lon: 'longitude lon lng long decimallongitude längengrad laengengrad länge longitud longitudine lengtegraad długość долгота 经度 経度 x xcoord xcoordinate pointx',
  coordinates:
    'coordinates coords coordinate latlon latlng latlong latitudelongitude wkt geometry geom thegeom geopoint koordinaten coordonnées coordenadas координаты gps gpscoordinates position location geolocation point',
  reversedCoordinates: 'lonlat lnglat longlat longitudelatitude',
  name: 'name title label placename sitename waypointname waypoint poi site place station nom nombre nome naam nazwa bezeichnung название имя наименование 名称',
  description:
    'description desc descr notes note comment comments cmt remarks beschreibung descripción descrizione описание',
  category: 'categories category type group folder layer tags kategorie catégorie categoría категория',
  alt: 'altitude alt elevation elev ele höhe высота z',
  id: 'id uuid guid',
  author: 'author',
  accuracy: 'accuracy horizontalaccuracy',
  altAccuracy: 'altaccuracy verticalaccuracy',
  radius: 'radius coverageradius proximity',
  time: 'time timestamp datetime',
  created: 'created',
  updated: 'updated',
  links: 'links',
  extras: 'cairnextras',
  ...(Object.fromEntries(ADDRESS_FIELDS.map((field) => [field, field])) as Required<Address>),
  street: 'street address streetaddress addr adresse straße dirección адрес',
  postalCode: 'postalcode postcode zip zipcode plz',
  city: 'city town stadt ville ciudad город',
  state: 'state province',
  url: 'url website',
  phoneNumber: 'phonenumber phone telephone tel',
};

export type Role = keyof typeof HEADINGS;
export type Roles = Partial<Record<Role, number>>;

const normalise = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, '');

const MEANINGS = new Map(
  Object.entries(HEADINGS).flatMap(([role, words]) =>
    words.split(' ').map((word, rank) => [normalise(word), { role: role as Role, rank }] as const),
  ),
);

/** A match on one word of a heading ranks below every whole heading except X and Y, which may well be metres. */
const RANK_OF_A_WORD = 9.5;

/** `GPSLatitude_Ref` is gps, latitude and ref. */
export function wordsOf(heading: string): string[] {
  return fold(heading.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ')).match(/\p{L}+/gu) ?? [];
}

/** Matches the last word of the heading of a column that holds only part of an angle. */
const PART_OF_AN_ANGLE = /^(ref|dir|direction|hem|hemi|hemisphere|ns|ew|min|mins|minutes|sec|secs|seconds)$/;

/** `Latitude (WGS84)` means what `latitude` does, and so does `gps_lat` if nothing better is there. */
export function meaningOf(heading: string): { role: Role; rank: number } | undefined {
  if (heading.length > 60) return undefined;
  const whole =
    MEANINGS.get(normalise(heading)) ?? MEANINGS.get(normalise(heading.replace(/[([].*|[_ ](m|ft|feet)$/i, '')));
  if (whole?.role === 'coordinates' && /\blo?ng?\w*\W+lat/i.test(heading))
    return { role: 'reversedCoordinates', rank: 0 };
  if (whole) return whole;
  const words = wordsOf(heading);
  if (words.length <= 3 && PART_OF_AN_ANGLE.test(words.at(-1) ?? '')) return undefined;
  const roles = new Set<Role>();
  for (const word of words) {
    if (/^lat(itude)?$/.test(word)) roles.add('lat');
    else if (/^(lon|lng|long|longitude)$/.test(word)) roles.add('lon');
    else if (word === 'name') roles.add('name');
  }
  const [role, another] = roles;
  return role && !another ? { role, rank: RANK_OF_A_WORD } : undefined;
}

/** The best column for each role, and the roles for which two columns are equally good. */
export function rolesOf(header: string[]): { roles: Roles; tied: Set<Role> } {
  const roles: Roles = {};
  const ranks: Roles = {};
  const tied = new Set<Role>();
  header.forEach((heading, column) => {
    const { role, rank } = meaningOf(heading) ?? {};
    if (!role || rank! > ranks[role]!) return;
    if (rank === ranks[role]) return void tied.add(role);
    tied.delete(role);
    roles[role] = column;
    ranks[role] = rank;
  });
  return { roles, tied };
}
