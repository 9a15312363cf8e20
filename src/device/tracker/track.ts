import type { ValidFix } from '../../formats/fix.js';
import { displacement } from '../local-plane.js';
import { deleteRows, openListChannel, transact, withoutSatellites, type Row } from './storage.js';

const MIN_STEP_METRES = 3;
/** Two fixes that are further apart than this, in both time and distance, are not joined by a line. */
const GAP = { ms: 300_000, metres: 200 };
/** Nor are two that are this far apart in time, if the page was hidden or closed between them. */
const HIDDEN_GAP_MS = 10_000;

/** Whether a fix is far enough from the last to be movement rather than noise. */
export function hasMoved(from: ValidFix | undefined, to: ValidFix): boolean {
  return !from || displacement(from, to).metres >= Math.max(MIN_STEP_METRES, (to.accuracy ?? 0) / 2);
}

/** A track that `TrackRecorder` records into IndexedDB. All tabs share it, and recording survives a reload. */
export class Track {
  recording = false;
  segments: ValidFix[][] = [];
  metres = 0;
  /** Resolves when what was stored has been read. */
  readonly loaded: Promise<void>;

  readonly #list: string;
  readonly #onChange: () => void;
  readonly #broadcast: (row: Row | undefined) => void;
  #last?: Row;
  /** Whether the page has been hidden or closed since the last point. */
  #wasHidden = true;

  constructor(source: string, name: string, onChange: () => void, signal: AbortSignal) {
    this.#list = JSON.stringify(['track', source, name]);
    this.#onChange = onChange;
    const onBroadcast = (row: Row | undefined): void => {
      if (row) this.#append(row);
      void (row ? onChange() : this.#load().catch(() => {}));
    };
    this.#broadcast = openListChannel(this.#list, onBroadcast, signal);
    document.addEventListener('visibilitychange', () => (this.#wasHidden = true), { signal });
    this.loaded = this.#load();
  }

  async setRecording(recording: boolean): Promise<void> {
    await transact(this.#list, async (transaction, head) => {
      const segment = (head.segment ?? 0) + Number(recording && !head.recording);
      await transaction.objectStore('heads').put({ ...head, recording, segment });
    });
    this.#broadcast(undefined);
    await this.#load();
  }

  async add(fix: ValidFix): Promise<void> {
    if (!this.recording) return;
    const row = await transact(this.#list, async (transaction, head) => {
      const { list, recording, segment = 0 } = head;
      const rows = transaction.objectStore('rows');
      // Read from the database, since another tab may have just stored the same fix.
      const last = (await rows.index('list').openCursor(list, 'prev'))?.value;
      const before = last?.segment === segment ? last?.fix : undefined;
      const isLate = before && fix.time < before.time && before.time - fix.time < GAP.ms;
      if (!recording || isLate || !hasMoved(before, fix)) return undefined;
      const isGap = this.#wasHidden && !!before && fix.time - before.time > HIDDEN_GAP_MS;
      const added = { list, segment: segment + Number(isGap), fix: withoutSatellites(fix) };
      if (isGap) await transaction.objectStore('heads').put({ ...head, segment: added.segment });
      await rows.add(added);
      return added;
    });
    if (!row) return;
    this.#wasHidden = false;
    this.#append(row);
    this.#broadcast(row);
    this.#onChange();
  }

  async clear(): Promise<void> {
    await transact(this.#list, (transaction) => deleteRows(transaction, this.#list));
    this.#broadcast(undefined);
    await this.#load();
  }

  /** The segments, after all pending writes have finished. */
  async read(): Promise<ValidFix[][]> {
    await this.#load();
    return this.segments;
  }

  async #load(): Promise<void> {
    const [head, rows] = await transact(this.#list, async (transaction, head) => {
      return [head, await transaction.objectStore('rows').index('list').getAll(head.list)] as const;
    });
    this.recording = !!head.recording;
    this.segments = [];
    this.metres = 0;
    this.#last = undefined;
    for (const row of rows) this.#append(row);
    this.#onChange();
  }

  #append(row: Row): void {
    const last = this.#last;
    const metres = last ? displacement(last.fix, row.fix).metres : 0;
    this.#last = row;
    if (!last || last.segment !== row.segment || (row.fix.time - last.fix.time > GAP.ms && metres > GAP.metres)) {
      this.segments.push([row.fix]);
    } else {
      this.segments.at(-1)!.push(row.fix);
      this.metres += metres;
    }
  }
}
