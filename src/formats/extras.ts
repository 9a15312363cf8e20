// Only GeoJSON can hold every field of a landmark. The other writers put the remaining fields, the "extras", as JSON
// wherever their format allows additions. Another program may since have changed the rest of the file, so a reader
// takes a value from the extras only if the format does not show it, or still shows it as it was written.

import type { JsonValue, Landmark, LandmarkLink } from './landmark.js';
import { mapSlices } from './long-text.js';
import type { ShapeNote } from './shapes/notes.js';
import { FIELDS, setField, type Field } from './validate.js';
import { isRecord, setOwn, tryParseJson, unlessEmpty } from './values.js';

// With the `u` flag, WebKit can take a lone surrogate and the character after it for a pair.
const PAIR_OR_FORBIDDEN = /([\ud800-\udbff][\udc00-\udfff])|[^\t\n\x20-\x7e\xa0-\ud7ff\ue000-\ufffd]/g;

const cleanSlice = (text: string): string => text.replace(/\r\n?/g, '\n').replace(PAIR_OR_FORBIDDEN, '$1');

/** Text as it comes back from XML or CSV: trimmed, with plain line ends and no characters that XML forbids. */
export function cleanText(text: string): string {
  return mapSlices(text, cleanSlice).trim();
}

export function oneLine(text: string): string {
  // `replace` would keep a piece of string for each line.
  return mapSlices(text, (slice) => cleanSlice(slice).split('\n').join(' ')).trim();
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
  return mapSlices(JSON.stringify(value), (slice) => slice.replace(/[\x7f-\x9f\ufffe\uffff]/g, escape));
}

/** What a reader needs to know about the way in which a landmark was written. */
type Notes = { shape?: ShapeNote };

/**
 * The JSON of the fields that the format cannot hold exactly, or ''. `held` names the fields that it has.
 * `aboutProperties` is added if the custom properties are, and tells the reader which of them the file shows.
 * The uid is always among the extras, and the geometry never: `notes.shape` only says how it was written.
 */
export function extrasOf(landmark: Landmark, held: (Field | false)[], aboutProperties?: object, notes?: Notes): string {
  const extras: Record<string, unknown> = {};
  for (const field of FIELDS) {
    const value = landmark[field];
    if (value === undefined || (field === 'name' && !value) || (held.includes(field) && roundTrips(value))) continue;
    if (field === 'categories' && !landmark.categories.length) continue;
    extras[field] = value;
  }
  const json = safeJson(Object.assign(extras, extras.properties ? aboutProperties : {}, { uid: landmark.uid }, notes));
  return json === '{}' ? '' : json;
}

export type Properties = Record<string, JsonValue>;

/** Chooses a field's value, given the one that was exported and the one that the file shows now. */
type Restorer<T> = (exact: T, seen: T | undefined, extras: Record<string, unknown>) => T | undefined;

/** The restorers of the fields that a format shows. */
export type Restorers = { [F in Field]?: Restorer<NonNullable<Landmark[F]>> };

/** For a field that the writer did not show. Anything in its place was added by another program. */
function restoreHidden(field: Field, exact: unknown, seen: unknown): unknown {
  // Programs make up ids of their own when they save a file.
  if (seen === undefined || seen === '' || field === 'id' || field === 'author') return exact;
  if (field === 'categories' || field === 'links') return [...new Set([exact, seen].flat())];
  return isRecord(exact) && isRecord(seen) ? { ...exact, ...seen } : seen;
}

export function takeUid(landmark: Landmark, { uid }: Record<string, unknown>): void {
  if (uid && typeof uid === 'string') landmark.uid = uid;
}

/** Completes a landmark, which has what the file shows, from the extras beside it. */
export function applyExtras(landmark: Landmark, json: string | undefined, restorers: Restorers = {}): Landmark {
  const extras = json && tryParseJson(json);
  if (!isRecord(extras)) return landmark;
  takeUid(landmark, extras);
  const exported = {} as Landmark;
  // Setting links may add custom properties, so those come first.
  for (const field of ['properties', ...FIELDS] as const) {
    if (exported[field] === undefined && extras[field] !== undefined) setField(exported, field, extras[field]);
  }
  const fields = landmark as unknown as Record<Field, unknown>;
  for (const field of FIELDS) {
    const [exact, seen] = [exported[field], landmark[field]];
    if (exact === undefined) continue;
    const restore = restorers[field] as Restorer<unknown> | undefined;
    const value = restore ? restore(exact, seen, extras) : restoreHidden(field, exact, seen);
    if (value !== undefined) fields[field] = value;
    else if (field !== 'name') delete fields[field];
  }
  return landmark;
}

/** Whether XML still shows a text as it was written. */
export function isSameText(exact = '', seen = ''): boolean {
  return exact === seen || cleanText(exact) === cleanText(seen);
}

export function restoreText(exact: string, seen: string | undefined): string | undefined {
  return isSameText(exact, seen) ? exact : seen;
}

/** For a list whose items are all shown, except blank ones. `textOf` gives what is shown of an item. */
export function restoreList<T>(exact: T[], seen: T[], textOf: (item: T) => string): T[] {
  const exported = new Map(exact.map((item) => [textOf(item), item]));
  const shown = [...exported.keys()].filter(Boolean);
  const remaining = [...new Set(seen.map(textOf))];
  if (shown.length === remaining.length && shown.every((text, index) => text === remaining[index])) return exact;
  return seen.map((item) => exported.get(textOf(item)) ?? item);
}

export function restoreLinks(exact: LandmarkLink[], seen: LandmarkLink[] = []): LandmarkLink[] | undefined {
  const textOf = ({ url, name = '', type = '' }: LandmarkLink): string =>
    cleanText(url) && JSON.stringify([url, name, type].map(cleanText));
  const links = restoreList(exact, seen, textOf);
  return links === exact ? exact : unlessEmpty(links);
}

/** For a format that shows only the first category. The others stay, whatever became of that one. */
export function restoreFirstCategory([first, ...others]: string[], seen: string[] = []): string[] {
  if (first === undefined) return seen;
  const shown = cleanText(first);
  const visible = shown ? seen.map((name) => (name === shown ? first : name)) : [first, ...seen];
  return [...new Set([...visible, ...others])];
}

/** An edited value keeps its type, which no text can show, as long as it still reads as one of that type. */
export function withTypeOf(exact: JsonValue, text: string): JsonValue {
  if (typeof exact === 'string' || exact === null) return text;
  const value = tryParseJson(typeof exact === 'boolean' ? text.toLowerCase() : text) as JsonValue | undefined;
  if (typeof value !== typeof exact || value === null) return text;
  // Digits beyond the 15th would be lost in a number.
  if (typeof value === 'number') return String(value) === text || /^-?[\d.]{1,15}$/.test(text) ? value : text;
  return setField({} as Landmark, 'properties', { value }) ? value! : text;
}

/**
 * For an address or custom properties. `restore` is given each exported part with what the file shows under its name,
 * and returns `undefined` for one that was removed. Parts that were added are kept.
 */
export function restoreParts<T>(
  exact: Record<string, T>,
  seen: Record<string, T> = {},
  restore: (key: string, exact: T, seen: T | undefined) => T | undefined,
): Record<string, T> | undefined {
  const parts: Record<string, T> = {};
  for (const [key, part] of Object.entries(exact)) {
    const value = restore(key, part, Object.hasOwn(seen, key) ? seen[key] : undefined);
    if (value !== undefined) setOwn(parts, key, value);
  }
  for (const [key, part] of Object.entries(seen)) if (!Object.hasOwn(exact, key)) setOwn(parts, key, part);
  return unlessEmpty(exact) ? unlessEmpty(parts) : parts;
}
