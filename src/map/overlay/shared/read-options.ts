import { invalidArgument } from '../../../core/errors.js';
import type { CsvColumns, ReadOptions } from '../../../formats/document.js';

/** An overlay's read options, in which `columns` may still be the text of an attribute. */
export interface GivenReadOptions extends Pick<ReadOptions, 'encoding' | 'dateOrder'> {
  columns?: CsvColumns | string;
}

export function parseReadOptions({ columns, ...rest }: GivenReadOptions = {}): Pick<
  ReadOptions,
  keyof GivenReadOptions
> {
  if (typeof columns !== 'string') return { ...rest, columns };
  try {
    if (columns.trimStart().startsWith('{')) return { ...rest, columns: JSON.parse(columns) as CsvColumns };
  } catch {
    // The error below says what is expected.
  }
  throw invalidArgument('“columns” must be a JSON object, such as {"lat": "Y", "lon": "X"}.');
}
