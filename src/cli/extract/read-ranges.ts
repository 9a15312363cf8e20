import { childOf } from '../../core/abort.js';
import type { MergedRange } from './merge-ranges.js';
import type { Source } from './source.js';

const PARALLEL_REQUESTS = 4;

/**
 * Reads ranges a few at a time, and yields them in order. Each one's bytes are valid until the next is asked for, since
 * the buffers are reused. When one read fails, the others are stopped.
 */
export async function* readRanges(
  source: Source,
  ranges: MergedRange[],
  { base, signal, onBytes }: { base: number; signal: AbortSignal; onBytes?: (count: number) => void },
): AsyncGenerator<[MergedRange, Uint8Array]> {
  const stop = childOf(signal);
  const buffers: Uint8Array[] = [];
  const reads: Promise<void>[] = [];
  const start = (index: number): void => {
    const [range, slot] = [ranges[index], index % PARALLEL_REQUESTS];
    if (!range) return;
    if (!buffers[slot] || buffers[slot].length < range.length) buffers[slot] = new Uint8Array(range.length);
    reads[slot] = source
      .read(buffers[slot].subarray(0, range.length), base + range.offset, stop.signal, onBytes)
      .catch((error) => stop.abort(error));
  };
  try {
    for (let index = 0; index < PARALLEL_REQUESTS; index++) start(index);
    for (const [index, range] of ranges.entries()) {
      await reads[index % PARALLEL_REQUESTS];
      stop.signal.throwIfAborted();
      yield [range, buffers[index % PARALLEL_REQUESTS]!.subarray(0, range.length)];
      start(index + PARALLEL_REQUESTS);
    }
  } finally {
    stop.abort();
    await Promise.all(reads);
  }
}
