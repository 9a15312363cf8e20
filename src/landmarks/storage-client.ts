import { toCairnError, type Warning } from '../core/errors.js';
import { Limiter } from '../core/limiter.js';
import { msg } from '../core/message.js';
import { WorkerClient } from '../core/worker-client.js';
import { NAME_FILE, readFile, storeFolder } from './files/store-folder.js';
import type { StorageApi } from './storage.worker.js';
import url from './storage.worker.ts?worker&url';

/** Edits that follow each other closely share one update of the second copy. */
const MIN_INTERVAL_MS = 250;

/** The page's side of the storage worker. It runs one call at a time. */
export class StorageClient {
  /** Why the second copy is behind, until an update succeeds. */
  failure?: Warning;
  readonly #store: string;
  /** Called when the worker has changed the database by itself, or `failure` has changed. */
  readonly #onChange: () => void;
  readonly #worker = new WorkerClient<StorageApi>(url);
  readonly #queue = new Limiter(1);
  #timer?: ReturnType<typeof setTimeout>;
  #requested = 0;
  #served = 0;
  #lastUpdate = -Infinity;

  constructor(store: string, onChange: () => void) {
    this.#store = store;
    this.#onChange = onChange;
  }

  /** Updates the second copy soon. */
  schedule(delayMs = this.#lastUpdate + MIN_INTERVAL_MS - performance.now()): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.update(), delayMs);
  }

  /** Updates the second copy now. It never rejects, because the database has the change already. */
  update(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const request = ++this.#requested;
    return this.#queue.run(async () => {
      // An update that began after this request has done its work.
      if (request <= this.#served) return;
      this.#served = this.#requested;
      this.#lastUpdate = performance.now();
      const outcome = await this.#worker.call('update', { store: this.#store, now: Date.now() }).catch(toWarning);
      const before = this.failure;
      this.failure = typeof outcome === 'object' ? outcome : undefined;
      if (outcome === true || before?.message !== this.failure?.message) this.#onChange();
    });
  }

  /** Call it when the database is empty. Resolves to whether it was restored, and starts no worker if there is no copy. */
  async restoreIfLost(): Promise<boolean> {
    const hasCopy = await readFile(await storeFolder(this.#store), NAME_FILE);
    return !!hasCopy && this.#queue.run(() => this.#worker.call('restore', this.#store));
  }

  repair(): Promise<void> {
    return this.#queue.run(() => this.#worker.call('repair', this.#store));
  }

  keepFile(content: Blob, id?: string): Promise<string> {
    return this.#queue.run(() => this.#worker.call('keepFile', { store: this.#store, content, id }));
  }

  /** Ends the worker after any update that is due. */
  async close(): Promise<void> {
    if (this.#timer) void this.update();
    await this.#queue.run(async () => this.#worker.close());
  }
}

function toWarning(thrown: unknown): Warning {
  const error = toCairnError(thrown);
  const text =
    error.code === 'storage-full'
      ? { message: 'There is no room for the second copy of the landmarks. Make a backup, and free some space.' }
      : msg('The second copy of the landmarks could not be updated, so make a backup. {why}', { why: error });
  return { code: 'no-second-copy', ...text };
}
