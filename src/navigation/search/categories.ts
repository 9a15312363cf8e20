import { CATEGORY_WORDS, NEAR_WORDS, NEARBY_WORDS } from './category-words.js';
import { wordsOf } from './words.js';

/**
 * The OpenStreetMap tags that make up each category. Most tiles keep only the value of a tag; values with no key are
 * those that a tile schema adds.
 */
export const CATEGORIES: Record<PlaceCategory, string> = {
  hotel: 'tourism:hotel tourism:hostel tourism:motel tourism:guest_house lodging',
  restaurant: 'amenity:restaurant amenity:fast_food amenity:food_court',
  cafe: 'amenity:cafe',
  bar: 'amenity:bar amenity:pub amenity:biergarten beer',
  grocery: 'shop:supermarket shop:convenience shop:greengrocer grocery',
  fuel: 'amenity:fuel',
  charging: 'amenity:charging_station',
  parking: 'amenity:parking',
  pharmacy: 'amenity:pharmacy shop:chemist',
  hospital: 'amenity:hospital amenity:clinic amenity:doctors',
  atm: 'amenity:atm',
  bank: 'amenity:bank',
  police: 'amenity:police',
  post: 'amenity:post_office',
  toilets: 'amenity:toilets',
  water: 'amenity:drinking_water natural:spring',
  bus: 'highway:bus_stop amenity:bus_station',
  station: 'railway:station railway:halt railway',
  school: 'amenity:school',
  museum: 'tourism:museum',
  sight: 'tourism:attraction tourism:viewpoint historic:monument historic:castle',
  park: 'leisure:park leisure:garden leisure:nature_reserve national_park',
  campsite: 'tourism:camp_site tourism:caravan_site campsite',
};

export type PlaceCategory =
  | 'hotel'
  | 'restaurant'
  | 'cafe'
  | 'bar'
  | 'grocery'
  | 'fuel'
  | 'charging'
  | 'parking'
  | 'pharmacy'
  | 'hospital'
  | 'atm'
  | 'bank'
  | 'police'
  | 'post'
  | 'toilets'
  | 'water'
  | 'bus'
  | 'station'
  | 'school'
  | 'museum'
  | 'sight'
  | 'park'
  | 'campsite';

const NAMES = Object.keys(CATEGORIES) as PlaceCategory[];

export function osmTagsOf(category: PlaceCategory): string[] {
  return CATEGORIES[category].split(' ').filter((tag) => tag.includes(':'));
}

const BY_TYPE = new Map(
  NAMES.flatMap((name) => CATEGORIES[name].split(' ').map((tag) => [tag.split(':').pop()!, name] as const)),
);

export function categoryOfType(type: string | undefined): PlaceCategory | undefined {
  return BY_TYPE.get(type ?? '');
}

/** The text as it is, and each singular that it may be the plural of. */
export function singularsOf(text: string): string[] {
  const words = plain(text);
  return [words, words.replace(/s$/, ''), words.replace(/ies$/, 'y'), words.replace(/es$/, '')];
}

const plain = (text: string): string => wordsOf(text).join(' ');

/** Every form of every word in a list that is written as `CATEGORY_WORDS` describes. */
export function formsIn(list: string): string[] {
  return list.split(',').flatMap((entry) => {
    const [, before, choice, after] = /^(.*)\((.*)\)(.*)$/s.exec(entry) ?? [];
    if (!choice) return plain(entry);
    const endings = choice.includes('|') ? choice.split('|') : ['', choice];
    return endings.map((ending) => plain(before! + ending + after!));
  });
}

interface Meaning {
  category: PlaceCategory;
  /** The languages that have the word. */
  languages: string[];
}

let meanings: Map<string, Meaning> | undefined;

function allMeanings(): Map<string, Meaning> {
  if (meanings) return meanings;
  meanings = new Map();
  for (const [language, lists] of Object.entries(CATEGORY_WORDS)) {
    for (const [index, list] of lists.split(';').entries()) {
      for (const form of formsIn(list)) {
        if (!meanings.has(form)) meanings.set(form, { category: NAMES[index]!, languages: [] });
        meanings.get(form)!.languages.push(language);
      }
    }
  }
  return meanings;
}

/** The category that all of a text asks for, as “Hotels” and “кафе” do. */
export function categoryOfText(text: string): PlaceCategory | undefined {
  return allMeanings().get(plain(text))?.category;
}

/** Whether a text is a word for a category in one of these languages. */
export function isCategoryWordIn(languages: readonly string[], text: string): boolean {
  const own = allMeanings().get(plain(text))?.languages ?? [];
  return languages.some((tag) => own.includes(tag.toLowerCase().split('-')[0]!));
}

/** The single words for a category, in all languages. */
export function wordsForCategory(category: PlaceCategory): string[] {
  return [...allMeanings()].flatMap(([form, meaning]) =>
    meaning.category === category && !form.includes(' ') ? form : [],
  );
}

/** The `where` of “cafes near me”. */
export const HERE = 'here';

/** “hotels near the station” as what is sought and where. Other languages than English must begin with a category. */
export function splitWhere(text: string): [what: string, where: string] | undefined {
  const words = text.trim().split(/\s+/);
  for (let count = Math.min(4, words.length - 1); count > 0; count--) {
    const [what, rest] = [words.slice(0, count).join(' '), words.slice(count)];
    if (!categoryOfText(what)) continue;
    if (formsIn(NEARBY_WORDS).includes(plain(rest.join(' ')))) return [what, HERE];
    const near = formsIn(NEAR_WORDS);
    for (let length = Math.min(4, rest.length - 1); length > 0; length--) {
      if (near.includes(plain(rest.slice(0, length).join(' ')))) return [what, placeIn(rest.slice(length).join(' '))];
    }
  }
  const [, what, where] = /^(.+?)[\s,]+(?:near|in|around|at)\s+(\S.*)$/i.exec(text.trim()) ?? [];
  return what && where ? [what, placeIn(where)] : undefined;
}

const placeIn = (where: string): string => where.replace(/^the\s+/i, '').replace(/^(me|here)$/i, HERE);
