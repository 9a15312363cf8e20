// The changes that a device makes to a record. Each returns a new record.
import { allConflicts, isSameConflict, losersOf, LOST, lostField, type StoredConflict } from './conflicts.js';
import { fieldsOf, splitField, type Content, type Fields } from './fields.js';
import { hashText, isSameValue } from './hash.js';
import {
  editedVersions,
  EXISTS,
  isDeleted,
  shownFields,
  sinceOf,
  toStoredVersion,
  uidOf,
  withoutBookkeeping,
  type Bookkeeping,
  type StoredRecord,
} from './record.js';
import { firstVersion, nextVersion, type Stamp } from './versions.js';

/** `values` must have every field in which `content` differs from the record. The other fields keep their versions. */
function writeFields(record: StoredRecord, content: Content, values: Fields, stamp: Stamp): StoredRecord {
  const shown: Fields = [...values.keys()].some(isShown) ? shownFields(record) : new Map();
  const versions = editedVersions(record, shown);
  const cairn: Bookkeeping = { uid: uidOf(record), since: sinceOf(record) };
  const fields = { ...record.cairn?.fields };
  for (const [field, value] of values) {
    for (const lost of losersOf(field, versions)) {
      if (!isSameValue(lost.value, value)) fields[lostField(lost)] = [nextVersion([], lost, stamp)];
    }
    const before = versions.get(field) ?? (shown.has(field) ? [firstVersion(shown.get(field), cairn.since)] : []);
    fields[field] = [toStoredVersion(nextVersion(before, value, stamp), isShown(field) ? value : undefined)];
  }
  const exists = fields[EXISTS]?.[0];
  if (exists?.value === false) cairn.deleted = exists.time;
  if (values.size || record.cairn?.fields) cairn.fields = fields;
  return { ...content, cairn };
}

const isShown = (field: string): boolean => field !== EXISTS && splitField(field)[0] !== LOST;

/** The fields in which `content` differs from a record. One that it lacks is `undefined`. */
export function changedFields(record: StoredRecord, content: Content): Fields {
  const [before, after] = [shownFields(record), fieldsOf(content)];
  const changed: Fields = new Map();
  for (const [field, value] of after) if (!isSameValue(before.get(field), value)) changed.set(field, value);
  for (const field of before.keys()) if (!after.has(field)) changed.set(field, undefined);
  return changed;
}

/**
 * Gives a record new content, and brings it back if it was deleted. The edit beats a deletion on another device unless
 * it `isIncidental`, as renaming the record's category is.
 */
export function editRecord(record: StoredRecord, content: Content, stamp: Stamp, isIncidental = false): StoredRecord {
  const values = changedFields(record, content);
  if (!isIncidental && (values.size || isDeleted(record))) values.set(EXISTS, true);
  return writeFields(record, content, values, stamp);
}

/** The record keeps its content, in case another device has edited it. */
export function deleteRecord(record: StoredRecord, stamp: Stamp): StoredRecord {
  return writeFields(record, withoutBookkeeping(record), new Map([[EXISTS, false]]), stamp);
}

export function dismissConflict(record: StoredRecord, conflict: StoredConflict, stamp: Stamp): StoredRecord {
  const dismissed = allConflicts(record).filter((each) => isSameConflict(each, conflict));
  const values = new Map(dismissed.map((each) => [lostField(each), false]));
  return writeFields(record, withoutBookkeeping(record), values, stamp);
}

/** The id for a record whose own is taken by another. */
export const spareId = (id: string, uid: string): string => `${id}-${hashText(uid).slice(-6)}`;

/** Gives a record its spare id. Every device that does so writes the very same version. */
export function giveSpareId(record: StoredRecord): StoredRecord {
  const content = { ...withoutBookkeeping(record), id: spareId(record.id, uidOf(record)) };
  return editRecord(record, content, { device: '#spare', time: 0 }, true);
}
