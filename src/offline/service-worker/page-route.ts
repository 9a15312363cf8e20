// Answers navigations to kept pages: from the server if it sends the app in time, and otherwise from the copy.
import { outlineOf } from '../checks/page-outline.js';
import { metadata } from './cache-storage.js';
import { checkPage, followPage } from './fetch-page.js';
import { site } from './file-cache.js';
import type { FetchEvent, Route } from './global-scope.js';
import { withTimeout, isServerError, readBody, type Transfer } from './network.js';
import { findPageCopy, isSameFolder, isSameQuery, pageKey, type PageCopy } from './page-store.js';

/** The time that the page has to reload after asking for the server's answer, and that signing in may then take. */
const RELOAD_MS = 10_000;
const SIGN_IN_MS = 600_000;

/** For each page's key, when a person last asked for the server's answer, and whether it has been shown. */
const requestsForServer = new Map<string, { time: number; isShown: boolean }>();

/** Lets the next navigation to a page show whatever the server sends, so that a person can sign in. */
export function showServerPage(url: string): void {
  requestsForServer.set(pageKey(url), { time: Date.now(), isShown: false });
}

/** Whether the page that was opened at `since` is the server's answer, unchecked. It is true only once. */
export function wasServerPageShown(url: string, since: number): boolean {
  const asked = requestsForServer.get(pageKey(url));
  return Boolean(asked?.isShown && asked.time <= since + 1) && requestsForServer.delete(pageKey(url));
}

async function fetchIfAsked(request: Request, copy: PageCopy): Promise<Response | undefined> {
  const asked = requestsForServer.get(pageKey(request.url));
  if (!asked) return undefined;
  const age = Date.now() - asked.time;
  // Signing in may go through the same path with other queries.
  const isSigningIn = !isSameQuery(request.url, copy.url) && age < SIGN_IN_MS;
  if (!isSigningIn && (asked.isShown || age > RELOAD_MS)) {
    requestsForServer.delete(pageKey(request.url));
    return undefined;
  }
  const response = await fetch(request).catch(() => undefined);
  asked.isShown ||= response?.type !== 'opaqueredirect';
  return response;
}

/** Resolves to the server's answer if it is to be shown. */
function fetchIfShowable(request: Request, copy: PageCopy): Transfer<Response | undefined> {
  const known = { copy: copy.outline };
  return async (onData, signal) => {
    // Any option would change the request, so that the server no longer took it for a navigation.
    const response = await fetch(request);
    const body = response.clone().body?.pipeThrough(new TransformStream(), { signal });
    signal.addEventListener('abort', () => void response.body?.cancel().catch(() => {}));
    if (isServerError(response)) return undefined;
    const isRedirect = response.type === 'opaqueredirect';
    const html = await (await readBody(new Response(body), onData)).text();
    if (response.ok && (await checkPage(html, request.url, known)(onData, signal))) return response;

    // A page that shows no status button has no other way to lead its user to a sign-in form.
    if (!metadata.pages[pageKey(request.url)]?.hasButton) {
      const { hasForm, hasPassword } = outlineOf(html, request.url);
      if (isRedirect || hasForm || hasPassword || [401, 403, 407].includes(response.status)) return response;
    }
    if (!isRedirect && isSameQuery(request.url, copy.url)) return undefined;
    // A redirect hides where it leads, and another query may be another page. Both are fine if the app is still there.
    const kept = await followPage(copy.url)(onData, signal);
    return (await checkPage(await kept.body.text(), kept.response.url, known)(onData, signal)) ? response : undefined;
  };
}

async function handle({ request }: FetchEvent): Promise<Response> {
  const copy = await findPageCopy(request.url);
  if (!copy) return fetch(request);
  let fresh = await fetchIfAsked(request, copy);
  if (!fresh) {
    const transfer = withTimeout(request.url, fetchIfShowable(request, copy));
    fresh = (await transfer.inTime()).value;
    // The page is fetched again when it asks to be kept.
    if (!fresh) transfer.abort();
  }
  site.isDown = !fresh;
  if (fresh) return fresh;
  // The page's relative addresses only work from its own folder.
  if (isSameFolder(copy.url, request.url)) return copy.response;
  return Response.redirect(new URL(new URL(copy.url).pathname + new URL(request.url).search, request.url));
}

/** Serves pages with `<cairn-offline>` network first. Only `storePage` replaces a copy, after its code is cached. */
export const pageRoute: Route = (event) => {
  const { mode, url } = event.request;
  return mode === 'navigate' && pageKey(url) in metadata.pages ? () => handle(event) : undefined;
};
