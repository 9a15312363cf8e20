import { invalidArgument, type Warning } from '../../core/errors.js';
import type { Address, Landmark } from '../../formats/landmark.js';
import { assertPoint, wrapLon, type Point } from '../../geo/point.js';
import { assertOptions } from '../assert-options.js';
import { CATEGORIES, type PlaceCategory } from './categories.js';

export type PlaceKind =
  'address' | 'street' | 'poi' | 'water' | 'postalCode' | 'district' | 'city' | 'region' | 'country';

/** A result of a search. It is a landmark, so a store takes it as it is. */
export interface Place extends Landmark {
  lat: number;
  lon: number;
  address: Address;
  properties: {
    /** `city` is a settlement of any size. */
    kind: PlaceKind;
    /** The type in the source data, such as `hotel` or `village`. */
    type?: string;
    /** Present for something that has an extent, such as a street. */
    area?: Record<'west' | 'south' | 'east' | 'north', number>;
  };
}

export interface ReverseOptions {
  /** The level of detail. The default is `address`, which gives the street if no house is near. */
  level?: 'address' | 'street' | 'postalCode' | 'city' | 'region' | 'country';
  /** A language tag such as `en-GB`. Without it, local names are used. */
  language?: string;
  signal?: AbortSignal;
}

export interface SearchOptions extends Pick<ReverseOptions, 'language' | 'signal'> {
  /** Nearer places come first. */
  near?: Point;
  /** Only places of this category. The text may then be empty. */
  category?: PlaceCategory;
  /** 10 by default. */
  limit?: number;
  /** Called with the best places so far, if the search goes on further out. */
  onProgress?(places: Place[]): void;
  /** Called for a part of the query that was left out, or of the map that could not be read. */
  onWarning?(warning: Warning): void;
}

/** The interface that a provider of `<cairn-search>` implements. */
export interface Geocoder {
  /** False if it must be asked only for a finished query. */
  readonly asYouType?: boolean;
  /** Places for free text or a structured address, best first. */
  search(query: string | Address, options?: SearchOptions): Promise<Place[]>;
  /** The place at a point, or `undefined` if the data has none at that level. */
  reverse(point: Point, options?: ReverseOptions): Promise<Place | undefined>;
}

const LEVELS = ['address', 'street', 'postalCode', 'city', 'region', 'country'];

/** Checks the arguments of a search, and returns its limit. */
export function checkSearch(query: string | Address, options: SearchOptions): number {
  assertOptions(options);
  const { near, category, limit = 10, signal } = options;
  if (typeof query !== 'string' && (typeof query !== 'object' || !query)) {
    throw invalidArgument('Search for text, or for an address such as { street, city }.');
  }
  if (near) assertPoint(near);
  if (category && !Object.hasOwn(CATEGORIES, category)) {
    const choices = Object.keys(CATEGORIES).join(', ');
    throw invalidArgument('“{category}” is not a category. Use one of {choices}.', { category, choices });
  }
  if (!(limit >= 1))
    throw invalidArgument('A limit must be a number of 1 or more, not {limit}.', { limit: `${limit}` });
  signal?.throwIfAborted();
  return Math.floor(Math.min(limit, 1000));
}

/** Checks the arguments of a reverse search, and returns its level. */
export function checkReverse(point: Point, options: ReverseOptions): NonNullable<ReverseOptions['level']> {
  assertOptions(options);
  const { level = 'address', signal } = options;
  assertPoint(point);
  if (!LEVELS.includes(level))
    throw invalidArgument('“{level}” is not a level. Use one of {choices}.', { level, choices: LEVELS.join(', ') });
  signal?.throwIfAborted();
  return level;
}

/** The same object without its absent or empty fields. */
export function withoutEmpty<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null && value !== '')) as Fields;
}

/** `bicycle_rental` as “Bicycle rental”. */
export function titleOf(type: string): string {
  return type.charAt(0).toUpperCase() + type.slice(1).replaceAll('_', ' ');
}

/** Languages whose addresses put the number first. */
const NUMBER_FIRST = /^(en|fr|vi|th|ms|ar)\b/i;

export function streetLine(street?: string, number?: string, language = ''): string {
  return (NUMBER_FIRST.test(language) ? [number, street] : [street, number]).filter(Boolean).join(' ');
}

/** The postal code of an address that was found near a point, as a place at that point. */
export function postalCodePlace(at: Point, address: Address = {}): Place | undefined {
  const { postalCode, city, county, state, country, countryCode } = address;
  if (!postalCode) return undefined;
  const point = { lat: at.lat, lon: wrapLon(at.lon) };
  return makePlace(
    postalCode,
    point,
    { postalCode, city, county, state, country, countryCode },
    { kind: 'postalCode' },
  );
}

/** The id is the same whenever the same place is found, so that saving it twice is noticed. */
export function makePlace(name: string, at: Point, address: Address, about: Place['properties'], id?: string): Place {
  const [lat, lon] = [at.lat, at.lon].map((degrees) => Number(degrees.toFixed(7))) as [number, number];
  id ??= `${about.type ?? about.kind}@${lat.toFixed(6)},${lon.toFixed(6)}`;
  return { id, name, lat, lon, address: withoutEmpty(address), categories: [], properties: withoutEmpty(about) };
}
