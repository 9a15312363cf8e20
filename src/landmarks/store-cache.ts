import { Limiter } from '../core/limiter.js';
import { Listeners } from '../core/listeners.js';
import { forEachYielding } from '../core/yielding-loops.js';
import {
  LandmarkDatabase,
  databaseName,
  EMPTY_META,
  landmarksOfPage,
  readMeta,
  type StoreMeta,
  type Transaction,
} from './database.js';
import { MemoryIndex } from './memory-index.js';
import { ReadLock } from './read-lock.js';
import type { Changes } from './summary.js';
import { WriteBatch } from './write-batch.js';

/** The most IndexedDB reads at once. Making thousands of requests in one go would be a long task. */
const PAGES_IN_FLIGHT = 16;

const sharedCaches = new Map<string, StoreCache>();

/**
 * The page's in-memory copy of a store, kept in step with the database and with other tabs. Every `LandmarkStore` and
 * `LandmarkReader` of that store shares it. It runs one operation at a time, in the order in which they were requested.
 */
export class StoreCache {
  readonly index = new MemoryIndex();
  readonly database: LandmarkDatabase;
  readonly changed = new Listeners<Changes>();
  readonly #lock: ReadLock;
  readonly #channel: BroadcastChannel;
  readonly #queue = new Limiter(1);
  #users = 0;
  /** The changes that have not been emitted yet. It is unset until the first load, which does not count as a change. */
  #changes?: Changes;
  #emittedMeta = EMPTY_META;

  /** Returns the page's one cache of a store, which closes when the signals of all its users have aborted. */
  static share(name: string, signal: AbortSignal): StoreCache {
    const cache = sharedCaches.get(name) ?? new StoreCache(name);
    sharedCaches.set(name, cache);
    cache.#users++;
    signal.addEventListener('abort', () => {
      if (--cache.#users) return;
      sharedCaches.delete(name);
      void cache.close();
    });
    return cache;
  }

  constructor(name: string) {
    this.database = new LandmarkDatabase(name);
    this.#lock = new ReadLock(databaseName(name));
    this.#channel = new BroadcastChannel(databaseName(name));
    this.database.onLost = () => this.#lock.release();
    this.#channel.onmessage = () => {
      this.#lock.release();
      void this.#syncInBackground();
    };
  }

  /** Creates the store if need be, and loads it. */
  open(): Promise<void> {
    return this.#queue.run(async () => {
      await this.database.create();
      if (!this.#lock.held) await this.#sync();
    });
  }

  /** `task` sees every write that has resolved in any tab, and nothing changes until it has finished. */
  read<T>(task: (index: MemoryIndex) => T | Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      if (!this.#lock.held) {
        await this.#lock.acquire();
        await this.#sync();
      }
      return task(this.index);
    });
  }

  /** `plan` runs inside the transaction on an up-to-date index, so it never overwrites a change that it has not seen. */
  write<T>(plan: (batch: WriteBatch, index: MemoryIndex) => T): Promise<T> {
    return this.#queue.run(async () => {
      this.#lock.release();
      try {
        const { batch, meta, result } = await this.database.write(async (transaction) => {
          await this.#readNewPages(transaction);
          const batch = new WriteBatch(this.index);
          const result = plan(batch, this.index);
          return { batch, result, meta: await batch.write(transaction) };
        });
        const notified = this.#notifyTabs();
        await forEachYielding(
          batch.pages,
          ([number, page]) => this.index.setPage(number, page, this.#changes),
          undefined,
          1,
        );
        this.index.meta = meta;
        await notified;
        return result;
      } finally {
        this.#emitChanges();
      }
    });
  }

  /**
   * Call it when a worker or a deletion has changed the database. Resolves once other tabs have been told. This tab
   * reloads in the background. It never rejects, because the change has already happened.
   */
  async reload(): Promise<void> {
    await this.#queue.run(() => this.#notifyTabs());
    void this.#syncInBackground();
  }

  /** Closes after the operations that are already queued. */
  close(): Promise<void> {
    this.#channel.onmessage = null;
    return this.#queue.run(async () => {
      this.#lock.release();
      this.#channel.close();
      this.database.close();
    });
  }

  #notifyTabs(): Promise<void> {
    const released = this.#lock.waitForReaders();
    this.#channel.postMessage(null);
    return released;
  }

  /** No caller is waiting, so a failure is ignored. The next read will meet and report it. */
  async #syncInBackground(): Promise<void> {
    if (this.#changes) await this.#queue.run(() => this.#sync()).catch(() => {});
  }

  async #sync(): Promise<void> {
    try {
      if (!(await this.database.read((transaction) => this.#readNewPages(transaction)))) this.#clear();
    } catch (thrown) {
      this.#lock.release();
      throw thrown;
    }
    this.#emitChanges();
  }

  /** Reads the pages that are newer than the index. Each arrives in a task of its own, so no task is long. */
  async #readNewPages(transaction: Transaction): Promise<StoreMeta> {
    const { index } = this;
    const meta = await readMeta(transaction);
    if (meta.epoch !== index.meta.epoch) this.#clear();
    if (meta.revision === index.meta.revision) return meta;
    // The epoch is set first so that, if reading fails half-way, the pages already read are known to belong to it.
    index.meta = { ...index.meta, epoch: meta.epoch };
    const pages = transaction.objectStore('pages');
    const numbers = await pages.index('revision').getAllKeys(IDBKeyRange.lowerBound(index.meta.revision, true));
    // Pages get their numbers as they are made, so this is the order in which landmarks were added.
    const waiting = numbers.sort((a, b) => a - b).values();
    const readRemaining = async (): Promise<void> => {
      for (const number of waiting) index.setPage(number, landmarksOfPage((await pages.get(number))!), this.#changes);
    };
    await Promise.all(Array.from({ length: PAGES_IN_FLIGHT }, readRemaining));
    return (index.meta = meta);
  }

  #clear(): void {
    const { index } = this;
    index.pages.forEach((_, number) => index.setPage(number, [], this.#changes));
    index.pages.length = 0;
    index.meta = EMPTY_META;
  }

  #emitChanges(): void {
    const changes = this.#changes;
    const metaChanged = this.index.meta !== this.#emittedMeta;
    this.#changes = new Map();
    this.#emittedMeta = this.index.meta;
    if (changes && (changes.size || metaChanged)) this.changed.emit(changes);
  }
}
