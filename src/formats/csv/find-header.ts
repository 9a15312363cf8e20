// Finds a table's delimiter and its header from its first rows.

import { parseAngle, parseCoordinates } from '../../geo/coordinate-text.js';
import { toNumber } from '../values.js';
import { isMetres } from './angles.js';
import { axisHeadingOf, partOf } from './axis-headings.js';
import { choosePosition, type PositionColumns } from './choose-position.js';
import { LENGTH_ROLES, meaningOf, positionHeadingOf, rolesOf } from './headings.js';
import { ownRoles, type OwnRoles } from './own-headings.js';
import { isGeometry, isMetresCell, samplePosition } from './position-cells.js';
import { mostly, rowsOf, type Row } from './rows.js';

export interface Table {
  delimiter: string;
  /** Empty if the table has none. */
  header: string[];
  /** Rows that start before this line are the title and the header. */
  firstLine: number;
  /** The first rows of data. */
  rows: Row[];
  /** The rows that make up the header, which may come again further down. */
  headerRows: string[][];
  /** Present if Cairn wrote the table. */
  own?: OwnRoles;
  /** Present if the headings or the notation of a column say where the position is. */
  position?: PositionColumns;
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
export const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 500_000;
const MAX_TITLE_ROWS = 50;
/** A header scores 1 for having data under it, up to 1 more for how many rows fit, and a half for naming both axes. */
const CLEAR_SCORE = 2.4;

/** Whether a cell is an angle other than a whole number, which could be a count or an id. */
export const isPreciseAngle = (cell: string): boolean =>
  /\d[.,°]\d?|\d \d/.test(cell) && parseAngle(cell) !== undefined;

/** The start of the text, split at one delimiter. */
type Sample = Pick<Table, 'delimiter' | 'rows'>;

function samplesOf(text: string): Sample[] {
  const stated = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  // Every delimiter that is tried reads a long cell again, and Cairn's own header leaves no doubt.
  const own = DELIMITERS.find((delimiter) =>
    ownRoles(rowsOf(text.slice(0, SAMPLE_LENGTH), delimiter).next().value?.cells ?? []),
  );
  const known = stated ?? own;
  return (known ? [known] : DELIMITERS).map((delimiter) => {
    const rows: Row[] = [];
    for (const row of rowsOf(own ? text.slice(0, SAMPLE_LENGTH) : text, delimiter)) {
      // One boundary may be longer than the whole sample, and is no use if it is cut.
      if (rows.push(row) >= SAMPLE_ROWS || (row.start > SAMPLE_LENGTH && rows.length > 2)) break;
    }
    return { delimiter, rows: stated ? rows.slice(1) : rows };
  });
}

/** The commonest number of cells in a row, and how many rows have it. */
export function shapeOf(rows: Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width = 1, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return { width, count };
}

export function isSameRow(cells: string[], header: string[]): boolean {
  // Files that were joined keep their byte order marks, and a spreadsheet pads all rows to the longest.
  const isSame = (cell = '', heading = ''): boolean =>
    cell.length <= heading.length * 2 + 4 &&
    cell.replaceAll('"', '').toLowerCase() === heading.replaceAll('"', '').toLowerCase();
  return (
    cells.length > 0 &&
    cells.every((cell, at) => isSame(cell, header[at])) &&
    header.slice(cells.length).every((heading) => !heading)
  );
}

const hasNumber = ({ cells }: Row): boolean =>
  cells.some(
    (cell) => toNumber(cell) !== undefined || isPreciseAngle(cell) || isGeometry(cell) || parseCoordinates(cell),
  );

/** Whether the row has something in the place of a position that could be one, if only in metres. */
function fits({ cells }: Row, { lat, lon, cells: whole, problem }: PositionColumns, width: number): boolean {
  const isNumber = (text: string): boolean => parseAngle(text) !== undefined || isMetres(text);
  if (lat && lon && [lat, lon].every((angle) => angle.read(cells) !== undefined || isNumber(angle.textOf(cells))))
    return true;
  if (cells.slice(width).some(Boolean)) return false;
  return whole.some(({ column, lonFirst }) => {
    const cell = cells[column] ?? '';
    return problem?.kind === 'metres' ? isMetresCell(cell) : samplePosition(cell, lonFirst);
  });
}

/** Adds a second row of headings, which has units or "deg", "min" and "sec", to the first. */
function withSecondRow(header: string[], second: Row | undefined): string[] | undefined {
  if (!second || header.length < 2) return undefined;
  let above = '';
  let isUsed = false;
  const merged = Array.from({ length: Math.max(header.length, second.cells.length) }, (_, at) => {
    const [top = '', below = ''] = [header[at], second.cells[at]];
    if (top) above = top;
    // The letter after a number may be a hemisphere in another language, and is no unit.
    const axis = below && !/\d[.,°]/.test(below) && axisHeadingOf(above)?.axis;
    const isPart = axis && (partOf(below) ?? /^\W*(decimal|deg|dd|wgs|[NSEW]\W*$)/i.test(below));
    if (isPart) isUsed = true;
    if (isPart) return `${above} ${below}`;
    return below && LENGTH_ROLES.has(meaningOf(top)?.role) ? `${top} (${below})` : top || below;
  });
  return isUsed && !hasNumber(second) ? merged : undefined;
}

/** Under a merged heading such as "Position", the other headings are a row higher than "Lat" and "Lon". */
function withRowAbove(header: string[], above: Row | undefined): string[] {
  if (
    !header.includes('') ||
    above?.cells.length !== header.length ||
    hasNumber(above) ||
    above.cells.filter(Boolean).length < 2
  )
    return header;
  return header.map((heading, at) => heading || above.cells[at]!);
}

function headedTable({ delimiter, rows }: Sample, index: number): (Table & { score: number }) | undefined {
  const row = rows[index]!;
  if (row.cells.some((cell) => /^-?\d+[.,]\d{3}/.test(cell))) return undefined;
  if (!row.cells.some((cell) => axisHeadingOf(cell) ?? positionHeadingOf(cell))) return undefined;
  const own = ownRoles(row.cells);
  if (own) {
    const table = { delimiter, header: row.cells, headerRows: [row.cells], firstLine: row.line + 1 };
    return { ...table, rows: rows.slice(index + 1), own, score: Infinity };
  }
  const merged = withSecondRow(row.cells, rows[index + 1]);
  const header = merged ?? withRowAbove(row.cells, rows[index - 1]);
  const headerRows = rows.slice(index, index + (merged ? 2 : 1)).map(({ cells }) => cells);
  const isData = ({ cells }: Row): boolean => !headerRows.some((each) => isSameRow(cells, each));
  let below = rows.slice(index + headerRows.length).filter(isData);
  const next = below.findIndex((each) => mayBeHeader(each.cells, header));
  if (next > 0) below = below.slice(0, next);
  // Sorting a whole sheet puts its header among the data, or under it.
  const above = rows
    .slice(0, index)
    .filter((each) => each.cells.length === header.length && each.cells.filter(isPreciseAngle).length >= 2);
  const position = choosePosition(header, [...above, ...below]);
  if (!position) return undefined;
  const isPlaced = (each: Row): boolean => fits(each, position, header.length);
  // A stray "x,y" under the data is no header: all above it would be dropped as a title.
  const strays = rows
    .slice(0, index)
    .filter((each) => !isPlaced(each) && each.cells.filter(isPreciseAngle).length >= 2);
  if (strays.length > below.length) return undefined;
  const isCertain = header.some((heading) => axisHeadingOf(heading)?.kind === 'degrees');
  if (!isCertain && above.length > (hasKnownHeadings(header, []) ? Math.min(1, below.length) : 0)) return undefined;
  const data = [...above.filter(isPlaced), ...below];
  // A title can mention latitude and longitude too, but then the rows below it do not match.
  const share = next === 0 ? 0 : data.filter(isPlaced).length / (data.length || 1);
  if (delimiter === ' ' && share < 0.5) return undefined;
  const score =
    share + (position.lat ? 0.5 : 0) + Object.keys(rolesOf(header)).length / 100 + (header.length > 1 ? 0.001 : 0);
  const firstLine = Math.min(data[0]?.line ?? Infinity, rows[index + headerRows.length - 1]!.line + 1);
  return { delimiter, header, headerRows, firstLine, rows: data, position, score: share ? score + 1 : score };
}

/** Whether most of the cells that name no axis are headings that have a meaning, or that `header` has too. */
function hasKnownHeadings(cells: string[], header: string[]): boolean {
  const known = new Set(header.map((heading) => heading.toLowerCase()));
  const others = cells.filter((cell) => cell && !axisHeadingOf(cell));
  return mostly(others, (cell) => known.has(cell.toLowerCase()) || meaningOf(cell));
}

/** Whether a row under `header` is the header of another table, and not a place with "x" and "y" for its position. */
export function mayBeHeader(cells: string[], header: string[]): boolean {
  if (cells.length < 2 || cells.some((cell) => /^-?\d/.test(cell))) return false;
  const axes = cells.flatMap((cell, column) => {
    const heading = axisHeadingOf(cell);
    return heading && heading.kind !== 'grid' ? { ...heading, above: axisHeadingOf(header[column] ?? '')?.axis } : [];
  });
  if (!axes.some((one) => axes.some((other) => one.axis !== other.axis && one.subject === other.subject))) return false;
  if (cells.slice(header.length).some(Boolean) || hasKnownHeadings(cells, header)) return true;
  const hasAxes = header.some((heading) => axisHeadingOf(heading));
  // Only the axes are left to go by: they are in other columns, or words for them have changed places.
  if (hasAxes && axes.filter(({ above }) => above).length < 2) return true;
  return axes.some(({ kind, axis, above }) => kind !== 'letter' && axis !== above);
}

/** The first header that has data under it, since a later one starts another table. */
function firstHeadedTable(sample: Sample, endLine: number): (Table & { score: number }) | undefined {
  let best: (Table & { score: number }) | undefined;
  for (let index = 0; index < Math.min(sample.rows.length, MAX_TITLE_ROWS); index++) {
    if (sample.rows[index]!.line >= endLine) break;
    const table = headedTable(sample, index);
    if (table && table.score > (best?.score ?? -1)) best = table;
    if (table && table.score > 1) break;
  }
  return best;
}

/** Guesses the layout of a table whose headings do not say where the position is. */
function guessTable(samples: Sample[]): Table {
  const scored = samples.map((sample) => {
    const { width, count } = shapeOf(sample.rows);
    const placed = sample.rows.filter(
      ({ cells }) =>
        cells.filter(isPreciseAngle).length >= 2 || cells.some((cell) => isGeometry(cell) && samplePosition(cell)),
    );
    return { ...sample, width, score: (sample.delimiter === ' ' ? 0 : count) + placed.length };
  });
  const { delimiter, rows, width } = scored.sort((a, b) => b.score - a.score)[0]!;
  const start = Math.max(
    0,
    rows.findIndex((row) => hasNumber(row) || row.cells.filter(Boolean).length > Math.max(1, width / 2)),
  );
  const first = rows[start];
  const header = first && !hasNumber(first) ? first.cells : [];
  const body = rows.slice(start).filter(({ cells }) => !header.length || !isSameRow(cells, header));
  const firstLine = (first?.line ?? 1) + (header.length ? 1 : 0);
  const headerRows = header.length ? [header] : [];
  return { delimiter, header, headerRows, firstLine, rows: body, position: choosePosition(header, body, true) };
}

/** Blanks are the last resort, however many cells they give. */
const widthOf = ({ delimiter, rows }: Sample): number => (delimiter === ' ' ? 0 : Math.min(2, shapeOf(rows).width));

export function findTable(text: string): Table {
  const samples = samplesOf(text).sort((a, b) => widthOf(b) - widthOf(a));
  let best: (Table & { score: number }) | undefined;
  for (const sample of samples) {
    // A later delimiter wins only with a header that is no further down than a clear one.
    const table = firstHeadedTable(sample, best && best.score > CLEAR_SCORE ? best.firstLine : Infinity);
    if (table && table.score > (best?.score ?? -1)) best = table;
  }
  return best ?? guessTable(samples);
}
