// Which country a point is in, from built-in outlines that are loaded on first use.
import type { Point } from '../geo/point.js';
import { lazy } from './lazy.js';
import { ownersNear, Territory } from './territory.js';

/** The outlines include coastal waters. A point up to this far outside an outline still counts as in the country. */
const OFFSHORE_METRES = 25_000;

function runningTotals(differences: number[]): number[] {
  let total = 0;
  return differences.map((difference) => (total += difference));
}

async function readOutlines(): Promise<Territory<string>[]> {
  const { OUTLINES, STEPS_PER_DEGREE } = await import('./country-outlines.js');
  const data = JSON.parse(OUTLINES) as { lons: number[]; lats: number[]; outlines: [string, ...number[][]][] };
  const lats = runningTotals(data.lats);
  const vertices = runningTotals(data.lons).map((lon, index) => ({
    lat: lats[index]! / STEPS_PER_DEGREE,
    lon: lon / STEPS_PER_DEGREE,
  }));
  const toLine = (ring: number[]): Point[] => runningTotals(ring).map((index) => vertices[index]!);
  return data.outlines.map(([code, ...rings]) => new Territory(code, rings.map(toLine)));
}

/** Loads the outlines of all countries. The `owner` of each is its country code, and a country may have several. */
export const loadCountries = lazy(readOutlines);

/** `countryAt` for a caller that has the outlines. */
export function countryAmong(countries: readonly Territory<string>[], point: Point): string | undefined {
  return ownersNear(countries, point, OFFSHORE_METRES)[0]?.owner;
}

/**
 * The ISO 3166-1 alpha-2 code of the country or territory that a point is in, or `undefined` on the open sea. The
 * outlines are simplified. They keep towns and roads on the right side of a border, but may be a kilometre or more out
 * in empty country.
 */
export async function countryAt(point: Point): Promise<string | undefined> {
  return countryAmong(await loadCountries(), point);
}
