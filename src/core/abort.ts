// As on the rest of the platform, an aborted call rejects with its signal's reason rather than with a CairnError.

export function isAbort(thrown: unknown): boolean {
  return (thrown as Error | undefined)?.name === 'AbortError';
}

/** Settles like `promise`, or rejects as soon as `signal` aborts. */
export function unlessAborted<T>(promise: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Returns a controller that also aborts when `parent` does. Aborting it removes its listener from `parent`. */
export function childOf(parent?: AbortSignal): AbortController {
  const child = new AbortController();
  if (parent?.aborted) child.abort(parent.reason);
  parent?.addEventListener('abort', () => child.abort(parent.reason), { signal: child.signal });
  return child;
}

/** Resolves after a time, or rejects as soon as `signal` aborts. */
export function delay(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return unlessAborted(new Promise((resolve) => setTimeout(resolve, milliseconds)), signal);
}

/** Lets the thread handle its events, then throws if one of them aborted `signal`. Call it between slices of work. */
export async function yieldToMain(signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  // Unlike a timer, a message is neither clamped to 4 ms nor throttled in a background tab.
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  port1.close();
  signal?.throwIfAborted();
}
