import { CacheExpiration } from 'workbox-expiration';
import { isText } from '../../tiles/detect-error-page.js';
import { cacheName, cacheMatch } from './cache-storage.js';
import type { FetchEvent, Route } from './global-scope.js';
import { withTimeout, isServerError, readBody, toCacheable } from './network.js';

const MAX_ENTRIES = 2000;
const MAX_TILE_BYTES = 1_000_000;
const FRESH_UNTIL = 'cairn-fresh-until';

const TILE = /\/(\d{1,2})\/(\d+)\/(\d+)(?:@\dx)?(\.(?:png|jpe?g|webp|avif|pbf|mvt))?$/;
const GLYPHS = /\/\d+-\d+\.pbf$/;

/** Whether a URL is that of a map tile, or of the glyphs that label one. */
export function isTile(url: string): boolean {
  const { pathname } = new URL(url);
  const [, zoom, column, row, extension] = TILE.exec(pathname) ?? [];
  if (!zoom) return GLYPHS.test(pathname);
  const isOnGrid = Number(zoom) <= 24 && Math.max(Number(column), Number(row)) < 2 ** Number(zoom);
  return isOnGrid && (Boolean(extension) || /\/tiles?\//i.test(pathname));
}

/** For how many milliseconds a response is fresh, according to its headers. */
export function freshnessLifetime(headers: Headers, now: number): number {
  const control = headers.get('cache-control') ?? '';
  if (/no-cache/i.test(control)) return 0;
  const maxAge = /max-age=(\d+)/i.exec(control)?.[1];
  if (maxAge) return (Number(maxAge) - (Number(headers.get('age')) || 0)) * 1000;
  return Date.parse(headers.get('expires') ?? '') - now || 0;
}

let expiration: CacheExpiration | undefined;

async function store(url: string, tile: Response): Promise<void> {
  tile.headers.set(FRESH_UNTIL, String(Date.now() + freshnessLifetime(tile.headers, Date.now())));
  expiration ??= new CacheExpiration(cacheName('tiles'), { maxEntries: MAX_ENTRIES });
  await expiration.updateTimestamp(url);
  await (await caches.open(cacheName('tiles'))).put(url, tile);
  await expiration.expireEntries();
}

/** Earlier versions of the kit stored error messages as tiles. */
async function findCopy(url: string): Promise<Response | undefined> {
  const copy = await cacheMatch('tiles', url);
  return copy && !(await isText(await copy.clone().blob())) ? copy : undefined;
}

async function handle(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const copy = await findCopy(request.url).catch(() => undefined);
  if (copy && Number(copy.headers.get(FRESH_UNTIL)) > Date.now()) return copy;
  let isErrorPage = false;
  const { finished, inTime } = withTimeout(request.url, async (onData) => {
    const response = await fetch(request);
    if (response.status !== 200) return response;
    const body = await readBody(response.clone(), onData, MAX_TILE_BYTES);
    isErrorPage = await isText(body);
    const mayStore = !/no-store/i.test(response.headers.get('cache-control') ?? '') && body.size <= MAX_TILE_BYTES;
    if (mayStore && !isErrorPage) event.waitUntil(store(request.url, toCacheable(body, response)).catch(() => {}));
    return response;
  });
  if (!copy || /must-revalidate/i.test(copy.headers.get('cache-control') ?? '')) return finished;
  event.waitUntil(finished.catch(() => {}));
  const fresh = await inTime;
  return fresh && !isServerError(fresh) && !isErrorPage ? fresh : copy;
}

/** Caches tiles as they are viewed. It never prefetches, because tile servers forbid that. */
export const tileRoute: Route = (event) => {
  const { url, mode, cache, headers } = event.request;
  const isPlain = mode === 'cors' && cache !== 'no-store' && !headers.has('authorization') && !headers.has('range');
  return isPlain && isTile(url) ? () => handle(event) : undefined;
};
