import { CairnError, toCairnError, type Warning } from '../../core/errors.js';
import { msg, toMessage } from '../../core/message.js';
import { isArchiveAddress } from '../../tiles/address.js';
import { findPageCode, findReferences, type References } from '../file-references.js';
import type { PrecacheRequest, PrecacheResult, Progress, PrecacheEntry } from '../service-worker-api.js';
import { precacheArchive, cleanUpArchives } from './archive-cache.js';
import { cacheMatch } from './cache-storage.js';
import { DownloadQueue } from './download-queue.js';
import { precacheFile } from './file-cache.js';
import type { ExtendableEvent } from './global-scope.js';
import type { LibraryCache } from './library-cache.js';
import { isPermanentError } from './network.js';
import { fetchPage, hasPage, storePage } from './page-cache.js';
import { isSavedInstead } from './saved-area-route.js';

/** Limits on the files that are cached only because some code refers to them. */
const MAX_CODE_FILES = 2000;
const MAX_CODE_BYTES = 25_000_000;

interface PrecacheContext {
  event: ExtendableEvent;
  library?: LibraryCache;
  progress(progress: Progress): void;
}

const isStorageFull = (thrown: unknown): boolean => thrown instanceof CairnError && thrown.code === 'storage-full';

/** Handles one request from a `PrecacheClient`: caches the library, the files, their references and then the page. */
export class PrecacheJob {
  readonly #request: PrecacheRequest;
  readonly #context: PrecacheContext;
  readonly #queue: DownloadQueue;
  readonly #code = new Set<string>();
  readonly #warnings: Warning[] = [];
  /** The first failure that would stop the page from running offline. */
  #missingCode?: CairnError;

  constructor(request: PrecacheRequest, context: PrecacheContext) {
    this.#request = request;
    this.#context = context;
    this.#queue = new DownloadQueue(context.progress);
  }

  async run(): Promise<PrecacheResult> {
    const { page, files, kitModule } = this.#request;
    const { library } = this.#context;
    if (page && kitModule) await this.#precacheLibrary(kitModule);
    const code = page && kitModule ? [this.#precacheCode(kitModule)] : [];
    await Promise.all([...code, ...files.map((file) => this.#precacheEntry(file))]);
    if (!page) return { warnings: this.#warnings };

    const isReachable = await this.#precachePage(page);
    await Promise.all([library?.cleanUp(), cleanUpArchives()]);
    return { warnings: this.#warnings, isReachable };
  }

  /** Returns whether the server's current page was cached. If it was not, any older copy and its code remain. */
  async #precachePage(url: string): Promise<boolean> {
    const page = this.#missingCode ? undefined : await fetchPage(url);
    // The server may have a newer version of the page than the open one, with different code.
    if (page) await this.#precacheReferences(findPageCode(await page.clone().text(), url));
    if (this.#missingCode && !(await hasPage(url))) throw this.#missingCode;
    if (!page || this.#missingCode) return false;
    await storePage(url, page, [...this.#code]);
    return true;
  }

  async #precacheLibrary(module: string): Promise<void> {
    try {
      await this.#context.library?.precache(module, this.#queue);
    } catch (thrown) {
      if (isStorageFull(thrown)) throw thrown;
      // The library is then cached like any other code, by following its references.
      if (!isPermanentError(thrown)) return;
      const why = toCairnError(thrown);
      const text = msg('{why} Copy cairn-sw.js and all of the kit’s files from the same version.', { why });
      this.#warnings.push({ code: 'kit-mismatch', ...text });
    }
  }

  async #precacheEntry({ url, kind }: PrecacheEntry): Promise<void> {
    const { event, library } = this.#context;
    const { since, archiveLimitBytes } = this.#request;
    if (kind === 'code') return this.#precacheCode(url);
    if (library?.has(url)) return;
    try {
      if (kind === 'archive') await this.#queue.run(() => precacheArchive(url, archiveLimitBytes, event));
      else await this.#queue.run(() => precacheFile(url, { event, since }));
    } catch (thrown) {
      if (kind !== 'archive' || !(await isSavedInstead(url, toCairnError(thrown).code))) this.#warn(thrown);
    }
  }

  async #precacheCode(url: string, parent?: References): Promise<void> {
    const { event, library } = this.#context;
    if (this.#code.has(url) || this.#code.size >= MAX_CODE_FILES || library?.has(url)) return;
    this.#code.add(url);
    try {
      await this.#queue.run(() => precacheFile(url, { event, since: this.#request.since, limitBytes: MAX_CODE_BYTES }));
    } catch (thrown) {
      const isOwnCode = [origin, new URL(this.#request.kitModule ?? origin).origin].includes(new URL(url).origin);
      if (isOwnCode && !isPermanentError(thrown)) this.#missingCode ??= toCairnError(thrown);
      if (!parent?.areGuessed || isStorageFull(thrown)) this.#warn(thrown);
      return;
    }
    const copy = await cacheMatch('files', url);
    if (copy) await this.#precacheReferences(await findReferences(copy, url, parent));
  }

  async #precacheReferences(references: References): Promise<void> {
    // An archive is cached only if an element declares it, and then by `precacheArchive`.
    const urls = references.urls.filter((url) => !isArchiveAddress(url));
    await Promise.all(urls.map((url) => this.#precacheCode(url, references)));
  }

  #warn(thrown: unknown): void {
    if (isStorageFull(thrown)) throw thrown;
    const error = toCairnError(thrown);
    this.#warnings.push({ code: error.code === 'too-large' ? error.code : 'not-kept', ...toMessage(error) });
  }
}
