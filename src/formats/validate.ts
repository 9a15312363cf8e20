// What a landmark's fields may hold. The readers of files and the store both follow these rules, so whatever is
// imported can be stored again.

import type { Position } from 'geojson';
import { clamp } from '../geo/point.js';
import { closeRing, wrapExactly } from './geometry.js';
import { ADDRESS_FIELDS, type JsonValue, type Landmark, type LandmarkGeometry, type LandmarkLink } from './landmark.js';
import { isOnEarth, isRecord, setOwn } from './values.js';

/** The furthest from 1970 that a `Date` can be. */
const MAX_TIME = 8.64e15;

/** Values nested much deeper than this overflow the stack when the store copies them. */
const MAX_PROPERTY_DEPTH = 1000;

export const NUMBER_RANGES = {
  lat: [-90, 90],
  lon: [-360, 360],
  alt: [-Infinity, Infinity],
  accuracy: [0, Infinity],
  altAccuracy: [0, Infinity],
  radius: [0, Infinity],
  time: [-MAX_TIME, MAX_TIME],
  created: [-MAX_TIME, MAX_TIME],
  updated: [-MAX_TIME, MAX_TIME],
} satisfies Partial<Record<keyof Landmark, [min: number, max: number]>>;

export type NumberField = keyof typeof NUMBER_RANGES;

export const LINK_FIELDS: readonly string[] = ['url', 'name', 'type'] satisfies (keyof LandmarkLink)[];

const isText = (value: unknown): value is string => typeof value === 'string';

export function isInRange(field: NumberField, value: unknown): value is number {
  const [min, max] = NUMBER_RANGES[field];
  return Number.isFinite(value) && (value as number) >= min && (value as number) <= max;
}

function hasOnlyTexts(value: unknown, names?: readonly string[]): value is Record<string, string> {
  return (
    isRecord(value) && Object.entries(value).every(([name, part]) => isText(part) && (names?.includes(name) ?? true))
  );
}

export function isLink(value: unknown): value is LandmarkLink {
  return hasOnlyTexts(value, LINK_FIELDS) && 'url' in value;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || !value) return false;
  return depth > MAX_PROPERTY_DEPTH || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

const inRange = (field: NumberField) => (value: unknown) => isInRange(field, value);

/** The test of each field other than the position. */
export const VALIDATORS = {
  id: isText,
  author: isText,
  name: isText,
  description: isText,
  alt: inRange('alt'),
  accuracy: inRange('accuracy'),
  altAccuracy: inRange('altAccuracy'),
  radius: inRange('radius'),
  time: inRange('time'),
  created: inRange('created'),
  updated: inRange('updated'),
  address: (value) => hasOnlyTexts(value, ADDRESS_FIELDS),
  links: (value) => Array.isArray(value) && value.every(isLink),
  categories: (value) => Array.isArray(value) && value.every(isText),
  properties: (value) => isRecord(value) && !isTooDeep(value),
} satisfies Partial<Record<keyof Landmark, (value: unknown) => boolean>>;

export type Field = keyof typeof VALIDATORS;
export const FIELDS = Object.keys(VALIDATORS) as Field[];

/** Gives `undefined` unless the value is a list of at least `least` items, all of which can be converted. */
function toList<T>(value: unknown, least: number, convert: (item: unknown) => T | undefined): T[] | undefined {
  if (!Array.isArray(value) || value.length < least) return undefined;
  const list = Array.from(value, convert);
  return list.includes(undefined) ? undefined : (list as T[]);
}

function toPosition(value: unknown): Position | undefined {
  if (!Array.isArray(value)) return undefined;
  const [lon, lat, alt] = value as [number, number, number?];
  if (!Number.isFinite(lon) || !Number.isFinite(lat) || !isOnEarth(lon, lat)) return undefined;
  // Adding 0 turns −0, which JSON cannot hold, into 0.
  const [x, y] = [wrapExactly(lon) + 0, clamp(lat, -90, 90) + 0];
  return alt === undefined ? [x, y] : Number.isFinite(alt) ? [x, y, alt + 0] : undefined;
}

const toLine = (value: unknown): Position[] | undefined => toList(value, 2, toPosition);

function toRing(value: unknown): Position[] | undefined {
  const ring = closeRing(toLine(value) ?? []);
  return ring.length > 3 ? ring : undefined;
}

const toPolygon = (value: unknown): Position[][] | undefined => toList(value, 1, toRing);

/** The years 0 to 9999, which every format can write. */
const VERTEX_TIMES = [-62_167_219_200_000, 253_402_300_799_999] as const;

function toVertexTimes(value: unknown, lines: Position[][]): LandmarkGeometry['times'] {
  if (!Array.isArray(value) || value.length !== lines.length) return undefined;
  const fits = (list: unknown, at: number): boolean =>
    Array.isArray(list) && [0, lines[at]!.length].includes(list.length);
  if (!Array.from(value).every(fits)) return undefined;
  const toTime = (time: unknown): number | null =>
    typeof time === 'number' && time >= VERTEX_TIMES[0] && time <= VERTEX_TIMES[1] ? Math.round(time) + 0 : null;
  const times = lines.map((line, at) => line.map((_, index) => toTime(value[at][index])));
  return times.some((list) => list.some((time) => time !== null)) ? times : undefined;
}

/**
 * A clean copy of a GeoJSON line or area, or `undefined` if the value is not one. Rings are closed and longitudes
 * wrapped. A line's `times` are kept if they match its positions and any is known, and other members are dropped.
 */
export function toGeometry(value: unknown): LandmarkGeometry | undefined {
  if (!isRecord(value)) return undefined;
  const { type } = value;
  if (type === 'Polygon' || type === 'MultiPolygon') {
    const coordinates = type === 'Polygon' ? toPolygon(value.coordinates) : toList(value.coordinates, 1, toPolygon);
    return coordinates && ({ type, coordinates } as LandmarkGeometry);
  }
  if (type !== 'LineString' && type !== 'MultiLineString') return undefined;
  const lines = toList(type === 'LineString' ? [value.coordinates] : value.coordinates, 1, toLine);
  if (!lines) return undefined;
  const times = toVertexTimes(value.times, lines);
  return { type, coordinates: type === 'LineString' ? lines[0] : lines, ...(times && { times }) } as LandmarkGeometry;
}

/** Adds a custom property, under a numbered name if its own is taken. */
function keepAsProperty(landmark: Landmark, name: string, value: unknown): void {
  const properties = (landmark.properties ??= {});
  let key = name;
  for (let number = 2; Object.hasOwn(properties, key); number++) key = `${name} ${number}`;
  setOwn(properties, key, value as JsonValue);
}

/** A link's `title` becomes its name if it has none. Whatever else a link cannot hold becomes a custom property. */
function setLinks(landmark: Landmark, links: Record<string, string>[]): void {
  landmark.links = links.map((given, index) => {
    const link: Record<string, string> = {};
    for (const [key, text] of Object.entries(given)) {
      if (LINK_FIELDS.includes(key)) link[key] = text;
      else if (key === 'title' && given.name === undefined) link.name = text;
      else keepAsProperty(landmark, `link ${index + 1} ${key}`, text);
    }
    return link as unknown as LandmarkLink;
  });
}

/** Gives a landmark a value from a file, or returns false if the field cannot hold it. Custom properties are added. */
export function setField(landmark: Landmark, field: Field, value: unknown): boolean {
  if (VALIDATORS[field](value)) {
    const fields = landmark as unknown as Record<Field, unknown>;
    fields[field] = field === 'properties' ? { ...landmark.properties, ...(value as object) } : value;
    return true;
  }
  if (field !== 'links' || !Array.isArray(value)) return false;
  if (!value.every((link) => hasOnlyTexts(link) && 'url' in link)) return false;
  setLinks(landmark, value);
  return true;
}

const REPAIRED_FIELDS = ['links', 'time', 'created', 'updated'] as const;

/**
 * Makes a landmark valid, in place and without losing a value. The first release imported links with further fields,
 * and times that no `Date` can hold.
 */
export function repairLandmark(landmark: Landmark): Landmark {
  for (const field of REPAIRED_FIELDS) {
    const value = landmark[field];
    if (value === undefined || setField(landmark, field, value)) continue;
    delete landmark[field];
    keepAsProperty(landmark, field, value);
    // Every stored landmark has both of these times.
    const other = field === 'created' ? landmark.updated : landmark.created;
    if (field === 'created' || field === 'updated') landmark[field] = isInRange(field, other) ? other : 0;
  }
  return landmark;
}
