import type { Landmark } from '../../formats/landmark.js';
import type { ImportOptions } from '../../landmarks/index.js';
import { keyOf, type LandmarkKey } from '../../landmarks/key.js';
import type { Changes, LandmarkSummary } from '../../landmarks/store-reader.js';
import type { ImportReport } from './import-report.js';
import { countKinds } from './landmark-kind.js';
import type { OpenStore } from './store-link.js';

/** Imports one file, perhaps several times with other options. Each import replaces what the last one added. */
export class RepeatableImport {
  readonly #open: Pick<OpenStore, 'store' | 'reader'>;
  readonly #file: File;
  #added: LandmarkKey[] = [];
  #addedCategories: string[] = [];

  constructor(open: Pick<OpenStore, 'store' | 'reader'>, file: File) {
    this.#open = open;
    this.#file = file;
  }

  /** Resolves once the reader has the landmarks. If it fails, the last import's landmarks stay. */
  async run(options: ImportOptions): Promise<ImportReport> {
    const { store, reader } = this.#open;
    await reader.refresh();
    const earlier = this.#added.filter((key) => reader.summary(keyOf(key)));
    const removed: Landmark[] = earlier.length ? await store.delete(earlier) : [];
    const before = new Set(reader.categories);
    const written = new Map<string, LandmarkSummary>();
    const note = (changes: Changes): void => {
      for (const [key, { before, after }] of changes) {
        if (after && after.revision !== before?.revision) written.set(key, after);
      }
    };
    const watching = new AbortController();
    reader.subscribe(note, watching.signal);
    const report: Pick<ImportReport, 'way' | 'merged'> = { way: options.merge ? 'merged' : 'imported' };
    const count = await store
      .import(this.#file, {
        ...options,
        onAdded: (keys) => (this.#added = keys),
        onBackup: () => (report.way = options.merge ? 'merged' : 'restored'),
        onMerged: (counts) => (report.merged = counts),
      })
      .finally(() => watching.abort())
      .catch(async (thrown: unknown) => {
        if (removed.length) await store.add(removed);
        throw thrown;
      });
    // The import has been stored, so a failure from here on must not be reported as its failure.
    await this.#dropEmptyCategories(before, options.category).catch(() => {});
    return { ...report, count, kinds: countKinds(written.values()) };
  }

  /** A wrong encoding garbles the names of categories too, and they outlive their landmarks. */
  async #dropEmptyCategories(before: Set<string>, kept?: string): Promise<void> {
    const { store, reader } = this.#open;
    await reader.refresh();
    const created = reader.categories.filter((name) => !before.has(name) && name !== kept);
    for (const category of this.#addedCategories) {
      if ((await store.find({ category, limit: 1 })).length) created.push(category);
      else await store.deleteCategory(category);
    }
    this.#addedCategories = created;
  }
}
