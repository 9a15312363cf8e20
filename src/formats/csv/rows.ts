import { mapSlices } from '../long-text.js';

export interface Row {
  /** Trimmed, and without the apostrophe that `escapeFormula` adds. */
  cells: string[];
  /** The line of the file on which the row starts. */
  line: number;
  /** Where in the text the row starts. */
  start: number;
}

/** Where the quoted cell that opens at `from` closes, or −1 if that quote turns out to be part of the text. */
function closingQuote(text: string, from: number, delimiter: string): number {
  for (let at = from + 1; (at = text.indexOf('"', at)) >= 0; at += 2) {
    if (text[at + 1] === '"') continue;
    let next = at + 1;
    while (text[next] === ' ' && delimiter !== ' ') next++;
    return next === text.length || text[next] === delimiter || text[next] === '\n' ? at : -1;
  }
  return -1;
}

/** Moves the end of a slice out of the middle of a doubled quote. */
function afterDoubledQuote(text: string, end: number, start: number): number {
  let first = end;
  while (first > start && text[first - 1] === '"') first--;
  return end + ((end - first) % 2);
}

/** Splitting takes a fraction of the memory that `replaceAll` does, which matters in a cell of many megabytes. */
const unquote = (text: string): string =>
  text.includes('"') ? mapSlices(text, (slice) => slice.split('""').join('"'), afterDoubledQuote) : text;

/** The rows that have any text. Line ends must be line feeds. A stray quote affects only its own cell. */
export function* rowsOf(text: string, delimiter: string): Generator<Row> {
  const separator = delimiter.charCodeAt(0);
  let line = 1;
  for (let at = 0; at < text.length; line++) {
    const row: Row = { cells: [], line, start: at };
    do {
      while (text.charCodeAt(at) === 32) at++;
      const close = text[at] === '"' ? closingQuote(text, at, delimiter) : -1;
      let end = close < 0 ? at : close;
      while (end < text.length && text.charCodeAt(end) !== separator && text.charCodeAt(end) !== 10) end++;
      const cell = close < 0 ? text.slice(at, end) : unquote(text.slice(at + 1, close));
      if (close >= 0) for (let found = -1; (found = cell.indexOf('\n', found + 1)) >= 0;) line++;
      row.cells.push(unescapeFormula(cell.trim()));
      at = end + 1;
    } while (text.charCodeAt(at - 1) === separator && row.cells.length < MAX_COLUMNS);
    if (row.cells.some(Boolean)) yield row;
  }
}

/** A spreadsheet has no more columns than this. */
const MAX_COLUMNS = 16_384;

/** Puts an apostrophe before text that a spreadsheet would otherwise run as a formula. */
export function escapeFormula(text: string): string {
  return /^'*[=+\-@]/.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && /^'+[=+\-@]/.test(text) ? text.slice(1) : text;
}

/** The cells of one column that have text. */
export function valuesOf(rows: Row[], column: number | undefined): string[] {
  return rows.map(({ cells }) => cells[column ?? -1] ?? '').filter(Boolean);
}

/** Whether over half of the items pass. A result of 0 passes, since it is a coordinate. */
export function mostly<T>(items: T[], test: (item: T) => unknown): boolean {
  return items.filter((item) => ![undefined, null, false].includes(test(item) as undefined)).length * 2 > items.length;
}
