export interface Row {
  /** Trimmed. */
  cells: string[];
  /** The line of the file on which the row starts. */
  line: number;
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

/** The rows that have any text. Line ends must be line feeds. A stray quote affects only its own cell. */
export function* rowsOf(text: string, delimiter: string): Generator<Row> {
  const separator = delimiter.charCodeAt(0);
  let line = 1;
  for (let at = 0; at < text.length; line++) {
    const row: Row = { cells: [], line };
    do {
      while (text.charCodeAt(at) === 32) at++;
      const close = text[at] === '"' ? closingQuote(text, at, delimiter) : -1;
      let end = close < 0 ? at : close;
      while (end < text.length && text.charCodeAt(end) !== separator && text.charCodeAt(end) !== 10) end++;
      const cell = close < 0 ? text.slice(at, end) : text.slice(at + 1, close).replaceAll('""', '"');
      if (close >= 0 && cell.includes('\n')) line += cell.split('\n').length - 1;
      row.cells.push(cell.trim());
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
