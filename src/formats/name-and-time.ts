// The one rule by which a CSV row, a GeoJSON feature or a KML placemark gets a name and a time from its data.

import { yieldToMain } from '../core/abort.js';
import { invalidArgument } from '../core/errors.js';
import type { DocumentBuilder } from './builder.js';
import { customOf, DateColumn, readingsOf } from './date-order.js';
import {
  readClock,
  readDate,
  readSerialDate,
  readSixDigitDate,
  readUnixTime,
  timeOf,
  withBuddhistCentury,
  type Clock,
  type WrittenDate,
} from './dates.js';
import type { DateOrder, OverlayItem } from './document.js';
import type { JsonValue, Landmark } from './landmark.js';
import { nameRank } from './name-keys.js';
import { quote, type Report } from './report.js';
import { timeKeyOf, type TimeKey } from './time-keys.js';
import { remembering } from './values.js';

type Item = Landmark | OverlayItem;
type Data = Record<string, JsonValue>;

const isLandmark = (item: Item): item is Landmark => 'categories' in item;
const dataOf = (item: Item): Data | undefined => (isLandmark(item) ? item.properties : item.data);

function textOf(value: JsonValue | undefined): string {
  return typeof value === 'string' ? value.trim() : typeof value === 'number' ? String(value) : '';
}

interface TimeColumn extends TimeKey {
  key: string;
  dates: DateColumn;
}

interface FoundTime {
  column: TimeColumn;
  date: WrittenDate;
  clock?: Clock;
}

/** Finds the date and the time of day among an item's data. */
class TimeFinder {
  readonly #columns = new Map<string, TimeColumn>();
  readonly #keyOf = remembering(timeKeyOf);
  #latest = { keys: [] as string[], columns: [] as TimeColumn[] };

  /** A date of six digits that was read with its year first, and could have its day first. */
  yearFirst?: string;

  constructor(
    readonly order: DateOrder | undefined,
    readonly headings?: string[],
  ) {}

  /** The keys of the data that may hold a time, best first. Most items have the same ones as the item before. */
  #columnsOf(data: Data): TimeColumn[] {
    const keys = Object.keys(data);
    if (keys.length === this.#latest.keys.length && keys.every((key, at) => key === this.#latest.keys[at]))
      return this.#latest.columns;
    const columns = keys.flatMap((key) => {
      const meaning = this.#keyOf(key);
      if (meaning && !this.#columns.has(key))
        this.#columns.set(key, {
          ...meaning,
          key,
          dates: new DateColumn(meaning.order, customOf(this.headings ?? keys)),
        });
      return this.#columns.get(key) ?? [];
    });
    this.#latest = { keys, columns: columns.sort((a, b) => a.rank - b.rank) };
    return columns;
  }

  find(data: Data): FoundTime | undefined {
    const columns = this.#columnsOf(data);
    let found: FoundTime | undefined;
    for (const column of columns) {
      const date = this.#dateIn(column, textOf(data[column.key]), columns.length > 1);
      if (!date || (found && column.subject !== found.column.subject)) continue;
      // A spreadsheet adds midnight to a date that has no time.
      const clock = (date.clock?.time ? undefined : this.#clockFor(column, columns, data)) ?? date.clock;
      if (clock) return { column, date, clock };
      found ??= { column, date };
    }
    return found;
  }

  #dateIn(column: TimeColumn, written: string, hasPartner: boolean): WrittenDate | undefined {
    const text = column.dates.custom === 'buddhist' ? withBuddhistCentury(written) : written;
    const date = readUnixTime(text) ?? (/^\d{8}$/.test(text) && !column.saysDate ? undefined : readDate(text));
    column.dates.add(date, text);
    // In several languages "data" is a date, but in English it may be any number.
    if (date || !column.saysDate || (!hasPartner && !/dat(e|um)|fecha|дата/i.test(column.key))) return date;
    const given = this.order ?? column.order;
    const short = hasPartner ? readSixDigitDate(text, given) : undefined;
    if (short && !given && short.days.dmy !== (readSixDigitDate(text, 'dmy') ?? short).days.dmy)
      this.yearFirst ??= text;
    return short ?? readSerialDate(text);
  }

  #clockFor({ subject, key }: TimeColumn, columns: TimeColumn[], data: Data): Clock | undefined {
    let other: Clock | undefined;
    for (const column of columns) {
      if (column.key === key || (column.saysDate && column.subject !== subject)) continue;
      if (column.subject !== subject && column.subject && subject) continue;
      const clock = readClock(textOf(data[column.key]));
      if (!clock) continue;
      clock.zone ??= column.zone;
      if (column.subject === subject) return clock;
      other ??= clock;
    }
    return other;
  }

  /** The time, or `undefined` if nothing shows which of its first two numbers is the day. */
  resolve({ column, date, clock }: FoundTime): number | undefined {
    return timeOf(date, this.order ?? column.dates.orderOf(date), clock, column.zone);
  }
}

/**
 * Gives each item that has no time the one that its data holds, and calls `onRead` with the key of a value that held
 * all of it. Pass all the items of a file at once, since one date such as 25/12/2024 shows the order of the others.
 * A table's `headings` show its language, and include those that are no longer in the data.
 */
export async function addTimes(
  items: Iterable<Item>,
  { options, report }: DocumentBuilder,
  onRead?: (item: Item, key: string) => void,
  headings?: string[],
): Promise<void> {
  const { dateOrder, signal } = options;
  if (dateOrder !== undefined && !['dmy', 'mdy', 'ymd'].includes(dateOrder))
    throw invalidArgument('The date order must be “dmy”, “mdy” or “ymd”, not {order}.', {
      order: quote(String(dateOrder)),
    });
  const finder = new TimeFinder(dateOrder, headings);
  const waiting: [Item, FoundTime][] = [];
  const set = (item: Item, found: FoundTime): boolean => {
    const time = finder.resolve(found);
    if (time === undefined) return false;
    if (isLandmark(item)) item.time = time;
    else item.time = { begin: time, end: time, instant: true };
    if (found.clock === found.date.clock) onRead?.(item, found.column.key);
    return true;
  };
  let count = 0;
  for (const item of items) {
    if (++count % 20_000 === 0) await yieldToMain(signal);
    const data = item.time === undefined && dataOf(item);
    const found = data && finder.find(data);
    if (found && found.date.unordered && !dateOrder) waiting.push([item, found]);
    else if (found) set(item, found);
  }
  if (finder.yearFirst)
    report.warn('assumed-dates', 'Dates such as {date} were taken as year, month and day.', {
      date: quote(finder.yearFirst),
    });
  const [unclear] = waiting.filter(([item, found]) => !set(item, found));
  for (const { dates } of new Set(waiting.map(([, { column }]) => column))) {
    const { assumption } = dates;
    if (assumption) report.warn('assumed-dates', assumption);
  }
  if (!unclear) return;
  const [item, { column, date }] = unclear;
  warnOfAmbiguousDate(report, column.key, textOf(dataOf(item)![column.key]), date);
}

export function warnOfAmbiguousDate(report: Report, key: string, text: string, date: WrittenDate): void {
  const warning = '{date} under {heading} could be {dayFirst} or {monthFirst}, so such dates were kept as text.';
  const values = { date: quote(text), heading: quote(key), ...readingsOf(date) };
  report.warnOnce('ambiguous-dates', warning, values);
}

/** Gives each item that has no name the best one that its data holds. */
export function addNames(items: Item[]): void {
  const rankOf = remembering(nameRank);
  for (const item of items) {
    const data = item.name ? undefined : dataOf(item);
    let best = Infinity;
    for (const key in data) {
      const rank = rankOf(key) ?? Infinity;
      const name = rank < best && textOf(data[key]);
      if (name) [item.name, best] = [name, rank];
    }
  }
}

/**
 * Gives each item that has no name or no time the one that its data holds: `properties` for a landmark, and `data` for
 * an item of an overlay. The data stays as it is. Leave out the items that Cairn wrote, which lack neither by accident.
 */
export async function addNamesAndTimes(items: Item[], out: DocumentBuilder): Promise<void> {
  addNames(items);
  await addTimes(items, out);
}
