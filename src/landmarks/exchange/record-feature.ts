// A record as a GeoJSON feature that any program can read, with the store's bookkeeping in its `cairn` member.
import { invalidArgument } from '../../core/errors.js';
import type { Attachment, Landmark } from '../../formats/landmark.js';
import { FIELDS } from '../../formats/validate.js';
import { isRecord, setOwn } from '../../formats/values.js';
import { LOST, type StoredConflict } from '../merge/conflicts.js';
import { contentOf, fieldsOf, splitField, type Position } from '../merge/fields.js';
import {
  EXISTS,
  newRecord,
  sinceOf,
  uidOf,
  withoutBookkeeping,
  type Bookkeeping,
  type StoredRecord,
  type StoredVersion,
} from '../merge/record.js';
import { withWholeGeometry } from '../storage/expand.js';
import { withStoredGeometry, type GeometryTexts } from '../storage/geometry.js';
import { toLandmark } from '../validate.js';

/** A custom property with one of these names goes into a nested `properties`. */
const OWN_NAMES = new Set<string>([...FIELDS, 'attachments']);
const TIMES = ['time', 'created', 'updated'];

type Feature = Record<string, unknown>;

/** Applies `convert` to each value that a record keeps out of sight. One that lost may be wrapped in its conflict. */
function mapHiddenValues(
  fields: Bookkeeping['fields'],
  convert: (field: string, value: unknown) => unknown,
): Bookkeeping['fields'] {
  const convertVersion = (field: string, version: StoredVersion): StoredVersion => {
    const { value } = version;
    if (value === undefined || field === EXISTS) return version;
    if (splitField(field)[0] !== LOST) return { ...version, value: convert(field, value) };
    const conflict = value as StoredConflict | false;
    if (!conflict || conflict.value === undefined) return version;
    return { ...version, value: { ...conflict, value: convert(conflict.field, conflict.value) } };
  };
  const entries = fields && Object.entries(fields);
  return (
    entries &&
    Object.fromEntries(entries.map(([field, list]) => [field, list.map((each) => convertVersion(field, each))]))
  );
}

/** Every attachment that a record has or could get back in a merge. */
export function attachmentsOf(record: StoredRecord): Attachment[] {
  const attachments = [...(record.attachments ?? [])];
  mapHiddenValues(
    record.cairn?.fields,
    (field, value) => field.startsWith('attachments.') && attachments.push(value as Attachment),
  );
  return attachments;
}

export function toFeature(record: StoredRecord, texts: GeometryTexts): Feature {
  const content = withoutBookkeeping(record);
  const {
    id,
    lat,
    lon,
    geometry,
    properties: custom,
    ...fields
  } = content.geometry ? withWholeGeometry(content, texts) : content;
  const properties: Record<string, unknown> = fields;
  for (const name of TIMES) {
    if (Number.isInteger(properties[name])) properties[name] = new Date(properties[name] as number).toISOString();
  }
  const nested = {};
  for (const [name, value] of Object.entries(custom ?? {}))
    setOwn(OWN_NAMES.has(name) ? nested : properties, name, value);
  if (custom && (Object.keys(nested).length || !Object.keys(custom).length)) properties.properties = nested;
  const point = lat === undefined ? null : { type: 'Point', coordinates: [lon, lat] };
  const versions = mapHiddenValues(record.cairn?.fields, (field, value) =>
    field === 'position' ? withWholeGeometry(value as Position, texts) : value,
  );
  const cairn = { ...record.cairn, uid: uidOf(record), since: sinceOf(record), fields: versions };
  return {
    type: 'Feature',
    id,
    geometry: geometry ?? point,
    properties,
    cairn: geometry ? { ...cairn, lat, lon } : cairn,
  };
}

function landmarkOf({ id, geometry, properties, cairn }: Feature): Landmark {
  const fields: Record<string, unknown> = {};
  const custom = {};
  for (const [name, value] of Object.entries(isRecord(properties) ? properties : {})) {
    if (!OWN_NAMES.has(name)) setOwn(custom, name, value);
    else fields[name] = TIMES.includes(name) && typeof value === 'string' ? Date.parse(value) : value;
  }
  if (Object.keys(custom).length) fields.properties = { ...custom, ...(fields.properties as object) };
  const { type, coordinates } = isRecord(geometry) ? geometry : ({} as Feature);
  if (type === 'Point') [fields.lon, fields.lat] = coordinates as unknown[];
  else if (type) Object.assign(fields, { geometry, lat: (cairn as Feature)?.lat, lon: (cairn as Feature)?.lon });
  return toLandmark({ created: 0, updated: 0, ...fields, id });
}

function isVersion(version: unknown): boolean {
  if (!isRecord(version) || !isRecord(version.clock)) return false;
  return [version.time, ...Object.values(version.clock)].every(Number.isFinite);
}

function isBookkeeping(cairn: Feature): boolean {
  const { uid, since, deleted = 0, purged, fields = {} } = cairn;
  if (typeof uid !== 'string' || !uid || !Number.isFinite(since) || !Number.isFinite(deleted) || !isRecord(fields))
    return false;
  if ((purged || 'deleted' in cairn) && !fields[EXISTS]) return false;
  return Object.values(fields).every((list) => Array.isArray(list) && list.length > 0 && list.every(isVersion));
}

/** A hidden value may win a later merge, so it must be as valid as one that shows. */
function checkedValue(field: string, value: unknown, texts: GeometryTexts): unknown {
  if (['key', 'categories', 'attachments'].includes(field)) {
    if (Array.isArray(value) && value.length && value.every((each) => typeof each === 'string')) return value;
  } else {
    const landmark = withStoredGeometry(toLandmark(contentOf(new Map([[field, value]]))), texts);
    const checked = fieldsOf(landmark).get(field);
    if (checked !== undefined) return checked;
  }
  throw invalidArgument('An earlier value of {field} is not valid.', { field: String(field) });
}

/** Validates a feature, and throws if it is not a record. Its large geometries are added to `texts`. */
export function fromFeature(feature: unknown, texts: GeometryTexts): StoredRecord {
  if (!isRecord(feature)) throw invalidArgument('A landmark must be an object, such as { name, lat, lon }.');
  const content = withStoredGeometry(landmarkOf(feature), texts);
  const given = feature.cairn;
  if (given === undefined) return content;
  if (!isRecord(given) || !isBookkeeping(given)) throw invalidArgument('Its record of changes cannot be read.');
  const { uid, since, deleted, purged, fields } = given as unknown as Bookkeeping;
  const cairn: Bookkeeping = { uid, since };
  if (deleted !== undefined) cairn.deleted = deleted;
  if (purged) cairn.purged = true;
  if (fields) cairn.fields = mapHiddenValues(fields, (field, value) => checkedValue(field, value, texts));
  return !fields && since === content.updated ? newRecord(content, uid) : { ...content, cairn };
}
