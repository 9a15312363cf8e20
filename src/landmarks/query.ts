import { invalidArgument } from '../core/errors.js';
import { fold } from '../core/text.js';
import type { Landmark } from '../formats/landmark.js';
import { assertArea, wrapArea, type Area } from '../geo/area.js';
import { assertPoint, type Point } from '../geo/point.js';
import { cloneLandmark } from './clone.js';
import type { MemoryIndex } from './memory-index.js';
import { nearestFirst } from './nearest-search.js';
import { forEachYielding } from '../core/yielding-loops.js';
import { recordOf, xOf, yOf, type IndexEntry } from './summary.js';

/** A landmark must meet every condition that is given. */
export interface LandmarkQuery {
  category?: string;
  /** The whole name, ignoring case and accents. */
  name?: string;
  /** Words that must all occur in the name, description, address or categories, ignoring case and accents. */
  text?: string;
  area?: Area;
  /** Sorts by distance from this point. Landmarks with no position come last. */
  near?: Point;
  limit?: number;
  signal?: AbortSignal;
}

const foldedTexts = new WeakMap<Landmark, string>();

function searchText(landmark: Landmark): string {
  let text = foldedTexts.get(landmark);
  if (text === undefined) {
    const { name, description, address = {}, categories } = landmark;
    text = fold([name, description, ...Object.values(address), ...categories].join(' '));
    foldedTexts.set(landmark, text);
  }
  return text;
}

/** Edges count as inside, and −180 and 180 are one meridian. */
function isInArea({ west, south, east, north }: Area, { lat = NaN, lon = NaN }: Landmark): boolean {
  const spans = (at: number): boolean => (west <= east ? at >= west && at <= east : at >= west || at <= east);
  return lat >= south && lat <= north && (spans(lon) || (Math.abs(lon) === 180 && spans(-lon)));
}

export function matcher({ category, name, text, area }: LandmarkQuery): (landmark: Landmark) => boolean {
  const normalise = (given: string): string => fold(String(given)).trim();
  const words = normalise(text ?? '').match(/\S+/g);
  const wholeName = name === undefined || name === null ? undefined : normalise(name);
  const inCategory = category && String(category).trim().normalize();
  const box = area && wrapArea(area);
  return (landmark) =>
    (!box || isInArea(box, landmark)) &&
    (!inCategory || landmark.categories.includes(inCategory)) &&
    (wholeName === undefined || normalise(landmark.name) === wholeName) &&
    (!words || words.every((word) => searchText(landmark).includes(word)));
}

function* candidatesIn({ tree }: MemoryIndex, area: Area): Generator<Landmark> {
  const { west, south, east, north } = wrapArea(area);
  const found: IndexEntry[] = [];
  const collect = (from: number, to: number): unknown =>
    tree.collect({ left: xOf(from), top: yOf(south), right: xOf(to), bottom: yOf(north) }, found);
  if (west > east || (west === -180) !== (east === 180)) {
    collect(west === -180 ? 180 : west, 180);
    collect(-180, east === 180 ? -180 : east);
  } else collect(west, east);
  for (const entry of found) yield recordOf(entry);
}

/** Copies of the landmarks that match a query. */
export async function search(index: MemoryIndex, query: LandmarkQuery): Promise<Landmark[]> {
  const { area, near, signal } = query;
  const limit = query.limit ?? Infinity;
  if (area) assertArea(area);
  if (near) assertPoint(near);
  if (!(limit >= 0))
    throw invalidArgument('A limit must be a number of 0 or more, not {limit}.', { limit: String(limit) });
  signal?.throwIfAborted();
  const matches = matcher(query);
  const found: Landmark[] = [];
  const hasRoom = (): boolean => found.length + 1 <= limit;
  const take = (landmark: Landmark | undefined): boolean => {
    if (landmark) found.push(cloneLandmark(landmark));
    return hasRoom();
  };
  if (near && hasRoom()) await forEachYielding(nearestFirst(index.tree, near, matches), take, signal);
  if (!hasRoom() || (near && area)) return found;
  const visit = (landmark: Landmark): boolean =>
    (!!near && landmark.lat !== undefined) || !matches(landmark) || take(landmark);
  await forEachYielding(area ? candidatesIn(index, area) : index.all(), visit, signal);
  return found;
}
