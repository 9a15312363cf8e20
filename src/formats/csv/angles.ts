// A table may keep part of an angle outside its cell: in the heading, or in columns of its own.

import { msg, type KeyedMessage } from '../../core/message.js';
import { fold } from '../../core/text.js';
import { parseAngle, type Axis } from '../../geo/coordinate-text.js';
import { quote } from '../report.js';
import { toNumber } from '../values.js';
import { axisHeadingOf, partOf, type AnglePart } from './axis-headings.js';
import { hemisphereOfCell, type Hemisphere } from './hemispheres.js';
import { mostly, valuesOf, type Row } from './rows.js';

/** A merged heading leaves the next ones empty, and some programs then number them. */
const NO_HEADING = /^(|unnamed\W*\d+|(column|field|\.\.\.)_? ?\d+)$/i;
const WHOLE_DEGREES = /^\D{0,2}\d{1,3}([.,]0+)? ?[°º]? ?\p{L}?$/u;
const SIDE_IN_CELL = /^(\p{L}[\p{L}.]*) ?(?=\d)|(?<=[\d\s°'"′″’”])(\p{L}[\p{L}. ]*)$/u;

/** Oceanographers count longitudes east up to 360. */
export function wrapEast(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : Number((lon - Math.sign(lon) * 360).toFixed(10));
}

export const isMinutes = (text: string): boolean => /^-?([0-5]?\d|60)([.,]\d+)?(\D{0,3})$/.test(text);

/** Whether O is Ost or oost, or else ouest, oeste or ovest. The other letters of the column tell, or the language. */
function meaningOfO(heading: string, header: string[], values: string[]): Hemisphere | undefined {
  if (/(l|lae|le)a?ng/.test(fold(heading).replace(/long|lng/g, ''))) return 'E';
  if (/longitud(ine)?(?![a-z])/.test(fold(heading)) || values.some((value) => /^[EL]|[EL]$/.test(value))) return 'W';
  if (values.some((value) => /^W|W$/.test(value))) return 'E';
  return header.some((each) => /^(nom|nome|nombre|lieu|local)\b/i.test(each)) ? 'W' : undefined;
}

/** Reads the latitude or the longitude of each row. */
export class AngleColumn {
  /** Its own column, and those of its minutes, seconds and hemisphere. */
  readonly columns: number[];
  /** Present if the heading says that the numbers count south or west. */
  readonly assumption?: KeyedMessage;
  readonly #minutesAndSeconds: number[] = [];
  readonly #hemisphereColumn?: number;
  readonly #headingHemisphere?: Hemisphere;
  readonly #letterO?: Hemisphere;
  /** Degrees and minutes are run together, as a GPS receiver writes them: 4343.87 is 43° 43.87′. */
  readonly #isPacked: boolean;

  /** With an empty `header`, each cell is read by itself. */
  constructor(
    readonly axis: Axis,
    readonly column: number,
    header: string[],
    rows: Row[],
  ) {
    const heading = header[column] ?? '';
    const own = axisHeadingOf(heading);
    const values = valuesOf(rows, column);
    const holds = (at: number, test: (value: string) => unknown): boolean => mostly(valuesOf(rows, at), test);
    const findPart = (part: AnglePart, next: number, test: (value: string) => unknown): number => {
      const isNamed = (each: string, at: number): boolean => {
        const other = at === column ? undefined : axisHeadingOf(each);
        const isOurs = other?.axis === axis && (other.subject === own?.subject || at === next);
        return isOurs && other.part === part && holds(at, test);
      };
      const named = header.findIndex(isNamed);
      if (named >= 0) return named;
      // A column such as "Aspect" may hold the same values, so the next column counts only if it has no other heading.
      const isFree = next < header.length && (NO_HEADING.test(header[next]!) || partOf(header[next]!) === part);
      return isFree && holds(next, test) ? next : -1;
    };

    if (mostly(values, (value) => WHOLE_DEGREES.test(value))) {
      const minutes = findPart('minutes', column + 1, isMinutes);
      const seconds = minutes < 0 ? -1 : findPart('seconds', minutes + 1, isMinutes);
      this.#minutesAndSeconds = [minutes, seconds].filter((at) => at >= 0);
    }
    const last = this.#minutesAndSeconds.at(-1) ?? column;
    if (axis === 'lon') this.#letterO = meaningOfO(heading, header, [...values, ...valuesOf(rows, last + 1)]);
    const isSide = (value: string): unknown => hemisphereOfCell(value, axis, 'W');
    const isLatin = (value: string): unknown =>
      (value.length > 1 || /[NSEWOLÖØ\P{ASCII}]/iu.test(value)) && isSide(value);
    let hemisphere = findPart('hemisphere', last + 1, isSide);
    // `N/S` and `Hemisphere` need not stand beside their angle.
    const namesSide = (each: string): boolean => partOf(each) === 'hemisphere' && !/^(ref|dir)/i.test(each);
    if (hemisphere < 0) hemisphere = header.findIndex((each, at) => namesSide(each) && holds(at, isLatin));
    // "Direction" beside a latitude is more likely a course.
    if (hemisphere >= 0 && /^(dir|direction|ref)$/i.test(header[hemisphere]!) && !isRepeated(header, hemisphere))
      hemisphere = -1;
    if (hemisphere >= 0) this.#hemisphereColumn = hemisphere;
    this.columns = [column, ...this.#minutesAndSeconds, ...(hemisphere < 0 ? [] : [hemisphere])];

    const hasSide = hemisphere >= 0 || values.some((value) => SIDE_IN_CELL.test(value));
    const packed = axis === 'lat' ? /^\D?\d\d[0-5]\d\.\d{2,} ?\D?$/ : /^\D?[01]?\d\d[0-5]\d\.\d{2,} ?\D?$/;
    this.#isPacked = /ddmm\.m/i.test(heading) || (hasSide && mostly(values, (value) => packed.test(value)));

    const side = own?.hemisphere === 'O' ? this.#letterO : own?.hemisphere;
    const explainsSign = /neg|nég|minus|отриц|[-−]\s*(=|for|is)|=\s*[-−]/i.test(heading);
    const isSigned = hasSide || values.some((value) => /^[-−]/.test(value));
    if (own?.axis === axis && (side === 'S' || side === 'W') && !explainsSign && !isSigned) {
      this.#headingHemisphere = side;
      const key =
        side === 'S'
          ? 'The numbers under {heading} were taken as degrees south.'
          : 'The numbers under {heading} were taken as degrees west.';
      this.assumption = msg(key, { heading: quote(heading) });
    }
  }

  get hasMinutes(): boolean {
    return this.#minutesAndSeconds.length > 0;
  }

  /** The angle as one text. */
  textOf(cells: string[]): string {
    let text = cells[this.column] ?? '';
    if (!text) return text;
    if (this.#isPacked) text = text.replace(/(\d*)(\d\d\.\d+)/, (_, degrees, minutes) => `${degrees || 0} ${minutes}`);
    if (this.hasMinutes) text = this.#withMinutes(text, cells);
    if (this.#hemisphereColumn === undefined && !this.#headingHemisphere) return text;
    if (/\de[+-]\d+$/i.test(text)) text = parseAngle(text)?.toFixed(12) ?? text;
    if (SIDE_IN_CELL.test(text)) return text;
    return `${text} ${this.#headingHemisphere ?? cells[this.#hemisphereColumn!] ?? ''}`.trim();
  }

  #withMinutes(degrees: string, cells: string[]): string {
    const written = [degrees, ...this.#minutesAndSeconds.map((column) => cells[column] ?? '')];
    while (!written.at(-1)) written.pop();
    const side = written.map((part) => /(?!º)\p{L}[\p{L}. ]*/u.exec(part)?.[0]).find(Boolean) ?? '';
    const numbers = written.map((part) => (part ? (/[\d.,]+/.exec(part)?.[0].replace(/[.,]0+$/, '') ?? part) : '0'));
    // Between 0° and −1°, only the minutes can carry the sign.
    const sign = written.some((part) => /^[-−]/.test(part)) ? '-' : '';
    return `${sign}${numbers.join(' ')} ${side}`.trim();
  }

  parse(text: string): number | undefined {
    return parseAngle(text, this.axis) ?? (text && text.length < 60 ? this.#parseOther(text) : undefined);
  }

  /** Reads a hemisphere or marks in another language, and a longitude beyond 180°. */
  #parseOther(written: string): number | undefined {
    let text = written
      .replace(/[度도]/, '°')
      .replace(/[分분]/, "'")
      .replace(/[秒초]/, '"');
    const [match, before, after] = SIDE_IN_CELL.exec(text) ?? [];
    if (match) {
      const side = hemisphereOfCell(before ?? after!, this.axis, this.#letterO);
      if (!side) return undefined;
      text = `${text.replace(SIDE_IN_CELL, '')} ${side}`;
    }
    if (this.axis === 'lat') return parseAngle(text, 'lat');
    const lon = parseAngle(text);
    return lon === undefined ? undefined : wrapEast(lon);
  }

  read(cells: string[]): number | undefined {
    return this.parse(this.textOf(cells));
  }
}

function isRepeated(header: string[], column: number): boolean {
  return header.some((heading, at) => at !== column && heading === header[column]);
}

/** Whether a number is far too large for degrees, with or without marks between its thousands. */
export function isMetres(text: string): boolean {
  return (
    Math.abs(toNumber(text) ?? 0) > 1000 ||
    /^-?\d{1,3}(([.,' \u00a0\u202f])\d{3})(\2\d{3})+([.,]\d+)?$|^-?\d{1,3}[' \u00a0\u202f]\d{3}([.,]\d+)?$|^\d{3},\d{3}\.\d+$/.test(
      text,
    )
  );
}
