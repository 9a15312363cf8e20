import { fold } from '../../core/text.js';

/** Reads `key:value` pairs that are separated by spaces. */
export const parsePairs = (text: string): Map<string, string> =>
  new Map(text.split(' ').map((pair) => pair.split(':') as [string, string]));

/** Cyrillic and Greek letters, as they are typed on a Latin keyboard. */
const LATIN = parsePairs(
  'а:a б:b в:v г:g д:d е:e ж:zh з:z и:i к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:kh ц:ts ч:ch ш:sh щ:shch ъ: ы:y ' +
    'ь: э:e ю:yu я:ya ә:a ғ:g қ:k ң:n ө:o ұ:u ү:u һ:h і:i є:ye ґ:g ђ:dj ј:j љ:lj њ:nj ћ:c џ:dz ѕ:dz ҳ:h ҷ:j ' +
    'α:a β:v γ:g δ:d ε:e ζ:z η:i θ:th ι:i κ:k λ:l μ:m ν:n ξ:x ο:o π:p ρ:r σ:s τ:t υ:y φ:f χ:ch ψ:ps ω:o',
);

/** Spellings that differ between the ways of writing one name in Latin letters. */
const ALIKE = parsePairs(
  'shch:sh sch:sh dzh:zh kh:h gh:g ph:f ts:c tz:c ou:u oy:u ye:e ae:a oe:o ue:u q:k w:v x:ks y:i j:i',
);
const ALIKE_PATTERN = /shch|sch|dzh|kh|gh|ph|ts|tz|ou|^ye|[aou]e|[qwxyj]/g;

/** The words of a text, without case or accents and in Latin letters where those are known. */
export function wordsOf(text: string): string[] {
  const latin = fold(text)
    .replaceAll('ου', 'ou')
    .replace(/[\u0370-\u04ff]/g, (letter) => LATIN.get(letter) ?? letter);
  return latin.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

const MAX_CACHED_KEYS = 100_000;
const spellingKeys = new Map<string, string>();

/** A key that is the same for different transliterations, such as Bayterek, Baiterek and Bajterek. */
export function spellingKeyOf(word: string): string {
  let spellingKey = spellingKeys.get(word);
  if (spellingKey === undefined) {
    if (spellingKeys.size >= MAX_CACHED_KEYS) spellingKeys.clear();
    spellingKey = word.replace(ALIKE_PATTERN, (letters) => ALIKE.get(letters)!).replace(/(\D)\1+/g, '$1');
    spellingKeys.set(word, spellingKey);
  }
  return spellingKey;
}

/** Whether `typed` is `word` after at most `edits` letters are added, dropped, changed or swapped. */
export function isWithin(edits: number, typed: string, word: string, at = 0, wordAt = 0): boolean {
  while (at < typed.length && typed[at] === word[wordAt]) [at, wordAt] = [at + 1, wordAt + 1];
  const [left, wordLeft] = [typed.length - at, word.length - wordAt];
  if (!left || wordLeft <= 0) return Math.max(left, wordLeft) <= edits;
  if (!edits || Math.abs(left - wordLeft) > edits) return false;
  const rest = (skip: number, wordSkip: number): boolean =>
    isWithin(edits - 1, typed, word, at + skip, wordAt + wordSkip);
  const swapped = typed[at] === word[wordAt + 1] && typed[at + 1] === word[wordAt];
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (swapped && rest(2, 2));
}

/** A key that is the same for different spellings of a house number, such as `7 А` and `7a`. */
export function houseKey(number: string): string {
  return wordsOf(number)
    .join('/')
    .replace(/\/(?=\D)/g, '');
}
