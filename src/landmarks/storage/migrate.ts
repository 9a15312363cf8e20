import { repairLandmark } from '../../formats/validate.js';
import type { Landmark } from '../../formats/landmark.js';
import { newId } from '../key.js';
import type { Head, Transaction } from './database.js';
import { putPage, salvageRecords } from './rows.js';
import { DAMAGED } from './storage-errors.js';

/**
 * A landmark of version 1 is already a record that has never been edited, so its page only gains a checksum, a directory
 * row and summaries. This runs in the upgrade's transaction, so a failure or a kill leaves version 1 whole.
 */
export async function migrateFromVersion1(transaction: Transaction<'versionchange'>, emptyHead: Head): Promise<void> {
  const [meta, pages] = [transaction.objectStore('meta'), transaction.objectStore('pages')];
  const old = (await meta.get('head')) as Partial<Head> | undefined;
  const numbers = await pages.getAllKeys();
  if (!old && !numbers.length) return;
  const revision = (Number(old?.revision) || 0) + 1;
  const categories = new Set(Array.isArray(old?.categories) ? old.categories : []);
  const head: Head = {
    ...emptyHead,
    epoch: newId(),
    revision,
    edited: revision,
    pageCount: (numbers.at(-1) ?? -1) + 1,
  };
  for (let number = 0; number < head.pageCount; number++) {
    const json = (await pages.get(number))?.json;
    const records = salvageRecords(json) as Landmark[];
    if (JSON.stringify(records) !== json) {
      await transaction.objectStore('damaged').add({ time: Date.now(), text: String(json) });
      head.warnings = [DAMAGED];
    }
    for (const record of records) for (const name of repairLandmark(record).categories) categories.add(name);
    putPage(transaction, number, revision, records);
  }
  head.categories = [...categories];
  head.categoryList = { ...emptyHead.categoryList, categories: head.categories };
  await meta.put(head, 'head');
}
