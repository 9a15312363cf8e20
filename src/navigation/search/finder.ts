import { parseCoordinates } from '../../geo/coordinate-text.js';
import { categoryOfText, HERE, splitWhere, type PlaceCategory } from './categories.js';
import type { Entry, TileEntries } from './entries.js';
import type { Gazetteer, Visit } from './gazetteer.js';
import { EXACT, Phrase } from './phrase.js';
import { metresBetween, toSpot, type Spot } from './plane.js';
import { Question } from './question.js';
import { bestOf, isLocality, matchOf, metresTo, radiusOf, whereIs, type Match } from './ranking.js';

/** How many tiles each round reads: of the top zoom, and of each zoom that is read for towns. */
const ROUNDS = [
  { details: 9, towns: 1 },
  { details: 36, towns: 9 },
  { details: 121, towns: 9 },
  { details: 400, towns: 64 },
];
const TOWN_ZOOMS = [2, 4, 6, 8, 10, 12];

/** Each may read as many tiles as the query itself. */
const MOST_READINGS = 4;

/** Below this, a name is only like what was typed. */
const SAME_NAME = 0.9;

/** A query with the names of towns, regions and countries taken off its ends. */
interface Placed {
  rest: string;
  /** The smallest of them. */
  within: Entry;
}

export interface FinderOptions {
  limit: number;
  category?: PlaceCategory;
  /** The reader's languages and the country's. */
  languages?: string[];
  /** Whether something may be a result. */
  accepts?: (match: Match) => boolean;
  /** Called between rounds. */
  onProgress?: (best: Match[]) => Promise<void>;
}

/** One search: reads a query in the ways in which it may be meant, and looks further out until one is answered. */
export class Finder {
  readonly limit: number;
  readonly #gazetteer: Gazetteer;
  readonly #visit: Visit;
  readonly #options: FinderOptions;

  constructor(gazetteer: Gazetteer, visit: Visit, options: FinderOptions) {
    this.#gazetteer = gazetteer;
    this.#visit = visit;
    this.#options = options;
    this.limit = options.limit;
  }

  /** The same search, for only the results that `accepts` lets through. */
  only(accepts: (match: Match) => boolean): Finder {
    return new Finder(this.#gazetteer, this.#visit, { ...this.#options, accepts });
  }

  async find(text: string, from: Spot): Promise<Match[]> {
    const [what, where] = splitWhere(text) ?? [];
    const around = async (): Promise<Match[]> => {
      const anchor = await this.#locate(where!, from);
      return anchor ? this.#spread(what!, anchor) : [];
    };
    if (what && categoryOfText(what)) {
      // “Cafe in the Park” may be a name.
      const named = await this.#spread(text, from, Infinity, 2);
      if (named.some(({ fit }) => fit >= EXACT)) return named;
      const found = await around();
      if (found.length) return found;
    }
    const found = await this.#spread(text, from);
    const isAnswered = (): boolean => found.some(({ fit }) => fit >= 1);
    // “Monaco, Monte-Carlo” is the whole name of a station, but the comma asks for a part of the city.
    if (isAnswered() && !text.includes(',')) return found;
    let tries = 0;
    for await (const { rest, within } of this.#readings(text, from)) {
      found.push(...(await this.findWithin(rest, within)));
      if (isAnswered() || ++tries === MOST_READINGS) break;
    }
    if (what && !isAnswered()) found.push(...(await around()));
    return bestOf(found, this.limit);
  }

  /** What is in or beside a locality. */
  async findWithin(text: string, within: Entry): Promise<Match[]> {
    return this.#spread(text, within, Math.max(2 * radiusOf(within), 4000));
  }

  /** The locality that a name most likely means. */
  async locality(name: string, from: Spot): Promise<Entry | undefined> {
    const phrase = new Phrase(name);
    let best: Match | undefined;
    for (const { towns } of ROUNDS) {
      best = this.#bestLocality(phrase, await this.#localities(from, towns), from, 0.6);
      if (best && best.fit >= SAME_NAME) break;
    }
    return best?.entry;
  }

  /** Whether the tiles have a settlement, or a part of one, of just this name. */
  async hasTown(name: string, from: Spot): Promise<boolean> {
    const phrase = new Phrase(name);
    const localities = await this.#localities(from, ROUNDS.at(-1)!.towns);
    return localities.some(({ kind, words }) => (kind === 'city' || kind === 'district') && phrase.best(words) >= 1);
  }

  async #locate(where: string, from: Spot): Promise<Spot | undefined> {
    if (where === HERE) return from;
    const point = parseCoordinates(where);
    if (point) return toSpot(point);
    const [best] = await new Finder(this.#gazetteer, this.#visit, { limit: 1 }).find(where, from);
    return best && whereIs(best).spot;
  }

  async #spread(text: string, from: Spot, reach = Infinity, rounds = ROUNDS.length): Promise<Match[]> {
    const { category, languages, accepts, onProgress } = this.#options;
    const question = new Question(text, category, languages);
    if (question.isEmpty) return [];
    const seen = new Set<TileEntries>();
    const matches: Match[] = [];
    // Tiles of a higher zoom cover less ground each.
    const scale = this.#gazetteer.source.maxZoom > 14 ? 2 : 1;
    for (const [round, { details, towns }] of ROUNDS.entries()) {
      const tiles = [
        ...(await this.#gazetteer.details(from, details * scale, this.#visit)),
        ...(await this.#gazetteer.places(from, TOWN_ZOOMS, towns, this.#visit)),
      ];
      if (question.learnFrom(tiles)) {
        seen.clear();
        matches.length = 0;
      }
      const unseen = [...new Set(tiles)].filter((tile) => !seen.has(tile));
      for (const tile of unseen) seen.add(tile);
      for (const match of question.matches(unseen, tiles, from)) {
        const isInReach = reach === Infinity || metresTo(match.entry, from) <= reach;
        if (isInReach && (!accepts || accepts(match))) matches.push(match);
      }
      const best = bestOf(matches, this.limit);
      // The second round is always read, or a café called Paris would hide the city.
      if (round === rounds - 1 || (round > 0 && question.isAnsweredBy(best, this.limit))) break;
      if (best.length) await onProgress?.(best);
    }
    return bestOf(matches, this.limit);
  }

  async #localities(from: Spot, count: number): Promise<Entry[]> {
    const tiles = [
      ...(await this.#gazetteer.places(from, TOWN_ZOOMS, count, this.#visit)),
      ...(await this.#gazetteer.details(from, 9, this.#visit)),
    ];
    return tiles.flatMap(({ entries }) => entries.filter(isLocality));
  }

  #bestLocality(phrase: Phrase, localities: Entry[], from: Spot, leastFit: number): Match | undefined {
    const matches = localities.flatMap((entry) => {
      const fit = phrase.best(entry.words);
      return fit >= leastFit ? [matchOf(entry, fit, from)] : [];
    });
    const [best] = bestOf(matches, 1);
    return best && { ...best, entry: { ...best.entry, ...whereIs(best).spot } };
  }

  /** The ways to read “Main Street 12, Waterloo, Ontario” or “Germany, Berlin” from the outside in, likeliest first. */
  async *#readings(text: string, from: Spot, outer?: Entry, depth = 0): AsyncGenerator<Placed> {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    if (words.length < 2 || depth > 2) return;
    const localities = (await this.#localities(from, ROUNDS.at(-1)!.towns)).filter(
      (entry) => !outer || metresBetween(entry, outer) <= 2 * Math.max(radiusOf(outer), radiusOf(entry)),
    );
    for (const isAtEnd of [true, false]) {
      for (let length = Math.min(4, words.length - 1); length > 0; length--) {
        const others = [...words];
        const name = others.splice(isAtEnd ? -length : 0, length).join(' ');
        const found = this.#bestLocality(new Phrase(name), localities, from, SAME_NAME)?.entry;
        if (!found) continue;
        const within = outer && radiusOf(outer) < radiusOf(found) ? outer : found;
        const rest = others.join(' ').replace(/ (in|near|at|around)$/i, '');
        // “Astana, Zarechny” asks for the suburb, not for the city beside it.
        const other = this.#bestLocality(new Phrase(rest), localities, found, 1)?.entry;
        if (other && radiusOf(other) > radiusOf(found) && metresBetween(other, found) <= radiusOf(other)) break;
        // Around the label of a region or a country there is seldom the street that is meant.
        const isWide = within.kind === 'region' || within.kind === 'country';
        if (!isWide) yield { rest, within };
        yield* this.#readings(rest, within, within, depth + 1);
        if (isWide) yield { rest, within };
        break;
      }
    }
  }
}
