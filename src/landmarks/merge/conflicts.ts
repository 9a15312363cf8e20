// A value that lost stays among its field's versions. Editing the field would drop it, so the edit moves it to a field
// of its own, `lost.<hash>`. Dismissing it sets that field to `false`.
import type { LandmarkConflict } from '../../formats/landmark.js';
import { showsConflicts } from './fields.js';
import { canonicalJson, hashText, isSameValue } from './hash.js';
import { editedVersions, shownFields, type StoredRecord, type Versions } from './record.js';

export const LOST = 'lost';

/** A position's value may hold a reference to its geometry. */
export type StoredConflict = Omit<LandmarkConflict, 'value'> & { value?: unknown };

export function lostField({ field, value, time }: StoredConflict): string {
  return `${LOST}.${hashText(field + canonicalJson(value), time)}`;
}

/** The values of one field that lost, and have been neither moved nor dismissed. */
export function losersOf(field: string, versions: Versions): StoredConflict[] {
  if (!showsConflicts(field)) return [];
  const [winner, ...others] = versions.get(field) ?? [];
  return others
    .filter(({ value }) => !isSameValue(value, winner!.value))
    .map(({ value, time }) => (value === undefined ? { field, time } : { field, value, time }))
    .filter((conflict) => !versions.has(lostField(conflict)));
}

/** The values that lost and differ from what the record shows, newest first. A value may be listed more than once. */
export function allConflicts(record: StoredRecord): StoredConflict[] {
  const isMoved = (field: string): boolean => field.startsWith(`${LOST}.`);
  const fields = record.cairn?.fields ?? {};
  if (!Object.keys(fields).some((field) => fields[field]!.length > 1 || isMoved(field))) return [];
  const shown = shownFields(record);
  const versions = editedVersions(record, shown);
  return [...versions]
    .flatMap(([field, [winner]]) =>
      isMoved(field) ? (winner!.value as StoredConflict | false) || [] : losersOf(field, versions),
    )
    .filter(({ field, value }) => !isSameValue(value, shown.get(field)))
    .sort((a, b) => b.time - a.time || (lostField(a) < lostField(b) ? -1 : 1));
}

export function isSameConflict(a: StoredConflict, b: StoredConflict): boolean {
  return a.field === b.field && isSameValue(a.value, b.value);
}

export function conflictsOf(record: StoredRecord): StoredConflict[] {
  const conflicts = allConflicts(record);
  return conflicts.filter((conflict, index) => conflicts.findIndex((each) => isSameConflict(each, conflict)) === index);
}
