// Unsaved work, kept apart for each tab. docs/stored-formats.md describes the records.
import type { DBSchema } from 'idb';
import { IndexedDatabase } from '../../core/database.js';
import { newId } from '../../landmarks/key.js';

interface DraftRecord {
  id: string;
  name: string;
  time: number;
  /** Absent once the work has been saved or discarded. */
  json?: string;
}

interface Schema extends DBSchema {
  drafts: { key: string; value: DraftRecord };
}

// Browsers put off writing localStorage to disk for up to a minute. After a kill it would lack recent work, and would
// bring back work that had been saved. So it holds only what a closing page had no time to write here.
const database = new IndexedDatabase<Schema>('cairn-drafts', [
  (created) => created.createObjectStore('drafts', { keyPath: 'id' }),
]);

const PREFIX = 'cairn-draft:';

/** How long a reloaded page waits for the page before it to let go of its draft. */
const HANDOVER_MS = 1000;

/** Web Storage throws when it is forbidden or full, and its text may not be JSON. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const readLate = (key: string): DraftRecord | undefined => attempt(() => JSON.parse(localStorage.getItem(key)!));

/** The drafts of one name, newest first. */
async function readRecords(name: string): Promise<DraftRecord[]> {
  const stored = await database.read((transaction) => transaction.objectStore('drafts').getAll()).catch(() => []);
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  const late = keys.flatMap((key) => readLate(key) ?? []);
  const records = [...(stored ?? []), ...late].filter((record) => record.name === name).sort((a, b) => a.time - b.time);
  return [...new Map(records.map((record) => [record.id, record])).values()].sort((a, b) => b.time - a.time);
}

async function writeRecord(record: DraftRecord): Promise<void> {
  await database.write(async (transaction) => {
    const drafts = transaction.objectStore('drafts');
    await (record.json === undefined ? drafts.delete(record.id) : drafts.put(record));
  }, 'relaxed');
  const key = PREFIX + record.id;
  if ((readLate(key)?.time ?? Infinity) <= record.time) localStorage.removeItem(key);
}

/** Resolves to a function that releases a draft's lock, or to `undefined` if the draft is in use. */
function lock(id: string, options: LockOptions): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(() => {});
    const hold = (held: Lock | null): unknown => (held ? new Promise<void>(resolve) : resolve(undefined));
    navigator.locks.request(PREFIX + id, options, hold).catch(() => resolve(undefined));
  });
}

/**
 * One piece of unsaved work, as JSON. It survives a reload, and no other tab reads or replaces it while this one is
 * open. Once its tab has gone, or `signal` has aborted, the next `restore` of the same name gets it. If it could not be
 * stored, the browser asks before the page is left.
 */
export class TabDraft<Value extends { version: number }> {
  readonly #name: string;
  readonly #version: number;
  readonly #signal: AbortSignal;
  #held?: { record: DraftRecord; release: Promise<(() => void) | undefined> };
  /** The records that are not in the database yet, by id. */
  readonly #unwritten = new Map<string, DraftRecord>();
  #written = Promise.resolve(true);

  /** `name` says what the work is and where it belongs, such as `landmark:wells`. Other versions are left alone. */
  constructor(name: string, version: Value['version'], signal: AbortSignal) {
    this.#name = name;
    this.#version = version;
    this.#signal = signal;
    const warnIfNotKept = (event: Event): void => void (this.#writeLate() || event.preventDefault());
    addEventListener('beforeunload', warnIfNotKept, { signal });
    addEventListener('pagehide', () => this.#writeLate(), { signal });
    signal.addEventListener('abort', () => this.#letGo());
  }

  /**
   * Takes over this tab's draft from before a reload, or else the newest one whose tab has gone. It takes none if
   * `isWanted` says by then that the person has begun something else, or if `save` has been given a value.
   */
  async restore(isWanted = (): boolean => true): Promise<Value | undefined> {
    await this.#written;
    const ownId = attempt(() => sessionStorage.getItem(PREFIX + this.#name));
    const ids = (await readRecords(this.#name)).map(({ id }) => id);
    for (const id of new Set([...ids.filter((each) => each === ownId), ...ids])) {
      // A duplicated tab has the same `ownId`, and waits in vain.
      const release = await lock(
        id,
        id === ownId ? { signal: AbortSignal.timeout(HANDOVER_MS) } : { ifAvailable: true },
      );
      if (!release) continue;
      const record = (await readRecords(this.#name)).find((each) => each.id === id);
      const value = attempt(() => JSON.parse(record!.json!) as Value);
      if (record && record.json === undefined) await writeRecord(record).catch(() => {});
      if (value?.version !== this.#version || this.#held || this.#signal.aborted || !isWanted()) {
        release();
        continue;
      }
      this.#held = { record: record!, release: Promise.resolve(release) };
      // An insecure page has no locks, so the draft's tab may still be open. Each then goes on with a copy of its own.
      if (!navigator.locks) this.#held = undefined;
      void this.save(value).then(
        (isKept) => isKept && !navigator.locks && this.#write({ ...record!, json: undefined }),
      );
      return value;
    }
    return undefined;
  }

  /** Call it on every change, and with `undefined` when the work is saved or discarded. Resolves to whether it is kept. */
  save(value: Value | undefined): Promise<boolean> {
    if (this.#signal.aborted && value) return Promise.resolve(false);
    const last = this.#held?.record;
    if (!last && !value) return this.#written;
    const time = Math.max(Date.now(), (last?.time ?? 0) + 1);
    const record = { id: last?.id ?? newId(), name: this.#name, time, json: value && JSON.stringify(value) };
    this.#held = { record, release: this.#held?.release ?? lock(record.id, {}) };
    attempt(() => sessionStorage.setItem(PREFIX + this.#name, record.id));
    const written = this.#write(record);
    if (!value) this.#letGo();
    return written;
  }

  /** Of the changes made during one write, only the last is written. */
  #write(record: DraftRecord): Promise<boolean> {
    this.#unwritten.set(record.id, record);
    const isLatest = (): boolean => this.#unwritten.get(record.id) === record;
    return (this.#written = this.#written.then(async () => {
      try {
        if (isLatest()) await writeRecord(record);
        if (isLatest()) this.#unwritten.delete(record.id);
        return true;
      } catch {
        return this.#writeLate();
      }
    }));
  }

  /** Puts in localStorage what the database may lack. Returns whether all of it is kept. */
  #writeLate(): boolean {
    const records = [...this.#unwritten.values(), ...(this.#held && !navigator.locks ? [this.#held.record] : [])];
    return records.every(
      (record) =>
        attempt(() => (localStorage.setItem(PREFIX + record.id, JSON.stringify(record)), true)) || !record.json,
    );
  }

  #letGo(): void {
    void Promise.all([this.#held?.release, this.#written]).then(([release]) => release?.());
    this.#held = undefined;
  }
}
