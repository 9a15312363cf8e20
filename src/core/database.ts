import { deleteDB, openDB, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import { Limiter } from './limiter.js';

const IDLE_TIMEOUT_MS = 2000;

const ERROR_CODES = {
  QuotaExceededError: 'storage-full',
  VersionError: 'newer-version',
  AbortError: 'connection-lost',
  InvalidStateError: 'connection-lost',
  TransactionInactiveError: 'connection-lost',
  UnknownError: 'connection-lost',
  SecurityError: 'storage-unavailable',
  BlockedError: 'blocked',
} as const;

export type StorageErrorCode = (typeof ERROR_CODES)[keyof typeof ERROR_CODES] | 'storage-failed';

/** Classifies an exception from IndexedDB. Each store words its own error from the code. */
export function storageErrorCode(thrown: unknown): StorageErrorCode {
  return ERROR_CODES[(thrown as Error | undefined)?.name as keyof typeof ERROR_CODES] ?? 'storage-failed';
}

/** A transaction covers all the object stores of its database. */
export type Transaction<Schema, Mode extends IDBTransactionMode> = IDBPTransaction<Schema, StoreNames<Schema>[], Mode>;

/** The function that runs in a transaction. It may await only IndexedDB requests, or the transaction ends early. */
type Work<Schema, Mode extends IDBTransactionMode, T> = (transaction: Transaction<Schema, Mode>) => Promise<T>;

/** Turns an exception into what a method of the database rejects with. */
type ToError = (thrown: unknown, isDeleting?: boolean) => unknown;

/** Upgrades a database by one version. Never change or remove a released migration: add another after it. */
export type Migration<Schema> = (
  database: IDBPDatabase<Schema>,
  transaction: Transaction<Schema, 'versionchange'>,
) => unknown;

/**
 * An IndexedDB database, whose version is the number of its migrations. Landmarks, saved areas, tracks and emulated
 * devices are all stored through this class. Transactions start in the order of the calls.
 *
 * WebKit cuts the connections of background tabs, sometimes with no event. The connection is therefore opened on
 * demand, closed when it is idle, and opened again if it has been cut.
 */
export class IndexedDatabase<Schema> {
  /** How long to wait for another tab. A request that is queued behind a blocked one gets no `blocked` event. */
  timeoutMs = 15_000;
  /** Called when the connection is taken away, after which the data may change. Setting it keeps the connection open. */
  onLost?: () => void;

  readonly #name: string;
  readonly #migrations: Migration<Schema>[];
  readonly #toError: ToError;
  readonly #queue = new Limiter(1);
  #connection?: IDBPDatabase<Schema>;
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(name: string, migrations: Migration<Schema>[], toError: ToError = (thrown) => thrown) {
    this.#name = name;
    this.#migrations = migrations;
    this.#toError = toError;
  }

  async create(): Promise<void> {
    await this.#queue.run(() => this.#connect(true)).catch(this.#fail);
  }

  /** Resolves to `undefined` if the database does not exist, because reading must not bring back a deleted one. */
  read<T>(work: Work<Schema, 'readonly', T>): Promise<T | undefined> {
    const attempt = (): Promise<T | undefined> => this.#run('readonly', work);
    return attempt()
      .catch((thrown) => (this.#closeIfLost(thrown) ? attempt() : Promise.reject(thrown)))
      .catch(this.#fail);
  }

  /** Resolves once all of `work` is committed. If it rejects, nothing was written. A write is never repeated. */
  async write<T>(work: Work<Schema, 'readwrite', T>, durability: IDBTransactionDurability = 'strict'): Promise<T> {
    return (await this.#run('readwrite', work, durability).catch(this.#fail))!;
  }

  async delete(): Promise<void> {
    await this.#request(() => deleteDB(this.#name)).catch((thrown) => this.#fail(thrown, true));
  }

  /** Transactions that have started still finish. */
  close(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  async #run<T, Mode extends IDBTransactionMode>(
    mode: Mode,
    work: Work<Schema, Mode, T>,
    durability?: IDBTransactionDurability,
  ): Promise<T | undefined> {
    const begin = async (): Promise<Transaction<Schema, Mode> | undefined> => {
      const connection = await this.#connect(mode === 'readwrite');
      return connection?.transaction([...connection.objectStoreNames], mode, { durability });
    };
    const reopen = (thrown: unknown): ReturnType<typeof begin> => {
      if (!this.#connection) throw thrown;
      this.#lose();
      return begin();
    };
    const transaction = await this.#queue.run(() => begin().catch(reopen));
    if (!transaction) return undefined;
    const ended = transaction.done.catch(() => {});
    let requestError: unknown;
    transaction.addEventListener('error', ({ target }) => (requestError ??= (target as IDBRequest).error), true);
    try {
      const result = await work(transaction);
      await transaction.done;
      return result;
    } catch (thrown) {
      const cause = requestError ?? thrown;
      abort(transaction);
      await ended;
      // When the disk is full, requests fail only as aborted. The transaction has the real cause.
      throw transaction.error ?? cause;
    }
  }

  async #connect(mayCreate: boolean): Promise<IDBPDatabase<Schema> | undefined> {
    this.#connection ??= await this.#open(mayCreate);
    clearTimeout(this.#idleTimer);
    if (!this.onLost) this.#idleTimer = setTimeout(() => this.close(), IDLE_TIMEOUT_MS);
    return this.#connection;
  }

  async #open(mayCreate: boolean): Promise<IDBPDatabase<Schema> | undefined> {
    let opening: Promise<IDBPDatabase<Schema>> | undefined;
    let isMissing = false;
    let migrationError: unknown;
    let upgrade: Transaction<Schema, 'versionchange'> | undefined;
    const open = (stopTimer: () => void): Promise<IDBPDatabase<Schema>> =>
      (opening = openDB<Schema>(this.#name, this.#migrations.length, {
        upgrade: async (database, oldVersion, _newVersion, transaction) => {
          // No other tab is in the way any more, and migrating a large database takes as long as it takes.
          stopTimer();
          upgrade = transaction;
          transaction.done.catch(() => {});
          isMissing = oldVersion === 0 && !mayCreate;
          if (isMissing) return transaction.abort();
          try {
            for (const migrate of this.#migrations.slice(oldVersion)) await migrate(database, transaction);
          } catch (thrown) {
            migrationError = thrown;
            abort(transaction);
          }
        },
        blocking: () => this.#lose(),
        terminated: () => this.#lose(),
      }));
    try {
      return await this.#request(open);
    } catch (thrown) {
      opening?.then((late) => late.close()).catch(() => {});
      if (isMissing) return undefined;
      // When the disk is full, requests fail only as aborted. The transaction has the real cause.
      throw upgrade?.error?.name === 'QuotaExceededError' ? upgrade.error : (migrationError ?? thrown);
    }
  }

  /** Makes a request that another tab can block. */
  #request<T>(start: (stopTimer: () => void) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (!globalThis.indexedDB) throw new DOMException('There is no IndexedDB.', 'SecurityError');
      const request = start(() => clearTimeout(timer));
      const timer = setTimeout(reject, this.timeoutMs, new DOMException('Another tab is in the way.', 'BlockedError'));
      request.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  readonly #fail = (thrown: unknown, isDeleting?: boolean): never => {
    this.#closeIfLost(thrown);
    throw this.#toError(thrown, isDeleting);
  };

  #closeIfLost(thrown: unknown): boolean {
    const isLost = storageErrorCode(thrown) === 'connection-lost';
    if (isLost) this.#lose();
    return isLost;
  }

  #lose(): void {
    this.close();
    this.onLost?.();
  }
}

function abort(transaction: { abort(): void }): void {
  try {
    transaction.abort();
  } catch {
    // The transaction has already ended.
  }
}
