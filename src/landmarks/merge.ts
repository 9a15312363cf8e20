import { CairnError } from '../core/errors.js';
import type { Landmark } from '../formats/landmark.js';
import { contentId } from '../formats/read-landmarks.js';
import { readHead, type Database, type Transaction } from './database.js';
import { Edit, type Contents } from './edit.js';
import { keyOf } from './record.js';

export interface MergeOptions {
  /** The file's name, for messages. */
  name?: string;
  category?: string;
  overwrite?: boolean;
  skipExisting?: boolean;
  keepBoth?: boolean;
}

const CLASHES_NAMED = 5;

export async function readPages(transaction: Transaction): Promise<Landmark[][]> {
  const pages: Landmark[][] = [];
  for (const { number, json } of await transaction.objectStore('pages').getAll()) pages[number] = JSON.parse(json);
  return pages;
}

async function readContents(transaction: Transaction): Promise<Contents> {
  const [head, pages] = [await readHead(transaction), await readPages(transaction)];
  const numbers = new Map<string, number>();
  pages.forEach((page, number) => page.forEach((landmark) => numbers.set(keyOf(landmark), number)));
  return { head, pages, pageOf: (key) => numbers.get(key) };
}

/**
 * The clashing landmarks whose name or position is not that of the stored one, under ids of their own. Those follow from
 * their content, so that importing the file again finds them and adds nothing.
 */
function strangers(clashes: Landmark[], { pages, pageOf }: Contents, file: Landmark[]): Landmark[] {
  const wanted = new Set(clashes.map((landmark) => pageOf(keyOf(landmark))!));
  const stored = new Map([...wanted].flatMap((number) => pages[number]!).map((each) => [keyOf(each), each]));
  const taken = new Set(clashes.length ? file.map(keyOf) : []);
  return clashes
    .filter((landmark) => contentId(landmark) !== contentId(stored.get(keyOf(landmark))!))
    .map((landmark) => ({ ...landmark, id: `${landmark.id}-${contentId(landmark)}` }))
    .filter((landmark) => pageOf(keyOf(landmark)) === undefined && !taken.has(keyOf(landmark)));
}

function refusal(clashes: Landmark[], total: number, different: number, file = 'The file'): CairnError {
  const count = clashes.length;
  const message =
    `${file} has ${count === 1 ? 'a landmark that is' : `${count} landmarks that are`} already in the store, ` +
    'so nothing was imported. Import it with overwrite to replace what is there, skipExisting to keep it, or keepBoth.';
  const names = clashes.slice(0, CLASHES_NAMED).map(({ name }) => name);
  return new CairnError('already-exists', message, { details: { count, total, different, names } });
}

/** Puts a file's landmarks, which it may change, into a store in one transaction. Returns how many it added or updated. */
export function merge(
  database: Database,
  landmarks: Landmark[],
  { name, category, overwrite, skipExisting, keepBoth }: MergeOptions,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<number> {
  const now = Date.now();
  // A file has few sets of categories, however many landmarks.
  const tidied = new Map<string, string[]>();
  for (const landmark of landmarks) {
    const key = landmark.categories.join('\0');
    if (!tidied.has(key)) {
      const names = [...landmark.categories, category ?? ''].map((each) => each.trim().normalize());
      tidied.set(key, [...new Set(names)].filter(Boolean));
    }
    landmark.categories = tidied.get(key)!;
    if (landmark.author === '') delete landmark.author;
    landmark.updated ??= now;
  }
  return database.write(async (transaction) => {
    const contents = await readContents(transaction);
    const edit = new Edit(contents);
    const clashes: Landmark[] = [];
    const add = (landmark: Landmark): void => {
      landmark.created ??= now;
      edit.add(landmark);
    };
    for (const landmark of landmarks) {
      if (contents.pageOf(keyOf(landmark)) === undefined) add(landmark);
      else clashes.push(landmark);
    }
    const others = overwrite || skipExisting ? [] : strangers(clashes, contents, landmarks);
    if (overwrite) for (const landmark of clashes) edit.change(landmark, ({ created }) => ({ created, ...landmark }));
    else if (keepBoth) others.forEach(add);
    else if (clashes.length && !skipExisting) throw refusal(clashes, landmarks.length, others.length, name);
    if (category) edit.categories.add(category);
    await edit.write(transaction, (fraction) => {
      signal.throwIfAborted();
      onProgress(fraction);
    });
    signal.throwIfAborted();
    return landmarks.length - (overwrite ? 0 : clashes.length) + others.length;
  });
}
