import { yieldToMain } from '../../core/abort.js';
import { newLandmark, type Builder } from '../builder.js';
import { applyExtras, FIELD_TESTS, parseRecord } from '../extras.js';
import { combine, type Part } from '../geometry.js';
import { ADDRESS_FIELDS, type Address, type Landmark } from '../landmark.js';
import { quote, type Report } from '../report.js';
import { assign, put, toNumber, toTime } from '../values.js';
import { AngleColumn } from './angles.js';
import type { Role } from './headings.js';
import { findLayout, readCombined, type Layout } from './layout.js';
import { rowsOf, unprotect } from './rows.js';
import { readWkt } from './wkt.js';

const METRES_IN_A_FOOT = 0.3048;
const FEET = /(^|[^a-z])(ft|feet)\b/i;

/** "1,234" may be a thousand metres or one. The way that the row's latitude is written tells which. */
function toQuantity(text: string, decimalComma: boolean): number | undefined {
  const grouped = decimalComma ? /^-?[1-9]\d{0,2}([.\s']\d{3})+(,\d+)?$/ : /^-?[1-9]\d{0,2}([,\s']\d{3})+(\.\d+)?$/;
  return toNumber(grouped.test(text) ? text.replace(decimalComma ? /[.\s']/g : /[,\s']/g, '') : text);
}

/** Returns false if the text is not what the role needs. It is then kept as a free property. */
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
      place.categories = [...new Set(text.split(';').map((category) => category.trim()))].filter(Boolean);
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
      value = parseRecord(`{"links":${text}}`)?.links;
      break;
    default:
      if ((ADDRESS_FIELDS as readonly string[]).includes(role)) {
        (place.address ??= {})[role as keyof Address] = text;
        return true;
      }
  }
  if (!FIELD_TESTS[role as keyof typeof FIELD_TESTS](value)) return false;
  (place as unknown as Record<string, unknown>)[role] = value;
  return true;
}

class RowReader {
  readonly #layout: Layout;
  readonly #roleAt: Role[] = [];
  /** What each column is called as a free property. No two are the same. */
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
      for (const column of [...this.#lat.helpers, ...this.#lon.helpers]) this.#roleAt[column] = 'coordinates';
    }
    const seen = new Set<string>();
    header.map(unprotect).forEach((heading, column) => {
      if (heading) this.#keys[column] = seen.has(heading) ? `${heading} ${column + 1}` : heading;
      seen.add(heading);
    });
  }

  /** The name alone proves nothing, since filling stations are called Total too. */
  #isTotal({ lat = 0, lon = 0 }: Landmark, name: string): boolean {
    const sum = this.#sum;
    const addsUp = sum.rows > 1 && lat !== 0 && Math.abs(lat - sum.lat) < 1e-4 && Math.abs(lon - sum.lon) < 1e-4;
    sum.rows++;
    sum.lat += lat;
    sum.lon += lon;
    return addsUp && /\b(totals?|sum|summe)\b|итого/i.test(name);
  }

  /** A name that holds the delimiter pushes the position to the right, and its own end may pass for a latitude. */
  #mayBeShifted(cells: string[]): boolean {
    const { header, rows } = this.#layout;
    const moved = cells.slice(cells.length - header.length);
    if (![this.#lat, this.#lon].every((angle) => angle?.parse(angle.textOf(moved)) !== undefined)) return false;
    // If most rows are as long, the last column only lacks its heading.
    return rows.filter((row) => row.cells.length === cells.length).length * 2 <= rows.length;
  }

  /** A place, with its shape if that is more than a point, or why the row is not one. */
  read(written: string[]): { place: Landmark; shape?: Part[] } | string {
    const { roles, header, delimiter } = this.#layout;
    const cells = written.map(unprotect);
    const cell = (role: Role): string => cells[roles[role] ?? -1] ?? '';
    const [latText, lonText] = [this.#lat?.textOf(cells) ?? '', this.#lon?.textOf(cells) ?? ''];
    const combined = cell('coordinates') || cell('reversedCoordinates');
    // Unquoted decimal commas shift the cells, and "51,5,7,2" would be read as 51° north, 5° east.
    const overflows = header.length > 0 && cells.slice(header.length).some(Boolean);
    const splitAtDecimals = delimiter === ',' && !(latText.includes('.') && lonText.includes('.'));
    if (overflows && (splitAtDecimals || this.#mayBeShifted(cells))) {
      return 'it has more cells than the header. Put quotes around cells that hold the delimiter';
    }
    const place = newLandmark();
    let shape: Part[] | undefined;
    if (combined) {
      const point = readCombined(combined, roles.reversedCoordinates !== undefined);
      if (point) assign(place, point);
      else if (!(shape = readWkt(combined))) return `${quote(combined)} is not a position`;
    } else if (latText || lonText) {
      place.lat = this.#lat!.parse(latText);
      place.lon = this.#lon!.parse(lonText);
      if (place.lat === undefined) return `${quote(latText)} is not a latitude`;
      if (place.lon === undefined) return `${quote(lonText)} is not a longitude`;
    }
    if (this.#isTotal(place, cell('name'))) return 'it is the total of the rows above';
    const decimalComma = latText.includes(',') || (delimiter === ';' && !(latText || combined).includes('.'));
    cells.forEach((text, column) => {
      const role = this.#roleAt[column];
      if (!text || (role && setField(place, role, text, header[column] ?? '', decimalComma))) return;
      put((place.properties ??= {}), this.#keys[column] ?? `column ${column + 1}`, text);
    });
    applyExtras(place, cell('extras'));
    // A row with neither position nor address is a total or a footnote, unless we wrote it.
    const ours = roles.extras !== undefined;
    return place.lat !== undefined || shape || place.address || ours ? { place, shape } : 'it has no position';
  }
}

function addShape(out: Builder, place: Landmark, shape: Part[], line: number): void {
  if (!out.landmarks) return void out.addPlace(place, undefined, combine(shape));
  for (const part of shape) {
    if (part.type !== 'Point') {
      return out.report.warn('not-a-point', 'The row has a line or an area, which cannot be a landmark.', line);
    }
    const [lon, lat, alt] = part.coordinates;
    out.addPlace(assign(structuredClone(place), { lat, lon, alt }));
  }
}

export async function readCsv(chunks: AsyncIterable<string>, out: Builder): Promise<void> {
  const { report, options } = out;
  let text = '';
  for await (const chunk of chunks) text += chunk;
  // Old DOS programs end a file with Ctrl-Z, and pad cells with NULs.
  text = text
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
    if (typeof row === 'string') report.warn('bad-row', `The row was left out, because ${row}.`, line);
    else if (row.shape) addShape(out, row.place, row.shape, line);
    else out.addPlace(row.place);
  }
}
