// Works out what each column of a table holds, or says why that cannot be done.

import { msg } from '../../core/message.js';
import { parseAngle, parseCoordinates } from '../../geo/coordinate-text.js';
import type { CsvColumns } from '../document.js';
import { quote, type Report } from '../report.js';
import { pairOf } from './angle-pairs.js';
import { AngleColumn } from './angles.js';
import { positionOfCell, positionOfPair, type PositionColumns, type Problem } from './choose-position.js';
import { findTable, isPreciseAngle, shapeOf, type Table } from './find-header.js';
import { rolesOf, type Role } from './headings.js';
import { mostly, valuesOf, type Row } from './rows.js';

export type Roles = Partial<Record<Role | keyof CsvColumns, number>>;

export interface Layout extends Table {
  position: PositionColumns;
  /** The column of each field. Those of the position repeat the main columns of `position`. */
  roles: Roles;
}

/** Reads two columns without regard to their headings, unless `header` is given. */
function pairAt(lat: number, lon: number, rows: Row[], header: string[] = []): PositionColumns {
  const pair = pairOf(new AngleColumn('lat', lat, header, rows), new AngleColumn('lon', lon, header, rows), rows);
  return positionOfPair(pair, rows);
}

/** A Garmin POI file is longitude, latitude, name and description, with no header. */
function garminPosition(rows: Row[]): PositionColumns | undefined {
  const [first = [], second = [], third = []] = [0, 1, 2].map((column) => valuesOf(rows, column));
  const areAngles = mostly([...first, ...second], (value) => parseAngle(value));
  if (!areAngles || !first.some(isPreciseAngle) || !second.some(isPreciseAngle)) return undefined;
  const failures = (lats: string[], lons: string[]): number =>
    lats.filter((value) => parseAngle(value, 'lat') === undefined).length +
    lons.filter((value) => parseAngle(value, 'lon') === undefined).length;
  const lead = failures(first, second) - failures(second, first);
  if (mostly(third, isPreciseAngle)) return undefined;
  const position = lead < 0 ? pairAt(0, 1, rows) : pairAt(1, 0, rows);
  const warning = 'There is no header, so longitude was taken to come first, as in a Garmin POI file.';
  if (!lead) position.assumptions.push(msg(warning));
  return position;
}

/** The caller's choice of columns, by index. */
function indexesOf(columns: CsvColumns, header: string[], report: Report): Roles {
  const chosen: Roles = {};
  for (const [role, column] of Object.entries(columns) as [keyof CsvColumns, string | number | undefined][]) {
    if (column === undefined) continue;
    const isNamed = (heading: string): boolean => heading.toLowerCase() === String(column).trim().toLowerCase();
    const index = typeof column === 'number' ? column : header.findIndex(isNamed);
    if (!Number.isInteger(index) || index < 0)
      throw report.error('invalid-argument', '{name} has no column {column}.', { column: quote(String(column)) });
    chosen[role] = index;
  }
  return chosen;
}

/** The position that the caller chose, if any. Only metres are still a problem then, and nothing was guessed. */
function chosenPosition({ header, rows, own, position: found }: Table, chosen: Roles): PositionColumns | undefined {
  const column = chosen.reversedCoordinates ?? chosen.coordinates;
  if (column !== undefined) {
    const cells = [{ column, lonFirst: chosen.reversedCoordinates !== undefined }];
    const shapes = found?.cells.some((cell) => cell.column === column) ? found.cells : [];
    cells.push(...shapes.filter((cell) => cell.column !== column));
    return { cells, assumptions: [], problem: positionOfCell(column, rows).problem };
  }
  if (chosen.lat === undefined && chosen.lon === undefined) return undefined;
  const [lat, lon] = [chosen.lat ?? own?.lat ?? found?.lat?.column, chosen.lon ?? own?.lon ?? found?.lon?.column];
  if (lat === undefined || lon === undefined || lat === lon)
    return { cells: [], assumptions: [], problem: { kind: 'unclear' } };
  const position = pairAt(lat, lon, rows, own ? [] : header);
  if (position.problem?.kind !== 'metres') delete position.problem;
  // Confirming the columns that were found must not lose the shapes beside them.
  if (lat === found?.lat?.column && lon === found.lon?.column) position.cells = found.cells;
  return { ...position, assumptions: [] };
}

const QUESTIONS = {
  several: '{name} has more than one column that could be the latitude or the longitude.',
  swapped: '{name} seems to have its latitudes and longitudes swapped.',
  unclear: '{name} does not say which columns hold the latitude and the longitude.',
};

function errorOf(problem: Problem, { header, rows }: Table, report: Report): Error {
  if (problem.kind === 'metres' && problem.isGrouped) {
    const key =
      '{name} has coordinates such as {example}. A spreadsheet seems to have replaced their decimal points with thousands separators. Use the original file, or import its columns into the spreadsheet as text.';
    return report.error('grouped-coordinates', key, { example: quote(problem.example) });
  }
  if (problem.kind === 'metres') {
    const key =
      '{name} has coordinates such as {example}, which are not degrees and may be metres. Convert them to WGS84 latitude and longitude.';
    return report.error('projected-coordinates', key, { example: quote(problem.example) });
  }
  const { kind, suggested } = problem;
  const what = msg(QUESTIONS[kind], { name: report.name });
  const details = { header, rows: rows.slice(0, 5).map((row) => row.cells), ...(suggested && { suggested }) };
  const withCure =
    kind === 'swapped'
      ? '{what} Choose the columns, or exchange their headings.'
      : '{what} Choose the columns, or head them “latitude” and “longitude”.';
  return report.error('ambiguous-columns', withCure, { what }, { details });
}

/** A table with no position is read only if it has addresses, and no column that might be a position after all. */
function checkUnplaced(table: Table, roles: Roles, report: Report): void {
  const { header, rows } = table;
  const width = Math.max(header.length, shapeOf(rows).width);
  const all = Array.from({ length: width }, (_, column) => valuesOf(rows, column));
  const mayBePlaced = all.some((values) => mostly(values, (value) => isPreciseAngle(value) || parseCoordinates(value)));
  if (!mayBePlaced && roles.street !== undefined) return;
  if (!mayBePlaced && (width < 2 || !rows.length)) {
    const key = '{name} is not KML, KMZ, GPX, GeoJSON, LMX or a table of places. Convert it to one of these.';
    throw report.error('unknown-format', key);
  }
  throw errorOf({ kind: 'unclear' }, table, report);
}

export function findLayout(text: string, columns: CsvColumns | undefined, report: Report): Layout {
  const table = findTable(text);
  const { header, rows, own } = table;
  const chosen = indexesOf(columns ?? {}, header, report);
  let position = chosenPosition(table, chosen) ?? table.position;
  let roles: Roles = {};
  if (own) {
    position ??= { ...pairAt(own.lat!, own.lon!, rows), problem: undefined };
    roles = { ...own };
  } else if (!position && !header.length) {
    position = garminPosition(rows);
    if (position) roles = { name: 2, description: 3 };
  }
  if (position?.problem) throw errorOf(position.problem, table, report);

  const { lat, lon, cells = [] } = position ?? {};
  const taken = [...(lat?.columns ?? []), ...(lon?.columns ?? []), ...cells.map(({ column }) => column)];
  if (!own && header.length) roles = rolesOf(header, taken);
  const reassigned = [...taken, ...Object.values(chosen)];
  for (const role of Object.keys(roles) as Role[]) if (reassigned.includes(roles[role]!)) delete roles[role];
  Object.assign(
    roles,
    chosen,
    lat && lon
      ? { lat: lat.column, lon: lon.column }
      : cells[0] && { [cells[0].lonFirst ? 'reversedCoordinates' : 'coordinates']: cells[0].column },
  );
  if (!position) checkUnplaced(table, roles, report);
  for (const assumption of position?.assumptions ?? []) report.warn('assumed-columns', assumption);
  return { ...table, position: position ?? { cells: [], assumptions: [] }, roles };
}
