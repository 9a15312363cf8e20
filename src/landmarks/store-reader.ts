import type { Address, Landmark } from '../formats/landmark.js';
import { cloneLandmark } from './clone.js';
import { matcher, type LandmarkQuery } from './query.js';
import { forEachYielding } from '../core/yielding-loops.js';
import { StoreCache } from './store-cache.js';
import { recordOf, type Changes, type LandmarkSummary } from './summary.js';

export type { Changes, LandmarkSummary };

/**
 * How elements and the map follow a store. Only summaries are synchronous. Whatever needs more of a record is
 * asynchronous, so that no caller depends on records being in memory. Writes go through `LandmarkStore`.
 */
export class LandmarkReader {
  readonly #cache: StoreCache;

  /** It can be used until `signal` aborts, and is empty until the store has been opened or `refresh` has resolved. */
  constructor(storeName: string, signal: AbortSignal) {
    this.#cache = StoreCache.share(storeName, signal);
  }

  get size(): number {
    return this.#cache.index.entries.size;
  }

  get categories(): readonly string[] {
    return this.#cache.index.meta.categories;
  }

  summary(key: string): LandmarkSummary | undefined {
    return this.#cache.index.entries.get(key);
  }

  summaries(): Iterable<LandmarkSummary> {
    return this.#cache.index.entries.values();
  }

  /** Calls back after every write by any tab. The changes are empty if only the categories differ. */
  subscribe(listener: (changes: Changes) => void, signal: AbortSignal): void {
    this.#cache.changed.on(listener, signal);
  }

  /** Resolves once the summaries include every write that has resolved in any tab. It never creates the store. */
  refresh(): Promise<void> {
    return this.#cache.read(() => {});
  }

  /** A copy of the whole record, or `undefined` if it is not in the store. */
  async load(key: string): Promise<Landmark | undefined> {
    const record = this.#cache.index.get(key);
    return record && cloneLandmark(record);
  }

  /** Copies of many whole records, without any that are no longer in the store. */
  async loadAll(summaries: readonly LandmarkSummary[], signal?: AbortSignal): Promise<Landmark[]> {
    const landmarks: Landmark[] = [];
    const load = ({ key }: LandmarkSummary): void => {
      const record = this.#cache.index.get(key);
      if (record) landmarks.push(cloneLandmark(record));
    };
    await forEachYielding([...summaries], load, signal);
    return landmarks;
  }

  /** Those of `summaries` whose records match a query, in the same order. */
  async filter(
    summaries: Iterable<LandmarkSummary>,
    query: Omit<LandmarkQuery, 'near' | 'limit'>,
  ): Promise<LandmarkSummary[]> {
    const matches = matcher(query);
    const found: LandmarkSummary[] = [];
    await forEachYielding(
      summaries,
      (summary) => void (matches(recordOf(summary)) && found.push(summary)),
      query.signal,
    );
    return found;
  }

  /** Refreshes, and then passes the searchable text of every landmark to a search that does its own ranking. */
  scanText(
    visit: (summary: LandmarkSummary, description?: string, address?: Readonly<Address>) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const visitText = (summary: LandmarkSummary): void => {
      const { description, address } = recordOf(summary);
      visit(summary, description, address);
    };
    return this.#cache.read(() => forEachYielding(this.summaries(), visitText, signal, 32));
  }
}
