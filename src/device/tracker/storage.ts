// The stored format of recorded tracks and of the queues of reports that wait to be sent.
import type { DBSchema } from 'idb';
import { IndexedDatabase, storageErrorCode, type Migration, type Transaction } from '../../core/database.js';
import { CairnError, messageOf } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { ValidFix } from '../../formats/fix.js';

const NAME = 'cairn-fixes';

/** A recording that has been stopped. */
export interface Stop {
  /** The id of its landmark. It is chosen at the stop, so that saving twice cannot make two. */
  id: string;
  /** The name of the landmark store. */
  store: string;
  /** Its rows are those whose `segment` is in this range. */
  segments: [first: number, last: number];
  /** The keys of its rows are over the first number, and at most the second. This spares reading earlier rows. */
  keys?: [after: number, last: number];
  saved?: boolean;
}

export interface ListState {
  /** The name of the track or the queue. */
  list: string;
  /** Whether a track is being recorded. */
  recording?: boolean;
  /** How many times the recording of a track has started. */
  segment?: number;
  /** A track's latest stopped recording, after any others that have not been saved as landmarks yet. */
  stops?: Stop[];
  /** When a track was paused, until it has its next point. */
  pausedAt?: number;
  /** For how many milliseconds a track's recording was paused before that. */
  pausedFor?: number;
  /** The time of the last fix that was added to a queue. */
  latest?: number;
  /** When a queue last delivered a report. */
  sent?: number;
  /** Whether the user has paused a queue or a track. */
  paused?: boolean;
  /** Whether the server's reply to a queue's last delivery could be read. */
  confirmed?: boolean;
  /** The time before which the server has asked for no more reports. */
  notBefore?: number;
  /** The tracker that last added to a queue. */
  owner?: string;
}

export interface Row {
  list: string;
  fix: ValidFix;
  segment?: number;
}

interface Schema extends DBSchema {
  heads: { key: string; value: ListState };
  rows: { key: number; value: Row; indexes: { list: string } };
}

export type WriteTransaction = Transaction<Schema, 'readwrite'>;

const MIGRATIONS: Migration<Schema>[] = [
  (database) => {
    database.createObjectStore('heads', { keyPath: 'list' });
    database.createObjectStore('rows', { autoIncrement: true }).createIndex('list', 'list');
  },
];

const database = new IndexedDatabase(NAME, MIGRATIONS, (cause) => {
  const code = storageErrorCode(cause);
  if (code === 'newer-version') {
    return new CairnError(code, 'A newer version of this page stored these positions. Reload it.', { cause });
  }
  if (code === 'storage-full') {
    return new CairnError(code, 'There is no room to store positions. Free some space.', { cause });
  }
  const text = msg('Positions cannot be stored ({cause}). Allow this site to store data.', { cause: messageOf(cause) });
  return new CairnError('storage-unavailable', text, { cause });
});

/** Runs `work` in one transaction, with the stored state of a track or a queue. Calls run in order. */
export function transact<T>(
  list: string,
  work: (transaction: WriteTransaction, head: ListState) => Promise<T>,
): Promise<T> {
  return database.write(
    async (transaction) => work(transaction, (await transaction.objectStore('heads').get(list)) ?? { list }),
    'default',
  );
}

export async function deleteRows(transaction: WriteTransaction, list: string): Promise<void> {
  const rows = transaction.objectStore('rows');
  await Promise.all((await rows.index('list').getAllKeys(list)).map((key) => rows.delete(key)));
}

/** Drops the satellites. They are most of a fix's size, and neither GPX nor the servers have a field for them. */
export function withoutSatellites({ satellites, ...fix }: ValidFix): ValidFix {
  return fix;
}

/** Listens to what other tabs and elements broadcast about a list. Returns the function that broadcasts. */
export function openListChannel<T>(list: string, listener: (data: T) => void, signal: AbortSignal): (data: T) => void {
  const channel = new BroadcastChannel(`${NAME} ${list}`);
  channel.onmessage = ({ data }) => listener(data);
  signal.addEventListener('abort', () => channel.close());
  return (data) => void (signal.aborted || channel.postMessage(data));
}
