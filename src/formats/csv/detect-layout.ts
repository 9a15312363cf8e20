// Works out how a table is laid out from its first rows.

import { msg } from '../../core/message.js';
import { parseAngle, parseCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import type { CsvColumns } from '../document.js';
import { quote, type Report } from '../report.js';
import { isOnEarth, toNumber } from '../values.js';
import { rolesOf, type Role, type Roles } from './headings.js';
import { rowsOf, unescapeFormula, type Row } from './rows.js';

export interface Layout {
  delimiter: string;
  /** Empty if the table has none. */
  header: string[];
  /** Rows that start before this line are the title and the header. */
  firstLine: number;
  roles: Roles;
  /** The first rows below the header. */
  rows: Row[];
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 500_000;
const MAX_TITLE_ROWS = 50;

/** Reads one cell that holds both coordinates, as people write them or as WKT. */
export function readCombined(cell: string, reversed: boolean): Point | undefined {
  const wkt = /^(?:SRID=4326;)?POINT ?Z? ?\(([^)]+)\)$/i.exec(cell)?.[1];
  if (!wkt && !reversed) return parseCoordinates(cell);
  const [lon = NaN, lat = NaN, alt, more] = (wkt ?? cell.replace(/^[[(]|[\])]$/g, ''))
    .trim()
    .split(/[\s,;]+/)
    .map(toNumber);
  if (more !== undefined || !isOnEarth(lon, lat)) return undefined;
  return alt === undefined ? { lat, lon } : { lat, lon, alt };
}

function valuesOf(rows: Row[], column: number | undefined): string[] {
  return rows.map(({ cells }) => unescapeFormula(cells[column ?? -1] ?? '')).filter(Boolean);
}

function mostly(values: string[], test: (value: string) => unknown): boolean {
  return values.filter((value) => test(value) !== undefined && test(value) !== false).length * 2 > values.length;
}

/** Whether a cell is an angle other than a whole number, which could be a count or an id. */
const isPreciseAngle = (cell: string): boolean => /\d[.,°]\d?|\d \d/.test(cell) && parseAngle(cell) !== undefined;

/** Leaves only one source of the position in `roles`. Returns false if the headings and values offer none. */
function choosePosition(roles: Roles, rows: Row[]): boolean {
  if (roles.lat !== undefined && roles.lon !== undefined) {
    delete roles.coordinates;
    delete roles.reversedCoordinates;
    return true;
  }
  delete roles.lat;
  delete roles.lon;
  if (roles.reversedCoordinates !== undefined) return delete roles.coordinates;
  const values = valuesOf(rows, roles.coordinates);
  // "Location" and "Position" are as often words as numbers.
  if (
    values.some((value) => readCombined(value, false) ?? readCombined(value, true)) ||
    mostly(values, (value) => /^[\w=;]+( [ZM]+)? ?\(+-?\d/.test(value))
  ) {
    const onlyReversed = (value: string): boolean => !readCombined(value, false) && !!readCombined(value, true);
    if (values.filter(onlyReversed).length * 5 <= values.length) return true;
    roles.reversedCoordinates = roles.coordinates;
    return delete roles.coordinates;
  }
  delete roles.coordinates;
  return false;
}

interface Table {
  delimiter: string;
  rows: Row[];
}

function tablesOf(text: string): Table[] {
  const stated = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  return (stated ? [stated] : DELIMITERS).map((delimiter) => {
    const rows: Row[] = [];
    for (const row of rowsOf(text.slice(0, SAMPLE_LENGTH), delimiter)) if (rows.push(row) >= SAMPLE_ROWS) break;
    return { delimiter, rows: stated ? rows.slice(1) : rows };
  });
}

/** The commonest number of cells in a row, and how many rows have it. */
function shapeOf(rows: Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width = 1, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return { width, count };
}

function findHeader(tables: Table[]): (Layout & { tied: boolean }) | undefined {
  const candidates = [];
  for (const { delimiter, rows } of tables) {
    for (const [index, { cells, line }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
      const { roles, tied } = rolesOf(cells);
      const below = rows.slice(index + 1);
      if (!choosePosition(roles, below) || cells.some((cell) => /^-?\d+[.,]\d{3}/.test(cell))) continue;
      // A stray "x,y" under the data is no header: all above it would be dropped as a title.
      const placedAbove = rows.slice(0, index).filter((row) => row.cells.filter(isPreciseAngle).length >= 2);
      if (placedAbove.length > below.length) continue;
      // A title can mention latitude and longitude too, but then the rows below it do not match.
      const isAngle = (cell = ''): boolean => parseAngle(unescapeFormula(cell)) !== undefined;
      const fits = (row: Row): boolean =>
        roles.lat === undefined
          ? row.cells.length <= cells.length
          : isAngle(row.cells[roles.lat]) && isAngle(row.cells[roles.lon!]);
      const share = below.filter(fits).length / (below.length || 1);
      if (delimiter === ' ' && share < 0.5) continue;
      const score = share + (roles.lat === undefined ? 0 : 0.5) + Object.keys(roles).length / 100;
      const isTied = roles.lat !== undefined && (tied.has('lat') || tied.has('lon'));
      candidates.push({ delimiter, header: cells, firstLine: line + 1, roles, rows: below, tied: isTied, score });
    }
  }
  return candidates.sort((a, b) => b.score - a.score)[0];
}

/** Guesses the layout of a table whose headings do not say where the position is. */
function guessTable(tables: Table[]): Layout {
  const scored = tables.map((table) => {
    const { width, count } = shapeOf(table.rows);
    const angles = table.rows.filter(({ cells }) => cells.filter(isPreciseAngle).length >= 2).length;
    return { ...table, width, score: (table.delimiter === ' ' ? 0 : count) + angles };
  });
  const { delimiter, rows, width } = scored.sort((a, b) => b.score - a.score)[0]!;
  const hasNumber = ({ cells }: Row): boolean =>
    cells.some((cell) => toNumber(cell) !== undefined || isPreciseAngle(cell) || parseCoordinates(cell));
  const start = Math.max(
    0,
    rows.findIndex((row) => hasNumber(row) || row.cells.filter(Boolean).length > Math.max(1, width / 2)),
  );
  const first = rows[start];
  const header = first && !hasNumber(first) ? first.cells : [];
  const body = rows.slice(header.length ? start + 1 : start);
  const roles = rolesOf(header).roles;
  choosePosition(roles, body);
  return { delimiter, header, firstLine: (first?.line ?? 1) + (header.length ? 1 : 0), roles, rows: body };
}

/** A Garmin POI file is longitude, latitude, name and description, with no header. */
function garminRoles(rows: Row[], report: Report): Roles | undefined {
  const [first = [], second = [], third = []] = [0, 1, 2].map((column) => valuesOf(rows, column));
  const areAngles = mostly([...first, ...second], (value) => parseAngle(value));
  if (!areAngles || !first.some(isPreciseAngle) || !second.some(isPreciseAngle)) return undefined;
  const failures = (lats: string[], lons: string[]): number =>
    lats.filter((value) => parseAngle(value, 'lat') === undefined).length +
    lons.filter((value) => parseAngle(value, 'lon') === undefined).length;
  const lead = failures(first, second) - failures(second, first);
  if (mostly(third, isPreciseAngle)) return undefined;
  const warning = 'There is no header, so longitude was taken to come first, as in a Garmin POI file.';
  if (!lead) report.warn('assumed-columns', warning);
  return { lon: lead < 0 ? 1 : 0, lat: lead < 0 ? 0 : 1, name: 2, description: 3 };
}

function applyChoice(layout: Layout, columns: CsvColumns, report: Report): void {
  const { roles, header } = layout;
  const chosen = Object.entries(columns).filter(([, column]) => column !== undefined) as [Role, string | number][];
  if ((columns.lat ?? columns.lon ?? columns.coordinates) !== undefined) {
    if (columns.coordinates !== undefined) {
      delete roles.lat;
      delete roles.lon;
    }
    delete roles.coordinates;
    delete roles.reversedCoordinates;
  }
  for (const [role, column] of chosen) {
    const isNamed = (heading: string): boolean => heading.toLowerCase() === String(column).trim().toLowerCase();
    const index = typeof column === 'number' ? column : header.findIndex(isNamed);
    if (!Number.isInteger(index) || index < 0)
      throw report.error('invalid-argument', '{name} has no column {column}.', { column: quote(String(column)) });
    for (const other of Object.keys(roles) as Role[]) if (roles[other] === index) delete roles[other];
    roles[role] = index;
  }
}

export function findLayout(text: string, columns: CsvColumns | undefined, report: Report): Layout {
  const tables = tablesOf(text);
  const found = findHeader(tables);
  const layout = found ?? guessTable(tables);
  const { header, rows } = layout;
  const answered = (columns?.lat ?? columns?.coordinates) !== undefined;
  if (!found && !header.length && !answered) layout.roles = garminRoles(rows, report) ?? {};
  if (columns) applyChoice(layout, columns, report);
  const { roles } = layout;
  const ambiguous = (key: string): Error => {
    const what = msg(key, { name: report.name });
    const details = { header, rows: rows.slice(0, 5).map((row) => row.cells) };
    const withCure = '{what} Choose the columns, or head them “latitude” and “longitude”.';
    return report.error('ambiguous-columns', withCure, { what }, { details });
  };

  if (found?.tied && !answered)
    throw ambiguous('{name} has more than one column that could be the latitude or the longitude.');
  if (roles.lat !== undefined && roles.lon !== undefined) {
    const values = [...valuesOf(rows, roles.lat), ...valuesOf(rows, roles.lon)];
    if (mostly(values, (value) => Math.abs(toNumber(value) ?? 0) > 1000)) {
      const key = '{name} has coordinates that are not degrees. Convert them to WGS84 latitude and longitude.';
      throw report.error('projected-coordinates', key);
    }
    const swapped = ({ cells }: Row): boolean =>
      parseAngle(cells[roles.lat!] ?? '', 'lat') === undefined &&
      parseAngle(cells[roles.lat!] ?? '', 'lon') !== undefined &&
      parseAngle(cells[roles.lon!] ?? '', 'lat') !== undefined;
    if (!answered && rows.filter(swapped).length * 2 > rows.length)
      throw ambiguous('{name} seems to have its latitudes and longitudes swapped.');
    return layout;
  }
  if (!answered && mostly(valuesOf(rows, roles.coordinates), (value) => value.startsWith('['))) {
    const warning = 'Latitude was taken to come first in the brackets. If it does not, head that column “lon lat”.';
    report.warn('assumed-columns', warning);
  }
  if ((roles.coordinates ?? roles.reversedCoordinates) !== undefined) return layout;

  const width = Math.max(header.length, shapeOf(rows).width);
  const all = Array.from({ length: width }, (_, column) => valuesOf(rows, column));
  const mayBePlaced = all.some((values) => mostly(values, (value) => isPreciseAngle(value) || parseCoordinates(value)));
  if (!mayBePlaced && roles.street !== undefined) return layout;
  if (!mayBePlaced && (width < 2 || !rows.length)) {
    const key = '{name} is not KML, KMZ, GPX, GeoJSON, LMX or a table of places. Convert it to one of these.';
    throw report.error('unknown-format', key);
  }
  throw ambiguous('{name} does not say which columns hold the latitude and the longitude.');
}
