// A stored record: a landmark, and the versions of whichever of its fields have been edited.
import { keyOf } from '../key.js';
import { fieldsOf, type Content, type Fields } from './fields.js';
import { hashText, isSameValue } from './hash.js';
import { firstVersion, type Version } from './versions.js';

/** With `current`, the value is the one that the record shows, and is not stored twice. */
export type StoredVersion = Version & { current?: true };

export interface Bookkeeping {
  uid: string;
  /** The time of the values that have no entry in `fields`. */
  since: number;
  /** When the record was deleted. */
  deleted?: number;
  /** A deleted record loses its content after 30 days. */
  purged?: true;
  fields?: Record<string, StoredVersion[]>;
}

export type StoredRecord = Content & {
  /** The revision of the store that last changed it. */
  revision?: number;
  /** Absent until the record is edited. */
  cairn?: Bookkeeping;
};

/** The field that every edit sets to `true`, and a deletion to `false`. */
export const EXISTS = 'exists';

/** Each field's versions, with the winner first. */
export type Versions = Map<string, Version[]>;

const GENERATED_ID = /^([01][0-9a-z]{6}){3}$/;

/**
 * An id that the store generated is random, and is the record's identity too. Any other id is hashed with the first
 * name and position, so that two files' number 1 differ, while one file gives the same records on every device.
 */
export function defaultUid(content: Content): string {
  if (!content.author && GENERATED_ID.test(content.id)) return content.id;
  return hashText(`${keyOf(content)}\n${content.name}`, content.lat, content.lon);
}

export const uidOf = (record: StoredRecord): string => record.cairn?.uid ?? defaultUid(record);
export const sinceOf = (record: StoredRecord): number => record.cairn?.since ?? record.updated ?? 0;
export const isDeleted = (record: StoredRecord): boolean => record.cairn?.deleted !== undefined;

export function withoutBookkeeping(record: StoredRecord): Content {
  const { revision: _revision, cairn: _cairn, ...content } = record;
  return content;
}

/** A record whose fields have never been edited. */
export function newRecord(content: Content, uid?: string): StoredRecord {
  return !uid || uid === defaultUid(content) ? content : { ...content, cairn: { uid, since: content.updated ?? 0 } };
}

export function shownFields(record: StoredRecord): Fields {
  return record.cairn?.purged ? new Map() : fieldsOf(record);
}

/** The versions of the fields that have been edited. */
export function editedVersions(record: StoredRecord, shown: Fields): Versions {
  return new Map(
    Object.entries(record.cairn?.fields ?? {}).map(([field, versions]) => [
      field,
      versions.map(({ clock, time, value, current }) => ({ clock, time, value: current ? shown.get(field) : value })),
    ]),
  );
}

export function allVersions(record: StoredRecord): Versions {
  const shown = shownFields(record);
  const versions: Versions = new Map();
  for (const [field, value] of shown) versions.set(field, [firstVersion(value, sinceOf(record))]);
  for (const [field, edited] of editedVersions(record, shown)) versions.set(field, edited);
  return versions;
}

function isUnedited([version, another]: Version[], shown: unknown, since: number): boolean {
  if (another || version!.time !== since || shown === undefined || !isSameValue(version!.value, shown)) return false;
  return isSameValue(version!.clock, firstVersion(shown, since).clock);
}

export function toStoredVersion({ clock, time, value }: Version, shown: unknown): StoredVersion {
  if (value === undefined) return { clock, time };
  return isSameValue(value, shown) ? { clock, time, current: true } : { clock, time, value };
}

/** Stores only the versions that cannot be worked out from `content`. */
export function toRecord(content: Content, uid: string, since: number, versions: Versions): StoredRecord {
  const shown = fieldsOf(content);
  const cairn: Bookkeeping = { uid, since };
  const exists = versions.get(EXISTS)?.[0];
  if (exists?.value === false) cairn.deleted = exists.time;
  const edited = [...versions].filter(([field, list]) => !isUnedited(list, shown.get(field), since));
  if (!edited.length) return since === content.updated ? newRecord(content, uid) : { ...content, cairn };
  cairn.fields = Object.fromEntries(
    edited.map(([field, list]) => [field, list.map((each) => toStoredVersion(each, shown.get(field)))]),
  );
  return { ...content, cairn };
}

/** All that is needed of a deleted record to keep it deleted when another device still has it. */
export function purgeRecord({ id, author, created, updated, cairn }: StoredRecord): StoredRecord {
  const fields = { [EXISTS]: cairn!.fields![EXISTS]! };
  const content = { id, ...(author && { author }), name: '', categories: [], created, updated };
  return { ...content, cairn: { ...cairn!, purged: true, fields } };
}
