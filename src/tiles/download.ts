import { CairnError } from '../core/errors.js';
import { fetchFile, fileNameOf } from '../core/fetch.js';
import { msg, type Text } from '../core/message.js';

/** How long a server may stay silent. A slow download that keeps coming is never cut off. */
const TIMEOUT_MS = 15_000;

/** The most that is read from one reply. */
const MAX_MEGABYTES = 128;

interface Download {
  response: Response;
  bytes: Uint8Array<ArrayBuffer>;
}

export function concat(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function loadError(code: string, url: string, why: Text): CairnError {
  return new CairnError(code, msg('Could not load {file}: {why}', { file: fileNameOf(url), why }));
}

export function readError(code: string, file: string, why: Text, cause?: unknown): CairnError {
  return new CairnError(code, msg('Could not read {file}: {why}', { file, why }), { cause });
}

/** Decompresses gzipped data, and returns any other data as it is. Hosts and archives do not always declare gzip. */
export async function gunzipped(data: ArrayBuffer): Promise<ArrayBuffer> {
  const [first, second] = new Uint8Array(data);
  if (first !== 0x1f || second !== 0x8b) return data;
  return new Response(new Blob([data]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

/** Like `download`, but resolves to `undefined` if the server answers 404. */
export function downloadIfExists(url: string, init: RequestInit): Promise<Download | undefined> {
  return download(url, init).catch((error) => (error?.details?.status === 404 ? undefined : Promise.reject(error)));
}

/** Fetches a whole response. It fails as `fetchFile` does, or with `timeout` or `too-large`. */
export async function download(url: string, init: RequestInit = {}): Promise<Download> {
  const stop = new AbortController();
  const signal = init.signal ? AbortSignal.any([init.signal, stop.signal]) : stop.signal;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeOut = (): void => stop.abort(loadError('timeout', url, 'the server is not answering. Try again later.'));
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(timeOut, TIMEOUT_MS);
  };
  const checkSize = (bytes: number): void => {
    const size = MAX_MEGABYTES;
    if (bytes <= size * 2 ** 20) return;
    const why = msg('it is over {size} MB and the server only sends it whole. Use a host with range requests.', {
      size,
    });
    stop.abort(loadError('too-large', url, why));
    signal.throwIfAborted();
  };

  try {
    restartTimer();
    const response = await fetchFile(url, { ...init, signal });
    checkSize(Number(response.headers.get('content-length')));
    const reader = response.body?.getReader();
    const chunks: Uint8Array[] = [];
    for (let size = 0, chunk; (chunk = (await reader?.read())?.value);) {
      restartTimer();
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return { response, bytes: concat(chunks) };
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof CairnError ? error : loadError('unreachable', url, 'the connection broke. Try again.');
  } finally {
    clearTimeout(timer);
  }
}
