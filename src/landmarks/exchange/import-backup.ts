import { changedFields, editRecord } from '../merge/edit-record.js';
import { mergeRecords } from '../merge/merge-records.js';
import { isDeleted, withoutBookkeeping, type StoredRecord } from '../merge/record.js';
import { mergeIntoStore } from '../storage/merge-into-store.js';
import type { WriteBatch } from '../storage/write-batch.js';
import type { ImportOutcome, WritingOptions } from './import-landmarks.js';
import type { Backup } from './read-backup.js';

/**
 * A backup is always merged field by field. Without `merge` it is being restored, so it deletes nothing and brings back
 * what was deleted here. With `overwrite` its values replace later edits too.
 */
export async function importBackup(batch: WriteBatch, backup: Backup, options: WritingOptions): Promise<ImportOutcome> {
  const { merge, overwrite, skipExisting, category } = options;
  const { stamp, head, isStoreEmpty } = batch;
  for (const [ref, json] of backup.geometries) batch.geometries.set(ref, json);
  const restore = (ours: StoredRecord, theirs: StoredRecord): StoredRecord => {
    if (!isDeleted(ours) && (isDeleted(theirs) || skipExisting)) return ours;
    const merged = mergeRecords(ours, theirs);
    if (isDeleted(theirs)) return merged;
    const content = { ...withoutBookkeeping(overwrite ? theirs : merged), id: merged.id, updated: stamp.time };
    return isDeleted(merged) || changedFields(merged, content).size ? editRecord(merged, content, stamp) : merged;
  };
  const inCategory = (record: StoredRecord): StoredRecord => {
    if (!category || isDeleted(record) || record.categories.includes(category)) return record;
    return editRecord(
      record,
      { ...withoutBookkeeping(record), categories: [...record.categories, category] },
      stamp,
      true,
    );
  };
  const before = head.categories;
  const merged = await mergeIntoStore(
    batch,
    backup.records.map(inCategory),
    backup.categoryList,
    merge ? mergeRecords : restore,
  );
  for (const name of merge ? [] : [...before, ...backup.categoryList.categories]) batch.categories.add(name);
  if (isStoreEmpty && !before.length && !category) head.backup = { time: backup.time, revision: head.revision };
  return { count: merged.added + merged.updated, merged };
}
