import { WorkerClient } from '../core/worker-client.js';
import type { ServiceWorkerApi } from './service-worker-api.js';

/** Tells `PrecacheClient` when there is a newer service worker than the one that this page started with. */
export class UpdateWatcher {
  readonly #registration: ServiceWorkerRegistration;
  /** Whether another tab has activated a newer worker. This page continues with its own version. */
  #isOutdated = false;

  constructor(registration: ServiceWorkerRegistration, onChange: () => void, signal: AbortSignal) {
    this.#registration = registration;
    let initialWorker = registration.active ?? registration.waiting ?? registration.installing;
    const changed = (): void => {
      initialWorker ??= registration.active;
      if (registration.active && registration.active !== initialWorker) this.#isOutdated = true;
      onChange();
    };
    const watch = (worker: ServiceWorker | null): void => worker?.addEventListener('statechange', changed, { signal });
    watch(registration.installing);
    watch(registration.waiting);
    registration.addEventListener('updatefound', () => watch(registration.installing), { signal });
  }

  get isWaiting(): boolean {
    // The first worker ever installed also waits for a moment, but then there is no active one.
    return this.#isOutdated || Boolean(this.#registration.waiting && this.#registration.active);
  }

  /** Checks for a new version. Browsers check only when a page opens, and a tablet may keep one open for days. */
  check(): void {
    this.#registration.update().catch(() => {});
  }

  /** Activates the waiting worker and reloads this page. Other tabs are not reloaded. */
  async apply(): Promise<void> {
    const { waiting } = this.#registration;
    if (waiting) {
      const stateChanged = new Promise((resolve) => waiting.addEventListener('statechange', resolve, { once: true }));
      const activating = new WorkerClient<ServiceWorkerApi>(waiting).call('activate', null);
      await Promise.race([stateChanged, activating.then(() => stateChanged)]);
    }
    location.reload();
  }
}
