import { unescape } from 'node:querystring';
import { CairnError, invalidArgument, messageOf } from '../../core/errors.js';
import type { Environment } from '../environment.js';
import type { Terminal } from '../terminal.js';
import { sourceError } from './source.js';

/** Failures in a row after which a request is given up. The pauses between them add up to half a minute. */
const MAX_ATTEMPTS = 7;
/** A server that has never answered is more likely to be a wrong address, which should be reported soon. */
const MAX_ATTEMPTS_TO_CONNECT = 3;
const FIRST_PAUSE_MS = 500;
const MAX_RETRY_AFTER_MS = 300_000;

const STATUS_HINTS: Record<number, string> = {
  401: ' It needs a login.',
  403: ' It does not allow access to the file.',
  404: ' Check the address.',
};

/** A failure that another attempt may not meet. */
export class TemporaryFailure extends Error {
  readonly retryAfterMs: number;

  constructor(message: string, retryAfterMs = 0) {
    super(message);
    this.retryAfterMs = retryAfterMs;
  }
}

function retryAfterMs({ headers }: Response): number {
  const value = headers.get('retry-after') ?? '';
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now) || 0;
}

export interface HttpRequest<T> {
  signal: AbortSignal;
  /** The value of the Range header. It is asked again for each attempt, which may resume where the last one ended. */
  range?(): string | undefined;
  /** Reads a successful or a 416 reply. It may throw a `TemporaryFailure`. */
  read(response: Response, body: AsyncIterable<Uint8Array>): Promise<T>;
}

/** Makes GET requests to one address, follows redirects, and tries again after the failures that may pass. */
export class HttpClient {
  /** The address without its password and query string, which may be secrets. */
  readonly name: string;

  readonly #url: URL;
  readonly #headers: Record<string, string> = { 'user-agent': 'cairn-elements', 'accept-encoding': 'identity' };
  readonly #environment: Environment;
  readonly #terminal: Terminal;
  #hasAnswered = false;

  constructor(address: string, environment: Environment, terminal: Terminal) {
    if (!URL.canParse(address)) throw invalidArgument(`“${address}” is not a web address.`);
    const url = (this.#url = new URL(address));
    if (url.username || url.password) {
      const login = Buffer.from(unescape(`${url.username}:${url.password}`));
      this.#headers.authorization = `Basic ${login.toString('base64')}`;
      url.username = url.password = '';
    }
    this.name = url.origin + url.pathname;
    this.#environment = environment;
    this.#terminal = terminal;
  }

  async get<T>(request: HttpRequest<T>): Promise<T> {
    for (let failures = 0; ;) {
      const range = request.range?.();
      try {
        return await this.#attempt(request, range);
      } catch (error) {
        request.signal.throwIfAborted();
        if (!(error instanceof TemporaryFailure)) throw error;
        // An attempt that brought some bytes is resumed at once, and does not count.
        if (request.range?.() !== range) {
          failures = 0;
          continue;
        }
        if (++failures >= (this.#hasAnswered ? MAX_ATTEMPTS : MAX_ATTEMPTS_TO_CONNECT)) {
          const why = `${error.message}, after ${failures} attempts. Check the address and the connection, or try later.`;
          throw sourceError(this.name, 'unreachable', why);
        }
        const pause = Math.max(error.retryAfterMs, FIRST_PAUSE_MS * 2 ** (failures - 1));
        if (pause > MAX_RETRY_AFTER_MS) {
          throw sourceError(this.name, 'http', `${error.message}. Try again in ${Math.ceil(pause / 60_000)} minutes.`);
        }
        this.#terminal.printError(`Trying again in ${pause / 1000} s: ${error.message}.`);
        await this.#environment.wait(pause, request.signal);
      }
    }
  }

  async #attempt<T>({ signal, read }: HttpRequest<T>, range?: string): Promise<T> {
    signal.throwIfAborted();
    const { stallMs } = this.#environment;
    const connection = new AbortController();
    const close = (): void => connection.abort();
    const stalled = new TemporaryFailure(`the server sent nothing for ${stallMs / 1000} seconds`);
    const timer = setTimeout(() => connection.abort(stalled), stallMs);
    signal.addEventListener('abort', close);

    async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
      for await (const chunk of body ?? []) {
        timer.refresh();
        yield chunk;
      }
    }

    try {
      const headers = { ...this.#headers, ...(range && { range }) };
      const response = await fetch(this.#url, { headers, signal: connection.signal });
      this.#hasAnswered = true;
      timer.refresh();
      const { ok, status } = response;
      if (ok || (range && status === 416)) return await read(response, chunksOf(response));
      const why = `the server answered ${status}`;
      if (status >= 500 || status === 408 || status === 429) throw new TemporaryFailure(why, retryAfterMs(response));
      throw sourceError(this.name, 'http', `${why}.${STATUS_HINTS[status] ?? ''}`);
    } catch (error) {
      if (error instanceof CairnError || error instanceof TemporaryFailure) throw error;
      if (connection.signal.reason === stalled) throw stalled;
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new TemporaryFailure(`the connection failed (${messageOf(cause).trim() || cause.code})`);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', close);
      // This drops a reply that was not read to its end. The connection of a finished one stays open for reuse.
      close();
    }
  }
}

/** Reads a whole body, or returns nothing as soon as it proves longer than `maxBytes`. */
export async function readBody(body: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    if ((size += chunk.length) > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
