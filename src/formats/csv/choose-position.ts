// Chooses the columns that say where each row is, by their headings and their values together.

import { msg, type KeyedMessage } from '../../core/message.js';
import type { CsvColumns } from '../document.js';
import { quote } from '../report.js';
import { headedPairs, isPrecise, type AnglePair, type HeadedPair } from './angle-pairs.js';
import { isMinutes } from './angle-parts.js';
import { lostDecimalPoint, type AngleColumn } from './angles.js';
import { positionHeadingOf } from './headings.js';
import { isGeometry, isMetresCell, samplePosition } from './position-cells.js';
import { mostly, valuesOf, type Row } from './rows.js';

export interface PositionCell {
  column: number;
  lonFirst: boolean;
}

/** Why the table cannot be read as it is. */
export type Problem =
  | { kind: 'metres'; example: string; isGrouped?: boolean }
  | { kind: 'several' | 'swapped' | 'unclear'; suggested?: CsvColumns };

/** A row's position comes from `lat` and `lon` if it has them, and otherwise from the first of `cells` that it has. */
export interface PositionColumns {
  lat?: AngleColumn;
  lon?: AngleColumn;
  cells: PositionCell[];
  /** What was guessed, to be told as warnings. */
  assumptions: KeyedMessage[];
  problem?: Problem;
}

/** Degrees. Two columns that differ by less hold the same position, one of them rounded. */
const SAME_POSITION = 0.011;

const isNear = (a = NaN, b = NaN): boolean => !(Math.abs(a - b) > SAME_POSITION);

function agree(a: AnglePair, b: AnglePair, rows: Row[]): boolean {
  const both = rows.filter(({ cells }) => a.lat.read(cells) !== undefined && b.lat.read(cells) !== undefined);
  return mostly(
    both,
    ({ cells }) => isNear(a.lat.read(cells), b.lat.read(cells)) && isNear(a.lon.read(cells), b.lon.read(cells)),
  );
}

/** The position as a pair gives it, or the problem that its values have. */
export function positionOfPair({ lat, lon, values }: AnglePair, rows: Row[]): PositionColumns {
  const assumptions = [lat, lon].flatMap(({ assumption }) => assumption ?? []);
  const position: PositionColumns = { lat, lon, cells: [], assumptions };
  if (values === 'swapped') position.problem = { kind: 'swapped', suggested: { lat: lon.column, lon: lat.column } };
  if (values === 'metres') {
    const columns = [lat.column, lon.column].sort((a, b) => a - b);
    const row = rows.find(({ cells }) => columns.every((column) => /[1-9]/.test(cells[column] ?? '')));
    const textsOf = (cells: string[] = []): string[] => columns.map((column) => cells[column] ?? '');
    const grouped = rows.find(({ cells }) => lostDecimalPoint(textsOf(cells), lat.saysDegrees));
    position.problem = { kind: 'metres', example: textsOf((grouped ?? row)?.cells).join(', '), isGrouped: !!grouped };
  }
  return position;
}

/** Whole degrees with a small number after each are probably degrees and minutes, under headings in another language. */
function mayLackMinutes({ lat, lon }: AnglePair, rows: Row[]): boolean {
  const isSplit = ({ column, hasMinutes }: AngleColumn): boolean =>
    !hasMinutes &&
    valuesOf(rows, column).every((value) => /^-?\d+$/.test(value)) &&
    mostly(valuesOf(rows, column + 1), isMinutes);
  return (
    Math.abs(lat.column - lon.column) > 1 &&
    [lat, lon].some(isSplit) &&
    [lat, lon].every((angle) => angle.hasMinutes || isSplit(angle))
  );
}

/** `pairs` all hold degrees, the right way round or not. */
function choosePair(pairs: HeadedPair[], header: string[], rows: Row[]): PositionColumns {
  // A certain heading counts for more than precise values, and those for more than the heading's other words.
  const merit = (pair: HeadedPair): number =>
    (pair.isCertain && pair.rank < 3 ? 0 : 100) +
    (pair.isCertain || pair.isPrecise ? 0 : 10) +
    (pair.isCertain ? pair.rank : 0);
  const isSpeltOut = ({ lat }: AnglePair): number => Number(/latitude/i.test(header[lat.column]!));
  const [best, ...others] = pairs.sort((a, b) => merit(a) - merit(b) || isSpeltOut(b) - isSpeltOut(a)) as [
    HeadedPair,
    ...HeadedPair[],
  ];
  const position = positionOfPair(best, rows);
  if (position.problem) return position;
  const suggested = { lat: best.lat.column, lon: best.lon.column };
  const rivals = others.filter((other) => !agree(best, other, rows));
  const isBetter = (other: HeadedPair): boolean => best.rank === 0 && isSpeltOut(best) > isSpeltOut(other);
  if (rivals.some((other) => merit(other) === merit(best) && !isBetter(other)))
    return { ...position, problem: { kind: 'several', suggested } };
  if (best.isGrid || mayLackMinutes(best, rows)) return { ...position, problem: { kind: 'unclear', suggested } };
  const hasRival = rivals.some((other) => (other.isCertain ? other.rank < 2 : other.isPrecise && !best.isPrecise));
  if (hasRival || !(best.isCertain || best.isPrecise)) {
    const [lat, lon] = [best.lat, best.lon].map(({ column }) => quote(header[column]!)) as [string, string];
    position.assumptions.push(msg('{lat} and {lon} were taken as the latitude and the longitude.', { lat, lon }));
  }
  return position;
}

/** Reads a column of whole positions in the order that `lonFirst`, or else its values, show. */
export function positionOfCell(column: number, rows: Row[], lonFirst?: boolean): PositionColumns {
  const values = valuesOf(rows, column);
  const position: PositionColumns = { cells: [{ column, lonFirst: lonFirst ?? false }], assumptions: [] };
  if (mostly(values, isMetresCell))
    return { ...position, problem: { kind: 'metres', example: values.find(isMetresCell)! } };
  if (lonFirst) return position;
  const onlyReversed = values.filter((value) => !samplePosition(value) && samplePosition(value, true));
  if (onlyReversed.length * 5 > values.length) {
    position.cells[0]!.lonFirst = true;
    const key = 'Longitude was taken to come first, since {text} cannot start with a latitude.';
    position.assumptions.push(msg(key, { text: quote(onlyReversed[0]!) }));
  } else if (lonFirst === undefined && values.every((value) => !samplePosition(value) || samplePosition(value, true))) {
    // GeoJSON's brackets and KML's three numbers both have the longitude first where they come from.
    if (mostly(values, (value) => value.startsWith('[')))
      position.assumptions.push(
        msg('Latitude was taken to come first in the brackets. If it does not, head that column “lon lat”.'),
      );
    else if (mostly(values, (value) => /^(-?\d+\.\d+, ?){2}-?[\d.]+$/.test(value))) {
      const key = 'Latitude was taken to come first in {text}. If it does not, head that column “lon lat”.';
      position.assumptions.push(msg(key, { text: quote(values[0]!) }));
    }
  }
  return position;
}

interface CellCandidate extends PositionColumns {
  column: number;
  rank: number;
  hasShapes: boolean;
}

/** The columns that hold whole positions or shapes, best first. With `anyHeading`, a notation such as WKT is enough. */
function cellCandidates(header: string[], rows: Row[], anyHeading: boolean): CellCandidate[] {
  const width = anyHeading ? Math.max(...rows.map(({ cells }) => cells.length), 0) : header.length;
  const candidates: CellCandidate[] = [];
  for (let column = 0; column < width; column++) {
    const heading = positionHeadingOf(header[column] ?? '');
    if (!heading && !anyHeading) continue;
    const values = valuesOf(rows, column);
    const isReadable = (value: string): unknown => samplePosition(value) ?? samplePosition(value, true);
    // "Location" and "Position" are as often words, or numbers such as "3, 4" or "12,5".
    const isPosition = (value: string): unknown =>
      (isPrecise(value) || /\d\.\d|\d,\d+\D+\d+,\d/.test(value)) && !/^-?\d+[.,]\d+$/.test(value) && isReadable(value);
    const isExplicit = heading && /coord|koord|коорд|lat|wkt|geom|gps/i.test(header[column]!) && heading.rank < 20;
    const fits =
      mostly(values, isGeometry) ||
      (heading && (mostly(values, isMetresCell) || values.some(isExplicit ? isReadable : isPosition)));
    if (!fits) continue;
    const hasShapes = values.some((value) => Array.isArray(samplePosition(value)));
    candidates.push({
      ...positionOfCell(column, rows, heading?.lonFirst),
      column,
      rank: heading?.rank ?? Infinity,
      hasShapes,
    });
  }
  return candidates.sort((a, b) => a.rank - b.rank || 0);
}

/** Takes the best column of points and the best of shapes, since a form or a portal may give both. */
function chooseCells(candidates: CellCandidate[], rows: Row[]): PositionColumns {
  const [point, ...others] = candidates.filter(({ hasShapes }) => !hasShapes);
  const chosen = [point ?? [], candidates.filter(({ hasShapes }) => hasShapes).slice(0, 3)].flat();
  const position = {
    cells: chosen.flatMap(({ cells }) => cells),
    assumptions: chosen.flatMap(({ assumptions }) => assumptions),
  };
  const pointIn = ({ cells }: Row, { cells: [cell] }: CellCandidate): { lat?: number; lon?: number } =>
    (samplePosition(cells[cell!.column] ?? '', cell!.lonFirst) ?? {}) as { lat?: number; lon?: number };
  const differs = (other: CellCandidate): boolean =>
    other.rank === point!.rank &&
    !mostly(
      rows,
      (row) =>
        isNear(pointIn(row, point!).lat, pointIn(row, other).lat) &&
        isNear(pointIn(row, point!).lon, pointIn(row, other).lon),
    );
  return others.some(differs)
    ? { ...position, problem: { kind: 'several', suggested: { coordinates: point!.column } } }
    : position;
}

/** `undefined` if no heading offers a position. With `anyHeading`, a column of WKT or the like needs none. */
export function choosePosition(header: string[], rows: Row[], anyHeading = false): PositionColumns | undefined {
  const pairs = headedPairs(header, rows);
  const allCells = cellCandidates(header, rows, anyHeading);
  const cells = chooseCells(
    allCells.filter(({ problem }) => !problem),
    rows,
  );
  const grid = pairs.find(({ values }) => values === 'metres');
  const metres = grid ? positionOfPair(grid, rows) : allCells.find(({ problem }) => problem);
  // Coarse numbers under "Breite" and "Länge" are sizes if anything else in the table is a position.
  const needsPrecision = cells.cells.length > 0 || !!metres;
  const inDegrees = pairs.filter(
    (pair) =>
      (pair.values === 'degrees' || pair.values === 'swapped') &&
      ((pair.isCertain && pair.rank < 3) || pair.isPrecise || !(needsPrecision || pair.isGrid)),
  );
  if (inDegrees.length) {
    const position = choosePair(inDegrees, header, rows);
    return position.problem && cells.cells.length && !cells.problem ? cells : { ...position, cells: cells.cells };
  }
  // The pair may be filled in below the sample, or for a few rows only.
  const unfilled = pairs.filter(({ values, isGrid }) => /empty|unreadable/.test(values) && !isGrid);
  const spare = unfilled.find(({ isCertain }) => isCertain);
  if (cells.cells.length) return spare?.values === 'empty' ? { ...cells, lat: spare.lat, lon: spare.lon } : cells;
  const last = spare ?? unfilled.find(({ rank }) => rank < 2);
  return metres ?? (last && positionOfPair(last, rows));
}
