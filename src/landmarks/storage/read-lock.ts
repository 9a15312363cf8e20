const HOLD_MS = 500;

/**
 * Lets `StoreCache` answer from memory without asking the database whether another tab has written, which would take
 * far longer than the answer. A reader holds a shared Web Lock for a short time. A write does not resolve until every
 * reader has released the lock or run out of time. A late or lost message can thus delay a write, but no read is stale.
 */
export class ReadLock {
  readonly #name: string;
  #expires = 0;
  #unlock?: () => void;

  constructor(name: string) {
    this.#name = name;
  }

  get held(): boolean {
    return performance.now() < this.#expires;
  }

  /** Call it before reading the database. Without Web Locks, as on an insecure page, the lock is never held. */
  acquire(): Promise<void> {
    this.release();
    return new Promise((resolve) => {
      if (!navigator.locks) return resolve();
      const hold = async (lock: Lock | null): Promise<void> => {
        resolve();
        if (!lock) return;
        this.#expires = performance.now() + HOLD_MS;
        const timer = setTimeout(() => this.release(), HOLD_MS);
        await new Promise<void>((unlock) => (this.#unlock = unlock));
        clearTimeout(timer);
      };
      navigator.locks.request(this.#name, { mode: 'shared', ifAvailable: true }, hold).catch(() => resolve());
    });
  }

  release(): void {
    this.#expires = 0;
    this.#unlock?.();
  }

  /** Call it after writing. Resolves when no tab still holds a lock that it acquired before the write. */
  async waitForReaders(): Promise<void> {
    this.release();
    await navigator.locks?.request(this.#name, { signal: AbortSignal.timeout(HOLD_MS) }, () => {}).catch(() => {});
  }
}
