import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';

/** How long to wait for a silent server when there is a cached copy, like Workbox's `networkTimeoutSeconds`. */
const NETWORK_TIMEOUT_MS = 3000;
/** How long to wait in all when there is a cached copy, however steadily the bytes arrive. */
const DEADLINE_MS = 6000;
/** These two apply to a server that has just been too slow, because a page requests many files one after another. */
const SHORT_TIMEOUT_MS = 250;
const SHORT_DEADLINE_MS = 1000;
const SLOWNESS_REMEMBERED_MS = 20_000;
/** How long to wait for a silent server before the request is aborted. */
const ABORT_TIMEOUT_MS = 30_000;

const silentSince = new Map<string, number>();
const slowSince = new Map<string, number>();

const isRecent = (time = 0): boolean => Date.now() - time < SLOWNESS_REMEMBERED_MS;

/** A network operation. It calls `onData` whenever bytes arrive, and stops when `signal` aborts. */
export type Transfer<T> = (onData: () => void, signal: AbortSignal) => Promise<T>;

/** `isLate` means that the transfer is still running. */
export interface Outcome<T> {
  value?: T;
  error?: unknown;
  isLate?: boolean;
}

export interface TimedTransfer<T> {
  /** Settles when the transfer ends, and rejects if the server stays silent. */
  finished: Promise<T>;
  /** For a caller that has a copy. Resolves when the transfer ends, stalls or passes the deadline. It continues. */
  inTime(): Promise<Outcome<T>>;
  abort(): void;
}

/** Runs a transfer, and aborts it only after a long silence, so that a large file on a slow link is not cut off. */
export function withTimeout<T>(url: string, transfer: Transfer<T>): TimedTransfer<T> {
  const { origin, host } = new URL(url);
  const file = fileNameOf(url);
  const controller = new AbortController();
  let timers: number[] = [];
  let giveUp: (outcome: Outcome<T>) => void;
  const late = new Promise<Outcome<T>>((resolve) => (giveUp = resolve));
  const silence = (): CairnError =>
    new CairnError('unreachable', msg('Could not load {file}: {host} stopped answering.', { file, host }));
  const abort = (): void => controller.abort(silence());
  const onTimeout = (): void => {
    silentSince.set(origin, Date.now());
    giveUp({ error: silence(), isLate: true });
  };
  const restartTimers = (): void => {
    timers.forEach(clearTimeout);
    timers = [
      setTimeout(onTimeout, isRecent(silentSince.get(origin)) ? SHORT_TIMEOUT_MS : NETWORK_TIMEOUT_MS),
      setTimeout(abort, ABORT_TIMEOUT_MS),
    ];
  };
  const onData = (): void => {
    silentSince.delete(origin);
    restartTimers();
  };
  restartTimers();
  const finished = transfer(onData, controller.signal).finally(() => timers.forEach(clearTimeout));
  const ended = finished.then(
    (value) => ({ value }),
    (error: unknown) => ({ error }),
  );
  const inTime = (): Promise<Outcome<T>> => {
    const wasSlow = isRecent(slowSince.get(origin));
    const onDeadline = (): void => {
      if (!wasSlow) slowSince.set(origin, Date.now());
      giveUp({ error: new CairnError('timeout', msg('{file} is arriving slowly.', { file })), isLate: true });
    };
    const deadline = setTimeout(onDeadline, wasSlow ? SHORT_DEADLINE_MS : DEADLINE_MS);
    return Promise.race([ended, late]).finally(() => clearTimeout(deadline));
  };
  return { finished, inTime, abort };
}

/** Reads a body to its end, or until it has given more than `limitBytes`. */
export async function readBody(response: Response, onData: () => void, limitBytes = Infinity): Promise<Blob> {
  const parts: BlobPart[] = [];
  const reader = response.body?.getReader();
  for (let size = 0; reader && size <= limitBytes;) {
    onData();
    const { done, value } = await reader.read();
    if (done) break;
    parts.push(value);
    size += value.length;
  }
  void reader?.cancel().catch(() => {});
  return new Blob(parts, { type: response.headers.get('content-type') ?? '' });
}

/** Builds a response that the cache accepts and that may answer a navigation, even after a redirect. */
export function toCacheable(body: Blob, { headers: original }: Response): Response {
  const headers = new Headers(original);
  for (const name of ['vary', 'content-encoding', 'content-range', 'transfer-encoding']) headers.delete(name);
  headers.set('content-length', String(body.size));
  return new Response(body, { headers });
}

export const isServerError = ({ status }: { status: number }): boolean => status >= 500 || [408, 429].includes(status);

export const isGone = ({ status }: { status?: unknown }): boolean => status === 404 || status === 410;

/** Whether the server gave no answer at all, as opposed to a wrong one. */
export function isUnanswered(thrown: unknown): boolean {
  return !(thrown instanceof CairnError) || thrown.code === 'unreachable' || thrown.code === 'offline';
}

/** Whether a retry would fail in the same way. */
export function isPermanentError(thrown: unknown): boolean {
  if (isUnanswered(thrown)) return false;
  const { code, details } = thrown as CairnError;
  return code !== 'http' || !isServerError({ status: Number(details?.status) });
}

export function tooLarge(url: string, limitBytes: number): CairnError {
  const values = { file: fileNameOf(url), size: limitBytes / 1e6 };
  return new CairnError('too-large', msg('{file} is larger than {size} MB, so it needs a connection.', values));
}

/** Fetches a whole file. `response` has its status and headers; `body` has been read to the end. */
export function fetchWhole(url: string, init: RequestInit = {}, limitBytes = Infinity): Transfer<FetchedFile> {
  return async (onData, signal) => {
    const response = await fetchFile(url, { ...init, signal });
    const isOver = Number(response.headers.get('content-length')) > limitBytes;
    const body = isOver ? undefined : await readBody(response.clone(), onData, limitBytes);
    if (body && body.size <= limitBytes) return { response, body };
    void response.body?.cancel().catch(() => {});
    throw tooLarge(url, limitBytes);
  };
}

export interface FetchedFile {
  response: Response;
  body: Blob;
}
