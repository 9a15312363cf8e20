import { markReadable } from '../../core/cors.js';
import { CairnError } from '../../core/errors.js';
import { isCutOff } from '../checks/cut-off.js';
import { fileProblemError, findFileProblem } from '../checks/file-check.js';
import { sampleFile } from '../checks/file-kind.js';
import { updateInTime } from './background-updates.js';
import { metadata, cacheKeys, cacheMatch, cacheDelete, cachePut } from './cache-storage.js';
import type { ExtendableEvent, FetchEvent, Route } from './global-scope.js';
import { withTimeout, fetchWhole, isGone, readBody, toCacheable, type FetchedFile, type Transfer } from './network.js';

const NEVER_HTML = /\.(m?js|css|(geo)?json|webmanifest|km[lz]|gpx|csv|lmx|png|jpe?g|gif|webp|svg|ico|woff2?)(\?|$)/i;
/** A page can use these files only by reading them, so an opaque copy is of no use. */
const ALWAYS_READ = /\.((geo)?json|km[lz]|gpx|csv|tsv|lmx|nmea|xml|txt|zip|pbf|glb|gltf|mbac|mtra)(\?|$)/i;

let urls = new Set<string>();
const fetchedAt = new Map<string, number>();

/** Whether the last page that was opened came from its copy, because the server did not send it. */
export const site = { isDown: false };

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

const isOpaque = (response?: Response): boolean => response?.type === 'opaque';

/** Throws `bad-reply` unless a file may be stored, in place of its copy if it has one. */
async function assertStorable(url: string, { response, body }: FetchedFile): Promise<void> {
  const sample = await sampleFile(body);
  const isLabelledHtml = sample.kind === 'message' && /html/.test(body.type);
  if (sample.kind === 'web-page' || isLabelledHtml) {
    // Many hosts answer a missing file, and captive portals answer every file, with a web page.
    const isElsewhere = response.redirected && !/\.html?(\?|$)/.test(url);
    if (NEVER_HTML.test(url) || isElsewhere) throw fileProblemError(url, 'web-page');
  }
  const copy = await cacheMatch('files', url);
  if (copy && !isOpaque(copy)) {
    const problem = await findFileProblem(body, await copy.blob());
    if (problem) throw fileProblemError(url, problem);
  } else if (copy && (sample.kind === 'empty' || (await isCutOff(body, sample)))) {
    throw fileProblemError(url, 'cut-off');
  }
}

async function handle(event: FetchEvent, url: string): Promise<Response> {
  const { request } = event;
  const copy = await cacheMatch('files', url);
  if (!copy || (isOpaque(copy) && request.mode !== 'no-cors')) return fetch(request);
  // An opaque reply may be an error, and nothing shows it. A file that could be read before is asked for readably.
  const mustRead = request.mode === 'no-cors' && !isOpaque(copy) && new URL(url).origin !== origin;
  const { value: fresh } = await updateInTime(event, url, async (onData, signal) => {
    const response = await fetch(request, mustRead ? { signal, mode: 'cors', credentials: 'omit' } : { signal });
    onData();
    if (response.status !== 200) return response;
    // The whole body is read first, because the cached copy cannot be used once part of it has gone to the page.
    const file = { response, body: await readBody(response.clone(), onData) };
    await assertStorable(url, file);
    await store(url, storable(file)).catch(() => {}); // With no room, the older copy stays.
    return response;
  });
  if (!fresh) return copy;
  if (isGone(fresh)) {
    // A page that was opened before the site was redeployed still requests chunks that the server has deleted.
    const isCode = Object.values(metadata.pages).some((page) => [...page.code, ...page.formerCode].includes(url));
    return isCode || site.isDown ? copy : fresh;
  }
  // The browser follows the redirect of a link to the file, and a 304 answers the page's own conditional request.
  const isUsable = [200, 304].includes(fresh.status) || fresh.type === 'opaqueredirect';
  return isUsable || (isOpaque(fresh) && isOpaque(copy)) ? fresh : copy;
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
  /** Whether the page has just shown this image, so that its server is working. */
  isShown?: boolean;
}

/**
 * Caches a file, or refreshes its copy. It rejects if there is no copy afterwards. If an earlier copy stays, it
 * resolves to the reason.
 */
export async function precacheFile(url: string, options: PrecacheFileOptions): Promise<unknown> {
  const { event, since, limitBytes, isShown } = options;
  const copy = await cacheMatch('files', url);
  if (copy && (fetchedAt.get(url) ?? 0) >= since) return undefined;
  if (copy && !isOpaque(copy)) markReadable(url);
  const transfer: Transfer<void> = async (onData, signal) => {
    try {
      const file = await fetchWhole(url, {}, limitBytes)(onData, signal);
      await assertStorable(url, file);
      await store(url, storable(file));
    } catch (thrown) {
      // A page can use an image, script or style sheet that CORS forbids it to read, so an opaque response will do.
      const isBlocked = thrown instanceof CairnError && thrown.code === 'cors';
      if (!isBlocked || ALWAYS_READ.test(url) || (copy && !isOpaque(copy))) throw thrown;
      if (!copy || isShown) await store(url, await fetch(url, { mode: 'no-cors', signal }));
    }
  };
  // Earlier versions of the kit stored opaque errors in place of data files.
  if (!copy || (isOpaque(copy) && ALWAYS_READ.test(url))) return withTimeout(url, transfer).finished;
  return (await updateInTime(event, url, transfer)).error;
}
