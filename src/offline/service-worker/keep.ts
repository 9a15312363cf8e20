import { CairnError, messageOf, toCairnError, type Warning } from '../../core/errors.js';
import { isArchiveAddress } from '../../tiles/address.js';
import type { KeepOrder, KeepReport, Progress, WantedFile } from '../messages.js';
import { keepArchive, sweepArchives } from './archives.js';
import { isSavedInstead } from './areas.js';
import { Batch } from './batch.js';
import { keepFile } from './files.js';
import type { Kit } from './kit.js';
import { isLasting } from './network.js';
import { fetchPage, hasPage, storePage } from './pages.js';
import { codeOfPage, referencesOf, type References } from '../references.js';
import type { ExtendableEvent } from './scope.js';
import { read } from './storage.js';

/** Bounds on what is kept only because some code mentions it. */
const MOST_CODE_FILES = 2000;
const LARGEST_CODE_BYTES = 25_000_000;

export interface KeepContext {
  event: ExtendableEvent;
  kit?: Kit;
  progress(progress: Progress): void;
}

const isFull = (thrown: unknown): boolean => thrown instanceof CairnError && thrown.code === 'storage-full';

/** One order from a page: its kit, its files and whatever they refer to, and last the page itself. */
class Keeping {
  readonly #order: KeepOrder;
  readonly #context: KeepContext;
  readonly #batch: Batch;
  readonly #code = new Set<string>();
  readonly #warnings: Warning[] = [];
  /** Why the page would not run from its copies, if it would not. */
  #missingCode?: CairnError;

  constructor(order: KeepOrder, context: KeepContext) {
    this.#order = order;
    this.#context = context;
    this.#batch = new Batch(context.progress);
  }

  async run(): Promise<KeepReport> {
    const { page, files, kitModule } = this.#order;
    const { kit } = this.#context;
    if (page && kitModule) await this.#keepKit(kitModule);
    const code = page && kitModule ? [this.#keepCode(kitModule)] : [];
    await Promise.all([...code, ...files.map((file) => this.#keep(file))]);
    if (!page) return { warnings: this.#warnings };

    const isReachable = await this.#keepPage(page);
    await Promise.all([kit?.sweep(), sweepArchives()]);
    return { warnings: this.#warnings, isReachable };
  }

  /** Returns whether the page's copy is now the server's. If not, an older copy stays, with its code. */
  async #keepPage(url: string): Promise<boolean> {
    const page = this.#missingCode ? undefined : await fetchPage(url);
    // The server may have a newer edition than the one that is open, with code of its own.
    if (page) await this.#follow(codeOfPage(await page.clone().text(), url));
    if (this.#missingCode && !(await hasPage(url))) throw this.#missingCode;
    if (!page || this.#missingCode) return false;
    await storePage(url, page, [...this.#code]);
    return true;
  }

  async #keepKit(module: string): Promise<void> {
    try {
      await this.#context.kit?.keep(module, this.#batch);
    } catch (thrown) {
      if (isFull(thrown)) throw thrown;
      // The kit is then kept like any other code, by following its references.
      if (!isLasting(thrown)) return;
      const cure = 'Copy cairn-sw.js and all of the kit’s files from the same version.';
      this.#warnings.push({ code: 'kit-mismatch', message: `${messageOf(thrown)} ${cure}` });
    }
  }

  async #keep({ url, kind }: WantedFile): Promise<void> {
    const { event, kit } = this.#context;
    const { since, archiveLimitBytes } = this.#order;
    if (kind === 'code') return this.#keepCode(url);
    if (kit?.has(url)) return;
    await this.#batch
      .run(() => (kind === 'archive' ? keepArchive(url, archiveLimitBytes, event) : keepFile(url, { event, since })))
      .catch(async (thrown) => {
        if (kind !== 'archive' || !(await isSavedInstead(url, toCairnError(thrown).code))) this.#warn(thrown);
      });
  }

  async #keepCode(url: string, parent?: References): Promise<void> {
    const { event, kit } = this.#context;
    if (this.#code.has(url) || this.#code.size >= MOST_CODE_FILES || kit?.has(url)) return;
    this.#code.add(url);
    try {
      await this.#batch.run(() => keepFile(url, { event, since: this.#order.since, limitBytes: LARGEST_CODE_BYTES }));
    } catch (thrown) {
      const isOurs = [origin, new URL(this.#order.kitModule ?? origin).origin].includes(new URL(url).origin);
      if (isOurs && !isLasting(thrown)) this.#missingCode ??= toCairnError(thrown);
      if (!parent?.areGuessed || isFull(thrown)) this.#warn(thrown);
      return;
    }
    const copy = await read('files', url);
    if (copy) await this.#follow(await referencesOf(copy, url, parent));
  }

  async #follow(references: References): Promise<void> {
    // Archives are kept only when an element declares them, and then by their own rules.
    const urls = references.urls.filter((url) => !isArchiveAddress(url));
    await Promise.all(urls.map((url) => this.#keepCode(url, references)));
  }

  #warn(thrown: unknown): void {
    if (isFull(thrown)) throw thrown;
    const { code, message } = toCairnError(thrown);
    this.#warnings.push({ code: code === 'too-large' ? code : 'not-kept', message });
  }
}

export function keep(order: KeepOrder, context: KeepContext): Promise<KeepReport> {
  return new Keeping(order, context).run();
}
