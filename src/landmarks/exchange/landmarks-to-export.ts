import type { Landmark } from '../../formats/landmark.js';
import { keyOf } from '../key.js';
import { isDeleted, uidOf, type StoredRecord } from '../merge/record.js';
import { RecordSource } from '../record-source.js';
import type { LandmarkDatabase, Transaction } from '../storage/database.js';
import { isSameOrigin } from '../storage/write-batch.js';

/** The chosen landmarks, or else the whole store. Those that are stored get their `uid`, unless their id is that already. */
export async function landmarksToExport(database: LandmarkDatabase, chosen?: Landmark[]): Promise<Landmark[]> {
  const source = new RecordSource(database);
  const read = async (transaction: Transaction): Promise<StoredRecord[]> => {
    const { pages } = source;
    await pages.update(transaction);
    const ids = chosen?.map(({ id }) => id);
    const loaded = await pages.load(transaction, ids ? pages.find('idHashes', ids) : pages.numbers);
    return [...loaded.values()].flat().filter((record) => !isDeleted(record));
  };
  const records = (await database.read(read)) ?? [];
  const byKey = new Map(chosen && records.map((record) => [keyOf(record), record]));
  const landmarks = chosen ?? (await source.expand(records));
  landmarks.forEach((landmark, index) => {
    const record = chosen ? byKey.get(keyOf(landmark)) : records[index];
    delete landmark.conflicts;
    if (record && isSameOrigin(record, landmark) && uidOf(record) !== record.id) landmark.uid = uidOf(record);
  });
  return landmarks;
}
