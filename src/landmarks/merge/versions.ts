// One field of a record, as a multi-value register with a version vector for each value. Merging takes the union and
// drops what has been superseded, so the order of merges makes no difference.
import { canonicalJson, hashText, isSameValue } from './hash.js';

/** For each device, the last of its edits that a value takes account of. */
export type Clock = Record<string, number>;

export interface Version {
  clock: Clock;
  /** When the value was entered, by that device's own clock. It decides only between concurrent values. */
  time: number;
  /** Absent if the field was cleared. */
  value?: unknown;
}

/** Who is writing, and when. */
export interface Stamp {
  device: string;
  time: number;
}

/**
 * A value that nobody has edited needs no stored clock: it counts as the one edit of a device named after the value.
 * Two devices that import the same file thus agree, and an edit supersedes only the value that it replaced.
 */
export function firstVersion(value: unknown, time: number): Version {
  return { clock: { [`#${hashText(canonicalJson(value)).slice(7)}`]: 1 }, time, value };
}

const countOf = (clock: Clock, device: string): number => (Object.hasOwn(clock, device) ? clock[device]! : 0);

function includes(clock: Clock, other: Clock): boolean {
  return Object.entries(other).every(([device, count]) => countOf(clock, device) >= count);
}

/** The version that supersedes all of `versions`. */
export function nextVersion(versions: Version[], value: unknown, { device, time }: Stamp): Version {
  const counts = new Map<string, number>();
  for (const { clock } of versions) {
    for (const each in clock) counts.set(each, Math.max(clock[each]!, counts.get(each) ?? 0));
  }
  // Counting from the time keeps a device's counts rising even if it has forgotten a record's past.
  counts.set(device, Math.max(time, (counts.get(device) ?? 0) + 1));
  return { clock: Object.fromEntries(counts), time, value };
}

/** The versions that none of the others supersedes, with the winner first. A higher `rank` beats a later time. */
export function mergeVersions(versions: Version[], rank: (value: unknown) => number): Version[] {
  const compareText = (a: unknown, b: unknown): number => {
    const [first, second] = [canonicalJson(a), canonicalJson(b)];
    return first === second ? 0 : first < second ? 1 : -1;
  };
  const sorted = versions.toSorted(
    (a, b) =>
      rank(b.value) - rank(a.value) ||
      b.time - a.time ||
      compareText(a.value, b.value) ||
      compareText(a.clock, b.clock),
  );
  return sorted.filter((version, index) =>
    sorted.every((other, otherIndex) => {
      if (index === otherIndex || !includes(other.clock, version.clock)) return true;
      return includes(version.clock, other.clock) && (index < otherIndex || !isSameValue(version.value, other.value));
    }),
  );
}
