// Both pages and the service worker use this. Each change is one transaction, so neither overwrites the other's.
import type { DBSchema } from 'idb';
import { IndexedDatabase, storageErrorCode } from '../../core/database.js';
import { CairnError, messageOf } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { applyChange, type ChangeRequest } from './changes.js';
import { blankRecord, RECORD_VERSION, type DeviceRecord, type StoredDevice, type Trace } from './record.js';

/** The name of the database, and of the channel on which the name of a changed device is announced. */
export const DEVICES = 'cairn-devices';

const REMEMBERED_CHANGES = 32;

interface Schema extends DBSchema {
  records: { key: string; value: DeviceRecord };
  traces: { key: string; value: Trace };
}

/** Where storage is forbidden, as in a sandboxed frame, devices last as long as the page. */
const memory = new Map<string, StoredDevice>();

const database = new IndexedDatabase<Schema>(DEVICES, [
  (created) => {
    created.createObjectStore('records');
    created.createObjectStore('traces');
  },
]);

function newerVersion(name: string): CairnError {
  const text = msg('The emulated device “{name}” was saved by a newer Cairn. Reload the page.', { name });
  return new CairnError('newer-version', text);
}

/** Throws the error for an exception from IndexedDB, unless storage is forbidden and `memory` is to be used. */
function throwUnlessForbidden(name: string, cause: unknown): undefined {
  const code = storageErrorCode(cause);
  if (code === 'storage-unavailable') return;
  if (cause instanceof CairnError) throw cause;
  if (code === 'newer-version') throw newerVersion(name);
  const values = { name, detail: messageOf(cause) };
  const text = msg('Could not keep the emulated device “{name}”: {detail} Free some space and try again.', values);
  throw new CairnError('storage-failed', text, { cause });
}

function withDefaults(name: string, record: DeviceRecord | undefined): DeviceRecord {
  if (record && record.version > RECORD_VERSION) throw newerVersion(name);
  const blank = blankRecord(name);
  return { ...blank, ...record, settings: { ...blank.settings, ...record?.settings } };
}

/** `known` is a trace that the caller already has. The stored trace is read only if it is a different one. */
export async function readDevice(name: string, known?: Trace): Promise<StoredDevice> {
  const reading = database.read(async (transaction) => {
    const record = withDefaults(name, await transaction.objectStore('records').get(name));
    if (!record.trace) return { record };
    return { record, trace: known?.id === record.trace.id ? known : await transaction.objectStore('traces').get(name) };
  });
  const stored = await reading.catch((cause) => throwUnlessForbidden(name, cause));
  return stored ?? memory.get(name) ?? { record: blankRecord(name) };
}

function applyOnce(before: DeviceRecord, { id, change }: ChangeRequest): { record: DeviceRecord; newTrace?: Trace } {
  if (before.applied.includes(id)) return { record: before };
  const applied = [...before.applied, id].slice(-REMEMBERED_CHANGES);
  const record = { ...applyChange(before, change, Date.now()), applied };
  return { record, newTrace: 'trace' in change && record.trace !== before.trace ? change.trace : undefined };
}

/** Makes a change, and broadcasts it to every tab and frame. */
export async function changeDevice(order: ChangeRequest): Promise<void> {
  const { name } = order;
  try {
    await database.write(async (transaction) => {
      const [records, traces] = [transaction.objectStore('records'), transaction.objectStore('traces')];
      const { record, newTrace } = applyOnce(withDefaults(name, await records.get(name)), order);
      await records.put(record, name);
      if (newTrace) await traces.put(newTrace, name);
      else if (!record.trace) await traces.delete(name);
    }, 'default');
    const channel = new BroadcastChannel(DEVICES);
    channel.postMessage(name);
    channel.close();
  } catch (cause) {
    throwUnlessForbidden(name, cause);
    const before = memory.get(name);
    const { record, newTrace } = applyOnce(before?.record ?? blankRecord(name), order);
    memory.set(name, { record, trace: record.trace ? (newTrace ?? before?.trace) : undefined });
  }
}
