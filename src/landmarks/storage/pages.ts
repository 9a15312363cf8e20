import type { StoredRecord } from '../merge/record.js';
import { hash32 } from '../merge/hash.js';
import { EMPTY_HEAD, readHead, type DirectoryRow, type Schema, type Transaction } from './database.js';
import { isDirectoryRow, parseRow, type WrittenPage } from './rows.js';
import { damagedStore } from './storage-errors.js';

/** The most characters of JSON whose records stay in memory, which is about 150,000 plain landmarks. */
const CACHE_LENGTH = 32_000_000;
const REQUESTS_IN_FLIGHT = 16;

/** How many rows one request reads. Each reply is handled in a task of its own, which must not be long. */
const RUN_LENGTHS = { directory: 128, summaries: 16, pages: 8 };

/** Reads rows by page number, given in rising order. It throws if one is missing. */
export async function readRows<Name extends keyof typeof RUN_LENGTHS>(
  transaction: Transaction,
  name: Name,
  numbers: readonly number[],
  visit: (row: Schema[Name]['value']) => void,
): Promise<void> {
  const runs: { first: number; length: number }[] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run && run.first + run.length === number && run.length < RUN_LENGTHS[name]) run.length++;
    else runs.push({ first: number, length: 1 });
  }
  const waiting = runs.values();
  const readRemaining = async (): Promise<void> => {
    for (const { first, length } of waiting) {
      const rows = await transaction.objectStore(name).getAll(IDBKeyRange.bound(first, first + length - 1));
      if (rows.length < length) throw damagedStore();
      rows.forEach((row) => visit(row));
    }
  };
  await Promise.all(Array.from({ length: Math.min(runs.length, REQUESTS_IN_FLIGHT) }, readRemaining));
}

/**
 * A store's head and directory, and the pages that were used last. Cached records are replaced rather than changed, and
 * only copies of them leave src/landmarks/.
 */
export class Pages {
  head = EMPTY_HEAD;
  directory: DirectoryRow[] = [];
  /** In the order of use. */
  readonly #cache = new Map<number, { records: StoredRecord[]; length: number }>();
  #cachedLength = 0;

  get numbers(): number[] {
    return [...this.directory.keys()];
  }

  get count(): number {
    return this.directory.reduce((sum, { count }) => sum + count, 0);
  }

  get fitsInCache(): boolean {
    return this.directory.reduce((sum, { length }) => sum + length, 0) <= CACHE_LENGTH;
  }

  /** Catches up with the database. It reads the directory rows that have changed, and no records. */
  async update(transaction: Transaction): Promise<void> {
    const head = await readHead(transaction);
    const isSameStore = head.epoch === this.head.epoch && head.revision >= this.head.revision;
    if (isSameStore && head.revision === this.head.revision) return;
    const changed = isSameStore
      ? await transaction
          .objectStore('pages')
          .index('revision')
          .getAllKeys(IDBKeyRange.lowerBound(this.head.revision, true))
      : [...Array(head.pageCount).keys()];
    const rows: DirectoryRow[] = [];
    await readRows(
      transaction,
      'directory',
      changed.sort((a, b) => a - b),
      (row) => rows.push(row),
    );
    if (!rows.every(isDirectoryRow)) throw damagedStore();
    if (!isSameStore) this.clear();
    for (const row of rows) this.#setDirectory(row);
    this.head = head;
    if (Object.keys(this.directory).length === head.pageCount) return;
    this.clear();
    throw damagedStore();
  }

  clear(): void {
    this.head = EMPTY_HEAD;
    this.directory = [];
    this.#cache.clear();
    this.#cachedLength = 0;
  }

  /** Call it once the page's transaction has committed. */
  setPage({ directory, records }: WrittenPage): void {
    this.#setDirectory(directory);
    this.#keep(directory.number, records, directory.length);
  }

  cached(number: number): StoredRecord[] | undefined {
    const page = this.#cache.get(number);
    if (page && this.#cache.delete(number)) this.#cache.set(number, page);
    return page?.records;
  }

  /** The records of some pages, deleted ones too. A page may be newer than the directory, if that was not updated first. */
  async load(transaction: Transaction, numbers: readonly number[]): Promise<Map<number, StoredRecord[]>> {
    const pages = new Map(numbers.map((number) => [number, this.cached(number)!]));
    const missing = [...pages.keys()].filter((number) => !pages.get(number)).sort((a, b) => a - b);
    await readRows(transaction, 'pages', missing, (row) => {
      const records = parseRow<StoredRecord[]>(row);
      pages.set(row.number, records);
      if (row.revision === this.directory[row.number]?.revision) this.#keep(row.number, records, row.json.length);
    });
    return pages;
  }

  /** The pages that may hold a record with one of these ids or identities. */
  find(column: 'idHashes' | 'uidHashes', texts: readonly string[]): number[] {
    if (!texts.length || !this.directory.length) return [];
    const hashes = new Set(texts.map(hash32));
    const [only] = hashes;
    const holds = (row: DirectoryRow): boolean =>
      hashes.size === 1 ? row[column].includes(only!) : row[column].some((hash) => hashes.has(hash));
    return this.directory.filter(holds).map(({ number }) => number);
  }

  #setDirectory(row: DirectoryRow): void {
    this.directory[row.number] = row;
    this.#forget(row.number);
  }

  #keep(number: number, records: StoredRecord[], length: number): void {
    this.#forget(number);
    this.#cache.set(number, { records, length });
    this.#cachedLength += length;
    for (const oldest of this.#cache.keys()) {
      if (this.#cachedLength <= CACHE_LENGTH) break;
      this.#forget(oldest);
    }
  }

  #forget(number: number): void {
    this.#cachedLength -= this.#cache.get(number)?.length ?? 0;
    this.#cache.delete(number);
  }
}
