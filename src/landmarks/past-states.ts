// Lists and restores the earlier states of landmarks, for `LandmarkStore`.
import type { Landmark } from '../formats/landmark.js';
import { keyOf, type LandmarkKey } from './key.js';
import { spareId } from './merge/edit-record.js';
import { defaultUid, isDeleted, uidOf, type StoredRecord } from './merge/record.js';
import type { RecordSource } from './record-source.js';
import type { Transaction } from './storage/database.js';
import { readHistory, type HistoryEntry } from './storage/history.js';
import type { WriteBatch } from './storage/write-batch.js';

export interface HistoryQuery {
  /** One landmark, or its id. It may have been deleted. */
  of?: string | LandmarkKey;
  reason?: 'deleted' | 'overwritten';
  limit?: number;
}

/** Newest first. A deletion is left out if the landmark has come back, or was deleted again later. */
export async function listHistory(source: RecordSource, query: HistoryQuery, now: number): Promise<HistoryEntry[]> {
  const { of, limit = Infinity } = query;
  const id = of === undefined ? undefined : String(typeof of === 'object' ? of.id : of);
  const isWanted = (record: StoredRecord): boolean =>
    id === undefined || (record.id === id && (typeof of !== 'object' || keyOf(record) === keyOf({ ...of, id })));
  const list = async (
    transaction: Transaction,
  ): Promise<(Omit<HistoryEntry, 'landmark'> & { record: StoredRecord })[]> => {
    const found = [];
    const states = new Map<string, boolean>();
    const loaded = new Set<number>();
    for await (const { records, reason, time } of readHistory(transaction, now, id)) {
      if (found.length >= limit) break;
      if (query.reason && reason !== query.reason) continue;
      const unknown = reason === 'deleted' ? records.map(uidOf).filter((uid) => !states.has(uid)) : [];
      const numbers = source.pages.find('uidHashes', unknown).filter((number) => !loaded.has(number));
      for (const [number, page] of await source.pages.load(transaction, numbers)) {
        loaded.add(number);
        for (const record of page) states.set(uidOf(record), isDeleted(record));
      }
      for (const record of records.filter(isWanted)) {
        const uid = uidOf(record);
        if (reason === 'deleted' && states.get(uid) === false) continue;
        if (reason === 'deleted') states.set(uid, false);
        found.push({ record, reason, time, uid });
      }
    }
    return found.slice(0, limit);
  };
  const found = (await source.database.read(list)) ?? [];
  const landmarks = await source.expand(found.map(({ record }) => record));
  return found.map(({ reason, time, uid }, index) => ({ landmark: landmarks[index]!, reason, time, uid }));
}

/** Of several states of one landmark, the first is restored. Each landmark must have been validated, and have its `uid`. */
export async function restoreStates(batch: WriteBatch, landmarks: Landmark[]): Promise<StoredRecord[]> {
  await batch.loadLike(landmarks);
  const restored = new Map<string, StoredRecord>();
  const keys = new Set<string>();
  return landmarks.map((past) => {
    const uid = past.uid ?? defaultUid(past);
    if (restored.has(uid)) return restored.get(uid)!;
    const stored = batch.records.withUid(uid);
    const landmark = { ...past, uid, updated: batch.stamp.time };
    if (stored && !isDeleted(stored)) restored.set(uid, batch.edit(stored, { ...landmark, id: stored.id }));
    else {
      // Another landmark may have been given its id since.
      if (batch.records.get(landmark) || keys.has(keyOf(landmark))) landmark.id = spareId(landmark.id, uid);
      keys.add(keyOf(landmark));
      restored.set(uid, batch.add(landmark));
    }
    return restored.get(uid)!;
  });
}
