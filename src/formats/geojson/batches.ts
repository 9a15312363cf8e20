import { attempt } from './parse.js';

const BATCH_CHARACTERS = 100_000;

/**
 * Parses the features at the start of a large collection a batch at a time. Parsed whole, all of it would be alive at
 * once, and be copied by the garbage collector again and again. The places to cut are only guessed, but a piece that
 * starts with a feature and parses as a list cannot end inside one.
 *
 * It stops at the first piece that does not parse, and returns the collection with only the features after that, if
 * that is clean JSON.
 */
export function* leadingFeatures(text: string): Generator<unknown[], unknown> {
  const opening = /"features"\s*:\s*\[/.exec(text.slice(0, BATCH_CHARACTERS));
  const head = opening && text.slice(0, opening.index + opening[0].length);
  if (!head || !attempt(`${head}]}`)) return undefined;
  const between = /,(?=\s*\{\s*"type"\s*:\s*"Feature")/g;
  for (let start = head.length; ; start = between.lastIndex) {
    between.lastIndex = start + BATCH_CHARACTERS;
    const end = between.exec(text)?.index;
    const batch = end && (attempt(`[${text.slice(start, end)}]`) as unknown[] | undefined);
    if (!batch) return start > head.length ? attempt(head + text.slice(start)) : undefined;
    yield batch;
  }
}
