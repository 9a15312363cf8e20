import type { Address } from '../../formats/landmark.js';
import { contains, intersects, type Area } from '../../geo/area.js';
import { countryAmong, loadCountries } from '../country.js';
import { countriesNamed } from './country-names.js';
import type { Entry } from './entries.js';
import { areasOfRegionsNamed, hasRegionWord } from './named-regions.js';
import { EXACT } from './name-matcher.js';
import type { PlaceFinder } from './place-finder.js';
import { metresBetween, toPoint, type MercatorPoint } from './mercator-geometry.js';
import { bestOf, isLocality, radiusOf, type Match } from './ranking.js';
import { wordsOf } from './words.js';

const MAX_QUERY_LENGTH = 200;

/** The most words in the name of a country or a region that is typed with no comma. */
const MAX_NAME_WORDS = 4;

/** The most countries and regions that a query is taken to name, and the most ways in which parts are left out. */
const MAX_ADMIN_AREAS = 3;
const MAX_ATTEMPTS = 6;

/** From this fit up, every typed word is a whole word of the name. */
const GOOD_FIT = 0.8;

/** A postcode before or after the name of a town, as in “98000 Monaco”. */
const POSTCODE = /^\s*\d{5,6}(?=\s+\p{L}{2})|(?<=\p{L}{2}\s+)\d{5,6}\s*$/u;

interface QueryResult {
  matches: Match[];
  /** The parts of the query that could not be checked. */
  ignored: string[];
  /** The countries and regions that were named, if the matches are not in them. */
  elsewhere?: string[];
}

interface Part {
  text: string;
  /** Whether it is the name of a country or a region, and of no town in the tiles. */
  isAdminArea?: boolean;
  /** Tests whether a point is in that country or region, if the built-in outlines have it. */
  includesPoint?: (position: MercatorPoint) => boolean;
}

const NO_RESULT: QueryResult = { matches: [], ignored: [] };

const fitOf = ({ matches }: QueryResult): number => Math.min(1, matches[0]?.fit ?? 0);
const isTown = (answer: QueryResult): boolean => fitOf(answer) >= 1 && isLocality(answer.matches[0]!.entry);
const textsOf = (parts: Part[]): string[] => parts.map(({ text }) => text);

/** Every choice of one or more items, the largest first. */
function subsetsOf<Item>(items: Item[]): Item[][] {
  return Array.from({ length: 2 ** items.length - 1 }, (_, mask) => items.filter((_, at) => (mask + 1) & (1 << at)))
    .reverse()
    .sort((a, b) => b.length - a.length);
}

/**
 * Searches for `TileSearch` with a query such as “Kazakhstan, Astana, Kenesary 31”, whose parts may be in any order or
 * missing from the tiles.
 */
export class QueryParts {
  readonly #finder: PlaceFinder;
  readonly #from: MercatorPoint;
  /** What the tiles cover. */
  readonly #area: Area;

  constructor(finder: PlaceFinder, from: MercatorPoint, area: Area) {
    this.#finder = finder;
    this.#from = from;
    this.#area = area;
  }

  async findText(query: string): Promise<QueryResult> {
    const typed = query.slice(0, MAX_QUERY_LENGTH).split(/[,،，、]/);
    // Postcodes are removed, or one would be read as a house number, or be dropped together with its town.
    const postcodes = typed.map((part, index) => (index && POSTCODE.exec(part)?.[0]) || '');
    const texts = typed.map((part, index) => part.replace(postcodes[index]!, '')).filter((part) => part.trim());
    const answer = await this.#findParts(texts);
    return answer.matches.length ? { ...answer, ignored: [...postcodes, ...answer.ignored] } : NO_RESULT;
  }

  async findAddress(address: Address): Promise<QueryResult> {
    const text = (field: keyof Address): string =>
      String(address[field] ?? '')
        .slice(0, MAX_QUERY_LENGTH)
        .trim();
    const unknown = [text('country') ? '' : text('countryCode').toUpperCase()];
    let within: Entry | undefined;
    for (const field of ['country', 'state', 'county', 'city', 'district'] as const) {
      if (!text(field)) continue;
      const found = await this.#finder.locality(text(field), within ?? this.#from);
      // “France” is no misspelling of a hamlet called Franca.
      const isOfLevel = field !== 'country' || found?.kind === 'country';
      if (found && isOfLevel && (!within || metresBetween(found, within) <= 2 * radiusOf(within))) within = found;
      // The same street in another town would be a wrong answer.
      else if (field === 'city') return NO_RESULT;
      else unknown.push(text(field));
    }
    const sought = text('street') || text('buildingName');
    const matches = sought
      ? await (within ? this.#finder.findWithin(sought, within) : this.#finder.find(sought, this.#from))
      : within
        ? [{ entry: within, fit: 1, score: 1 }]
        : [];

    const answer = { matches, ignored: [] as string[], elsewhere: [] as string[] };
    for (const name of unknown.filter(Boolean)) {
      const includesPoint = matches[0] && (await this.#outlineOf(name));
      if (!includesPoint) answer.ignored.push(name);
      else if (!includesPoint(matches[0]!.house ?? matches[0]!.entry)) answer.elsewhere.push(name);
    }
    answer.ignored.push(text('postalCode'));
    return answer;
  }

  async #findParts(texts: string[]): Promise<QueryResult> {
    const whole: QueryResult = { matches: await this.#finder.find(texts.join(','), this.#from), ignored: [] };
    const hasCommas = texts.length > 1;
    const isTypedName = ({ fit, entry }: Match): boolean =>
      fit >= EXACT && entry.words.some((words) => words.join(' ') === wordsOf(texts.join(' ')).join(' '));
    if (!hasCommas && whole.matches.some(isTypedName)) return whole;

    const parts = await this.#classify(texts);
    const adminAreas = parts.filter(({ isAdminArea }) => isAdminArea).slice(-MAX_ADMIN_AREAS);
    const choices = subsetsOf(adminAreas).filter(({ length }) => length < parts.length);
    if (!choices.length) return whole.matches.length ? whole : this.#findDropping(this.#finder, texts, true);

    // With no comma, “Hotel France” is more likely part of a name than a request for the hotels of France.
    const isPlausible = (found: QueryResult): boolean => hasCommas || !whole.matches.length || isTown(found);
    const restOf = (chosen: Part[]): string[] => {
      const rest = textsOf(parts.filter((part) => !chosen.includes(part)));
      return hasCommas ? rest : [rest.join(' ')];
    };
    const findIn = (chosen: Part[], checked: Part[]): Promise<QueryResult> => {
      const accepts = ({ entry, house }: Match): boolean =>
        entry.kind !== 'country' &&
        checked.every(({ includesPoint }) => !includesPoint || includesPoint(house ?? entry));
      return this.#findDropping(this.#finder.only(accepts), restOf(chosen));
    };

    let inside = NO_RESULT;
    for (const chosen of choices) {
      const unchecked = textsOf(chosen.filter(({ includesPoint }) => !includesPoint));
      const found = await findIn(chosen, chosen);
      const ignored = [...found.ignored, ...unchecked];
      // Nothing is left out of a query that is answered as it stands: “County Hospital” is no county.
      if (ignored.length && fitOf(whole) >= 1) continue;
      if (isPlausible(found) && fitOf(found) > fitOf(inside)) inside = { matches: found.matches, ignored };
      if (fitOf(inside) >= 1) break;
    }
    // Places that are only named after the country are listed after those that are in it.
    const [best, ...others] = inside.matches;
    if (best && fitOf(inside) >= fitOf(whole)) {
      inside.matches = bestOf([{ ...best, score: Infinity }, ...others, ...whole.matches], this.#finder.limit);
    } else inside = NO_RESULT;
    if (isTown(inside)) return inside;

    // “France, Monaco” is more likely the city, in the wrong country, than a toll booth called Monaco in the right one.
    const named = choices[0]!;
    const anywhere = { ...(await findIn(named, [])), elsewhere: textsOf(named).map((text) => text.trim()) };
    if (isTown(anywhere) && fitOf(whole) < 1 && !anywhere.ignored.length) return anywhere;
    if (inside.matches.length) return inside;
    return hasCommas && fitOf(anywhere) >= GOOD_FIT && fitOf(anywhere) > fitOf(whole) ? anywhere : whole;
  }

  /** Finds all of the parts or, failing that, as many as it can. A pasted address has some that the tiles lack. */
  async #findDropping(finder: PlaceFinder, typed: string[], isWholeTried = false): Promise<QueryResult> {
    const all = isWholeTried ? [] : await finder.find(typed.join(','), this.#from);
    if (all.length || typed.length < 2) return { matches: all, ignored: [] };

    // A house number between commas stays with its street.
    const texts = typed
      .join(',')
      .replace(/^(\s*\d{1,4}\p{L}?\s*),|,(?=\s*\d{1,4}\p{L}?\s*(?:,|$))/gu, '$1 ')
      .split(',');
    const towns: string[] = [];
    for (const text of texts) if (await finder.hasTown(text, this.#from)) towns.push(text);
    const others = texts.filter((text) => !towns.includes(text));
    const attempts = [
      ...[1, 2, 3].map((dropped) => texts.slice(0, -dropped)),
      ...others.map((sought) => texts.filter((text) => text === sought || towns.includes(text))),
      towns,
    ].filter((kept) => kept.length < texts.length && /\p{L}/u.test(kept.join()));
    const distinct = [...new Map(attempts.map((kept) => [kept.join(), kept])).values()];
    for (const kept of distinct.sort((a, b) => b.length - a.length).slice(0, MAX_ATTEMPTS)) {
      const matches = await finder.find(kept.join(','), this.#from);
      const answer = { matches, ignored: texts.filter((text) => !kept.includes(text)) };
      // A town that was named is a better answer than something that is only like another part.
      if (matches.length && (towns.every((town) => kept.includes(town)) || fitOf(answer) >= GOOD_FIT)) return answer;
    }
    return NO_RESULT;
  }

  /** Marks the parts that name a country or a region. At either end of a query, such a name needs no comma. */
  async #classify(texts: string[]): Promise<Part[]> {
    if (texts.length > 1) {
      const parts = await Promise.all(texts.map((text) => this.#partOf(text, true)));
      const last = parts.at(-1)!;
      return last.isAdminArea ? parts : [...parts.slice(0, -1), ...(await this.#split(last.text, ['end']))];
    }
    return this.#split(texts[0] ?? '', ['end', 'start', 'end', 'start']);
  }

  async #split(text: string, ends: ('start' | 'end')[]): Promise<Part[]> {
    const words = text.trim().split(/\s+/);
    const found = { start: [] as Part[], end: [] as Part[] };
    for (const end of ends) {
      for (let length = Math.min(MAX_NAME_WORDS, words.length - 1); length > 0; length--) {
        const at = end === 'start' ? 0 : words.length - length;
        const part = await this.#partOf(words.slice(at, at + length).join(' '), false);
        if (!part.includesPoint) continue;
        if (part.isAdminArea) {
          found[end].push(part);
          words.splice(at, length);
        }
        break;
      }
    }
    return [...found.start, { text: words.join(' ') }, ...found.end.reverse()];
  }

  async #partOf(text: string, isBetweenCommas: boolean): Promise<Part> {
    const includesPoint = await this.#outlineOf(text);
    const seemsAdminArea = !!includesPoint || (isBetweenCommas && hasRegionWord(wordsOf(text)));
    return { text, includesPoint, isAdminArea: seemsAdminArea && !(await this.#finder.hasTown(text, this.#from)) };
  }

  /** Returns a test of whether a point is in the country or region of this name, if there is one. */
  async #outlineOf(name: string): Promise<Part['includesPoint']> {
    const [words, countries] = [wordsOf(name), await loadCountries()];
    if (!words.length) return undefined;
    const asCode = countries.find(({ owner }) => owner === name.trim())?.owner;
    const codes = asCode ? [asCode] : await countriesNamed(words);
    const areas = areasOfRegionsNamed(words).filter((area) => intersects(area, this.#area));
    if (!codes.length && !areas.length) return undefined;
    return (position) => {
      const point = toPoint(position);
      if (codes.length && codes.includes(countryAmong(countries, point)!)) return true;
      return areas.some((area) => contains(area, point));
    };
  }
}
