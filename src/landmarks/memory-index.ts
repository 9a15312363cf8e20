import type { Landmark } from '../formats/landmark.js';
import { Quadtree } from '../geo/quadtree.js';
import { EMPTY_META } from './database.js';
import { keyOf } from './key.js';
import { IndexEntry, recordOf, type Changes } from './summary.js';
import type { StoreContents } from './write-batch.js';

/**
 * A whole store in memory, indexed by key and by position. `StoreCache` keeps it up to date. Its records are replaced
 * rather than changed, and only copies of them leave src/landmarks/.
 */
export class MemoryIndex implements StoreContents {
  meta = EMPTY_META;
  readonly pages: (readonly Landmark[])[] = [];
  readonly tree = new Quadtree<IndexEntry>();
  readonly entries = new Map<string, IndexEntry>();
  readonly #authors = new Set<string | undefined>();

  get(key: string): Landmark | undefined {
    const entry = this.entries.get(key);
    return entry && recordOf(entry);
  }

  /** The landmarks with this id, from any author. */
  withId(id: string): Landmark[] {
    return [...this.#authors].flatMap((author) => this.get(keyOf({ id, author })) ?? []);
  }

  pageOf(key: string): number | undefined {
    return this.entries.get(key)?.page;
  }

  /** Every landmark, in the order in which they were added. */
  *all(): Generator<Landmark> {
    for (const page of this.pages) if (page) yield* page;
  }

  /** Replaces a page, keeping the array that it is given, and adds the differences to `changes`. */
  setPage(page: number, landmarks: Landmark[], changes?: Changes): void {
    const note = (key: string, before?: IndexEntry, after?: IndexEntry): unknown =>
      changes?.set(key, { before: (changes.get(key) ?? { before }).before, after });
    const removed = new Set(this.pages[page]);
    landmarks.forEach((landmark, index) => {
      const key = keyOf(landmark);
      const old = this.entries.get(key);
      if (old) {
        removed.delete(recordOf(old));
        if (old.page === page && isSame(recordOf(old), landmark)) return void (landmarks[index] = recordOf(old));
        if (old.position) this.tree.remove(old);
      }
      const entry = new IndexEntry(key, page, landmark);
      this.entries.set(key, entry);
      this.#authors.add(landmark.author);
      if (landmark.lat !== undefined) this.tree.add(entry);
      note(key, old, entry);
    });
    for (const landmark of removed) {
      const entry = this.entries.get(keyOf(landmark));
      // The landmark may have been deleted and then added to another page, which was read first.
      if (entry?.page !== page) continue;
      if (entry.position) this.tree.remove(entry);
      this.entries.delete(entry.key);
      note(entry.key, entry);
    }
    this.pages[page] = landmarks;
  }
}

function isSame(a: Landmark, b: Landmark): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
