// Only GeoJSON can hold every field of a landmark. The other writers put the remaining fields, the "extras", as JSON
// wherever their format allows additions, and the readers apply them on top of the standard fields.

import { ADDRESS_FIELDS, type Landmark } from './landmark.js';
import { tryParseJson, isRecord } from './values.js';

const isText = (value: unknown): boolean => typeof value === 'string';
const isLength = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;

/** A value from a file reaches a landmark only if it passes its field's validator. */
export const VALIDATORS = {
  id: isText,
  author: isText,
  name: isText,
  description: isText,
  alt: Number.isFinite,
  accuracy: isLength,
  altAccuracy: isLength,
  radius: isLength,
  time: Number.isFinite,
  created: Number.isFinite,
  updated: Number.isFinite,
  address: (value) =>
    isRecord(value) &&
    Object.entries(value).every(([key, part]) => (ADDRESS_FIELDS as readonly string[]).includes(key) && isText(part)),
  links: (value) =>
    Array.isArray(value) &&
    value.every((link) => isRecord(link) && isText(link.url) && Object.values(link).every(isText)),
  categories: (value) => Array.isArray(value) && value.every(isText),
  properties: isRecord,
} satisfies Partial<Record<keyof Landmark, (value: unknown) => boolean>>;

export type Field = keyof typeof VALIDATORS;
export const FIELDS = Object.keys(VALIDATORS) as Field[];

/** Text as it comes back from XML or CSV: trimmed, with plain line ends and no characters that XML forbids. */
export function cleanText(text: string): string {
  return (
    text
      .replace(/\r\n?/g, '\n')
      // With the `u` flag, WebKit can take a lone surrogate and the character after it for a pair.
      .replace(/([\ud800-\udbff][\udc00-\udfff])|[^\t\n\x20-\x7e\xa0-\ud7ff\ue000-\ufffd]/g, '$1')
      .trim()
  );
}

export function oneLine(text: string): string {
  return cleanText(text).replaceAll('\n', ' ');
}

/** Whether all the text in a value is unchanged by being written and read again. */
export function roundTrips(value: unknown): boolean {
  if (typeof value === 'string') return value !== '' && cleanText(value) === value;
  if (typeof value !== 'object' || !value) return true;
  const entries = Object.entries(value);
  return entries.length > 0 && entries.every(([key, part]) => roundTrips(key) && roundTrips(part));
}

/** Serialises to JSON, with escapes for the characters that XML or CSV would lose. */
export function safeJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\x7f-\x9f\ufffe\uffff]/g, escape);
}

/** The JSON of the fields that the format cannot hold exactly, or ''. `held` names the fields that it has. */
export function extrasOf(landmark: Landmark, held: (Field | false)[]): string {
  const extras: Record<string, unknown> = {};
  for (const field of FIELDS) {
    const value = landmark[field];
    if (value === undefined || (field === 'name' && !value) || (held.includes(field) && roundTrips(value))) continue;
    if (field === 'categories' && !landmark.categories.length) continue;
    extras[field] = value;
  }
  const json = safeJson(extras);
  return json === '{}' ? '' : json;
}

export function applyExtras(landmark: Landmark, json: string | undefined): Landmark {
  const extras = json && tryParseJson(json);
  if (!isRecord(extras)) return landmark;
  for (const field of FIELDS) {
    const value = extras[field];
    if (!VALIDATORS[field](value)) continue;
    // Text that someone has since changed in another program wins over our exact copy of the old text.
    const isEditable = field === 'name' || field === 'description';
    if (isEditable && landmark[field] && oneLine(value as string) !== oneLine(landmark[field])) continue;
    Object.assign(landmark, { [field]: value });
  }
  return landmark;
}
