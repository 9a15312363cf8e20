import { delay } from '../core/abort.js';
import { CairnError, invalidArgument, type Warning } from '../core/errors.js';
import { msg, type MessageValues } from '../core/message.js';
import type { Attachment, Landmark, LandmarkConflict } from '../formats/landmark.js';
import type { LandmarkFormat } from '../formats/write-landmarks.js';
import {
  exportFile,
  importFile,
  type ExportOptions,
  type ImportInput,
  type ImportOptions,
} from './exchange/import-export.js';
import { readAttachmentFile, thumbnailId } from './files/attachment-files.js';
import { copiedStoreNames, removeStoreFolder, withFolderLock } from './files/store-folder.js';
import { keyOf, type LandmarkKey } from './key.js';
import { isDeleted, type StoredRecord } from './merge/record.js';
import { listHistory, restoreStates, type HistoryQuery } from './past-states.js';
import { search, type LandmarkQuery } from './query.js';
import { settleConflict } from './settle-conflict.js';
import { storeNames } from './storage/database.js';
import type { HistoryEntry } from './storage/history.js';
import { storageFailure, storeTitle } from './storage/storage-errors.js';
import type { WriteBatch } from './storage/write-batch.js';
import { StoreCache } from './store-cache.js';
import type { Changes } from './summary.js';
import { categoryName, toChanges, toLandmark, withChanges } from './validate.js';

/** How long a deletion waits for the second copy to have it too. */
const DELETION_WAIT_MS = 1000;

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
  declare removeEventListener: ((
    type: 'cairn-change',
    listener: (event: CustomEvent<LandmarkChange>) => void,
  ) => void) &
    EventTarget['removeEventListener'];
  readonly #closed = new AbortController();
  readonly #shared: StoreCache;
  #isListenedTo = false;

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
    const lists = Promise.all([storeNames(), copiedStoreNames()]);
    const names = await lists.catch((thrown) => Promise.reject(storageFailure('', thrown)));
    return [...new Set(names.flat())].filter(Boolean).sort();
  }

  /** Deletes a named store with all that is in it. Wherever it is open, it becomes empty. */
  static async delete(name: string): Promise<void> {
    if (!name) throw invalidArgument('Name the store to delete. The default store cannot be deleted.');
    const store = new LandmarkStore(name);
    try {
      // The second copy goes first, or a kill in between would bring the store back.
      const remove = (): Promise<void> => removeStoreFolder(name).then(() => store.#shared.database.delete());
      await withFolderLock(name, remove).catch((thrown) => Promise.reject(storageFailure(name, thrown, true)));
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
    this.#shared.changed.on(({ changes, isEdit }) => {
      if (isEdit && this.#isListenedTo) {
        this.dispatchEvent(new CustomEvent('cairn-change', { detail: toChangeDetail(changes) }));
      }
    }, this.#closed.signal);
  }

  override addEventListener(
    type: 'cairn-change',
    listener: (event: CustomEvent<LandmarkChange>) => void,
    options?: AddEventListenerOptions,
  ): void;
  override addEventListener(...given: Parameters<EventTarget['addEventListener']>): void;
  override addEventListener(type: string, listener: unknown, options?: AddEventListenerOptions | boolean): void {
    this.#isListenedTo ||= type === 'cairn-change';
    if (this.#isListenedTo && !this.#closed.signal.aborted) this.#shared.follow();
    super.addEventListener(type, listener as EventListener, options);
  }

  /** What had to be restored or repaired, and whether the second copy is behind. */
  get warnings(): Warning[] {
    return structuredClone(this.#shared.warnings);
  }

  async dismissWarnings(): Promise<void> {
    this.#cache.storage.failure = undefined;
    await this.#cache.write(({ head }) => delete head.warnings);
  }

  /** Stores a new landmark, or several at once, and returns what was stored. An id and times that are given are kept. */
  add(landmark: Partial<Landmark>): Promise<Landmark>;
  add(landmarks: readonly Partial<Landmark>[]): Promise<Landmark[]>;
  async add(given: Partial<Landmark> | readonly Partial<Landmark>[]): Promise<Landmark | Landmark[]> {
    const now = Date.now();
    const landmarks = [given].flat().map(toLandmark);
    const added = await this.#cache.write(async (batch) => {
      await batch.loadLike(landmarks);
      const keys = new Set<string>();
      const records = landmarks.map((landmark) => {
        const key = keyOf(landmark);
        if (batch.records.get(landmark) || keys.has(key)) {
          const { id } = landmark;
          throw this.#error('already-exists', '{store} already has a landmark with the id “{id}”. Update that one.', {
            id,
          });
        }
        keys.add(key);
        landmark.created ??= now;
        landmark.updated ??= now;
        return batch.add(landmark);
      });
      return batch.expand(records);
    });
    return Array.isArray(given) ? added : added[0]!;
  }

  /** Resolves to `undefined` if it is not in the store. */
  async get(which: LandmarkReference): Promise<Landmark | undefined> {
    return this.#cache.read(async (source) => {
      const record = this.#choose(await source.withId(idOf(which)), which);
      return record && (await source.expand([record]))[0];
    });
  }

  /**
   * Replaces a landmark with a changed copy of it. Given `changes`, or an id and only some fields, it sets just those
   * and keeps what other tabs did to the rest; `undefined` then removes a field. Attachments stay unless others are
   * given. Returns what was stored.
   */
  update(landmark: Partial<Landmark> & LandmarkKey): Promise<Landmark>;
  update(which: LandmarkReference, changes: Partial<Landmark>): Promise<Landmark>;
  async update(which: LandmarkReference, changes?: Partial<Landmark>): Promise<Landmark> {
    const given: Partial<Landmark> | string = changes ?? which;
    if (typeof given !== 'object' || !given) throw invalidArgument('Updating needs a landmark, or an id and changes.');
    const isWhole = !changes && 'name' in given && 'categories' in given;
    // The input is checked and copied at once, since the caller may change it while the write is queued.
    const fields = toChanges(given);
    return this.#change(which, (stored) => withChanges(stored, fields, isWhole));
  }

  /** Deletes a landmark, or several at once, and returns what was stored. Adding that again undoes it exactly. */
  delete(which: LandmarkReference): Promise<Landmark>;
  delete(which: readonly LandmarkReference[]): Promise<Landmark[]>;
  async delete(which: LandmarkReference | readonly LandmarkReference[]): Promise<Landmark | Landmark[]> {
    const list = [which].flat();
    return this.#keepOpen(async (cache) => {
      const deleted = await cache.write(async (batch) => {
        await batch.load(list.map(idOf));
        const records = [...new Set(list.map((each) => this.#require(batch, each)))];
        for (const record of records) batch.delete(record);
        return batch.expand(records);
      });
      await Promise.race([cache.storage.update(), delay(DELETION_WAIT_MS)]);
      return Array.isArray(which) ? deleted : deleted[0]!;
    });
  }

  async count(): Promise<number> {
    return this.#cache.read(({ pages }) => pages.count);
  }

  async find(query?: LandmarkQuery): Promise<Landmark[]> {
    const asked = { ...query };
    const cache = this.#cache;
    return cache.read((source) => search(source, asked)).finally(() => cache.noteQuery());
  }

  /** The names of the categories, empty ones too, in the order in which they were added. */
  async categories(): Promise<string[]> {
    return this.#cache.read(({ pages }) => [...pages.head.categories]);
  }

  /** Adds an empty category. A category that a landmark names is added automatically. */
  async addCategory(name: string): Promise<void> {
    const category = categoryName(name);
    await this.#cache.write(({ categories }) => categories.add(this.#checkCategory(categories, category, false)));
  }

  async renameCategory(from: string, to: string): Promise<void> {
    await this.#cache.write(async (batch) => {
      const old = this.#checkCategory(batch.categories, from, true);
      if (old !== categoryName(to)) await batch.replaceCategory(old, this.#checkCategory(batch.categories, to, false));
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

  /** Keeps a photo or any other file with a landmark, byte for byte. */
  async attach(which: LandmarkReference, content: Blob, { name }: { name?: string } = {}): Promise<Attachment> {
    return this.#keepOpen(async (cache) => {
      await cache.read(async (source) => this.#choose(await source.withId(idOf(which)), which) ?? this.#missing(which));
      const attachment = await keepFile(cache, content, name);
      const add = (stored: Landmark): Landmark => ({
        ...stored,
        attachments: [...(stored.attachments ?? []), attachment],
      });
      await this.#change(which, add, cache);
      return attachment;
    });
  }

  async readAttachment(id: string): Promise<Blob> {
    const content = await readAttachmentFile(this.#cache.database, String(id));
    if (content) return content;
    throw this.#error('not-found', '{store} has no attachment with the id “{id}”.', { id: String(id) });
  }

  /** @internal Stores a file for a draft. It is removed if no landmark lists it for 30 days. */
  async keepFile(content: Blob, name?: string): Promise<Attachment> {
    return keepFile(this.#cache, content, name);
  }

  /** @internal */
  async keepThumbnail(id: string, content: Blob): Promise<void> {
    await this.#cache.storage.keepFile(content, thumbnailId(id));
  }

  /** @internal */
  async readThumbnail(id: string): Promise<Blob | undefined> {
    return readAttachmentFile(this.#cache.database, thumbnailId(id));
  }

  /** Removes one of a landmark's `conflicts`, on every device that this store is later merged with too. */
  async dismissConflict(which: LandmarkReference, conflict: LandmarkConflict): Promise<Landmark> {
    return this.#withRecord(which, (batch, record) => settleConflict(batch, record, conflict, false));
  }

  /** Gives the field the value that lost. */
  async acceptConflict(which: LandmarkReference, conflict: LandmarkConflict): Promise<Landmark> {
    return this.#withRecord(which, (batch, record) => settleConflict(batch, record, conflict, true));
  }

  /** What landmarks were before they were deleted or overwritten in the last 30 days, newest first. */
  async history(query?: HistoryQuery): Promise<HistoryEntry[]> {
    const asked = { ...query };
    return this.#cache.read((source) => listHistory(source, asked, Date.now()));
  }

  /** Brings back an entry of `history`, or several at once, and returns what was stored. */
  restore(entry: HistoryEntry): Promise<Landmark>;
  restore(entries: readonly HistoryEntry[]): Promise<Landmark[]>;
  async restore(given: HistoryEntry | readonly HistoryEntry[]): Promise<Landmark | Landmark[]> {
    const landmarks = [given].flat().map((entry) => ({ ...toLandmark(entry?.landmark), uid: entry.uid }));
    const restored = await this.#cache.write(async (batch) => batch.expand(await restoreStates(batch, landmarks)));
    return Array.isArray(given) ? restored : restored[0]!;
  }

  /**
   * Imports all of a backup, or of a KML, KMZ, GPX, GeoJSON, CSV, LMX or location document, or none of it, and returns
   * how many landmarks it added or updated. An abort that comes too late to stop the commit does not reject.
   */
  async import(input: ImportInput, options: ImportOptions = {}): Promise<number> {
    return this.#runWorkerJob(async (cache) => {
      // The cache reloads after a failure too, because the worker may have died after its commit.
      const [count, warnings] = await importFile(this.name, input, options).finally(() => cache.reload());
      await cache.storage.update();
      for (const warning of warnings) options.onWarning?.(warning);
      options.onProgress?.(1);
      return count;
    });
  }

  /** A `backup` is a zip with everything that the store holds. */
  async export(format: LandmarkFormat | 'backup', options: ExportOptions = {}): Promise<Blob> {
    return this.#runWorkerJob(async (cache) => {
      const { file, revision } = await exportFile(this.name, format, options);
      // A full disk is a good reason to make a backup, so failing to note the time must not lose it.
      const backup = { time: Date.now(), revision };
      if (format === 'backup') await cache.write(({ head }) => (head.backup = backup)).catch(() => {});
      options.onProgress?.(1);
      return file;
    });
  }

  /** Frees the memory and the connection, once the page's other users of the store have closed it. Pending writes finish. */
  close(): void {
    this.#closed.abort();
  }

  get #cache(): StoreCache {
    if (this.#closed.signal.aborted) throw this.#error('closed', '{store} has been closed. Open it again.');
    return this.#shared;
  }

  /** For work in several steps, which goes on after `close()`. */
  async #keepOpen<T>(work: (cache: StoreCache) => Promise<T>): Promise<T> {
    const done = new AbortController();
    const cache = StoreCache.share(this.#cache.database.store, done.signal);
    return work(cache).finally(() => done.abort());
  }

  /** Starts a worker's job after the writes that are already queued. */
  #runWorkerJob<T>(job: (cache: StoreCache) => Promise<T>): Promise<T> {
    return this.#keepOpen((cache) => cache.read(() => {}).then(() => cache.withRepair(() => job(cache))));
  }

  #withRecord(
    given: LandmarkReference,
    change: (batch: WriteBatch, record: StoredRecord) => Promise<StoredRecord>,
    cache = this.#cache,
  ): Promise<Landmark> {
    const which = typeof given === 'object' ? { id: given?.id, author: given?.author } : given;
    return cache.write(async (batch) => {
      await batch.load([idOf(which)]);
      return (await batch.expand([await change(batch, this.#require(batch, which))]))[0]!;
    });
  }

  #change(
    which: LandmarkReference,
    change: (stored: Landmark) => Partial<Landmark>,
    cache?: StoreCache,
  ): Promise<Landmark> {
    const edit = async (batch: WriteBatch, record: StoredRecord): Promise<StoredRecord> => {
      const [stored] = await batch.expand([record]);
      const { id, author, created } = record;
      return batch.edit(record, toLandmark({ ...change(stored!), id, author, created, updated: batch.stamp.time }));
    };
    return this.#withRecord(which, edit, cache);
  }

  /** Picks from the records that have the right id. */
  #choose(records: StoredRecord[], which: LandmarkReference): StoredRecord | undefined {
    const id = idOf(which);
    const author = typeof which === 'object' ? which?.author : undefined;
    const exact = records.find((record) => keyOf(record) === keyOf({ id, author }));
    if (exact || (typeof which === 'object' && which)) return exact;
    if (records.length < 2) return records[0];
    throw this.#error('ambiguous-id', '{store} has the id “{id}” from several authors. Pass { id, author }.', { id });
  }

  #require(batch: WriteBatch, which: LandmarkReference): StoredRecord {
    const records = batch.records.withId(idOf(which)).filter((record) => !isDeleted(record));
    return this.#choose(records, which) ?? this.#missing(which);
  }

  #missing(which: LandmarkReference): never {
    const key = '{store} has no landmark with the id “{id}”. It may have been deleted in another tab.';
    throw this.#error('not-found', key, { id: idOf(which) });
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

const idOf = (which: LandmarkReference): string => String(typeof which === 'object' ? which?.id : which);

async function keepFile({ storage }: StoreCache, content: Blob, name?: string): Promise<Attachment> {
  if (!/Blob|File/.test(Object.prototype.toString.call(content))) {
    throw invalidArgument('An attachment must be a File or a Blob.');
  }
  const id = await storage.keepFile(content);
  return { id, name: String(name ?? (content as Partial<File>).name ?? ''), type: content.type, bytes: content.size };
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
