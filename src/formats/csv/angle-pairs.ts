// Finds the pairs of columns that could be a latitude and a longitude, and what their values look like.

import { parseAngle } from '../../geo/coordinate-text.js';
import { AngleColumn, isMetres } from './angles.js';
import { axisHeadingOf, type AxisHeading } from './axis-headings.js';
import { mostly, valuesOf, type Row } from './rows.js';

export interface AnglePair {
  lat: AngleColumn;
  lon: AngleColumn;
  /** What most of the sample's rows hold. `unreadable` includes rows that say "unknown" or "N/A". */
  values: 'degrees' | 'swapped' | 'metres' | 'unreadable' | 'empty';
  /** Three decimals or more, or minutes. A width, a length or a count has fewer. */
  isPrecise: boolean;
}

export interface HeadedPair extends AnglePair {
  /** A heading can mean nothing but degrees. */
  isCertain: boolean;
  isGrid: boolean;
  /** How well the headings fit, apart from that: the lower the better. */
  rank: number;
}

/** No table has more candidates for one axis, and each one is compared with each of the other. */
const MAX_CANDIDATES = 12;

export const isPrecise = (text: string): boolean => /[.,]\d{3}|\d\D{1,2}\d+\D{1,2}\d|\d[°º度] ?\d/.test(text);

/** Whether the two texts are no position as they stand, and would be one the other way round. */
export function areSwapped(latText: string, lonText: string): boolean {
  const isAngle = (text: string, axis: 'lat' | 'lon'): boolean => parseAngle(text, axis) !== undefined;
  return !isAngle(latText, 'lat') && isAngle(latText, 'lon') && isAngle(lonText, 'lat');
}

export function pairOf(lat: AngleColumn, lon: AngleColumn, rows: Row[]): AnglePair {
  const texts = rows
    .map(({ cells }) => [lat.textOf(cells), lon.textOf(cells)] as const)
    .filter(([first, second]) => first && second);
  const numbers = texts.filter((both) => both.every((text) => /[1-9]/.test(text)));
  const read = texts.filter(([first, second]) => lat.parse(first) !== undefined && lon.parse(second) !== undefined);
  const swapped = numbers.filter((both) => areSwapped(...both));
  // Only the places beyond 90° east or west show that a whole table is swapped.
  const allCouldBe = swapped.length > 1 && read.every(([, second]) => parseAngle(second, 'lat') !== undefined);
  let values: AnglePair['values'] = read.length * 2 >= numbers.length && read.length ? 'degrees' : 'unreadable';
  if (!texts.length) values = 'empty';
  else if (mostly(numbers, (both) => both.some(isMetres))) values = 'metres';
  else if (swapped.length * (allCouldBe ? 5 : 2) > numbers.length) values = 'swapped';
  return { lat, lon, values, isPrecise: lat.hasMinutes || mostly(numbers, (both) => both.some(isPrecise)) };
}

interface Candidate extends AxisHeading {
  angle: AngleColumn;
}

function axisCandidates(header: string[], rows: Row[]): Candidate[] {
  const headings = header.flatMap((heading, column) => {
    const meaning = axisHeadingOf(heading);
    return meaning ? [{ ...meaning, column }] : [];
  });
  // `Latitude N/S` may head the letters or the whole angle.
  const hasDigits = (column: number): boolean => mostly(valuesOf(rows, column), (value) => /\d/.test(value));
  const all = (['lat', 'lon'] as const).flatMap((axis) =>
    headings
      .filter((each) => each.axis === axis && (each.part !== 'hemisphere' || hasDigits(each.column)))
      .sort((a, b) => a.subject.length - b.subject.length)
      .slice(0, MAX_CANDIDATES)
      .sort((a, b) => a.column - b.column)
      .map((each) => ({ ...each, angle: new AngleColumn(axis, each.column, header, rows) })),
  );
  const isWhole = ({ part, isLength, hemisphere }: Candidate): boolean =>
    part === 'minutes' ? isLength : part !== 'seconds' || !!hemisphere;
  const parts = all.filter(isWhole).flatMap(({ angle }) => angle.columns.slice(1));
  return all.filter((each) => isWhole(each) && !parts.includes(each.column));
}

function headedPair(lat: Candidate, lon: Candidate, rows: Row[]): HeadedPair | undefined {
  const pair = pairOf(lat.angle, lon.angle, rows);
  const both = [lat, lon];
  const isCertain = both.some(({ kind }) => kind === 'degrees');
  const isGrid = both.some(({ kind }) => kind === 'grid');
  // "Latitude" goes with "Long", and with "How long is it" or "X" only if the values leave no doubt.
  const isMismatched = lat.subject !== lon.subject || (lat.kind === 'letter') !== (lon.kind === 'letter');
  if (isMismatched && !both.every(({ kind }) => kind === 'degrees')) {
    const arePrecise = both.every(({ angle }) => mostly(rows, ({ cells }) => isPrecise(angle.textOf(cells))));
    if (pair.values !== 'metres' && (!arePrecise || !isCertain)) return undefined;
  }
  // A width and a length are never a position, whatever their size, unless they are as large as a grid's.
  const areSizes = !isCertain && both.some(({ kind }) => kind === 'size');
  if (both.some(({ isLength }) => isLength) && pair.values !== 'empty') {
    if (areSizes || (isCertain && pair.values !== 'metres')) return undefined;
    pair.values = 'metres';
  }
  if (isGrid && pair.values !== 'metres' && (lat.kind !== lon.kind || pair.values === 'empty')) return undefined;
  if (!isCertain && (lat.subject || lon.subject) && !pair.isPrecise && pair.values !== 'metres') return undefined;
  // 325,100 under "Easting" is not 325.1°.
  const isGrouped = ({ cells }: Row): boolean =>
    both.every(({ angle }) => /^\d{3}[.,]\d{3}$/.test(angle.textOf(cells)));
  if (!isCertain && mostly(rows, isGrouped)) pair.values = 'metres';
  if (pair.values === 'metres' && !isCertain && (lat.subject || lon.subject || isGrid)) {
    // "N" may be a count, and "x" part of any heading.
    const isLarge = ({ cells }: Row): boolean => both.every(({ angle }) => /\d{3}\D?\d{2}/.test(angle.textOf(cells)));
    if (!rows.some(isLarge) && !both.every(({ isLength }) => isLength)) return undefined;
  }
  const rank = isMismatched ? 3 : lat.subject ? 2 : both.every(({ isBare }) => isBare) ? 0 : 1;
  return { ...pair, isCertain, isGrid, rank };
}

/** Every pair of columns whose headings name the two axes. */
export function headedPairs(header: string[], rows: Row[]): HeadedPair[] {
  const candidates = axisCandidates(header, rows);
  const [lats, lons] = ['lat', 'lon'].map((axis) => candidates.filter((each) => each.axis === axis));
  const gap = ({ lat, lon }: AnglePair): number => Math.abs(lat.column - lon.column);
  const pairs = lats!
    .flatMap((lat) => lons!.flatMap((lon) => headedPair(lat, lon, rows) ?? []))
    .sort(
      (a, b) => Number(a.values !== 'degrees') - Number(b.values !== 'degrees') || a.rank - b.rank || gap(a) - gap(b),
    );
  // A second latitude with no longitude of its own still makes a pair, so that the table is seen to be ambiguous.
  const used = new Set<AngleColumn>();
  const isNew = ({ lat, lon }: AnglePair, needed: 'some' | 'every'): boolean =>
    [lat, lon][needed]((angle) => !used.has(angle)) && !!used.add(lat).add(lon);
  return [...pairs.filter((pair) => isNew(pair, 'every')), ...pairs.filter((pair) => isNew(pair, 'some'))];
}
