// Every write to the store of saved areas.
import type { Transaction as TransactionOf } from '../../core/database.js';
import type { CairnError } from '../../core/errors.js';
import {
  AREAS_CHANNEL,
  areaDatabase,
  dataOf,
  type AreaRecord,
  type AreasSchema,
  type Piece,
  type PieceKey,
  type StoredPiece,
} from '../../tiles/saved-store.js';
import { areaGone, storageFailure } from './failures.js';

type Transaction = TransactionOf<AreasSchema, 'readwrite'>;

/** An array sorts after every string. */
const piecesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

async function write<T>(name: string, work: (transaction: Transaction) => Promise<T>, isPiece = false): Promise<T> {
  const result = await areaDatabase
    .write(work, isPiece ? 'relaxed' : 'strict')
    .catch((thrown) => Promise.reject(storageFailure(name, thrown)));
  if (!isPiece) announce();
  return result;
}

/** Tells this page, other tabs and the service worker. */
export function announce(): void {
  const channel = new BroadcastChannel(AREAS_CHANNEL);
  channel.postMessage(null);
  channel.close();
}

async function change(
  transaction: Transaction,
  id: string,
  edit: (record: AreaRecord) => Partial<AreaRecord>,
): Promise<AreaRecord> {
  const stored = await transaction.objectStore('areas').get(id);
  if (!stored) throw areaGone();
  const record = { ...stored, ...edit(stored) };
  await transaction.objectStore('areas').put(record);
  return record;
}

async function remove(transaction: Transaction, id: string): Promise<void> {
  await transaction.objectStore('areas').delete(id);
  await transaction.objectStore('pieces').delete(piecesOf(id));
}

export async function addRecord(record: AreaRecord): Promise<void> {
  await write(record.name, (transaction) => transaction.objectStore('areas').add(record));
}

export function changeRecord(
  { id, name }: AreaRecord,
  edit: (record: AreaRecord) => Partial<AreaRecord>,
): Promise<AreaRecord> {
  return write(name, (transaction) => change(transaction, id, edit));
}

export function deleteRecord(id: string): Promise<void> {
  return write('', (transaction) => remove(transaction, id));
}

/** Throws away what an unfinished area has so far. */
export async function dropPieces(record: AreaRecord): Promise<AreaRecord> {
  // A full device refuses any transaction that also writes something.
  await write(record.name, (transaction) => transaction.objectStore('pieces').delete(piecesOf(record.id)));
  return changeRecord(record, () => ({ bytes: 0, missing: 0, outdated: 0 }));
}

/** What a piece adds to the totals of its area. */
function totalsOf(piece?: StoredPiece): { bytes: number; missing: number; outdated: number } {
  const bytes = (piece && dataOf(piece)?.size) ?? 0;
  return { bytes, missing: piece?.failed && !bytes ? 1 : 0, outdated: piece?.failed && bytes ? 1 : 0 };
}

/** Adds or replaces a piece. Fails if the area has been deleted meanwhile, so that no piece is left with no owner. */
export async function addPiece({ name }: AreaRecord, key: PieceKey, piece: Piece): Promise<AreaRecord> {
  const add =
    (stored: StoredPiece) =>
    async (transaction: Transaction): Promise<AreaRecord> => {
      const [before, after] = [totalsOf(await transaction.objectStore('pieces').get(key)), totalsOf(piece)];
      const record = await change(transaction, key[0], ({ bytes, missing = 0, outdated = 0 }) => ({
        bytes: bytes + after.bytes - before.bytes,
        missing: missing + after.missing - before.missing,
        outdated: outdated + after.outdated - before.outdated,
      }));
      await transaction.objectStore('pieces').put(stored, key);
      return record;
    };
  try {
    return await write(name, add(piece), true);
  } catch (error) {
    const { data } = piece;
    if (!data || (error as CairnError).code !== 'storage-failed') throw error;
    // Safari's private windows refuse Blobs, with an error that does not tell this from any other.
    const bytes = await data.arrayBuffer().catch(() => Promise.reject(error));
    return write(name, add({ ...piece, data: bytes, type: data.type }), true);
  }
}

export function finishRecord({ id, name }: AreaRecord): Promise<AreaRecord> {
  return write(name, async (transaction) => {
    const { replaces } = await change(transaction, id, () => ({}));
    if (replaces) await remove(transaction, replaces);
    return change(transaction, id, ({ bytes }) => ({ complete: true, expectedBytes: bytes, replaces: undefined }));
  });
}

export interface PieceSummary {
  url: string;
  end: number;
  bytes: number;
  failed: boolean;
}

export async function listPieces(id: string): Promise<PieceSummary[]> {
  const summaries = await areaDatabase.read(async (transaction) => {
    const pieces: PieceSummary[] = [];
    for await (const { key, value } of transaction.objectStore('pieces').iterate(piecesOf(id))) {
      pieces.push({ url: key[1], end: key[2], bytes: totalsOf(value).bytes, failed: Boolean(value.failed) });
    }
    return pieces;
  });
  return summaries ?? [];
}
