import { readHead, type JsonRow, type LandmarkDatabase, type Transaction } from '../storage/database.js';
import { readRows } from '../storage/pages.js';
import { isIntact } from '../storage/rows.js';
import { damagedStore, isDamage } from '../storage/storage-errors.js';
import type { CopyFile, EntryKind } from './copy-file.js';
import { replaceCopy, withCopy } from './copy-folder.js';
import { restoreFromCopy } from './restore.js';

/** A copy is written afresh when it is this much longer than twice what it has to hold. */
const SLACK_BYTES = 4_000_000;

/** Appends the rows that are newer than the copy. It never copies a damaged one. */
async function appendChanges(transaction: Transaction, copy: CopyFile): Promise<void> {
  const head = await readHead(transaction);
  const since = copy.head?.revision ?? 0;
  if (head.revision <= since || (copy.head && copy.head.epoch !== head.epoch)) return;
  const newer = IDBKeyRange.lowerBound(since, true);
  const append = (kind: EntryKind, key: unknown, row: JsonRow): void => {
    if (!isIntact(row)) throw damagedStore();
    copy.append(kind, String(key), row.json);
  };
  const changed = since
    ? await transaction.objectStore('pages').index('revision').getAllKeys(newer)
    : [...Array(head.pageCount).keys()];
  await readRows(
    transaction,
    'pages',
    changed.sort((a, b) => a - b),
    (row) => append('page', row.number, row),
  );
  for await (const { value } of transaction.objectStore('geometries').index('revision').iterate(newer)) {
    append('geometry', value.ref, value);
  }
  for await (const { value } of transaction.objectStore('history').iterate(IDBKeyRange.lowerBound([since + 1]))) {
    append('history', [value.revision, value.part, value.time, value.reason], value);
  }
  copy.commit(head);
}

export interface CopyOutcome {
  /** Whether the copy had what the database lacked, and was merged back. */
  isRestored: boolean;
  /** Why the copy could not be written. The database is complete all the same, so this is not thrown. */
  failure?: unknown;
}

/**
 * Brings the second copy up to date, after restoring from it if need be. With `afresh`, the copy is written again, which
 * drops what has been removed. Hold the folder's lock.
 */
export async function updateCopy(database: LandmarkDatabase, afresh = false): Promise<CopyOutcome> {
  const outcome: CopyOutcome = { isRestored: false };
  const copyInto = (copy: CopyFile): Promise<void> => database.read((transaction) => appendChanges(transaction, copy));
  const noteFailure = (thrown: unknown): void => {
    if (isDamage(thrown) && !outcome.isRestored) throw thrown;
    outcome.failure = thrown;
  };
  const needsNewCopy = await withCopy(database.store, async (copy) => {
    const head = await database.read(readHead);
    if (!copy) return !!head?.revision;
    outcome.isRestored = copy.head!.epoch !== head?.epoch || copy.head!.revision > head.revision;
    if (outcome.isRestored) await restoreFromCopy(database, copy);
    else await copyInto(copy).catch(noteFailure);
    return outcome.isRestored || afresh || copy.size > 2 * copy.head!.baseSize + SLACK_BYTES;
  });
  if (needsNewCopy) await replaceCopy(database.store, copyInto).then(() => delete outcome.failure, noteFailure);
  return outcome;
}
