/** A typed event emitter for use inside the kit. Pages get DOM events instead. */
export class Listeners<T = void> {
  readonly #callbacks = new Set<(value: T) => void>();

  /** Calls back until `signal` aborts. The signal is required so that no subscription is forgotten. */
  on(callback: (value: T) => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#callbacks.add(callback);
    signal.addEventListener('abort', () => this.#callbacks.delete(callback), { once: true });
  }

  emit(value: T): void {
    for (const callback of [...this.#callbacks]) if (this.#callbacks.has(callback)) callback(value);
  }
}
