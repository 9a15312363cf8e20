import colorNames from 'color-name';
import { newLandmark } from '../builder.js';
import type { Color, Style } from '../document.js';
import type { JsonValue, Landmark } from '../landmark.js';
import { MAX_DEPTH } from '../limits.js';
import { FIELDS, setField, VALIDATORS, type Field } from '../validate.js';
import { assign, toMap, setOwn, toNumber, toTime, unlessEmpty } from '../values.js';

const TIME_FIELDS = new Set(['time', 'created', 'updated']);
export const OWN_FIELDS = new Set<string>(FIELDS);

const SYNONYMS = toMap<Field>({
  name: 'name',
  title: 'name',
  label: 'name',
  description: 'description',
  desc: 'description',
  category: 'categories',
  categories: 'categories',
  address: 'address',
});

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || !value) return false;
  return depth > MAX_DEPTH || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

/** Reads a field as other programs write it, under another name or as plain text. Returns whether it did. */
function takeSynonym(place: Landmark, key: string, value: unknown, properties: Record<string, unknown>): boolean {
  const field = SYNONYMS.get(key.toLowerCase());
  if (!field || (typeof value !== 'string' && typeof value !== 'number') || value === '') return false;
  if (field !== key && VALIDATORS[field](properties[field])) return false;
  const text = String(value);
  if (field === 'categories') place.categories.push(text);
  else if (place[field]) return false;
  else Object.assign(place, { [field]: field === 'address' ? { street: text } : text });
  return true;
}

/** Files from `writeGeoJson` always have a name and categories. In those, no property stands for a field. */
export function isOwnExport(properties: Record<string, unknown>): boolean {
  return Array.isArray(properties.categories) && typeof properties.name === 'string';
}

/** A property becomes a field of the landmark if it has that field's name and type. The rest go in `properties`. */
export function placeOf(
  id: unknown,
  properties: Record<string, unknown>,
  tooDeep: () => Error,
  name?: string,
): Landmark {
  const place = newLandmark(name);
  const hasId = typeof id === 'string' || typeof id === 'number';
  if (hasId) place.id = String(id);
  const exact = isOwnExport(properties);
  for (const key in properties) {
    const value = properties[key];
    if (typeof value === 'object' && isTooDeep(value, 0)) throw tooDeep();
    if (OWN_FIELDS.has(key) && !(key === 'id' && hasId) && !(key === 'name' && name)) {
      // A bare number could be seconds, milliseconds or a duration, so only dates are times.
      const isTime = TIME_FIELDS.has(key);
      const own = isTime ? (typeof value === 'string' && value.length >= 10 ? toTime(value) : exact && value) : value;
      if (setField(place, key as Field, own)) continue;
      if (value === null) continue;
    }
    if (key === 'name' && value === name) continue;
    if (exact || !takeSynonym(place, key, value, properties))
      setOwn((place.properties ??= {}), key, value as JsonValue);
  }
  return place;
}

const MARKER_SCALES = toMap({ small: 0.75, medium: 1, large: 1.3 });
const STYLE_KEYS = [
  'marker-color',
  'marker-size',
  'marker-symbol',
  'stroke',
  'stroke-opacity',
  'stroke-width',
  'fill',
  'fill-opacity',
];
const DEFAULT_COLOR = '555555';
const DEFAULT_FILL_OPACITY = 0.6;

const COLOR_NAMES = toMap(colorNames);

const toHex = (byte: number): string => byte.toString(16).padStart(2, '0');

function colorOf(text: string | undefined, opacityText: string | undefined, defaultOpacity: number): Color | undefined {
  const opacity = toNumber(opacityText);
  const given = text?.toLowerCase() ?? (opacity === undefined ? '' : DEFAULT_COLOR);
  const digits = COLOR_NAMES.get(given)?.map(toHex).join('') ?? /^#?([\da-f]{3}|[\da-f]{6})$/.exec(given)?.[1];
  if (!digits) return undefined;
  const alpha = Math.round(Math.min(1, Math.max(0, opacity ?? defaultOpacity)) * 255);
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}${toHex(alpha)}`;
}

/** Reads simplestyle, and removes it from the properties so that the popup does not list it. */
export function takeStyle(properties: Record<string, unknown>): Style | undefined {
  if (!STYLE_KEYS.some((key) => key in properties)) return undefined;
  const [marker, size = '', symbol, stroke, strokeOpacity, width, fill, fillOpacity] = STYLE_KEYS.map((key) => {
    const value = properties[key];
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  });
  const style = {
    iconColor: colorOf(marker, undefined, 1),
    iconScale: MARKER_SCALES.get(size),
    iconSymbol: symbol || undefined,
    lineColor: colorOf(stroke, strokeOpacity, 1),
    lineWidth: toNumber(width),
    fillColor: colorOf(fill, fillOpacity, DEFAULT_FILL_OPACITY),
  };
  // "fill" and "stroke" are also ordinary words, which may name ordinary data.
  const isData = (key: string): boolean =>
    (key === 'fill' && !style.fillColor) || (key === 'stroke' && !style.lineColor);
  for (const key of STYLE_KEYS) if (!isData(key)) delete properties[key];
  return unlessEmpty(assign<Style>({}, style));
}
