import { toCairnError, type CairnError, type Warning } from '../core/errors.js';
import { watchNeededFiles } from '../core/needed-files.js';
import { WorkerClient } from '../core/worker-client.js';
import { allElements, filesOfElement, filesOfRequest, pageScripts, pageUrl } from './page-files.js';
import { PendingElements } from './pending-elements.js';
import { activeWorker, register } from './registration.js';
import type { ServiceWorkerApi, PrecacheEntry, PrecacheRequest } from './service-worker-api.js';
import { UpdateWatcher } from './update-watcher.js';
import { NOT_UPDATED } from './warnings.js';

export type OfflineState = 'preparing' | 'ready' | 'offline' | 'update' | 'failed';

export interface OfflineStatus {
  state: OfflineState;
  /** From 0 to 1, once files are being fetched. */
  progress?: number;
  warnings: Warning[];
  error?: CairnError;
}

interface PrecacheClientOptions {
  worker: string;
  archiveLimitBytes: number;
  signal: AbortSignal;
  /** Whether a person can see the status button. */
  hasButton(): boolean;
  onChange(): void;
}

function domContentLoaded(): Promise<unknown> | undefined {
  if (document.readyState !== 'loading') return undefined;
  return new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve, { once: true }));
}

/**
 * Registers the service worker and tells it which files the page needs, at load and whenever the page needs more.
 * `<cairn-offline>` creates one and shows its status.
 */
export class PrecacheClient {
  readonly #options: PrecacheClientOptions;
  readonly #pendingTags = new PendingElements();
  readonly #known = new Map<string, PrecacheEntry>();
  #unsent: PrecacheEntry[] = [];
  #registration?: ServiceWorkerRegistration;
  #updates?: UpdateWatcher;
  #running?: Promise<void>;
  #isPageSent = false;
  #isVisitFinished = false;
  #missing: string[] = [];
  #isPreparing = true;
  #isReachable = true;
  #progress?: number;
  #warnings: Warning[] = [];
  #error?: CairnError;

  constructor(options: PrecacheClientOptions) {
    this.#options = options;
    const { signal, onChange } = options;
    watchNeededFiles((file) => this.#add([file]), signal);
    const observer = new PerformanceObserver((entries) => this.#add(entries.getEntries().flatMap(filesOfRequest)));
    observer.observe({ type: 'resource' });
    signal.addEventListener('abort', () => observer.disconnect());
    addEventListener('offline', onChange, { signal });
    addEventListener('online', () => this.#resume(), { signal });
    document.addEventListener('visibilitychange', () => document.hidden || this.#resume(), { signal });
    void this.whenCached();
  }

  get status(): OfflineStatus {
    // Where the page itself runs from its copy, it goes without saying that its files do.
    const worthSaying = this.#warnings.filter(({ code }) => this.#isReachable || code !== NOT_UPDATED);
    const warnings = [...worthSaying, ...this.#pendingTags.warnings];
    return { state: this.#state, progress: this.#progress, warnings, error: this.#error };
  }

  get #state(): OfflineState {
    if (this.#updates?.isWaiting) return 'update';
    if (this.#error) return 'failed';
    if (this.#isPreparing) return 'preparing';
    return navigator.onLine && this.#isReachable ? 'ready' : 'offline';
  }

  /** Resolves when all that the page needs so far is cached. After a failure, it rejects until `retry` is called. */
  whenCached(): Promise<void> {
    if (!this.#running) {
      this.#running = this.#run();
      this.#running.catch(() => {}); // The status reports the error, and there may be no caller waiting.
    }
    return this.#running;
  }

  /** Starts again, unless precaching is in progress. Files that are already cached are not fetched again. */
  retry(): void {
    if (this.#running && !this.#error) return;
    this.#running = this.#error = this.#progress = undefined;
    this.#isPageSent = this.#isVisitFinished = false;
    this.#isPreparing = true;
    this.#missing = [];
    this.#warnings = [];
    this.#unsent = [...this.#known.values()];
    void this.whenCached();
    this.#options.onChange();
  }

  async applyUpdate(): Promise<void> {
    await this.#updates?.apply();
  }

  /** Reloads the page with whatever its server sends, such as a sign-in form. */
  async openServerPage(): Promise<void> {
    await new WorkerClient<ServiceWorkerApi>(await this.#connect()).call('showServerPage', location.href);
    location.reload();
  }

  #resume(): void {
    const hasFailedFiles = this.#warnings.some(({ code }) => code === 'not-kept' || code === NOT_UPDATED);
    const isIncomplete = this.#error || !this.#isReachable || hasFailedFiles;
    if (isIncomplete && navigator.onLine) this.retry();
    this.#updates?.check();
    this.#options.onChange();
  }

  #add(files: PrecacheEntry[]): void {
    for (const file of files) {
      if (this.#known.has(file.url)) continue;
      this.#known.set(file.url, file);
      this.#unsent.push(file);
      void this.whenCached();
    }
  }

  async #run(): Promise<void> {
    const { signal, onChange } = this.#options;
    try {
      await domContentLoaded();
      for (;;) {
        // The first request is sent at once, because it fetches the code that the tags are waiting for.
        if (this.#isPageSent) await this.#pendingTags.settled();
        signal.throwIfAborted();
        this.#add(allElements().flatMap(filesOfElement));
        this.#add(performance.getEntriesByType('resource').flatMap(filesOfRequest));
        const isSettled = this.#isPageSent && this.#unsent.length === 0;
        const isComplete = this.#isReachable && this.#pendingTags.warnings.length === 0;
        if (isSettled && (this.#isVisitFinished || !isComplete)) break;
        this.#isVisitFinished ||= isSettled;
        await this.#send(isSettled ? { page: pageUrl(), missing: this.#missing } : undefined);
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
      if (registration !== this.#registration) this.#updates = new UpdateWatcher(registration, onChange, signal);
      this.#registration = registration;
      onChange();
    }
    return activeWorker(this.#registration!);
  }

  async #send(finished?: PrecacheRequest['finished']): Promise<void> {
    const { archiveLimitBytes, hasButton, onChange } = this.#options;
    const workerClient = new WorkerClient<ServiceWorkerApi>(await this.#connect());
    const files = this.#unsent.splice(0);
    const page = this.#isPageSent ? undefined : pageUrl();
    this.#isPreparing ||= files.some(({ kind }) => kind !== 'code');
    onChange();
    // Some bundlers write the path of the source file here.
    const kitModule = import.meta.url.startsWith('http') ? import.meta.url : undefined;
    const aboutPage = { page, scripts: page ? pageScripts() : undefined, hasButton: hasButton() };
    const request = { ...aboutPage, files, finished, kitModule, archiveLimitBytes, since: performance.timeOrigin };
    const {
      warnings,
      isReachable,
      missing = [],
    } = await workerClient.call('keep', request, {
      onProgress: ({ done, total }) => {
        // The last file may refer to more, so the progress must neither reach 1 early nor go backwards.
        this.#progress = Math.max(this.#progress ?? 0, done / (total + 2));
        onChange();
      },
    });
    this.#isPageSent = true;
    this.#isReachable = isReachable ?? this.#isReachable;
    this.#warnings.push(...warnings);
    this.#missing.push(...missing);
    // The worker now knows the library's URL, which a new version needs in order to install.
    if (page && isReachable) this.#updates?.check();
  }
}
