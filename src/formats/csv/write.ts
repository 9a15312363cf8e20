import { extrasOf, FIELDS, roundTrips, oneLine, safeJson, type Field } from '../extras.js';
import { ADDRESS_FIELDS, type Landmark } from '../landmark.js';
import { timeText } from '../values.js';
import { decimal } from '../xml/write.js';
import { meaningOf } from './headings.js';
import { escapeFormula } from './rows.js';

type Value = string | number | undefined;
type Column = [heading: string, value: (landmark: Landmark) => Value];

const MAX_PROPERTY_COLUMNS = 200;

function cell(value: Value): string {
  if (typeof value !== 'string') return value === undefined ? '' : decimal(value);
  // GPSBabel cannot read a line break inside a cell, so the exact text goes with the extras.
  const text = escapeFormula(oneLine(value));
  // Semicolons and tabs are quoted too, since a spreadsheet in another locale splits at them.
  return /[",;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const ALWAYS: Column[] = [
  ['name', ({ name }) => name],
  ['latitude', ({ lat }) => lat],
  ['longitude', ({ lon }) => lon],
  ['description', ({ description }) => description],
  ['categories', ({ categories }) => categories.join('; ')],
  ['id', ({ id }) => id],
];

const IF_USED: Column[] = [
  ['author', ({ author }) => author],
  ['altitude', ({ alt }) => alt],
  ...(['accuracy', 'altAccuracy', 'radius'] as const).map((field): Column => [field, (landmark) => landmark[field]]),
  ...ADDRESS_FIELDS.map((field): Column => [field, ({ address }) => address?.[field]]),
  ['links', ({ links }) => links && safeJson(links)],
  ...(['time', 'created', 'updated'] as const).map((field): Column => [field, (landmark) => timeText(landmark[field])]),
];

/** Each key of `properties` gets its own column, unless its heading would be read back as something else. */
function propertyKeys(landmarks: Landmark[]): Set<string> {
  const keys = new Set<string>();
  for (const { properties } of landmarks) for (const key in properties) keys.add(key);
  const usable = (key: string): boolean => roundTrips(key) && !/\d[.,]\d|\n/.test(key) && !meaningOf(key);
  return new Set([...keys].filter(usable).slice(0, MAX_PROPERTY_COLUMNS));
}

function hasLineBreak(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('\n');
  return typeof value === 'object' && !!value && Object.values(value).some(hasLineBreak);
}

function extras(landmark: Landmark, keys: Set<string>): string {
  const { categories, properties = {} } = landmark;
  const hasColumn = (field: Field): boolean => {
    if (field === 'time' || field === 'created' || field === 'updated') return !!timeText(landmark[field]);
    if (field === 'categories') return !categories.some((category) => category.includes(';'));
    if (field !== 'properties') return true;
    return Object.entries(properties).every(([key, value]) => keys.has(key) && typeof value === 'string');
  };
  const held = FIELDS.filter((field) => hasColumn(field) && !hasLineBreak(landmark[field]));
  return extrasOf(landmark, held);
}

export function* writeCsv(landmarks: Landmark[]): Iterable<string> {
  const keys = propertyKeys(landmarks);
  const property = (key: string): Column => [
    key,
    ({ properties = {} }) => {
      const value = Object.hasOwn(properties, key) ? properties[key] : undefined;
      return typeof value === 'object' || typeof value === 'boolean' ? safeJson(value) : value;
    },
  ];
  const columns: Column[] = [
    ...ALWAYS,
    ...IF_USED.filter(([, value]) => landmarks.some((landmark) => value(landmark) !== undefined)),
    ...[...keys].map(property),
  ];
  if (landmarks.some((landmark) => landmark.lat === undefined || extras(landmark, keys))) {
    columns.push(['cairnExtras', (landmark) => extras(landmark, keys)]);
  }
  // Without a byte order mark, Excel reads UTF-8 as a code page.
  yield `\ufeff${columns.map(([heading]) => cell(heading)).join()}\r\n`;
  for (const landmark of landmarks) yield `${columns.map(([, value]) => cell(value(landmark))).join()}\r\n`;
}
