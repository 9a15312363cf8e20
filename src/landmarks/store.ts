import { CairnError, invalidArgument } from '../core/errors.js';
import type { Landmark } from '../formats/landmark.js';
import type { LandmarkFormat } from '../formats/write-landmarks.js';
import type { Catalog, Changes } from './catalog.js';
import { storeNames } from './database.js';
import { exportFile, importFile, type ExportOptions, type ImportInput, type ImportOptions } from './exchange.js';
import { storageFailure, storeTitle } from './failures.js';
import { search, type LandmarkQuery } from './query.js';
import { categoryName, copyOf, keyOf, toChanges, toLandmark, type LandmarkKey } from './record.js';
import { Replica } from './replica.js';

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
  readonly #shared: Replica;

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
      await store.#shared.absorb();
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
    this.#shared = Replica.share(this.name, this.#closed.signal);
    this.#shared.changed.on((changes) => {
      this.dispatchEvent(new CustomEvent('cairn-change', { detail: describe(changes) }));
    }, this.#closed.signal);
  }

  /** Stores a new landmark, or several at once, and returns what was stored. An id and times that are given are kept. */
  add(landmark: Partial<Landmark>): Promise<Landmark>;
  add(landmarks: readonly Partial<Landmark>[]): Promise<Landmark[]>;
  async add(given: Partial<Landmark> | readonly Partial<Landmark>[]): Promise<Landmark | Landmark[]> {
    const now = Date.now();
    const landmarks = [given].flat().map(toLandmark);
    await this.#replica.write((edit, catalog) => {
      const keys = new Set<string>();
      for (const landmark of landmarks) {
        const key = keyOf(landmark);
        if (catalog.get(key) || keys.has(key)) {
          throw this.#error('already-exists', `already has a landmark with the id “${landmark.id}”. Update that one.`);
        }
        keys.add(key);
        landmark.created ??= now;
        landmark.updated ??= now;
        edit.add(landmark);
      }
    });
    return Array.isArray(given) ? landmarks.map(copyOf) : copyOf(landmarks[0]!);
  }

  /** Resolves to `undefined` if it is not in the store. */
  async get(which: LandmarkReference): Promise<Landmark | undefined> {
    const landmark = await this.#replica.read((catalog) => this.#lookUp(catalog, which));
    return landmark && copyOf(landmark);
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
    // Checked and copied at once, since the caller may change its object while the write waits its turn.
    const fields = toChanges(given);
    return this.#change(typeof which === 'object' ? { ...which } : which, (stored) =>
      isWhole ? fields : { ...stored, ...fields },
    );
  }

  /** Deletes a landmark, or several at once, and returns what was stored. Adding that again undoes it exactly. */
  delete(which: LandmarkReference): Promise<Landmark>;
  delete(which: readonly LandmarkReference[]): Promise<Landmark[]>;
  async delete(which: LandmarkReference | readonly LandmarkReference[]): Promise<Landmark | Landmark[]> {
    const list = [which].flat();
    const deleted = await this.#replica.write((edit, catalog) => {
      const stored = [...new Set(list.map((each) => this.#require(catalog, each)))];
      for (const landmark of stored) edit.change(landmark, () => undefined);
      return stored;
    });
    return Array.isArray(which) ? deleted.map(copyOf) : copyOf(deleted[0]!);
  }

  async count(): Promise<number> {
    return this.#replica.read(({ size }) => size);
  }

  async find(query?: LandmarkQuery): Promise<Landmark[]> {
    const asked = { ...query };
    return this.#replica.read((catalog) => search(catalog, asked));
  }

  /** The names of the categories, empty ones too, in the order in which they were added. */
  async categories(): Promise<string[]> {
    return this.#replica.read(({ head }) => [...head.categories]);
  }

  /** Adds an empty category. Those that a landmark names are added with it. */
  async addCategory(name: string): Promise<void> {
    const category = categoryName(name);
    await this.#replica.write(({ categories }) => categories.add(this.#category(categories, category, false)));
  }

  async renameCategory(from: string, to: string): Promise<void> {
    await this.#replica.write((edit) => {
      const old = this.#category(edit.categories, from, true);
      if (old !== categoryName(to)) edit.replaceCategory(old, this.#category(edit.categories, to, false));
    });
  }

  /** Its landmarks stay in the store. */
  async deleteCategory(name: string): Promise<void> {
    await this.#replica.write((edit) => edit.replaceCategory(this.#category(edit.categories, name, true)));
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
    return this.#whileWorking(async (replica) => {
      // Even a failure may follow a commit, if the worker died between the two.
      const [count, warnings] = await importFile(this.name, input, options).finally(() => replica.absorb());
      for (const warning of warnings) options.onWarning?.(warning);
      options.onProgress?.(1);
      return count;
    });
  }

  async export(format: LandmarkFormat, options: ExportOptions = {}): Promise<Blob> {
    return this.#whileWorking(() => exportFile(this.name, format, options));
  }

  /** Frees the memory and the connection, once the page's other users of the store have too. Writes under way finish. */
  close(): void {
    this.#closed.abort();
  }

  get #replica(): Replica {
    if (this.#closed.signal.aborted) throw this.#error('closed', 'has been closed. Open it again.');
    return this.#shared;
  }

  /** Starts a worker's job after the writes that were asked for before it, and lets it outlive `close()`. */
  async #whileWorking<T>(job: (replica: Replica) => Promise<T>): Promise<T> {
    const earlierWrites = this.#replica.read(() => {});
    const done = new AbortController();
    const replica = Replica.share(this.name, done.signal);
    try {
      await earlierWrites;
      return await job(replica);
    } finally {
      done.abort();
    }
  }

  async #change(which: LandmarkReference, change: (stored: Landmark) => Partial<Landmark>): Promise<Landmark> {
    return this.#replica.write((edit, catalog) => {
      const stored = this.#require(catalog, which);
      const { id, author, created } = stored;
      const landmark = toLandmark({ ...change(stored), id, author, created, updated: Date.now() });
      edit.change(stored, () => landmark);
      return copyOf(landmark);
    });
  }

  #lookUp(catalog: Catalog, which: LandmarkReference): Landmark | undefined {
    if (typeof which === 'object' && which) return catalog.get(keyOf({ id: String(which.id), author: which.author }));
    const exact = catalog.get(String(which));
    const [only, another] = exact ? [exact] : catalog.withId(String(which));
    if (!another) return only;
    throw this.#error('ambiguous-id', `has the id “${which}” from several authors. Pass { id, author }.`);
  }

  #require(catalog: Catalog, which: LandmarkReference): Landmark {
    const landmark = this.#lookUp(catalog, which);
    if (landmark) return landmark;
    const id = typeof which === 'object' ? which?.id : which;
    throw this.#error('not-found', `has no landmark with the id “${id}”. It may have been deleted in another tab.`);
  }

  #category(categories: Set<string>, given: string, mustExist: boolean): string {
    const name = categoryName(given);
    if (categories.has(name) === mustExist) return name;
    throw mustExist
      ? this.#error('not-found', `has no category “${name}”.`)
      : this.#error('already-exists', `already has a category “${name}”. Choose another name.`);
  }

  #error(code: string, why: string): CairnError {
    return new CairnError(code, `${storeTitle(this.name)} ${why}`);
  }
}

function describe(changes: Changes): LandmarkChange {
  const detail: LandmarkChange = { added: [], updated: [], deleted: [] };
  for (const { before, after } of changes.values()) {
    const landmark = after ?? before;
    if (!landmark) continue;
    const { id, author } = landmark;
    detail[!before ? 'added' : after ? 'updated' : 'deleted'].push(author ? { id, author } : { id });
  }
  return detail;
}
