import { bytesToHeader, type Header } from 'pmtiles';
import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { isArea } from '../../geo/area.js';
import { HEAD_BYTES } from '../../tiles/archive-bytes.js';
import { openArchive } from '../../tiles/archive.js';
import { textReply } from '../../tiles/text-reply.js';
import { archiveChanged } from './failures.js';
import type { Extent } from './job.js';

/** One edition of an archive, on a server or on the device, to be copied from. */
export interface ArchiveFile extends Extent {
  url: string;
  size: number;
  header: Header;
  /** Differs whenever the file has been replaced. */
  edition: string;
  /** If not, `read` must be called in rising order. */
  hasRanges: boolean;
  read(start: number, end: number, signal?: AbortSignal): Promise<Blob>;
  verify?(signal?: AbortSignal): Promise<void>;
}

const SILENCE_MS = 30_000;
const MAGIC = 'PMTiles\x03';

const startsAsArchive = async (data: Blob): Promise<boolean> => (await data.slice(0, MAGIC.length).text()) === MAGIC;

/** A reply that is read a stretch at a time, so that no more is fetched than is wanted. */
class Reply {
  /** Where in the file the next byte is. */
  at = 0;
  hasRanges = false;
  /** What the server says of the file's edition, as far as the page may see. */
  stamp = '';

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
    const { status, headers, body } = await this.#watch(fetchFile(this.#url, init), signal);
    this.hasRanges = status === 206;
    this.at = this.hasRanges ? start : 0;
    this.stamp = (headers.get('etag') ?? headers.get('last-modified') ?? '').replace(/^W\//, '');
    this.#reader = body?.getReader();
    return this;
  }

  /** Less than was asked for if the reply ends first. */
  async take(start: number, end: number, signal?: AbortSignal): Promise<Blob> {
    const parts: BlobPart[] = [];
    while (this.at < end) {
      const chunk = this.#rest.length ? this.#rest : (await this.#watch(this.#reader?.read(), signal))?.value;
      if (!chunk) break;
      const used = chunk.subarray(0, end - this.at);
      parts.push(used.subarray(Math.max(0, start - this.at)));
      this.#rest = chunk.subarray(used.length);
      this.at += used.length;
    }
    return new Blob(parts);
  }

  close(): void {
    this.#stop.abort();
  }

  async #watch<T>(waiting: T, signal?: AbortSignal): Promise<Awaited<T>> {
    const failure = (code: string, why: string): CairnError =>
      new CairnError(code, `Could not load ${fileNameOf(this.#url)}: ${why}`);
    const timer = setTimeout(() => this.#stop.abort(failure('timeout', 'the server is not answering.')), SILENCE_MS);
    try {
      return await waiting;
    } catch (error) {
      signal?.throwIfAborted();
      this.#stop.signal.throwIfAborted();
      throw error instanceof CairnError ? error : failure('unreachable', 'the connection broke.');
    } finally {
      clearTimeout(timer);
    }
  }
}

/** What an archive's header says that it covers. */
export function extentOf(header: Header): Extent {
  const { minLon: west, minLat: south, maxLon: east, maxLat: north, minZoom, maxZoom } = header;
  const area = { west, south, east, north };
  return { minZoom, maxZoom, area: isArea(area) && south < north ? area : undefined };
}

async function describe(url: string, head: Blob, stamp: string): Promise<Omit<ArchiveFile, 'read' | 'hasRanges'>> {
  const bytes = await head.arrayBuffer();
  if (head.size < 127 || !(await startsAsArchive(head))) {
    throw new CairnError('not-an-archive', `${fileNameOf(url)} is not a PMTiles archive of version 3.`);
  }
  const header = bytesToHeader(bytes);
  const size = Math.max(
    header.rootDirectoryOffset + header.rootDirectoryLength,
    header.jsonMetadataOffset + header.jsonMetadataLength,
    header.leafDirectoryOffset + header.leafDirectoryLength!,
    header.tileDataOffset + header.tileDataLength!,
  );
  // FNV-1a, since an insecure page has no digests. The head holds the length of every section and the root directory.
  const hash = new Uint8Array(bytes).reduce((sum, byte) => Math.imul(sum ^ byte, 16_777_619), 2_166_136_261) >>> 0;
  const edition = `${size} ${hash.toString(36)} ${stamp}`.trim();
  return { url, size, header, edition, ...extentOf(header) };
}

export async function localArchive(file: Blob): Promise<ArchiveFile> {
  const { name } = await openArchive(file);
  const read = async (start: number, end: number): Promise<Blob> => {
    try {
      // A slice would only point at the file, which may be on a card that is taken out.
      return new Blob([await file.slice(start, end).arrayBuffer()]);
    } catch (cause) {
      throw new CairnError('unreadable', `Could not read ${name}: it was moved or changed. Open it again.`, { cause });
    }
  };
  const stamp = String((file as File).lastModified ?? '');
  return { ...(await describe(name, file.slice(0, HEAD_BYTES), stamp)), hasRanges: true, read };
}

/** Reads only the first 16 kB, whatever the host. */
export async function remoteArchive(url: string, signal?: AbortSignal): Promise<ArchiveFile> {
  const first = await new Reply(url).open(0, HEAD_BYTES, signal);
  const head = await first.take(0, HEAD_BYTES, signal).finally(() => first.close());
  const { stamp, hasRanges } = first;
  const described = await describe(url, head, stamp);
  const verify = async (stop?: AbortSignal): Promise<void> => {
    if ((await remoteArchive(url, stop)).edition !== described.edition) throw archiveChanged(url);
  };
  let whole: Reply | undefined;
  return {
    ...described,
    hasRanges,
    verify,
    async read(start, end, stop) {
      if (end <= head.size) return head.slice(start, end);
      let reply = whole;
      whole = undefined;
      try {
        if (!reply || reply.at > start) reply = await new Reply(url).open(start, end, stop);
        if (reply.stamp !== stamp) {
          // It may only be the sign-in page of a public network, for which this gives another error.
          await verify(stop);
          throw archiveChanged(url);
        }
        // A whole file in answer to a range may be an error page, which can be longer than the range's end.
        if (
          reply.at === 0 &&
          start >= MAGIC.length &&
          !(await startsAsArchive(await reply.take(0, MAGIC.length, stop)))
        ) {
          throw textReply(url);
        }
        const data = await reply.take(start, end, stop);
        if (start === 0 && !(await startsAsArchive(data))) throw textReply(url);
        if (data.size < end - start) {
          throw new CairnError('damaged-archive', `Could not read ${fileNameOf(url)}: it is cut short on its server.`);
        }
        if (!hasRanges && end < described.size) whole = reply;
        return data;
      } catch (error) {
        // A shorter file in its place also looks like this.
        const { code, details } = error as Partial<CairnError>;
        if (code === 'damaged-archive' || details?.status === 416) await verify(stop);
        throw error;
      } finally {
        if (reply !== whole) reply?.close();
      }
    },
  };
}
