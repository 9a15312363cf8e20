import { CairnError } from '../core/errors.js';
import { msg } from '../core/message.js';
import type { Landmark } from '../formats/landmark.js';
import { contentId } from '../formats/read-landmarks.js';
import { repairLandmark } from '../formats/validate.js';
import { isRecord } from '../formats/values.js';
import { landmarksOfPage, readMeta, type LandmarkDatabase, type Transaction } from './database.js';
import { keyOf } from './key.js';
import { WriteBatch, type StoreContents } from './write-batch.js';

export interface MergeOptions {
  /** The file's name, for messages. */
  name?: string;
  category?: string;
  overwrite?: boolean;
  skipExisting?: boolean;
  keepBoth?: boolean;
  /** Is called with each landmark that is new to the store. */
  onAdd?(landmark: Landmark): void;
}

const MAX_NAMES_IN_ERROR = 5;

export async function readPages(transaction: Transaction): Promise<Landmark[][]> {
  const pages: Landmark[][] = [];
  for (const page of await transaction.objectStore('pages').getAll()) pages[page.number] = landmarksOfPage(page);
  return pages;
}

async function readContents(transaction: Transaction): Promise<StoreContents> {
  const [meta, pages] = [await readMeta(transaction), await readPages(transaction)];
  const stored = new Map<string, { landmark: Landmark; page: number }>();
  pages.forEach((landmarks, page) => landmarks.forEach((landmark) => stored.set(keyOf(landmark), { landmark, page })));
  return { meta, pages, get: (key) => stored.get(key)?.landmark, pageOf: (key) => stored.get(key)?.page };
}

/** Whether a coordinate is the stored one, as a spreadsheet rounds it or Google Earth converts it when saving. */
function isSameCoordinate(given: number, stored: number): boolean {
  if (Math.abs(given - stored) < 1e-11) return true;
  return [6, 7, 8, 9, 10].some((decimals) => given === Number(stored.toFixed(decimals)));
}

function isSamePlace(given: Landmark, stored: Landmark): boolean {
  if (given.lat === undefined || stored.lat === undefined) return contentId(given) === contentId(stored);
  return (
    given.name === stored.name && isSameCoordinate(given.lat, stored.lat) && isSameCoordinate(given.lon!, stored.lon!)
  );
}

/**
 * A row that was copied in a spreadsheet has its original's id, and the reader numbers whichever comes second. If that
 * is the original, this gives it its id back.
 */
function returnIdsToOriginals(file: Landmark[], contents: StoreContents): void {
  const changed = new Map<string, Landmark>();
  for (const landmark of file) {
    const stored = contents.get(keyOf(landmark));
    if (stored && !isSamePlace(landmark, stored)) changed.set(keyOf(landmark), landmark);
    if (!changed.size || (stored && isSamePlace(landmark, stored))) continue;
    const key = keyOf({ id: landmark.id.replace(/-\d+$/, ''), author: landmark.author });
    const copy = changed.get(key);
    if (!copy || !isSamePlace(landmark, contents.get(key)!)) continue;
    [copy.id, landmark.id] = [landmark.id, copy.id];
    changed.delete(key);
  }
}

function sortKeys(_: string, value: unknown): unknown {
  return isRecord(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
}

/** Other programs leave `updated` as it was, so a landmark that differs in spite of it was edited in the file. */
function replacement(given: Landmark, stored: Landmark, now: number): Landmark {
  const landmark = { created: stored.created, ...given };
  const isEdited =
    given.updated === stored.updated && JSON.stringify(landmark, sortKeys) !== JSON.stringify(stored, sortKeys);
  return isEdited ? { ...landmark, updated: now } : landmark;
}

/**
 * A conflict is an imported landmark whose key is in the store with another name or position. This returns the conflicts
 * under new ids. An id is derived from the content, so importing the same file again adds nothing.
 */
function renamedConflicts(existing: Landmark[], contents: StoreContents, file: Landmark[]): Landmark[] {
  const keysInFile = new Set(existing.length ? file.map(keyOf) : []);
  return existing.flatMap((landmark) => {
    if (isSamePlace(landmark, contents.get(keyOf(landmark))!)) return [];
    const renamed = { ...landmark, id: `${landmark.id}-${contentId(landmark)}` };
    return contents.get(keyOf(renamed)) || keysInFile.has(keyOf(renamed)) ? [] : renamed;
  });
}

/**
 * Counts the landmarks that were exported from this store, which they show by having the stored `created` time, and
 * those of them that have been changed in the store since.
 */
function countExported(
  existing: Landmark[],
  contents: StoreContents,
): { exported: number; outdated: number } | undefined {
  let [exported, outdated] = [0, 0];
  for (const landmark of existing) {
    const stored = contents.get(keyOf(landmark))!;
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

/** Writes a file's landmarks to a store in one transaction, and returns how many it added or updated. It may change them. */
export function mergeImport(
  database: LandmarkDatabase,
  landmarks: Landmark[],
  { name, category, overwrite, skipExisting, keepBoth, onAdd }: MergeOptions,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<number> {
  const now = Date.now();
  // Even a large file has few distinct lists of categories, so each is normalised once.
  const normalised = new Map<string, string[]>();
  for (const landmark of landmarks) {
    repairLandmark(landmark);
    const key = landmark.categories.join('\0');
    if (!normalised.has(key)) {
      const names = [...landmark.categories, category ?? ''].map((each) => each.trim().normalize());
      normalised.set(key, [...new Set(names)].filter(Boolean));
    }
    landmark.categories = normalised.get(key)!;
    if (landmark.author === '') delete landmark.author;
    landmark.updated ??= now;
  }
  return database.write(async (transaction) => {
    const contents = await readContents(transaction);
    returnIdsToOriginals(landmarks, contents);
    const batch = new WriteBatch(contents);
    const existing: Landmark[] = [];
    const add = (landmark: Landmark): void => {
      landmark.created ??= now;
      batch.add(landmark);
      onAdd?.(landmark);
    };
    for (const landmark of landmarks) {
      if (contents.get(keyOf(landmark))) existing.push(landmark);
      else add(landmark);
    }
    const conflicts = overwrite || skipExisting ? [] : renamedConflicts(existing, contents, landmarks);
    if (overwrite)
      for (const landmark of existing) batch.change(landmark, (stored) => replacement(landmark, stored, now));
    else if (keepBoth) conflicts.forEach(add);
    else if (existing.length && !skipExisting) {
      const counts = { total: landmarks.length, different: conflicts.length, ...countExported(existing, contents) };
      throw alreadyExists(existing, counts, name);
    }
    if (category) batch.categories.add(category);
    await batch.write(transaction, (fraction) => {
      signal.throwIfAborted();
      onProgress(fraction);
    });
    signal.throwIfAborted();
    return landmarks.length - (overwrite ? 0 : existing.length) + conflicts.length;
  });
}
