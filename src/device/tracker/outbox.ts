import { CairnError, toCairnError } from '../../core/errors.js';
import { Limiter } from '../../core/limiter.js';
import { msg } from '../../core/message.js';
import type { ValidFix } from '../../formats/fix.js';
import { Timer } from '../timer.js';
import { markInUse, reviewAbandonedQueues, type AbandonedQueue } from './abandoned-queues.js';
import { Queue, type QueuedFix } from './queue.js';
import { MAX_WAIT_MS } from './reply.js';
import { openListChannel } from './storage.js';
import type { TrackingServer } from './tracking-server.js';

const RETRY_MS = { first: 2000, longest: 30_000 };
/** The statuses with which a server objects to a report itself, rather than to the login, the address or the rate. */
const REFUSALS = [400, 406, 409, 413, 414, 422];
/** A report may also be what makes a server fail. That is suspected once it has failed this often. */
const SUSPECT_AFTER_FAILURES = 3;
/** How many of the following reports are tried after a refusal, before the newest is. */
const TRIALS = 5;

interface Callbacks {
  /** Names the tracker among all of this site's. */
  owner(): string;
  onChange(): void;
  onSent(fix: ValidFix): void;
  onError(error: CairnError): void;
}

/** Sends the stored queue of a `<cairn-tracker>`. A fix is deleted once the server has it. */
export class Outbox {
  queued = 0;
  /** How many fixes are set aside, because the server refused them while it took others. */
  refused = 0;
  abandoned: AbandonedQueue[] = [];
  /** When a fix was last delivered. */
  sent?: number;
  /** While it is set, no tab adds fixes. */
  paused = false;
  error?: CairnError;

  readonly server: TrackingServer;
  readonly queue: Queue;
  readonly #callbacks: Callbacks;
  readonly #signal: AbortSignal;
  readonly #retry: Timer;
  readonly #broadcast: (news: void) => void;
  readonly #flushes = new Limiter(1);
  #failures = 0;
  #notBefore = 0;
  #wasConfirmed = false;
  /** The id of the last report that was tried in place of a refused one. The next round goes on from there. */
  #lastTrial = 0;

  constructor(server: TrackingServer, callbacks: Callbacks, signal: AbortSignal) {
    this.server = server;
    this.queue = new Queue(server.key);
    this.#callbacks = callbacks;
    this.#signal = signal;
    this.#retry = new Timer(signal);
    this.#broadcast = openListChannel(this.queue.list, () => void this.#reloadState().catch(this.#fail), signal);
    markInUse(this.queue, signal);
    addEventListener('online', () => void this.#restart(), { signal });
    // Another tab may have opened or closed meanwhile.
    document.addEventListener('visibilitychange', () => void (document.hidden || this.#review()), { signal });
    void this.#review();
  }

  /** When the server lets sending go on, if it has asked for a wait that is not over. */
  get waitsUntil(): number | undefined {
    const ms = this.#notBefore - Date.now();
    // A longer wait than is ever stored means that the clock was set back.
    return ms > 0 && ms <= MAX_WAIT_MS ? this.#notBefore : undefined;
  }

  /** Queues at most one fix per interval. Any tab may call it, since only the visible tab gets positions. */
  async add(fix: ValidFix, intervalMs: number): Promise<void> {
    try {
      if (!(await this.queue.add(fix, intervalMs, this.#callbacks.owner()))) return;
      await this.#changed();
      if (!this.#retry.isSet) await this.#flushUnlessWaiting();
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  /** Sends the whole queue now, even if the server asked for a wait. Resolves when sending has finished or failed. */
  flush(): Promise<void> {
    return this.#flushUnlessWaiting(true);
  }

  async setPaused(paused: boolean): Promise<void> {
    this.paused = paused;
    this.#callbacks.onChange();
    await this.queue
      .update({ paused })
      .then(() => this.#changed())
      .catch(this.#fail);
  }

  /** Queues the refused fixes again or, given an abandoned queue, all of its fixes. */
  async resend(source = this.queue): Promise<void> {
    await this.queue.takeFrom(source);
    this.abandoned = this.abandoned.filter(({ queue }) => queue !== source);
    await this.#changed();
    await this.flush();
  }

  async delete(fixes: QueuedFix[]): Promise<void> {
    await this.queue.delete(fixes.map(({ id }) => id));
    this.#broadcast();
    await this.#review();
  }

  async clear(): Promise<void> {
    await this.queue.clear();
    await this.#changed();
  }

  /** Looks for abandoned queues before sending, so that what it takes from them is sent in order. */
  async #review(): Promise<void> {
    await this.#flushes.run(async () => {
      if (this.#signal.aborted) return;
      try {
        this.abandoned = await reviewAbandonedQueues(this.queue, this.#callbacks.owner);
        await this.#changed();
      } catch (thrown) {
        this.#fail(thrown);
      }
    });
    await this.#flushUnlessWaiting();
  }

  #restart(): Promise<void> {
    this.#retry.clear();
    return this.#flushUnlessWaiting();
  }

  #flushUnlessWaiting(isForced = false): Promise<void> {
    const signal = this.#signal;
    const drain = (): Promise<void> => this.#drain(isForced);
    return this.#flushes.run(async () => {
      if (isForced) this.#retry.clear();
      if (this.#retry.isSet || signal.aborted) return;
      try {
        // One tab sends at a time. Only an insecure page lacks Web Locks, and it has only emulated positions.
        await (navigator.locks?.request(`cairn-fixes ${this.queue.list}`, { signal }, drain) ?? drain());
        await this.#reloadState();
      } catch (thrown) {
        this.#fail(thrown);
        this.#retryAt(Date.now() + Math.min(RETRY_MS.longest, RETRY_MS.first * 2 ** this.#failures++));
      }
    });
  }

  #retryAt(time: number): void {
    this.#retry.set(() => void this.#restart(), (this.waitsUntil ?? time) - Date.now());
  }

  /** A request in flight is not aborted when the element is removed, or its fix would be sent twice. */
  async #drain(isForced: boolean): Promise<void> {
    await this.#reloadState();
    if (this.waitsUntil && !isForced) return this.#retryAt(this.waitsUntil);
    /** The latest report that the server took in place of a refused one. */
    let taken = 0;
    let doubted = 0;
    while (!this.#signal.aborted) {
      const next = await this.queue.next();
      if (!next) return;
      const refusal = await this.#send(next, next.id === doubted);
      if (!refusal) continue;
      if (next.id < taken) {
        await this.#setAside(next, refusal);
      } else {
        // It is sent once more after another is taken, since the server may only just have learnt of the device.
        taken = await this.#tryLaterThan((doubted = next.id));
        if (!taken) throw refusal;
      }
    }
  }

  /** Sends some later reports, to tell a bad report from a server that refuses all. Returns the id of one it took. */
  async #tryLaterThan(id: number): Promise<number> {
    for (let trial = 0; trial <= TRIALS && !this.#signal.aborted; trial++) {
      const isLast = trial === TRIALS;
      const later = await (isLast ? this.queue.newest() : this.queue.next(Math.max(id, this.#lastTrial)));
      if (!later || later.id <= Math.max(id, this.#lastTrial)) {
        // Having reached the end, it starts again after the refused report, unless this round has tried any.
        if (!this.#lastTrial || trial > 0) break;
        this.#lastTrial = 0;
        continue;
      }
      if (!isLast) this.#lastTrial = later.id;
      if (await this.#send(later)) continue;
      this.#lastTrial = 0;
      return later.id;
    }
    return 0;
  }

  /** Returns the error if the report itself may be at fault, and throws any other. */
  async #send({ id, fix }: QueuedFix, isDoubted = false): Promise<CairnError | undefined> {
    let isConfirmed: boolean;
    try {
      isConfirmed = await this.server.send(fix, this.#wasConfirmed);
    } catch (thrown) {
      const error = toCairnError(thrown);
      const { status, retryAfter } = error.details ?? {};
      if (typeof retryAfter === 'number') {
        await this.queue.update({ notBefore: Date.now() + retryAfter });
        await this.#changed();
        throw error;
      }
      // A proxy often leaves the CORS header off its errors, which hides their status. A firewall answers 403 to a
      // request that one of its rules matches, even with the right login.
      const isUnexplained = status === 500 || ((error.code === 'cors' || status === 403) && this.#wasConfirmed);
      const isSuspect = isUnexplained && (isDoubted || this.#failures >= SUSPECT_AFTER_FAILURES);
      if (isSuspect || error.code === 'refused' || REFUSALS.includes(Number(status))) return error;
      throw error;
    }
    await this.queue.markSent(id, isConfirmed);
    this.#failures = 0;
    this.error = undefined;
    await this.#changed();
    this.#callbacks.onSent(fix);
    return undefined;
  }

  async #setAside({ id, fix }: QueuedFix, cause: CairnError): Promise<void> {
    await this.queue.setAside(id);
    await this.#changed();
    const message = msg('{host} refused a report, so it was set aside.', { host: this.server.host });
    this.#callbacks.onError(new CairnError('report-refused', message, { cause, details: { ...cause.details, fix } }));
  }

  async #changed(): Promise<void> {
    this.#broadcast();
    await this.#reloadState();
  }

  async #reloadState(): Promise<void> {
    const { queued, refused, sent, paused, notBefore = 0, confirmed } = await this.queue.state();
    [this.queued, this.refused, this.sent, this.paused] = [queued, refused, sent, !!paused];
    [this.#notBefore, this.#wasConfirmed] = [notBefore, !!confirmed];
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
