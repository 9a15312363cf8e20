// The page's side of resizing. The whole page decodes one picture at a time, in a worker that ends when it is idle.
import { Limiter } from '../core/limiter.js';
import { WorkerClient } from '../core/worker-client.js';
import type { ResizeApi, Resized } from './resize.worker.js';
import url from './resize.worker.ts?worker&url';

const IDLE_MS = 2000;

const worker = new WorkerClient<ResizeApi>(url);
const queue = new Limiter(1);
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Makes a picture's thumbnail and, if a side is longer than `maxSide`, a smaller upright copy. */
export function resize(file: Blob, maxSide: number, signal?: AbortSignal): Promise<Resized> {
  return queue.run(async () => {
    // The call itself is not aborted, because the worker could not stop decoding and the next picture would join it.
    signal?.throwIfAborted();
    clearTimeout(idleTimer);
    try {
      return await worker.call('resize', { file, maxSide });
    } finally {
      idleTimer = setTimeout(() => worker.close(), IDLE_MS);
    }
  });
}
