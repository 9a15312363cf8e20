// The stored format, which docs/landmarks.md describes, and the connection to it.
import { deleteDB, openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { CairnError } from '../core/errors.js';
import { storageFailure, storeTitle } from './failures.js';

const VERSION = 1;
const PREFIX = 'cairn-landmarks:';

export interface Head {
  /** Random, so that a store which was deleted and made again is not taken for the old one. */
  epoch: string;
  /** Goes up by one with every write. */
  revision: number;
  categories: string[];
}

export const NO_HEAD: Head = { epoch: '', revision: 0, categories: [] };

export interface Page {
  number: number;
  /** Of the write that last changed it. */
  revision: number;
  /** An array of landmarks. */
  json: string;
}

interface Schema extends DBSchema {
  meta: { key: 'head'; value: Head };
  pages: { key: number; value: Page; indexes: { revision: number } };
}

type Connection = IDBPDatabase<Schema>;
export type Transaction<Mode extends IDBTransactionMode = 'readonly' | 'readwrite'> = IDBPTransaction<
  Schema,
  ['meta', 'pages'],
  Mode
>;

export const databaseName = (store: string): string => PREFIX + store;

export async function storeNames(): Promise<string[]> {
  // WebKit also lists, with version 0, a database that a reader looked for and did not create.
  const databases = (await indexedDB.databases()).filter(({ version }) => version);
  return databases.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [])).sort();
}

export async function readHead(transaction: Transaction): Promise<Head> {
  return (await transaction.objectStore('meta').get('head')) ?? NO_HEAD;
}

/** One store's database. The connection opens when it is needed, and again after it has been cut. */
export class Database {
  readonly name: string;
  /** How long to wait behind another tab. A request that is queued behind a blocked one is told nothing. */
  timeoutMs = 15_000;
  /** The connection was taken away, so the data may have changed unannounced. */
  onLost?: () => void;
  #connection?: Connection;

  constructor(name: string) {
    this.name = name;
  }

  async create(): Promise<void> {
    await this.#guard(() => this.#connect(true));
  }

  /** Resolves to `undefined` if the store has been deleted: reading must not bring it back. */
  async read<T>(work: (transaction: Transaction<'readonly'>) => Promise<T>): Promise<T | undefined> {
    const attempt = (): Promise<T | undefined> => this.#guard(() => this.#run('readonly', work));
    return attempt().catch((error: CairnError) =>
      error.code === 'connection-lost' ? attempt() : Promise.reject(error),
    );
  }

  /** Resolves once all of `work` is on disk. If it rejects, none of it is. */
  async write<T>(work: (transaction: Transaction<'readwrite'>) => Promise<T>): Promise<T> {
    return (await this.#guard(() => this.#run('readwrite', work)))!;
  }

  async delete(): Promise<void> {
    const cure = 'Close this site’s other tabs, and it will be deleted.';
    await this.#guard(() => this.#unlessBlocked(deleteDB(databaseName(this.name)), cure));
  }

  close(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  async #guard<T>(work: () => Promise<T>): Promise<T> {
    try {
      if (!globalThis.indexedDB) throw new DOMException('There is no IndexedDB.', 'SecurityError');
      return await work();
    } catch (thrown) {
      const error = storageFailure(this.name, thrown);
      if (error.code === 'connection-lost') this.#lose();
      throw error;
    }
  }

  async #run<T, Mode extends IDBTransactionMode>(
    mode: Mode,
    work: (transaction: Transaction<Mode>) => Promise<T>,
  ): Promise<T | undefined> {
    const begin = async (): Promise<Transaction<Mode> | undefined> =>
      (await this.#connect(mode === 'readwrite'))?.transaction(['meta', 'pages'], mode, { durability: 'strict' });
    // Browsers cut the connections of background tabs, some without saying so. Nothing has begun, so it is safe to reopen.
    const transaction = await begin().catch((thrown: Error) => {
      if (!this.#connection) throw thrown;
      this.#lose();
      return begin();
    });
    if (!transaction) return undefined;
    const ended = transaction.done.catch(() => {});
    try {
      const result = await work(transaction);
      await transaction.done;
      return result;
    } catch (thrown) {
      try {
        transaction.abort();
      } catch {
        // It has aborted by itself.
      }
      await ended;
      // A request of an aborted transaction says only that; the transaction knows why.
      throw transaction.error ?? thrown;
    }
  }

  async #connect(create: boolean): Promise<Connection | undefined> {
    if (this.#connection) return this.#connection;
    let missing = false;
    const opening = openDB<Schema>(databaseName(this.name), VERSION, {
      upgrade(database, _from, _to, transaction) {
        transaction.done.catch(() => {});
        missing = !create;
        if (missing) return transaction.abort();
        database.createObjectStore('meta');
        database.createObjectStore('pages', { keyPath: 'number' }).createIndex('revision', 'revision');
      },
      blocking: () => this.#lose(),
      terminated: () => this.#lose(),
    });
    try {
      return (this.#connection = await this.#unlessBlocked(opening, 'Close this site’s other tabs and try again.'));
    } catch (thrown) {
      opening.then((late) => late.close()).catch(() => {});
      if (missing) return undefined;
      throw thrown;
    }
  }

  #unlessBlocked<T>(request: Promise<T>, cure: string): Promise<T> {
    return new Promise((resolve, reject) => {
      const message = `${storeTitle(this.name)} is held by another tab. ${cure}`;
      const timer = setTimeout(() => reject(new CairnError('blocked', message)), this.timeoutMs);
      request.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  #lose(): void {
    this.close();
    this.onLost?.();
  }
}
