// TypeScript's DOM and WebWorker libraries cannot share a program, so the few worker types in use are spelled out here.

export interface ExtendableEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

export interface FetchEvent extends ExtendableEvent {
  readonly request: Request;
  readonly clientId: string;
  respondWith(response: Promise<Response>): void;
}

interface WorkerEvents {
  install: ExtendableEvent;
  activate: ExtendableEvent;
  fetch: FetchEvent;
  message: ExtendableEvent & MessageEvent<unknown>;
}

interface WorkerScope {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { type: 'all' }): Promise<{ id: string; type: string; url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof WorkerEvents>(name: Name, listener: (event: WorkerEvents[Name]) => void): void;
}

/** Returns a handler if the request matches this route, and `undefined` otherwise. */
export type Route = (event: FetchEvent) => (() => Promise<Response>) | undefined;

export const worker = globalThis as unknown as WorkerScope;

/** The ids of the pages and workers that this worker controls. */
export async function openClients(): Promise<Set<string>> {
  const clients = await worker.clients.matchAll({ type: 'all' });
  return new Set(clients.map(({ id }) => id));
}

/** Deletes the entries of clients that have closed. */
export function deleteClosedClients(byClient: Record<string, unknown>, open: Set<string>): void {
  for (const id of Object.keys(byClient)) if (!open.has(id)) delete byClient[id];
}
