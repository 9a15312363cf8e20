// The copies of pages, and the record of the code that each needs.
import { outlineOf, type PageOutline } from '../checks/page-outline.js';
import { metadata, cacheKeys, cacheMatch, cacheDelete, saveMetadata, cachePut } from './cache-storage.js';
import { removeFile } from './file-cache.js';

/** A server may send a different page for each query string, so each gets its own copy, up to this many. */
const MAX_VARIANTS = 20;

/** The key of a page. It is the same for /a, /a/, /a.html and /a/index.html, which static hosts redirect between. */
export function pageKey(url: string): string {
  return new URL(url).pathname.replace(/(\/index)?\.html?$/, '').replace(/\/$/, '') || '/';
}

export const isSameFolder = (a: string, b: string): boolean => new URL('.', a).href === new URL('.', b).href;
export const isSameQuery = (a: string, b: string): boolean => new URL(a).search === new URL(b).search;

async function variantsOf(url: string): Promise<string[]> {
  return (await cacheKeys('pages')).filter((each) => pageKey(each) === pageKey(url));
}

export interface PageCopy {
  url: string;
  response: Response;
  outline: PageOutline;
}

/** Finds the copy that best stands in for an address. */
export async function findPageCopy(address: string): Promise<PageCopy | undefined> {
  if (!(pageKey(address) in metadata.pages)) return undefined;
  const variants = await variantsOf(address);
  const url =
    variants.find((each) => each === address.split('#')[0]) ??
    variants.findLast((each) => isSameQuery(each, address)) ??
    variants.at(-1);
  const response = url && (await cacheMatch('pages', url));
  return response ? { url, response, outline: outlineOf(await response.clone().text(), url) } : undefined;
}

/** Records a page's code, and deletes the code from two versions ago. Returns whether the page is a new version. */
async function recordCode(url: string, code: string[]): Promise<boolean> {
  const before = metadata.pages[pageKey(url)] ?? { code: [], formerCode: [] };
  const isNewVersion = before.code.some((each) => !code.includes(each));
  metadata.pages[pageKey(url)] = { ...before, code, formerCode: isNewVersion ? before.code : before.formerCode };
  await saveMetadata();
  const needed = new Set([
    ...Object.values(metadata.pages).flatMap((page) => [...page.code, ...page.formerCode]),
    ...Object.values(metadata.uses.clients).flat(),
  ]);
  await Promise.all(before.formerCode.filter((each) => !needed.has(each)).map(removeFile));
  return isNewVersion;
}

export async function storePage(url: string, page: Response, code: string[]): Promise<void> {
  await cachePut('pages', url, page);
  const isNewVersion = await recordCode(url, code);
  const others = (await variantsOf(url)).filter((each) => each !== url);
  for (const [index, other] of others.entries()) {
    const isSamePage = isSameFolder(other, url) && isSameQuery(other, url);
    if (isNewVersion || isSamePage || index <= others.length - MAX_VARIANTS) await cacheDelete('pages', other);
  }
}
