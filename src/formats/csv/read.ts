import { yieldToMain } from '../../core/abort.js';
import { msg, type Text } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import { applyExtras, VALIDATORS } from '../extras.js';
import { combine, type Part } from '../geometry.js';
import { joinChunks } from '../input/source.js';
import { ADDRESS_FIELDS, type Address, type Landmark } from '../landmark.js';
import { quote, type Report } from '../report.js';
import { assign, tryParseJson, setOwn, splitList, toNumber, toTime } from '../values.js';
import { AngleColumn } from './angles.js';
import type { Role } from './headings.js';
import { findLayout, readCombined, type Layout } from './detect-layout.js';
import { rowsOf, unescapeFormula } from './rows.js';
import { readWkt } from './wkt.js';

const METRES_IN_A_FOOT = 0.3048;
const FEET = /(^|[^a-z])(ft|feet)\b/i;

/** "1,234" may be a thousand metres or one. The way that the row's latitude is written tells which. */
function toQuantity(text: string, decimalComma: boolean): number | undefined {
  const grouped = decimalComma ? /^-?[1-9]\d{0,2}([.\s']\d{3})+(,\d+)?$/ : /^-?[1-9]\d{0,2}([,\s']\d{3})+(\.\d+)?$/;
  return toNumber(grouped.test(text) ? text.replace(decimalComma ? /[.\s']/g : /[,\s']/g, '') : text);
}

/** Returns false if the text is not valid for the role. It is then kept in `properties`. */
function setField(place: Landmark, role: Role, text: string, heading: string, decimalComma: boolean): boolean {
  let value: unknown = text;
  switch (role) {
    case 'lat':
    case 'lon':
    case 'coordinates':
    case 'reversedCoordinates':
    case 'extras':
      return true;
    case 'category':
      place.categories = splitList(text, ';');
      return true;
    case 'alt':
    case 'accuracy':
    case 'altAccuracy':
    case 'radius': {
      const number = toQuantity(text.replace(/ ?(m|ft|feet)$/i, ''), decimalComma);
      value = number && number * (FEET.test(heading) || FEET.test(text) ? METRES_IN_A_FOOT : 1);
      break;
    }
    case 'time':
    case 'created':
    case 'updated':
      value = text.length >= 10 ? toTime(text) : undefined;
      break;
    case 'links':
      value = tryParseJson(text);
      break;
    default:
      if ((ADDRESS_FIELDS as readonly string[]).includes(role)) {
        (place.address ??= {})[role as keyof Address] = text;
        return true;
      }
  }
  if (!VALIDATORS[role as keyof typeof VALIDATORS](value)) return false;
  (place as unknown as Record<string, unknown>)[role] = value;
  return true;
}

/** Turns each row of a table into a place, for `readCsv`. */
class RowReader {
  readonly #layout: Layout;
  readonly #roleAt: Role[] = [];
  /** The unique key of each column, for when its value is kept in `properties`. */
  readonly #keys: string[] = [];
  readonly #sum = { rows: 0, lat: 0, lon: 0 };
  readonly #lat?: AngleColumn;
  readonly #lon?: AngleColumn;

  constructor(layout: Layout, report: Report) {
    this.#layout = layout;
    for (const [role, column] of Object.entries(layout.roles)) this.#roleAt[column] = role as Role;
    const { roles, header, rows } = layout;
    if (roles.lat !== undefined && roles.lon !== undefined) {
      this.#lat = new AngleColumn('lat', roles.lat, header, rows, report);
      this.#lon = new AngleColumn('lon', roles.lon, header, rows, report);
      for (const column of [...this.#lat.extraColumns, ...this.#lon.extraColumns]) this.#roleAt[column] = 'coordinates';
    }
    const seen = new Set<string>();
    header.map(unescapeFormula).forEach((heading, column) => {
      if (heading) this.#keys[column] = seen.has(heading) ? `${heading} ${column + 1}` : heading;
      seen.add(heading);
    });
  }

  /** Detects a row of totals by its sums. The name is not enough, since filling stations are called Total too. */
  #isTotal({ lat = 0, lon = 0 }: Landmark, name: string): boolean {
    const sum = this.#sum;
    const addsUp = sum.rows > 1 && lat !== 0 && Math.abs(lat - sum.lat) < 1e-4 && Math.abs(lon - sum.lon) < 1e-4;
    sum.rows++;
    sum.lat += lat;
    sum.lon += lon;
    return addsUp && /\b(totals?|sum|summe)\b|итого/i.test(name);
  }

  /**
   * An unquoted name that holds the delimiter shifts the cells right, so its last part may be misread as a latitude.
   */
  #mayBeShifted(cells: string[]): boolean {
    const { header, rows } = this.#layout;
    const moved = cells.slice(cells.length - header.length);
    if (![this.#lat, this.#lon].every((angle) => angle?.parse(angle.textOf(moved)) !== undefined)) return false;
    // If most rows are as long, the last column only lacks its heading.
    return rows.filter((row) => row.cells.length === cells.length).length * 2 <= rows.length;
  }

  /** Returns a place, with its shape unless that is a point, or else a function that says why the row was skipped. */
  read(written: string[]): { place: Landmark; shape?: Part[] } | (() => Text) {
    const { roles, header, delimiter } = this.#layout;
    const cells = written.map(unescapeFormula);
    const cell = (role: Role): string => cells[roles[role] ?? -1] ?? '';
    const [latText, lonText] = [this.#lat?.textOf(cells) ?? '', this.#lon?.textOf(cells) ?? ''];
    const combined = cell('coordinates') || cell('reversedCoordinates');
    // Unquoted decimal commas shift the cells, and "51,5,7,2" would be read as 51° north, 5° east.
    const overflows = header.length > 0 && cells.slice(header.length).some(Boolean);
    const splitAtDecimals = delimiter === ',' && !(latText.includes('.') && lonText.includes('.'));
    if (overflows && (splitAtDecimals || this.#mayBeShifted(cells))) {
      return () => msg('it has more cells than the header. Put quotes around cells that hold the delimiter');
    }
    const place = newLandmark();
    let shape: Part[] | undefined;
    if (combined) {
      const point = readCombined(combined, roles.reversedCoordinates !== undefined);
      if (point) assign(place, point);
      else if (!(shape = readWkt(combined))) return () => msg('{text} is not a position', { text: quote(combined) });
    } else if (latText || lonText) {
      place.lat = this.#lat!.parse(latText);
      place.lon = this.#lon!.parse(lonText);
      if (place.lat === undefined) return () => msg('{text} is not a latitude', { text: quote(latText) });
      if (place.lon === undefined) return () => msg('{text} is not a longitude', { text: quote(lonText) });
    }
    if (this.#isTotal(place, cell('name'))) return () => msg('it is the total of the rows above');
    const decimalComma = latText.includes(',') || (delimiter === ';' && !(latText || combined).includes('.'));
    cells.forEach((text, column) => {
      const role = this.#roleAt[column];
      if (!text || (role && setField(place, role, text, header[column] ?? '', decimalComma))) return;
      setOwn((place.properties ??= {}), this.#keys[column] ?? `column ${column + 1}`, text);
    });
    applyExtras(place, cell('extras'));
    // A row with neither position nor address is a total or a footnote, unless the file came from `writeCsv`.
    const isKept = place.lat !== undefined || shape || place.address || roles.extras !== undefined;
    return isKept ? { place, shape } : () => msg('it has no position');
  }
}

function addShape(out: DocumentBuilder, place: Landmark, shape: Part[], line: number): void {
  if (!out.landmarks) return void out.addPlace(place, undefined, combine(shape));
  for (const part of shape) {
    if (part.type !== 'Point') {
      return out.report.warn('not-a-point', 'The row has a line or an area, which cannot be a landmark.', { line });
    }
    const [lon, lat, alt] = part.coordinates;
    out.addPlace(assign(structuredClone(place), { lat, lon, alt }));
  }
}

export async function readCsv(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const { report, options } = out;
  // Old DOS programs end a file with Ctrl-Z, and pad cells with NULs.
  const text = (await joinChunks(chunks))
    .replace(/\r\r?\n|\r/g, '\n')
    .replaceAll('\x1a', '')
    .replaceAll('\0', '');
  const layout = findLayout(text, options.columns, report);
  const reader = new RowReader(layout, report);
  let count = 0;
  for (const { cells, line } of rowsOf(text, layout.delimiter)) {
    if (++count % 5000 === 0) await yieldToMain(options.signal);
    if (line < layout.firstLine) continue;
    const row = reader.read(cells);
    if (typeof row === 'function')
      report.warn('bad-row', 'The row was left out, because {why}.', () => ({ why: row(), line }));
    else if (row.shape) addShape(out, row.place, row.shape, line);
    else out.addPlace(row.place);
  }
}
