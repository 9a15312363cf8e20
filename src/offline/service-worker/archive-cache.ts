import { markReadable } from '../../core/cors.js';
import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import { updateInTime } from './background-updates.js';
import { metadata, cacheKeys, cacheMatch, cacheDelete, saveMetadata, cachePut } from './cache-storage.js';
import { deleteClosedClients, openClients, type ExtendableEvent, type FetchEvent, type Route } from './global-scope.js';
import {
  withTimeout,
  fetchWhole,
  readBody,
  toCacheable,
  tooLarge,
  type FetchedFile,
  type Transfer,
} from './network.js';

// Caches whole PMTiles archives. An edition is one version of an archive's file. A reader trusts the offsets in the
// directory that it has read, so each client is served only the edition that it saw first.

/** A PMTiles file has its header and root directory in this many bytes. */
const HEAD_BYTES = 16_384;
const HEADER_BYTES = 127;

interface Probe {
  edition: string;
  digest: string;
  size: number;
}

const editionUrl = (url: string, edition: string): string => `${url}${url.includes('?') ? '&' : '?'}edition=${edition}`;

async function digestOf(blob: Blob): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await blob.slice(0, HEAD_BYTES).arrayBuffer());
  return new DataView(digest).getBigUint64(0).toString(36);
}

function cutShort(url: string): CairnError {
  const text = msg('{file} is cut short, or changed while it was fetched. Try again.', { file: fileNameOf(url) });
  return new CairnError('truncated', text);
}

/** The size of the whole file. It is infinite if the response does not tell it. */
function sizeOnServer({ status, headers, type }: Response): number {
  if (status === 206) return Number(headers.get('content-range')?.split('/')[1]) || Infinity;
  // Another origin's Content-Encoding is hidden, so its Content-Length may be that of compressed data.
  const isPlain = type === 'basic' && !headers.has('content-encoding');
  return (isPlain && Number(headers.get('content-length'))) || Infinity;
}

/** Reads the start of an archive. The header gives its size even if the host does not. */
function probe(url: string): Transfer<Probe> {
  return async (onData, signal) => {
    const headers = { range: `bytes=0-${HEAD_BYTES - 1}` };
    const response = await fetchFile(url, { headers, cache: 'no-store', signal });
    const start = await readBody(response, onData, HEAD_BYTES);
    if (start.size < HEADER_BYTES || (await start.slice(0, 7).text()) !== 'PMTiles') {
      const text = msg('{file} is not a PMTiles archive. Check the address.', { file: fileNameOf(url) });
      throw new CairnError('not-an-archive', text);
    }
    const header = new DataView(await start.slice(0, HEADER_BYTES).arrayBuffer());
    const endOfSection = (at: number): number =>
      Number(header.getBigUint64(at, true) + header.getBigUint64(at + 8, true));
    const digest = await digestOf(start);
    const validator = response.headers.get('etag') ?? response.headers.get('last-modified') ?? '';
    const edition = await digestOf(new Blob([digest, validator]));
    const size = Math.max(...[8, 24, 40, 56].map(endOfSection));
    if (sizeOnServer(response) < size) throw cutShort(url);
    return { edition, digest, size };
  };
}

/** The edition that a new client is to read: the server's if that is whole and comes in time, or else the cached one. */
async function chooseEdition(url: string, cached: string): Promise<string> {
  const transfer = withTimeout(url, async (onData, signal) => {
    const { edition, size } = await probe(url)(onData, signal);
    if (edition === cached) return edition;
    // Another origin may hide the file's size, so its last byte is asked for.
    const end = await fetchFile(url, { headers: { range: `bytes=${size - 1}-` }, cache: 'no-store', signal });
    if ((await readBody(end, onData, 0)).size === 0) throw cutShort(url);
    return edition;
  });
  return (await transfer.inTime().finally(transfer.abort)).value ?? cached;
}

/** Answers a range request from a whole cached response. */
export async function rangeResponse(copy: Response, range: string | null): Promise<Response> {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(range ?? '') ?? [];
  if (!from && !to) return copy;
  const blob = await copy.blob();
  const start = from ? Number(from) : Math.max(0, blob.size - Number(to));
  const end = from && to ? Math.min(Number(to) + 1, blob.size) : blob.size;
  if (start >= end) return new Response(null, { status: 416, headers: { 'content-range': `bytes */${blob.size}` } });
  const headers = new Headers(copy.headers);
  headers.set('content-range', `bytes ${start}-${end - 1}/${blob.size}`);
  headers.set('content-length', String(end - start));
  return new Response(blob.slice(start, end), { status: 206, headers });
}

async function handle({ request, clientId }: FetchEvent, url: string): Promise<Response> {
  const archive = metadata.archives[url]!;
  if (!archive.clients[clientId]) {
    const edition = await chooseEdition(url, archive.edition!);
    archive.clients[clientId] ??= edition;
    await saveMetadata().catch(() => {}); // A full disk must not stop the map from drawing.
  }
  const copy = await cacheMatch('archives', editionUrl(url, archive.clients[clientId]));
  return copy ? rangeResponse(copy, request.headers.get('range')) : fetch(request);
}

export const archiveRoute: Route = (event) => {
  const url = event.request.url.split('#')[0]!;
  return event.clientId && metadata.archives[url]?.edition ? () => handle(event, url) : undefined;
};

/** Deletes the editions that have been replaced and that no open client reads. */
export async function cleanUpArchives(): Promise<void> {
  const [open, copies] = await Promise.all([openClients(), cacheKeys('archives')]);
  if (downloads.size > 0) return;
  const inUse = Object.entries(metadata.archives).flatMap(([url, { edition = '', clients }]) => {
    deleteClosedClients(clients, open);
    return [edition, ...Object.values(clients)].map((each) => editionUrl(url, each));
  });
  for (const copy of copies) if (!inUse.includes(copy)) await cacheDelete('archives', copy);
}

/** The downloads under way, so that two tabs share one. */
const downloads = new Map<string, Promise<void>>();

async function store(url: string, found: Probe, limitBytes: number, onData: () => void): Promise<void> {
  const { edition, digest, size } = found;
  const download: Transfer<FetchedFile> = (restartTimers, signal) =>
    fetchWhole(
      url,
      { cache: 'no-store' },
      limitBytes,
    )(() => {
      restartTimers();
      onData();
    }, signal);
  const { response, body } = await withTimeout(url, download).finished;
  if (body.size < size || (await digestOf(body)) !== digest) throw cutShort(url);
  await cachePut('archives', editionUrl(url, edition), toCacheable(body, response));
  (metadata.archives[url] ??= { clients: {} }).edition = edition;
  await saveMetadata();
}

/**
 * Caches the current edition of an archive, unless it is larger than `limitBytes`. If the server fails and an earlier
 * edition stays, it resolves to the reason.
 */
export async function precacheArchive(url: string, limitBytes: number, event: ExtendableEvent): Promise<unknown> {
  const cached = metadata.archives[url]?.edition;
  const hasCopy = cached && (await cacheMatch('archives', editionUrl(url, cached)));
  const transfer: Transfer<void> = async (onData, signal) => {
    const found = await probe(url)(onData, signal);
    if (hasCopy && found.edition === cached) return;
    if (found.size > limitBytes) throw tooLarge(url, limitBytes);
    const key = editionUrl(url, found.edition);
    const running = downloads.get(key) ?? store(url, found, limitBytes, onData).finally(() => downloads.delete(key));
    downloads.set(key, running);
    await running;
  };
  if (!hasCopy) return withTimeout(url, transfer).finished;
  markReadable(url);
  const { error } = await updateInTime(event, url, transfer);
  if (error instanceof CairnError && error.code === 'too-large') throw error;
  return error;
}
