// The one rule by which a CSV row, a GeoJSON feature or a KML placemark gets a name and a time from its data.

import { yieldToMain } from '../core/abort.js';
import { invalidArgument } from '../core/errors.js';
import type { DocumentBuilder } from './builder.js';
import {
  provenOrder,
  readClock,
  readDate,
  readSerialDate,
  readSixDigitDate,
  readUnixTime,
  timeOf,
  type Clock,
  type WrittenDate,
} from './dates.js';
import type { DateOrder, OverlayItem } from './document.js';
import type { JsonValue, Landmark } from './landmark.js';
import { nameRank } from './name-keys.js';
import { quote, type Report } from './report.js';
import { timeKeyOf, type TimeKey } from './time-keys.js';

type Item = Landmark | OverlayItem;
type Data = Record<string, JsonValue>;

const isLandmark = (item: Item): item is Landmark => 'categories' in item;
const dataOf = (item: Item): Data | undefined => (isLandmark(item) ? item.properties : item.data);
const isoDay = (time: number): string => new Date(time).toISOString().slice(0, 10);

function textOf(value: JsonValue | undefined): string {
  return typeof value === 'string' ? value.trim() : typeof value === 'number' ? String(value) : '';
}

/** Remembers the answers for the latest texts, since keys and dates repeat from row to row. */
function remembering<T>(read: (text: string) => T): (text: string) => T {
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

interface TimeColumn extends TimeKey {
  key: string;
  /** The orders that at least one of its dates cannot be read without. */
  proven: Set<DateOrder>;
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
  readonly #readDate = remembering(readDate);

  constructor(readonly order: DateOrder | undefined) {}

  find(data: Data): FoundTime | undefined {
    const columns: TimeColumn[] = [];
    for (const key in data) {
      const meaning = this.#keyOf(key);
      if (!meaning) continue;
      if (!this.#columns.has(key)) this.#columns.set(key, { ...meaning, key, proven: new Set() });
      columns.push(this.#columns.get(key)!);
    }
    if (columns.length > 1) columns.sort((a, b) => a.rank - b.rank);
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

  #dateIn(column: TimeColumn, text: string, hasPartner: boolean): WrittenDate | undefined {
    const date = readUnixTime(text) ?? (/^\d{8}$/.test(text) && !column.saysDate ? undefined : this.#readDate(text));
    const order = provenOrder(date);
    if (order) column.proven.add(order);
    // In several languages "data" is a date, but in English it may be any number.
    if (date || !column.saysDate || (!hasPartner && !/dat(e|um)|fecha|дата/i.test(column.key))) return date;
    return readSerialDate(text) ?? (hasPartner ? readSixDigitDate(text, this.order ?? column.order) : undefined);
  }

  #clockFor({ subject, key }: TimeColumn, columns: TimeColumn[], data: Data): Clock | undefined {
    let other: Clock | undefined;
    for (const column of columns) {
      if (column.key === key || (column.saysDate && column.subject !== subject)) continue;
      if (column.subject !== subject && column.subject && subject) continue;
      const text = textOf(data[column.key]);
      // A spreadsheet drops the leading zero of 093000, and satellite products write 0930.
      const digits = /^\d{3,6}$/.test(text) && (text.length > 4 ? text.padStart(6, '0') : `${text.padStart(4, '0')}00`);
      const clock = readClock(digits || text.replace(/^(\d\d?)\.(\d\d)$/, '$1:$2'));
      if (!clock) continue;
      clock.zone ??= column.zone;
      if (column.subject === subject) return clock;
      other ??= clock;
    }
    return other;
  }

  /** The time, or `undefined` if nothing shows which of its first two numbers is the day. */
  resolve({ column, date, clock }: FoundTime): number | undefined {
    const [proven, contrary] = column.proven;
    const order = this.order ?? (contrary ? undefined : (proven ?? column.order ?? date.unordered?.usual));
    return timeOf(date, order, clock, column.zone);
  }
}

/**
 * Gives each item that has no time the one that its data holds, and calls `onRead` with the key of a value that held
 * all of it. Pass all the items of a file at once, since one date such as 25/12/2024 shows the order of the others.
 */
export async function addTimes(
  items: Iterable<Item>,
  { options, report }: DocumentBuilder,
  onRead?: (item: Item, key: string) => void,
): Promise<void> {
  const { dateOrder, signal } = options;
  if (dateOrder !== undefined && dateOrder !== 'dmy' && dateOrder !== 'mdy')
    throw invalidArgument('The date order must be “dmy” or “mdy”, not {order}.', { order: quote(String(dateOrder)) });
  const finder = new TimeFinder(dateOrder);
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
    if (found && found.date.unordered) waiting.push([item, found]);
    else if (found) set(item, found);
  }
  const [unclear] = waiting.filter(([item, found]) => !set(item, found));
  if (!unclear) return;
  const [item, { column, date }] = unclear;
  warnOfAmbiguousDate(report, column.key, textOf(dataOf(item)![column.key]), date);
}

export function warnOfAmbiguousDate(report: Report, key: string, text: string, { days }: WrittenDate): void {
  const warning = '{date} under {heading} could be {dayFirst} or {monthFirst}, so such dates were kept as text.';
  const values = { date: quote(text), heading: quote(key), dayFirst: isoDay(days.dmy!), monthFirst: isoDay(days.mdy!) };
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
