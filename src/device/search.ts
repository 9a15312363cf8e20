import { childOf } from '../core/abort.js';
import type { Fix } from '../formats/fix.js';
import type { Backend, Receiver } from './backend.js';
import { chooseMethods, usesSatellites } from './criteria.js';
import type { LocationMethod, WatchOptions } from './device.js';
import { Timer } from './timer.js';

/** No other method, and no second try, gets round these. */
const REFUSALS = ['permission-denied', 'insecure', 'unsupported'];

interface Attempt {
  method: LocationMethod;
  receiver: Receiver;
  running: AbortController;
  deadline: Timer;
  /** The milliseconds that the deadline was set for. */
  patience?: number;
  isLate: boolean;
  retriesLeft: number;
}

/**
 * Turns criteria into running receivers, kept in order of preference. A fallback is switched on when those before it
 * have failed, and off again when one of them recovers.
 */
export class Search {
  readonly #backend: Backend;
  readonly #options: WatchOptions & { maxAge: number };
  readonly #onNews: () => void;
  readonly #signal: AbortSignal;
  readonly #attempts = new Map<LocationMethod, Attempt>();
  #methods: LocationMethod[];
  /** The methods that run beside the first without waiting for it to fail. */
  #eager: LocationMethod[] = [];
  #subsequent?: LocationMethod;

  constructor(backend: Backend, options: WatchOptions & { maxAge: number }, onNews: () => void, signal: AbortSignal) {
    this.#backend = backend;
    this.#options = options;
    this.#onNews = onNews;
    this.#signal = signal;
    this.#subsequent = options.subsequent;
    this.#methods = chooseMethods(options);
    if (options.fastestFirst && !options.free && this.#methods.some(usesSatellites)) {
      this.#eager = ['wifi', 'cell'];
      this.#methods = [...new Set([...this.#methods, ...this.#eager])];
    }
  }

  /** The best valid fix; an invalid one once every method has failed; otherwise nothing yet. */
  current(): Fix | undefined {
    if (!this.#methods.length) return { valid: false, time: Date.now(), error: 'no-provider' };
    let failure: Fix | undefined;
    let isSearching = false;
    for (const [rank, method] of this.#methods.entries()) {
      if (isSearching && !this.#eager.includes(method)) continue;
      const fix = this.#ask(method);
      if (fix?.valid) return this.#succeed(fix, rank);
      if (fix && REFUSALS.includes(fix.error!)) return fix;
      if (!fix) isSearching = true;
      failure ??= fix;
    }
    return isSearching ? undefined : failure;
  }

  #succeed(fix: Fix, rank: number): Fix {
    for (const method of this.#methods.slice(rank + 1)) this.#close(method);
    const next = this.#subsequent;
    if (next) {
      // The method that found the first fix bridges the gap until the next has one.
      this.#subsequent = undefined;
      this.#eager = [...this.#eager, this.#methods[rank]!];
      this.#methods = [...new Set([next, ...this.#methods])];
      if (!this.#attempts.has(next)) this.#open(next, 0);
    }
    return fix;
  }

  #ask(method: LocationMethod): Fix | undefined {
    const { timeout, delay, retries = 0 } = this.#options;
    const attempt = this.#attempts.get(method) ?? this.#open(method, retries);
    const { receiver, deadline } = attempt;
    const patience = timeout ?? (delay === 'low' ? 32_000 : 180_000) / receiver.pace;
    let fix = receiver.current();
    if (fix) {
      deadline.clear();
      attempt.isLate = false;
    } else if (attempt.isLate) {
      fix = receiver.timedOut();
    } else if (!deadline.isSet || patience !== attempt.patience) {
      attempt.patience = patience;
      const expire = (): void => {
        attempt.isLate = true;
        this.#onNews();
      };
      deadline.set(expire, patience);
    }
    if (!fix || fix.valid || attempt.retriesLeft < 1 || REFUSALS.includes(fix.error!)) return fix;
    this.#close(method);
    this.#open(method, attempt.retriesLeft - 1);
    return this.#ask(method);
  }

  #open(method: LocationMethod, retriesLeft: number): Attempt {
    const running = childOf(this.#signal);
    const { signal } = running;
    const { maxAge, accuracy } = this.#options;
    const receiver = this.#backend.receive({ method, maxAge, accuracy, onNews: this.#onNews, signal });
    const attempt = { method, receiver, running, deadline: new Timer(signal), isLate: false, retriesLeft };
    this.#attempts.set(method, attempt);
    return attempt;
  }

  #close(method: LocationMethod): void {
    this.#attempts.get(method)?.running.abort();
    this.#attempts.delete(method);
  }
}
