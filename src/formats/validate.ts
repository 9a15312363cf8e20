// What a landmark's fields may hold. The readers of files and the store both follow these rules, so whatever is
// imported can be stored again.

import { ADDRESS_FIELDS, type JsonValue, type Landmark, type LandmarkLink } from './landmark.js';
import { isRecord, setOwn } from './values.js';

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
