import type { Warning } from '../core/errors.js';
import { forEachYielding } from '../core/yielding-loops.js';
import type { Address, Landmark } from '../formats/landmark.js';
import { keyOf } from './key.js';
import type { StoredRecord } from './merge/record.js';
import { matcher, type LandmarkQuery } from './query.js';
import type { RecordSource } from './record-source.js';
import { StoreCache } from './store-cache.js';
import type { Changes, LandmarkSummary } from './summary.js';

export type { Changes, LandmarkSummary };

/**
 * How elements and the map follow a store. Only summaries are synchronous. Whatever needs more of a record is
 * asynchronous, since records are read when they are needed. Writes go through `LandmarkStore`.
 */
export class LandmarkReader {
  readonly #cache: StoreCache;

  /** It can be used until `signal` aborts, and may be empty until `refresh` has resolved. */
  constructor(storeName: string, signal: AbortSignal) {
    this.#cache = StoreCache.share(storeName, signal);
    this.#cache.follow();
  }

  get size(): number {
    return this.#cache.summaries.byKey.size;
  }

  get categories(): readonly string[] {
    return this.#cache.source.pages.head.categories;
  }

  get warnings(): readonly Warning[] {
    return this.#cache.warnings;
  }

  /** When the last backup was made. */
  get lastBackup(): number | undefined {
    return this.#cache.source.pages.head.backup?.time;
  }

  get changedSinceBackup(): boolean {
    const { edited, backup } = this.#cache.source.pages.head;
    return edited > (backup?.revision ?? 0);
  }

  summary(key: string): LandmarkSummary | undefined {
    return this.#cache.summaries.byKey.get(key);
  }

  summaries(): Iterable<LandmarkSummary> {
    return this.#cache.summaries.byKey.values();
  }

  /** Calls back after every write by any tab. The changes are empty if only the categories, backup or warnings differ. */
  subscribe(listener: (changes: Changes) => void, signal: AbortSignal): void {
    this.#cache.changed.on(({ changes }) => listener(changes), signal);
  }

  /** Resolves once the summaries include every write that has resolved in any tab. It never creates the store. */
  refresh(): Promise<void> {
    return this.#cache.read(() => {});
  }

  /** A copy of the whole record, or `undefined` if it is not in the store. */
  async load(key: string): Promise<Landmark | undefined> {
    return (await this.loadAll([{ key }]))[0];
  }

  /** Copies of many whole records in the same order, without any that are no longer in the store. */
  loadAll(summaries: readonly Pick<LandmarkSummary, 'key'>[], signal?: AbortSignal): Promise<Landmark[]> {
    const keys = summaries.map(({ key }) => key);
    return this.#cache.peek(async (source) => {
      const records = await this.#findRecords(source, keys, () => true, signal);
      return source.expand(
        keys.flatMap((key) => records.get(key) ?? []),
        signal,
      );
    });
  }

  /** Those of `summaries` whose records match a query, in the same order. Only `text` needs records to be read. */
  async filter(
    summaries: Iterable<LandmarkSummary>,
    { category, name, text, signal }: Pick<LandmarkQuery, 'category' | 'name' | 'text' | 'signal'>,
  ): Promise<LandmarkSummary[]> {
    const matches = matcher({ category, name });
    const found: LandmarkSummary[] = [];
    await forEachYielding(summaries, (summary) => void (matches(summary) && found.push(summary)), signal);
    if (!text?.trim()) return found;
    const keys = found.map(({ key }) => key);
    const records = await this.#cache.peek((source) => this.#findRecords(source, keys, matcher({ text }), signal));
    return found.filter(({ key }) => records.has(key));
  }

  /** Refreshes, and then passes the searchable text of every landmark to a search that does its own ranking. */
  scanText(
    visit: (summary: LandmarkSummary, description?: string, address?: Readonly<Address>) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const visitText = (record: StoredRecord): void => {
      const summary = this.summary(keyOf(record));
      if (summary) visit(summary, record.description, record.address);
    };
    return this.#cache.read(async (source) => {
      for await (const page of source.scan(source.pages.numbers, signal)) {
        await forEachYielding(page, visitText, signal, 32);
      }
    });
  }

  async #findRecords(
    source: RecordSource,
    keys: readonly string[],
    matches: (record: StoredRecord) => boolean,
    signal?: AbortSignal,
  ): Promise<Map<string, StoredRecord>> {
    const [wanted, numbers] = [new Set<string>(), new Set<number>()];
    const want = (key: string): void => {
      const page = this.#cache.summaries.byKey.get(key)?.page;
      if (page !== undefined && wanted.add(key)) numbers.add(page);
    };
    await forEachYielding(keys, want, signal);
    const records = new Map<string, StoredRecord>();
    for await (const page of source.scan(
      [...numbers].sort((a, b) => a - b),
      signal,
    )) {
      for (const record of page) if (wanted.has(keyOf(record)) && matches(record)) records.set(keyOf(record), record);
    }
    return records;
  }
}
