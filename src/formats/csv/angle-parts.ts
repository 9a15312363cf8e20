// Finds the columns that hold the minutes, the seconds and the hemisphere of an angle.

import type { Axis } from '../../geo/coordinate-text.js';
import { axisHeadingOf, partOf, type AnglePart } from './axis-headings.js';
import { hemisphereOfCell } from './hemispheres.js';
import { isInitial } from './initials.js';
import { mostly, valuesOf, type Row } from './rows.js';

/** A merged heading leaves the next ones empty, and some programs then number them. */
const NO_HEADING = /^(|unnamed\W*\d+|(column|field|\.\.\.)_? ?\d+)$/i;
const WHOLE_DEGREES = /^\D{0,2}\d{1,3}([.,]0+)? ?[°º]? ?\p{L}?$/u;

export const isMinutes = (text: string): boolean => /^-?([0-5]?\d|60)([.,]\d+)?(\D{0,3})$/.test(text);

/** The columns whose headings name the other axis. */
export function partnersOf(axis: Axis, header: string[]): number[] {
  return header.flatMap((heading, column) => ((axisHeadingOf(heading)?.axis ?? axis) === axis ? [] : [column]));
}

export function findParts(
  axis: Axis,
  column: number,
  header: string[],
  rows: Row[],
): { minutesAndSeconds: number[]; hemisphere?: number } {
  const subject = axisHeadingOf(header[column] ?? '')?.subject;
  const isSide = (value: string): unknown => isInitial(value, axis) || hemisphereOfCell(value, axis);
  const holds = (at: number, part: AnglePart): boolean =>
    mostly(valuesOf(rows, at), part === 'hemisphere' ? isSide : isMinutes);
  const isUnheaded = (at: number): boolean => NO_HEADING.test(header[at] ?? '?');
  const mayHaveMinutes = (at: number): boolean =>
    isUnheaded(at + 1) || axisHeadingOf(header[at + 1] ?? '')?.part === 'minutes';

  /** The column is one that names both the axis and the part, or else the `next` one. */
  function find(part: AnglePart, next: number): number | undefined {
    const named = header.findIndex((heading, at) => {
      const other = at === column ? undefined : axisHeadingOf(heading);
      return (
        other?.axis === axis && other.part === part && (other.subject === subject || at === next) && holds(at, part)
      );
    });
    if (named >= 0) return named;
    const heading = header[next] ?? '?';
    // An empty heading after only one of the axes is that of some other column, and a lone "Direction" is a course.
    const isMerged = isUnheaded(next) && (part === 'hemisphere' || partnersOf(axis, header).some(mayHaveMinutes));
    const isCourse = /^(dir|direction|ref)$/i.test(heading) && header.indexOf(heading) === header.lastIndexOf(heading);
    return (isMerged || (partOf(heading) === part && !isCourse)) && holds(next, part) ? next : undefined;
  }

  const isWhole = mostly(valuesOf(rows, column), (value) => WHOLE_DEGREES.test(value));
  const minutes = isWhole ? find('minutes', column + 1) : undefined;
  const seconds = minutes === undefined ? undefined : find('seconds', minutes + 1);
  const minutesAndSeconds = [minutes, seconds].filter((at) => at !== undefined);
  const beside = find('hemisphere', (seconds ?? minutes ?? column) + 1);
  // `N/S` and `Hemisphere` need not stand beside their angle.
  const apart = header.findIndex(
    (heading, at) => partOf(heading) === 'hemisphere' && !/^(ref|dir)/i.test(heading) && holds(at, 'hemisphere'),
  );
  return { minutesAndSeconds, hemisphere: beside ?? (apart < 0 ? undefined : apart) };
}
