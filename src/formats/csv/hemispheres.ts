// North, south, east and west, as headings and cells write them.

import { fold } from '../../core/text.js';
import type { Axis } from '../../geo/coordinate-text.js';

export type Hemisphere = 'N' | 'S' | 'E' | 'W';

/** Each matches a folded word. Adjectives are inflected, so only their stems are given. */
const WORDS: Record<Hemisphere, RegExp> = {
  N: /^(north(ern)?|nor[dt]e?|nordl\w+|noord(er)?|nb|norr|polnoc\w*|pl?n|severn\w+|sever|север\p{L}*|північ\p{L}*|kuzey|utara|lu|eszak\w*|pohjoi\w+|βορει\p{L}*|bac|北)$/u,
  S: /^(south(ern)?|su[dlr]|sued|sue?dl\w+|zuid(er)?|zb|syd\w*|sor|poludni\w+|pl?d|ji[hz]n\w+|jih|ю|юг|южн\p{L}*|півден\p{L}*|guney|selatan|ls|deli|etela\w*|νοτι\p{L}*|南)$/u,
  E: /^(east(ern)?|l?este?|ost|oe?stl\w+|oost(er)?|ol|wsch\w*|vychod\w*|восто\p{L}*|східн\p{L}*|dogu|timur|bt|kelet\w*|itai\w+|ανατολ\p{L}*|[东東])$/u,
  W: /^(west(ern?)?|westl\w+|wl|ouest|oeste|ovest|v[ea]st(lig)?|zach\w*|zapad\w*|з|запад\p{L}*|західн\p{L}*|bat[iı]|barat|bb|nyugat\w*|lanti\w+|δυτικ\p{L}*|西)$/u,
};

/** Initials that only a cell may use, since in a heading they are as often something else. */
const INITIALS: Record<Axis, Record<string, Hemisphere>> = {
  lat: { n: 'N', с: 'N', k: 'N', s: 'S', z: 'S', g: 'S', β: 'N', ν: 'S' },
  lon: { e: 'E', l: 'E', в: 'E', d: 'E', w: 'W', b: 'W', α: 'E', δ: 'W' },
};

const OF_AXIS = { lat: ['N', 'S'], lon: ['E', 'W'] } as const;

export function hemisphereOfWord(word: string, axis: Axis): Hemisphere | undefined {
  return OF_AXIS[axis].find((hemisphere) => WORDS[hemisphere].test(word));
}

/** `letterO` is what the letter O means in the table's language: Ost and oost, or ouest, oeste and ovest. */
export function hemisphereOfCell(text: string, axis: Axis, letterO?: Hemisphere): Hemisphere | undefined {
  if (axis === 'lon' && /^[öø]$/i.test(text)) return 'E';
  const word = fold(text).replace(/[. ]/g, '');
  if (axis === 'lon' && word === 'o') return letterO;
  // Czech and Russian shorten "northern latitude" to two letters.
  const short = axis === 'lat' ? { N: ['ss', 'сш'], S: ['js', 'юш'] } : { E: ['vd', 'вд'], W: ['zd', 'зд'] };
  const shortened = Object.entries(short).find(([, forms]) => forms.includes(word))?.[0] as Hemisphere | undefined;
  return word.length === 1 && word in INITIALS[axis]
    ? INITIALS[axis][word]
    : (shortened ?? hemisphereOfWord(word.replace(/[纬緯经経經]$/, ''), axis));
}
