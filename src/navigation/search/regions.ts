// The built-in outlines of states and provinces, which are loaded for the first reverse search.
import type { Point } from '../../geo/point.js';
import { loadCountries } from '../country.js';
import { ownersNear, Territory } from '../territory.js';
import { checkReverse, type ReverseOptions } from './place.js';

/** Coasts are much simplified, so a point may be this far outside the outline of its own region. */
export const COAST_METRES = 40_000;

/** Plain data, so that it can be sent to a worker. */
export interface RegionOutline {
  country: string;
  /** The region's index in `regionsOf(country)`. */
  index: number;
  lines: Point[][];
}

const MAX_CACHED_COUNTRIES = 8;
const cache = new Map<string, Territory<RegionOutline>[]>();

function decode(country: string, json: string, stepsPerDegree: number): Territory<RegionOutline>[] {
  const outlines = new Map<number, RegionOutline>();
  for (const [left, right, ...steps] of JSON.parse(json) as [number, number, ...number[]][]) {
    const line: Point[] = [];
    for (let at = 0, x = 0, y = 0; at < steps.length; at += 2) {
      line.push({ lon: (x += steps[at]!) / stepsPerDegree, lat: (y += steps[at + 1]!) / stepsPerDegree });
    }
    for (const index of right < 0 ? [left] : [left, right]) {
      if (!outlines.has(index)) outlines.set(index, { country, index, lines: [] });
      outlines.get(index)!.lines.push(line);
    }
  }
  return [...outlines.values()].map((outline) => new Territory(outline, outline.lines));
}

async function regionsAround(point: Point): Promise<RegionOutline[]> {
  const [{ REGION_BORDERS, STEPS_PER_DEGREE }, countries] = await Promise.all([
    import('./region-outlines.js'),
    loadCountries(),
  ]);
  if (cache.size > MAX_CACHED_COUNTRIES) cache.clear();
  const territories = ownersNear(countries, point, COAST_METRES).flatMap(({ owner: country }) => {
    if (!cache.has(country)) cache.set(country, decode(country, REGION_BORDERS[country] ?? '[]', STEPS_PER_DEGREE));
    return cache.get(country)!;
  });
  return ownersNear(territories, point, COAST_METRES).map(({ owner }) => owner);
}

/** Checks the arguments of a reverse search, and gives the regions that its point may be in. */
export async function regionsForReverse(point: Point, options: ReverseOptions): Promise<RegionOutline[]> {
  const level = checkReverse(point, options);
  if (level === 'country') return [];
  if (level === 'region') return regionsAround(point);
  // If the outlines cannot be fetched, an address is still worth having without its region.
  return regionsAround(point).catch(() => []);
}
