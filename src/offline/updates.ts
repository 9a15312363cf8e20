import { WorkerClient } from '../core/worker-client.js';
import type { ServiceWorkerApi } from './messages.js';

/** Watches a registration for a version newer than the one that this page runs. */
export class Updates {
  readonly #registration: ServiceWorkerRegistration;
  /** Whether a newer worker has taken over, at another tab's request. This page goes on with its own version. */
  #isOutdated = false;

  constructor(registration: ServiceWorkerRegistration, onChange: () => void, signal: AbortSignal) {
    this.#registration = registration;
    let own = registration.active ?? registration.waiting ?? registration.installing;
    const changed = (): void => {
      own ??= registration.active;
      if (registration.active && registration.active !== own) this.#isOutdated = true;
      onChange();
    };
    const watch = (worker: ServiceWorker | null): void => worker?.addEventListener('statechange', changed, { signal });
    watch(registration.installing);
    watch(registration.waiting);
    registration.addEventListener('updatefound', () => watch(registration.installing), { signal });
  }

  get isWaiting(): boolean {
    // The very first worker also waits for a moment, with none before it.
    return this.#isOutdated || Boolean(this.#registration.waiting && this.#registration.active);
  }

  /** Asks the server for a new version. Browsers only do so when a page is opened, and a tablet's stays open. */
  check(): void {
    this.#registration.update().catch(() => {});
  }

  /** Lets the waiting version take over, and reloads this page, and no other, with it. */
  async apply(): Promise<void> {
    const { waiting } = this.#registration;
    if (waiting) {
      const left = new Promise((resolve) => waiting.addEventListener('statechange', resolve, { once: true }));
      const activating = new WorkerClient<ServiceWorkerApi>(waiting).call('activate', null);
      await Promise.race([left, activating.then(() => left)]);
    }
    location.reload();
  }
}
