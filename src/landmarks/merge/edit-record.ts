// The changes that a device makes to a record. Each returns a new record.
import { allConflicts, isSameConflict, losersOf, lostField, type StoredConflict } from './conflicts.js';
import { fieldsOf, type Content, type Fields } from './fields.js';
import { hashText, isSameValue } from './hash.js';
import {
  editedVersions,
  EXISTS,
  isDeleted,
  shownFields,
  sinceOf,
  toRecord,
  uidOf,
  withoutBookkeeping,
  type StoredRecord,
} from './record.js';
import { firstVersion, nextVersion, type Stamp } from './versions.js';

function writeFields(record: StoredRecord, content: Content, values: Fields, stamp: Stamp): StoredRecord {
  const shown = shownFields(record);
  const versions = editedVersions(record, shown);
  const since = sinceOf(record);
  for (const [field, value] of values) {
    for (const lost of losersOf(field, versions)) {
      if (!isSameValue(lost.value, value)) versions.set(lostField(lost), [nextVersion([], lost, stamp)]);
    }
    const before = versions.get(field) ?? (shown.has(field) ? [firstVersion(shown.get(field), since)] : []);
    versions.set(field, [nextVersion(before, value, stamp)]);
  }
  return toRecord(content, uidOf(record), since, versions);
}

/** The fields in which `content` differs from a record. One that it lacks is `undefined`. */
export function changedFields(record: StoredRecord, content: Content): Fields {
  const [before, after] = [shownFields(record), fieldsOf(content)];
  const names = [...new Set([...before.keys(), ...after.keys()])];
  const changed = names.filter((field) => !isSameValue(before.get(field), after.get(field)));
  return new Map(changed.map((field) => [field, after.get(field)]));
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
