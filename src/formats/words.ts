// Headings and property names are compared by their words, without case, accents or punctuation.

import { fold } from '../core/text.js';

/** `GPSLatitude_Ref` is gps, latitude and ref. */
export function wordsOf(heading: string): string[] {
  const spaced = heading.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ');
  return fold(spaced).match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** `Site name` is sitename. */
export function joinedWords(heading: string): string {
  return fold(heading).replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** The words of a list with blanks between them, in the form that `wordsOf` and `joinedWords` give. */
export function wordSet(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/).map(joinedWords));
}

/** `Height (m)` is `Height`. */
export function withoutBrackets(heading: string): string {
  return heading.replace(/(?!^)[([（].*/s, '');
}
