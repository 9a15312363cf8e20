import { WorkerClient } from '../../core/worker-client.js';
import type { ChangeRequest } from './changes.js';
import { changeDevice } from './storage.js';

/** After this long with no answer, the page makes the change itself. The change's id prevents a repeat. */
const TIMEOUT_MS = 3000;

/** Whether a service worker includes the emulator. A site's own worker may not, and then never answers. */
const hasEmulator = new WeakMap<ServiceWorker, boolean>();

function controller(): ServiceWorker | null | undefined {
  try {
    return navigator.serviceWorker?.controller;
  } catch {
    // In a sandboxed frame, reading `navigator.serviceWorker` throws.
    return undefined;
  }
}

/** Resolves to whether the worker made the change. `null` changes nothing, and tests whether the worker answers. */
function send(worker: ServiceWorker, input: ChangeRequest | null): Promise<boolean> {
  const client = new WorkerClient<{ device(input: ChangeRequest | null): null }>(worker);
  return client.call('device', input, { timeoutMs: TIMEOUT_MS }).then(
    () => true,
    () => false,
  );
}

/** Asks the service worker to make a change. If no worker can, the page makes it. */
export async function submit(order: ChangeRequest): Promise<void> {
  const worker = controller();
  if (worker && hasEmulator.get(worker)) {
    if (await send(worker, order)) return;
    hasEmulator.delete(worker);
  } else if (worker && !hasEmulator.has(worker)) {
    hasEmulator.set(worker, false);
    void send(worker, null).then((answered) => hasEmulator.set(worker, answered));
  }
  await changeDevice(order);
}
