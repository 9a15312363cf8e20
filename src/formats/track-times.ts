const DAY = 86_400_000;
const YEAR = 365 * DAY;

/**
 * Clears the times that a logger wrote before its clock was set, such as 1970 or 2000: those at the start of a line
 * that lie years before the rest. Returns how many it cleared.
 */
export function clearDummyTimes(times: (number | null)[]): number {
  let previous: number | undefined;
  let count = 0;
  for (const [index, time] of times.entries()) {
    if (time === null) continue;
    if (previous !== undefined && time - previous > YEAR) {
      // A line through the places of a lifetime has years between all its times.
      const next = times.slice(index + 1).find((later) => later !== null) ?? Infinity;
      if (next - time > 30 * DAY) return 0;
      times.fill(null, 0, index);
      return count;
    }
    if (previous !== undefined && time - previous > DAY) return 0;
    previous = time;
    count++;
  }
  return 0;
}
