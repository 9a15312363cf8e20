import { streetsAround } from './address-resolver.js';
import { categoryOfText, isCategoryWordIn, singularsOf, wordsForCategory, type PlaceCategory } from './categories.js';
import type { Entry, House, TileEntries } from './entries.js';
import { groupOf, usageOf } from './generic-words.js';
import { EXACT, NameMatcher } from './name-matcher.js';
import { metresBetween, type MercatorPoint } from './mercator-geometry.js';
import { distanceCost, isLocality, matchOf, metresTo, type Match } from './ranking.js';
import { houseKey, wordsOf } from './words.js';

const STREET = ['street'];
const HOUSE_NUMBER =
  /(?<![\p{L}\d/-])\d{1,5}(?: ?(?:bis|ter|\p{L})(?![\p{L}.'’]))?(?:[/-]\d{1,4}\p{L}?)?(?![\p{L}\d])/giu;

/** Places in the requested category rank above those that only have its word in their names. */
const CATEGORY_SCORE = 2;

/** A place whose whole name was typed ranks above a category that has that name in another language. */
const NAMESAKE_SCORE = 3;

/** A word that is in the names of this many places is in common use there. */
const COMMON_WORD_PLACES = 3;

interface AddressCandidate {
  number: string;
  key: string;
  street: NameMatcher;
}

/** Each number in a text may be the house number, with the rest as the street: “12 Route 66”. */
function addressesIn(text: string): AddressCandidate[] {
  const interpretations = [...text.matchAll(HOUSE_NUMBER)].slice(0, 3).flatMap(({ 0: whole, index }) =>
    // In “12 A Street” the letter may belong to either.
    [...new Set([whole, whole.split(' ')[0]!])].map((number) => ({
      number,
      key: houseKey(number),
      street: new NameMatcher(`${text.slice(0, index)} ${text.slice(index + number.length)}`),
    })),
  );
  return interpretations.filter(({ street }) => street.words.length);
}

const isIn = (group: string, entry: Entry): boolean =>
  entry.kind === 'poi' && (groupOf(entry) === group || (group === 'atm' && !!entry.hasAtm));

function byDistance(entry: Entry, fit: number, from: MercatorPoint): Match {
  return { entry, fit, score: fit - distanceCost(metresTo(entry, from)) };
}

/** A parsed query for one thing, with no town or “near” in it. `PlaceFinder` matches it against each tile. */
export class Query {
  readonly #matcher: NameMatcher;
  readonly #addresses: AddressCandidate[];
  /** The category that results must have, and the one that the text itself asks for. */
  readonly #only?: PlaceCategory;
  readonly #asked?: PlaceCategory;
  /** Whether the word for that category is one of the reader's language or of the country's. */
  readonly #isFamiliar: boolean;
  /** Whether the text is in the names of several places. */
  #isCommon = false;
  /** The category or type that the text stands for, by the names of the places that have it. */
  #learned?: string;
  readonly #types: string[];
  readonly #typeWords = new Map<string, string[]>();

  constructor(text: string, category?: PlaceCategory, languages: readonly string[] = []) {
    this.#matcher = new NameMatcher(text);
    this.#addresses = category ? [] : addressesIn(text);
    this.#only = category;
    this.#asked = this.#matcher.words.length ? categoryOfText(text) : category;
    this.#isFamiliar = isCategoryWordIn(languages, text);
    this.#types = singularsOf(text).map((form) => form.replaceAll(' ', '_'));
  }

  get isEmpty(): boolean {
    return !this.#matcher.words.length && !this.#only;
  }

  /** Learns how the names in these tiles use the text. Returns whether earlier matches must be recomputed. */
  learnFrom(tiles: TileEntries[]): boolean {
    const { places, group } = usageOf(this.#matcher.words, tiles);
    const [wasCommon, learned] = [this.#isCommon, this.#learned];
    this.#isCommon = places >= COMMON_WORD_PLACES;
    this.#learned = this.#asked ? undefined : (learned ?? group);
    return this.#learned !== learned || (!!this.#asked && this.#isCommon !== wasCommon);
  }

  /** Whether places further out are unlikely to be better than these. */
  isAnsweredBy(best: Match[], limit: number): boolean {
    const isFull = (fit: number): boolean => best.length >= limit && best.every((match) => match.fit >= fit);
    if (this.#asked || this.#learned) return isFull(CATEGORY_SCORE);
    if (this.#matcher.words.join('').length < 3) return true;
    return best.some(({ fit, entry }) => fit >= EXACT && entry.category !== 'bus' && !entry.lines) || isFull(0.95);
  }

  /** The matches in `tiles`. A house's street may be in any tile of `all`. */
  *matches(tiles: TileEntries[], all: TileEntries[], from: MercatorPoint): Generator<Match> {
    for (const entry of tiles.flatMap(({ entries }) => entries)) {
      const match = (!this.#only || isIn(this.#only, entry)) && this.#match(entry, from);
      if (match) yield match;
    }
    for (const address of this.#addresses) yield* this.#houses(tiles, all, address, from);
  }

  #match(entry: Entry, from: MercatorPoint): Match | undefined {
    const fit = this.#matcher.best(entry.words, this.#typeWordsOf(entry));
    const group = this.#asked ?? this.#learned;
    if (!group) {
      const isOfType = entry.kind === 'poi' && this.#types.includes(entry.type ?? ' ');
      return isOfType && fit < 0.9 ? byDistance(entry, 0.9, from) : fit ? matchOf(entry, fit, from) : undefined;
    }
    // Stops are named after what they serve.
    const isRareName = fit >= EXACT && !this.#isCommon && entry.category !== 'bus';
    if (isRareName && !this.#isFamiliar) return matchOf(entry, NAMESAKE_SCORE, from);
    // There are towns called Bar and Police, and shops called Metro.
    if (fit >= EXACT && isLocality(entry)) return matchOf(entry, CATEGORY_SCORE, from);
    if (isIn(group, entry) || (isRareName && entry.kind === 'poi')) return byDistance(entry, CATEGORY_SCORE, from);
    return fit ? matchOf(entry, fit, from) : undefined;
  }

  #typeWordsOf({ kind, type = '', category }: Entry): string[] {
    if (kind === 'street') return STREET;
    if (!this.#typeWords.has(type)) {
      this.#typeWords.set(type, [...wordsOf(type), ...(category ? wordsForCategory(category) : [])]);
    }
    return this.#typeWords.get(type)!;
  }

  *#houses(tiles: TileEntries[], all: TileEntries[], address: AddressCandidate, from: MercatorPoint): Generator<Match> {
    const { number, key, street } = address;
    const fitOf = (entry: Entry): number => Math.min(1, street.best(entry.words, STREET));
    const streets = all.flatMap((tile) => tile.streets.filter(fitOf));
    for (const entry of tiles.flatMap((tile) => tile.streets.filter(fitOf))) {
      yield { ...matchOf(entry, fitOf(entry) * 0.6, from), missingNumber: number };
    }

    const streetOf = (house: House): [Entry | undefined, certainty: number] => {
      if (house.street) return [house.street, 1];
      const around = streetsAround([{ streets }], house).length ? streetsAround(all, house) : [];
      // A house on a corner is nearly as close to the street that it does not belong to.
      const at = around.findIndex((near) => fitOf(near.street) && near.metres <= 1.5 * around[0]!.metres + 10);
      return [around[at]?.street, at ? 0.9 : 1];
    };
    for (const [own, houses] of tiles.flatMap((tile) => [...tile.houses])) {
      // 12a and 12/1 are offered for 12, and 120 is not.
      if (!own.startsWith(key) || (/\d$/.test(key) && /\d/.test(own[key.length] ?? ''))) continue;
      for (const house of houses) {
        const [entry, certainty] = streetOf(house);
        const fit = entry ? fitOf(entry) * certainty * (own === key ? EXACT : 0.85) : 0;
        if (fit) yield { entry: entry!, house, fit, score: fit + 0.1 - distanceCost(metresBetween(house, from)) };
      }
    }
  }
}
