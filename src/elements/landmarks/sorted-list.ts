import { locale } from '../../core/text.js';
import { isAbort } from '../../core/abort.js';
import { distance } from '../../geo/geodesic.js';
import type { Point } from '../../geo/point.js';
import type { Changes, LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { sortYielding } from '../../core/yielding-loops.js';

export type SortOrder = 'newest' | 'name' | 'nearest';

export interface Filter {
  text: string;
  category?: string;
}

interface View extends Filter {
  sort: SortOrder;
  from?: Point;
}

type Compare = (a: LandmarkSummary, b: LandmarkSummary) => number;

/** Up to this many changes are inserted into the sorted list. With more, it is sorted again. */
const MAX_INCREMENTAL_CHANGES = 20;
/** How far a person must move before the list is sorted again, so that rows do not jump under a finger. */
const RESORT_METRES = 10;

function comparator({ sort, from }: View): Compare {
  const { compare } = new Intl.Collator(locale.tag, { numeric: true });
  // No two landmarks may tie, or a binary search could not find one.
  const byName: Compare = (a, b) =>
    +!a.name - +!b.name ||
    compare(a.name, b.name) ||
    (a.id !== b.id ? (a.id < b.id ? -1 : 1) : compare(a.author ?? '', b.author ?? ''));
  if (sort === 'name') return byName;
  if (sort !== 'nearest' || !from) return (a, b) => (b.created ?? 0) - (a.created ?? 0) || byName(a, b);
  const measured = new WeakMap<LandmarkSummary, number>();
  const metres = (landmark: LandmarkSummary): number => {
    if (!measured.has(landmark)) {
      const { position } = landmark;
      measured.set(landmark, position ? distance(from, position) : Number.MAX_VALUE);
    }
    return measured.get(landmark)!;
  };
  return (a, b) => metres(a) - metres(b) || byName(a, b);
}

function sortedIndex(list: LandmarkSummary[], landmark: LandmarkSummary, compare: Compare): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(list[middle]!, landmark) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Removes the changed landmarks from a sorted list, and inserts `added`. */
function patch(list: LandmarkSummary[], changes: Changes, added: LandmarkSummary[], compare: Compare): void {
  // `after` is removed too, because the sort may have begun when the change was already in the store.
  for (const landmark of [...changes.values()].flatMap(({ before, after }) => [before, after])) {
    if (!landmark) continue;
    const index = sortedIndex(list, landmark, compare);
    if (list[index] === landmark) list.splice(index, 1);
  }
  for (const landmark of added) list.splice(sortedIndex(list, landmark, compare), 0, landmark);
}

/** A store's summaries, sorted and filtered in the background for the `ListScreen`. It follows changes to the store. */
export class SortedList {
  /** The previous rows stay until the next ones are ready. */
  rows?: LandmarkSummary[];
  readonly #reader: LandmarkReader;
  readonly #onChange: () => void;
  #view?: View;
  #compare: Compare = () => 0;
  /** Every landmark, in order. */
  #sorted?: LandmarkSummary[];
  /** Changes wait here during a sort, which would never finish if each of them started it again. */
  #pending: Changes[] = [];
  #running?: AbortController;

  constructor(reader: LandmarkReader, onChange: () => void, signal: AbortSignal) {
    this.#reader = reader;
    this.#onChange = onChange;
    reader.subscribe((changes) => this.#apply(changes), signal);
    signal.addEventListener('abort', () => this.#running?.abort());
  }

  get busy(): boolean {
    return !!this.#running;
  }

  show(view: View): void {
    const last = this.#view;
    const [from, lastFrom] = [view.sort === 'nearest' ? view.from : undefined, last?.from];
    const moved = from && lastFrom ? !this.busy && distance(from, lastFrom) > RESORT_METRES : from !== lastFrom;
    const reordered = view.sort !== last?.sort || moved;
    if (!reordered && view.text === last.text && view.category === last.category) return;
    this.#view = { ...view, from: reordered ? from : lastFrom };
    if (reordered) this.#sorted = undefined;
    this.#start();
  }

  #apply(changes: Changes): void {
    if (changes.size > MAX_INCREMENTAL_CHANGES) {
      this.#sorted = undefined;
      this.#start();
    } else {
      this.#pending.push(changes);
      if (!this.busy) this.#start(this.rows);
    }
    this.#onChange();
  }

  /** Given the current `rows`, it only applies the pending changes to them. */
  #start(rows?: LandmarkSummary[]): void {
    if (!this.#view) return;
    this.#running?.abort();
    this.#running = new AbortController();
    this.#update(this.#view, rows, this.#running.signal).catch((thrown) => isAbort(thrown) || reportError(thrown));
  }

  async #update(view: View, rows: LandmarkSummary[] | undefined, signal: AbortSignal): Promise<void> {
    const query = { text: view.text, category: view.category, signal };
    if (!this.#sorted) {
      this.#pending = [];
      this.#compare = comparator(view);
      const sorted = await sortYielding([...this.#reader.summaries()], this.#compare, signal);
      signal.throwIfAborted();
      this.#sorted = sorted;
    }
    rows ??= await this.#reader.filter(this.#sorted, query);
    for (let changes; (changes = this.#pending[0]); this.#pending.shift()) {
      const added = [...changes.values()].flatMap(({ after }) => after ?? []);
      const matching = await this.#reader.filter(added, query);
      signal.throwIfAborted();
      patch(this.#sorted, changes, added, this.#compare);
      patch(rows, changes, matching, this.#compare);
    }
    signal.throwIfAborted();
    this.rows = rows;
    this.#running = undefined;
    this.#onChange();
  }
}
