// Checks and normalises the landmarks and category names that callers pass to the store. The rules are those of
// formats/validate.ts, which imports follow too.
import { invalidArgument, messageOf } from '../core/errors.js';
import {
  ADDRESS_FIELDS,
  type Attachment,
  type JsonValue,
  type Landmark,
  type LandmarkGeometry,
} from '../formats/landmark.js';
import { isInRange, isLink, LINK_FIELDS, NUMBER_RANGES, toGeometry, type NumberField } from '../formats/validate.js';
import { wrapLon } from '../geo/point.js';
import { distanceToShape, pointOnShape, SHAPE_TYPES } from '../geo/shape.js';
import { isAttachmentId, newId } from './key.js';
import { isSameValue } from './merge/hash.js';

export function categoryName(name: unknown): string {
  if (typeof name === 'string' && name.trim()) return name.trim().normalize();
  throw invalidArgument('A category needs a name that is not empty.');
}

const isAbsent = (value: unknown): boolean => value === undefined || value === null;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

function toText(field: string, value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw invalidArgument('A landmark’s {field} must be text.', { field });
}

function toNumber(field: NumberField, value: unknown): number {
  const [min, max] = NUMBER_RANGES[field];
  const readable = typeof value === 'number' || value instanceof Date || (typeof value === 'string' && value.trim());
  const number = readable ? Number(value) + 0 : NaN;
  if (isInRange(field, number)) return field === 'lon' ? wrapLon(number) : number;
  const values = { field, min, max, value: String(value) };
  if (max <= 360)
    throw invalidArgument('A landmark’s {field} must be a number from {min} to {max}, not “{value}”.', values);
  if (min) throw invalidArgument('A landmark’s {field} must be a number, not “{value}”.', values);
  throw invalidArgument('A landmark’s {field} must be a number of 0 or more, not “{value}”.', values);
}

function toTexts(field: string, value: unknown, allowed: readonly string[]): Record<string, string> {
  if (!isRecord(value) || Object.keys(value).some((name) => !allowed.includes(name))) {
    throw invalidArgument('A landmark’s {field} must be an object with any of {names}.', {
      field,
      names: allowed.join(', '),
    });
  }
  const given = Object.entries(value).filter(([, text]) => !isAbsent(text));
  return Object.fromEntries(given.map(([name, text]) => [name, toText(name, text)]));
}

function toJson(value: unknown): Record<string, JsonValue> {
  // JSON would silently turn any other value into null or {}.
  const refuseLosses = (name: string, item: unknown): unknown => {
    const plain = typeof item === 'string' || typeof item === 'boolean' || Number.isFinite(item) || isAbsent(item);
    if (plain || Array.isArray(item) || isRecord(item)) return item;
    throw new Error(`“${name}” is not`);
  };
  try {
    return JSON.parse(JSON.stringify(value, refuseLosses));
  } catch (thrown) {
    throw invalidArgument('A landmark’s properties must be JSON values: {detail}.', { detail: messageOf(thrown) });
  }
}

// Callers have always been able to give these three names to values of their own, which still become properties.
const isShape = (value: unknown): boolean => isRecord(value) && SHAPE_TYPES.includes(value.type as string);
const isAttachment = (value: unknown): value is Attachment =>
  isRecord(value) && isAttachmentId(value.id) && typeof value.type === 'string' && Number.isInteger(value.bytes);
const isAttachmentList = (value: unknown): value is Attachment[] => Array.isArray(value) && value.every(isAttachment);
const isConflict = (value: unknown): boolean =>
  isRecord(value) && typeof value.field === 'string' && typeof value.time === 'number';

function toShape(value: unknown): LandmarkGeometry {
  const geometry = toGeometry(value);
  if (geometry) return geometry;
  throw invalidArgument(
    'A landmark’s geometry needs positions as [lon, lat]: at least two for a line, and three for an area.',
  );
}

/** Each file is listed once, under the last name that it was given. */
function toAttachments(list: Attachment[]): Attachment[] {
  const copies = list.map(({ id, name, type, bytes }) => ({ id, name: toText('name', name ?? ''), type, bytes }));
  return [...new Map(copies.map((attachment) => [attachment.id, attachment])).values()];
}

/** A position that was given with a shape stays if it is on the shape. */
function placeOnShape(landmark: Landmark): Landmark {
  const { geometry, lat, lon } = landmark;
  if (!geometry) return landmark;
  const point = pointOnShape(geometry);
  const isKept = lat !== undefined && lat !== point.lat && distanceToShape(geometry, { lat, lon: lon! }) < 1;
  return isKept ? landmark : Object.assign(landmark, point);
}

/** Validates the input and returns a landmark that shares no object with it. Unknown fields become properties. */
export function toLandmark(input: unknown): Landmark {
  if (!isRecord(input)) throw invalidArgument('A landmark must be an object, such as { name, lat, lon }.');
  const fields: Record<string, unknown> = { id: '', name: '' };
  const categories = new Set<string>();
  let properties: Record<string, unknown> | undefined;
  for (const [field, value] of Object.entries(input)) {
    if (isAbsent(value)) continue;
    if (Object.hasOwn(NUMBER_RANGES, field)) fields[field] = toNumber(field as NumberField, value);
    else if (['id', 'author', 'name', 'description'].includes(field)) fields[field] = toText(field, value);
    else if (field === 'address') fields.address = toTexts(field, value, ADDRESS_FIELDS);
    else if (field === 'categories' || field === 'category') {
      for (const name of value instanceof Set ? value : [value].flat()) categories.add(categoryName(name));
    } else if (field === 'links') {
      fields.links = [value].flat().map((given) => {
        const link = toTexts('link', typeof given === 'string' ? { url: given } : given, LINK_FIELDS);
        if (!isLink(link)) throw invalidArgument('A landmark’s link needs a url.');
        return link;
      });
    } else if (field === 'geometry' && isShape(value)) fields.geometry = toShape(value);
    else if (field === 'attachments' && isAttachmentList(value)) {
      if (value.length) fields.attachments = toAttachments(value);
    } else if (field === 'conflicts' && Array.isArray(value) && value.length && value.every(isConflict)) continue;
    else if (field !== 'properties') properties = { ...properties, [field]: value };
    else if (isRecord(value)) properties = { ...value, ...properties };
    else throw invalidArgument('A landmark’s properties must be an object.');
  }
  if ('lat' in fields !== 'lon' in fields) throw invalidArgument('A landmark needs both lat and lon, or neither.');
  if (!fields.author) delete fields.author;
  if (properties) fields.properties = toJson(properties);
  return placeOnShape({ ...fields, id: fields.id || newId(), categories: [...categories] } as Landmark);
}

/** Validates a partial landmark. A field that is given as `undefined` stays `undefined`. */
export function toChanges(input: Partial<Landmark>): Partial<Landmark> {
  const checked = toLandmark({ ...input, lat: input.lat ?? 0, lon: input.lon ?? 0 });
  const values = new Map(Object.entries({ ...checked.properties, ...checked }));
  if (checked.geometry) for (const axis of ['lat', 'lon'] as const) values.set(axis, input[axis]!);
  const changes = Object.entries(input).map(([given, value]) => {
    const field = given === 'category' ? 'categories' : given;
    return [field, isAbsent(value) ? undefined : values.get(field)];
  });
  return Object.fromEntries(changes);
}

/** Applies the result of `toChanges`. If it `isWhole`, only the attachments are taken from what is stored. */
export function withChanges(stored: Landmark, changes: Partial<Landmark>, isWhole: boolean): Partial<Landmark> {
  const kept: Partial<Landmark> = isWhole ? { attachments: stored.attachments } : stored;
  const landmark = { ...kept, ...changes };
  // A caller's own value under one of these names is a property, and must not displace the shape or the photos.
  for (const [field, isField] of [
    ['geometry', isShape],
    ['attachments', isAttachmentList],
  ] as const) {
    const value = changes[field];
    if (value === undefined || isField(value)) continue;
    Object.assign(landmark, { [field]: kept[field], properties: { ...landmark.properties, [field]: value } });
  }
  const { geometry, lat, lon } = landmark;
  if (!geometry || (lat === stored.lat && lon === stored.lon)) return landmark;
  const isLeftBehind = (): boolean =>
    lat !== undefined && isSameValue(geometry, stored.geometry) && distanceToShape(geometry, { lat, lon: lon! }) >= 1;
  if (isWhole ? isLeftBehind() : geometry === kept.geometry) {
    throw invalidArgument('A line or an area is moved by changing its geometry, not its lat and lon.');
  }
  return landmark;
}
