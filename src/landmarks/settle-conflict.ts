import { invalidArgument } from '../core/errors.js';
import type { LandmarkConflict } from '../formats/landmark.js';
import { conflictsOf, isSameConflict } from './merge/conflicts.js';
import { dismissConflict, editRecord } from './merge/edit-record.js';
import { contentOf, fieldsOf } from './merge/fields.js';
import type { StoredRecord } from './merge/record.js';
import type { WriteBatch } from './storage/write-batch.js';

/** Removes a conflict, and if it `isAccepted` gives its field that value. One that has gone already changes nothing. */
export async function settleConflict(
  batch: WriteBatch,
  record: StoredRecord,
  given: LandmarkConflict,
  isAccepted: boolean,
): Promise<StoredRecord> {
  if (typeof given?.field !== 'string') throw invalidArgument('Pass one of the landmark’s conflicts.');
  const [landmark] = await batch.expand([record]);
  const conflict = conflictsOf(record)[landmark!.conflicts?.findIndex((each) => isSameConflict(each, given)) ?? -1];
  if (!conflict) return record;
  const dismissed = dismissConflict(record, conflict, batch.stamp);
  if (!isAccepted) return batch.replace(record, dismissed);
  const content = contentOf(fieldsOf(record).set(conflict.field, conflict.value));
  const times = { created: record.created, updated: batch.stamp.time };
  return batch.replace(record, editRecord(dismissed, { ...content, ...times }, batch.stamp));
}
