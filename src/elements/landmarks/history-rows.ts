// Turns a store's history into the rows of “Recently deleted and changed”.
import { fold } from '../../core/text.js';
import { forEachYielding } from '../../core/yielding-loops.js';
import type { Landmark } from '../../formats/landmark.js';
import type { HistoryEntry } from '../../landmarks/index.js';
import { keyOf } from '../../landmarks/key.js';

/** One entry, or all that one action deleted or overwrote. It is never empty. */
export type HistoryRow = HistoryEntry[];

/** The name that an entry's landmark has now, if it is in the store. */
type NameNow = (entry: HistoryEntry) => string | undefined;

/** A name that was replaced as soon as this was still being typed. */
const TYPING_MS = 30_000;
/** From this many on, the entries of one action share a row. */
const MIN_GROUP = 4;

/** Whether one name is the other with letters typed or deleted in one place. */
function isTypedFrom(a: string, b: string | undefined): boolean {
  if (b === undefined || a === b) return false;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  let common = 0;
  while (common < short.length && short[common] === long[common]) common++;
  return long.endsWith(short.slice(common));
}

function differsOnlyInName(a: Landmark, b: Landmark): boolean {
  const fields = Object.keys({ ...a, ...b }) as (keyof Landmark)[];
  return fields.every(
    (field) => field === 'name' || field === 'updated' || JSON.stringify(a[field]) === JSON.stringify(b[field]),
  );
}

/**
 * A name is saved while it is typed, which leaves a version for each keystroke. This leaves out each version that was
 * soon typed over and is the one before it under another name.
 */
export async function withoutKeystrokes(
  entries: HistoryEntry[],
  nameNow: NameNow,
  signal?: AbortSignal,
): Promise<HistoryEntry[]> {
  const typed = new Set<HistoryEntry>();
  const newer = new Map<string, { entry: HistoryEntry; isTypedOver: boolean }>();
  const visit = (entry: HistoryEntry): void => {
    const key = keyOf(entry.landmark);
    const next = newer.get(key);
    const isOverwritten = entry.reason === 'overwritten';
    const isBrief = isOverwritten && next?.isTypedOver && next.entry.time - entry.time < TYPING_MS;
    if (isBrief && differsOnlyInName(entry.landmark, next.entry.landmark)) typed.add(next.entry);
    const nextName = next ? next.entry.landmark.name : nameNow(entry);
    newer.set(key, { entry, isTypedOver: isOverwritten && isTypedFrom(entry.landmark.name, nextName) });
  };
  await forEachYielding(entries, visit, signal);
  return entries.filter((entry) => !typed.has(entry));
}

export function groupByAction(entries: HistoryEntry[]): HistoryRow[] {
  const actions = new Map<string, HistoryRow>();
  for (const entry of entries) {
    const action = `${entry.reason} ${entry.time}`;
    if (actions.has(action)) actions.get(action)!.push(entry);
    else actions.set(action, [entry]);
  }
  // The keystrokes of one landmark may share a millisecond too, and are no group.
  const isGroup = (row: HistoryRow): boolean =>
    row.length >= MIN_GROUP && new Set(row.map(({ landmark }) => keyOf(landmark))).size === row.length;
  return [...actions.values()].flatMap((row) => (isGroup(row) ? [row] : row.map((entry) => [entry])));
}

/** The entries that have every word in their name, description or categories, or in the name that they have now. */
export async function findEntries(
  entries: HistoryEntry[],
  text: string,
  nameNow: NameNow,
  signal?: AbortSignal,
): Promise<HistoryEntry[]> {
  const words = fold(text).match(/\S+/g);
  if (!words) return entries;
  const found: HistoryEntry[] = [];
  const visit = (entry: HistoryEntry): void => {
    const { name, description, categories } = entry.landmark;
    const searched = fold([name, nameNow(entry), description, ...categories].join(' '));
    if (words.every((word) => searched.includes(word))) found.push(entry);
  };
  await forEachYielding(entries, visit, signal);
  return found;
}
