// Checks every row of a store, sets aside those that are damaged, and puts back what it can.
import { newId } from '../key.js';
import { hashText } from '../merge/hash.js';
import { isDeleted, type StoredRecord } from '../merge/record.js';
import { EMPTY_HEAD, isHead, type Head, type LandmarkDatabase, type Transaction } from '../storage/database.js';
import { referencesIn } from '../storage/geometry.js';
import { isDirectoryRow, isIntact, putPage, salvageRecords, toJsonRow } from '../storage/rows.js';
import { DAMAGED, isDamage, REPAIRED, withWarning } from '../storage/storage-errors.js';
import type { CopiedRows, CopyFile } from './copy-file.js';

/** A change to make. It resolves to false if something could not be put back. */
type Mend = (transaction: Transaction<'readwrite'>, revision: number) => Promise<boolean>;

class Repair {
  readonly mends: Mend[] = [];
  /** It stays false if only indexes and history are damaged, which needs no warning. */
  isSerious = false;
  readonly references = new Set<string>();
  readonly #database: LandmarkDatabase;
  readonly #copy?: CopyFile;
  /** The revision at which the check began. */
  readonly #since: number;
  #rows?: CopiedRows;

  constructor(database: LandmarkDatabase, since: number, copy?: CopyFile) {
    this.#since = since;
    this.#database = database;
    this.#copy = copy;
  }

  /** Each row has a transaction of its own, because one that the browser cannot read ends the transaction. */
  read<T>(work: (transaction: Transaction) => Promise<T>): Promise<T | undefined> {
    return this.#database.read(work).catch((thrown) => (isDamage(thrown) ? undefined : Promise.reject(thrown)));
  }

  async checkPage(number: number): Promise<void> {
    const page = await this.read((transaction) => transaction.objectStore('pages').get(number));
    const directory = await this.read((transaction) => transaction.objectStore('directory').get(number));
    const summaries = await this.read((transaction) => transaction.objectStore('summaries').get(number));
    const found: unknown = page?.json;
    const isWhole = isIntact(page);
    const copied = isWhole ? undefined : this.#copied('page', String(number));
    const json = String(isWhole ? found : (copied ?? found));
    for (const ref of referencesIn(json)) this.references.add(ref);
    if (isWhole && isDirectoryRow(directory) && isIntact(summaries)) return;
    const isCurrent = !!copied && Number(directory?.revision ?? Infinity) <= this.#copy!.head!.revision;
    this.#add(!isWhole, async (transaction, revision) => {
      // Another tab may have written the page from its memory in the meantime.
      const now = await transaction
        .objectStore('pages')
        .index('revision')
        .getAllKeys(IDBKeyRange.lowerBound(this.#since, true));
      if (now.includes(number)) return true;
      if (!isWhole) await setAside(transaction, found);
      putPage(
        transaction,
        number,
        revision,
        isWhole || copied ? (JSON.parse(json) as StoredRecord[]) : salvageRecords(json),
      );
      return isWhole || isCurrent;
    });
  }

  async checkHistory(key: [number, number]): Promise<void> {
    const row = await this.read((transaction) => transaction.objectStore('history').get(key));
    const found: unknown = row?.json;
    if (isIntact(row)) return referencesIn(row.json).forEach((ref) => this.references.add(ref));
    this.#add(false, async (transaction) => {
      await setAside(transaction, found);
      await transaction.objectStore('history').delete(key);
      return true;
    });
  }

  async checkGeometry(ref: string): Promise<void> {
    const row = await this.read((transaction) => transaction.objectStore('geometries').get(ref));
    const found: unknown = row?.json;
    if (isIntact(row)) return;
    const copied = this.#copied('geometry', ref);
    const isWhole = !!copied && hashText(copied) === ref;
    this.#add(true, async (transaction, revision) => {
      await setAside(transaction, found);
      await transaction.objectStore('geometries').put({ ref, ...toJsonRow(isWhole ? copied : 'null', revision) });
      return isWhole;
    });
  }

  #add(isSerious: boolean, mend: Mend): void {
    this.isSerious ||= isSerious;
    this.mends.push(mend);
  }

  #copied(kind: keyof CopiedRows, key: string): string | undefined {
    return (this.#rows ??= this.#copy?.rows())?.[kind].get(key)?.();
  }
}

async function setAside(transaction: Transaction<'readwrite'>, text: unknown): Promise<void> {
  if (text) await transaction.objectStore('damaged').add({ time: Date.now(), text: String(text) });
}

/** A head for pages that have lost theirs. Its new epoch makes the second copy be merged in, which has the categories. */
async function newHead(transaction: Transaction): Promise<Head> {
  const pages = transaction.objectStore('pages');
  const revision = (await pages.index('revision').openKeyCursor(null, 'prev'))?.key ?? 0;
  const pageCount = ((await pages.openKeyCursor(null, 'prev'))?.key ?? -1) + 1;
  return { ...EMPTY_HEAD, epoch: newId(), revision, edited: revision, pageCount };
}

/** With no second copy, only the categories that landmarks have can be put back into a new head. */
async function withUsedCategories(transaction: Transaction, head: Head): Promise<Head> {
  const names = new Set<string>();
  for await (const { value } of transaction.objectStore('pages')) {
    const records = salvageRecords(value.json).filter((record) => !isDeleted(record));
    for (const name of records.flatMap((record) => record.categories)) names.add(name);
  }
  const categories = [...names];
  return { ...head, categories, categoryList: { ...head.categoryList, categories }, warnings: [DAMAGED] };
}

/** Hold the folder's lock. */
export async function repairStore(database: LandmarkDatabase, copy?: CopyFile): Promise<void> {
  const readAnyHead = async (transaction: Transaction): Promise<[Head, isWhole: boolean]> => {
    const head = await transaction.objectStore('meta').get('head');
    return isHead(head) ? [head, true] : [await newHead(transaction), false];
  };
  const [first, isHeadWhole] = (await database.read(readAnyHead)) ?? [];
  if (!first) return;
  const repair = new Repair(
    database,
    first.revision,
    copy?.head?.epoch === first.epoch || !isHeadWhole ? copy : undefined,
  );
  for (let number = 0; number < first.pageCount; number++) await repair.checkPage(number);
  const history = await repair.read((transaction) => transaction.objectStore('history').getAllKeys());
  for (const key of history ?? []) await repair.checkHistory(key);
  const stored = await repair.read((transaction) => transaction.objectStore('geometries').getAllKeys());
  for (const ref of new Set([...repair.references, ...(stored ?? [])])) await repair.checkGeometry(ref);
  if (isHeadWhole && !repair.mends.length) return;
  await database.write(async (transaction) => {
    const [found, isWhole] = await readAnyHead(transaction);
    const revision = found.revision + 1;
    let isAllBack = true;
    for (const mend of repair.mends) isAllBack = (await mend(transaction, revision)) && isAllBack;
    const head = isWhole || copy ? found : await withUsedCategories(transaction, found);
    const warnings = repair.isSerious ? withWarning(head.warnings, isAllBack ? REPAIRED : DAMAGED) : head.warnings;
    await transaction.objectStore('meta').put({ ...head, revision, warnings }, 'head');
  });
}
