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
import { Initials } from './initials.js';
import { mostly, valuesOf, type Row } from './rows.js';

const SIDE_IN_CELL = /^(\p{L}[\p{L}\p{M}.]*) ?(?=\d)|(?<=[\d\s°'"′″’”])(\p{L}[\p{L}\p{M}. ]*)$/u;
/** Accounting formats write a negative number in brackets, or with its sign last. */
const ACCOUNTING_NEGATIVE = /^\( ?(\d+(?:[.,]\d+)?) ?\)$|^(\d+(?:[.,]\d+)?) ?[-−]$/;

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

/** The letters and words for hemispheres in a column, and in the column of its own that they may have. */
function sidesOf(axis: Axis, column: number | undefined, header: string[], rows: Row[]): string[] {
  if (column === undefined) return [];
  const { minutesAndSeconds, hemisphere } = findParts(axis, column, header, rows);
  const values = valuesOf(rows, minutesAndSeconds.at(-1) ?? column).filter((value) => value.length < 60);
  return [...values.flatMap((value) => SIDE_IN_CELL.exec(value)?.[0] ?? []), ...valuesOf(rows, hemisphere)];
}

function initialsOf(axis: Axis, column: number, header: string[], rows: Row[]): Initials {
  const own = sidesOf(axis, column, header, rows);
  const partner = own.length ? partnersOf(axis, header)[0] : undefined;
  const other = sidesOf(axis === 'lat' ? 'lon' : 'lat', partner, header, rows);
  return new Initials(axis === 'lat' ? { lat: own, lon: other } : { lat: other, lon: own }, header);
}

/** Google's whole numbers of 10⁻⁷ degrees, some of which it wrote as unsigned 32-bit numbers. */
function unscale(text: string, exponent: number): string {
  if (!/^-?\d+$/.test(text)) return text;
  return ((+text >= 2 ** 31 && +text < 2 ** 32 ? +text - 2 ** 32 : +text) / 10 ** exponent).toFixed(exponent);
}

/** Reads the latitude or the longitude of each row. */
export class AngleColumn {
  /** Its own column, and those of its minutes, seconds and hemisphere. */
  readonly columns: number[];
  /** Its heading can mean nothing but degrees. */
  readonly saysDegrees: boolean;
  /** Present if the heading decides the hemisphere, or if a stray longitude is beyond 180. */
  readonly assumption?: KeyedMessage;
  readonly #minutesAndSeconds: number[];
  readonly #hemisphereColumn?: number;
  readonly #headingHemisphere?: Hemisphere;
  readonly #letterO?: Hemisphere;
  readonly #initials: Initials;
  readonly #hasOwnInitials: boolean;
  /** The 7 of a heading such as `latitudeE7`, or 0. */
  readonly #exponent: number;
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
    this.saysDegrees = own?.kind === 'degrees';
    const values = valuesOf(rows, column);
    const { minutesAndSeconds, hemisphere } = findParts(axis, column, header, rows);
    this.#minutesAndSeconds = minutesAndSeconds;
    this.#hemisphereColumn = hemisphere;
    this.columns = [column, ...minutesAndSeconds, ...(hemisphere === undefined ? [] : [hemisphere])];
    if (axis === 'lon') this.#letterO = meaningOfO(heading, header, [...values, ...valuesOf(rows, hemisphere)]);
    this.#initials = initialsOf(axis, column, header, rows);
    this.#hasOwnInitials = this.#initials.differFromEnglish(axis);
    if (this.#hasOwnInitials && this.#initials.isGuess)
      this.assumption = msg('The letters under {heading} were read in the language of the headings, not as English.', {
        heading: quote(heading),
      });
    this.#exponent = Number(/e([5-7])\W*$/i.exec(heading.replace(/(itud)e(?=\d)/i, '$1'))?.[1] ?? 0);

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
    const isSigned = hasSide || values.some((value) => /^[-−]/.test(value) || ACCOUNTING_NEGATIVE.test(value));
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
    if (this.#exponent) text = unscale(text, this.#exponent);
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
    const english = this.#hasOwnInitials && SIDE_IN_CELL.test(text) ? undefined : parseAngle(text, this.axis);
    return english ?? (text && text.length < 60 ? this.#parseOther(text) : undefined);
  }

  /** Reads a hemisphere or marks in another language, Arabic and Persian digits, and a longitude beyond 180°. */
  #parseOther(written: string): number | undefined {
    let text = written
      .replace(ACCOUNTING_NEGATIVE, '-$1$2')
      .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
      .replace('٫', '.')
      .replace(/[度도]/, '°')
      .replace(/[分분]/, "'")
      .replace(/[秒초]/, '"');
    const [match, before, after] = SIDE_IN_CELL.exec(text) ?? [];
    if (match) {
      const side = this.#sideOf(before ?? after!);
      if (!side) return undefined;
      text = `${text.replace(SIDE_IN_CELL, '')} ${side}`;
    }
    if (this.axis === 'lat') return parseAngle(text, 'lat');
    const lon = parseAngle(text);
    return lon === undefined ? undefined : wrapEast(lon);
  }

  #sideOf(text: string): Hemisphere | undefined {
    const initial = this.#initials.meaningOf(text, this.axis);
    if (this.axis === 'lon' && /^o\.?$/i.test(text)) return this.#letterO ?? initial;
    return initial ?? hemisphereOfCell(text, this.axis);
  }

  read(cells: string[]): number | undefined {
    return this.parse(this.textOf(cells));
  }
}

/**
 * Whether two cells are degrees that a spreadsheet took for whole numbers, such as 48.137.154 for 48.137154. Where the
 * decimal point was cannot be told. `areDegrees` is whether the headings say so, since metres are grouped like this too.
 */
export function lostDecimalPoint(texts: string[], areDegrees: boolean): boolean {
  const grouped = texts.filter((text) => /^-?\d{1,3}([.,])\d{3}(\1\d{3})+$/.test(text));
  // No grid counts further than the length of the equator.
  const isBeyondGrids = grouped.some((text) => +text.replace(/\D/g, '') > 40_100_000);
  return grouped.length > 0 && (areDegrees || isBeyondGrids);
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
