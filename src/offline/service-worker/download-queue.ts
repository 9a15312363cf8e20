import { Limiter } from '../../core/limiter.js';
import type { Progress } from '../service-worker-api.js';

const CONCURRENCY = 6;

/** Runs the downloads of one `PrecacheJob` a few at a time, and reports their progress. */
export class DownloadQueue {
  readonly #limiter = new Limiter(CONCURRENCY);
  readonly #progress: Progress = { done: 0, total: 0 };
  readonly #onProgress?: (progress: Progress) => void;

  constructor(onProgress?: (progress: Progress) => void) {
    this.#onProgress = onProgress;
  }

  run<T>(download: () => Promise<T>): Promise<T> {
    this.#progress.total++;
    return this.#limiter.run(download).finally(() => {
      this.#progress.done++;
      this.#onProgress?.(this.#progress);
    });
  }
}
