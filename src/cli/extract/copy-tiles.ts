import { writeSync } from 'node:fs';
import { mergeRanges, type MergedRange } from './merge-ranges.js';
import { readRanges } from './read-ranges.js';
import type { Selection } from './select-entries.js';
import type { SourceArchive } from './source-archive.js';

const REQUEST_BYTES = 4_000_000;

/** Where each tile's content is read, and where it is written. */
export interface CopyPlan {
  selection: Selection;
  /** For each entry, the offset of its content in the new archive. */
  newOffsets: Float64Array;
  /** The length of all contents in the new archive. */
  bytes: number;
  /** The index of one entry for each distinct content, in the order of the source file. */
  contents: Uint32Array;
  /** These cover `contents`. */
  requests: MergedRange[];
}

/** Lays out each distinct content once, in order of tile id, whatever order the source has them in. */
export function planCopy(selection: Selection): CopyPlan {
  const { offsets, lengths } = selection;
  const compare = (a: number, b: number): number => offsets[a]! - offsets[b]! || lengths[a]! - lengths[b]!;
  const sorted = new Uint32Array(offsets.length).map((_, index) => index).sort((a, b) => compare(a, b) || a - b);

  // At first this holds, for each entry, the index of the first entry with the same content.
  const newOffsets = new Float64Array(offsets.length);
  let count = 0;
  for (const entry of sorted) {
    if (count === 0 || compare(sorted[count - 1]!, entry) !== 0) sorted[count++] = entry;
    newOffsets[entry] = sorted[count - 1]!;
  }
  let bytes = 0;
  for (let entry = 0; entry < newOffsets.length; entry++) {
    const first = newOffsets[entry]!;
    newOffsets[entry] = first === entry ? bytes : newOffsets[first]!;
    if (first === entry) bytes += lengths[entry]!;
  }

  const contents = sorted.subarray(0, count);
  const requests = mergeRanges(
    { count, offsetAt: (i) => offsets[contents[i]!]!, lengthAt: (i) => lengths[contents[i]!]! },
    REQUEST_BYTES,
  );
  return { selection, newOffsets, bytes, contents, requests };
}

/** Writes all of `bytes`, which one system call may not do. */
export function writeAt(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

/** Copies the contents into an open file, in which the tile data starts at `position`. */
export async function copyTiles(
  { source, header }: SourceArchive,
  { selection: { offsets, lengths }, newOffsets, contents, requests }: CopyPlan,
  { descriptor, position }: { descriptor: number; position: number },
  options: { signal: AbortSignal; onBytes(count: number): void },
): Promise<void> {
  for await (const [request, bytes] of readRanges(source, requests, { base: header.tileDataOffset, ...options })) {
    for (let index = request.first; index < request.end;) {
      const [from, to] = [offsets[contents[index]!]!, newOffsets[contents[index]!]!];
      // Contents that follow each other in both files are written together.
      let length = 0;
      for (; index < request.end; index++) {
        const entry = contents[index]!;
        if (offsets[entry] !== from + length || newOffsets[entry] !== to + length) break;
        length += lengths[entry]!;
      }
      writeAt(descriptor, bytes.subarray(from - request.offset, from - request.offset + length), position + to);
    }
  }
}
