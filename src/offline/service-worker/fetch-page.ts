// Fetches a page to be kept, and refuses whatever the server sends in its place.
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { isApp } from '../checks/page-check.js';
import { outlineOf, type PageOutline } from '../checks/page-outline.js';
import { metadata } from './cache-storage.js';
import { fetchWhole, toCacheable, type FetchedFile, type Transfer } from './network.js';
import { pageKey } from './page-store.js';

const MAX_SCRIPT_BYTES = 25_000_000;
const PAGE_REQUEST: RequestInit = { cache: 'no-cache', headers: { accept: 'text/html,*/*' } };

export interface KnownPage {
  copy?: PageOutline;
  /** See `PageEvidence`. */
  running?: string[];
}

/** Whether HTML from `url` is the app. It may have to fetch the page's scripts to tell. */
export function checkPage(html: string, url: string, known: KnownPage): Transfer<boolean> {
  return (onData, signal) => {
    const loadScript = async (script: string): Promise<Response | undefined> => {
      // The library has the tag's name in it whether the page uses the tag or not.
      if (metadata.kit.folders.includes(new URL('.', script).href) && /\/cairn\.js(\?|$)/.test(script)) return;
      const file = await fetchWhole(script, {}, MAX_SCRIPT_BYTES)(onData, signal).catch(() => undefined);
      return file && /script/.test(file.body.type) ? file.response : undefined;
    };
    return isApp(outlineOf(html, url), { ...known, loadScript });
  };
}

/** Fetches a page, following redirects. It fails with `moved` for one to a site that cannot be read. */
export function followPage(url: string): Transfer<FetchedFile> {
  return (onData, signal) =>
    fetchWhole(url, PAGE_REQUEST)(onData, signal).catch(async (thrown) => {
      if (!(thrown instanceof CairnError && thrown.code === 'unreachable')) throw thrown;
      const reply = await fetch(url, { ...PAGE_REQUEST, redirect: 'manual', signal }).catch(() => undefined);
      if (reply?.type !== 'opaqueredirect') throw thrown;
      throw new CairnError('moved', 'The page now leads to another site, which may ask you to sign in.');
    });
}

/** Fetches the current page. It fails with `moved` or `bad-reply` if the server answers with another. */
export function fetchPage(url: string, known: KnownPage): Transfer<Response> {
  return async (onData, signal) => {
    const { response, body } = await followPage(url)(onData, signal);
    if (response.redirected && (new URL(response.url).origin !== origin || pageKey(response.url) !== pageKey(url))) {
      const text = msg('The page now leads to {url}, which may ask you to sign in.', { url: response.url });
      throw new CairnError('moved', text);
    }
    if (await checkPage(await body.text(), url, known)(onData, signal)) return toCacheable(body, response);
    const text = 'The server sent another page in place of this one, such as a sign-in or maintenance page.';
    throw new CairnError('bad-reply', text);
  };
}
