// Which columns or properties say when a place was recorded.

import { readZone } from './dates.js';
import type { DateOrder } from './document.js';
import { withoutBrackets, wordSet, wordsOf } from './words.js';

const DATE = wordSet(`date day datum fecha data dato päivämäärä pvm tarih tanggal ngày ημερομηνία дата תאריך تاريخ
  التاريخ 日期 日付 年月日 날짜 일자 วันที่ observed recorded`);

const TIME = wordSet(`time timestamp datetime when zeit uhrzeit zeitpunkt zeitstempel heure horodatage horodateur hora
  ora orario tijd tijdstip tid tidspunkt klokkeslett aika czas godzina čas idő időpont saat waktu ώρα время час שעה وقت
  الوقت 时间 時間 時刻 日時 日期时间 시간 일시 เวลา`);

/** The words that may stand beside those. Any other, as in "date of birth", makes it the time of something else. */
const QUALIFIERS = wordSet(`gps gnss fix utc gmt local iso unix epoch ms observation obs survey event sample sampling
  sampled visit collection collected record measurement sighting capture acq acquisition start original position
  relevé mesure visite observación muestreo registro coleta rilievo aufnahme beobachtung наблюдения съёмки замера`);

const FILLERS = wordSet('of on at and the stamp de du d da do di del et y e und en и');

export interface TimeKey {
  /** The lower the better. */
  rank: number;
  /** It has a word for a date, and not only one for a time. */
  saysDate: boolean;
  /** What it is the time of. A date and a time of day belong together if theirs are the same. */
  subject: string;
  /** From a pattern in the key, such as `dd/mm/yyyy`. */
  order?: DateOrder;
  /** Minutes ahead of UTC, from a zone in the key. */
  zone?: number;
}

const PATTERN =
  /\b(?:([dtj])\1?[-/.]?mm?|mm?[-/.]?dd?)[-/.]?[yja]{2,4}\b|дд.?мм.?г+|\by{2,4}\W?mm\W?dd\b|\bhh?\W?mm(\W?ss)?\b/gi;
const ZONE = /\b(?:utc|gmt) ?[+-]\d\d?(?::?\d\d)?/i;

/** `undefined` unless the key is that of a date, a time of day or both. */
export function timeKeyOf(key: string): TimeKey | undefined {
  if (key.length > 60) return undefined;
  const words = wordsOf(withoutBrackets(key).replace(PATTERN, ''))
    .flatMap((word) => (TIME.has(word) ? [word] : (/^(.+)(date|time|datum|zeit)$/.exec(word)?.slice(1) ?? [word])))
    .map((word) => word.replace(/(?<=^(aufnahme|beobachtung))s$/, ''))
    .filter((word) => !FILLERS.has(word));
  const others = words.filter((word) => !DATE.has(word) && !TIME.has(word));
  if (others.length === words.length || !others.every((word) => QUALIFIERS.has(word))) return undefined;
  const pattern = key.match(PATTERN)?.find((each) => !/^h/i.test(each));
  const isUtc = /utc|gmt/i.test(key);
  return {
    rank: isUtc ? 0 : others.length ? 2 : 1,
    saysDate: words.some((word) => DATE.has(word)),
    subject: [...new Set(isUtc ? [...others, 'utc'] : others)].join(' '),
    order: pattern ? (/^y/i.test(pattern) ? 'ymd' : /^m/i.test(pattern) ? 'mdy' : 'dmy') : undefined,
    zone: readZone(ZONE.exec(key)?.[0] ?? ''),
  };
}
