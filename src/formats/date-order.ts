// Decides the order of day, month and year for a whole column of dates.

import { msg, type KeyedMessage } from '../core/message.js';
import { provenOrder, type WrittenDate } from './dates.js';
import type { DateOrder } from './document.js';
import { quote } from './report.js';
import { wordSet, wordsOf } from './words.js';

/** Headings in Hungarian, Swedish and Lithuanian that no language with the day first shares. */
const YEAR_FIRST_WORDS = wordSet(`név megnevezés szélesség hosszúság időpont leírás namn plats beskrivning anteckning
  tidpunkt klockslag breddgrad längdgrad pavadinimas platuma ilguma laikas`);
const DAY_FIRST_WORDS = wordSet(`fecha nombre hora nom heure lieu nome ora naam tijd breedtegraad breite breitengrad
  zeit uhrzeit bezeichnung dato navn päivämäärä pvm nimi tarih enlem tanggal nama ngày nazwa godzina název`);

/** How the language of a file's headings writes a short date, if they show their language. */
export function customOf(headings: string[]): 'year-first' | 'day-first' | 'buddhist' | undefined {
  const text = headings.join(' ').slice(0, 2000);
  if (/\p{sc=Thai}/u.test(text)) return 'buddhist';
  const words = wordsOf(text);
  if (/[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}]/u.test(text) || words.some((word) => YEAR_FIRST_WORDS.has(word)))
    return 'year-first';
  if (/[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}]{3}/u.test(text) || words.some((word) => DAY_FIRST_WORDS.has(word)))
    return 'day-first';
  return undefined;
}

export const isoDay = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** This many different dates in one year show which number is the year. */
const ENOUGH_DATES = 3;

const yearOf = (day: number): number => new Date(day).getUTCFullYear();

/** Collects what the dates of one column show about their order. */
export class DateColumn {
  /** The orders of day and month that at least one date cannot be read without. */
  readonly #proven = new Set<DateOrder>();
  /** The different dates such as 24/05/13, by their day if the year is first. */
  readonly #short = new Map<number, { date: WrittenDate; text: string }>();
  #hasYearLast = false;
  #decision?: { isYearFirst: boolean; isGuess: boolean };

  /** `stated` is the order of a pattern in the column's heading. */
  constructor(
    readonly stated: DateOrder | undefined,
    readonly custom: ReturnType<typeof customOf>,
  ) {}

  add(date: WrittenDate | undefined, text: string): void {
    if (!date?.unordered) return;
    const order = provenOrder(date);
    if (order) this.#proven.add(order);
    const { ymd } = date.days;
    if (ymd === undefined) this.#hasYearLast = true;
    else if (!this.#short.has(ymd)) this.#short.set(ymd, { date, text });
  }

  #decide(): { isYearFirst: boolean; isGuess: boolean } {
    const sure = (isYearFirst: boolean) => ({ isYearFirst, isGuess: false }) as const;
    const dates = [...this.#short.values()].map(({ date }) => date);
    if (this.stated) return sure(this.stated === 'ymd');
    if (this.#hasYearLast || !dates.length) return sure(false);
    if (this.#proven.has('ymd')) return sure(true);
    const firstYears = new Set(dates.map(({ days }) => yearOf(days.ymd!)));
    const lastYears = new Set(dates.map(({ days }) => yearOf((days.dmy ?? days.mdy)!)));
    // A yearly figure is dated the first of its month, so a constant 01 is no sign of a year.
    const isOneYear = (years: Set<number>, others: Set<number>): boolean =>
      years.size === 1 && !years.has(2001) && others.size >= ENOUGH_DATES;
    const [looksFirst, looksLast] = [isOneYear(firstYears, lastYears), isOneYear(lastYears, firstYears)];
    if (this.custom === 'year-first') return { isYearFirst: !looksLast, isGuess: looksLast };
    const isDayFirst = !!this.custom || dates.every(({ unordered }) => unordered?.usual);
    return { isYearFirst: looksFirst && !isDayFirst, isGuess: looksFirst || !(looksLast || isDayFirst) };
  }

  /** The order in which to read a date, once all of them have been added. `undefined` if nothing shows it. */
  orderOf(date: WrittenDate): DateOrder | undefined {
    if ((this.#decision ??= this.#decide()).isYearFirst) return 'ymd';
    const proven = [...this.#proven].filter((order) => order !== 'ymd');
    return proven.length > 1 ? undefined : (proven[0] ?? this.stated ?? date.unordered?.usual);
  }

  /** Present if dates were given a time although their year could be at either end. */
  get assumption(): KeyedMessage | undefined {
    if (!(this.#decision ??= this.#decide()).isGuess) return undefined;
    for (const { date, text } of this.#short.values()) {
      const order = this.orderOf(date);
      const day = order && date.days[order];
      const other = order === 'ymd' ? (date.days.dmy ?? date.days.mdy) : date.days.ymd;
      if (day === undefined || other === undefined || day === other) continue;
      const values = { date: quote(text), taken: isoDay(day), other: isoDay(other), ...readingsOf(date) };
      return msg('{date} was taken as {taken}, but it could be {other}.', values);
    }
    return undefined;
  }
}

/** The day that a date is in each order, from which a person chooses. */
export function readingsOf({ days }: WrittenDate): Record<string, string> {
  const readings = Object.entries({ dayFirst: days.dmy, monthFirst: days.mdy, yearFirst: days.ymd });
  return Object.fromEntries(readings.flatMap(([name, day]) => (day === undefined ? [] : [[name, isoDay(day)]])));
}
