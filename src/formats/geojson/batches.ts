import { tryParseJson } from '../values.js';

const BATCH_CHARACTERS = 100_000;

/**
 * Parses the features at the start of a large collection in batches. If it were parsed whole, the garbage collector
 * would copy all of it again and again. The split points are guesses, but a piece that starts with a feature and parses
 * as a list cannot end inside a feature.
 *
 * It stops at the first piece that does not parse. It then returns the collection with only the remaining features, if
 * that is valid JSON.
 */
export function* featureBatches(text: string): Generator<unknown[], unknown> {
  const opening = /"features"\s*:\s*\[/.exec(text.slice(0, BATCH_CHARACTERS));
  const head = opening && text.slice(0, opening.index + opening[0].length);
  if (!head || !tryParseJson(`${head}]}`)) return undefined;
  const between = /,(?=\s*\{\s*"type"\s*:\s*"Feature")/g;
  for (let start = head.length; ; start = between.lastIndex) {
    between.lastIndex = start + BATCH_CHARACTERS;
    const end = between.exec(text)?.index;
    const batch = end && (tryParseJson(`[${text.slice(start, end)}]`) as unknown[] | undefined);
    if (!batch) return start > head.length ? tryParseJson(head + text.slice(start)) : undefined;
    yield batch;
  }
}
