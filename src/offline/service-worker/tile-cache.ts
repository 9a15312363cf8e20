import { CacheExpiration } from 'workbox-expiration';
import { isText } from '../../tiles/detect-error-page.js';
import { isCutOff } from '../checks/cut-off.js';
import { findFileProblem } from '../checks/file-check.js';
import { sampleFile } from '../checks/file-kind.js';
import { updateInTime } from './background-updates.js';
import { cacheName, cacheMatch } from './cache-storage.js';
import { site } from './file-cache.js';
import type { FetchEvent, Route } from './global-scope.js';
import { withTimeout, isGone, readBody, toCacheable, type Transfer } from './network.js';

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

/** Whether a tile may be stored, in place of its copy if it has one. */
async function isGoodTile(url: string, body: Blob): Promise<boolean> {
  if ((await isText(body)) || (await isCutOff(body, await sampleFile(body)))) return false;
  const copy = await findCopy(url).catch(() => undefined);
  return !copy || !(await findFileProblem(body, await copy.blob()));
}

async function handle(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const copy = await findCopy(request.url).catch(() => undefined);
  if (copy && Number(copy.headers.get(FRESH_UNTIL)) > Date.now()) return copy;
  const transfer: Transfer<{ response: Response; isGood: boolean }> = async (onData, signal) => {
    const response = await fetch(request, { signal });
    if (response.status !== 200) return { response, isGood: response.status === 204 || isGone(response) };
    const body = await readBody(response.clone(), onData, MAX_TILE_BYTES);
    if (body.size > MAX_TILE_BYTES) return { response, isGood: !(await isText(body)) };
    const isGood = await isGoodTile(request.url, body);
    const mayStore = isGood && !/no-store/i.test(response.headers.get('cache-control') ?? '');
    if (mayStore) event.waitUntil(store(request.url, toCacheable(body, response)).catch(() => {}));
    return { response, isGood };
  };
  if (!copy || /must-revalidate/i.test(copy.headers.get('cache-control') ?? '')) {
    return (await withTimeout(request.url, transfer).finished).response;
  }
  const { value } = await updateInTime(event, request.url, transfer);
  return value?.isGood && (value.response.status === 200 || !site.isDown) ? value.response : copy;
}

/** Caches tiles as they are viewed. It never prefetches, because tile servers forbid that. */
export const tileRoute: Route = (event) => {
  const { url, mode, cache, headers } = event.request;
  const isPlain = mode === 'cors' && cache !== 'no-store' && !headers.has('authorization') && !headers.has('range');
  return isPlain && isTile(url) ? () => handle(event) : undefined;
};
