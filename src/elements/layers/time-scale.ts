/** A time span with both ends, in milliseconds since 1970. */
export interface Period {
  begin: number;
  end: number;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const DAY = 24 * 60 * MINUTE;
const YEAR = 365.25 * DAY;
const START_OF_YEAR_1 = -62_135_596_800_000;

export interface TimeScale {
  /** The smallest step of a handle, in milliseconds. */
  unit: number;
  format: Intl.DateTimeFormat;
}

/** Chooses the step and the date format that suit a time span. */
export function scaleOf({ begin, end }: Period, locale?: string): TimeScale {
  const length = end - begin;
  const wholeDays = begin % DAY === 0 && (end % DAY === 0 || (end + 1) % DAY === 0);
  const options: Intl.DateTimeFormatOptions = { year: 'numeric', era: begin < START_OF_YEAR_1 ? 'short' : undefined };
  if (length < 100 * YEAR) options.month = 'short';
  if (length < 8 * YEAR) options.day = 'numeric';
  const unit = length > 7 * DAY || wholeDays ? DAY : length > 60 * MINUTE ? MINUTE : SECOND;
  // A date with no time is parsed as UTC, so local time would show the day before west of Greenwich.
  if (unit === DAY) options.timeZone = 'UTC';
  else Object.assign(options, { hour: 'numeric', minute: '2-digit', second: unit === SECOND ? '2-digit' : undefined });
  return { unit, format: new Intl.DateTimeFormat(locale, options) };
}
