import { CairnError, errorFromData } from './errors.js';
import { msg } from './message.js';
import { HEARTBEAT_MS } from './worker-messages.js';
import type { CallContext, CallMessage, Reply, ReplyMessage, ServiceWorkerCall, WorkerApi } from './worker-messages.js';

type ProgressOf<Method> = Method extends (input: never, context: CallContext<infer Progress>) => unknown
  ? Progress
  : never;

export interface CallOptions<Progress> {
  signal?: AbortSignal;
  onProgress?: (value: Progress) => void;
  transfer?: Transferable[];
  /** After an abort, still waits for the worker's answer, so that the call resolves if the work was committed. */
  awaitOutcome?: boolean;
  /** How long a service worker may send nothing before the call fails with the code `worker-silent`. */
  timeoutMs?: number;
}

interface Call {
  receive(reply: Reply): void;
  reject(reason: unknown): void;
}

/**
 * Calls the functions of a worker or of the service worker. For a worker, pass the URL from
 * `import url from './name.worker.ts?worker&url'`. It starts with the first call, and again after `close()`.
 */
export class WorkerClient<Api extends WorkerApi> {
  readonly #target: string | ServiceWorker;
  readonly #calls = new Map<number, Call>();
  #worker?: Worker;
  #wrapperUrl?: string;
  #nextId = 0;

  constructor(target: string | ServiceWorker) {
    this.#target = target;
  }

  async call<Name extends keyof Api & string>(
    method: Name,
    input: Parameters<Api[Name]>[0],
    { signal, onProgress, transfer = [], awaitOutcome, timeoutMs }: CallOptions<ProgressOf<Api[Name]>> = {},
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    signal?.throwIfAborted();
    const target = this.#target;
    const id = this.#nextId++;
    let release: (() => void) | undefined;
    const abort = (): void => {
      this.#worker?.postMessage({ id, abort: true } satisfies CallMessage);
      if (!awaitOutcome) this.#calls.get(id)?.reject(signal?.reason);
    };
    signal?.addEventListener('abort', abort, { once: true });
    try {
      return await new Promise((resolve, reject) => {
        const receive = (reply: Reply): void => {
          if ('progress' in reply) onProgress?.(reply.progress as never);
          else if ('result' in reply) resolve(reply.result as never);
          else if ('error' in reply) reject(errorFromData(reply.error));
        };
        this.#calls.set(id, { receive, reject });
        if (typeof target === 'string') {
          (this.#worker ??= this.#start(target)).postMessage({ id, method, input } satisfies CallMessage, transfer);
        } else release = postToServiceWorker(target, { cairn: method, input }, { receive, reject }, timeoutMs);
      });
    } catch (thrown) {
      throw signal?.aborted ? signal.reason : thrown;
    } finally {
      release?.();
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

  #start(address: string): Worker {
    const url = new URL(address, location.href);
    // A worker's script must come from the page's origin, but it may import one that does not.
    if (url.origin !== origin) {
      this.#wrapperUrl = URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: 'text/javascript' }));
    }
    const worker = new Worker(this.#wrapperUrl ?? url, { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<ReplyMessage>) => this.#calls.get(data.id)?.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      const why = event.message || 'check that the file is served, and that the page’s security policy allows it';
      this.close(
        new CairnError('worker-failed', msg('The worker {file} could not run: {why}.', { file: url.pathname, why })),
      );
    };
    return worker;
  }
}

/** Sends a call with a reply port of its own. Returns the function that closes the port. */
function postToServiceWorker(
  worker: ServiceWorker,
  message: ServiceWorkerCall,
  call: Call,
  timeoutMs = 6 * HEARTBEAT_MS,
): () => void {
  const { port1, port2 } = new MessageChannel();
  const fail = (): void => call.reject(new CairnError('worker-silent', 'The service worker stopped. Try again.'));
  worker.postMessage(message, [port2]);
  let timer = setTimeout(fail, timeoutMs);
  port1.onmessage = ({ data }: MessageEvent<Reply>) => {
    clearTimeout(timer);
    timer = setTimeout(fail, timeoutMs);
    call.receive(data);
  };
  return () => {
    clearTimeout(timer);
    port1.close();
  };
}
