// A table may keep part of an angle outside its cell: in the heading, or in columns of its own.

import { fold } from '../../core/text.js';
import { parseAngle, type Axis } from '../../geo/coordinate-text.js';
import { quote, type Report } from '../report.js';
import { wordsOf } from './headings.js';
import type { Row } from './rows.js';

const HEMISPHERE = { lat: /^(n|s|north|south)$/i, lon: /^(e|w|east|west)$/i };
const NAMES_HEMISPHERE = {
  lat: /^(n ?s|(.* )?lat(itude)? ?(ref|dir|hem|ns|n s).*)$/,
  lon: /^(e ?w|(.* )?(lon|lng|long|longitude) ?(ref|dir|hem|ew|e w).*)$/,
};
const MINUTES = /^((lat|lo?ng?)\w* ?)?min(ute)?s?$/;
const SECONDS = /^((lat|lo?ng?)\w* ?)?sec(ond)?s?$/;

/** Reads the latitude or the longitude of each row, for `RowReader`. */
export class AngleColumn {
  /** The other columns that hold parts of this angle: minutes, seconds and hemisphere. */
  readonly extraColumns: number[];
  readonly #axis: Axis;
  readonly #column: number;
  readonly #minuteAndSecondColumns: number[] = [];
  readonly #hemisphere?: number;
  /** The heading says that the numbers count south or west. */
  readonly #negated: boolean;
  /** What the letter O means in the heading's language: Ost and oost, or oeste and ovest. */
  readonly #letterO?: string;

  constructor(axis: Axis, column: number, header: string[], rows: Row[], report: Report) {
    this.#axis = axis;
    this.#column = column;
    const words = header.map((heading) => wordsOf(heading).join(' '));
    const valuesAt = (at: number): string[] => rows.map(({ cells }) => cells[at] ?? '').filter(Boolean);
    const holds = (at: number, pattern: RegExp): boolean =>
      valuesAt(at).filter((value) => pattern.test(value)).length * 2 > valuesAt(at).length;

    if (holds(column, /^-?\d+$/) && MINUTES.test(words[column + 1] ?? '')) {
      this.#minuteAndSecondColumns.push(column + 1);
      if (SECONDS.test(words[column + 2] ?? '')) this.#minuteAndSecondColumns.push(column + 2);
    }
    // A column such as "Aspect" may hold the same letters, so the next column counts only if it has no other heading.
    const next = column + this.#minuteAndSecondColumns.length + 1;
    const isUnnamed = (at: number): boolean => at === next && /^(|hem.*)$/.test(words[at]!);
    const hemisphere = words.findIndex(
      (each, at) =>
        at !== column && (NAMES_HEMISPHERE[axis].test(each) || isUnnamed(at)) && holds(at, HEMISPHERE[axis]),
    );
    if (hemisphere >= 0) this.#hemisphere = hemisphere;
    this.extraColumns = hemisphere < 0 ? this.#minuteAndSecondColumns : [...this.#minuteAndSecondColumns, hemisphere];

    const heading = header[column] ?? '';
    const named = wordsOf(heading).filter((word) => HEMISPHERE[axis].test(word));
    const explainsSign = /neg|minus|[-−]\s*(=|for|is)|=\s*[-−]/i.test(heading);
    const isSigned = valuesAt(column).some((value) => /^[-−NSEW]|[NSEW]$/.test(value));
    this.#negated = named.length === 1 && /^[sw]/.test(named[0]!) && !explainsSign && !isSigned && hemisphere < 0;
    if (this.#negated) {
      const key =
        axis === 'lat'
          ? 'The numbers under {heading} were taken as degrees south.'
          : 'The numbers under {heading} were taken as degrees west.';
      report.warn('assumed-columns', key, { heading: quote(heading) });
    }
    if (/^(la|lae|le)ng/.test(fold(heading))) this.#letterO = 'E';
    else if (/^longitud(ine)?\b/.test(fold(heading))) this.#letterO = 'W';
  }

  /** The angle as one text. */
  textOf(cells: string[]): string {
    let text = cells[this.#column] ?? '';
    if (!text) return text;
    for (const column of this.#minuteAndSecondColumns) if (cells[column]) text += ` ${cells[column]}`;
    if (this.#letterO) text = text.replace(/^O|O$/, this.#letterO);
    if (this.#hemisphere === undefined && !this.#negated) return text;
    if (/^[NSEW]|([NSEW]|th|st)$/i.test(text)) return text;
    if (/\de[+-]\d+$/i.test(text)) text = parseAngle(text)?.toFixed(12) ?? text;
    const letter = cells[this.#hemisphere ?? -1] || (this.#negated ? { lat: 'S', lon: 'W' }[this.#axis] : '');
    return `${text} ${letter}`.trim();
  }

  parse(text: string): number | undefined {
    return parseAngle(text, this.#axis);
  }
}
