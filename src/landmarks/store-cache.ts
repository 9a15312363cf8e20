import type { Warning } from '../core/errors.js';
import { Limiter } from '../core/limiter.js';
import { Listeners } from '../core/listeners.js';
import { forEachYielding } from '../core/yielding-loops.js';
import { RecordSource } from './record-source.js';
import { StorageClient } from './storage-client.js';
import { databaseName, EMPTY_HEAD, LandmarkDatabase, type Head, type Transaction } from './storage/database.js';
import { ReadLock } from './storage/read-lock.js';
import type { WrittenPage } from './storage/rows.js';
import { isDamage, storageFailure } from './storage/storage-errors.js';
import { WriteBatch } from './storage/write-batch.js';
import { SummaryIndex } from './summary-index.js';
import type { Changes } from './summary.js';

/** The second copy is checked this long after opening, so as not to slow the first query. */
const FIRST_CHECK_MS = 1000;
const PREFETCHED_PAGES = 16;

const sharedCaches = new Map<string, StoreCache>();

/**
 * What the page holds of a store, kept in step with the database and with other tabs. Every `LandmarkStore` and
 * `LandmarkReader` of that store shares it. It runs one operation at a time, in the order in which they were requested.
 */
export class StoreCache {
  readonly database: LandmarkDatabase;
  readonly source: RecordSource;
  readonly storage: StorageClient;
  /** Empty until `follow` has been called. */
  readonly summaries = new SummaryIndex();
  /** Fires after each write, and when a warning comes or goes. `isEdit` is whether landmarks or categories changed. */
  readonly changed = new Listeners<{ changes: Changes; isEdit: boolean }>();
  readonly #lock: ReadLock;
  readonly #channel: BroadcastChannel;
  readonly #queue = new Limiter(1);
  #users = 0;
  #queries = 0;
  #isFollowed = false;
  #isClosed = false;
  /** Whether the database is known to have been there at the last look. If not, it may have to be restored. */
  #isKnown = false;
  #emitted: { head: Head; failure?: Warning } = { head: EMPTY_HEAD };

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
    this.source = new RecordSource(this.database);
    this.storage = new StorageClient(name, () => void this.reload());
    this.#lock = new ReadLock(databaseName(name));
    this.#channel = new BroadcastChannel(databaseName(name));
    this.database.onLost = () => {
      this.#isKnown = false;
      this.#lock.release();
    };
    this.#channel.onmessage = () => {
      this.#lock.release();
      void this.#syncInBackground();
    };
  }

  get warnings(): Warning[] {
    return [...(this.source.pages.head.warnings ?? []), this.storage.failure ?? []].flat();
  }

  /** Creates the store if need be, and reads its directory. */
  open(): Promise<void> {
    return this.#run(async () => {
      await this.database.create();
      if (!this.#lock.held) await this.#sync();
      if (this.#isKnown) this.storage.schedule(FIRST_CHECK_MS);
    });
  }

  /** Loads the summaries, without which changes cannot be told. */
  follow(): void {
    if (this.#isFollowed) return;
    void this.#run(async () => {
      if (this.#isFollowed) return;
      this.#isFollowed = true;
      await this.#sync();
    }).catch(() => {});
  }

  /** `task` sees every write that has resolved in any tab, and this tab changes nothing until it has finished. */
  read<T>(task: (source: RecordSource) => T | Promise<T>): Promise<T> {
    return this.#run(async () => {
      if (!this.#lock.held) {
        await this.#lock.acquire();
        await this.#sync();
      }
      return task(this.source);
    });
  }

  /** Like `read`, but it neither waits for other operations nor holds them up. Do not call it from one of them. */
  peek<T>(task: (source: RecordSource) => Promise<T>): Promise<T> {
    return task(this.source).catch((thrown) => (isDamage(thrown) ? this.read(task) : Promise.reject(thrown)));
  }

  /** A page that asks a second query is likely to ask more, so the records are then read ahead, if they all fit. */
  noteQuery(): void {
    const { source } = this;
    const prefetch = async (): Promise<void> => {
      for (const { numbers } = source.pages; numbers.length && !this.#isClosed;) {
        await source.load(numbers.splice(0, PREFETCHED_PAGES));
      }
    };
    if (++this.#queries === 2 && source.pages.fitsInCache) void prefetch().catch(() => {});
  }

  /**
   * `plan` runs inside the transaction on up-to-date records, so it never overwrites a change that it has not seen. It
   * may await only the batch, and runs again if the store has to be repaired.
   */
  write<T>(plan: (batch: WriteBatch) => T | Promise<T>): Promise<T> {
    const { pages } = this.source;
    return this.#run(async () => {
      if (!this.#isKnown || (this.#isFollowed && !this.summaries.changes)) await this.#sync();
      this.#lock.release();
      try {
        const written: WrittenPage[] = [];
        const { head, result } = await this.database.write(async (transaction) => {
          await this.#catchUp(transaction);
          const batch = new WriteBatch(pages, transaction);
          const result = await plan(batch);
          await batch.write((page) => written.push(page));
          return { head: batch.head, result };
        });
        this.storage.schedule();
        const notified = this.#notifyTabs();
        const apply = (page: WrittenPage): void => {
          pages.setPage(page);
          if (this.#isFollowed) this.summaries.setPage(page.directory.number, head.revision, page.summaries);
        };
        await forEachYielding(written, apply, undefined, 1);
        this.summaries.adopt(head.epoch);
        pages.head = head;
        this.#isKnown = true;
        await notified;
        return result;
      } finally {
        this.#emitChanges();
      }
    });
  }

  /** Runs work on the database, and once more after a repair if it finds damage. */
  async withRepair<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (thrown) {
      if (!isDamage(thrown)) throw thrown;
      this.#isKnown = false;
      await this.storage.repair();
      await this.#notifyTabs();
      return work();
    }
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
  async close(): Promise<void> {
    this.#channel.onmessage = null;
    await this.#queue.run(async () => {
      this.#isClosed = true;
      this.#lock.release();
      this.#channel.close();
      this.database.close();
      this.database.onLost = undefined;
    });
    await this.storage.close();
  }

  #run<T>(operation: () => Promise<T>): Promise<T> {
    return this.#queue.run(() => this.withRepair(operation));
  }

  #notifyTabs(): Promise<void> {
    const released = this.#lock.waitForReaders();
    if (!this.#isClosed) this.#channel.postMessage(null);
    return released;
  }

  /** No caller is waiting, so a failure is ignored. The next read will meet and report it. */
  async #syncInBackground(): Promise<void> {
    await this.#run(async () => void (this.#isClosed || (await this.#sync()))).catch(() => {});
  }

  async #sync(): Promise<void> {
    const read = (): Promise<boolean | undefined> => this.database.read((transaction) => this.#catchUp(transaction));
    try {
      let exists = await read();
      if (!exists && (await this.storage.restoreIfLost())) await this.#notifyTabs();
      // Another tab may have been the one to restore it.
      exists ||= await read();
      this.#isKnown = !!exists;
    } catch (thrown) {
      this.#lock.release();
      throw storageFailure(this.database.store, thrown);
    }
    if (!this.#isKnown) {
      this.source.pages.clear();
      this.summaries.clear();
    }
    if (this.#isFollowed && !this.summaries.changes) {
      this.summaries.changes = new Map();
      this.#emitted.head = this.source.pages.head;
    }
    this.#emitChanges();
  }

  /** Resolves to whether the store has ever been written to. */
  async #catchUp(transaction: Transaction): Promise<boolean> {
    const { pages } = this.source;
    await pages.update(transaction);
    if (this.#isFollowed) await this.summaries.update(transaction, pages);
    return pages.head.revision > 0;
  }

  #emitChanges(): void {
    const { changes } = this.summaries;
    const [before, head, failure] = [this.#emitted, this.source.pages.head, this.storage.failure];
    if (!changes) return;
    this.summaries.changes = new Map();
    this.#emitted = { head, failure };
    const isEdit = changes.size > 0 || head.categories.join('\0') !== before.head.categories.join('\0');
    if (isEdit || head !== before.head || failure !== before.failure) this.changed.emit({ changes, isEdit });
  }
}
