import { isWithin, parsePairs, spellingKeyOf, wordsOf } from './words.js';

/** The score of an exact match. The whole name in another form scores over 1, and a part of it under 1. */
export const EXACT = 1.15;

const MAX_WORDS = 12;

/** Short forms that are not simply how the word begins. */
const SHORT_FORMS = parsePairs(
  'st:saint ste:sainte rd:road blvd:boulevard bd:boulevard ln:lane hwy:highway mt:mount ft:fort ct:court pkwy:parkway',
);

/** Words that say only that something is a street. People leave them out, or give them in their own language. */
const STREET_WORDS = new Set(
  (
    'street st road rd avenue ave av lane boulevard blvd bd drive rue calle avenida rua via strasse str ' +
    'ulitsa ulica ul prospekt pr pereulok koshesi dangyly vulitsya'
  ).split(' '),
);

/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/u;

/** Returns a function that scores how well a word of a name matches a typed word, from 0 to 1. */
function wordScorer(typed: string, isLast: boolean): (word: string) => number {
  const spellingKey = spellingKeyOf(typed);
  const isUnspaced = UNSPACED.test(typed);
  // A wrong digit means another place, so no typo is tolerated in a number.
  const isNumber = /\d/.test(typed);
  const edits = typed.length < 4 ? 0 : typed.length < 9 ? 1 : 2;
  return (word) => {
    if (word === typed) return 1;
    if (word === SHORT_FORMS.get(typed)) return 0.95;
    const begun = (isLast ? 0.75 : 0.65) + (0.15 * typed.length) / word.length;
    if (isUnspaced) return word.includes(typed) ? begun : 0;
    if (isNumber) return word.startsWith(typed) && !/\d/.test(word[typed.length]!) ? begun : 0;
    const other = spellingKeyOf(word);
    if (other === spellingKey && typed.length > 2) return 0.92;
    if (word.startsWith(typed)) return begun;
    if (spellingKey.length > 2 && other.startsWith(spellingKey)) return begun - 0.08;
    if (!edits) return 0;
    if (isWithin(edits, typed, word) || (spellingKey.length > 4 && isWithin(1, spellingKey, other))) return 0.62;
    if (typed.length < 5) return 0;
    const isTypo = (length: number): boolean => isWithin(1, typed, word.slice(0, length));
    return isLast && (isTypo(typed.length) || isTypo(typed.length + 1)) ? 0.5 : 0;
  };
}

/** Scores names against the typed text, tolerating typos and transliteration. Searches of all sources use it. */
export class NameMatcher {
  readonly words: string[];
  readonly #joined: string;
  readonly #starts: string[];
  readonly #scorers: ((word: string) => number)[];
  /** A cache of how well each word of a name matches each typed word. `null` means that it matches none. */
  readonly #wordScoreCache = new Map<string, number[] | null>();

  constructor(text: string | string[]) {
    this.words = (typeof text === 'string' ? wordsOf(text) : text).slice(0, MAX_WORDS);
    this.#joined = this.words.join('');
    this.#starts = this.words.map((word) => (UNSPACED.test(word) ? word : ` ${word}`));
    this.#scorers = this.words.map((word, index) => wordScorer(word, index === this.words.length - 1));
  }

  /**
   * How well a name matches, or 0. Every typed word must be in the name, in any order, or else among `typeWords`, which
   * describe the kind of place.
   */
  score(name: readonly string[], typeWords: readonly string[] = []): number {
    const { words } = this;
    const isSameStart = !!words.length && name[0]?.[0] === this.#joined[0];
    const joined = isSameStart ? name.join('') : '';
    if (isSameStart && joined === this.#joined) return name.length === words.length ? EXACT : 1;
    const runTogether = this.#joined.length > 3 && joined.startsWith(this.#joined) && !/\d$/.test(this.#joined);
    return Math.max(runTogether ? 0.65 : 0, name.some(this.#wordScores) ? this.#byWords(name, typeWords) : 0);
  }

  /** The score of the best of a thing's names. */
  best(names: readonly (readonly string[])[], typeWords?: readonly string[]): number {
    let best = 0;
    for (const name of names) best = Math.max(best, this.score(name, typeWords));
    return best;
  }

  /** Whether each typed word begins a word of `prose`, in which every word follows a space. No typo is tolerated. */
  isIn(prose: string): boolean {
    return this.#starts.every((start) => prose.includes(start));
  }

  /** Whether enough is typed for a match in prose to mean something. */
  get isTelling(): boolean {
    return this.#joined.length > 2 || UNSPACED.test(this.#joined);
  }

  readonly #wordScores = (word: string): number[] | null => {
    let wordScores = this.#wordScoreCache.get(word);
    if (wordScores === undefined) {
      const scores = this.#scorers.map((scorer) => scorer(word));
      this.#wordScoreCache.set(word, (wordScores = scores.some(Boolean) ? scores : null));
    }
    return wordScores;
  };

  #byWords(name: readonly string[], typeWords: readonly string[]): number {
    const isStreet = typeWords.includes('street');
    const used = new Set<number>();
    let total = 0;
    for (const [index, typed] of this.words.entries()) {
      let [best, bestAt] = [0, -1];
      for (const [at, word] of name.entries()) {
        const score = used.has(at) ? 0 : (this.#wordScores(word)?.[index] ?? 0);
        if (score > best) [best, bestAt] = [score, at];
      }
      if (best) used.add(bestAt);
      else if (isStreet ? STREET_WORDS.has(typed) : typeWords.includes(typed)) best = 0.85;
      else return 0;
      total += best;
    }
    const telling = [...name.keys()].filter((at) => !isStreet || !STREET_WORDS.has(name[at]!));
    const covered = telling.length ? telling.filter((at) => used.has(at)).length / telling.length : 1;
    const quality = total / this.words.length;
    // The whole name, in another order or spelling.
    if (covered === 1 && quality > 0.9) return quality * (EXACT - 0.02);
    return quality * (0.72 + 0.25 * covered + (used.has(telling[0] ?? 0) ? 0.03 : 0));
  }
}
