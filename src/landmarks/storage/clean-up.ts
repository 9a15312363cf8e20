// Once a day, removes what can no longer be restored.
import type { CairnError } from '../../core/errors.js';
import { attachmentFileIds, ownerOf, removeAttachmentFiles } from '../files/attachment-files.js';
import { purgeRecord } from '../merge/record.js';
import type { LandmarkDatabase, Transaction } from './database.js';
import { referencesIn } from './geometry.js';
import { HISTORY_MS } from './history.js';
import { Pages, readRows } from './pages.js';
import { isIntact } from './rows.js';
import { damagedStore } from './storage-errors.js';
import { WriteBatch } from './write-batch.js';

const DAY_MS = 24 * 3_600_000;

interface CleanUpState {
  time: number;
  /** When each file was first seen to be listed by no record. A draft may still want it. */
  unlisted: Record<string, number>;
}

async function purgeDeleted(transaction: Transaction<'readwrite'>, pages: Pages, now: number): Promise<boolean> {
  await pages.update(transaction);
  const batch = new WriteBatch(pages, transaction, now);
  batch.isEdit = false;
  const numbers = pages.directory.flatMap(({ number, count, idHashes }) => (count < idHashes.length ? number : []));
  await batch.loadPages(numbers);
  for (const record of numbers.flatMap((number) => batch.records.page(number))) {
    const { deleted = Infinity, purged } = record.cairn ?? {};
    if (!purged && deleted < now - HISTORY_MS) batch.replace(record, purgeRecord(record));
  }
  if (batch.records.changedPages.size) await batch.write();
  return batch.records.changedPages.size > 0;
}

/** The geometries and attachments that any record, earlier state or damaged row mentions. */
async function findUsed(transaction: Transaction, pages: Pages): Promise<Set<string>> {
  const used = new Set<string>();
  const note = (json: string): void => {
    for (const ref of referencesIn(json)) used.add(ref);
    for (const [, id] of json.matchAll(/"id":"([0-9a-z]{21,64})","name":"(?:[^"\\]|\\.)*","type":/g)) used.add(id!);
  };
  await readRows(transaction, 'pages', pages.numbers, (row) => {
    if (!isIntact(row)) throw damagedStore();
    note(row.json);
  });
  for await (const { value } of transaction.objectStore('history')) note(String(value.json));
  for await (const { value } of transaction.objectStore('damaged')) note(value.text);
  return used;
}

/** Resolves to whether anything was removed from the database. Hold the folder's lock. */
export async function cleanUp(database: LandmarkDatabase, now: number): Promise<boolean> {
  const readState = async (transaction: Transaction): Promise<CleanUpState | undefined> => {
    const meta = transaction.objectStore('meta');
    if (!(await meta.getKey('head'))) return undefined;
    return ((await meta.get('cleanUp')) as CleanUpState | undefined) ?? { time: 0, unlisted: {} };
  };
  const last = await database.read(readState);
  if (!last || Math.abs(now - last.time) < DAY_MS) return false;
  const files = await attachmentFileIds(database);
  const unlisted: CleanUpState['unlisted'] = {};
  const pages = new Pages();
  let isChanged = await database
    .write((transaction) => purgeDeleted(transaction, pages, now))
    .catch((thrown: CairnError) => (thrown.code === 'storage-full' ? false : Promise.reject(thrown)));
  // This transaction stores nothing, so that a full disk does not refuse it.
  await database.write(async (transaction) => {
    await pages.update(transaction);
    for await (const cursor of transaction.objectStore('history')) {
      if (cursor.value.time >= now - HISTORY_MS) continue;
      await cursor.delete();
      isChanged = true;
    }
    const geometries = await transaction.objectStore('geometries').getAllKeys();
    const used = geometries.length || files.length ? await findUsed(transaction, pages) : new Set();
    for (const ref of geometries) if (!used.has(ref)) await transaction.objectStore('geometries').delete(ref);
    for (const id of files) if (!used.has(ownerOf(id))) unlisted[id] = last.unlisted[id] ?? now;
  });
  await removeAttachmentFiles(
    database,
    Object.keys(unlisted).filter((id) => unlisted[id]! < now - HISTORY_MS),
  );
  const state: CleanUpState = { time: now, unlisted };
  await database.write((transaction) => transaction.objectStore('meta').put(state, 'cleanUp'));
  return isChanged;
}
