import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { Limiter } from '../../core/limiter.js';
import { msg } from '../../core/message.js';
import { worker } from './global-scope.js';

/** What the worker knows about its caches. It is stored as JSON in the cache `ledger`, so its fields must stay. */
interface CacheMetadata {
  kit: {
    /** The version that the active worker serves. */
    version?: string;
    /** The URL of the library module that a page last reported. */
    module?: string;
    /** The folders from which the whole library has been cached. */
    folders: string[];
    /** The version that each client was running when a newer one took over. */
    clients: Record<string, string>;
  };
  /** For each page, the code that it needs and the code that its previous version needed. */
  pages: Record<string, { code: string[]; formerCode: string[]; hasButton?: boolean }>;
  /** For each archive's URL, the cached edition and the edition that each client started to read. */
  archives: Record<string, { edition?: string; clients: Record<string, string> }>;
  /** What is known about the use of cached files and archives. */
  uses: {
    /** For the URL of each copy of a page, the files that its last visit needed as it loaded. */
    pages: Record<string, string[]>;
    /** For each open tab, the files that it has asked for. */
    clients: Record<string, string[]>;
    /** `wasNamed`: a kept page or file has had its address. `isLegacy`: it was cached before uses were recorded. */
    files: Record<string, { usedAt: number; wasNamed?: boolean; isLegacy?: boolean }>;
  };
}

/** Caches belong to the whole origin, so the name has the scope in it. The 1 is the version of the format. */
export const cacheName = (part: string): string => `cairn-1 ${new URL(worker.registration.scope).pathname} ${part}`;

export function cacheMatch(part: string, url: string): Promise<Response | undefined> {
  return caches.match(url, { cacheName: cacheName(part), ignoreVary: true });
}

/** Lists the URLs in a cache, oldest first. */
export async function cacheKeys(part: string): Promise<string[]> {
  if (!(await caches.has(cacheName(part)))) return [];
  const requests = await (await caches.open(cacheName(part))).keys();
  return requests.map(({ url }) => url);
}

export async function cacheDelete(part: string, url: string): Promise<void> {
  await (await caches.open(cacheName(part))).delete(url, { ignoreVary: true });
}

/** Caches a copy of `response`. If storage is full, the cache of viewed tiles is deleted to make room. */
export async function cachePut(part: string, url: string, response: Response): Promise<void> {
  for (;;) {
    try {
      return await (await caches.open(cacheName(part))).put(url, response.clone());
    } catch (cause) {
      if ((cause as Error).name !== 'QuotaExceededError') throw cause;
      if (await caches.delete(cacheName('tiles'))) continue;
      const file = fileNameOf(url);
      const message = msg('There is no room on this device for {file}. Free some space and try again.', { file });
      throw new CairnError('storage-full', message, { cause });
    }
  }
}

const emptyMetadata = (): CacheMetadata => ({
  kit: { folders: [], clients: {} },
  pages: {},
  archives: {},
  uses: { pages: {}, clients: {}, files: {} },
});

export const metadata = emptyMetadata();

export async function loadMetadata(): Promise<void> {
  const stored = await cacheMatch('ledger', worker.registration.scope);
  Object.assign(metadata, emptyMetadata(), await stored?.json());
}

const saves = new Limiter(1);

/** Only the active worker saves the metadata, one save at a time. */
export function saveMetadata(): Promise<void> {
  return saves.run(() => cachePut('ledger', worker.registration.scope, new Response(JSON.stringify(metadata))));
}
