// Splits a landmark into the fields that are merged separately, and puts it together again.
import type { Attachment, Landmark, LandmarkGeometry } from '../../formats/landmark.js';
import { setOwn } from '../../formats/values.js';
import type { Area } from '../../geo/area.js';

/** Stands in a record for a geometry that is stored outside the pages. */
export interface GeometryReference {
  type: LandmarkGeometry['type'];
  /** A hash of the geometry's JSON. */
  ref: string;
  bounds: Area;
  isTrack?: true;
}

export type StoredGeometry = LandmarkGeometry | GeometryReference;

/** What a record shows, without the store's bookkeeping. */
export type Content = Omit<Landmark, 'geometry' | 'conflicts' | 'uid'> & { geometry?: StoredGeometry };

export type Position = Pick<Content, 'lat' | 'lon' | 'geometry'>;

export type Fields = Map<string, unknown>;

const PLAIN_FIELDS = ['name', 'description', 'alt', 'accuracy', 'altAccuracy', 'time', 'radius', 'links'] as const;
const GROUPS = ['address', 'properties'] as const;

/** `properties.height` is `['properties', 'height']`, and `name` is `['name']`. */
export function splitField(field: string): [group: string, part?: string] {
  const dot = field.indexOf('.');
  return dot < 0 ? [field] : [field.slice(0, dot), field.slice(dot + 1)];
}

/** Whether a value of this field that loses is shown to people. The others only keep the record in order. */
export function showsConflicts(field: string): boolean {
  const [group, part] = splitField(field);
  const shown: readonly string[] = part === undefined ? [...PLAIN_FIELDS, 'position'] : GROUPS;
  return shown.includes(group);
}

/**
 * Each category and attachment is a field, so that those added on two devices all stay. Their order is one more field.
 * `created` and `updated` are not fields.
 */
export function fieldsOf(content: Content): Fields {
  const { id, author, lat, lon, geometry, categories, attachments = [] } = content;
  const fields: Fields = new Map([['key', author ? [id, author] : [id]]]);
  for (const name of PLAIN_FIELDS) if (content[name] !== undefined) fields.set(name, content[name]);
  if (lat !== undefined) fields.set('position', geometry ? { lat, lon, geometry } : { lat, lon });
  for (const group of GROUPS) {
    const parts = Object.entries(content[group] ?? {});
    for (const [part, value] of parts) fields.set(`${group}.${part}`, value);
    if (content[group] && !parts.length) fields.set(group, {});
  }
  for (const name of categories) fields.set(`categories.${name}`, true);
  if (categories.length) fields.set('categories', categories);
  for (const attachment of attachments) fields.set(`attachments.${attachment.id}`, attachment);
  if (attachments.length) {
    const order = attachments.map((attachment) => attachment.id);
    fields.set('attachments', order);
  }
  return fields;
}

function inOrder(names: Iterable<string>, order: unknown): string[] {
  const present = new Set(names);
  return [...new Set([...((order ?? []) as string[]), ...[...present].sort()])].filter((name) => present.has(name));
}

/** The reverse of `fieldsOf`. It ignores fields that it does not know, and those whose value is `undefined`. */
export function contentOf(fields: Fields): Content {
  const [id = '', author] = (fields.get('key') ?? []) as string[];
  const content: Content = { id, ...(author && { author }), name: '', categories: [] };
  const attachments = new Map<string, Attachment>();
  for (const [field, value] of fields) {
    const [group, part] = splitField(field);
    if (value === undefined) continue;
    if (group === 'address' || group === 'properties') {
      const parts: Record<string, unknown> = (content[group] ??= {});
      if (part !== undefined) setOwn(parts, part, value);
    } else if (part === undefined) {
      if (field === 'position') Object.assign(content, value);
      else if (showsConflicts(field)) Object.assign(content, { [field]: value });
    } else if (group === 'categories') content.categories.push(part);
    else if (group === 'attachments') attachments.set(part, value as Attachment);
  }
  content.categories = inOrder(content.categories, fields.get('categories'));
  const ids = inOrder(attachments.keys(), fields.get('attachments'));
  if (ids.length) content.attachments = ids.map((each) => attachments.get(each)!);
  return content;
}
