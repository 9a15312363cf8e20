// Writes to the database of saved areas.
import type { Transaction as TransactionOf } from '../../core/database.js';
import type { CairnError } from '../../core/errors.js';
import {
  AREAS_CHANNEL,
  areaDatabase,
  dataOf,
  type AreaRecord,
  type AreasSchema,
  type Chunk,
  type ChunkKey,
  type StoredChunk,
} from '../../tiles/area-database.js';
import { areaNotFound, storageFailure } from './errors.js';

type Transaction = TransactionOf<AreasSchema, 'readwrite'>;
type Edit = (record: AreaRecord) => Partial<AreaRecord>;

/** The key range of an area's chunks. In IndexedDB, an array sorts after every string. */
const chunkRange = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

async function write<T>(name: string, work: (transaction: Transaction) => Promise<T>, isChunk = false): Promise<T> {
  const result = await areaDatabase
    .write(work, isChunk ? 'relaxed' : 'strict')
    .catch((thrown) => Promise.reject(storageFailure(name, thrown)));
  if (!isChunk) broadcastChange();
  return result;
}

/** Tells this page, other tabs and the service worker that the list of areas has changed. */
export function broadcastChange(): void {
  const channel = new BroadcastChannel(AREAS_CHANNEL);
  channel.postMessage(null);
  channel.close();
}

async function change(transaction: Transaction, id: string, edit: Edit): Promise<AreaRecord> {
  const stored = await transaction.objectStore('areas').get(id);
  if (!stored) throw areaNotFound();
  const record = { ...stored, ...edit(stored) };
  await transaction.objectStore('areas').put(record);
  return record;
}

async function remove(transaction: Transaction, id: string): Promise<void> {
  await transaction.objectStore('areas').delete(id);
  await transaction.objectStore('pieces').delete(chunkRange(id));
}

export async function addRecord(record: AreaRecord): Promise<void> {
  await write(record.name, (transaction) => transaction.objectStore('areas').add(record));
}

export function changeRecord({ id, name }: AreaRecord, edit: Edit): Promise<AreaRecord> {
  return write(name, (transaction) => change(transaction, id, edit));
}

export function deleteRecord(id: string): Promise<void> {
  return write('', (transaction) => remove(transaction, id));
}

/** Deletes the chunks that an unfinished area has so far. */
export async function deleteChunks(record: AreaRecord): Promise<AreaRecord> {
  // The deletion has its own transaction, because a full device refuses any that also writes.
  await write(record.name, (transaction) => transaction.objectStore('pieces').delete(chunkRange(record.id)));
  return changeRecord(record, () => ({ bytes: 0, missing: 0, outdated: 0 }));
}

/** What a chunk adds to the totals of its area. */
function totalsOf(chunk?: StoredChunk): { bytes: number; missing: number; outdated: number } {
  const bytes = (chunk && dataOf(chunk)?.size) ?? 0;
  return { bytes, missing: chunk?.failed && !bytes ? 1 : 0, outdated: chunk?.failed && bytes ? 1 : 0 };
}

/** Adds or replaces a chunk. It fails if the area has been deleted meanwhile, so that no chunk is orphaned. */
export async function putChunk({ name }: AreaRecord, key: ChunkKey, chunk: Chunk): Promise<AreaRecord> {
  const add =
    (stored: StoredChunk) =>
    async (transaction: Transaction): Promise<AreaRecord> => {
      const [before, after] = [totalsOf(await transaction.objectStore('pieces').get(key)), totalsOf(chunk)];
      const record = await change(transaction, key[0], ({ bytes, missing = 0, outdated = 0 }) => ({
        bytes: bytes + after.bytes - before.bytes,
        missing: missing + after.missing - before.missing,
        outdated: outdated + after.outdated - before.outdated,
      }));
      await transaction.objectStore('pieces').put(stored, key);
      return record;
    };
  try {
    return await write(name, add(chunk), true);
  } catch (error) {
    const { data } = chunk;
    if (!data || (error as CairnError).code !== 'storage-failed') throw error;
    // Safari's private windows refuse Blobs, with an error that looks like any other.
    const bytes = await data.arrayBuffer().catch(() => Promise.reject(error));
    return write(name, add({ ...chunk, data: bytes, type: data.type }), true);
  }
}

export function finishRecord({ id, name }: AreaRecord): Promise<AreaRecord> {
  return write(name, async (transaction) => {
    const { replaces } = await change(transaction, id, () => ({}));
    if (replaces) await remove(transaction, replaces);
    return change(transaction, id, ({ bytes }) => ({ complete: true, expectedBytes: bytes, replaces: undefined }));
  });
}

export interface ChunkSummary {
  url: string;
  end: number;
  bytes: number;
  failed: boolean;
}

export async function listChunks(id: string): Promise<ChunkSummary[]> {
  const summaries = await areaDatabase.read(async (transaction) => {
    const chunks: ChunkSummary[] = [];
    for await (const { key, value } of transaction.objectStore('pieces').iterate(chunkRange(id))) {
      chunks.push({ url: key[1], end: key[2], bytes: totalsOf(value).bytes, failed: Boolean(value.failed) });
    }
    return chunks;
  });
  return summaries ?? [];
}
