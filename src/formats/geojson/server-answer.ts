// What ArcGIS, WFS and OGC API servers say in their JSON about the answer itself.

import type { CairnError } from '../../core/errors.js';
import { quote, type Report } from '../report.js';
import { isRecord, listOf } from '../values.js';
import { recordOf, textOf, type Json } from './layer.js';

export function serverError(report: Report, said: string): CairnError {
  const key = '{name} is a server’s error message ({said}), not a map file. Check the address and your access to it.';
  return report.error('server-error', key, { said: quote(said) });
}

/** ArcGIS sends its errors with the status 200, and any server's error may have been saved as a file. */
export function checkForError(root: Json, report: Report): void {
  const error = isRecord(root.error) ? root.error : recordOf(listOf(root.exceptions)[0] ?? (root.code && root));
  const said = [error.message, error.text, error.description, ...listOf(error.details), root.error]
    .map(textOf)
    .find(Boolean);
  if (said) throw serverError(report, [textOf(error.code), said].filter(Boolean).join(': '));
}

/** Warns if the server says that there are more features than the `count` that it sent. */
export function warnIfPartial(root: Json, count: number, report: Report): void {
  const total = Number(root.numberMatched ?? root.totalFeatures ?? NaN);
  const values = { number: String(count), total: String(total) };
  if (total > count) {
    const key = 'The server sent only {number} of {total} features. Ask for a smaller area, or for the rest in pages.';
    return report.warn('truncated', key, values);
  }
  const parts = [root, root.properties, ...listOf(root.layers).flatMap((layer) => [layer, recordOf(layer).featureSet])];
  const hasNext = Number.isNaN(total) && listOf(root.links).some((link) => recordOf(link).rel === 'next');
  if (hasNext || parts.some((part) => recordOf(part).exceededTransferLimit === true)) {
    const key =
      'The server stopped at its limit and sent only {number} of the features. Ask for a smaller area, or for the rest in pages.';
    report.warn('truncated', key, values);
  }
}
