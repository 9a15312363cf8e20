// Turns stored records into the landmarks that callers get, which share nothing with what is in memory.
import type { Landmark, LandmarkConflict } from '../../formats/landmark.js';
import { conflictsOf, type StoredConflict } from '../merge/conflicts.js';
import type { Position } from '../merge/fields.js';
import { withoutBookkeeping, type StoredRecord } from '../merge/record.js';
import type { Transaction } from './database.js';
import { wholeGeometry, type GeometryTexts } from './geometry.js';
import { isIntact } from './rows.js';
import { damagedStore } from './storage-errors.js';

const REQUESTS_IN_FLIGHT = 32;

function cloneJson<T>(value: T): T {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map(cloneJson) as T;
  const copy = { ...value };
  for (const name in copy) if (typeof copy[name] === 'object') copy[name] = cloneJson(copy[name]);
  return copy;
}

const positionIn = ({ field, value }: StoredConflict): Position[] =>
  field === 'position' && value ? [value as Position] : [];

/** The large geometries that `expand` needs for these records. */
export function referencesOf(records: readonly StoredRecord[]): string[] {
  const references: string[] = [];
  for (const record of records) {
    if (!record.geometry && !record.cairn) continue;
    for (const { geometry } of [record, ...conflictsOf(record).flatMap(positionIn)]) {
      if (geometry && 'ref' in geometry) references.push(geometry.ref);
    }
  }
  return references;
}

export async function readGeometries(transaction: Transaction, references: readonly string[]): Promise<GeometryTexts> {
  const texts: GeometryTexts = new Map();
  const waiting = new Set(references).values();
  const readRemaining = async (): Promise<void> => {
    for (const ref of waiting) {
      const row = await transaction.objectStore('geometries').get(ref);
      if (!isIntact(row)) throw damagedStore();
      texts.set(ref, row.json);
    }
  };
  await Promise.all(Array.from({ length: Math.min(references.length, REQUESTS_IN_FLIGHT) }, readRemaining));
  return texts;
}

/** A deep copy with the whole geometry. */
export function withWholeGeometry<T extends Position>(holder: T, texts: GeometryTexts): T {
  const { geometry, ...rest } = holder;
  const whole = geometry && wholeGeometry(geometry, texts);
  return { ...cloneJson(rest), ...(whole && { geometry: whole }) } as T;
}

export function expand(record: StoredRecord, texts: GeometryTexts): Landmark {
  const content = withoutBookkeeping(record);
  const landmark = (content.geometry ? withWholeGeometry(content, texts) : cloneJson(content)) as Landmark;
  const conflicts = record.cairn ? conflictsOf(record) : [];
  if (!conflicts.length) return landmark;
  landmark.conflicts = conflicts.map((conflict) => {
    const [position] = positionIn(conflict);
    return position ? { ...conflict, value: withWholeGeometry(position, texts) } : cloneJson(conflict);
  }) as LandmarkConflict[];
  return landmark;
}
