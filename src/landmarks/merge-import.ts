import { CairnError } from '../core/errors.js';
import { msg } from '../core/message.js';
import type { Landmark } from '../formats/landmark.js';
import { contentId } from '../formats/read-landmarks.js';
import { readMeta, type LandmarkDatabase, type Transaction } from './database.js';
import { keyOf } from './key.js';
import { WriteBatch, type StoreContents } from './write-batch.js';

export interface MergeOptions {
  /** The file's name, for messages. */
  name?: string;
  category?: string;
  overwrite?: boolean;
  skipExisting?: boolean;
  keepBoth?: boolean;
}

const MAX_NAMES_IN_ERROR = 5;

export async function readPages(transaction: Transaction): Promise<Landmark[][]> {
  const pages: Landmark[][] = [];
  for (const { number, json } of await transaction.objectStore('pages').getAll()) pages[number] = JSON.parse(json);
  return pages;
}

async function readContents(transaction: Transaction): Promise<StoreContents> {
  const [meta, pages] = [await readMeta(transaction), await readPages(transaction)];
  const stored = new Map<string, { landmark: Landmark; page: number }>();
  pages.forEach((landmarks, page) => landmarks.forEach((landmark) => stored.set(keyOf(landmark), { landmark, page })));
  return { meta, pages, get: (key) => stored.get(key)?.landmark, pageOf: (key) => stored.get(key)?.page };
}

/**
 * A conflict is an imported landmark whose key is in the store with another name or position. This returns the conflicts
 * under new ids. An id is derived from the content, so importing the same file again adds nothing.
 */
function renamedConflicts(existing: Landmark[], contents: StoreContents, file: Landmark[]): Landmark[] {
  const keysInFile = new Set(existing.length ? file.map(keyOf) : []);
  return existing.flatMap((landmark) => {
    const hash = contentId(landmark);
    if (hash === contentId(contents.get(keyOf(landmark))!)) return [];
    const renamed = { ...landmark, id: `${landmark.id}-${hash}` };
    return contents.get(keyOf(renamed)) || keysInFile.has(keyOf(renamed)) ? [] : renamed;
  });
}

function alreadyExists(existing: Landmark[], total: number, different: number, name?: string): CairnError {
  const count = existing.length;
  const message = msg(
    count === 1
      ? '{file} has a landmark that is already in the store, so nothing was imported. Import it with overwrite to replace what is there, skipExisting to keep it, or keepBoth.'
      : '{file} has {count} landmarks that are already in the store, so nothing was imported. Import it with overwrite to replace what is there, skipExisting to keep it, or keepBoth.',
    { file: name ?? msg('The file'), count: String(count) },
  );
  const names = existing.slice(0, MAX_NAMES_IN_ERROR).map((landmark) => landmark.name);
  return new CairnError('already-exists', message, { details: { count, total, different, names } });
}

/** Writes a file's landmarks to a store in one transaction, and returns how many it added or updated. It may change them. */
export function mergeImport(
  database: LandmarkDatabase,
  landmarks: Landmark[],
  { name, category, overwrite, skipExisting, keepBoth }: MergeOptions,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<number> {
  const now = Date.now();
  // Even a large file has few distinct lists of categories, so each is normalised once.
  const normalised = new Map<string, string[]>();
  for (const landmark of landmarks) {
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
    const batch = new WriteBatch(contents);
    const existing: Landmark[] = [];
    const add = (landmark: Landmark): void => {
      landmark.created ??= now;
      batch.add(landmark);
    };
    for (const landmark of landmarks) {
      if (contents.get(keyOf(landmark))) existing.push(landmark);
      else add(landmark);
    }
    const conflicts = overwrite || skipExisting ? [] : renamedConflicts(existing, contents, landmarks);
    if (overwrite) for (const landmark of existing) batch.change(landmark, ({ created }) => ({ created, ...landmark }));
    else if (keepBoth) conflicts.forEach(add);
    else if (existing.length && !skipExisting) throw alreadyExists(existing, landmarks.length, conflicts.length, name);
    if (category) batch.categories.add(category);
    await batch.write(transaction, (fraction) => {
      signal.throwIfAborted();
      onProgress(fraction);
    });
    signal.throwIfAborted();
    return landmarks.length - (overwrite ? 0 : existing.length) + conflicts.length;
  });
}
