// The names of countries in many languages, which the browser or Node already has.
import type { Point } from '../../geo/point.js';
import { countryAt, loadCountries } from '../country.js';
import { CATEGORY_WORDS } from './category-words.js';
import { isWithin, spellingKeyOf, wordsOf } from './words.js';

/** Names that people use and `Intl` does not give. */
const OTHER_NAMES = {
  AE: ['UAE', 'ОАЭ'],
  CD: ['DR Congo', 'Democratic Republic of the Congo'],
  CI: ['Ivory Coast'],
  CZ: ['Czech Republic'],
  GB: ['Great Britain', 'Britain'],
  MM: ['Myanmar', 'Burma'],
  NL: ['Holland', 'The Netherlands'],
  RU: ['Russian Federation', 'РФ'],
  TR: ['Turkey'],
  US: ['USA', 'United States of America', 'США'],
};

/** A typo is tolerated only in names of at least this length, since shorter ones resemble other words. */
const MIN_LENGTH_FOR_TYPO = 8;

/** A key that is the same for different spellings of a name. */
export const nameKey = (words: readonly string[]): string => words.map(spellingKeyOf).join('');

/** The most used language of a country. */
export function languageOfCountry(code = 'US'): string {
  return new Intl.Locale(`und-${code}`).maximize().language;
}

/** A country's name in a language, or else in English. */
export function countryName(code: string, language: string, style: 'long' | 'short' = 'long'): string {
  return new Intl.DisplayNames([language, 'en'], { type: 'region', style }).of(code)!;
}

let codesByName: Map<string, Set<string>> | undefined;

function indexNames(codes: string[]): Map<string, Set<string>> {
  const names = new Map<string, string>(
    Object.entries(OTHER_NAMES).flatMap(([code, all]) => all.map((name) => [name, code])),
  );
  for (const language of Object.keys(CATEGORY_WORDS)) {
    const display = new Intl.DisplayNames([language, 'en'], { type: 'region' });
    for (const code of codes) names.set(display.of(code)!, code);
  }
  for (const code of codes) {
    names.set(countryName(code, languageOfCountry(code)), code).set(countryName(code, 'en', 'short'), code);
  }
  const index = new Map<string, Set<string>>();
  for (const [name, code] of names) {
    const key = nameKey(wordsOf(name));
    index.set(key, (index.get(key) ?? new Set()).add(code));
  }
  return index;
}

/** The codes of the countries that these words are a name of. */
export async function countriesNamed(words: readonly string[]): Promise<string[]> {
  const countries = await loadCountries();
  codesByName ??= indexNames([...new Set(countries.map(({ owner }) => owner))]);
  const key = nameKey(words);
  const exact = codesByName.get(key);
  if (exact || key.length < MIN_LENGTH_FOR_TYPO) return [...(exact ?? [])];
  return [...codesByName].flatMap(([name, codes]) => (name[0] === key[0] && isWithin(1, key, name) ? [...codes] : []));
}

/** Whether one of these names is that of the country at a point. */
export async function isNameOfCountryAt(point: Point, names: readonly string[][]): Promise<boolean> {
  const code = await countryAt(point);
  if (!code) return false;
  const own = [countryName(code, 'en'), countryName(code, 'en', 'short'), countryName(code, languageOfCountry(code))];
  const keys = own.map((name) => nameKey(wordsOf(name)));
  return names.some((words) => keys.includes(nameKey(words)));
}
