// The letters for the hemispheres differ between languages: S is north in Czech, and N is south in Vietnamese.

import type { Axis } from '../../geo/coordinate-text.js';
import { wordSet, wordsOf } from '../words.js';
import type { Hemisphere } from './hemispheres.js';

interface Language {
  lat: Map<string, Hemisphere>;
  lon: Map<string, Hemisphere>;
  headings: Set<string>;
}

/** `letters` are those for north, south, east and west. `headings` are words by which the language is recognised. */
function language(letters: string, headings = ''): Language {
  const [north, south, east, west] = letters
    .split(' ')
    .map((forms, at) => forms.split('/').map((form) => [form, 'NSEW'[at] as Hemisphere] as const));
  return { lat: new Map([...north!, ...south!]), lon: new Map([...east!, ...west!]), headings: wordSet(headings) };
}

const ENGLISH = language('n s e w');
const LANGUAGES = [
  ENGLISH,
  language('n s o w'), // German
  language('n z o w'), // Dutch
  language('n s e/l o'), // French, Spanish, Italian and Portuguese
  language('n s e v', 'latitudine nume'), // Romanian
  language('n s ö/ø/o v', 'latitud breddgrad breddegrad bredde namn navn'), // Swedish, Danish and Norwegian
  language('p e i l', 'leveysaste nimi'), // Finnish
  language('s j v z', 'šířka širina název názov'), // Czech, Slovak and Slovene
  language('s j i z', 'širina naziv'), // Croatian
  language('pn/płn pd/płd w/wsch z/zach', 'szerokość'), // Polish
  language('é d k ny', 'szélesség'), // Hungarian
  language('š p r v', 'platuma pavadinimas'), // Lithuanian
  language('k g d b', 'enlem'), // Turkish
  language('u s t b', 'lintang nama'), // Indonesian
  language('b n đ/d t', 'vĩđộ vĩ tên'), // Vietnamese
  language('с/пн ю/пд в/и/сх з/зх'), // Russian, Bulgarian and Ukrainian
  language('β ν α δ'),
  language('ش/شمال/شمالا ج/جنوب/جنوبا ق/شرق/شرقا غ/غرب/غربا'),
  language('צ/צפון ד/דרום מז/מזרח מע/מערב'),
  language('उ/उत्तर द/दक्षिण पू/पूर्व प/पश्चिम'),
  language('น/เหนือ ต/ใต้ ตอ/ตะวันออก ตต/ตะวันตก'),
  language('북/북위 남/남위 동/동경 서/서경'),
];

const tidy = (text: string): string => text.normalize().toLowerCase().replace(/[. ]/g, '');

export function isInitial(text: string, axis: Axis): boolean {
  const letter = tidy(text);
  return LANGUAGES.some((each) => each[axis].has(letter));
}

/** What the initials of one table mean. */
export class Initials {
  readonly #languages: Language[];
  /** The letters are also English ones, with another meaning, and only the headings chose between the two. */
  readonly isGuess: boolean;
  /** A D is the Hungarian for south, which only the longitudes' letters tell from a mark for degrees. */
  readonly #hasLetterD: boolean;

  /** `written` holds the texts that stand beside the table's latitudes and longitudes. */
  constructor(written: Record<Axis, string[]>, header: string[]) {
    const letters = (['lat', 'lon'] as const).flatMap((axis) =>
      [...new Set(written[axis].map(tidy))].map((letter) => ({ axis, letter })),
    );
    const counts = LANGUAGES.map((each) => letters.filter(({ axis, letter }) => each[axis].has(letter)).length);
    const most = Math.max(...counts);
    const fitting = most ? LANGUAGES.filter((_, at) => counts[at] === most) : [ENGLISH];
    const words = fitting.length > 1 ? header.slice(0, 100).flatMap((heading) => wordsOf(heading.slice(0, 120))) : [];
    const named = fitting.filter(({ headings }) => words.some((word) => headings.has(word)));
    this.#languages = named.length ? named : fitting.includes(ENGLISH) ? [ENGLISH] : fitting;
    this.#hasLetterD = most === letters.length && most > 1 && fitting.every(({ lat }) => lat.has('d'));
    this.isGuess = fitting.includes(ENGLISH) && (this.differFromEnglish('lat') || this.differFromEnglish('lon'));
  }

  /** `undefined` if the text is no initial, or if the table could be in languages that disagree about it. */
  meaningOf(text: string, axis: Axis): Hemisphere | undefined {
    const letter = tidy(text);
    for (const languages of [this.#languages, [ENGLISH], LANGUAGES]) {
      const [meaning, another] = new Set(languages.flatMap((each) => each[axis].get(letter) ?? []));
      if (meaning) return another ? undefined : meaning;
    }
    return undefined;
  }

  differFromEnglish(axis: Axis): boolean {
    return this.#hasLetterD || [...ENGLISH[axis]].some(([letter, meaning]) => this.meaningOf(letter, axis) !== meaning);
  }
}
