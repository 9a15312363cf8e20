import { CairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { attempt, download, readBody, rebuild, tooLarge, type Transfer } from './network.js';
import { dropClosed, openClients, type ExtendableEvent, type FetchEvent, type Route } from './scope.js';
import { ledger, list, read, remove, saveLedger, write } from './storage.js';

// A reader holds an archive's directory and trusts its offsets, so it must get all its bytes from one edition of the
// file. Each client is therefore tied to the edition that it first saw, and a copy serves only its own edition.

/** A PMTiles file has its header and root directory in this many bytes. */
const START_BYTES = 16_384;
const HEADER_BYTES = 127;

interface Probe {
  edition: string;
  digest: string;
  size: number;
}

const copyUrl = (url: string, edition: string): string => `${url}${url.includes('?') ? '&' : '?'}edition=${edition}`;

async function digestOf(blob: Blob): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await blob.slice(0, START_BYTES).arrayBuffer());
  return new DataView(digest).getBigUint64(0).toString(36);
}

/** Reads the start of an archive. Its header gives the size even where the host tells nothing. */
function probe(url: string): Transfer<Probe> {
  return async (alive, signal) => {
    const headers = { range: `bytes=0-${START_BYTES - 1}` };
    const response = await fetchFile(url, { headers, cache: 'no-store', signal });
    const start = await readBody(response, alive, START_BYTES);
    if (start.size < HEADER_BYTES || (await start.slice(0, 7).text()) !== 'PMTiles') {
      throw new CairnError('not-an-archive', `${fileNameOf(url)} is not a PMTiles archive. Check the address.`);
    }
    const header = new DataView(await start.slice(0, HEADER_BYTES).arrayBuffer());
    const endOfSection = (at: number): number =>
      Number(header.getBigUint64(at, true) + header.getBigUint64(at + 8, true));
    const digest = await digestOf(start);
    const stamp = response.headers.get('etag') ?? response.headers.get('last-modified') ?? '';
    const edition = await digestOf(new Blob([digest, stamp]));
    return { edition, digest, size: Math.max(...[8, 24, 40, 56].map(endOfSection)) };
  };
}

/** Answers as a server with range requests would. */
export async function slice(copy: Response, range: string | null): Promise<Response> {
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

async function answer({ request, clientId }: FetchEvent, url: string): Promise<Response> {
  const archive = ledger.archives[url]!;
  if (!archive.clients[clientId]) {
    const edition = (await attempt(url, probe(url)).promptly)?.edition ?? archive.edition!;
    archive.clients[clientId] ??= edition;
    await saveLedger().catch(() => {}); // A full disk must not keep the map from drawing.
  }
  const copy = await read('archives', copyUrl(url, archive.clients[clientId]));
  return copy ? slice(copy, request.headers.get('range')) : fetch(request);
}

export const archiveRoute: Route = (event) => {
  const url = event.request.url.split('#')[0]!;
  return event.clientId && ledger.archives[url]?.edition ? () => answer(event, url) : undefined;
};

/** Deletes the editions that have been replaced and that nobody reads any more. */
export async function sweepArchives(): Promise<void> {
  const [open, copies] = await Promise.all([openClients(), list('archives')]);
  if (downloads.size > 0) return;
  const inUse = Object.entries(ledger.archives).flatMap(([url, { edition = '', clients }]) => {
    dropClosed(clients, open);
    return [edition, ...Object.values(clients)].map((each) => copyUrl(url, each));
  });
  for (const copy of copies) if (!inUse.includes(copy)) await remove('archives', copy);
}

/** The downloads under way, so that two tabs share one. */
const downloads = new Map<string, Promise<void>>();

async function store(url: string, { edition, digest, size }: Probe, limitBytes: number): Promise<void> {
  const { response, body } = await attempt(url, download(url, { cache: 'no-store' }, limitBytes)).finished;
  if (body.size < size || (await digestOf(body)) !== digest) {
    throw new CairnError('truncated', `${fileNameOf(url)} is cut short, or changed while it was fetched. Try again.`);
  }
  await write('archives', copyUrl(url, edition), rebuild(body, response));
  (ledger.archives[url] ??= { clients: {} }).edition = edition;
  await saveLedger();
}

/** Keeps the present edition of an archive whole, unless it is larger than `limitBytes`. */
export async function keepArchive(url: string, limitBytes: number, event: ExtendableEvent): Promise<void> {
  const kept = ledger.archives[url]?.edition;
  const hasCopy = kept && (await read('archives', copyUrl(url, kept)));
  const { finished, promptly } = attempt(url, probe(url));
  event.waitUntil(finished.catch(() => {}));
  const found = await (hasCopy ? promptly : finished);
  if (!found || (hasCopy && found.edition === kept)) return;
  if (found.size > limitBytes) throw tooLarge(url, limitBytes);
  const key = copyUrl(url, found.edition);
  const running = downloads.get(key) ?? store(url, found, limitBytes).finally(() => downloads.delete(key));
  downloads.set(key, running);
  await running;
}
