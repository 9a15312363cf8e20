// North, south, east and west, as headings and cells write them.

import { fold } from '../../core/text.js';
import type { Axis } from '../../geo/coordinate-text.js';

export type Hemisphere = 'N' | 'S' | 'E' | 'W';

/** Each matches a folded word. Adjectives are inflected, so only their stems are given. */
const WORDS: Record<Hemisphere, RegExp> = {
  N: /^(north(ern)?|nor[dt]e?|nordl\w+|noord(er)?|nb|norr|polnoc\w*|pl?n|severn\w+|sever|север\p{L}*|північ\p{L}*|kuzey|utara|lu|eszak\w*|pohjoi\w+|norra|βορει\p{L}*|bac|北)$/u,
  S: /^(south(ern)?|su[dlr]|sued|sue?dl\w+|zuid(er)?|zb|syd\w*|sor|poludni\w+|pl?d|ji[hz]n\w+|jih|ю|юг|южн\p{L}*|півден\p{L}*|guney|selatan|ls|deli|etela\w*|nam|soder|sodra|del|νοτι\p{L}*|南)$/u,
  E: /^(east(ern)?|l?este?|ost|oe?stl\w+|oost(er)?|ol|wsch\w*|vychod\w*|восто\p{L}*|східн\p{L}*|dogu|timur|bt|kelet\w*|itai\w+|ita|oster|ostra|dong|ανατολ\p{L}*|[东東])$/u,
  W: /^(west(ern?)?|westl\w+|wl|ouest|oeste|ovest|v[ea]st(lig)?|zach\w*|zapad\w*|з|запад\p{L}*|західн\p{L}*|bat[iı]|barat|bb|nyugat\w*|lanti\w+|lansi|vaster|vastra|tay|δυτικ\p{L}*|西)$/u,
};

const OF_AXIS = { lat: ['N', 'S'], lon: ['E', 'W'] } as const;

export function hemisphereOfWord(word: string, axis: Axis): Hemisphere | undefined {
  return OF_AXIS[axis].find((hemisphere) => WORDS[hemisphere].test(word));
}

/** A hemisphere that a cell writes as a word. `Initials` reads the letters, whose meaning depends on the table. */
export function hemisphereOfCell(text: string, axis: Axis): Hemisphere | undefined {
  const word = fold(text).replace(/[. ]/g, '');
  // Czech and Russian shorten "northern latitude" to two letters.
  const short = axis === 'lat' ? { N: ['ss', 'сш'], S: ['js', 'юш'] } : { E: ['vd', 'вд'], W: ['zd', 'зд'] };
  const shortened = Object.entries(short).find(([, forms]) => forms.includes(word))?.[0] as Hemisphere | undefined;
  return shortened ?? hemisphereOfWord(word.replace(/[纬緯经経經]$/, ''), axis);
}
