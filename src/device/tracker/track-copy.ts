// After it is killed, Chromium may delete all of a site's IndexedDB. What a track has not yet saved as a landmark is
// therefore also kept in Cache Storage.
import { Limiter } from '../../core/limiter.js';
import type { ListState, Row } from './storage.js';

const CACHE = 'cairn-fixes-1';
/** Rows are stored in pages, so that a new point rewrites only the last. */
const PAGE_ROWS = 250;
const DELAY_MS = 3000;

export interface UnsavedTrack {
  head: ListState;
  rows: Row[];
}

/** The second copy of one track. It never rejects: recording goes on where there is no Cache Storage, or no room in it. */
export class TrackCopy {
  readonly #prefix: string;
  readonly #unsaved: () => UnsavedTrack | undefined;
  readonly #queue = new Limiter(1);
  /** How many rows the copy is known to have. */
  #written = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(list: string, unsaved: () => UnsavedTrack | undefined) {
    // The address is only a key, and is never fetched.
    this.#prefix = `https://cairn.invalid/${encodeURIComponent(list)}/`;
    this.#unsaved = unsaved;
  }

  async read(): Promise<UnsavedTrack | undefined> {
    const get = async <T>(name: string | number): Promise<T | undefined> =>
      (await caches.match(this.#prefix + name, { cacheName: CACHE }))?.json();
    const index = await get<{ head: ListState; pages: number }>('head').catch(() => undefined);
    if (!index) return undefined;
    const pages = Array.from({ length: index.pages }, (_, page) => get<Row[]>(page).catch(() => undefined));
    return { head: index.head, rows: (await Promise.all(pages)).flatMap((rows) => rows ?? []) };
  }

  /** Adds the new rows within a few seconds. */
  writeSoon(): void {
    this.#timer ??= setTimeout(() => void this.#write(false), DELAY_MS);
  }

  /** Writes all of the copy now, or removes it if nothing is unsaved. */
  rewrite(): Promise<void> {
    return this.#write(true);
  }

  /** Drops a write that is waiting. Call it when what this tab knows of the track may be out of date. */
  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#written = 0;
  }

  #write(isWhole: boolean): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const write = async (): Promise<void> => {
      const cache = await caches.open(CACHE);
      const unsaved = this.#unsaved();
      const kept = new Set<string>();
      if (unsaved) {
        const { head, rows } = unsaved;
        const pages = Math.ceil(rows.length / PAGE_ROWS);
        const first = isWhole ? 0 : Math.floor(this.#written / PAGE_ROWS);
        const put = (name: string | number, value: unknown): Promise<void> => {
          kept.add(new URL(this.#prefix + name).href);
          return cache.put(this.#prefix + name, new Response(JSON.stringify(value)));
        };
        this.#written = rows.length;
        for (let page = first; page < pages; page++)
          await put(page, rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS));
        await put('head', { head, pages });
      } else await cache.delete(`${this.#prefix}head`);
      if (!isWhole) return;
      for (const { url } of await cache.keys())
        if (url.startsWith(this.#prefix) && !kept.has(url)) await cache.delete(url);
    };
    return this.#queue.run(write).catch(() => void (this.#written = 0));
  }
}
