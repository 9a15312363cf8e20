import { CairnError, type Warning } from '../core/errors.js';
import { msg, toMessage, type MessageValues, type Text } from '../core/message.js';

const MAX_WARNINGS_PER_CODE = 1000;

/** What fills a warning's placeholders, and the line of the file that the warning is about. */
type WarningValues = Partial<MessageValues> & { line?: number };

type Options = ErrorOptions & Pick<CairnError, 'details'>;

/** Collects the warnings about one file, and makes its errors. Every reader is given one. */
export class Report {
  readonly #warnings: Warning[] = [];
  readonly #counts = new Map<string, number>();

  /** How many positions were read, and how many were left out for each fault that `checkPositions` looks for. */
  readonly positions = { read: 0, projected: 0, swapped: 0 };

  constructor(readonly name: Text) {}

  /**
   * A file can cause a warning in each of a million rows, so those past the limit are only counted. Pass `values` as a
   * function if they include another message, which is then not built either.
   */
  warn(code: string, text: Text, values: WarningValues | (() => WarningValues) = {}): void {
    const count = (this.#counts.get(code) ?? 0) + 1;
    this.#counts.set(code, count);
    if (count > MAX_WARNINGS_PER_CODE) return;
    const { line, ...rest } = typeof values === 'function' ? values() : values;
    const why =
      typeof text === 'string' && Object.keys(rest).length ? msg(text, rest as MessageValues) : toMessage(text);
    if (line) this.#warnings.push({ code, ...msg('Line {line}: {why}', { line: String(line), why }), line });
    else this.#warnings.push({ code, ...why });
  }

  countOf(code: string): number {
    return this.#counts.get(code) ?? 0;
  }

  /** Warns only if nothing with this code has been reported yet. */
  warnOnce(code: string, text: Text, values?: WarningValues): void {
    if (!this.#counts.has(code)) this.warn(code, text, values);
  }

  /** The file's name fills `{name}` in `key`. */
  error(code: string, key: string, values?: MessageValues, options?: Options): CairnError {
    return new CairnError(code, msg(key, { name: this.name, ...values }), options);
  }

  get warnings(): Warning[] {
    const warnings = [...this.#warnings];
    for (const [code, total] of this.#counts) {
      const count = String(total - MAX_WARNINGS_PER_CODE);
      if (total <= MAX_WARNINGS_PER_CODE) continue;
      warnings.push({ code, ...msg('{count} more warnings of the kind “{code}” are not listed.', { count, code }) });
    }
    return warnings;
  }
}

export function warnBadPosition(report: Report, name: string, line: number): void {
  report.warn('bad-coordinates', 'The position of {name} could not be read.', { name: quote(name), line });
}

const SKIPPED_SHAPES = {
  any: '{what} has a line or an area, which was left out. To read those too, pass the option “shapes: true”.',
  line: '{what} is a line, and was left out. To read lines too, pass the option “shapes: true”.',
};

export function warnOfSkippedShape(
  report: Report,
  kind: keyof typeof SKIPPED_SHAPES,
  what: () => Text,
  line?: number,
): void {
  report.warn('not-a-point', SKIPPED_SHAPES[kind], () => ({ what: what(), line }));
}

/** A short quotation of the file's own text, for a message. */
export function quote(text: string): string {
  const short = text.trim().slice(0, 61).replace(/\s+/g, ' ');
  return `“${short.length > 60 ? `${short.slice(0, 60)}…` : short}”`;
}
