import { bytesToHeader, type Header } from 'pmtiles';
import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import { boundsOf, HEAD_BYTES } from '../../tiles/archive-bytes.js';
import { openArchive } from '../../tiles/archive.js';
import { errorPageError } from '../../tiles/detect-error-page.js';
import { loadError, readError } from '../../tiles/download.js';
import type { Extent } from './download-plan.js';
import { archiveChanged } from './errors.js';

/** One edition (version of the file) of an archive, on a server or on the device, from which an area is copied. */
export interface ArchiveSource extends Extent {
  url: string;
  size: number;
  header: Header;
  /** Changes whenever the file is replaced. */
  edition: string;
  /** Whether range requests work. If they do not, `read` must be called with rising offsets. */
  hasRanges: boolean;
  read(start: number, end: number, signal?: AbortSignal): Promise<Blob>;
  verify?(signal?: AbortSignal): Promise<void>;
}

const TIMEOUT_MS = 30_000;
const MAGIC = 'PMTiles\x03';

const startsAsArchive = async (data: Blob): Promise<boolean> => (await data.slice(0, MAGIC.length).text()) === MAGIC;

/** Reads a response one byte range at a time, so that no more is downloaded than is needed. */
class RangeReader {
  /** The offset in the file of the next byte. */
  offset = 0;
  hasRanges = false;
  /** The ETag or Last-Modified header, if the page may read it. */
  validator = '';

  readonly #url: string;
  readonly #stop = new AbortController();
  #reader?: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>;
  #rest = new Uint8Array();

  constructor(url: string) {
    this.#url = url;
  }

  async open(start: number, end: number, signal?: AbortSignal): Promise<this> {
    signal?.throwIfAborted();
    const init: RequestInit = {
      headers: { range: `bytes=${start}-${end - 1}` },
      cache: 'no-store',
      signal: signal ? AbortSignal.any([signal, this.#stop.signal]) : this.#stop.signal,
    };
    const { status, headers, body } = await this.#withTimeout(fetchFile(this.#url, init), signal);
    this.hasRanges = status === 206;
    this.offset = this.hasRanges ? start : 0;
    this.validator = (headers.get('etag') ?? headers.get('last-modified') ?? '').replace(/^W\//, '');
    this.#reader = body?.getReader();
    return this;
  }

  /** Returns fewer bytes than were asked for if the response ends first. */
  async take(start: number, end: number, signal?: AbortSignal): Promise<Blob> {
    const parts: BlobPart[] = [];
    while (this.offset < end) {
      const chunk = this.#rest.length ? this.#rest : (await this.#withTimeout(this.#reader?.read(), signal))?.value;
      if (!chunk) break;
      const used = chunk.subarray(0, end - this.offset);
      parts.push(used.subarray(Math.max(0, start - this.offset)));
      this.#rest = chunk.subarray(used.length);
      this.offset += used.length;
    }
    return new Blob(parts);
  }

  close(): void {
    this.#stop.abort();
  }

  async #withTimeout<T>(waiting: T, signal?: AbortSignal): Promise<Awaited<T>> {
    const timeOut = (): void => this.#stop.abort(loadError('timeout', this.#url, 'the server is not answering.'));
    const timer = setTimeout(timeOut, TIMEOUT_MS);
    try {
      return await waiting;
    } catch (error) {
      signal?.throwIfAborted();
      this.#stop.signal.throwIfAborted();
      throw error instanceof CairnError ? error : loadError('unreachable', this.#url, 'the connection broke.');
    } finally {
      clearTimeout(timer);
    }
  }
}

/** The bounds and zooms in an archive's header. */
export function extentOf(header: Header): Extent {
  return { minZoom: header.minZoom, maxZoom: header.maxZoom, area: boundsOf(header) };
}

async function describe(
  url: string,
  head: Blob,
  validator: string,
): Promise<Omit<ArchiveSource, 'read' | 'hasRanges'>> {
  const bytes = await head.arrayBuffer();
  if (head.size < 127 || !(await startsAsArchive(head))) {
    const text = msg('{file} is not a PMTiles archive of version 3.', { file: fileNameOf(url) });
    throw new CairnError('not-an-archive', text);
  }
  const header = bytesToHeader(bytes);
  const size = Math.max(
    header.rootDirectoryOffset + header.rootDirectoryLength,
    header.jsonMetadataOffset + header.jsonMetadataLength,
    header.leafDirectoryOffset + header.leafDirectoryLength!,
    header.tileDataOffset + header.tileDataLength!,
  );
  // An insecure page has no `crypto.subtle`, so this is FNV-1a. The head has all lengths and the root directory.
  const hash = new Uint8Array(bytes).reduce((sum, byte) => Math.imul(sum ^ byte, 16_777_619), 2_166_136_261) >>> 0;
  const edition = `${size} ${hash.toString(36)} ${validator}`.trim();
  return { url, size, header, edition, ...extentOf(header) };
}

export async function localArchive(file: Blob): Promise<ArchiveSource> {
  const { name } = await openArchive(file);
  const read = async (start: number, end: number): Promise<Blob> => {
    try {
      // The bytes are copied because a slice only refers to the file, which may be on a removable card.
      return new Blob([await file.slice(start, end).arrayBuffer()]);
    } catch (cause) {
      const text = msg('Could not read {file}: it was moved or changed. Open it again.', { file: name });
      throw new CairnError('unreadable', text, { cause });
    }
  };
  const validator = String((file as File).lastModified ?? '');
  return { ...(await describe(name, file.slice(0, HEAD_BYTES), validator)), hasRanges: true, read };
}

/** Opens an archive on a server. It reads only the first 16 kB, even from a host without range requests. */
export async function remoteArchive(url: string, signal?: AbortSignal): Promise<ArchiveSource> {
  const first = await new RangeReader(url).open(0, HEAD_BYTES, signal);
  const head = await first.take(0, HEAD_BYTES, signal).finally(() => first.close());
  const { validator, hasRanges } = first;
  const described = await describe(url, head, validator);
  const verify = async (stop?: AbortSignal): Promise<void> => {
    if ((await remoteArchive(url, stop)).edition !== described.edition) throw archiveChanged(url);
  };
  let whole: RangeReader | undefined;
  return {
    ...described,
    hasRanges,
    verify,
    async read(start, end, stop) {
      if (end <= head.size) return head.slice(start, end);
      let response = whole;
      whole = undefined;
      try {
        if (!response || response.offset > start) response = await new RangeReader(url).open(start, end, stop);
        if (response.validator !== validator) {
          // The response may be a captive portal's sign-in page, for which `verify` throws a different error.
          await verify(stop);
          throw archiveChanged(url);
        }
        // A 200 response to a range request may be an error page that is longer than the range.
        const isWholeFile = response.offset === 0 && start >= MAGIC.length;
        if (isWholeFile && !(await startsAsArchive(await response.take(0, MAGIC.length, stop))))
          throw errorPageError(url);
        const data = await response.take(start, end, stop);
        if (start === 0 && !(await startsAsArchive(data))) throw errorPageError(url);
        if (data.size < end - start)
          throw readError('damaged-archive', fileNameOf(url), 'it is cut short on its server.');
        if (!hasRanges && end < described.size) whole = response;
        return data;
      } catch (error) {
        // These errors also occur when the file has been replaced by a shorter one.
        const { code, details } = error as Partial<CairnError>;
        if (code === 'damaged-archive' || details?.status === 416) await verify(stop);
        throw error;
      } finally {
        if (response !== whole) response?.close();
      }
    },
  };
}
