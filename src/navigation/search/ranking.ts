import type { Entry, House } from './entries.js';
import {
  boxAround,
  metresApart,
  metresBetween,
  middleOf,
  nearestOn,
  type Box,
  type MercatorPoint,
} from './mercator-geometry.js';

/** An entry that matches a query. */
export interface Match {
  /** For a house, its street. */
  entry: Entry;
  house?: House;
  /** How well the words fit. */
  fit: number;
  /** The fit, adjusted for prominence and distance. */
  score: number;
  /** The entries for the same thing in other tiles. */
  parts?: Entry[];
  /** The house number that was asked for, if only its street was found. */
  missingNumber?: string;
}

/** The typical radius of each type or kind of locality around its label, in metres. */
const RADII: Record<string, number> = {
  country: 2_000_000,
  region: 400_000,
  city: 20_000,
  town: 6000,
  village: 2500,
  hamlet: 1000,
  locality: 1000,
  isolated_dwelling: 300,
  farm: 300,
  suburb: 2500,
  district: 1200,
};

const SIGHTS =
  /^(attraction|monument|museum|station|airport|aerodrome|peak|mall|stadium|theatre|university|hospital|park)$/;

export const isLocality = ({ kind }: Entry): boolean => Object.hasOwn(RADII, kind);

export function radiusOf(entry: Entry): number {
  if (!isLocality(entry)) return 0;
  const type = entry.size ?? entry.type ?? '';
  return RADII[Object.hasOwn(RADII, type) ? type : entry.kind]!;
}

function prominenceOf(entry: Entry): number {
  if (isLocality(entry)) return radiusOf(entry) >= RADII.town! ? 0.12 : 0.06;
  if (entry.kind === 'street') return 0.07;
  // Stops are named after what they serve, and that is what people mean.
  return entry.category === 'bus' ? -0.12 : SIGHTS.test(entry.type ?? '') ? 0.05 : 0;
}

export const boxOf = ({ box, x, y }: MercatorPoint & { box?: Box }): Box => box ?? [x, y, x, y];

export function metresTo(entry: Entry, from: MercatorPoint): number {
  return entry.box ? metresApart(entry.box, boxOf(from)) : metresBetween(entry, from);
}

/** The score penalty for distance. It is smaller for large places, since a city is sought from further than a shop. */
export function distanceCost(metres: number, radius = 0): number {
  return 0.05 * Math.log2(1 + metres / (1000 + 10 * radius));
}

export function matchOf(entry: Entry, fit: number, from: MercatorPoint): Match {
  return { entry, fit, score: fit + prominenceOf(entry) - distanceCost(metresTo(entry, from), radiusOf(entry)) };
}

/** How far apart two entries with the same name may be and still count as one, in metres. */
function mergeDistanceOf({ entry, house }: Match): number {
  if (house) return 80;
  if (entry.lines || entry.type === 'river') return entry.kind === 'water' ? 10_000 : 600;
  return isLocality(entry) ? Math.max(1500, radiusOf(entry) / 2) : entry.category === 'bus' ? 250 : 60;
}

/** The best matches, each thing once: the stretches of a street, or a town from several zooms, become one. */
export function bestOf(matches: Match[], limit: number): Match[] {
  const groups = new Map<string, Match[]>();
  const keyOf = ({ entry, house }: Match): string =>
    [house?.number, entry.kind, entry.kind === 'poi' && (entry.category ?? entry.type), entry.words[0]].join('|');
  const sorted = matches.toSorted((a, b) => b.score - a.score);
  for (const match of sorted) {
    const key = keyOf(match);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(match);
  }

  const best: Match[] = [];
  const taken = new Set<Match>();
  for (const match of sorted) {
    if (best.length >= limit) break;
    if (taken.has(match)) continue;
    const same = [match];
    const group = groups.get(keyOf(match))!;
    taken.add(match);
    for (const member of same) {
      for (const other of group) {
        const apart = metresApart(boxOf(member.house ?? member.entry), boxOf(other.house ?? other.entry));
        if (taken.has(other) || apart > mergeDistanceOf(match)) continue;
        taken.add(other);
        same.push(other);
      }
    }
    best.push({ ...match, parts: same.flatMap(({ entry, parts }) => parts ?? entry) });
  }
  return best;
}

/** Where a match is, and its extent if it has one. A street is pinned on its own line, near the middle. */
export function whereIs({ entry, house, parts = [entry] }: Match): { position: MercatorPoint; box?: Box } {
  if (house) return { position: house };
  const box = parts.some((part) => part.box) ? boxAround(parts.map(boxOf)) : undefined;
  const lines = parts.flatMap((part) => part.lines ?? []);
  if (lines.length) return { position: nearestOn(lines, middleOf(box!)), box };
  const [point] = parts.filter((part) => !part.box).sort((a, b) => b.zoom - a.zoom || a.x - b.x);
  return { position: point ?? middleOf(box!), box };
}
