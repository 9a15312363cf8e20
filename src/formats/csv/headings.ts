// What a heading says about any column but a latitude or a longitude.

import { ADDRESS_FIELDS, type Address } from '../landmark.js';
import { nameRank } from '../name-keys.js';
import { joinedWords, withoutBrackets, wordSet, wordsOf } from '../words.js';
import { axisHeadingOf } from './axis-headings.js';
import { withoutUnit } from './lengths.js';

/** What a column can hold, with the headings that say so, best first. They are compared without case or punctuation. */
const HEADINGS = {
  description:
    'description desc descr notes note comment comments cmt remarks beschreibung descripción descrizione описание',
  category: 'categories category type group folder layer tags kategorie catégorie categoría категория',
  alt: 'altitude alt elevation elev ele höhe высота z altitud altitudine 海拔 標高',
  id: 'id uuid guid',
  author: 'author',
  accuracy: 'accuracy horizontalaccuracy',
  altAccuracy: 'altaccuracy verticalaccuracy',
  radius: 'radius coverageradius proximity rayon radio raio raggio straal promień радиус 半径',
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

export type Role = keyof typeof HEADINGS | 'name';
export type Roles = Partial<Record<Role, number>>;

export const LENGTH_ROLES = new Set<Role | undefined>(['alt', 'accuracy', 'altAccuracy', 'radius']);

const MEANINGS = new Map(
  Object.entries(HEADINGS).flatMap(([role, words]) =>
    [...wordSet(words)].map((word, rank) => [word, { role: role as Role, rank }] as const),
  ),
);

/** `Altitude (m)` and `radius_km` mean what `altitude` and `radius` do. The lower the rank, the better the match. */
export function meaningOf(heading: string): { role: Role; rank: number } | undefined {
  if (heading.length > 60) return undefined;
  const whole = MEANINGS.get(joinedWords(heading)) ?? MEANINGS.get(joinedWords(withoutBrackets(heading)));
  if (whole) return whole;
  const length = MEANINGS.get(joinedWords(withoutUnit(heading)));
  if (LENGTH_ROLES.has(length?.role)) return length;
  const rank = nameRank(heading);
  return rank === undefined ? undefined : { role: 'name', rank };
}

/** The best column for each role, among those that are not `taken`. */
export function rolesOf(header: string[], taken: number[] = []): Roles {
  const roles: Roles = {};
  const ranks: Roles = {};
  header.forEach((heading, column) => {
    const { role, rank } = meaningOf(heading) ?? {};
    if (!role || rank! >= ranks[role]! || taken.includes(column)) return;
    roles[role] = column;
    ranks[role] = rank;
  });
  return roles;
}

/** The headings of a column that holds a whole position or shape, best first. */
const POSITION = [
  ...wordSet(`coordinates coords coordinate latlon latlng latlong latitudelongitude wkt geometry geom thegeom geopoint
    koordinaten coordonnées coordenadas координаты gps gpscoordinates position location geolocation point geojson shape
    geoshape geotrace géométrie geometrie geometría геометрия coördinaten współrzędne souřadnice koordinater koordinat
    koordinatlar ubicación localização localisation posición posizione 坐标 座標 经纬度 緯度経度 좌표`),
];

const LON_FIRST = /^(lon|lng|long|longitude|x)(lat|latitude|y)$/;

/** Present if the heading may be that of a whole position. Its values must show whether it is. */
export function positionHeadingOf(heading: string): { rank: number; lonFirst?: boolean } | undefined {
  if (heading.length > 120) return undefined;
  const words = wordsOf(heading);
  const axes = words.flatMap((word) => (word.length > 1 || words.length < 5 ? (axisHeadingOf(word) ?? []) : []));
  // Between two other words for the axes, "y" is the Spanish for "and".
  const [first, second] = axes.filter(({ kind }) => kind !== 'grid' && (axes.length < 3 || kind !== 'letter'));
  const isPair = first && second && first.axis !== second.axis;
  const lonFirst = isPair ? first.axis === 'lon' : words.some((word) => LON_FIRST.test(word)) || undefined;
  const rank = POSITION.indexOf(joinedWords(withoutBrackets(heading)));
  if (rank >= 0) return { rank, lonFirst };
  if (lonFirst !== undefined) return { rank: words.length <= 2 ? 0 : POSITION.length, lonFirst };
  return words.some((word) => POSITION.includes(word)) ? { rank: POSITION.length } : undefined;
}
