// The stored format of landmarks.
import type { DBSchema } from 'idb';
import { IndexedDatabase, type Migration, type Transaction as TransactionOf } from '../core/database.js';
import type { Landmark } from '../formats/landmark.js';
import { repairLandmark } from '../formats/validate.js';
import { storageFailure } from './storage-errors.js';

const PREFIX = 'cairn-landmarks:';

export interface StoreMeta {
  /** A random id, so that a store that was deleted and created again is not mistaken for the old one. */
  epoch: string;
  /** Goes up by one with every write. */
  revision: number;
  categories: string[];
}

export const EMPTY_META: StoreMeta = { epoch: '', revision: 0, categories: [] };

export interface Page {
  number: number;
  /** The revision of the write that last changed the page. */
  revision: number;
  /** An array of landmarks. */
  json: string;
}

/** Records that the first release imported may break today's rules. They are repaired whenever they are read. */
export function landmarksOfPage({ json }: Page): Landmark[] {
  return (JSON.parse(json) as Landmark[]).map(repairLandmark);
}

interface Schema extends DBSchema {
  meta: { key: 'head'; value: StoreMeta };
  pages: { key: number; value: Page; indexes: { revision: number } };
}

const MIGRATIONS: Migration<Schema>[] = [
  (database) => {
    database.createObjectStore('meta');
    database.createObjectStore('pages', { keyPath: 'number' }).createIndex('revision', 'revision');
  },
];

export type Transaction<Mode extends IDBTransactionMode = 'readonly' | 'readwrite'> = TransactionOf<Schema, Mode>;

export const databaseName = (store: string): string => PREFIX + store;

export async function storeNames(): Promise<string[]> {
  // WebKit also lists, with version 0, a database that a reader looked for and did not create.
  const databases = (await indexedDB.databases()).filter(({ version }) => version);
  return databases.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [])).sort();
}

export async function readMeta(transaction: Transaction): Promise<StoreMeta> {
  return (await transaction.objectStore('meta').get('head')) ?? EMPTY_META;
}

/** The database of one landmark store. The page and the import and export worker each open their own. */
export class LandmarkDatabase extends IndexedDatabase<Schema> {
  constructor(store: string) {
    super(databaseName(store), MIGRATIONS, (thrown, isDeleting) => storageFailure(store, thrown, isDeleting));
  }
}
