import { locale } from '../../core/text.js';
import { isAbort } from '../../core/abort.js';
import { distance } from '../../geo/geodesic.js';
import type { Point } from '../../geo/point.js';
import type { Changes, LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { sortYielding } from '../../core/yielding-loops.js';
import { Distances } from './distances.js';
import { RowDetails } from './row-details.js';

export type SortOrder = 'newest' | 'name' | 'nearest';

export interface Filter {
  text: string;
  category?: string;
  /** Lists only the landmarks that have conflicts. */
  conflicts?: boolean;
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

function comparator(sort: SortOrder, distances: Distances | undefined): Compare {
  const { compare } = new Intl.Collator(locale.tag, { numeric: true });
  // No two landmarks may tie, or a binary search could not find one.
  const byName: Compare = (a, b) =>
    +!a.name - +!b.name ||
    compare(a.name, b.name) ||
    (a.id !== b.id ? (a.id < b.id ? -1 : 1) : compare(a.author ?? '', b.author ?? ''));
  if (sort === 'name') return byName;
  if (!distances) return (a, b) => (b.created ?? 0) - (a.created ?? 0) || byName(a, b);
  return (a, b) => distances.of(a) - distances.of(b) || byName(a, b);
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
  /** Counts the changes to the store and to `rows`. */
  version = 0;
  readonly details: RowDetails;
  /** The keys of the store's landmarks that have conflicts, whether they are in `rows` or not. */
  readonly conflicts = new Set<string>();
  readonly #reader: LandmarkReader;
  readonly #onChange: () => void;
  #view?: View;
  #compare: Compare = () => 0;
  #distances?: Distances;
  /** Every landmark, in order. */
  #sorted?: LandmarkSummary[];
  /** Changes wait here during a sort, which would never finish if each of them started it again. */
  #pending: Changes[] = [];
  #running?: AbortController;

  constructor(reader: LandmarkReader, onChange: () => void, signal: AbortSignal) {
    this.#reader = reader;
    this.#onChange = () => {
      this.version++;
      onChange();
    };
    this.details = new RowDetails(reader, onChange);
    for (const landmark of reader.summaries()) if (landmark.hasConflicts) this.conflicts.add(landmark.key);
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
    const filters = ['text', 'category', 'conflicts'] as const;
    if (!reordered && filters.every((name) => view[name] === last[name])) return;
    this.#view = { ...view, from: reordered ? from : lastFrom };
    if (reordered) this.#sorted = undefined;
    this.#start();
  }

  #apply(changes: Changes): void {
    for (const [key, { after }] of changes) {
      if (after?.hasConflicts) this.conflicts.add(key);
      else this.conflicts.delete(key);
    }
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
    const { text, category, conflicts, from } = view;
    const filter = (landmarks: LandmarkSummary[]): Promise<LandmarkSummary[]> =>
      this.#reader.filter(conflicts ? landmarks.filter((each) => each.hasConflicts) : landmarks, {
        text,
        category,
        signal,
      });
    if (!this.#sorted) {
      const all = [...this.#reader.summaries()];
      this.#pending = [];
      const distances = (this.#distances = from && new Distances(from, this.details));
      const compare = (this.#compare = comparator(view.sort, distances));
      await distances?.measureShapes(all, signal);
      const inOrder = await sortYielding(all, compare, signal);
      signal.throwIfAborted();
      this.#sorted = inOrder;
    }
    const sorted = this.#sorted;
    rows ??= await filter(sorted);
    for (let changes; (changes = this.#pending[0]); this.#pending.shift()) {
      const added = [...changes.values()].flatMap(({ after }) => after ?? []);
      const matching = await filter(added);
      await this.#distances?.measureShapes(added, signal);
      signal.throwIfAborted();
      patch(sorted, changes, added, this.#compare);
      patch(rows, changes, matching, this.#compare);
    }
    signal.throwIfAborted();
    this.rows = rows;
    this.#running = undefined;
    this.#onChange();
  }
}
