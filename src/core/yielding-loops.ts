// Long loops that yield to the main thread every few milliseconds, so that frames and input are not held up.
import { yieldToMain } from './abort.js';

const SLICE_MS = 12;

/** Visits each item until `visit` returns `false`. The clock is read only once every `stride` items. */
export async function forEachYielding<T>(
  items: Iterable<T>,
  visit: (item: T) => unknown,
  signal?: AbortSignal,
  stride = 256,
): Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  let count = 0;
  for (const item of items) {
    if (visit(item) === false) return;
    if (++count % stride || performance.now() < deadline) continue;
    await yieldToMain(signal);
    deadline = performance.now() + SLICE_MS;
  }
}

const RUN_LENGTH = 1024;

/** A stable merge sort into a new array. */
export async function sortYielding<T>(
  items: readonly T[],
  compare: (a: T, b: T) => number,
  signal?: AbortSignal,
): Promise<T[]> {
  const runs: T[][] = [];
  function* steps(): Generator<void> {
    for (let start = 0; start < items.length; start += RUN_LENGTH) {
      runs.push(items.slice(start, start + RUN_LENGTH).sort(compare));
      yield;
    }
    while (runs.length > 1) {
      const pairs = runs.splice(0);
      for (let index = 0; index < pairs.length; index += 2) {
        const [left, right] = [pairs[index]!, pairs[index + 1] ?? []];
        const merged: T[] = [];
        for (let a = 0, b = 0; a < left.length || b < right.length;) {
          const takeLeft = b === right.length || (a < left.length && compare(left[a]!, right[b]!) <= 0);
          if (merged.push(takeLeft ? left[a++]! : right[b++]!) % RUN_LENGTH === 0) yield;
        }
        runs.push(merged);
      }
    }
  }
  await forEachYielding(steps(), () => {}, signal, 1);
  return runs[0] ?? [];
}
