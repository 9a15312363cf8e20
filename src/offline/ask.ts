import { CairnError } from '../core/errors.js';
import { HEARTBEAT_MS, type Progress, type Reply, type RequestMessage, type Requests } from './messages.js';

export interface AskOptions {
  onProgress?: (progress: Progress) => void;
  /** How long the worker may say nothing before the call fails with the code `worker-silent`. */
  timeoutMs?: number;
}

/** The one way to call the service worker. */
export function ask<Name extends keyof Requests>(
  worker: ServiceWorker,
  name: Name,
  input: Requests[Name]['input'],
  { onProgress, timeoutMs = 6 * HEARTBEAT_MS }: AskOptions = {},
): Promise<Requests[Name]['result']> {
  const { port1, port2 } = new MessageChannel();
  let timer: number;
  return new Promise<Requests[Name]['result']>((resolve, reject) => {
    const wait = (): void => {
      clearTimeout(timer);
      timer = setTimeout(
        () => reject(new CairnError('worker-silent', 'The service worker stopped. Try again.')),
        timeoutMs,
      );
    };
    port1.onmessage = ({ data }: MessageEvent<Reply>) => {
      wait();
      if ('progress' in data) onProgress?.(data.progress);
      else if ('error' in data) reject(new CairnError(data.error.code, data.error.message));
      else if ('result' in data) resolve(data.result as Requests[Name]['result']);
    };
    wait();
    worker.postMessage({ cairn: name, input } satisfies RequestMessage<Name>, [port2]);
  }).finally(() => {
    clearTimeout(timer);
    port1.close();
  });
}
