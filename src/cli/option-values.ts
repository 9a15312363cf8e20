import { invalidArgument } from '../core/errors.js';
import { lonSpan, type Area } from '../geo/area.js';

/** A box across the antimeridian that is wider than this is taken for one with west and east swapped. */
const MAX_CROSSING_DEGREES = 270;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The parts of a list that may have spaces, brackets or a typographic minus, as lists copied from web pages do. */
const partsOf = (text: string): string[] => text.replaceAll('\u2212', '-').match(/[^\s,;[\]()]+/g) ?? [];

/**
 * Joins `--bbox` with its value. An option parser would take a leading minus for another option, and the shell splits
 * a list that has spaces and no quotes.
 */
export function joinBboxArguments(args: string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const last = joined.at(-1) ?? '';
    const [, value] = /^--bbox=(.*)/s.exec(last) ?? [];
    const continuesList = value !== undefined && partsOf(value).length < 4 && partsOf(arg).every((n) => NUMBER.test(n));
    if (last === '--bbox' && !arg.startsWith('--')) joined[joined.length - 1] += `=${arg}`;
    else if (continuesList) joined[joined.length - 1] += ` ${arg}`;
    else joined.push(arg);
  }
  return joined;
}

export function parseBbox(text: string): Area {
  const refuse = (why: string): Error => invalidArgument(`--bbox ${text}: ${why}`);
  const order = 'The order is west,south,east,north, with longitude first.';
  const parts = partsOf(text);
  if (parts.length !== 4 || !parts.every((part) => NUMBER.test(part))) {
    throw refuse('it needs four numbers in degrees, west,south,east,north, such as 7.40,43.72,7.44,43.76.');
  }
  const [west, south, east, north] = parts.map(Number) as [number, number, number, number];
  const badLon = [west, east].find((lon) => Math.abs(lon) > 180);
  if (badLon !== undefined) {
    throw refuse(
      `the longitude ${badLon} is not between -180 and 180. To cross the antimeridian, make west greater than east.`,
    );
  }
  const badLat = [south, north].find((lat) => Math.abs(lat) > 90);
  if (badLat !== undefined) throw refuse(`the latitude ${badLat} is not between -90 and 90. ${order}`);
  if (south > north) throw refuse(`south (${south}) is greater than north (${north}). ${order}`);
  const area = { west, south, east, north };
  if (south === north || lonSpan(area) === 0) throw refuse(`the box has no width or no height. ${order}`);
  if (west > east && lonSpan(area) > MAX_CROSSING_DEGREES) {
    throw refuse(
      `west and east seem to be swapped, since the box would cross the antimeridian and go most of the way round ` +
        `the world. Did you mean ${[east, south, west, north].join(',')}?`,
    );
  }
  return area;
}

export function parseWholeNumber(option: string, text: string | undefined, max: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text.trim()) && Number(text) <= max) return Number(text);
  throw invalidArgument(`${option} needs a whole number from 0 to ${max}, not “${text}”.`);
}
