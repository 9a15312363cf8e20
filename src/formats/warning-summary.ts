import type { Warning } from '../core/errors.js';
import type { KeyedMessage } from '../core/message.js';

/** What the warnings about a file come to, for a notice of one line. */
export interface WarningSummary {
  /** How many rows, places or positions are not on the map. */
  leftOut: number;
  /** The file, the zip or the server's answer was not read in full, so an unknown number of places is missing. */
  incomplete: boolean;
  /** Something was read in a way that a person should check, such as the encoding or the order of columns. */
  guessed: boolean;
}

const LEFT_OUT = /^(bad-(row|coordinates|feature|route|sentence)|no-position)$/;
const INCOMPLETE = /^(truncated|damaged-zip|unread-files|link-limit|malformed-xml)$/;
const GUESSED = /^(guessed|assumed)-/;

/** How many cases a warning stands for. One that stands for several says so in its `{count}`. */
function countOf({ values = {} }: KeyedMessage): number {
  const { count, why } = values;
  if (typeof why === 'object' && 'message' in why) return countOf(why);
  return Number(count) || 1;
}

/** A table's row at 0, 0 may be left out, while any other place there is kept, and both have the same code. */
function saysLeftOut({ values: { why } = {} }: KeyedMessage): boolean {
  return typeof why === 'object' && 'message' in why && why.message.startsWith('The row was left out');
}

export function summariseWarnings(warnings: Warning[]): WarningSummary {
  const dropsZeros = warnings.some((warning) => warning.code === 'zero-position' && saysLeftOut(warning));
  // The warning that counts those past the limit has no line.
  const isLeftOut = (warning: Warning): boolean =>
    LEFT_OUT.test(warning.code) ||
    (dropsZeros && warning.code === 'zero-position' && (!warning.line || saysLeftOut(warning)));
  return {
    leftOut: warnings.reduce((sum, warning) => sum + (isLeftOut(warning) ? countOf(warning) : 0), 0),
    incomplete: warnings.some(({ code }) => INCOMPLETE.test(code)),
    guessed: warnings.some(({ code }) => GUESSED.test(code)),
  };
}
