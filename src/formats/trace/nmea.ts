import { msg } from '../../core/message.js';
import type { Fix } from '../fix.js';
import { MAX_ITEMS, tooLarge } from '../limits.js';
import { quote, type Report } from '../report.js';
import { Epoch } from './nmea-epoch.js';
import { checksum } from './nmea-common.js';

const DAY = 86_400_000;
const CLOCK_STEP_MS = 2000;
const MAX_LINE_LENGTH = 10_000;
/** A sentence ends at its checksum, or else at the first character that cannot be in one. */
const SENTENCE = /\$(([A-Z]{2})(GGA|GNS|RMC|GLL|VTG|GSA|GSV|GST|ZDA|WPL),[ -#%-)+-~]{0,250})(\*[\dA-Fa-f]{0,2})?/g;
const TIME_FIELD: Record<string, number> = { GGA: 1, GNS: 1, RMC: 1, GLL: 5, GST: 1, ZDA: 1 };
/** With no checksum, only a missing field shows that a sentence was cut short. */
const MIN_FIELDS: Record<string, number> = { GGA: 11, GNS: 11, RMC: 10, GLL: 5, WPL: 6 };

export function isNmea(head: string): boolean {
  return !/^(<[?!A-Za-z]|\{\s*"|\[\s*\{)/.test(head) && head.replaceAll('\0', '').search(SENTENCE) >= 0;
}

function toClock(text = ''): number | undefined {
  const [, hours, minutes, seconds] = /^([01]\d|2[0-3])([0-5]\d)((?:[0-5]\d|60)(?:\.\d*)?)/.exec(text) ?? [];
  return hours ? Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000) : undefined;
}

function dayOf(type: string, fields: string[]): number | undefined {
  const text = type === 'RMC' ? fields[9] : type === 'ZDA' ? fields.slice(2, 5).join('') : '';
  const match = /^(\d\d)(\d\d)(\d\d|\d{4})$/.exec(text ?? '');
  const [day = 0, month = 0, year = 0] = match?.slice(1).map(Number) ?? [];
  // GPS began in 1980.
  const date = new Date(Date.UTC(year > 99 ? year : year + (year < 80 ? 2000 : 1900), month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.getTime() : undefined;
}

type OnWaypoint = (waypoint: { name: string; lat: number; lon: number }) => void;

interface Entry {
  fix: Fix;
  clock: number;
  day?: number;
}

/** Gives each fix its time. One with no date is taken to be within half a day of its neighbour. */
function assignTimes(entries: Entry[], report: Report): void {
  // Until it has a position, a receiver's calendar may be years out.
  const anchor = entries.findIndex(({ fix, day }) => fix.valid && day !== undefined);
  const first = anchor >= 0 ? anchor : entries.findIndex(({ day }) => day !== undefined);
  if (first < 0 && entries.length) report.warn('no-date', 'The log has no date, so it starts on 1 January 1970.');
  const near = (clock: number, time: number): number => clock + DAY * Math.round((time - clock) / DAY);
  for (let at = Math.max(first, 0); at < entries.length; at++) {
    const { fix, clock, day } = entries[at]!;
    if (at <= Math.max(first, 0) || (fix.valid && day !== undefined)) fix.time = (day ?? 0) + clock;
    else fix.time = near(clock, entries[at - 1]!.fix.time);
  }
  for (let at = first - 1; at >= 0; at--) entries[at]!.fix.time = near(entries[at]!.clock, entries[at + 1]!.fix.time);
}

/** Groups the sentences of a log into fixes, and puts those in order of time. `readNmea` gives it each line. */
class NmeaLog {
  readonly #report: Report;
  readonly #onWaypoint?: OnWaypoint;
  readonly #entries: Entry[] = [];
  /** The date and time of the latest ZDA sentence, which dates the next fix. */
  #calendar?: { day: number; clock: number };
  #epoch = new Epoch();

  constructor(report: Report, onWaypoint?: OnWaypoint) {
    this.#report = report;
    this.#onWaypoint = onWaypoint;
  }

  read(text: string, line: number): void {
    for (const [whole, body, talker, type, sum] of text.replaceAll('\0', '').matchAll(SENTENCE)) {
      // $PGRMC is Garmin's own sentence, not an RMC from the talker PG.
      if (talker === 'PG') continue;
      const fields = body!.split(',').map((field) => field.trim());
      const isWhole = sum ? sum.slice(1).toUpperCase() === checksum(body!) : fields.length >= (MIN_FIELDS[type!] ?? 0);
      if (isWhole) this.#add(talker!, type!, fields, line);
      else this.#warn('bad-sentence', '{text} is damaged or cut short, and was left out.', whole, line);
    }
  }

  finish(): Fix[] {
    this.#close();
    assignTimes(this.#entries, this.#report);
    const all = this.#entries.map(({ fix }) => fix);
    // A receiver sets its clock as it finds satellites. The order in which it wrote its fixes is still the true one.
    all.forEach((fix, at) => {
      const back = (all[at - 1]?.time ?? fix.time) - fix.time;
      if (back > 0 && back <= CLOCK_STEP_MS) fix.time += back;
    });
    const valid = all.filter((fix) => fix.valid);
    if (valid.some((fix, at) => at && fix.time < valid[at - 1]!.time)) {
      this.#report.warn('time-order', 'The log goes back in time, so its fixes were sorted.');
    }
    return all.sort((a, b) => a.time - b.time);
  }

  #add(talker: string, type: string, fields: string[], line: number): void {
    if (type === 'WPL') return this.#addWaypoint(talker, fields, line);
    const timeText = type in TIME_FIELD ? fields[TIME_FIELD[type]!] : undefined;
    const clock = toClock(timeText);
    const day = dayOf(type, fields);
    if (type in TIME_FIELD && clock === undefined) {
      if (timeText) this.#warn('bad-time', '{text} is not a time, so its sentence was left out.', timeText, line);
      return;
    }
    if (type === 'ZDA') {
      // Its clock is often whole seconds where the fixes have fractions, so it starts no epoch.
      if (day !== undefined) this.#calendar = { day, clock: clock! };
      return;
    }
    if (clock !== undefined && clock !== (this.#epoch.clock ?? clock)) this.#close();
    this.#epoch.clock ??= clock;
    this.#epoch.day ??= day;
    if (this.#epoch.add(talker, type, fields)) return;
    this.#warn('bad-coordinates', '{text} has no readable position.', fields.join(), line);
  }

  #addWaypoint(talker: string, fields: string[], line: number): void {
    if (!this.#onWaypoint) return;
    // Its position is written as that of a GLL is.
    const epoch = new Epoch();
    epoch.add(talker, 'GLL', [...fields.slice(0, 5), '', 'A']);
    const { lat, lon } = epoch.toFix();
    if (lat !== undefined && lon !== undefined) this.#onWaypoint({ name: fields[5] ?? '', lat, lon });
    else this.#warn('bad-coordinates', '{text} has no readable position.', fields.join(), line);
  }

  #warn(code: string, key: string, text: string, line: number): void {
    this.#report.warn(code, key, () => ({ text: quote(text), line }));
  }

  #close(): void {
    const epoch = this.#epoch;
    const { clock, isReported } = epoch;
    this.#epoch = new Epoch();
    if (clock === undefined || !isReported) return;
    if (this.#entries.length >= MAX_ITEMS)
      throw tooLarge(this.#report, msg('more than {number} fixes', { number: String(MAX_ITEMS) }));
    const calendar = this.#calendar;
    this.#calendar = undefined;
    const day = epoch.day ?? (calendar && calendar.day + DAY * Math.round((calendar.clock - clock) / DAY));
    this.#entries.push({ fix: epoch.toFix(), clock, day });
  }
}

/** Reads a receiver's log. It skips all that is not a position sentence, such as comments and binary frames. */
export async function readNmea(chunks: AsyncIterable<string>, report: Report, onWaypoint?: OnWaypoint): Promise<Fix[]> {
  const log = new NmeaLog(report, onWaypoint);
  let rest = '';
  let line = 1;
  for await (const chunk of chunks) {
    const lines = (rest + chunk).split(/\r{0,2}\n|\r(?=[^\r\n])/);
    rest = lines.pop()!;
    for (const text of lines) log.read(text, line++);
    if (rest.length < MAX_LINE_LENGTH) continue;
    const cut = Math.max(rest.lastIndexOf('$'), rest.length - MAX_LINE_LENGTH);
    log.read(rest.slice(0, cut), line);
    rest = rest.slice(cut);
  }
  log.read(rest, line);
  return log.finish();
}
