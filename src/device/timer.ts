import { childOf } from '../core/abort.js';

const MAX_DELAY_MS = 2 ** 31 - 1;

/** A timeout that can be set again, and is cleared when `signal` aborts. At most one call is pending. */
export class Timer {
  readonly #signal: AbortSignal;
  #id?: number;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
    signal.addEventListener('abort', () => this.clear(), { once: true });
  }

  get isSet(): boolean {
    return this.#id !== undefined;
  }

  set(callback: () => void, ms: number): void {
    this.clear();
    if (this.#signal.aborted) return;
    const fire = (): void => {
      this.#id = undefined;
      callback();
    };
    // A longer delay, such as Infinity, would overflow and fire at once.
    this.#id = setTimeout(fire, Math.min(ms, MAX_DELAY_MS));
  }

  clear(): void {
    clearTimeout(this.#id);
    this.#id = undefined;
  }
}

/** The first value that a subscription gives. The subscription then ends. */
export function firstValue<T>(
  subscribe: (resolve: (value: T) => void, reject: (error: unknown) => void, signal: AbortSignal) => void,
  signal?: AbortSignal,
): Promise<T> {
  const running = childOf(signal);
  return new Promise<T>((resolve, reject) => {
    running.signal.throwIfAborted();
    running.signal.addEventListener('abort', () => reject(running.signal.reason));
    subscribe(resolve, reject, running.signal);
  }).finally(() => running.abort());
}
