import { LOST } from './conflicts.js';
import { contentOf, splitField, type Fields } from './fields.js';
import { isSameValue } from './hash.js';
import {
  allVersions,
  EXISTS,
  purgeRecord,
  sinceOf,
  toRecord,
  uidOf,
  type StoredRecord,
  type Versions,
} from './record.js';
import { mergeVersions } from './versions.js';

/** Whatever their times, an edit beats a deletion, adding to a list beats removing from it, and a dismissal stays. */
function rankOf(field: string): (value: unknown) => number {
  const [group] = splitField(field);
  if (group === LOST) return (value) => Number(value === false);
  return [EXISTS, 'categories', 'attachments'].includes(group) ? (value) => Number(!!value) : () => 0;
}

export function isSameRecord(a: StoredRecord, b: StoredRecord): boolean {
  return isSameValue({ ...a, revision: undefined }, { ...b, revision: undefined });
}

/**
 * Merges two copies of one record, field by field. The result is the same whichever comes first, however merges are
 * grouped, and however often one is repeated.
 */
export function mergeRecords(a: StoredRecord, b: StoredRecord): StoredRecord {
  if (isSameRecord(a, b)) return a;
  const versions: Versions = allVersions(a);
  for (const [field, theirs] of allVersions(b)) {
    versions.set(field, mergeVersions([...(versions.get(field) ?? []), ...theirs], rankOf(field)));
  }
  const winners: Fields = new Map([...versions].map(([field, [winner]]) => [field, winner!.value]));
  // What the winning order does not name follows in the order that the other devices gave it.
  for (const list of ['categories', 'attachments']) {
    const order = (versions.get(list) ?? []).flatMap(({ value }) => value ?? []);
    winners.set(list, order);
  }
  const isPurged = a.cairn?.purged && b.cairn?.purged;
  if (isPurged) winners.set('key', [a.id < b.id ? a.id : b.id, a.author]);
  const content = contentOf(winners);
  content.created = Math.min(a.created ?? b.created ?? 0, b.created ?? Infinity);
  content.updated = Math.max(a.updated ?? b.updated ?? 0, b.updated ?? -Infinity);
  const since = Math.max(sinceOf(a), sinceOf(b));
  const merged = toRecord(content, uidOf(a), since, versions);
  return isPurged ? purgeRecord(merged) : merged;
}
