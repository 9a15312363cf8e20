import type { Warning } from '../../core/errors.js';
import type { StoredRecord } from '../merge/record.js';
import type { LandmarkDatabase } from '../storage/database.js';
import type { HistoryReason } from '../storage/history.js';
import { mergeIntoStore } from '../storage/merge-into-store.js';
import { Pages } from '../storage/pages.js';
import { DAMAGED } from '../storage/storage-errors.js';
import { WriteBatch } from '../storage/write-batch.js';
import type { CopyFile } from './copy-file.js';

const RESTORED: Warning = {
  code: 'restored',
  message:
    'The browser lost its database, so the landmarks have been restored from their second copy. Check the last changes that you made.',
};

/** Merges the second copy into the database, which is usually empty but may have been written to since the loss. */
export async function restoreFromCopy(database: LandmarkDatabase, copy: CopyFile): Promise<void> {
  const { categoryList, pageCount, backup, edited, warnings = [] } = copy.head!;
  const rows = copy.rows();
  const pages = Array.from({ length: pageCount }, (_, number) => rows.page.get(String(number)));
  const records = pages.flatMap((read): StoredRecord[] => (read ? JSON.parse(read()) : []));
  await database.write(async (transaction) => {
    const stored = new Pages();
    await stored.update(transaction);
    const batch = new WriteBatch(stored, transaction);
    const { head, isStoreEmpty } = batch;
    for (const [ref, read] of rows.geometry) batch.geometries.set(ref, read());
    const before = head.categories.length;
    const counts = await mergeIntoStore(batch, records, categoryList);
    const isChanged = isStoreEmpty || Object.values(counts).some(Boolean) || head.categories.length > before;
    for (const [key, read] of isChanged ? rows.history : []) {
      const [, , time, reason] = key.split(',');
      batch.history.push({ records: JSON.parse(read()), time: Number(time), reason: reason as HistoryReason });
    }
    if (backup)
      head.backup ??= { time: backup.time, revision: isStoreEmpty && edited <= backup.revision ? head.revision : 0 };
    if (isChanged) [...warnings, RESTORED].forEach((warning) => batch.warn(warning));
    if (pages.includes(undefined)) batch.warn(DAMAGED);
    await batch.write();
  });
}
