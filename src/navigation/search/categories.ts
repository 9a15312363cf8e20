import { wordsOf } from './words.js';

/**
 * For each category, the English words that ask for it and the OpenStreetMap tags that make it up. Tiles keep only the
 * value of a tag; values with no key are those that a tile schema adds.
 */
export const CATEGORIES: Record<PlaceCategory, [words: string, tags: string]> = {
  hotel: ['hotel, lodging, accommodation', 'tourism:hotel tourism:hostel tourism:motel tourism:guest_house lodging'],
  restaurant: ['restaurant, food', 'amenity:restaurant amenity:fast_food amenity:food_court'],
  cafe: ['cafe, coffee, coffee shop', 'amenity:cafe'],
  bar: ['bar, pub', 'amenity:bar amenity:pub amenity:biergarten beer'],
  grocery: ['grocery, supermarket', 'shop:supermarket shop:convenience shop:greengrocer grocery'],
  fuel: ['fuel, gas, petrol, gas station, petrol station', 'amenity:fuel'],
  charging: ['charging, charger, charging station', 'amenity:charging_station'],
  parking: ['parking, car park', 'amenity:parking'],
  pharmacy: ['pharmacy, chemist, drugstore', 'amenity:pharmacy shop:chemist'],
  hospital: ['hospital, clinic, doctor', 'amenity:hospital amenity:clinic amenity:doctors'],
  atm: ['atm, cash, cash machine', 'amenity:atm'],
  bank: ['bank', 'amenity:bank'],
  police: ['police, police station', 'amenity:police'],
  post: ['post, post office', 'amenity:post_office'],
  toilets: ['toilet, restroom, wc', 'amenity:toilets'],
  water: ['water, drinking water', 'amenity:drinking_water natural:spring'],
  bus: ['bus, bus stop, bus station', 'highway:bus_stop amenity:bus_station'],
  station: ['station, train, train station, railway station, metro', 'railway:station railway:halt railway'],
  school: ['school', 'amenity:school'],
  museum: ['museum', 'tourism:museum'],
  sight: ['sight, attraction', 'tourism:attraction tourism:viewpoint historic:monument historic:castle'],
  park: ['park', 'leisure:park leisure:garden leisure:nature_reserve national_park'],
  campsite: ['campsite, camping, campground', 'tourism:camp_site tourism:caravan_site campsite'],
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
  return CATEGORIES[category][1].split(' ').filter((tag) => tag.includes(':'));
}

const BY_TYPE = new Map(
  NAMES.flatMap((name) => CATEGORIES[name][1].split(' ').map((tag) => [tag.split(':').pop()!, name] as const)),
);
const BY_WORDS = new Map(NAMES.flatMap((name) => CATEGORIES[name][0].split(', ').map((text) => [text, name] as const)));

export function categoryOfType(type: string | undefined): PlaceCategory | undefined {
  return BY_TYPE.get(type ?? '');
}

/** The text as it is, and each singular that it may be the plural of. */
export function singularsOf(text: string): string[] {
  const plain = wordsOf(text).join(' ');
  return [plain, plain.replace(/s$/, ''), plain.replace(/ies$/, 'y'), plain.replace(/es$/, '')];
}

/** The category that all of a text asks for, as “Hotels” does. */
export function categoryOfText(text: string): PlaceCategory | undefined {
  return singularsOf(text)
    .map((form) => BY_WORDS.get(form))
    .find(Boolean);
}

/** “hotels near the station” as what is sought and where. */
export function splitWhere(text: string): [what: string, where: string] | undefined {
  const [, what, where] = /^(.+?)[\s,]+(?:near|in|around|at)\s+(?:the\s+)?(\S.*)$/i.exec(text.trim()) ?? [];
  return what && where ? [what, where] : undefined;
}
