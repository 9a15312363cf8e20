import { CairnError, toCairnError, type Warning } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { msg, toMessage, type KeyedMessage } from '../../core/message.js';
import { isArchiveAddress } from '../../tiles/address.js';
import { outlineOf } from '../checks/page-outline.js';
import { findPageCode, findReferences, type References } from '../file-references.js';
import type { PrecacheRequest, PrecacheResult, Progress, PrecacheEntry } from '../service-worker-api.js';
import { notUpdatedWarning, onlyAreasWarning, PAGE_NOT_UPDATED } from '../warnings.js';
import { precacheArchive, cleanUpArchives } from './archive-cache.js';
import { updateInTime } from './background-updates.js';
import { cacheMatch, metadata, saveMetadata } from './cache-storage.js';
import { DownloadQueue } from './download-queue.js';
import { fetchPage } from './fetch-page.js';
import { precacheFile } from './file-cache.js';
import type { ExtendableEvent } from './global-scope.js';
import type { LibraryCache } from './library-cache.js';
import { isPermanentError, isUnanswered, withTimeout, type Transfer } from './network.js';
import { wasServerPageShown } from './page-route.js';
import { findPageCopy, pageKey, storePage, type PageCopy } from './page-store.js';
import { savedPartOf } from './saved-area-route.js';
import { finishVisit, recordClient, recordUse } from './unused-files.js';

/** Limits on the files that are cached only because some code refers to them. */
const MAX_CODE_FILES = 2000;
const MAX_CODE_BYTES = 25_000_000;

interface PrecacheContext {
  event: ExtendableEvent;
  /** The tab that asks. */
  clientId: string;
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
  /** Why each file that the server failed to send is missing or old. */
  readonly #failures = new Map<string, unknown>();
  /** The first failure that would stop the page from running offline. */
  #missingCode?: CairnError;

  constructor(request: PrecacheRequest, context: PrecacheContext) {
    this.#request = request;
    this.#context = context;
    this.#queue = new DownloadQueue(context.progress);
  }

  async run(): Promise<PrecacheResult> {
    const { page, files, kitModule, hasButton, finished } = this.#request;
    const { library, clientId } = this.#context;
    if (page) await recordClient(clientId);
    if (page && kitModule) await this.#precacheLibrary(kitModule);
    const code = page && kitModule ? [this.#precacheCode(kitModule)] : [];
    await Promise.all([...code, ...files.map((file) => this.#precacheEntry(file))]);
    const isReachable = page ? await this.#precachePage(page) : undefined;
    const address = page ?? finished?.page;
    const record = address && metadata.pages[pageKey(address)];
    if (record) record.hasButton = hasButton;
    if (page) await Promise.all([library?.cleanUp(), cleanUpArchives()]);
    // The page works offline even if there is no room to record or tidy up.
    await (finished ? finishVisit(clientId, finished.page, finished.missing) : saveMetadata()).catch(() => {});
    return { warnings: this.#warnings, isReachable, missing: [...this.#failures.keys()] };
  }

  /** Returns whether the server's current page was cached. If it was not, an older copy and its code remain. */
  async #precachePage(url: string): Promise<boolean> {
    const { scripts = [], files, since } = this.#request;
    const copy = await findPageCopy(url);
    if (this.#missingCode && !copy) throw this.#missingCode;
    if (this.#missingCode) return false;
    const isFromServer = wasServerPageShown(url, since) || !copy;
    const running = isFromServer ? [...scripts, ...files.map((file) => file.url)] : undefined;
    const download = fetchPage(url, { copy: copy?.outline, running });
    if (!copy) {
      await this.#storeWithCode(url, await withTimeout(url, download).finished);
      return true;
    }
    // Only the page itself is held to the deadline, because its new code has no copy to fall back on.
    let storing: Promise<void> | undefined;
    const update: Transfer<void> = async (onData, signal) => {
      storing = this.#storeWithCode(url, await download(onData, signal), copy);
      this.#context.event.waitUntil(storing.catch(() => {}));
    };
    const outcome = await updateInTime(this.#context.event, url, update);
    const error = outcome.error ?? (await storing?.catch((thrown: unknown) => thrown));
    if (isStorageFull(error)) throw error;
    if (isPermanentError(error)) {
      const why = outcome.isLate ? msg('The connection is slow, so the page is updating in the background.') : error;
      this.#warnings.push({ ...toMessage(why as KeyedMessage), code: PAGE_NOT_UPDATED });
    }
    return !error;
  }

  /** The server may have a newer version of the page than the open one, so its code is cached first. */
  async #storeWithCode(url: string, page: Response, copy?: PageCopy): Promise<void> {
    const html = await page.clone().text();
    await this.#precacheReferences(findPageCode(html, url));
    if (this.#missingCode) throw this.#missingCode;
    // A working copy is not given up for a page whose new script is not on the server yet.
    for (const script of copy ? outlineOf(html, url).scripts : []) {
      const isNeeded = this.#isOwnCode(script) && !copy!.outline.scripts.includes(script);
      if (isNeeded && this.#failures.has(script) && !(await cacheMatch('files', script)))
        throw this.#failures.get(script);
    }
    await storePage(url, page, [...this.#code]);
  }

  #isOwnCode(url: string): boolean {
    return [origin, new URL(this.#request.kitModule ?? origin).origin].includes(new URL(url).origin);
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

  async #precacheEntry({ url, kind, isShown }: PrecacheEntry): Promise<void> {
    const { event, library, clientId } = this.#context;
    const { since, archiveLimitBytes } = this.#request;
    if (kind === 'code') return this.#precacheCode(url);
    if (library?.has(url)) return;
    recordUse(clientId, url);
    try {
      const failure = await this.#queue.run(() =>
        kind === 'archive'
          ? precacheArchive(url, archiveLimitBytes, event)
          : precacheFile(url, { event, since, isShown }),
      );
      if (failure) this.#warnNotUpdated(url, failure);
    } catch (thrown) {
      const isTooLarge = toCairnError(thrown).code === 'too-large';
      if (!isTooLarge) this.#failures.set(url, thrown);
      const saved = kind === 'archive' ? await savedPartOf(url) : 'none';
      if (saved === 'none') this.#warn(thrown);
      else if (saved === 'areas' && isTooLarge) this.#warnings.push(onlyAreasWarning(fileNameOf(url)));
    }
  }

  async #precacheCode(url: string, parent?: References): Promise<void> {
    const { event, library, clientId } = this.#context;
    if (this.#code.has(url) || this.#code.size >= MAX_CODE_FILES || library?.has(url)) return;
    this.#code.add(url);
    recordUse(clientId, url);
    try {
      const options = { event, since: this.#request.since, limitBytes: MAX_CODE_BYTES };
      const failure = await this.#queue.run(() => precacheFile(url, options));
      if (failure && !parent?.areGuessed) this.#warnNotUpdated(url, failure);
    } catch (thrown) {
      this.#failures.set(url, thrown);
      if (this.#isOwnCode(url) && !isPermanentError(thrown)) this.#missingCode ??= toCairnError(thrown);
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

  #warnNotUpdated(url: string, failure: unknown): void {
    this.#failures.set(url, failure);
    if (!isUnanswered(failure)) this.#warnings.push(notUpdatedWarning(toCairnError(failure)));
  }

  #warn(thrown: unknown): void {
    if (isStorageFull(thrown)) throw thrown;
    const error = toCairnError(thrown);
    this.#warnings.push({ code: error.code === 'too-large' ? error.code : 'not-kept', ...toMessage(error) });
  }
}
