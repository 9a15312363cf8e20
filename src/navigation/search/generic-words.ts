// Learns from the names in the tiles whether a word is a generic one for a kind of place, as “dorixona” is.
import { CATEGORIES, categoryOfText } from './categories.js';
import type { Entry, TileEntries } from './entries.js';
import { isLocality } from './ranking.js';

/** A generic word is in at least this many names that differ otherwise. A chain's shops all have one name. */
const MIN_NAMES = 4;
/** Of the places that have the word, at least this share is of one group. */
const SHARE_OF_MATCHES = 0.7;
/** Of the named places of that group, at least this share has the word. One chain may have half of a town's bars. */
const SHARE_OF_GROUP = { category: 0.65, type: 0.5 };

/** The category of a point of interest or, if it has none, its type. */
export const groupOf = ({ category, type }: Entry): string | undefined => category ?? type;

interface Usage {
  /** How many places have the words in a name. */
  places: number;
  /** The group that the words stand for, if they are generic. */
  group?: string;
}

export function usageOf(words: readonly string[], tiles: readonly TileEntries[]): Usage {
  if (!words.length) return { places: 0 };
  const hasWords = (name: string[]): boolean => words.every((word) => name.includes(word));
  const named = new Map<string | undefined, number>();
  const namesByGroup = new Map<string | undefined, string[][]>();
  let places = 0;
  let isInTownName = false;
  for (const entry of [...new Set(tiles)].flatMap(({ entries }) => entries)) {
    isInTownName ||= isLocality(entry) && entry.words.some(hasWords);
    // Stops are named after what they serve.
    if (entry.kind !== 'poi' || entry.category === 'bus' || !entry.words.length) continue;
    const group = groupOf(entry);
    named.set(group, (named.get(group) ?? 0) + 1);
    const name = entry.words.find(hasWords);
    if (!name) continue;
    if (!namesByGroup.has(group)) namesByGroup.set(group, []);
    namesByGroup.get(group)!.push(name);
    places++;
  }

  if (isInTownName) return { places };
  const isTelling = (word: string): boolean => !words.includes(word) && !/\d/.test(word) && !categoryOfText(word);
  for (const [group, names] of namesByGroup) {
    const share = SHARE_OF_GROUP[Object.hasOwn(CATEGORIES, group ?? '') ? 'category' : 'type'];
    // A word such as “of” is never at either end of a name.
    const labelled = names.filter((name) => words.includes(name[0]!) || words.includes(name.at(-1)!));
    if (labelled.length < SHARE_OF_MATCHES * places || names.length < share * named.get(group)!) continue;
    const others = new Set(labelled.map((name) => name.filter(isTelling).join(' ')).filter(Boolean));
    if (others.size >= MIN_NAMES) return { places, group };
  }
  return { places };
}
