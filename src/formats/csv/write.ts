import { extrasOf } from '../extras.js';
import { ADDRESS_FIELDS, type JsonValue, type Landmark } from '../landmark.js';
import { concat, escaped, type Output } from '../long-text.js';
import type { ShapeNote } from '../shapes/notes.js';
import { FIELDS, type Field } from '../validate.js';
import { timeText } from '../values.js';
import { canBeHeading, headingOfKey, MAX_PROPERTY_COLUMNS } from './own-headings.js';
import { WKT_HEADING, writeGeometry } from './own-shapes.js';
import { cellText } from './own-table.js';
import { escapeFormula } from './rows.js';
import { mayBeReformatted } from './spreadsheet.js';

type Value = JsonValue | object | undefined;
type Column = [heading: string, value: (landmark: Landmark) => Value];

function cell(value: Value): Output {
  if (value === undefined) return '';
  if (typeof value === 'number') return cellText(value);
  const text = escapeFormula(cellText(value as JsonValue));
  // Semicolons and tabs are quoted too, since a spreadsheet in another locale splits at them.
  return /[",;\t]/.test(text) ? concat(['"', escaped(text, (slice) => slice.replace(/"/g, '""')), '"']) : text;
}

function row(values: Value[]): Output {
  return concat(values.map((value, index) => concat([cell(value), index === values.length - 1 ? '\r\n' : ','])));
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
  ['links', ({ links }) => links],
  ...(['time', 'created', 'updated'] as const).map((field): Column => [field, (landmark) => timeText(landmark[field])]),
];

/** The keys of `properties` that get a column. */
function propertyKeys(landmarks: Landmark[]): Set<string> {
  const keys = new Set<string>();
  for (const { properties } of landmarks) for (const key in properties) keys.add(key);
  return new Set([...keys].filter(canBeHeading).slice(0, MAX_PROPERTY_COLUMNS));
}

/** Whether a value has text that a cell cannot show, or that a spreadsheet may not save as it was. */
function needsExactCopy(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('\n') || mayBeReformatted(value);
  return typeof value === 'object' && !!value && Object.values(value).some(needsExactCopy);
}

function extras(landmark: Landmark, keys: Set<string>, shape?: ShapeNote): string {
  const { categories, properties = {} } = landmark;
  const noColumn = Object.keys(properties).filter((key) => !keys.has(key));
  const hasColumn = (field: Field): boolean => {
    if (field === 'time' || field === 'created' || field === 'updated') return !!timeText(landmark[field]);
    if (field === 'categories') return !categories.some((category) => category.includes(';'));
    if (field !== 'properties') return true;
    return !noColumn.length && Object.values(properties).every((value) => typeof value === 'string');
  };
  const held = FIELDS.filter((field) => hasColumn(field) && !needsExactCopy(landmark[field]));
  return extrasOf(landmark, held, { noColumn }, { shape });
}

export function* writeCsv(landmarks: Landmark[]): Iterable<Output> {
  const keys = propertyKeys(landmarks);
  const property = (key: string): Column => [
    headingOfKey(key),
    ({ properties = {} }) => (Object.hasOwn(properties, key) ? properties[key] : undefined),
  ];
  const columns: Column[] = [
    ...ALWAYS,
    ...IF_USED.filter(([, value]) => landmarks.some((landmark) => value(landmark) !== undefined)),
    ...[...keys].map(property),
  ];
  if (landmarks.some(({ geometry }) => geometry)) {
    columns.push(
      [WKT_HEADING, (landmark) => writeGeometry(landmark).wkt?.()],
      ['cairnExtras', (landmark) => extras(landmark, keys, writeGeometry(landmark).note)],
    );
  } else if (landmarks.some((landmark) => landmark.lat === undefined || extras(landmark, keys))) {
    columns.push(['cairnExtras', (landmark) => extras(landmark, keys)]);
  }
  // Without a byte order mark, Excel reads UTF-8 as a code page.
  yield '\ufeff';
  yield row(columns.map(([heading]) => heading));
  for (const landmark of landmarks) yield row(columns.map(([, value]) => value(landmark)));
}
