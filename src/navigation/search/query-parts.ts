// Reads a query of several parts, in any order, some of which the tiles may lack: “Kazakhstan, Astana, Kenesary 31”.
import type { Address } from '../../formats/landmark.js';
import { contains, intersects, type Area } from '../../geo/area.js';
import { countryAmong, loadCountries } from '../country.js';
import { countriesNamed } from './country-names.js';
import type { Entry } from './entries.js';
import type { Finder } from './finder.js';
import { areasOfRegionsNamed, hasRegionWord } from './named-regions.js';
import { EXACT } from './phrase.js';
import { metresBetween, toPoint, type Spot } from './plane.js';
import { bestOf, isLocality, radiusOf, type Match } from './ranking.js';
import { wordsOf } from './words.js';

const LONGEST_QUERY = 200;

/** The most words in the name of a country or a region that is typed with no comma. */
const LONGEST_NAME = 4;

/** The most countries and regions that a query is taken to name, and the most ways in which parts are left out. */
const MOST_DIVISIONS = 3;
const MOST_ATTEMPTS = 6;

/** From this fit up, every typed word is a whole word of the name. */
const GOOD_FIT = 0.8;

/** A postcode before or after the name of a town, as in “98000 Monaco”. */
const POSTCODE = /^\s*\d{5,6}(?=\s+\p{L}{2})|(?<=\p{L}{2}\s+)\d{5,6}\s*$/u;

export interface Answer {
  matches: Match[];
  /** The parts of the query that could not be checked. */
  ignored: string[];
  /** The countries and regions that were named, if the matches are not in them. */
  elsewhere?: string[];
}

interface Part {
  text: string;
  /** Whether it is the name of a country or a region, and of no town in the tiles. */
  isDivision?: boolean;
  /** Whether a spot is in that, if the built-in outlines have it. */
  holds?: (spot: Spot) => boolean;
}

const NOTHING: Answer = { matches: [], ignored: [] };

const fitOf = ({ matches }: Answer): number => Math.min(1, matches[0]?.fit ?? 0);
const isTown = (answer: Answer): boolean => fitOf(answer) >= 1 && isLocality(answer.matches[0]!.entry);
const textsOf = (parts: Part[]): string[] => parts.map(({ text }) => text);

/** Every choice of one or more items, the largest first. */
function subsetsOf<Item>(items: Item[]): Item[][] {
  return Array.from({ length: 2 ** items.length - 1 }, (_, mask) => items.filter((_, at) => (mask + 1) & (1 << at)))
    .reverse()
    .sort((a, b) => b.length - a.length);
}

export class QueryParts {
  readonly #finder: Finder;
  readonly #from: Spot;
  /** What the tiles cover. */
  readonly #area: Area;

  constructor(finder: Finder, from: Spot, area: Area) {
    this.#finder = finder;
    this.#from = from;
    this.#area = area;
  }

  async findText(query: string): Promise<Answer> {
    const typed = query.slice(0, LONGEST_QUERY).split(/[,،，、]/);
    // Left in, a postcode would be taken for the house number, or take its town with it when it is dropped.
    const postcodes = typed.map((part, index) => (index && POSTCODE.exec(part)?.[0]) || '');
    const texts = typed.map((part, index) => part.replace(postcodes[index]!, '')).filter((part) => part.trim());
    const answer = await this.#findParts(texts);
    return answer.matches.length ? { ...answer, ignored: [...postcodes, ...answer.ignored] } : NOTHING;
  }

  async findAddress(address: Address): Promise<Answer> {
    const text = (field: keyof Address): string =>
      String(address[field] ?? '')
        .slice(0, LONGEST_QUERY)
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
      else if (field === 'city') return NOTHING;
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
      const holds = matches[0] && (await this.#outlineOf(name));
      if (!holds) answer.ignored.push(name);
      else if (!holds(matches[0]!.house ?? matches[0]!.entry)) answer.elsewhere.push(name);
    }
    answer.ignored.push(text('postalCode'));
    return answer;
  }

  async #findParts(texts: string[]): Promise<Answer> {
    const whole: Answer = { matches: await this.#finder.find(texts.join(','), this.#from), ignored: [] };
    const hasCommas = texts.length > 1;
    const isTypedName = ({ fit, entry }: Match): boolean =>
      fit >= EXACT && entry.words.some((words) => words.join(' ') === wordsOf(texts.join(' ')).join(' '));
    if (!hasCommas && whole.matches.some(isTypedName)) return whole;

    const parts = await this.#classify(texts);
    const divisions = parts.filter(({ isDivision }) => isDivision).slice(-MOST_DIVISIONS);
    const choices = subsetsOf(divisions).filter(({ length }) => length < parts.length);
    if (!choices.length) return whole.matches.length ? whole : this.#findDropping(this.#finder, texts, true);

    // With no comma, “Hotel France” is more likely part of a name than a request for the hotels of France.
    const isPlausible = (found: Answer): boolean => hasCommas || !whole.matches.length || isTown(found);
    const restOf = (chosen: Part[]): string[] => {
      const rest = textsOf(parts.filter((part) => !chosen.includes(part)));
      return hasCommas ? rest : [rest.join(' ')];
    };
    const findIn = (chosen: Part[], checked: Part[]): Promise<Answer> => {
      const accepts = ({ entry, house }: Match): boolean =>
        entry.kind !== 'country' && checked.every(({ holds }) => !holds || holds(house ?? entry));
      return this.#findDropping(this.#finder.only(accepts), restOf(chosen));
    };

    let inside = NOTHING;
    for (const chosen of choices) {
      const unchecked = textsOf(chosen.filter(({ holds }) => !holds));
      const found = await findIn(chosen, chosen);
      const ignored = [...found.ignored, ...unchecked];
      // Nothing is left out of a query that is answered as it stands: “County Hospital” is no county.
      if (ignored.length && fitOf(whole) >= 1) continue;
      if (isPlausible(found) && fitOf(found) > fitOf(inside)) inside = { matches: found.matches, ignored };
      if (fitOf(inside) >= 1) break;
    }
    // What is only named after the country follows what is in it.
    const [best, ...others] = inside.matches;
    if (best && fitOf(inside) >= fitOf(whole)) {
      inside.matches = bestOf([{ ...best, score: Infinity }, ...others, ...whole.matches], this.#finder.limit);
    } else inside = NOTHING;
    if (isTown(inside)) return inside;

    // “France, Monaco” is more likely the city, in the wrong country, than a toll booth called Monaco in the right one.
    const named = choices[0]!;
    const anywhere = { ...(await findIn(named, [])), elsewhere: textsOf(named).map((text) => text.trim()) };
    if (isTown(anywhere) && fitOf(whole) < 1 && !anywhere.ignored.length) return anywhere;
    if (inside.matches.length) return inside;
    return hasCommas && fitOf(anywhere) >= GOOD_FIT && fitOf(anywhere) > fitOf(whole) ? anywhere : whole;
  }

  /** Finds all of the parts or, failing that, as many as it can. A pasted address has some that the tiles lack. */
  async #findDropping(finder: Finder, typed: string[], isWholeTried = false): Promise<Answer> {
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
    for (const kept of distinct.sort((a, b) => b.length - a.length).slice(0, MOST_ATTEMPTS)) {
      const matches = await finder.find(kept.join(','), this.#from);
      const answer = { matches, ignored: texts.filter((text) => !kept.includes(text)) };
      // A town that was named is a better answer than something that is only like another part.
      if (matches.length && (towns.every((town) => kept.includes(town)) || fitOf(answer) >= GOOD_FIT)) return answer;
    }
    return NOTHING;
  }

  /** Marks the parts that name a country or a region. At either end of a query, such a name needs no comma. */
  async #classify(texts: string[]): Promise<Part[]> {
    if (texts.length > 1) {
      const parts = await Promise.all(texts.map((text) => this.#partOf(text, true)));
      const last = parts.at(-1)!;
      return last.isDivision ? parts : [...parts.slice(0, -1), ...(await this.#split(last.text, ['end']))];
    }
    return this.#split(texts[0] ?? '', ['end', 'start', 'end', 'start']);
  }

  async #split(text: string, ends: ('start' | 'end')[]): Promise<Part[]> {
    const words = text.trim().split(/\s+/);
    const found = { start: [] as Part[], end: [] as Part[] };
    for (const end of ends) {
      for (let length = Math.min(LONGEST_NAME, words.length - 1); length > 0; length--) {
        const at = end === 'start' ? 0 : words.length - length;
        const part = await this.#partOf(words.slice(at, at + length).join(' '), false);
        if (!part.holds) continue;
        if (part.isDivision) {
          found[end].push(part);
          words.splice(at, length);
        }
        break;
      }
    }
    return [...found.start, { text: words.join(' ') }, ...found.end.reverse()];
  }

  async #partOf(text: string, isBetweenCommas: boolean): Promise<Part> {
    const holds = await this.#outlineOf(text);
    const seemsDivision = !!holds || (isBetweenCommas && hasRegionWord(wordsOf(text)));
    return { text, holds, isDivision: seemsDivision && !(await this.#finder.hasTown(text, this.#from)) };
  }

  /** The test of whether a spot is in the country or region of this name, if there is one. */
  async #outlineOf(name: string): Promise<Part['holds']> {
    const [words, countries] = [wordsOf(name), await loadCountries()];
    if (!words.length) return undefined;
    const asCode = countries.find(({ owner }) => owner === name.trim())?.owner;
    const codes = asCode ? [asCode] : await countriesNamed(words);
    const areas = areasOfRegionsNamed(words).filter((area) => intersects(area, this.#area));
    if (!codes.length && !areas.length) return undefined;
    return (spot) => {
      const point = toPoint(spot);
      if (codes.length && codes.includes(countryAmong(countries, point)!)) return true;
      return areas.some((area) => contains(area, point));
    };
  }
}
