// The earlier states of records, which can be restored for 30 days.
import type { Landmark } from '../../formats/landmark.js';
import type { StoredRecord } from '../merge/record.js';
import type { HistoryRow, Transaction } from './database.js';
import { inBackground, parseRow, toJsonRow } from './rows.js';

export const HISTORY_MS = 30 * 24 * 3_600_000;
const RECORDS_PER_ROW = 200;

export type HistoryReason = HistoryRow['reason'];

/** A landmark as it was before it was deleted or overwritten. */
export interface HistoryEntry {
  landmark: Landmark;
  reason: 'deleted' | 'overwritten';
  /** When that happened, in milliseconds since 1970. */
  time: number;
  /** @internal */
  uid?: string;
}

/** Records that left the store together. Each has its identity and no versions. */
export interface PastRecords {
  records: StoredRecord[];
  reason: HistoryReason;
  time: number;
}

export function putHistory(transaction: Transaction<'readwrite'>, revision: number, groups: PastRecords[]): void {
  let part = 0;
  for (const { records, reason, time } of groups) {
    for (let start = 0; start < records.length; start += RECORDS_PER_ROW) {
      const row = toJsonRow(JSON.stringify(records.slice(start, start + RECORDS_PER_ROW)), revision);
      inBackground(transaction.objectStore('history').put({ ...row, part: part++, time, reason }));
    }
  }
}

/** Yields the history, newest first. With `id`, it skips the rows that cannot hold that landmark. */
export async function* readHistory(transaction: Transaction, now: number, id?: string): AsyncGenerator<PastRecords> {
  for await (const { value: row } of transaction.objectStore('history').iterate(null, 'prev')) {
    if (row.time < now - HISTORY_MS || (id !== undefined && !String(row.json).includes(JSON.stringify(id)))) continue;
    yield { records: parseRow<StoredRecord[]>(row), reason: row.reason, time: row.time };
  }
}
