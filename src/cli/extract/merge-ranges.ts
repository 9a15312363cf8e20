/** A gap this small costs less to download than the headers of another request. */
const FREE_GAP_BYTES = 1024;
const MAX_GAP_BYTES = 512_000;

/** Larger gaps are downloaded too, the smallest first, until they add this share or this many bytes. */
const EXTRA_SHARE = 0.1;
const MIN_EXTRA_BYTES = 64_000;

/** One request, which covers the ranges from `first` up to but not including `end`. */
export interface MergedRange {
  offset: number;
  length: number;
  first: number;
  end: number;
}

export interface ByteRanges {
  count: number;
  offsetAt(index: number): number;
  lengthAt(index: number): number;
}

/** The widest gap that is worth downloading, and how many gaps of just that width are. */
function gapLimit({ count, offsetAt, lengthAt }: ByteRanges): { width: number; count: number } {
  const gaps: number[] = [];
  let wanted = 0;
  for (let index = 0, reach = -Infinity; index < count; index++) {
    const [start, end] = [offsetAt(index), offsetAt(index) + lengthAt(index)];
    if (start - reach > FREE_GAP_BYTES && start - reach <= MAX_GAP_BYTES) gaps.push(start - reach);
    wanted += Math.max(0, end - Math.max(start, reach));
    reach = Math.max(reach, end);
  }
  let budget = Math.max(MIN_EXTRA_BYTES, wanted * EXTRA_SHARE);
  let limit = { width: FREE_GAP_BYTES, count: Infinity };
  for (const width of Uint32Array.from(gaps).sort()) {
    if ((budget -= width) < 0) break;
    limit = { width, count: width === limit.width ? limit.count + 1 : 1 };
  }
  return limit;
}

/** Merges neighbouring ranges into requests of up to `maxBytes`, in the order given. Ranges may repeat or overlap. */
export function mergeRanges(ranges: ByteRanges, maxBytes: number): MergedRange[] {
  const limit = gapLimit(ranges);
  const merged: MergedRange[] = [];
  for (let index = 0; index < ranges.count; index++) {
    const [offset, length] = [ranges.offsetAt(index), ranges.lengthAt(index)];
    const last = merged.at(-1);
    if (last && offset >= last.offset) {
      const gap = offset - (last.offset + last.length);
      const joinedLength = Math.max(last.length, offset + length - last.offset);
      const fits = joinedLength <= Math.max(maxBytes, last.length);
      if (fits && (gap < limit.width || (gap === limit.width && limit.count-- > 0))) {
        last.length = joinedLength;
        last.end = index + 1;
        continue;
      }
    }
    merged.push({ offset, length, first: index, end: index + 1 });
  }
  return merged;
}
