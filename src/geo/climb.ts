// Climb and descent from altitudes that have the noise of a satellite receiver.
import { clamp } from './point.js';

/** An altitude, and how many metres along its track it was measured. */
export interface Height {
  along: number;
  alt: number;
}

/** Altitudes are averaged over this many metres of track to each side. */
const REACH_METRES = 40;
/** A rise or fall counts once it is `times` as great as the noise, within these limits in metres. */
const THRESHOLD = { times: 7, least: 5, most: 20 };
/** The noise, in metres, that is assumed where points are too far apart for it to be measured. */
const USUAL_NOISE = 1.4;

/** Replaces each altitude with the median of itself and its two neighbours, if they are near. */
function withoutSpikes(line: readonly Height[]): number[] {
  return line.map(({ along, alt }, index) => {
    const [before, after] = [line[index - 1], line[index + 1]];
    // The first altitude from a receiver that has just been switched on is often tens of metres out.
    const isFirstAndNear = !before && after && after.along - along < REACH_METRES;
    if (isFirstAndNear && Math.abs(after.alt - alt) > THRESHOLD.most) return after.alt;
    if (!before || !after || after.along - before.along > 2 * REACH_METRES) return alt;
    return clamp(alt, Math.min(before.alt, after.alt), Math.max(before.alt, after.alt));
  });
}

/** A moving average, and the sum of the squares of what it removed. */
function smooth(line: readonly Height[]): { alts: number[]; squares: number } {
  const measured = withoutSpikes(line);
  const sums = [0];
  for (const alt of measured) sums.push(sums.at(-1)! + alt);
  let [first, last, squares] = [0, 0, 0];
  const alts = line.map(({ along }, index) => {
    while (line[first]!.along < along - REACH_METRES) first++;
    while (last + 1 < line.length && line[last + 1]!.along <= along + REACH_METRES) last++;
    // As many points are taken on each side, so that the ends of a slope are not flattened.
    const side = Math.min(index - first, last - index);
    const mean = (sums[index + side + 1]! - sums[index - side]!) / (2 * side + 1);
    squares += (side ? measured[index]! - mean : USUAL_NOISE) ** 2;
    return mean;
  });
  return { alts, squares };
}

/** The metres gained and lost along some lines. The way from the end of one line to the next is not counted. */
export function climbOf(lines: readonly (readonly Height[])[]): { climb: number; descent: number } {
  const smoothed = lines.map(smooth);
  const count = lines.reduce((sum, { length }) => sum + length, 0);
  const noise = Math.sqrt(smoothed.reduce((sum, { squares }) => sum + squares, 0) / count);
  const threshold = clamp(THRESHOLD.times * noise, THRESHOLD.least, THRESHOLD.most);
  let [climb, descent] = [0, 0];
  for (const { alts } of smoothed) {
    // The lowest and highest altitudes since the last turn. A turn is known once the track is `threshold` past it.
    let [low, high, direction] = [alts[0]!, alts[0]!, 0];
    for (const alt of alts) {
      if (direction > 0 ? alt > high : alt - low >= threshold) {
        climb += alt - (direction > 0 ? high : low);
        [high, direction] = [alt, 1];
      } else if (direction < 0 ? alt < low : high - alt >= threshold) {
        descent += (direction < 0 ? low : high) - alt;
        [low, direction] = [alt, -1];
      } else if (!direction) [low, high] = [Math.min(low, alt), Math.max(high, alt)];
    }
  }
  return { climb, descent };
}
