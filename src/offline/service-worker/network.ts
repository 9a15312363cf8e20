import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';

/** How long to wait for a silent server when there is a cached copy, like Workbox's `networkTimeoutSeconds`. */
const NETWORK_TIMEOUT_MS = 3000;
/** The timeout for a server that has just timed out, because a page requests many files one after another. */
const SHORT_TIMEOUT_MS = 250;
const SILENCE_REMEMBERED_MS = 20_000;
/** How long to wait for a silent server before the request is aborted. */
const ABORT_TIMEOUT_MS = 30_000;

const silentSince = new Map<string, number>();

/** A network operation. It calls `onData` whenever bytes arrive, and stops when `signal` aborts. */
export type Transfer<T> = (onData: () => void, signal: AbortSignal) => Promise<T>;

interface TimedTransfer<T> {
  /** Settles when the transfer ends, and rejects if the server stays silent. */
  finished: Promise<T>;
  /** The result, or `undefined` as soon as the transfer fails or stalls. The transfer continues. */
  inTime: Promise<T | undefined>;
}

/** Runs a transfer with timeouts. They count from the last byte, so a large file on a slow link is not cut off. */
export function withTimeout<T>(url: string, transfer: Transfer<T>): TimedTransfer<T> {
  const { origin, host } = new URL(url);
  const controller = new AbortController();
  let timers: number[] = [];
  let stall: (nothing: undefined) => void;
  const stalled = new Promise<undefined>((resolve) => (stall = resolve));
  const abort = (): void => {
    const text = msg('Could not load {file}: {host} stopped answering.', { file: fileNameOf(url), host });
    controller.abort(new CairnError('unreachable', text));
  };
  const onTimeout = (): void => {
    silentSince.set(origin, Date.now());
    stall(undefined);
  };
  const restartTimers = (): void => {
    const wasSilent = Date.now() - (silentSince.get(origin) ?? 0) < SILENCE_REMEMBERED_MS;
    timers.forEach(clearTimeout);
    timers = [
      setTimeout(onTimeout, wasSilent ? SHORT_TIMEOUT_MS : NETWORK_TIMEOUT_MS),
      setTimeout(abort, ABORT_TIMEOUT_MS),
    ];
  };
  const onData = (): void => {
    silentSince.delete(origin);
    restartTimers();
  };
  restartTimers();
  const finished = transfer(onData, controller.signal).finally(() => timers.forEach(clearTimeout));
  return { finished, inTime: Promise.race([finished.catch(() => undefined), stalled]) };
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
  return new Blob(parts);
}

/** Builds a response that the cache accepts and that may answer a navigation, even after a redirect. */
export function toCacheable(body: Blob, { headers: original }: Response): Response {
  const headers = new Headers(original);
  for (const name of ['vary', 'content-encoding', 'content-range', 'transfer-encoding']) headers.delete(name);
  headers.set('content-length', String(body.size));
  return new Response(body, { headers });
}

export const isHtml = (response: Response): boolean => /html/.test(response.headers.get('content-type') ?? '');

export const isServerError = ({ status }: { status: number }): boolean => status >= 500 || [408, 429].includes(status);

/** Whether a retry would fail in the same way. */
export function isPermanentError(thrown: unknown): boolean {
  if (!(thrown instanceof CairnError)) return false;
  if (thrown.code === 'http') return !isServerError({ status: Number(thrown.details?.status) });
  return thrown.code !== 'unreachable' && thrown.code !== 'offline';
}

/** Many hosts answer a missing file, and captive portals answer every file, with a web page. */
export function webPageError(url: string): CairnError {
  const text = msg('Could not load {file}: the server sent a web page in its place.', { file: fileNameOf(url) });
  return new CairnError('not-found', text);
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
