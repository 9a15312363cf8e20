import { CairnError } from '../../core/errors.js';
import { metadata, cacheKeys, cacheMatch, cacheDelete, cachePut } from './cache-storage.js';
import type { ExtendableEvent, FetchEvent, Route } from './global-scope.js';
import {
  withTimeout,
  fetchWhole,
  isHtml,
  isServerError,
  webPageError,
  readBody,
  toCacheable,
  type FetchedFile,
} from './network.js';

const NEVER_HTML = /\.(m?js|css|(geo)?json|webmanifest|km[lz]|gpx|csv|lmx|png|jpe?g|gif|webp|svg|ico|woff2?)(\?|$)/i;

let urls = new Set<string>();
const fetchedAt = new Map<string, number>();

export async function loadFiles(): Promise<void> {
  urls = new Set(await cacheKeys('files'));
}

export async function removeFile(url: string): Promise<void> {
  urls.delete(url);
  await cacheDelete('files', url);
}

async function store(url: string, response: Response): Promise<void> {
  await cachePut('files', url, response);
  urls.add(url);
  fetchedAt.set(url, Date.now());
}

/** A redirected script or style sheet resolves URLs against its final URL, which only the original response has. */
const storable = ({ response, body }: FetchedFile): Response =>
  response.redirected ? response : toCacheable(body, response);

async function handle(event: FetchEvent, url: string): Promise<Response> {
  const copy = await cacheMatch('files', url);
  if (!copy) return fetch(event.request);
  const { finished, inTime } = withTimeout(url, async (onData, signal) => {
    const response = await fetch(event.request, { signal });
    onData();
    if (response.status !== 200) return response;
    if (isHtml(response) && !isHtml(copy)) return undefined;
    // The whole body is read first, because the cached copy cannot be used once part of it has gone to the page.
    const body = await readBody(response.clone(), onData);
    await store(url, storable({ response, body })).catch(() => {}); // With no room, the older copy stays.
    return response;
  });
  event.waitUntil(finished.catch(() => {}));
  const fresh = await inTime;
  if (!fresh || isServerError(fresh)) return copy;
  // A page that was opened before the site was redeployed still requests chunks that the server has deleted.
  const isCode = (): boolean =>
    Object.values(metadata.pages).some(({ code, formerCode }) => code.includes(url) || formerCode.includes(url));
  return fresh.status === 404 && isCode() ? copy : fresh;
}

/** Serves precached files network first, and falls back on the cache. */
export const fileRoute: Route = (event) => {
  const url = event.request.url.split('#')[0]!;
  return urls.has(url) && !event.request.headers.has('range') ? () => handle(event, url) : undefined;
};

interface PrecacheFileOptions {
  event: ExtendableEvent;
  since: number;
  limitBytes?: number;
}

/** Caches a file, or refreshes its copy if the server answers in time. */
export async function precacheFile(url: string, { event, since, limitBytes }: PrecacheFileOptions): Promise<void> {
  const hasCopy = Boolean(await cacheMatch('files', url));
  if (hasCopy && (fetchedAt.get(url) ?? 0) >= since) return;
  const { finished, inTime } = withTimeout(url, async (onData, signal) => {
    try {
      const file = await fetchWhole(url, {}, limitBytes)(onData, signal);
      if (isHtml(file.response) && NEVER_HTML.test(url)) throw webPageError(url);
      await store(url, storable(file));
    } catch (thrown) {
      // A page can use an image, script or style sheet that CORS forbids it to read, so an opaque response will do.
      if (!(thrown instanceof CairnError && thrown.code === 'cors')) throw thrown;
      await store(url, await fetch(url, { mode: 'no-cors', signal }));
    }
  });
  if (!hasCopy) return finished;
  event.waitUntil(finished.catch(() => {}));
  await inTime;
}
