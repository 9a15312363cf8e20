import { toCairnError, type CairnError, type Warning } from '../core/errors.js';
import { watchNeededFiles } from '../core/needed-files.js';
import { WorkerClient } from '../core/worker-client.js';
import { Declarations } from './declarations.js';
import type { ServiceWorkerApi, WantedFile } from './messages.js';
import { allElements, filesOfElement, filesOfRequest, pageUrl } from './page-files.js';
import { activeWorker, register } from './registration.js';
import { Updates } from './updates.js';

export type OfflineState = 'preparing' | 'ready' | 'offline' | 'update' | 'failed';

export interface OfflineStatus {
  state: OfflineState;
  /** From 0 to 1, once files are being fetched. */
  progress?: number;
  warnings: Warning[];
  error?: CairnError;
}

export interface KeeperOptions {
  worker: string;
  archiveLimitBytes: number;
  signal: AbortSignal;
  onChange(): void;
}

function parsed(): Promise<unknown> | undefined {
  if (document.readyState !== 'loading') return undefined;
  return new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve, { once: true }));
}

/** The page's side of working offline: tells the service worker what the page needs, now and as it comes to need more. */
export class Keeper {
  readonly #options: KeeperOptions;
  readonly #declarations = new Declarations();
  readonly #known = new Map<string, WantedFile>();
  #unsent: WantedFile[] = [];
  #registration?: ServiceWorkerRegistration;
  #updates?: Updates;
  #running?: Promise<void>;
  #isPageSent = false;
  #isPreparing = true;
  #isReachable = true;
  #progress?: number;
  #warnings: Warning[] = [];
  #error?: CairnError;

  constructor(options: KeeperOptions) {
    this.#options = options;
    const { signal, onChange } = options;
    watchNeededFiles((file) => this.#want([file]), signal);
    const observer = new PerformanceObserver((entries) => this.#want(entries.getEntries().flatMap(filesOfRequest)));
    observer.observe({ type: 'resource' });
    signal.addEventListener('abort', () => observer.disconnect());
    addEventListener('offline', onChange, { signal });
    addEventListener('online', () => this.#resume(), { signal });
    document.addEventListener('visibilitychange', () => document.hidden || this.#resume(), { signal });
    void this.settle();
  }

  get status(): OfflineStatus {
    const warnings = [...this.#warnings, ...this.#declarations.warnings];
    return { state: this.#state, progress: this.#progress, warnings, error: this.#error };
  }

  get #state(): OfflineState {
    if (this.#updates?.isWaiting) return 'update';
    if (this.#error) return 'failed';
    if (this.#isPreparing) return 'preparing';
    return navigator.onLine && this.#isReachable ? 'ready' : 'offline';
  }

  /** Resolves when everything that the page needs by now is kept. After a failure it rejects, until `retry`. */
  settle(): Promise<void> {
    if (!this.#running) {
      this.#running = this.#run();
      this.#running.catch(() => {}); // The status tells of it, and nobody need be waiting.
    }
    return this.#running;
  }

  /** Starts over, unless work is under way. What is kept already is not fetched again. */
  retry(): void {
    if (this.#running && !this.#error) return;
    this.#running = this.#error = this.#progress = undefined;
    this.#isPageSent = false;
    this.#isPreparing = true;
    this.#warnings = [];
    this.#unsent = [...this.#known.values()];
    void this.settle();
    this.#options.onChange();
  }

  async applyUpdate(): Promise<void> {
    await this.#updates?.apply();
  }

  #resume(): void {
    const isIncomplete = this.#error || !this.#isReachable || this.#warnings.some(({ code }) => code === 'not-kept');
    if (isIncomplete && navigator.onLine) this.retry();
    this.#updates?.check();
    this.#options.onChange();
  }

  #want(files: WantedFile[]): void {
    for (const file of files) {
      if (this.#known.has(file.url)) continue;
      this.#known.set(file.url, file);
      this.#unsent.push(file);
      void this.settle();
    }
  }

  async #run(): Promise<void> {
    const { signal, onChange } = this.#options;
    try {
      await parsed();
      for (;;) {
        // The first order goes out at once. It brings the code that the tags are waiting for.
        if (this.#isPageSent) await this.#declarations.complete();
        signal.throwIfAborted();
        this.#want(allElements().flatMap(filesOfElement));
        this.#want(performance.getEntriesByType('resource').flatMap(filesOfRequest));
        if (this.#isPageSent && this.#unsent.length === 0) break;
        await this.#send();
      }
      this.#running = undefined;
    } catch (thrown) {
      signal.throwIfAborted();
      throw (this.#error = toCairnError(thrown));
    } finally {
      this.#isPreparing = false;
      this.#progress = undefined;
      if (!signal.aborted) onChange();
    }
  }

  async #connect(): Promise<ServiceWorker> {
    const { worker, signal, onChange } = this.#options;
    if (!this.#isPageSent) {
      const registration = await register(worker);
      if (registration !== this.#registration) this.#updates = new Updates(registration, onChange, signal);
      this.#registration = registration;
      onChange();
    }
    return activeWorker(this.#registration!);
  }

  async #send(): Promise<void> {
    const { archiveLimitBytes, onChange } = this.#options;
    const client = new WorkerClient<ServiceWorkerApi>(await this.#connect());
    const files = this.#unsent.splice(0);
    const page = this.#isPageSent ? undefined : pageUrl();
    this.#isPreparing ||= files.some(({ kind }) => kind !== 'code');
    onChange();
    // Some bundlers write the path of the source file here.
    const kitModule = import.meta.url.startsWith('http') ? import.meta.url : undefined;
    const order = { files, page, kitModule, archiveLimitBytes, since: performance.timeOrigin };
    const { warnings, isReachable } = await client.call('keep', order, {
      onProgress: ({ done, total }) => {
        // The last file may reveal more, so the ring neither closes early nor runs backwards.
        this.#progress = Math.max(this.#progress ?? 0, done / (total + 2));
        onChange();
      },
    });
    this.#isPageSent = true;
    this.#isReachable = isReachable ?? this.#isReachable;
    this.#warnings.push(...warnings);
    // Only now does the worker know where the kit lives, which a new version needs in order to install.
    if (page && isReachable) this.#updates?.check();
  }
}
