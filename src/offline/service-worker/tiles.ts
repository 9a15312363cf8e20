import { CacheExpiration } from 'workbox-expiration';
import { isText } from '../../tiles/text-reply.js';
import { isServerTrouble } from './files.js';
import { attempt, readBody, rebuild } from './network.js';
import type { FetchEvent, Route } from './scope.js';
import { cacheName, read } from './storage.js';

const MOST_TILES = 2000;
const LARGEST_TILE_BYTES = 1_000_000;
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

/** For how many milliseconds a reply may be used without asking its server again. */
export function lifetimeOf(headers: Headers, now: number): number {
  const control = headers.get('cache-control') ?? '';
  if (/no-cache/i.test(control)) return 0;
  const maxAge = /max-age=(\d+)/i.exec(control)?.[1];
  if (maxAge) return (Number(maxAge) - (Number(headers.get('age')) || 0)) * 1000;
  return Date.parse(headers.get('expires') ?? '') - now || 0;
}

let expiration: CacheExpiration | undefined;

async function store(url: string, tile: Response): Promise<void> {
  tile.headers.set(FRESH_UNTIL, String(Date.now() + lifetimeOf(tile.headers, Date.now())));
  expiration ??= new CacheExpiration(cacheName('tiles'), { maxEntries: MOST_TILES });
  await expiration.updateTimestamp(url);
  await (await caches.open(cacheName('tiles'))).put(url, tile);
  await expiration.expireEntries();
}

/** Earlier versions of the kit stored error messages as tiles. */
async function copyOf(url: string): Promise<Response | undefined> {
  const copy = await read('tiles', url);
  return copy && !(await isText(await copy.clone().blob())) ? copy : undefined;
}

async function answer(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const copy = await copyOf(request.url).catch(() => undefined);
  if (copy && Number(copy.headers.get(FRESH_UNTIL)) > Date.now()) return copy;
  let isMessage = false;
  const { finished, promptly } = attempt(request.url, async (alive) => {
    const response = await fetch(request);
    if (response.status !== 200) return response;
    const body = await readBody(response.clone(), alive, LARGEST_TILE_BYTES);
    isMessage = await isText(body);
    const mayStore = !/no-store/i.test(response.headers.get('cache-control') ?? '') && body.size <= LARGEST_TILE_BYTES;
    if (mayStore && !isMessage) event.waitUntil(store(request.url, rebuild(body, response)).catch(() => {}));
    return response;
  });
  if (!copy || /must-revalidate/i.test(copy.headers.get('cache-control') ?? '')) return finished;
  event.waitUntil(finished.catch(() => {}));
  const fresh = await promptly;
  return fresh && !isServerTrouble(fresh) && !isMessage ? fresh : copy;
}

/** Tiles that are being viewed. None is ever fetched ahead, which tile servers forbid. */
export const tileRoute: Route = (event) => {
  const { url, mode, cache, headers } = event.request;
  const isPlain = mode === 'cors' && cache !== 'no-store' && !headers.has('authorization') && !headers.has('range');
  return isPlain && isTile(url) ? () => answer(event) : undefined;
};
