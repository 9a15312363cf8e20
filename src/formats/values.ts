import type { TimeSpan } from './document.js';

/** Accepts a decimal comma. Unlike `Number`, it gives `undefined` for blank text instead of 0. */
export function toNumber(text: string | undefined): number | undefined {
  if (!text) return undefined;
  const value = /[box]|^\s*$/i.test(text) ? NaN : Number(text.replace(',', '.').replace('−', '-'));
  return Number.isFinite(value) ? value : undefined;
}

/** Longitudes run past 180 in files that cross the antimeridian, and latitudes past 90 by rounding. */
export function isOnEarth(lon: number, lat: number): boolean {
  return Math.abs(lat) <= 90.0001 && Math.abs(lon) <= 360;
}

const DATE_TIME =
  /^(-?\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?)?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;

/** The first and last millisecond of an ISO 8601 year, month, day or moment. With no zone it is taken as UTC. */
export function toPeriod(text: string | undefined): Required<Omit<TimeSpan, 'instant'>> | undefined {
  const match = text && DATE_TIME.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute = 0, second = '0', sign, zoneHours = 0, zoneMinutes = 0] = match;
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month ?? 1) - 1, Number(day ?? 1));
  const seconds = Number(second.replace(',', '.'));
  if (date.getUTCMonth() !== Number(month ?? 1) - 1 || Number(hour) > 24 || +minute > 59 || seconds >= 61)
    return undefined;
  const zone = (sign === '-' ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
  const minutes = Number(hour ?? 0) * 60 + +minute - zone;
  const begin = date.getTime() + minutes * 60_000 + Math.round(seconds * 1000);
  if (hour) return { begin, end: begin };
  if (day) date.setUTCDate(date.getUTCDate() + 1);
  else date.setUTCMonth(date.getUTCMonth() + (month ? 1 : 12));
  return { begin, end: date.getTime() - zone * 60_000 - 1 };
}

export function toTime(text: string | undefined): number | undefined {
  return toPeriod(text)?.begin;
}

/** From the earliest to the latest time of a track. */
export function spanOf(times: (number | null)[][]): TimeSpan | undefined {
  let begin = Infinity;
  let end = -Infinity;
  for (const line of times) {
    for (const time of line) {
      if (time === null) continue;
      if (time < begin) begin = time;
      if (time > end) end = time;
    }
  }
  return begin <= end ? { begin, end } : undefined;
}

/** Gives `undefined` if the text is not JSON. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The different items of a list, trimmed, without the empty ones. */
export function splitList(text = '', separator = ','): string[] {
  return [...new Set(text.split(separator).map((part) => part.trim()))].filter(Boolean);
}

export function oneOf<const T>(text: string | undefined, choices: T[]): T | undefined {
  return choices.find((choice) => choice === text);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Sets an own property whose key comes from a file, and so may be `__proto__`. */
export function setOwn<T>(record: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Copies the fields that have a value, so that what a file does not give stays absent. */
export function assign<T extends object>(target: T, fields: Partial<T>): T {
  for (const key in fields) if (fields[key] !== undefined) target[key] = fields[key]!;
  return target;
}

export function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.keys(value).length ? value : undefined;
}

/** Unlike an object, a map is safe to index by text from a file, such as `constructor`. */
export function toMap<T>(entries: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(entries));
}

const END_OF_9999 = 253_402_300_800_000;

/** Formats a time as ISO 8601, or gives `undefined` if `toTime` would not read it back exactly. */
export function timeText(time: number | undefined): string | undefined {
  return Number.isInteger(time) && time! >= 0 && time! < END_OF_9999 ? new Date(time!).toISOString() : undefined;
}

/** Remembers the answers for the latest texts, since headings and dates repeat from row to row. */
export function remembering<T>(read: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined || answers.has(text)) return known as T;
    if (answers.size >= 5000) answers.clear();
    const answer = read(text);
    answers.set(text, answer);
    return answer;
  };
}
