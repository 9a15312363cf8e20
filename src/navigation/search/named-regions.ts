// The built-in states and provinces by name and rough extent. Their outlines are in `regions.ts`.
import type { Area } from '../../geo/area.js';
import { nameKey } from './country-names.js';
import type { Entry } from './entries.js';
import { REGION_NAMES } from './region-names.js';
import { wordsOf } from './words.js';

/** Words that say only that something is a region. */
const REGION_WORDS = new Set(
  wordsOf(
    'region province state county prefecture oblast oblysy krai voivodeship governorate canton parish département ' +
      'provincia regione regiao estado parroquia bundesland województwo ' +
      'область обл облысы край вобласць viloyati',
  ),
);
const LINKING_WORDS = new Set(['of', 'de', 'del', 'di', 'do', 'du', 'd']);

export interface NamedRegion {
  names: Entry['names'];
  /** A box around it. */
  area: Area;
}

/** A country's regions, in the order that their outlines refer to. */
export function regionsOf(country: string): NamedRegion[] {
  return (REGION_NAMES[country]?.split(';') ?? []).map((row) => {
    const fields = row.split('|');
    const [west = 0, south = 0, width = 0, height = 0] = fields.slice(0, 4).map((quarters) => Number(quarters) / 4);
    const [name = '', english, russian] = fields.slice(4);
    return {
      names: { name, 'name:en': english || name, ...(russian && { 'name:ru': russian }) },
      area: { west, south, east: west + width, north: south + height },
    };
  });
}

/** Whether a name begins or ends with a word such as “province”. */
export function hasRegionWord(words: readonly string[]): boolean {
  return words.length > 1 && (REGION_WORDS.has(words[0]!) || REGION_WORDS.has(words.at(-1)!));
}

/** A key that is the same for “Akmola” and “Region of Aqmola”. */
export function regionKey(words: readonly string[]): string {
  return nameKey(words.filter((word) => !REGION_WORDS.has(word) && !LINKING_WORDS.has(word)));
}

export const keysOfRegion = ({ names }: Pick<NamedRegion, 'names'>): string[] =>
  Object.values(names).map((name) => regionKey(wordsOf(name)));

let areasByName: Map<string, Area[]> | undefined;

/** The boxes around the regions that these words are a name of. */
export function areasOfRegionsNamed(words: readonly string[]): Area[] {
  if (!areasByName) {
    areasByName = new Map();
    for (const region of Object.keys(REGION_NAMES).flatMap(regionsOf)) {
      for (const key of new Set(keysOfRegion(region))) {
        if (key) areasByName.set(key, [...(areasByName.get(key) ?? []), region.area]);
      }
    }
  }
  return areasByName.get(regionKey(words)) ?? [];
}
