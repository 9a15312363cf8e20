import { childOf } from '../core/abort.js';
import type { Fix } from '../formats/fix.js';
import type { Backend, Receiver } from './backend.js';
import { chooseMethods, usesCriteria, usesSatellites } from './criteria.js';
import type { LocationMethod, WatchOptions } from './device.js';
import { Timer } from './timer.js';

/** Errors that neither another method nor a retry can overcome. */
const FATAL_ERRORS = ['permission-denied', 'insecure', 'unsupported'];
/** With no network a browser may never answer, so the satellites do not wait longer than this for their turn. */
const HEAD_START_MS = 10_000;

interface Attempt {
  receiver: Receiver;
  running: AbortController;
  deadline: Timer;
  timeoutMs?: number;
  isTimedOut: boolean;
  retriesLeft: number;
}

/**
 * Runs a receiver for each location method that the criteria allow, in order of preference. A fallback starts when
 * those before it have failed, and stops when one of them recovers. `LocationWatcher` polls it.
 */
export class Failover {
  readonly #backend: Backend;
  readonly #options: WatchOptions & { maxAge: number };
  readonly #onChange: () => void;
  readonly #signal: AbortSignal;
  readonly #attempts = new Map<LocationMethod, Attempt>();
  #methods: LocationMethod[];
  /** The methods that run beside the first without waiting for it to fail. */
  #parallelMethods: LocationMethod[] = [];
  #subsequent?: LocationMethod;
  /** Wi-Fi or cell, if the criteria have put it before the satellites. */
  readonly #tentative?: LocationMethod;

  constructor(backend: Backend, options: WatchOptions & { maxAge: number }, onChange: () => void, signal: AbortSignal) {
    this.#backend = backend;
    this.#options = options;
    this.#onChange = onChange;
    this.#signal = signal;
    this.#subsequent = options.subsequent;
    this.#methods = chooseMethods(options, backend.satellitesUpTo);
    const [first, second] = this.#methods;
    if (usesCriteria(options) && second && usesSatellites(second) && !usesSatellites(first!)) this.#tentative = first;
    if (options.fastestFirst && !options.free && this.#methods.some(usesSatellites)) {
      this.#parallelMethods = ['wifi', 'cell'];
      this.#methods = [...new Set([...this.#methods, ...this.#parallelMethods])];
    }
  }

  /** The best valid fix, an invalid fix once every method has failed, or `undefined` while searching. */
  current(): Fix | undefined {
    if (!this.#methods.length) return { valid: false, time: Date.now(), error: 'no-provider' };
    let failure: Fix | undefined;
    let rough: Fix | undefined;
    let isSearching = false;
    for (const [rank, method] of this.#methods.entries()) {
      if (isSearching && !this.#parallelMethods.includes(method)) continue;
      const fix = this.#poll(method);
      if (fix?.valid && method === this.#tentative && fix.accuracy! > this.#options.accuracy!) {
        // It is less accurate than was asked for, so it serves only until the satellites have a fix.
        rough = fix;
        continue;
      }
      if (fix?.valid) return rough && !usesSatellites(method) ? rough : this.#succeed(fix, rank);
      if (fix && FATAL_ERRORS.includes(fix.error!)) return fix;
      if (!fix) isSearching = true;
      failure ??= fix;
    }
    return rough ?? (isSearching ? undefined : failure);
  }

  #succeed(fix: Fix, rank: number): Fix {
    for (const method of this.#methods.slice(rank + 1)) this.#close(method);
    const next = this.#subsequent;
    if (next) {
      // The method that found the first fix keeps running until the next method has a fix.
      this.#subsequent = undefined;
      this.#parallelMethods = [...this.#parallelMethods, this.#methods[rank]!];
      this.#methods = [...new Set([next, ...this.#methods])];
      if (!this.#attempts.has(next)) this.#open(next, 0);
    }
    return fix;
  }

  #poll(method: LocationMethod): Fix | undefined {
    const { timeout, delay, retries = 0 } = this.#options;
    const attempt = this.#attempts.get(method) ?? this.#open(method, retries);
    const { receiver, deadline } = attempt;
    const allowedMs = timeout ?? (delay === 'low' ? 32_000 : 180_000) / receiver.clockRate;
    const timeoutMs = method === this.#tentative ? Math.min(allowedMs, HEAD_START_MS) : allowedMs;
    let fix = receiver.current();
    if (fix) {
      deadline.clear();
      attempt.isTimedOut = false;
    } else if (attempt.isTimedOut) {
      fix = receiver.timedOut();
    } else if (!deadline.isSet || timeoutMs !== attempt.timeoutMs) {
      attempt.timeoutMs = timeoutMs;
      deadline.set(() => {
        attempt.isTimedOut = true;
        this.#onChange();
      }, timeoutMs);
    }
    if (!fix || fix.valid || attempt.retriesLeft < 1 || FATAL_ERRORS.includes(fix.error!)) return fix;
    this.#close(method);
    this.#open(method, attempt.retriesLeft - 1);
    return this.#poll(method);
  }

  #open(method: LocationMethod, retriesLeft: number): Attempt {
    const running = childOf(this.#signal);
    const { signal } = running;
    const { maxAge, accuracy } = this.#options;
    const receiver = this.#backend.receive({ method, maxAge, accuracy, onChange: this.#onChange, signal });
    const attempt = { receiver, running, deadline: new Timer(signal), isTimedOut: false, retriesLeft };
    this.#attempts.set(method, attempt);
    return attempt;
  }

  #close(method: LocationMethod): void {
    this.#attempts.get(method)?.running.abort();
    this.#attempts.delete(method);
  }
}
