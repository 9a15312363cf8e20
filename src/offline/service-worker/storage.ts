import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { Limiter } from '../../core/limiter.js';
import { worker } from './scope.js';

/** The worker's notes, which outlive it. docs/offline.md describes the format. */
export interface Ledger {
  kit: {
    /** The version that the active worker serves. */
    version?: string;
    /** The module by which a page last showed where the kit lives. */
    module?: string;
    /** The folders from which a whole kit has been kept. */
    folders: string[];
    /** The version that each client was running when a newer one took over. */
    clients: Record<string, string>;
  };
  /** By page, the code that it needs, and the code that its edition before needed. */
  pages: Record<string, { code: string[]; formerCode: string[] }>;
  /** By URL, the edition that is kept and the edition that each client began to read. */
  archives: Record<string, { edition?: string; clients: Record<string, string> }>;
}

/** Caches belong to the whole origin, so the name has the scope in it. The 1 is the version of the format. */
export const cacheName = (part: string): string => `cairn-1 ${new URL(worker.registration.scope).pathname} ${part}`;

export function read(part: string, url: string): Promise<Response | undefined> {
  return caches.match(url, { cacheName: cacheName(part), ignoreVary: true });
}

/** The URLs in a cache, the one written longest ago first. */
export async function list(part: string): Promise<string[]> {
  if (!(await caches.has(cacheName(part)))) return [];
  const requests = await (await caches.open(cacheName(part))).keys();
  return requests.map(({ url }) => url);
}

export async function remove(part: string, url: string): Promise<void> {
  await (await caches.open(cacheName(part))).delete(url, { ignoreVary: true });
}

/** Stores a copy of `response`. When storage is full, viewed tiles make way. */
export async function write(part: string, url: string, response: Response): Promise<void> {
  for (;;) {
    try {
      return await (await caches.open(cacheName(part))).put(url, response.clone());
    } catch (cause) {
      if ((cause as Error).name !== 'QuotaExceededError') throw cause;
      if (await caches.delete(cacheName('tiles'))) continue;
      const message = `There is no room on this device for ${fileNameOf(url)}. Free some space and try again.`;
      throw new CairnError('storage-full', message, { cause });
    }
  }
}

const blankLedger = (): Ledger => ({ kit: { folders: [], clients: {} }, pages: {}, archives: {} });

export const ledger = blankLedger();

export async function loadLedger(): Promise<void> {
  const stored = await read('ledger', worker.registration.scope);
  Object.assign(ledger, blankLedger(), await stored?.json());
}

const saves = new Limiter(1);

/** Only the active worker writes, one save after the other. */
export function saveLedger(): Promise<void> {
  return saves.run(() => write('ledger', worker.registration.scope, new Response(JSON.stringify(ledger))));
}
