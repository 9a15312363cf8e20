import type { ValidFix } from '../../formats/fix.js';
import { newId } from '../../landmarks/key.js';
import { displacement } from '../local-plane.js';
import { GAP, Recording } from './recording.js';
import {
  deleteRows,
  openListChannel,
  transact,
  withoutSatellites,
  type ListState,
  type Row,
  type Stop,
  type WriteTransaction,
} from './storage.js';
import { TrackCopy, type UnsavedTrack } from './track-copy.js';

const MIN_STEP_METRES = 3;
/** Two fixes that are this far apart in time are not joined by a line, if the page was hidden or closed between them. */
const HIDDEN_GAP_MS = 10_000;
const NOT_PAUSED = { paused: undefined, pausedAt: undefined, pausedFor: undefined };

/** Whether a fix is far enough from the last to be movement rather than noise. */
export function hasMoved(from: ValidFix | undefined, to: ValidFix): boolean {
  return !from || displacement(from, to).metres >= Math.max(MIN_STEP_METRES, (to.accuracy ?? 0) / 2);
}

/** The first segment that is not part of a stopped recording. */
const firstOpenSegment = ({ stops }: ListState): number => (stops?.at(-1)?.segments[1] ?? -1) + 1;

/** The last row of the recording that has not been stopped. */
async function lastOpenRow(transaction: WriteTransaction, head: ListState): Promise<[row: Row, key: number] | []> {
  const last = await transaction.objectStore('rows').index('list').openCursor(head.list, 'prev');
  return last && last.value.segment! >= firstOpenSegment(head) ? [last.value, last.primaryKey] : [];
}

/** A head in which the open recording, if it has any points, is stopped and waits to be saved in `store`. */
async function withStop(transaction: WriteTransaction, head: ListState, store: string): Promise<ListState> {
  const [row, key] = await lastOpenRow(transaction, head);
  const ended = { ...head, ...NOT_PAUSED, recording: false };
  if (!row || key === undefined) return ended;
  const { stops = [] } = head;
  const keys: Stop['keys'] = [stops.at(-1)?.keys?.[1] ?? 0, key];
  const stop: Stop = { id: newId(), store, segments: [firstOpenSegment(head), row.segment!], keys };
  return { ...ended, stops: [...stops.filter(({ saved }) => !saved), stop] };
}

/**
 * The recordings that `TrackRecorder` makes under one name, in IndexedDB. All tabs share them, and recording survives a
 * reload. A stopped recording waits here until it is marked as saved, and its points stay until `clear()`.
 */
export class Track {
  /** The stopped recordings that are not saved yet or are the latest, and then the open one, which may be empty. */
  recordings = [new Recording()];
  /** The lines of the other recordings, if `keepEarlier()` has asked for them. */
  earlier: ValidFix[][] = [];
  /** Whether IndexedDB had lost the track, and it was read from the second copy. */
  wasRestored = false;
  /** Resolves when what was stored has been read. */
  readonly loaded: Promise<void>;

  readonly #list: string;
  readonly #onChange: () => void;
  readonly #broadcast: (row: Row | undefined) => void;
  readonly #copy: TrackCopy;
  #head: ListState;
  #keepsEarlier = false;
  #lastGiven?: string;
  /** Whether the page has been hidden or closed since the last point. */
  #wasHidden = true;

  constructor(source: string, name: string, onChange: () => void, signal: AbortSignal) {
    this.#list = JSON.stringify(['track', source, name]);
    this.#head = { list: this.#list };
    this.#onChange = onChange;
    this.#copy = new TrackCopy(this.#list, () => this.#unsaved);
    const onBroadcast = (row: Row | undefined): void => {
      if (row) return this.#append(row);
      this.#copy.cancel();
      this.#load().catch(() => {});
    };
    this.#broadcast = openListChannel(this.#list, onBroadcast, signal);
    document.addEventListener('visibilitychange', () => (this.#wasHidden = true), { signal });
    signal.addEventListener('abort', () => this.#copy.cancel());
    this.loaded = this.#open();
  }

  get recording(): boolean {
    return !!this.#head.recording;
  }

  get paused(): boolean {
    return !this.recording && !!this.#head.paused;
  }

  /** The recording that is going on, or else the latest. */
  get latest(): Recording {
    const open = this.recordings.at(-1)!;
    return this.recording || this.paused || open.rows.length ? open : (this.recordings.at(-2) ?? open);
  }

  /** Milliseconds from the open recording's first point to `now`, without pauses. */
  elapsed(now: number): number {
    const { pausedAt = now, pausedFor = 0 } = this.#head;
    return Math.max(0, pausedAt - pausedFor - (this.recordings.at(-1)!.rows[0]?.fix.time ?? Infinity));
  }

  /** Starts or resumes. Points that an earlier version of Cairn left behind first become a recording for `store`. */
  start(store = ''): Promise<void> {
    return this.#change(async (transaction, stored) => {
      if (stored.recording) return stored;
      const head = stored.paused ? stored : await withStop(transaction, stored, store);
      return { ...head, recording: true, paused: undefined, segment: (head.segment ?? 0) + 1 };
    });
  }

  pause(now: number): Promise<void> {
    return this.#change(async (_, head) =>
      head.recording ? { ...head, recording: false, paused: true, pausedAt: head.pausedAt ?? now } : head,
    );
  }

  /** Ends the open recording, which then waits to be saved in `store`. Resolves to whether it ended with no points. */
  async stop(store = ''): Promise<boolean> {
    let wasEmpty = false;
    await this.#change(async (transaction, head) => {
      const stopped = await withStop(transaction, head, store);
      wasEmpty = !!(head.recording || head.paused) && stopped.stops === head.stops;
      return stopped;
    });
    return wasEmpty;
  }

  markSaved({ id }: Stop): Promise<void> {
    return this.#change(async (_, head) => ({
      ...head,
      stops: head.stops?.map((stop) => (stop.id === id ? { ...stop, saved: true } : stop)),
    }));
  }

  async add(fix: ValidFix): Promise<void> {
    // A device repeats its fix until it has a new one. On a busy page, a transaction for each would pile up.
    const given = [fix.time, fix.lat, fix.lon].join();
    if (!this.recording || given === this.#lastGiven) return;
    this.#lastGiven = given;
    let isResumed = false;
    const row = await transact(this.#list, async (transaction, head) => {
      const { list, recording, segment = 0, pausedAt, pausedFor = 0 } = head;
      // Read from the database, since another tab may have just stored the same fix.
      const [last] = await lastOpenRow(transaction, head);
      const before = last?.segment === segment ? last?.fix : undefined;
      const isLate = before && fix.time < before.time && before.time - fix.time < GAP.ms;
      if (!recording || isLate || !hasMoved(before, fix)) return undefined;
      const isGap = this.#wasHidden && !!before && fix.time - before.time > HIDDEN_GAP_MS;
      const added = { list, segment: segment + Number(isGap), fix: withoutSatellites(fix) };
      isResumed = pausedAt !== undefined;
      if (isGap || isResumed) {
        const pause = last && isResumed ? Math.max(0, fix.time - pausedAt!) : 0;
        const changes = { segment: added.segment, pausedAt: undefined, pausedFor: pausedFor + pause };
        await transaction.objectStore('heads').put({ ...head, ...changes });
      }
      await transaction.objectStore('rows').add(added);
      return added;
    });
    if (!row) return;
    this.#wasHidden = false;
    this.#broadcast(isResumed ? undefined : row);
    if (isResumed) await this.#load();
    else this.#append(row);
    this.#copy.writeSoon();
  }

  clear(): Promise<void> {
    return this.#change(async (transaction, head) => {
      await deleteRows(transaction, this.#list);
      return { ...head, ...NOT_PAUSED, stops: undefined };
    });
  }

  /** The segments of all recordings, after all pending writes have finished. */
  async read(): Promise<ValidFix[][]> {
    await this.loaded.catch(() => {});
    const all = new Recording();
    for (const row of await transact(this.#list, (transaction) => this.#readRows(transaction, 0))) all.append(row);
    return all.segments;
  }

  /** Fills `earlier` from now on. Otherwise a season's recordings would be read at each start for nothing. */
  async keepEarlier(): Promise<void> {
    if (this.#keepsEarlier) return;
    this.#keepsEarlier = true;
    await this.loaded;
    if (this.#head.stops) await this.#load();
  }

  get #unsaved(): UnsavedTrack | undefined {
    const rows = this.recordings.flatMap(({ stop, rows }) => (stop?.saved ? [] : rows));
    return rows.length || this.recording || this.paused ? { head: this.#head, rows } : undefined;
  }

  async #open(): Promise<void> {
    await this.#load();
    // A head is never deleted, so a copy without one means that the database was lost.
    const copy = this.#head.segment === undefined && (await this.#copy.read());
    if (copy) await this.#restore(copy);
    else if (this.#unsaved) this.#copy.writeSoon();
  }

  async #restore({ head, rows }: UnsavedTrack): Promise<void> {
    await transact(this.#list, async (transaction, stored) => {
      if (stored.segment !== undefined) return;
      const stops = head.stops?.map(({ keys, ...stop }) => stop);
      const segment = Math.max(head.segment ?? 0, rows.at(-1)?.segment ?? 0);
      await transaction.objectStore('heads').put({ ...head, stops, segment });
      await Promise.all(rows.map((row) => transaction.objectStore('rows').add(row)));
      this.wasRestored = true;
    });
    this.#broadcast(undefined);
    await this.#load();
  }

  async #change(change: (transaction: WriteTransaction, head: ListState) => Promise<ListState>): Promise<void> {
    await this.loaded.catch(() => {});
    await transact(this.#list, async (transaction, head) => {
      await transaction.objectStore('heads').put(await change(transaction, head));
    });
    this.#broadcast(undefined);
    await this.#load();
    await this.#copy.rewrite();
  }

  async #readRows(transaction: WriteTransaction, afterKey: number): Promise<Row[]> {
    const rows = transaction.objectStore('rows');
    if (!afterKey) return rows.index('list').getAll(this.#list);
    return (await rows.getAll(IDBKeyRange.lowerBound(afterKey, true))).filter(({ list }) => list === this.#list);
  }

  async #load(): Promise<void> {
    const [head, rows] = await transact(this.#list, async (transaction, head) => {
      const afterKey = this.#keepsEarlier ? 0 : (head.stops?.[0]?.keys?.[0] ?? 0);
      return [head, await this.#readRows(transaction, afterKey)] as const;
    });
    const stopped = (head.stops ?? []).map((stop) => new Recording(stop));
    const [earlier, open] = [new Recording(), new Recording()];
    for (const row of rows) {
      const has = ({ stop }: Recording): boolean =>
        row.segment! >= stop!.segments[0] && row.segment! <= stop!.segments[1];
      (row.segment! >= firstOpenSegment(head) ? open : (stopped.find(has) ?? earlier)).append(row);
    }
    [this.#head, this.recordings, this.earlier] = [head, [...stopped, open], earlier.segments];
    this.#lastGiven = undefined;
    this.#onChange();
  }

  #append(row: Row): void {
    const open = this.recordings.at(-1)!;
    const last = open.rows.at(-1);
    // Another tab's message can arrive after its row has been read from the database.
    const isKnown =
      last && last.segment === row.segment && last.fix.time === row.fix.time && !hasMoved(last.fix, row.fix);
    if (isKnown || row.segment! < firstOpenSegment(this.#head)) return;
    open.append(row);
    this.#onChange();
  }
}
