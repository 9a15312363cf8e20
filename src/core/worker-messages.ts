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

export type ReplyMessage =
  { id: number; result: unknown } | { id: number; progress: unknown } | { id: number; error: ErrorData };
