import { CairnError, errorFromData } from './errors.js';
import type { CallContext, CallMessage, ReplyMessage, WorkerApi } from './worker-messages.js';

type ProgressOf<Method> = Method extends (input: never, context: CallContext<infer Progress>) => unknown
  ? Progress
  : never;

export interface CallOptions<Progress> {
  signal?: AbortSignal;
  onProgress?: (value: Progress) => void;
  transfer?: Transferable[];
  /**
   * After an abort, wait for the worker's own answer. For work that may have committed by then: the call resolves if
   * it did, and rejects only if it did not.
   */
  awaitOutcome?: boolean;
}

interface Call {
  resolve(result: unknown): void;
  reject(reason: unknown): void;
  onProgress?(value: unknown): void;
}

/**
 * The one way to call a worker. Get `url` from `import url from './name.worker.ts?worker&url'`.
 * The worker starts with the first call, and again with the first one after `close()`.
 */
export class WorkerClient<Api extends WorkerApi> {
  readonly #url: string;
  readonly #calls = new Map<number, Call>();
  #worker?: Worker;
  #wrapperUrl?: string;
  #nextId = 0;

  constructor(url: string) {
    this.#url = url;
  }

  async call<Name extends keyof Api & string>(
    method: Name,
    input: Parameters<Api[Name]>[0],
    { signal, onProgress, transfer = [], awaitOutcome }: CallOptions<ProgressOf<Api[Name]>> = {},
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    signal?.throwIfAborted();
    const worker = (this.#worker ??= this.#start());
    const id = this.#nextId++;
    const abort = (): void => {
      worker.postMessage({ id, abort: true } satisfies CallMessage);
      if (!awaitOutcome) this.#calls.get(id)?.reject(signal?.reason);
    };
    signal?.addEventListener('abort', abort, { once: true });
    try {
      return await new Promise((resolve, reject) => {
        this.#calls.set(id, { resolve, reject, onProgress });
        worker.postMessage({ id, method, input } satisfies CallMessage, transfer);
      });
    } catch (thrown) {
      throw signal?.aborted ? signal.reason : thrown;
    } finally {
      this.#calls.delete(id);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Ends the worker at once. Unanswered calls reject with `reason`. */
  close(reason: unknown = new DOMException('The worker was closed.', 'AbortError')): void {
    this.#worker?.terminate();
    if (this.#wrapperUrl) URL.revokeObjectURL(this.#wrapperUrl);
    this.#worker = this.#wrapperUrl = undefined;
    for (const call of this.#calls.values()) call.reject(reason);
  }

  #start(): Worker {
    const url = new URL(this.#url, location.href);
    // A worker's script must come from the page's origin, but it may import one that does not.
    if (url.origin !== origin) {
      this.#wrapperUrl = URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: 'text/javascript' }));
    }
    const worker = new Worker(this.#wrapperUrl ?? url, { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<ReplyMessage>) => {
      const call = this.#calls.get(data.id);
      if ('progress' in data) call?.onProgress?.(data.progress);
      else if ('result' in data) call?.resolve(data.result);
      else call?.reject(errorFromData(data.error));
    };
    worker.onerror = (event) => {
      event.preventDefault();
      const cause = event.message || 'check that the file is served, and that the page’s security policy allows it';
      this.close(new CairnError('worker-failed', `The worker ${url.pathname} could not run: ${cause}.`));
    };
    return worker;
  }
}
