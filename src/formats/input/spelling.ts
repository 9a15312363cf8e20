// Judges a decoded text by rules that hold even for a few short names, where statistics are unsure.
import type { CodePage } from './encodings.js';

const MISSPELLINGS = [
  // A byte with no character, box drawing, and half-width katakana, which almost any byte is in Shift_JIS.
  /[\ufffd\x80-\x9f\p{Co}\u2500-\u259f\uff61-\uff9f]/gu,
  // A symbol that touches a letter, other than a unit, an apostrophe or an ordinal.
  /(?<=\p{L})[¢-©¬¯±¶¸¹¼-¾÷¨ƒ†‡‰ˆ˜ˇ˘˙˛˝]|[¢-©¬¯±²³¶¸¹÷¨ƒ†‡‰ˆ˜ˇ˘˙˛˝](?=\p{L})|(?<=\p{L})[¿¡«»‚„‹›ºª](?=\p{Ll})/gu,
  // A Latin letter in a word of another alphabet.
  /(?<=[a-zA-Z])[^\P{L}\p{sc=Latin}µ]|[^\P{L}\p{sc=Latin}µ](?=[a-z])/gu,
  // A capital after a small letter.
  /(?<=\p{Ll})[^\P{Lu}A-Z]|[^\P{Ll}a-zßµ](?=\p{Lu})/gu,
  // Latin words have an accent here and there.
  /[\xa1-\u024f\u2010-\u203a]{4,}|(?<![a-zA-Z])[\xc0-\u024f]{3}(?![a-zA-Z])/gu,
  // A Greek or Hebrew final letter inside a word or missing at its end, and a vowel sign with no letter.
  /[ςךםןףץ]\p{L}{1,3}|\p{L}{2}[σכמנצ](?= )|(?<![\p{L}\p{M}])\p{M}/gu,
  // Letters that begin no Cyrillic or Greek word, and a short i after a consonant.
  /(?<= )[ыьъΰΐϊϋ]\p{L}{1,3}|(?<= )й[^оеаи. ]|[бвгджзклмнпрстфхцчшщ]й/giu,
];

const KANA = /[ぁ-ー]{2,}/g;

/** The accented letters of each language of a code page. Western files often mix languages, and are not held to one. */
const ALPHABETS: Partial<Record<CodePage, string[]>> = {
  'windows-1250': ['ąćęłńóśźż', 'áäčďéěíĺľňóôŕřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž'],
  'windows-1254': ['âçğıİîöşûü'],
};

/** The bytes of the characters that each East Asian standard lists as those of everyday use, with its symbols. */
const EVERYDAY: Partial<Record<CodePage, RegExp>> = {
  gb18030: /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/,
  big5: /[\xa1-\xc5]./,
  shift_jis: /[\x81-\x83\x87-\x98]./,
  'euc-jp': /[\xa1-\xa5\xb0-\xcf]./,
  'euc-kr': /[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/,
};

const lengthOf = (text: string, pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;

/** The share of a text's non-ASCII characters that no language of the code page would write so. */
export function misspeltShare(text: string, codePage: CodePage): number {
  const accented = text.match(/[^\P{Ll}a-z]|İ/gu) ?? [];
  const strangers = ALPHABETS[codePage]?.map((own) => accented.filter((letter) => !own.includes(letter)).length);
  const misspelt = MISSPELLINGS.reduce(
    (sum, pattern) => sum + lengthOf(text, pattern),
    Math.min(...(strangers ?? [0])),
  );
  return Math.min(1, misspelt / (lengthOf(text, /[\x80-\uffff]/g) || 1));
}

/**
 * Less than 1 if a reading has rare characters. The everyday Korean and EUC-JP characters take fewer byte values than
 * the Chinese ones, so each that is found counts for them, and a rare one counts more against them. `raw` has one
 * character for each byte.
 */
export function everydayWeight(raw: string, codePage: CodePage): number {
  const everyday = EVERYDAY[codePage];
  const pairs = everyday && raw.match(/[\x80-\xff][^]/g);
  if (!pairs) return 1;
  const rare = pairs.filter((pair) => !everyday.test(pair)).length / pairs.length;
  const [gain, loss] = codePage === 'euc-kr' ? [1.2, 30] : codePage === 'euc-jp' ? [1.07, 14] : [1, 6];
  return gain ** Math.min(pairs.length, 14) * (1.001 - rare) ** loss;
}

export const kanaShare = (text: string): number => lengthOf(text, KANA) / text.length;
