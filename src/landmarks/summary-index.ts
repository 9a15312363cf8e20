import type { Transaction } from './storage/database.js';
import { readRows, type Pages } from './storage/pages.js';
import { parseRow } from './storage/rows.js';
import { Summary, type Changes, type SummaryData } from './summary.js';

/** The summaries of a whole store. `StoreCache` loads them once something follows the store, and keeps them up to date. */
export class SummaryIndex {
  readonly byKey = new Map<string, Summary>();
  /** The changes that have not been reported yet. It is unset until the first load, which does not count as a change. */
  changes?: Changes;
  #epoch = '';
  #pages: { revision: number; summaries: Summary[] }[] = [];
  /** Even a large store has few distinct lists of categories, so summaries share them. */
  readonly #categoryLists = new Map<string, readonly string[]>();

  /** Catches up with `pages`, which must have been updated in this transaction. */
  async update(transaction: Transaction, { head, directory, numbers }: Pages): Promise<void> {
    if (head.epoch !== this.#epoch || directory.length < this.#pages.length) this.clear();
    this.#epoch = head.epoch;
    const changed = numbers.filter((number) => directory[number]!.revision !== this.#pages[number]?.revision);
    await readRows(transaction, 'summaries', changed, (row) => this.setPage(row.number, row.revision, parseRow(row)));
  }

  /** Call it after this tab's first write to a new store, which gives the store its epoch. */
  adopt(epoch: string): void {
    this.#epoch = epoch;
  }

  clear(): void {
    this.#pages.forEach((_, page) => this.setPage(page, 0, []));
    this.#pages = [];
    this.#categoryLists.clear();
  }

  setPage(page: number, revision: number, data: SummaryData[]): void {
    const { changes, byKey } = this;
    const note = (key: string, before?: Summary, after?: Summary): unknown =>
      changes?.set(key, { before: (changes.get(key) ?? { before }).before, after });
    const removed = new Set(this.#pages[page]?.summaries);
    const summaries = data.map((each) => {
      const summary = new Summary(page, each, this.#share(each[6]));
      const old = byKey.get(summary.key);
      if (old) removed.delete(old);
      if (old?.page === page && old.revision === summary.revision) return old;
      byKey.set(summary.key, summary);
      note(summary.key, old, summary);
      return summary;
    });
    for (const summary of removed) {
      // The landmark may have been deleted and then added to another page, which was read first.
      if (byKey.get(summary.key) !== summary) continue;
      byKey.delete(summary.key);
      note(summary.key, summary);
    }
    this.#pages[page] = { revision, summaries };
  }

  #share(categories: readonly string[]): readonly string[] {
    const key = categories.join('\0');
    if (!this.#categoryLists.has(key)) this.#categoryLists.set(key, categories);
    return this.#categoryLists.get(key)!;
  }
}
