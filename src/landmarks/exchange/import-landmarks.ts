// Decides what becomes of each landmark of a file that is not a backup.
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { Landmark } from '../../formats/landmark.js';
import { contentId } from '../../formats/read-landmarks.js';
import { repairLandmark } from '../../formats/validate.js';
import { keyOf, type LandmarkKey } from '../key.js';
import { changedFields, editRecord } from '../merge/edit-record.js';
import type { Content } from '../merge/fields.js';
import { mergeRecords } from '../merge/merge-records.js';
import { defaultUid, isDeleted, newRecord, uidOf, type StoredRecord } from '../merge/record.js';
import { mergeIntoStore, type MergeCounts } from '../storage/merge-into-store.js';
import type { RecordIndex } from '../storage/record-index.js';
import { isSameOrigin, type WriteBatch } from '../storage/write-batch.js';

export interface WritingOptions {
  /** The file's name, for messages. */
  name?: string;
  category?: string;
  overwrite?: boolean;
  skipExisting?: boolean;
  keepBoth?: boolean;
  merge?: boolean;
}

export interface ImportOutcome {
  /** How many landmarks were added or updated. */
  count: number;
  merged?: MergeCounts;
}

const MAX_NAMES_IN_ERROR = 5;

/** Whether a coordinate is the stored one, as a spreadsheet rounds it or Google Earth converts it when saving. */
function isSameCoordinate(given: number, stored: number): boolean {
  if (Math.abs(given - stored) < 1e-11) return true;
  return [6, 7, 8, 9, 10].some((decimals) => given === Number(stored.toFixed(decimals)));
}

function isSamePlace(given: Landmark, stored: StoredRecord): boolean {
  if (given.lat === undefined || stored.lat === undefined)
    return contentId(given) === contentId({ ...stored, geometry: undefined });
  return (
    given.name === stored.name && isSameCoordinate(given.lat, stored.lat) && isSameCoordinate(given.lon!, stored.lon!)
  );
}

/**
 * A row that was copied in a spreadsheet has its original's id, and the reader numbers whichever comes second. If that
 * is the original, this gives it its id back.
 */
function returnIdsToOriginals(file: Landmark[], records: RecordIndex): void {
  const changed = new Map<string, Landmark>();
  for (const landmark of file) {
    const stored = records.get(landmark);
    if (stored && !isSamePlace(landmark, stored)) changed.set(keyOf(landmark), landmark);
    if (!changed.size || (stored && isSamePlace(landmark, stored))) continue;
    const key = keyOf({ id: landmark.id.replace(/-\d+$/, ''), author: landmark.author });
    const copy = changed.get(key);
    if (!copy || !isSamePlace(landmark, records.get(copy)!)) continue;
    [copy.id, landmark.id] = [landmark.id, copy.id];
    changed.delete(key);
  }
}

/**
 * A landmark that the store had to give another id is known by its identity, and takes that id. One whose id was changed
 * in the file is meant to be a new landmark.
 */
function matchIdentities(file: Landmark[], records: RecordIndex): void {
  const keys = new Set(file.map(keyOf));
  for (const landmark of file) {
    const stored = records.withUid(landmark.uid ?? defaultUid(landmark));
    if (!stored || isDeleted(stored) || keyOf(stored) === keyOf(landmark)) continue;
    const isRenamed = stored.id.startsWith(`${landmark.id}-`) || landmark.id.startsWith(`${stored.id}-`);
    if (isRenamed && !keys.has(keyOf(stored))) landmark.id = stored.id;
    else delete landmark.uid;
  }
}

/** A file's landmark as it should replace a record. What the file cannot hold, or was read without, stays. */
function replacement(batch: WriteBatch, given: Landmark, stored: StoredRecord): Content {
  const { created, attachments, geometry, lat, lon } = stored;
  const content = { created, ...(attachments && { attachments }), ...batch.contentOf(given) };
  const isAtSamePoint = geometry && isSameCoordinate(given.lat!, lat!) && isSameCoordinate(given.lon!, lon!);
  if (isAtSamePoint && !given.geometry) Object.assign(content, { geometry, lat, lon });
  // Other programs leave `updated` as it was, so a landmark that differs in spite of it was edited in the file.
  if (given.updated === stored.updated && changedFields(stored, content).size) content.updated = batch.stamp.time;
  return content;
}

/** The id comes from the content, so importing the same file again adds nothing. */
function withNewId(landmark: Landmark): Landmark {
  return { ...landmark, uid: landmark.uid ?? defaultUid(landmark), id: `${landmark.id}-${contentId(landmark)}` };
}

/** Those that have another name or position than the stored landmark with their key, under new ids. */
async function renameDifferent(batch: WriteBatch, existing: Landmark[], file: Landmark[]): Promise<Landmark[]> {
  const renamed = existing.filter((landmark) => !isSamePlace(landmark, batch.records.get(landmark)!)).map(withNewId);
  const keysInFile = new Set(renamed.length ? file.map(keyOf) : []);
  await batch.loadLike(renamed);
  return renamed.filter((landmark) => !batch.records.get(landmark) && !keysInFile.has(keyOf(landmark)));
}

/**
 * Counts the landmarks that were exported from this store, which they show by having the stored `created` time, and
 * those of them that have been changed in the store since.
 */
function countExported(existing: Landmark[], records: RecordIndex): { exported: number; outdated: number } | undefined {
  let [exported, outdated] = [0, 0];
  for (const landmark of existing) {
    const stored = records.get(landmark)!;
    if (landmark.created === undefined || landmark.created !== stored.created) continue;
    exported++;
    if (landmark.updated! < (stored.updated ?? 0)) outdated++;
  }
  return exported ? { exported, outdated } : undefined;
}

function alreadyExists(existing: Landmark[], counts: Record<string, number>, name?: string): CairnError {
  const count = existing.length;
  const message = msg(
    count === 1
      ? '{file} has a landmark that is already in the store, so nothing was imported. Import it with overwrite to replace what is there, skipExisting to keep it, or keepBoth.'
      : '{file} has {count} landmarks that are already in the store, so nothing was imported. Import it with overwrite to replace what is there, skipExisting to keep it, or keepBoth.',
    { file: name ?? msg('The file'), count: String(count) },
  );
  const names = existing.slice(0, MAX_NAMES_IN_ERROR).map((landmark) => landmark.name);
  return new CairnError('already-exists', message, { details: { count, ...counts, names } });
}

/**
 * The loaded records that have had other content under the `updated` time that they have now, as after merging an older
 * edit. That time cannot tell which of the two a file was exported from.
 */
async function changedWithoutNewTime(batch: WriteBatch): Promise<Set<StoredRecord>> {
  const changed = new Set<StoredRecord>();
  for await (const { records } of batch.readHistory()) {
    for (const past of records) {
      const record = batch.records.withUid(uidOf(past));
      if (record && record.updated === past.updated) changed.add(record);
    }
  }
  return changed;
}

/**
 * Such a file has no clocks. If the store has not changed a landmark since it was exported, the file's values are plain
 * edits. Otherwise they are merged as if entered just after the file's `updated`.
 */
async function mergeLandmarks(batch: WriteBatch, landmarks: Landmark[]): Promise<MergeCounts> {
  const { records, stamp } = batch;
  const mayHaveChanged = await changedWithoutNewTime(batch);
  const incoming = landmarks.map((given) => {
    const namesake = records.get(given);
    const isNamesake = namesake && (isSameOrigin(given, namesake) || (!given.uid && isSamePlace(given, namesake)));
    const stored = isNamesake ? namesake : records.withUid(given.uid ?? defaultUid(given));
    if (!stored) {
      const landmark = namesake ? withNewId(given) : given;
      return newRecord(batch.contentOf({ created: stamp.time, ...landmark }), landmark.uid);
    }
    const content = { ...replacement(batch, given, stored), id: stored.id };
    if (isDeleted(stored) || !changedFields(stored, content).size) return stored;
    if (given.updated === stored.updated && !mayHaveChanged.has(stored)) return editRecord(stored, content, stamp);
    return mergeRecords(stored, { ...content, cairn: { uid: uidOf(stored), since: given.updated! + 1 } });
  });
  return mergeIntoStore(batch, incoming);
}

/** Makes the landmarks of a file fit to be stored, in place. */
export function prepareLandmarks(landmarks: Landmark[], category = ''): void {
  const now = Date.now();
  // Even a large file has few distinct lists of categories, so each is normalised once.
  const normalised = new Map<string, string[]>();
  for (const landmark of landmarks) {
    repairLandmark(landmark);
    const key = landmark.categories.join('\0');
    if (!normalised.has(key)) {
      const names = [...landmark.categories, category].map((each) => each.trim().normalize());
      normalised.set(key, [...new Set(names)].filter(Boolean));
    }
    landmark.categories = normalised.get(key)!;
    if (landmark.author === '') delete landmark.author;
    landmark.updated ??= now;
  }
}

/** It may change the landmarks. `onAdd` is called with each that is new to the store. */
export async function importLandmarks(
  batch: WriteBatch,
  landmarks: Landmark[],
  { name, category, overwrite, skipExisting, keepBoth, merge }: WritingOptions,
  onAdd?: (key: LandmarkKey) => void,
): Promise<ImportOutcome> {
  const { records } = batch;
  await batch.loadLike(landmarks);
  if (!records.isEmpty) {
    returnIdsToOriginals(landmarks, records);
    matchIdentities(landmarks, records);
  }
  const finish = (outcome: ImportOutcome): ImportOutcome => {
    if (category) batch.categories.add(category);
    return outcome;
  };
  if (merge) {
    const merged = await mergeLandmarks(batch, landmarks);
    return finish({ count: merged.added + merged.updated, merged });
  }
  const existing: Landmark[] = [];
  const add = (landmark: Landmark): void => {
    landmark.created ??= batch.stamp.time;
    batch.add(landmark);
    onAdd?.(landmark);
  };
  for (const landmark of landmarks) {
    if (records.get(landmark)) existing.push(landmark);
    else add(landmark);
  }
  const different = overwrite || skipExisting ? [] : await renameDifferent(batch, existing, landmarks);
  if (overwrite) {
    for (const landmark of existing) {
      const stored = records.get(landmark)!;
      batch.edit(stored, replacement(batch, landmark, stored));
    }
  } else if (keepBoth) different.forEach(add);
  else if (existing.length && !skipExisting) {
    const counts = { total: landmarks.length, different: different.length, ...countExported(existing, records) };
    throw alreadyExists(existing, counts, name);
  }
  return finish({ count: landmarks.length - (overwrite ? 0 : existing.length) + different.length });
}
