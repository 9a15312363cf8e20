import { toCairnError, type CairnError } from '../../core/errors.js';
import { Limiter } from '../../core/limiter.js';
import type { ValidFix } from '../../formats/fix.js';
import { Timer } from '../timer.js';
import { deleteRows, openListChannel, transact, withoutSatellites } from './storage.js';
import type { TrackingServer } from './tracking-server.js';

const RETRY_MS = { first: 2000, longest: 30_000 };
/** If a fix is older than the previous one by more than this, the clock was set back and the fix is accepted. */
const CLOCK_RESET_MS = 600_000;

interface Callbacks {
  onChange(): void;
  onSent(fix: ValidFix): void;
  onError(error: CairnError): void;
}

/** The stored queue of fixes that `<cairn-tracker>` has yet to send. A fix is deleted once the server has it. */
export class Outbox {
  queued = 0;
  /** When a fix was last delivered. */
  sent?: number;
  /** While it is set, no tab adds fixes. */
  paused = false;
  error?: CairnError;

  readonly server: TrackingServer;
  readonly #list: string;
  readonly #callbacks: Callbacks;
  readonly #signal: AbortSignal;
  readonly #retry: Timer;
  readonly #broadcast: (news: void) => void;
  readonly #flushes = new Limiter(1);
  #failures = 0;

  constructor(server: TrackingServer, callbacks: Callbacks, signal: AbortSignal) {
    this.server = server;
    this.#list = JSON.stringify(['queue', ...server.key]);
    this.#callbacks = callbacks;
    this.#signal = signal;
    this.#retry = new Timer(signal);
    this.#broadcast = openListChannel(this.#list, () => void this.#reloadState().catch(this.#fail), signal);
    addEventListener('online', () => void this.flush(), { signal });
    void this.flush();
  }

  /** Queues at most one fix per interval. Any tab may call it, since only the visible tab gets positions. */
  async add(fix: ValidFix, intervalMs: number): Promise<void> {
    try {
      const isNew = await transact(this.#list, async (transaction, head) => {
        const since = fix.time - (head.latest ?? -Infinity);
        if (head.paused || (since > -CLOCK_RESET_MS && since < Math.max(1, intervalMs * 0.8))) return false;
        await transaction.objectStore('rows').add({ list: head.list, fix: withoutSatellites(fix) });
        await transaction.objectStore('heads').put({ ...head, latest: fix.time });
        return true;
      });
      if (!isNew) return;
      await this.#changed();
      if (!this.#retry.isSet) await this.#flushUnlessWaiting();
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  /** Sends the whole queue now. Resolves when sending has finished or failed. */
  flush(): Promise<void> {
    this.#retry.clear();
    return this.#flushUnlessWaiting();
  }

  async setPaused(paused: boolean): Promise<void> {
    this.paused = paused;
    this.#callbacks.onChange();
    await transact(this.#list, (transaction, head) => transaction.objectStore('heads').put({ ...head, paused }))
      .then(() => this.#changed())
      .catch(this.#fail);
  }

  async clear(): Promise<void> {
    await transact(this.#list, (transaction) => deleteRows(transaction, this.#list));
    await this.#changed();
  }

  #flushUnlessWaiting(): Promise<void> {
    const signal = this.#signal;
    const drain = (): Promise<void> => this.#drain();
    return this.#flushes.run(async () => {
      if (this.#retry.isSet || signal.aborted) return;
      try {
        await this.#reloadState();
        // One tab sends at a time. Only an insecure page lacks Web Locks, and it has only emulated positions.
        await (navigator.locks?.request(`cairn-fixes ${this.#list}`, { signal }, drain) ?? drain());
        await this.#reloadState();
      } catch (thrown) {
        this.#fail(thrown);
        this.#retry.set(() => void this.flush(), Math.min(RETRY_MS.longest, RETRY_MS.first * 2 ** this.#failures++));
      }
    });
  }

  /** A request in flight is not aborted when the element is removed, or its fix would be sent twice. */
  async #drain(): Promise<void> {
    while (!this.#signal.aborted) {
      const next = await transact(this.#list, async (transaction, { list }) => {
        const cursor = await transaction.objectStore('rows').index('list').openCursor(list);
        return cursor && { key: cursor.primaryKey, fix: cursor.value.fix };
      });
      if (!next) return;
      await this.server.send(next.fix);
      const sent = Date.now();
      await transact(this.#list, async (transaction, head) => {
        await transaction.objectStore('rows').delete(next.key);
        await transaction.objectStore('heads').put({ ...head, sent });
      });
      this.#failures = 0;
      this.error = undefined;
      await this.#changed();
      this.#callbacks.onSent(next.fix);
    }
  }

  async #changed(): Promise<void> {
    this.#broadcast();
    await this.#reloadState();
  }

  async #reloadState(): Promise<void> {
    const { queued, sent, paused } = await transact(this.#list, async (transaction, head) => {
      return { ...head, queued: await transaction.objectStore('rows').index('list').count(head.list) };
    });
    [this.queued, this.sent, this.paused] = [queued, sent, !!paused];
    if (!this.queued) this.error = undefined;
    this.#callbacks.onChange();
  }

  readonly #fail = (thrown: unknown): void => {
    if (this.#signal.aborted) return;
    const error = toCairnError(thrown);
    const isNew = error.message !== this.error?.message;
    this.error = error;
    if (isNew) this.#callbacks.onError(error);
    this.#callbacks.onChange();
  };
}
