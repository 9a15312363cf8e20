import { parseCoordinates } from '../../geo/coordinate-text.js';
import { categoryOfText, HERE, splitWhere, type PlaceCategory } from './categories.js';
import type { Entry, TileEntries } from './entries.js';
import { EXACT, NameMatcher } from './name-matcher.js';
import type { SearchContext } from './place-index.js';
import { metresBetween, toMercator, type MercatorPoint } from './mercator-geometry.js';
import { Query } from './query.js';
import { bestOf, isLocality, matchOf, metresTo, radiusOf, whereIs, type Match } from './ranking.js';

/** How many tiles each round reads: of the top zoom, and of each zoom that is read for towns. */
const ROUNDS = [
  { details: 9, towns: 1 },
  { details: 36, towns: 9 },
  { details: 121, towns: 9 },
  { details: 400, towns: 64 },
];
const TOWN_ZOOMS = [2, 4, 6, 8, 10, 12];

/** The most interpretations of a query that are tried. Each may read as many tiles as the query itself. */
const MAX_INTERPRETATIONS = 4;

/** The minimum fit at which a name counts as the one that was typed. */
const SAME_NAME = 0.9;

/** A query with the names of towns, regions and countries taken off its ends. */
interface Interpretation {
  rest: string;
  /** The smallest of those areas. */
  within: Entry;
}

interface FinderOptions {
  limit: number;
  category?: PlaceCategory;
  /** The reader's languages and the country's. */
  languages?: string[];
  /** Whether something may be a result. */
  accepts?: (match: Match) => boolean;
  /** Called between rounds. */
  onProgress?: (best: Match[]) => Promise<void>;
}

/** Runs one search for `TileSearch`. It tries each interpretation of the text, widening the area until one matches. */
export class PlaceFinder {
  readonly limit: number;
  readonly #context: SearchContext;
  readonly #options: FinderOptions;

  constructor(context: SearchContext, options: FinderOptions) {
    this.#context = context;
    this.#options = options;
    this.limit = options.limit;
  }

  /** The same search, for only the results that `accepts` lets through. */
  only(accepts: (match: Match) => boolean): PlaceFinder {
    return new PlaceFinder(this.#context, { ...this.#options, accepts });
  }

  async find(text: string, from: MercatorPoint): Promise<Match[]> {
    const [what, where] = splitWhere(text) ?? [];
    const around = async (): Promise<Match[]> => {
      const anchor = await this.#locate(where!, from);
      return anchor ? this.#searchOutwards(what!, anchor) : [];
    };
    if (what && categoryOfText(what)) {
      // “Cafe in the Park” may be a name.
      const named = await this.#searchOutwards(text, from, Infinity, 2);
      if (named.some(({ fit }) => fit >= EXACT)) return named;
      const found = await around();
      if (found.length) return found;
    }
    const found = await this.#searchOutwards(text, from);
    const isAnswered = (): boolean => found.some(({ fit }) => fit >= 1);
    // “Monaco, Monte-Carlo” is the whole name of a station, but the comma asks for a part of the city.
    if (isAnswered() && !text.includes(',')) return found;
    let tries = 0;
    for await (const { rest, within } of this.#interpretations(text, from)) {
      found.push(...(await this.findWithin(rest, within)));
      if (isAnswered() || ++tries === MAX_INTERPRETATIONS) break;
    }
    if (what && !isAnswered()) found.push(...(await around()));
    return bestOf(found, this.limit);
  }

  /** Finds matches in or near a locality. */
  async findWithin(text: string, within: Entry): Promise<Match[]> {
    return this.#searchOutwards(text, within, Math.max(2 * radiusOf(within), 4000));
  }

  /** The locality that a name most likely means. */
  async locality(name: string, from: MercatorPoint): Promise<Entry | undefined> {
    const matcher = new NameMatcher(name);
    let best: Match | undefined;
    for (const { towns } of ROUNDS) {
      best = this.#bestLocality(matcher, await this.#localities(from, towns), from, 0.6);
      if (best && best.fit >= SAME_NAME) break;
    }
    return best?.entry;
  }

  /** Whether the tiles have a settlement, or a part of one, of just this name. */
  async hasTown(name: string, from: MercatorPoint): Promise<boolean> {
    const matcher = new NameMatcher(name);
    const localities = await this.#localities(from, ROUNDS.at(-1)!.towns);
    return localities.some(({ kind, words }) => (kind === 'city' || kind === 'district') && matcher.best(words) >= 1);
  }

  async #locate(where: string, from: MercatorPoint): Promise<MercatorPoint | undefined> {
    if (where === HERE) return from;
    const point = parseCoordinates(where);
    if (point) return toMercator(point);
    const [best] = await new PlaceFinder(this.#context, { limit: 1 }).find(where, from);
    return best && whereIs(best).position;
  }

  async #searchOutwards(text: string, from: MercatorPoint, reach = Infinity, rounds = ROUNDS.length): Promise<Match[]> {
    const { category, languages, accepts, onProgress } = this.#options;
    const query = new Query(text, category, languages);
    if (query.isEmpty) return [];
    const seen = new Set<TileEntries>();
    const matches: Match[] = [];
    // Tiles of a higher zoom cover less ground each.
    const scale = this.#context.placeIndex.source.maxZoom > 14 ? 2 : 1;
    for (const [round, { details, towns }] of ROUNDS.entries()) {
      const detailed = await this.#context.details(from, details * scale);
      const tiles = [...detailed, ...(await this.#context.places(from, TOWN_ZOOMS, towns))];
      if (query.learnFrom(tiles)) {
        seen.clear();
        matches.length = 0;
      }
      const unseen = [...new Set(tiles)].filter((tile) => !seen.has(tile));
      for (const tile of unseen) seen.add(tile);
      for (const match of query.matches(unseen, tiles, from)) {
        const isInReach = reach === Infinity || metresTo(match.entry, from) <= reach;
        if (isInReach && (!accepts || accepts(match))) matches.push(match);
      }
      const best = bestOf(matches, this.limit);
      // The second round is always read, or a café called Paris would hide the city.
      if (round === rounds - 1 || (round > 0 && query.isAnsweredBy(best, this.limit))) break;
      if (best.length) await onProgress?.(best);
    }
    return bestOf(matches, this.limit);
  }

  async #localities(from: MercatorPoint, count: number): Promise<Entry[]> {
    const tiles = [...(await this.#context.places(from, TOWN_ZOOMS, count)), ...(await this.#context.details(from, 9))];
    return tiles.flatMap(({ entries }) => entries.filter(isLocality));
  }

  #bestLocality(matcher: NameMatcher, localities: Entry[], from: MercatorPoint, minFit: number): Match | undefined {
    const matches = localities.flatMap((entry) => {
      const fit = matcher.best(entry.words);
      return fit >= minFit ? [matchOf(entry, fit, from)] : [];
    });
    const [best] = bestOf(matches, 1);
    return best && { ...best, entry: { ...best.entry, ...whereIs(best).position } };
  }

  /** The interpretations of “Main Street 12, Waterloo, Ontario” or “Germany, Berlin”, the likeliest first. */
  async *#interpretations(text: string, from: MercatorPoint, outer?: Entry, depth = 0): AsyncGenerator<Interpretation> {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    if (words.length < 2 || depth > 2) return;
    const localities = (await this.#localities(from, ROUNDS.at(-1)!.towns)).filter(
      (entry) => !outer || metresBetween(entry, outer) <= 2 * Math.max(radiusOf(outer), radiusOf(entry)),
    );
    for (const isAtEnd of [true, false]) {
      for (let length = Math.min(4, words.length - 1); length > 0; length--) {
        const others = [...words];
        const name = others.splice(isAtEnd ? -length : 0, length).join(' ');
        const found = this.#bestLocality(new NameMatcher(name), localities, from, SAME_NAME)?.entry;
        if (!found) continue;
        const within = outer && radiusOf(outer) < radiusOf(found) ? outer : found;
        const rest = others.join(' ').replace(/ (in|near|at|around)$/i, '');
        // “Astana, Zarechny” asks for the suburb, not for the city beside it.
        const other = this.#bestLocality(new NameMatcher(rest), localities, found, 1)?.entry;
        if (other && radiusOf(other) > radiusOf(found) && metresBetween(other, found) <= radiusOf(other)) break;
        // The street that is meant is seldom near the label of a region or a country.
        const isWide = within.kind === 'region' || within.kind === 'country';
        if (!isWide) yield { rest, within };
        yield* this.#interpretations(rest, within, within, depth + 1);
        if (isWide) yield { rest, within };
        break;
      }
    }
  }
}
