import type { CairnError } from '../core/errors.js';
import { msg, type Text } from '../core/message.js';
import type { Report } from './report.js';

/** The size of one file, or of all that is read of a zip once it is unzipped. */
export const MAX_BYTES = 300_000_000;
/** 256 folders, and room for a placemark in the innermost. */
export const MAX_DEPTH = 272;
/** XML elements in memory at once, which in practice means those of one placemark. */
export const MAX_HELD_ELEMENTS = 5_000_000;
/** Features, folders and overlays together, or landmarks. */
export const MAX_ITEMS = 2_000_000;
export const MAX_LINKS = 10_000;
/** The files of one zip that are read as places. */
export const MAX_ZIP_FILES = 10_000;
export const MAX_STYLE_FILES = 32;

export function tooLarge(
  report: Report,
  what: Text = msg('more than {number} MB of data', { number: MAX_BYTES / 1e6 }),
): CairnError {
  const key = '{name} holds {what}, which is too much to read. Split it into smaller files.';
  return report.error('too-large', key, { what });
}

export function tooManyItems(report: Report): CairnError {
  return tooLarge(report, msg('more than {number} million items', { number: MAX_ITEMS / 1e6 }));
}

export function tooManyPoints(report: Report): CairnError {
  return tooLarge(report, msg('more than {number} points', { number: String(MAX_ITEMS) }));
}

export function tooDeep(report: Report): CairnError {
  return report.error('too-deep', '{name} is nested more than 256 levels deep. Save it with fewer levels.');
}
