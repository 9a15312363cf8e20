import type { Landmark } from '../formats/landmark.js';
import type { StoreMeta, Transaction } from './database.js';
import { keyOf, newId, type LandmarkKey } from './key.js';

/** Landmarks are stored in blocks of this many, called pages, so an import is few requests and an edit rewrites little. */
const PAGE_SIZE = 200;
const PAGES_IN_FLIGHT = 8;

/** The state of a store before a batch is written. */
export interface StoreContents {
  readonly meta: StoreMeta;
  readonly pages: readonly (readonly Landmark[])[];
  get(key: string): Landmark | undefined;
  pageOf(key: string): number | undefined;
}

/** Collects the changes of one transaction, for `StoreCache` and for imports. It copies a page before changing it. */
export class WriteBatch {
  /** The changed pages, by number. */
  readonly pages = new Map<number, Landmark[]>();
  categories: Set<string>;
  readonly #before: StoreContents;
  #lastPage: number;

  constructor(before: StoreContents) {
    this.#before = before;
    this.categories = new Set(before.meta.categories);
    this.#lastPage = Math.max(0, before.pages.length - 1);
  }

  /** Adds a landmark whose key is not in the store. */
  add(landmark: Landmark): void {
    const last = this.pages.get(this.#lastPage) ?? this.#before.pages[this.#lastPage] ?? [];
    if (last.length >= PAGE_SIZE) this.#lastPage++;
    this.#copyOfPage(this.#lastPage).push(landmark);
    for (const name of landmark.categories) this.categories.add(name);
  }

  /** Replaces or, if `change` returns nothing, removes a landmark that was in the store. */
  change(key: LandmarkKey, change: (stored: Landmark) => Landmark | undefined): void {
    const page = this.#copyOfPage(this.#before.pageOf(keyOf(key))!);
    const index = page.findIndex(({ id, author }) => id === key.id && author === key.author);
    const landmark = change(page[index]!);
    if (landmark) page[index] = landmark;
    else page.splice(index, 1);
    for (const name of landmark?.categories ?? []) this.categories.add(name);
  }

  /** Moves every landmark of a category to another or, without `to`, only out of it. */
  replaceCategory(from: string, to?: string): void {
    const replace = (names: Iterable<string>): Set<string> =>
      new Set([...names].flatMap((name) => (name === from ? (to ?? []) : name)));
    const updated = Date.now();
    this.categories = replace(this.categories);
    this.#before.pages.forEach((page, number) =>
      page.forEach((landmark, index) => {
        if (!landmark.categories.includes(from)) return;
        this.#copyOfPage(number)[index] = { ...landmark, categories: [...replace(landmark.categories)], updated };
      }),
    );
  }

  /** Returns the new metadata. Pass the transaction in which the contents were checked to be up to date. */
  async write(transaction: Transaction<'readwrite'>, onProgress?: (fraction: number) => void): Promise<StoreMeta> {
    const { epoch, revision } = this.#before.meta;
    const meta = { epoch: epoch || newId(), revision: revision + 1, categories: [...this.categories] };
    const pages = transaction.objectStore('pages');
    let count = 0;
    for (const [number, landmarks] of this.pages) {
      const request = pages.put({ number, revision: meta.revision, json: JSON.stringify(landmarks) });
      // A failed request aborts the transaction, which is where it is reported.
      request.catch(() => {});
      if (++count % PAGES_IN_FLIGHT) continue;
      await request;
      onProgress?.(count / this.pages.size);
    }
    await transaction.objectStore('meta').put(meta, 'head');
    return meta;
  }

  #copyOfPage(number: number): Landmark[] {
    let page = this.pages.get(number);
    if (!page) this.pages.set(number, (page = [...(this.#before.pages[number] ?? [])]));
    return page;
  }
}
