import type { Environment } from '../environment.js';
import { formatBytes, type Terminal } from '../terminal.js';
import { HttpClient, readBody, TemporaryFailure } from './http-client.js';
import { changedSource, damagedSource, HEAD_BYTES, sourceError, type Source } from './source.js';

/** The largest archive that is downloaded whole, into memory, from a server that has no range requests. */
const MAX_WHOLE_BYTES = 128_000_000;

function contentRangeOf({ headers }: Response): { start?: number; size?: number } {
  const [, start, size] = /^bytes (?:(\d+)-\d+|\*)\/(\d+)?/i.exec(headers.get('content-range') ?? '') ?? [];
  return { start: start ? Number(start) : undefined, size: size ? Number(size) : undefined };
}

/** What tells one version of a file from the next. Proxies may mark an ETag as weak in only some replies. */
function versionOf({ headers }: Response): { etag?: string; modified?: string } {
  return { etag: headers.get('etag')?.replace(/^W\//, ''), modified: headers.get('last-modified') ?? undefined };
}

/** An archive on a web server, read with range requests. */
export class HttpSource implements Source {
  readonly name: string;
  size?: number;
  head: Uint8Array = new Uint8Array();

  readonly #client: HttpClient;
  readonly #terminal: Terminal;
  #version: ReturnType<typeof versionOf> = {};
  #whole?: Uint8Array;

  static async open(address: string, environment: Environment, terminal: Terminal): Promise<HttpSource> {
    const source = new HttpSource(new HttpClient(address, environment, terminal), terminal);
    await source.#readHead(environment.signal);
    return source;
  }

  private constructor(client: HttpClient, terminal: Terminal) {
    this.name = client.name;
    this.#client = client;
    this.#terminal = terminal;
  }

  async #readHead(signal: AbortSignal): Promise<void> {
    let hasRanges = true;
    await this.#client.get({
      signal,
      range: () => `bytes=0-${HEAD_BYTES - 1}`,
      read: async (response, body) => {
        this.#version = versionOf(response);
        this.size = contentRangeOf(response).size;
        // Some servers answer 416 to a range that reaches past the end of a small file.
        hasRanges = response.status === 206 || (response.status === 416 && this.size !== undefined);
        if (response.status === 416 && !hasRanges) throw damagedSource(this.name, 'empty or cut short');
        if (!hasRanges) return this.#readWhole(response, body);
        if (response.status === 416) return;
        this.#checkPart(response, 0);
        this.head = (await readBody(body, HEAD_BYTES)) ?? new Uint8Array();
      },
    });
    const length = Math.min(HEAD_BYTES, this.size ?? this.head.length);
    if (this.head.length >= length) return;
    this.head = new Uint8Array(length);
    await this.read(this.head, 0, signal);
  }

  async #readWhole(response: Response, body: AsyncIterable<Uint8Array>): Promise<void> {
    const isTooLarge = Number(response.headers.get('content-length')) > MAX_WHOLE_BYTES;
    const whole = isTooLarge ? undefined : await readBody(body, MAX_WHOLE_BYTES);
    if (!whole) {
      const why = `the server ignores range requests, and the file is over ${formatBytes(MAX_WHOLE_BYTES)}.`;
      throw sourceError(this.name, 'too-large', `${why} Download it, and give its path to --from.`);
    }
    this.#whole = whole;
    this.size = whole.length;
    this.head = whole.subarray(0, HEAD_BYTES);
    if (whole.toString('latin1', 0, 7) !== 'PMTiles') return;
    this.#terminal.warn(`The server ignores range requests, so all ${formatBytes(whole.length)} were downloaded.`);
  }

  #checkVersion(response: Response): void {
    const differ = (a: unknown, b: unknown): boolean => a !== undefined && b !== undefined && a !== b;
    const [first, now] = [this.#version, versionOf(response)];
    const isNew = first.etag && now.etag ? first.etag !== now.etag : differ(first.modified, now.modified);
    if (isNew || differ(this.size, contentRangeOf(response).size)) throw changedSource(this.name);
  }

  #checkPart(response: Response, start: number): void {
    if (contentRangeOf(response).start !== start) throw new TemporaryFailure('the server sent the wrong range');
    if ((response.headers.get('content-encoding') ?? 'identity') === 'identity') return;
    const why = 'the server compresses its replies, which breaks range requests.';
    throw sourceError(this.name, 'http', `${why} Download the file, and give its path to --from.`);
  }

  async read(
    target: Uint8Array,
    offset: number,
    signal: AbortSignal,
    onBytes?: (count: number) => void,
  ): Promise<void> {
    const end = offset + target.length;
    if (end > (this.size ?? Infinity)) throw damagedSource(this.name, 'cut short');
    if (!target.length) return;
    if (this.#whole) {
      target.set(this.#whole.subarray(offset, end));
      return onBytes?.(target.length);
    }
    let filled = 0;
    await this.#client.get({
      signal,
      range: () => `bytes=${offset + filled}-${end - 1}`,
      read: async (response, body) => {
        // An error or sign-in page says nothing about the archive's version.
        if (response.status === 200 && response.headers.get('content-type')?.startsWith('text/html')) {
          throw new TemporaryFailure('the server sent a web page in place of the archive');
        }
        this.#checkVersion(response);
        if (response.status === 416) throw damagedSource(this.name, 'cut short');
        if (response.status !== 206) throw new TemporaryFailure('the server ignored a range request');
        this.#checkPart(response, offset + filled);
        try {
          for await (const chunk of body) {
            const part = chunk.subarray(0, target.length - filled);
            target.set(part, filled);
            filled += part.length;
            onBytes?.(part.length);
            if (part.length < chunk.length) break;
          }
        } catch (error) {
          if (filled < target.length) throw error;
        }
        if (filled < target.length) throw new TemporaryFailure('the server sent less than was asked for');
      },
    });
  }

  async close(): Promise<void> {
    this.#whole = undefined;
  }
}
