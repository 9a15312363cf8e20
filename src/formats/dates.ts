// Dates and times as people, spreadsheets and loggers write them. Strict ISO 8601 is in `values.ts`.

import { fold } from '../core/text.js';
import type { DateOrder } from './document.js';
import { remembering, toMap } from './values.js';

export interface Clock {
  /** Milliseconds since midnight. */
  time: number;
  /** Minutes ahead of UTC, if the text says. */
  zone?: number;
}

export interface WrittenDate {
  /** The day's start in UTC, for each order of day, month and year that gives a real date. */
  days: Partial<Record<DateOrder, number>>;
  /** Present if the text alone does not show its order. `usual` is the order that its separator suggests. */
  unordered?: { usual?: DateOrder };
  clock?: Clock;
}

const DAY = 86_400_000;
const MAX_LENGTH = 80;

/** Abbreviations that stand for several zones, such as CST and IST, are left out. */
const ZONE_HOURS = toMap({
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, mez: 1, cest: 2, mesz: 2, eet: 2, eest: 3 },
  ...{ msk: 3, мск: 3, sast: 2, eat: 3, jst: 9, kst: 9, awst: 8, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10 },
});

const MONTH_LANGUAGES = 'en de de-AT fr es pt it nl sv da nb fi pl cs ro hu tr el ru uk bg id'.split(' ');
let monthNames: [name: string, month: number][] | undefined;
const monthsByWord = new Map<string, number | undefined>();

/** The month that a name or an abbreviation stands for, unless languages disagree about it. */
function monthOf(word: string): number | undefined {
  if (word.length < 3) return undefined;
  const english = 'january february march april may june july august september october november december'
    .split(' ')
    .findIndex((name) => name.startsWith(word));
  if (english >= 0) return english + 1;
  monthNames ??= MONTH_LANGUAGES.flatMap((language) =>
    (['long', 'short'] as const).flatMap((month) =>
      // Some languages inflect a month that follows a day.
      [undefined, 'numeric' as const].flatMap((day) => {
        const format = new Intl.DateTimeFormat(language, { month, day, timeZone: 'UTC' });
        return Array.from({ length: 12 }, (_, at): [string, number] => [
          /\p{L}{3,}/u.exec(fold(format.format(Date.UTC(2001, at, 15))))?.[0] ?? '',
          at + 1,
        ]);
      }),
    ),
  ).concat([['mrz', 3]]);
  if (!monthsByWord.has(word)) {
    const exact = monthNames.filter(([name]) => name === word);
    const found = exact.length ? exact : monthNames.filter(([name]) => name.startsWith(word));
    if (monthsByWord.size > 1000) monthsByWord.clear();
    monthsByWord.set(word, found.every(([, month]) => month === found[0]![1]) ? found[0]?.[1] : undefined);
  }
  return monthsByWord.get(word);
}

/** Thailand counts years from 543 BC, so 2567 is 2024. */
const isBuddhistYear = (year: number): boolean => year >= 2400 && year < 2700;

/** Whether a date that looks like ISO 8601 has a Thai year. */
export const startsWithBuddhistYear = (text: string): boolean => isBuddhistYear(+text.slice(0, 4));

/** Completes the year of a date in a Thai file, where 13/05/67 is in 2567. */
export function withBuddhistCentury(text: string): string {
  return text.replace(
    /^(\d\d?(?:[-/.]\d\d?[-/.]|[^\d:]{3,}))([4-9]\d)(?![\d:])/,
    (_, start, year) => `${start}25${year}`,
  );
}

/** A year of two digits is from 1969 to 2068, as in POSIX. */
function dayOf(yearText: string, month: number, day: number): number | undefined {
  const written = yearText.length === 4 ? +yearText : +yearText + (+yearText < 69 ? 2000 : 1900);
  const year = isBuddhistYear(written) ? written - 543 : written;
  const time = Date.UTC(year, month - 1, day);
  const isReal = month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(year, month, 1);
  // Spreadsheets show an empty date as 30 December 1899.
  return isReal && year >= 1000 && year < 2400 && time !== Date.UTC(1899, 11, 30) ? time : undefined;
}

function onDay(day: number | undefined): WrittenDate | undefined {
  return day === undefined ? undefined : { days: { dmy: day, mdy: day } };
}

function readDay(text: string): WrittenDate | undefined {
  const yearFirst =
    /^(\d{4}) ?[-/.:年] ?(\d\d?) ?[-/.:月] ?(\d\d?)[.日]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return onDay(dayOf(yearFirst[1]!, +yearFirst[2]!, +yearFirst[3]!));
  const [, first, separator, second, year] =
    /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?: ?[грr]?\.?)$/.exec(text) ?? [];
  if (year) {
    const ymd = first!.length === 2 && year.length === 2 ? dayOf(first!, +second!, +year) : undefined;
    const days = { dmy: dayOf(year, +second!, +first!), mdy: dayOf(year, +first!, +second!), ymd };
    // No country writes the month first with full stops.
    const unordered = separator === '.' ? { usual: 'dmy' as const } : {};
    return (days.dmy ?? days.mdy ?? ymd) === undefined ? undefined : { days, unordered };
  }
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length !== 2) return undefined;
  const [years = '', day = ''] = numbers[0].length === 4 ? numbers : numbers.reverse();
  if (day.length > 2 || (years.length !== 2 && years.length !== 4)) return undefined;
  const words = text.match(/\p{L}+/gu) ?? [];
  // A weekday such as the Spanish "mar" comes before the month.
  const month = words.length > 6 ? undefined : words.map(monthOf).findLast(Boolean);
  return month && /^[\p{L}\d ,./-]+$/u.test(text) ? onDay(dayOf(years, month, +day)) : undefined;
}

/** Minutes ahead of UTC, from `Z`, `CEST`, `+02:00` or `GMT-5`. */
export function readZone(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = /^(?:utc|gmt)? ?([+-])(\d\d?):?(\d\d)?$/i.exec(text) ?? [];
  if (hours) return +hours > 14 ? undefined : (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes);
  const named = ZONE_HOURS.get(text.toLowerCase());
  return named === undefined ? undefined : named * 60;
}

const CLOCK =
  /^(上午|下午|午前|午後)? ?(\d\d?)(?:(?: ?[:.h时時] ?)(\d\d)(?:[:.分](\d\d(?:[.,]\d+)?)秒?|分)?)? ?(?:([ap])\.? ?m\b\.?|uhr|h\b)? ?(.*)$/;

function clockOf(text: string): Clock | undefined {
  const [, period, hours, minutes, seconds = '0', letter, rest] =
    CLOCK.exec(text.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3')) ?? [];
  const half = letter ?? (period && (/[上前]/.test(period) ? 'a' : 'p'));
  if (!hours || !(minutes ?? half)) return undefined;
  const second = Number(seconds.replace(',', '.'));
  if (+hours > (half ? 12 : 24) || +(minutes ?? 0) > 59 || second >= 61) return undefined;
  const hour = half ? (+hours % 12) + (half === 'p' ? 12 : 0) : +hours;
  const time = (hour * 60 + +(minutes ?? 0)) * 60_000 + Math.round(second * 1000);
  if (!rest) return { time };
  const zone = readZone(rest.replace(/ ?[([].*[)\]]$/, ''));
  return zone === undefined ? undefined : { time, zone };
}

let thaiMonths: [name: string, english: string][] | undefined;

/** Thai abbreviates months with full stops inside them, and has digits and words for "era" and "o'clock" of its own. */
function fromThai(text: string): string {
  const name = (language: string, month: 'long' | 'short', at: number): string =>
    new Date(Date.UTC(2001, at, 15)).toLocaleDateString(language, { month, timeZone: 'UTC' });
  thaiMonths ??= (['long', 'short'] as const).flatMap((month) =>
    Array.from({ length: 12 }, (_, at): [string, string] => [name('th', month, at), name('en', 'long', at)]),
  );
  return thaiMonths
    .reduce(
      (result, [thai, english]) => result.replace(thai, ` ${english} `),
      text.replace(/[พค]\.ศ\.|เวลา| น\.$/g, ' '),
    )
    .replace(/[๐-๙]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

/** Folds the text, and turns Korean dates into their Japanese form and Thai ones into English. */
function tidy(written: string): string {
  const text = /\p{sc=Thai}/u.test(written) ? fromThai(written) : written;
  const korean = { 년: '年', 월: '月', 일: '日', 오전: '午前', 오후: '午後' };
  return fold(text.replace(/[년월일]|오[전후]/g, (word) => korean[word as keyof typeof korean]))
    .replace(/\s+/g, ' ')
    .replace(/\b([ap]m) (\d\d?:[\d:]+)/, '$2 $1')
    .trim();
}

/** Reads `14:05:09` from `at` to the end of the text. A log has one in each row, so this avoids all patterns. */
function plainClock(text: string, at: number): Clock | undefined {
  if (text.length !== at + 8 || text[at + 2] !== ':' || text[at + 5] !== ':') return undefined;
  let seconds = 0;
  for (let index = at; index < text.length; index += 3) {
    const tens = text.charCodeAt(index) - 48;
    const ones = text.charCodeAt(index + 1) - 48;
    if (tens < 0 || tens > 5 || ones < 0 || ones > 9) return undefined;
    seconds = seconds * 60 + tens * 10 + ones;
  }
  return seconds < DAY / 1000 ? { time: seconds * 1000 } : undefined;
}

/** A time of day alone: `14:05`, `2:05:09 PM`, `14h05`, `140509`. */
export function readClock(text: string): Clock | undefined {
  const plain = plainClock(text, 0);
  if (plain || text.length > MAX_LENGTH) return plain;
  // A spreadsheet drops the leading zero of 093000, and satellite products write 0930.
  if (/^\d{3,6}$/.test(text)) return clockOf(text.length > 4 ? text.padStart(6, '0') : `${text.padStart(4, '0')}00`);
  return clockOf(tidy(text));
}

const DAY_AND_CLOCK =
  /^(.{6,}?)(?:(?<=\d)[t_]|,? (?:(?:at|um|a|as|в|kl\.?|klo|-) )?|(?<=日))((?:[上下午][午前後] ?)?\d\d?(?: ?[:h时時] ?\d\d|\.\d\d(?:\.\d\d)?$| ?[ap]\.?m|\d{4}).*)$/;

/** A date, with or without a time of day: `2024-05-01 14:05`, `1.5.2024`, `5/1/24 2:05 PM`, `1 mai 2024`. */
export function readDate(text: string): WrittenDate | undefined {
  if (text.length > MAX_LENGTH || text.length < 6) return undefined;
  const at = text.length - 8;
  const clock = at === 0 || text[at - 1] === ' ' ? plainClock(text, at) : undefined;
  if (clock && !at) return undefined;
  const day = clock && remembered(text.slice(0, at - 1));
  return day && !day.clock ? { days: day.days, unordered: day.unordered, clock } : remembered(text);
}

/** The same day comes in row after row. */
const remembered = remembering(readAnyDate);

function readAnyDate(written: string): WrittenDate | undefined {
  const text = tidy(written)
    .replace(/^(\d{8})(\d{6})$/, '$1 $2')
    // C and Java put the year last.
    .replace(/^(\p{L}+ \p{L}+ \d\d?) (\d\d:.*) (\d{4})$/u, '$1 $3 $2');
  const [, dayText, clockText] = DAY_AND_CLOCK.exec(text) ?? [];
  const date = dayText ? readDay(dayText) : undefined;
  if (!date) return readDay(text);
  date.clock = clockOf(clockText!);
  return date.clock && date;
}

function atTime(time: number, zone?: number): WrittenDate {
  const day = Math.floor(time / DAY) * DAY;
  return { days: { dmy: day, mdy: day }, clock: { time: time - day, zone } };
}

/** Seconds or milliseconds since 1970. Only a time from 2001 to 2099 is too large to be a duration or a count. */
export function readUnixTime(text: string): WrittenDate | undefined {
  if (!/^\d{10}(\d{3})?(\.\d+)?$/.test(text)) return undefined;
  const time = Math.round(+text < 1e10 ? +text * 1000 : +text);
  return time >= 1e12 && time < Date.UTC(2100, 0) ? atTime(time, 0) : undefined;
}

/** The days since 30 December 1899 that a spreadsheet saves when a date has lost its format, from 1982 to 2064. */
export function readSerialDate(text: string): WrittenDate | undefined {
  if (!/^[345]\d{4}([.,]\d+)?$/.test(text)) return undefined;
  const time = Date.UTC(1899, 11, 30) + Math.round(Number(text.replace(',', '.')) * 86_400) * 1000;
  return time % DAY ? atTime(time) : onDay(time);
}

/** The six digits of a logger. The year comes first, as in ISO 8601, unless only the day can or `order` says so. */
export function readSixDigitDate(text: string, order?: DateOrder): WrittenDate | undefined {
  const [, first, second, third] = /^(\d\d)(\d\d)(\d\d)$/.exec(text) ?? [];
  if (!first) return undefined;
  if (order === 'mdy') return onDay(dayOf(third!, +first, +second!));
  if (order === 'ymd') return onDay(dayOf(first, +second!, +third!));
  return onDay((order ? undefined : dayOf(first, +second!, +third!)) ?? dayOf(third!, +second!, +first));
}

/** The only order of day and month in which a date such as 25/12/2024 can be read, or `ymd` if there is none. */
export function provenOrder(date: WrittenDate | undefined): DateOrder | undefined {
  if (!date?.unordered) return undefined;
  const { dmy, mdy } = date.days;
  if (dmy === undefined) return mdy === undefined ? 'ymd' : 'mdy';
  return mdy === undefined ? 'dmy' : undefined;
}

/** The time, or `undefined` if the date needs an `order` and has none. `zone` is for a clock that names none. */
export function timeOf(date: WrittenDate, order?: DateOrder, clock = date.clock, zone = 0): number | undefined {
  const { days } = date;
  const known = provenOrder(date) ?? (days.dmy === days.mdy ? 'dmy' : order);
  const day = (order === 'ymd' ? days.ymd : undefined) ?? (known && days[known]);
  return day === undefined || !clock ? day : day + clock.time - (clock.zone ?? zone) * 60_000;
}
