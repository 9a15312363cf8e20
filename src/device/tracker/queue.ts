// The stored lists of one tracker: the queue of fixes that wait, and the fixes that the server refused.
import type { ValidFix } from '../../formats/fix.js';
import { deleteRows, transact, withoutSatellites, type ListState, type WriteTransaction } from './storage.js';

/** If a fix is older than the previous one by more than this, the clock was set back and the fix is accepted. */
const CLOCK_RESET_MS = 600_000;

export type QueueKey = [url: string, protocol: string, identifier: string];

export interface QueuedFix {
  /** Later fixes have higher ids, in whichever list they are. */
  id: number;
  fix: ValidFix;
}

export interface QueueState extends ListState {
  queued: number;
  refused: number;
}

async function moveRows(transaction: WriteTransaction, from: string, list: string): Promise<void> {
  const rows = transaction.objectStore('rows');
  const [ids, values] = await Promise.all([rows.index('list').getAllKeys(from), rows.index('list').getAll(from)]);
  await Promise.all(ids.map((id, index) => rows.put({ ...values[index]!, list }, id)));
}

export class Queue {
  readonly key: QueueKey;
  readonly list: string;
  readonly #refusedList: string;

  constructor(key: QueueKey) {
    this.key = key;
    this.list = JSON.stringify(['queue', ...key]);
    this.#refusedList = JSON.stringify(['refused', ...key]);
  }

  /** Every other queue that this site has stored. */
  async others(): Promise<Queue[]> {
    const lists = await transact(this.list, (transaction) => transaction.objectStore('heads').getAllKeys());
    return lists
      .filter((list) => list.startsWith('["queue",') && list !== this.list)
      .map((list) => new Queue(JSON.parse(list).slice(1)));
  }

  state(): Promise<QueueState> {
    return transact(this.list, async (transaction, head) => {
      const index = transaction.objectStore('rows').index('list');
      return { ...head, queued: await index.count(this.list), refused: await index.count(this.#refusedList) };
    });
  }

  async update(change: Partial<ListState>): Promise<void> {
    await transact(this.list, (transaction, head) => transaction.objectStore('heads').put({ ...head, ...change }));
  }

  /** Adds at most one fix per interval, and none while paused. Returns whether it added this one. */
  add(fix: ValidFix, intervalMs: number, owner: string): Promise<boolean> {
    return transact(this.list, async (transaction, head) => {
      const since = fix.time - (head.latest ?? -Infinity);
      if (head.paused || (since > -CLOCK_RESET_MS && since < Math.max(1, intervalMs * 0.8))) return false;
      await transaction.objectStore('rows').add({ list: this.list, fix: withoutSatellites(fix) });
      await transaction.objectStore('heads').put({ ...head, latest: fix.time, owner });
      return true;
    });
  }

  /** The oldest fix that waits, or the oldest after the one with the id `after`. */
  next(after = 0): Promise<QueuedFix | undefined> {
    return transact(this.list, async (transaction) => {
      let cursor = await transaction.objectStore('rows').index('list').openCursor(this.list);
      if (cursor && cursor.primaryKey <= after) cursor = await cursor.continuePrimaryKey(this.list, after + 1);
      return cursor ? { id: cursor.primaryKey, fix: cursor.value.fix } : undefined;
    });
  }

  newest(): Promise<QueuedFix | undefined> {
    return transact(this.list, async (transaction) => {
      const cursor = await transaction.objectStore('rows').index('list').openCursor(this.list, 'prev');
      return cursor ? { id: cursor.primaryKey, fix: cursor.value.fix } : undefined;
    });
  }

  /** `confirmed` is whether the server's reply could be read. */
  markSent(id: number, confirmed: boolean): Promise<void> {
    return transact(this.list, async (transaction, { notBefore, ...head }) => {
      await transaction.objectStore('rows').delete(id);
      await transaction.objectStore('heads').put({ ...head, sent: Date.now(), confirmed });
    });
  }

  setAside(id: number): Promise<void> {
    return transact(this.list, async (transaction) => {
      const rows = transaction.objectStore('rows');
      const row = await rows.get(id);
      if (row?.list === this.list) await rows.put({ ...row, list: this.#refusedList }, id);
    });
  }

  /** The fixes that were refused and, if `withQueued`, those that wait. They are in the order in which they came. */
  fixes(withQueued: boolean): Promise<QueuedFix[]> {
    return transact(this.list, async (transaction) => {
      const index = transaction.objectStore('rows').index('list');
      const found: QueuedFix[] = [];
      for (const list of this.#lists(withQueued)) {
        const [ids, rows] = await Promise.all([index.getAllKeys(list), index.getAll(list)]);
        ids.forEach((id, at) => found.push({ id, fix: rows[at]!.fix }));
      }
      return found.sort((a, b) => a.id - b.id);
    });
  }

  /** Queues its own refused fixes again, or all the fixes of another queue. Each keeps its place in time. */
  takeFrom(source: Queue): Promise<void> {
    return transact(this.list, async (transaction, head) => {
      for (const list of source.#lists(source !== this)) await moveRows(transaction, list, this.list);
      // A queue is found by its head, which a new one lacks.
      await transaction.objectStore('heads').put(head);
    });
  }

  delete(ids: number[]): Promise<void> {
    return transact(this.list, async (transaction) => {
      await Promise.all(ids.map((id) => transaction.objectStore('rows').delete(id)));
    });
  }

  clear(): Promise<void> {
    return transact(this.list, async (transaction) => {
      for (const list of this.#lists(true)) await deleteRows(transaction, list);
    });
  }

  #lists(withQueued: boolean): string[] {
    return withQueued ? [this.list, this.#refusedList] : [this.#refusedList];
  }
}
