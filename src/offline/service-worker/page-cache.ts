import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { metadata, cacheKeys, cacheMatch, cacheDelete, saveMetadata, cachePut } from './cache-storage.js';
import { removeFile } from './file-cache.js';
import type { FetchEvent, Route } from './global-scope.js';
import { withTimeout, fetchWhole, isServerError, readBody, toCacheable } from './network.js';

/** A server may send a different page for each query string, so each gets its own copy, up to this many. */
const MAX_VARIANTS = 20;

/** The key of a page. It is the same for /a, /a/, /a.html and /a/index.html, which static hosts redirect between. */
function pageKey(url: string): string {
  return new URL(url).pathname.replace(/(\/index)?\.html?$/, '').replace(/\/$/, '') || '/';
}

async function variantsOf(url: string): Promise<string[]> {
  return (await cacheKeys('pages')).filter((each) => pageKey(each) === pageKey(url));
}

export async function hasPage(url: string): Promise<boolean> {
  return pageKey(url) in metadata.pages && (await variantsOf(url)).length > 0;
}

async function findCopy(address: string): Promise<Response | undefined> {
  const url = new URL(address.split('#')[0]!);
  const variants = await variantsOf(address);
  const best =
    variants.find((each) => each === url.href) ??
    variants.findLast((each) => new URL(each).search === url.search) ??
    variants.at(-1);
  if (!best) return undefined;
  // The page's relative addresses only work from its own folder.
  if (new URL('.', best).href === new URL('.', url).href) return cacheMatch('pages', best);
  return Response.redirect(new URL(new URL(best).pathname + url.search, url));
}

async function handle({ request }: FetchEvent): Promise<Response> {
  const copy = await findCopy(request.url);
  if (!copy) return fetch(request);
  const fresh = await withTimeout(request.url, async (onData) => {
    const response = await fetch(request);
    await readBody(response.clone(), onData);
    return response;
  }).inTime;
  return fresh && !isServerError(fresh) ? fresh : copy;
}

/** Serves pages with `<cairn-offline>` network first. Only `storePage` replaces a copy, after its code is cached. */
export const pageRoute: Route = (event) => {
  const { mode, url } = event.request;
  return mode === 'navigate' && pageKey(url) in metadata.pages ? () => handle(event) : undefined;
};

/** Records a page's code, and deletes the code from two versions ago. Returns whether the page is a new version. */
async function recordCode(url: string, code: string[]): Promise<boolean> {
  const before = metadata.pages[pageKey(url)] ?? { code: [], formerCode: [] };
  const isNewVersion = before.code.some((each) => !code.includes(each));
  metadata.pages[pageKey(url)] = { code, formerCode: isNewVersion ? before.code : before.formerCode };
  await saveMetadata();
  const needed = new Set(Object.values(metadata.pages).flatMap((page) => [...page.code, ...page.formerCode]));
  await Promise.all(before.formerCode.filter((each) => !needed.has(each)).map(removeFile));
  return isNewVersion;
}

/** Fetches the current page. Returns `undefined` if the server does not answer and there is a cached copy. */
export async function fetchPage(url: string): Promise<Response | undefined> {
  const hasCopy = await hasPage(url);
  const init: RequestInit = { cache: 'no-cache', headers: { accept: 'text/html,*/*' } };
  const { finished, inTime } = withTimeout(url, fetchWhole(url, init));
  const page = await (hasCopy ? inTime : finished);
  if (!page) return undefined;
  const { response, body } = page;
  if (!response.redirected || pageKey(response.url) === pageKey(url)) return toCacheable(body, response);
  const text = msg('The page now leads to {url}. Reload it, and sign in if asked.', { url: response.url });
  throw new CairnError('moved', text);
}

export async function storePage(url: string, page: Response, code: string[]): Promise<void> {
  await cachePut('pages', url, page);
  const isNewVersion = await recordCode(url, code);
  for (const older of (await variantsOf(url)).slice(0, isNewVersion ? -1 : -MAX_VARIANTS))
    await cacheDelete('pages', older);
}
