// A table may keep part of an angle outside its cell: in the heading, or in columns of its own.

import { msg, type KeyedMessage } from '../../core/message.js';
import { fold } from '../../core/text.js';
import { parseAngle, type Axis } from '../../geo/coordinate-text.js';
import { quote } from '../report.js';
import { toNumber } from '../values.js';
import { wordsOf } from '../words.js';
import { findParts, partnersOf } from './angle-parts.js';
import { axisHeadingOf } from './axis-headings.js';
import { hemisphereOfCell, hemisphereOfWord, type Hemisphere } from './hemispheres.js';
import { mostly, valuesOf, type Row } from './rows.js';

const SIDE_IN_CELL = /^(\p{L}[\p{L}.]*) ?(?=\d)|(?<=[\d\s°'"′″’”])(\p{L}[\p{L}. ]*)$/u;

/** Oceanographers count longitudes east up to 360. */
export function wrapEast(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : Number((lon - Math.sign(lon) * 360).toFixed(10));
}

/** Degrees. A longitude beyond 180 that is this far from all the ordinary ones may be a typing mistake. */
const FAR_FROM_OTHERS = 30;

/** A longitude beyond 180 in a column whose other values give no sign of counting to 360. */
function strayLongitude(values: string[]): string | undefined {
  const ordinary = values.map((value) => toNumber(value) ?? NaN).filter((lon) => Math.abs(lon) <= 180);
  const beyond = values.filter((value) => toNumber(value)! > 180 && toNumber(value)! <= 360);
  if (beyond.length >= ordinary.length) return undefined;
  const isNear = (lon: number, other: number): boolean => 180 - Math.abs(((lon - other) % 360) - 180) < FAR_FROM_OTHERS;
  return beyond.some((value) => ordinary.some((other) => isNear(toNumber(value)!, other))) ? undefined : beyond[0];
}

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
  /** Present if the heading says that the numbers count south or west, or if a stray longitude is beyond 180. */
  readonly assumption?: KeyedMessage;
  readonly #minutesAndSeconds: number[];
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
    const { minutesAndSeconds, hemisphere } = findParts(axis, column, header, rows);
    this.#minutesAndSeconds = minutesAndSeconds;
    this.#hemisphereColumn = hemisphere;
    this.columns = [column, ...minutesAndSeconds, ...(hemisphere === undefined ? [] : [hemisphere])];
    if (axis === 'lon') this.#letterO = meaningOfO(heading, header, [...values, ...valuesOf(rows, hemisphere)]);

    const hasSide = hemisphere !== undefined || values.some((value) => SIDE_IN_CELL.test(value));
    const packed = axis === 'lat' ? /^\D?\d\d[0-5]\d\.\d{2,} ?\D?$/ : /^\D?[01]?\d\d[0-5]\d\.\d{2,} ?\D?$/;
    this.#isPacked = /ddmm\.m/i.test(heading) || (hasSide && mostly(values, (value) => packed.test(value)));

    const side = own?.hemisphere === 'O' ? this.#letterO : own?.hemisphere;
    // In "South gate lat" and "South gate lon", the word belongs to the gate.
    const sideWords = wordsOf(heading).filter((word) => /^[swo]$/.test(word) || hemisphereOfWord(word, axis));
    const namesPlace = partnersOf(axis, header).some((at) =>
      wordsOf(header[at]!).some((word) => sideWords.includes(word)),
    );
    const explainsSign = /neg|nég|minus|отриц|[-−]\s*(=|for|is)|=\s*[-−]/i.test(heading);
    const isSigned = hasSide || values.some((value) => /^[-−]/.test(value));
    if (own?.axis === axis && (side === 'S' || side === 'W') && !namesPlace && !explainsSign && !isSigned) {
      this.#headingHemisphere = side;
      const key =
        side === 'S'
          ? 'The numbers under {heading} were taken as degrees south.'
          : 'The numbers under {heading} were taken as degrees west.';
      this.assumption = msg(key, { heading: quote(heading) });
    }
    const stray = axis === 'lon' && strayLongitude(values);
    if (stray)
      this.assumption ??= msg('The longitude {text} is beyond 180°, and was taken as a place in the west.', {
        text: quote(stray),
      });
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

  /** Reads a hemisphere or marks in another language, Arabic and Persian digits, and a longitude beyond 180°. */
  #parseOther(written: string): number | undefined {
    let text = written
      .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
      .replace('٫', '.')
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

/** Whether a number is far too large for degrees, with or without marks between its thousands. */
export function isMetres(text: string): boolean {
  return (
    Math.abs(toNumber(text) ?? 0) > 1000 ||
    /^-?\d{1,3}(([.,' \u00a0\u202f])\d{3})(\2\d{3})+([.,]\d+)?$|^-?\d{1,3}[' \u00a0\u202f]\d{3}([.,]\d+)?$|^\d{3},\d{3}\.\d+$/.test(
      text,
    )
  );
}
