// The stored format of landmarks, which docs/landmark-format.md describes.
import type { DBSchema } from 'idb';
import { IndexedDatabase, type Migration, type Transaction as TransactionOf } from '../../core/database.js';
import type { Warning } from '../../core/errors.js';
import type { StoredRecord } from '../merge/record.js';
import { migrateFromVersion1 } from './migrate.js';
import { damagedStore, storageFailure } from './storage-errors.js';

const PREFIX = 'cairn-landmarks:';

export interface Head {
  /** A random id, so that a store that was created again is not mistaken for the old one. It names the device in clocks. */
  epoch: string;
  /** Goes up by one with every write. */
  revision: number;
  pageCount: number;
  /** Those of `categoryList`, and any others that a merged landmark has. */
  categories: string[];
  /** The list of categories as a record, so that it is merged like one. */
  categoryList: StoredRecord;
  /** The last revision that changed a landmark or a category. */
  edited: number;
  backup?: { time: number; revision: number };
  /** What had to be restored or repaired, until someone dismisses it. */
  warnings?: Warning[];
}

export const EMPTY_HEAD: Head = {
  epoch: '',
  revision: 0,
  pageCount: 0,
  categories: [],
  categoryList: { id: 'categories', name: '', categories: [], created: 0, updated: 0 },
  edited: 0,
};

/** Serialised data, with the revision of the write that stored it. */
export interface JsonRow {
  revision: number;
  json: string;
  checksum: number;
}

export type PageRow = JsonRow & { number: number };
export type GeometryRow = JsonRow & { ref: string };
export type HistoryRow = JsonRow & { part: number; time: number; reason: 'deleted' | 'overwritten' };

/** Tells which page holds a record without reading any. Each array follows the order of the page's records. */
export interface DirectoryRow {
  number: number;
  revision: number;
  /** The length of the page's JSON. */
  length: number;
  /** The records that are not deleted. */
  count: number;
  idHashes: Uint32Array;
  uidHashes: Uint32Array;
  /** West, south, east and north, rounded outwards. East may pass 180. They are `NaN` if there is nothing to find. */
  boxes: Float32Array;
}

export interface Schema extends DBSchema {
  meta: { key: 'head' | 'cleanUp'; value: unknown };
  pages: { key: number; value: PageRow; indexes: { revision: number } };
  directory: { key: number; value: DirectoryRow };
  summaries: { key: number; value: PageRow };
  geometries: { key: string; value: GeometryRow; indexes: { revision: number } };
  history: { key: [revision: number, part: number]; value: HistoryRow };
  /** Attachments, only where the browser has no private file system. */
  files: { key: string; value: { type: string; bytes: ArrayBuffer } };
  /** What could not be read, as it was found. */
  damaged: { key: number; value: { time: number; text: string } };
}

const MIGRATIONS: Migration<Schema>[] = [
  (database) => {
    database.createObjectStore('meta');
    database.createObjectStore('pages', { keyPath: 'number' }).createIndex('revision', 'revision');
  },
  (database, transaction) => {
    database.createObjectStore('directory', { keyPath: 'number' });
    database.createObjectStore('summaries', { keyPath: 'number' });
    database.createObjectStore('geometries', { keyPath: 'ref' }).createIndex('revision', 'revision');
    database.createObjectStore('history', { keyPath: ['revision', 'part'] });
    database.createObjectStore('files');
    database.createObjectStore('damaged', { autoIncrement: true });
    return migrateFromVersion1(transaction, EMPTY_HEAD);
  },
];

export type Transaction<Mode extends IDBTransactionMode = IDBTransactionMode> = TransactionOf<Schema, Mode>;

export const databaseName = (store: string): string => PREFIX + store;

export async function storeNames(): Promise<string[]> {
  // WebKit also lists, with version 0, a database that a reader looked for and did not create.
  const databases = (await indexedDB.databases()).filter(({ version }) => version);
  return databases.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : []));
}

export function isHead(value: unknown): value is Head {
  const { epoch, revision, pageCount, categories, categoryList } = (value ?? {}) as Partial<Head>;
  const hasLists = Array.isArray(categories) && Array.isArray(categoryList?.categories);
  return hasLists && typeof epoch === 'string' && Number.isInteger(revision) && Number.isInteger(pageCount);
}

export async function readHead(transaction: Transaction): Promise<Head> {
  const head = await transaction.objectStore('meta').get('head');
  if (isHead(head)) return head;
  if (head !== undefined || (await transaction.objectStore('pages').count())) throw damagedStore();
  return EMPTY_HEAD;
}

/** The database of one landmark store. The page and each worker open their own. */
export class LandmarkDatabase extends IndexedDatabase<Schema> {
  constructor(readonly store: string) {
    super(databaseName(store), MIGRATIONS, (thrown, isDeleting) => storageFailure(store, thrown, isDeleting));
  }
}
