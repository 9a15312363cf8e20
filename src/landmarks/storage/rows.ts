// Turns a page's records into the three rows that are stored for it, and back.
import { lonSpan } from '../../geo/area.js';
import type { StoredRecord } from '../merge/record.js';
import { isDeleted, uidOf } from '../merge/record.js';
import { checksumOf, hash32 } from '../merge/hash.js';
import { toSummaryData, type SummaryData } from '../summary.js';
import type { DirectoryRow, JsonRow, Transaction } from './database.js';
import { boundsOf } from './geometry.js';
import { damagedStore } from './storage-errors.js';

/** More than a 32-bit float can be out by, in degrees up to 540. */
const BOX_MARGIN = 4e-5;

export function toJsonRow(json: string, revision: number): JsonRow {
  return { revision, json, checksum: checksumOf(json) };
}

export function isIntact<Row extends JsonRow>(row: Row | undefined): row is Row {
  return typeof row?.json === 'string' && row.checksum === checksumOf(row.json);
}

export function parseRow<T>(row: JsonRow | undefined): T {
  if (!isIntact(row)) throw damagedStore();
  return JSON.parse(row.json);
}

export function isDirectoryRow(row: DirectoryRow | undefined): row is DirectoryRow {
  const size = row?.idHashes instanceof Uint32Array ? row.idHashes.length : NaN;
  return row?.uidHashes?.length === size && row.boxes?.length === size * 4 && row.count <= size;
}

/** The records that can be read from the start of a damaged page. */
export function salvageRecords(json: unknown): StoredRecord[] {
  const text = String(json);
  for (let end = text.length, tries = 0; end > 0 && tries < 2000; end = text.lastIndexOf('},{', end - 2) + 1, tries++) {
    try {
      const records: Partial<StoredRecord>[] = JSON.parse(tries ? `${text.slice(0, end)}]` : text);
      return records.filter(isRecordLike);
    } catch {
      // The damage is further back.
    }
  }
  return [];
}

function isRecordLike(record: Partial<StoredRecord> | null): record is StoredRecord {
  return typeof record?.id === 'string' && typeof record.name === 'string' && Array.isArray(record.categories);
}

/** A page as it was just written. */
export interface WrittenPage {
  directory: DirectoryRow;
  records: StoredRecord[];
  summaries: SummaryData[];
}

function directoryRow(number: number, revision: number, records: StoredRecord[], length: number): DirectoryRow {
  const [idHashes, uidHashes] = [new Uint32Array(records.length), new Uint32Array(records.length)];
  const boxes = new Float32Array(records.length * 4).fill(NaN);
  let count = 0;
  records.forEach((record, index) => {
    idHashes[index] = hash32(record.id);
    uidHashes[index] = hash32(uidOf(record));
    if (isDeleted(record)) return;
    count++;
    const bounds = boundsOf(record);
    if (!bounds) return;
    boxes[index * 4] = bounds.west - BOX_MARGIN;
    boxes[index * 4 + 1] = bounds.south - BOX_MARGIN;
    boxes[index * 4 + 2] = bounds.west + lonSpan(bounds) + BOX_MARGIN;
    boxes[index * 4 + 3] = bounds.north + BOX_MARGIN;
  });
  return { number, revision, length, count, idHashes, uidHashes, boxes };
}

/** For a request that is not awaited. If it fails, the transaction aborts, which is where the failure is reported. */
export function inBackground(request: Promise<unknown>): void {
  request.catch(() => {});
}

export function putPage(
  transaction: Transaction<'readwrite' | 'versionchange'>,
  number: number,
  revision: number,
  records: StoredRecord[],
  json = JSON.stringify(records),
): WrittenPage {
  const directory = directoryRow(number, revision, records, json.length);
  const summaries = records.filter((record) => !isDeleted(record)).map(toSummaryData);
  inBackground(transaction.objectStore('pages').put({ number, ...toJsonRow(json, revision) }));
  inBackground(transaction.objectStore('directory').put(directory));
  inBackground(transaction.objectStore('summaries').put({ number, ...toJsonRow(JSON.stringify(summaries), revision) }));
  return { directory, records, summaries };
}
