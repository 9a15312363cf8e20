import { invalidArgument } from '../core/errors.js';
import { fold } from '../core/text.js';
import type { Landmark } from '../formats/landmark.js';
import { assertArea, intersects, lonSpan, wrapArea, type Area } from '../geo/area.js';
import { assertPoint, type Point } from '../geo/point.js';
import { shapeIntersects } from '../geo/shape.js';
import type { Content } from './merge/fields.js';
import type { StoredRecord } from './merge/record.js';
import { nearestFirst } from './nearest-search.js';
import type { RecordSource } from './record-source.js';
import type { DirectoryRow } from './storage/database.js';
import { boundsOf } from './storage/geometry.js';

/** A landmark must meet every condition that is given. */
export interface LandmarkQuery {
  category?: string;
  /** The whole name, ignoring case and accents. */
  name?: string;
  /** Words that must all occur in the name, description, address or categories, ignoring case and accents. */
  text?: string;
  /** A shape is found if any of it is in the area. */
  area?: Area;
  /** Sorts by distance from this point. Landmarks with no position come last. */
  near?: Point;
  limit?: number;
  signal?: AbortSignal;
}

/** What a query looks at. A summary has enough of it for `category` and `name`. */
type Searchable = Pick<Content, 'name' | 'description' | 'address'> & { categories: readonly string[] };

const foldedTexts = new WeakMap<Searchable, string>();

function searchText(landmark: Searchable): string {
  let text = foldedTexts.get(landmark);
  if (text === undefined) {
    const { name, description, address = {}, categories } = landmark;
    text = fold([name, description, ...Object.values(address), ...categories].join(' '));
    foldedTexts.set(landmark, text);
  }
  return text;
}

export function matcher({ category, name, text }: LandmarkQuery): (landmark: Searchable) => boolean {
  const normalise = (given: string): string => fold(String(given)).trim();
  const words = normalise(text ?? '').match(/\S+/g);
  const wholeName = name === undefined || name === null ? undefined : normalise(name);
  const inCategory = category && String(category).trim().normalize();
  return (landmark) =>
    (!inCategory || landmark.categories.includes(inCategory)) &&
    (wholeName === undefined || normalise(landmark.name) === wholeName) &&
    (!words || words.every((word) => searchText(landmark).includes(word)));
}

/** Edges count as inside, and −180 and 180 are one meridian. For a shape, it tests only the bounds. */
function mayBeInArea(area: Area, record: StoredRecord): boolean {
  if (record.geometry) return intersects(area, boundsOf(record)!);
  const { west, south, east, north } = area;
  const { lat = NaN, lon = NaN } = record;
  const spans = (at: number): boolean => (west <= east ? at >= west && at <= east : at >= west || at <= east);
  return lat >= south && lat <= north && (spans(lon) || (Math.abs(lon) === 180 && spans(-lon)));
}

function pagesIn(directory: readonly DirectoryRow[], area: Area): number[] {
  const { west, south, north } = area;
  const east = west + lonSpan(area);
  const touches = ({ boxes }: DirectoryRow): boolean => {
    for (let at = 0; at < boxes.length; at += 4) {
      if (!(boxes[at + 1]! <= north && boxes[at + 3]! >= south)) continue;
      for (let turn = -360; turn <= 360; turn += 360) {
        if (boxes[at]! + turn <= east && boxes[at + 2]! + turn >= west) return true;
      }
    }
    return false;
  };
  return directory.filter(touches).map(({ number }) => number);
}

/** Copies of the landmarks that match a query. It reads only the pages that may hold one. */
export async function search(source: RecordSource, query: LandmarkQuery): Promise<Landmark[]> {
  const { near, signal } = query;
  const limit = query.limit ?? Infinity;
  if (query.area) assertArea(query.area);
  if (near) assertPoint(near);
  if (!(limit >= 0))
    throw invalidArgument('A limit must be a number of 0 or more, not {limit}.', { limit: String(limit) });
  signal?.throwIfAborted();
  const area = query.area && wrapArea(query.area);
  const matchesText = matcher(query);
  const matches = (record: StoredRecord): boolean => (!area || mayBeInArea(area, record)) && matchesText(record);
  const numbers = area ? pagesIn(source.pages.directory, area) : source.pages.numbers;
  const found: Landmark[] = [];
  const room = (): number => Math.floor(limit) - found.length;
  const take = async (candidates: StoredRecord[]): Promise<void> => {
    while (candidates.length && room()) {
      for (const landmark of await source.expand(candidates.splice(0, room()), signal)) {
        if (!area || !landmark.geometry || shapeIntersects(landmark.geometry, area)) found.push(landmark);
      }
    }
  };
  if (near && room()) {
    for await (const records of nearestFirst(source, numbers, near, matches, room, signal)) await take(records);
  }
  if (!room() || (near && area)) return found;
  for await (const page of source.scan(numbers, signal)) {
    await take(page.filter((record) => (!near || record.lat === undefined) && matches(record)));
    if (!room()) break;
  }
  return found;
}
