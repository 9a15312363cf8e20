// Runs in the service worker and in pages alike. Each change is one transaction, so neither can undo the other's.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { CairnError, messageOf } from '../../core/errors.js';
import { applyChange, type Order } from './changes.js';
import { blankRecord, RECORD_VERSION, type DeviceRecord, type Stored, type Trace } from './record.js';

/** The name of the database, and of the channel on which the name of a changed device is announced. */
export const DEVICES = 'cairn-devices';

const REMEMBERED_CHANGES = 32;

interface Schema extends DBSchema {
  records: { key: string; value: DeviceRecord };
  traces: { key: string; value: Trace };
}

/** Where storage is forbidden, as in a sandboxed frame, devices last as long as the page. */
const memory = new Map<string, Stored>();

async function connect(): Promise<IDBPDatabase<Schema> | undefined> {
  if (!globalThis.indexedDB) return undefined;
  try {
    return await openDB<Schema>(DEVICES, 1, {
      upgrade(database) {
        database.createObjectStore('records');
        database.createObjectStore('traces');
      },
    });
  } catch (thrown) {
    if ((thrown as Error).name === 'SecurityError') return undefined;
    throw thrown;
  }
}

function newer(name: string): CairnError {
  return new CairnError('newer-version', `The emulated device “${name}” was saved by a newer Cairn. Reload the page.`);
}

/** A connection for each use: WebKit cuts those that a background tab keeps. */
async function using<T>(name: string, work: (database?: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  let database: IDBPDatabase<Schema> | undefined;
  try {
    return await work((database = await connect()));
  } catch (cause) {
    if (cause instanceof CairnError) throw cause;
    if ((cause as Error).name === 'VersionError') throw newer(name);
    const message = `Could not keep the emulated device “${name}”: ${messageOf(cause)} Free some space and try again.`;
    throw new CairnError('storage-failed', message, { cause });
  } finally {
    database?.close();
  }
}

function checked(name: string, record: DeviceRecord | undefined): DeviceRecord {
  if (record && record.version > RECORD_VERSION) throw newer(name);
  const blank = blankRecord(name);
  return { ...blank, ...record, settings: { ...blank.settings, ...record?.settings } };
}

/** `known` is a trace that the caller already holds. It is read again only if the device has another. */
export function readDevice(name: string, known?: Trace): Promise<Stored> {
  return using(name, async (database) => {
    if (!database) return memory.get(name) ?? { record: blankRecord(name) };
    const transaction = database.transaction(['records', 'traces']);
    const record = checked(name, await transaction.objectStore('records').get(name));
    if (!record.trace) return { record };
    return { record, trace: known?.id === record.trace.id ? known : await transaction.objectStore('traces').get(name) };
  });
}

function carryOut(before: DeviceRecord, { id, change }: Order): { record: DeviceRecord; newTrace?: Trace } {
  if (before.applied.includes(id)) return { record: before };
  const applied = [...before.applied, id].slice(-REMEMBERED_CHANGES);
  const record = { ...applyChange(before, change, Date.now()), applied };
  return { record, newTrace: 'trace' in change && record.trace !== before.trace ? change.trace : undefined };
}

/** Makes a change, and announces it to every tab and frame. */
export function changeDevice(order: Order): Promise<void> {
  const { name } = order;
  return using(name, async (database) => {
    if (!database) {
      const before = memory.get(name);
      const { record, newTrace } = carryOut(before?.record ?? blankRecord(name), order);
      memory.set(name, { record, trace: record.trace ? (newTrace ?? before?.trace) : undefined });
      return;
    }
    const transaction = database.transaction(['records', 'traces'], 'readwrite');
    const [records, traces] = [transaction.objectStore('records'), transaction.objectStore('traces')];
    const write = async (): Promise<void> => {
      const { record, newTrace } = carryOut(checked(name, await records.get(name)), order);
      await records.put(record, name);
      if (newTrace) await traces.put(newTrace, name);
      else if (!record.trace) await traces.delete(name);
    };
    await Promise.all([write(), transaction.done]);
    const channel = new BroadcastChannel(DEVICES);
    channel.postMessage(name);
    channel.close();
  });
}
