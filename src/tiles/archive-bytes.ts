import { EtagMismatch, type Header, type RangeResponse, type Source } from 'pmtiles';
import { CairnError } from '../core/errors.js';
import { fileNameOf } from '../core/fetch.js';
import { msg } from '../core/message.js';
import { isArea, type Area } from '../geo/area.js';
import { download } from './download.js';

/** The header and the root directory are always within this many bytes, and the metadata usually is. */
export const HEAD_BYTES = 16_384;

/** Chromium on Windows fails range requests that pass through its cache. */
const BROKEN_CACHE = /Windows.*Chrom/;

/** The bounds in an archive's header, if they are valid. */
export function boundsOf({ minLon: west, minLat: south, maxLon: east, maxLat: north }: Header): Area | undefined {
  const area = { west, south, east, north };
  return isArea(area) && south < north ? area : undefined;
}

/** The PMTiles source of `openArchive`. It reads a Blob, makes range requests, or else downloads the whole file. */
export class ArchiveBytes implements Source {
  readonly name: string;

  /** The length of the file. A host on another origin may not expose it. */
  size?: number;

  readonly #url: string = '';
  readonly #signal?: AbortSignal;
  #whole?: Blob | Uint8Array<ArrayBuffer>;
  #head?: RangeResponse;
  #cache: RequestCache = BROKEN_CACHE.test(globalThis.navigator?.userAgent) ? 'no-store' : 'default';

  constructor(source: string | Blob, signal?: AbortSignal) {
    this.#signal = signal;
    if (typeof source === 'string') {
      this.#url = source;
      this.name = fileNameOf(source);
    } else {
      this.#whole = source;
      this.size = source.size;
      this.name = (source as File).name || 'the file';
    }
  }

  getKey(): string {
    return this.name;
  }

  async getBytes(offset: number, length: number, signal = this.#signal, etag?: string): Promise<RangeResponse> {
    const end = offset + length;
    const head = this.#head;
    if (head && end <= HEAD_BYTES) return { ...head, data: head.data.slice(offset, end) };
    const part = await (this.#whole ? this.#slice(this.#whole, offset, end) : this.#request(offset, end, signal));
    if (etag && part.etag && part.etag !== etag) {
      // The file was replaced on the server. This error makes the reader start again from the header.
      this.#head = undefined;
      this.#cache = 'reload';
      throw new EtagMismatch();
    }
    if (offset === 0) this.#head = part;
    else if (part.data.byteLength < length) throw this.truncated();
    return part;
  }

  truncated(): CairnError {
    const text = msg('Could not read {file}: it is cut short. Copy or download it again.', { file: this.name });
    return new CairnError('damaged-archive', text);
  }

  async #slice(whole: Blob | Uint8Array<ArrayBuffer>, offset: number, end: number): Promise<RangeResponse> {
    const part = whole.slice(offset, end);
    return { data: part instanceof Uint8Array ? part.buffer : await part.arrayBuffer() };
  }

  async #request(offset: number, end: number, signal?: AbortSignal): Promise<RangeResponse> {
    const headers = { range: `bytes=${offset}-${end - 1}` };
    const { response, bytes } = await download(this.#url, { headers, signal, cache: this.#cache }).catch((error) => {
      if (error?.details?.status !== 416) throw error;
      if (offset > 0) throw this.truncated();
      // Some hosts refuse a range that reaches past the end of a small file.
      return download(this.#url, { signal });
    });
    const tag = response.headers.get('etag');
    const etag = tag?.startsWith('"') ? tag : undefined;
    if (response.status === 206) {
      this.size = Number(response.headers.get('content-range')?.split('/')[1]) || undefined;
      return { data: bytes.buffer, etag };
    }
    this.#whole = bytes;
    this.size = bytes.length;
    return { ...(await this.#slice(bytes, offset, end)), etag };
  }
}
