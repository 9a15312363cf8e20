import type { ErrorData } from './errors.js';

/** What a function in a worker gets beside its input. */
export interface CallContext<Progress = unknown> {
  /** Aborts when the caller's signal does. The message can only arrive while the function awaits. */
  signal: AbortSignal;
  /** Sends a value to the caller's `onProgress`. */
  progress(value: Progress, transfer?: Transferable[]): void;
  /** Names buffers of the result that are to be moved rather than copied. */
  transfer(...objects: Transferable[]): void;
}

/** The functions that a worker serves. */
export type WorkerApi = Record<string, (input: never, context: CallContext) => unknown>;

export type CallMessage = { id: number; method: string; input: unknown } | { id: number; abort: true };

/** A call to the service worker comes with a port for its replies. The `cairn` key tells it from a site's messages. */
export type ServiceWorkerCall<Method = string> = { cairn: Method; input: unknown };

/** Pages and service workers of different versions exchange these during an update, so fields may only be added. */
export type Reply = { result: unknown } | { progress: unknown } | { error: ErrorData } | { alive: true };

export type ReplyMessage = Reply & { id: number };

/** How often a busy service worker sends `alive`. Browsers stop service workers without telling the page. */
export const HEARTBEAT_MS = 5000;
