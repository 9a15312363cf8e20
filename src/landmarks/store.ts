import { CairnError, invalidArgument } from '../core/errors.js';
import { msg, type MessageValues } from '../core/message.js';
import type { Landmark } from '../formats/landmark.js';
import type { LandmarkFormat } from '../formats/write-landmarks.js';
import { cloneLandmark } from './clone.js';
import { storeNames } from './database.js';
import { storageFailure, storeTitle } from './storage-errors.js';
import { exportFile, importFile, type ExportOptions, type ImportInput, type ImportOptions } from './import-export.js';
import { keyOf, type LandmarkKey } from './key.js';
import type { MemoryIndex } from './memory-index.js';
import { search, type LandmarkQuery } from './query.js';
import { StoreCache } from './store-cache.js';
import type { Changes } from './summary.js';
import { categoryName, toChanges, toLandmark } from './validate.js';

/** The `detail` of `cairn-change`. All three are empty if only the list of categories changed. */
export type LandmarkChange = Record<'added' | 'updated' | 'deleted', LandmarkKey[]>;

/** A landmark, or its id. */
export type LandmarkReference = string | LandmarkKey;

/**
 * Landmarks kept on this device and shared by every tab and frame of the origin. A write that has resolved is on disk,
 * and every later read sees it. Fires `cairn-change` after a write by any tab.
 */
export class LandmarkStore extends EventTarget {
  /** Empty for the default store. */
  readonly name: string;
  declare addEventListener: ((
    type: 'cairn-change',
    listener: (event: CustomEvent<LandmarkChange>) => void,
    options?: AddEventListenerOptions,
  ) => void) &
    EventTarget['addEventListener'];
  declare removeEventListener: ((
    type: 'cairn-change',
    listener: (event: CustomEvent<LandmarkChange>) => void,
  ) => void) &
    EventTarget['removeEventListener'];
  readonly #closed = new AbortController();
  readonly #shared: StoreCache;

  /** Opens the named store or the default one, and creates it if need be. */
  static async open(name?: string): Promise<LandmarkStore> {
    const store = new LandmarkStore(name);
    try {
      await store.#shared.open();
      return store;
    } catch (thrown) {
      store.close();
      throw thrown;
    }
  }

  /** The names of the stores, apart from the default one. */
  static async list(): Promise<string[]> {
    return (await storeNames().catch((thrown) => Promise.reject(storageFailure('', thrown)))).filter(Boolean);
  }

  /** Deletes a named store with all that is in it. Wherever it is open, it becomes empty. */
  static async delete(name: string): Promise<void> {
    if (!name) throw invalidArgument('Name the store to delete. The default store cannot be deleted.');
    const store = new LandmarkStore(name);
    try {
      await store.#shared.database.delete();
      await store.#shared.reload();
    } finally {
      store.close();
    }
  }

  /** Asks the browser not to clear this site's storage by itself, and resolves to its answer. */
  static async persist(): Promise<boolean> {
    return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
  }

  private constructor(name?: string) {
    super();
    this.name = name ?? '';
    if (typeof this.name !== 'string') throw invalidArgument('The name of a landmark store must be text.');
    this.#shared = StoreCache.share(this.name, this.#closed.signal);
    this.#shared.changed.on((changes) => {
      this.dispatchEvent(new CustomEvent('cairn-change', { detail: toChangeDetail(changes) }));
    }, this.#closed.signal);
  }

  /** Stores a new landmark, or several at once, and returns what was stored. An id and times that are given are kept. */
  add(landmark: Partial<Landmark>): Promise<Landmark>;
  add(landmarks: readonly Partial<Landmark>[]): Promise<Landmark[]>;
  async add(given: Partial<Landmark> | readonly Partial<Landmark>[]): Promise<Landmark | Landmark[]> {
    const now = Date.now();
    const landmarks = [given].flat().map(toLandmark);
    await this.#cache.write((batch, index) => {
      const keys = new Set<string>();
      for (const landmark of landmarks) {
        const key = keyOf(landmark);
        if (index.get(key) || keys.has(key)) {
          const { id } = landmark;
          throw this.#error('already-exists', '{store} already has a landmark with the id “{id}”. Update that one.', {
            id,
          });
        }
        keys.add(key);
        landmark.created ??= now;
        landmark.updated ??= now;
        batch.add(landmark);
      }
    });
    return Array.isArray(given) ? landmarks.map(cloneLandmark) : cloneLandmark(landmarks[0]!);
  }

  /** Resolves to `undefined` if it is not in the store. */
  async get(which: LandmarkReference): Promise<Landmark | undefined> {
    const landmark = await this.#cache.read((index) => this.#lookUp(index, which));
    return landmark && cloneLandmark(landmark);
  }

  /**
   * Replaces a landmark with a changed copy of it. Given `changes`, or an id and only some fields, it sets just those
   * and keeps what other tabs did to the rest; `undefined` then removes a field. Returns what was stored.
   */
  update(landmark: Partial<Landmark> & LandmarkKey): Promise<Landmark>;
  update(which: LandmarkReference, changes: Partial<Landmark>): Promise<Landmark>;
  async update(which: LandmarkReference, changes?: Partial<Landmark>): Promise<Landmark> {
    const given: Partial<Landmark> | string = changes ?? which;
    if (typeof given !== 'object' || !given) throw invalidArgument('Updating needs a landmark, or an id and changes.');
    const isWhole = !changes && 'name' in given && 'categories' in given;
    // The input is checked and copied at once, since the caller may change it while the write is queued.
    const fields = toChanges(given);
    const reference = typeof which === 'object' ? { id: which?.id, author: which?.author } : which;
    return this.#change(reference, (stored) => (isWhole ? fields : { ...stored, ...fields }));
  }

  /** Deletes a landmark, or several at once, and returns what was stored. Adding that again undoes it exactly. */
  delete(which: LandmarkReference): Promise<Landmark>;
  delete(which: readonly LandmarkReference[]): Promise<Landmark[]>;
  async delete(which: LandmarkReference | readonly LandmarkReference[]): Promise<Landmark | Landmark[]> {
    const list = [which].flat();
    const deleted = await this.#cache.write((batch, index) => {
      const stored = [...new Set(list.map((each) => this.#require(index, each)))];
      for (const landmark of stored) batch.change(landmark, () => undefined);
      return stored;
    });
    return Array.isArray(which) ? deleted.map(cloneLandmark) : cloneLandmark(deleted[0]!);
  }

  async count(): Promise<number> {
    return this.#cache.read(({ entries }) => entries.size);
  }

  async find(query?: LandmarkQuery): Promise<Landmark[]> {
    const asked = { ...query };
    return this.#cache.read((index) => search(index, asked));
  }

  /** The names of the categories, empty ones too, in the order in which they were added. */
  async categories(): Promise<string[]> {
    return this.#cache.read(({ meta }) => [...meta.categories]);
  }

  /** Adds an empty category. A category that a landmark names is added automatically. */
  async addCategory(name: string): Promise<void> {
    const category = categoryName(name);
    await this.#cache.write(({ categories }) => categories.add(this.#checkCategory(categories, category, false)));
  }

  async renameCategory(from: string, to: string): Promise<void> {
    await this.#cache.write((batch) => {
      const old = this.#checkCategory(batch.categories, from, true);
      if (old !== categoryName(to)) batch.replaceCategory(old, this.#checkCategory(batch.categories, to, false));
    });
  }

  /** Deletes a category. Its landmarks stay in the store. */
  async deleteCategory(name: string): Promise<void> {
    await this.#cache.write((batch) => batch.replaceCategory(this.#checkCategory(batch.categories, name, true)));
  }

  async addToCategory(which: LandmarkReference, name: string): Promise<Landmark> {
    const category = categoryName(name);
    return this.#change(which, (stored) => ({ ...stored, categories: [...stored.categories, category] }));
  }

  async removeFromCategory(which: LandmarkReference, name: string): Promise<Landmark> {
    const category = categoryName(name);
    return this.#change(which, (stored) => ({
      ...stored,
      categories: stored.categories.filter((each) => each !== category),
    }));
  }

  /**
   * Imports all of a KML, KMZ, GPX, GeoJSON, CSV, LMX or location document, or none of it, and returns how many
   * landmarks it added or updated. An abort that comes too late to stop the commit does not reject.
   */
  async import(input: ImportInput, options: ImportOptions = {}): Promise<number> {
    return this.#runWorkerJob(async (cache) => {
      // The cache reloads after a failure too, because the worker may have died after its commit.
      const [count, warnings] = await importFile(this.name, input, options).finally(() => cache.reload());
      for (const warning of warnings) options.onWarning?.(warning);
      options.onProgress?.(1);
      return count;
    });
  }

  async export(format: LandmarkFormat, options: ExportOptions = {}): Promise<Blob> {
    return this.#runWorkerJob(() => exportFile(this.name, format, options));
  }

  /** Frees the memory and the connection, once the page's other users of the store have closed it. Pending writes finish. */
  close(): void {
    this.#closed.abort();
  }

  get #cache(): StoreCache {
    if (this.#closed.signal.aborted) throw this.#error('closed', '{store} has been closed. Open it again.');
    return this.#shared;
  }

  /** Starts a worker's job after the writes that are already queued. The job goes on after `close()`. */
  async #runWorkerJob<T>(job: (cache: StoreCache) => Promise<T>): Promise<T> {
    const earlierWrites = this.#cache.read(() => {});
    const done = new AbortController();
    const cache = StoreCache.share(this.name, done.signal);
    try {
      await earlierWrites;
      return await job(cache);
    } finally {
      done.abort();
    }
  }

  async #change(which: LandmarkReference, change: (stored: Landmark) => Partial<Landmark>): Promise<Landmark> {
    return this.#cache.write((batch, index) => {
      const stored = this.#require(index, which);
      const { id, author, created } = stored;
      const landmark = toLandmark({ ...change(stored), id, author, created, updated: Date.now() });
      batch.change(stored, () => landmark);
      return cloneLandmark(landmark);
    });
  }

  #lookUp(index: MemoryIndex, which: LandmarkReference): Landmark | undefined {
    if (typeof which === 'object' && which) return index.get(keyOf({ id: String(which.id), author: which.author }));
    const exact = index.get(String(which));
    const [only, another] = exact ? [exact] : index.withId(String(which));
    if (!another) return only;
    const id = String(which);
    throw this.#error('ambiguous-id', '{store} has the id “{id}” from several authors. Pass { id, author }.', { id });
  }

  #require(index: MemoryIndex, which: LandmarkReference): Landmark {
    const landmark = this.#lookUp(index, which);
    if (landmark) return landmark;
    const id = String(typeof which === 'object' ? which?.id : which);
    const key = '{store} has no landmark with the id “{id}”. It may have been deleted in another tab.';
    throw this.#error('not-found', key, { id });
  }

  #checkCategory(categories: Set<string>, given: string, mustExist: boolean): string {
    const name = categoryName(given);
    if (categories.has(name) === mustExist) return name;
    if (mustExist) throw this.#error('not-found', '{store} has no category “{name}”.', { name });
    throw this.#error('already-exists', '{store} already has a category “{name}”. Choose another name.', { name });
  }

  #error(code: string, key: string, values?: MessageValues): CairnError {
    return new CairnError(code, msg(key, { store: storeTitle(this.name), ...values }));
  }
}

function toChangeDetail(changes: Changes): LandmarkChange {
  const detail: LandmarkChange = { added: [], updated: [], deleted: [] };
  for (const { before, after } of changes.values()) {
    const landmark = after ?? before;
    if (!landmark) continue;
    const { id, author } = landmark;
    detail[!before ? 'added' : after ? 'updated' : 'deleted'].push(author ? { id, author } : { id });
  }
  return detail;
}
