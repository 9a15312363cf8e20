import { errorToData } from './errors.js';
import type { CallMessage, ReplyMessage, WorkerApi } from './worker-messages.js';

export type { CallContext } from './worker-messages.js';

/** Answers a `WorkerClient` from inside a worker. Export the type of `api` for the client to use. */
export function serve(api: WorkerApi): void {
  const running = new Map<number, AbortController>();
  const reply = (message: ReplyMessage, transfer: Transferable[] = []): void => postMessage(message, { transfer });

  addEventListener('message', async ({ data }: MessageEvent<CallMessage>) => {
    const { id } = data;
    if ('abort' in data) return running.get(id)?.abort();
    const controller = new AbortController();
    const moved: Transferable[] = [];
    running.set(id, controller);
    try {
      const result = await api[data.method]!(data.input as never, {
        signal: controller.signal,
        progress: (progress, transfer) => reply({ id, progress }, transfer),
        transfer: (...objects) => moved.push(...objects),
      });
      reply({ id, result }, moved);
    } catch (thrown) {
      reply({ id, error: errorToData(thrown) });
    } finally {
      running.delete(id);
    }
  });
}
