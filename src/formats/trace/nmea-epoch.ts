import { wrapDegrees } from '../../geo/point.js';
import { statedGeoid, type Constellation, type Fix, type Satellite } from '../fix.js';
import { assign, toNumber } from '../values.js';
import { KNOT, SYSTEMS } from './nmea-common.js';

type Fields = (string | undefined)[];

/** Converts NMEA's `dddmm.mmmm` and a hemisphere letter to degrees. */
function toDegrees(text = '', letter = '', letters: string, limit: number): number | undefined {
  const [, degrees, minutes] = /^(\d{0,3}?)(\d{1,2}(?:\.\d*)?)$/.exec(text) ?? [];
  const value = Number(degrees) + Number(minutes) / 60;
  if (letter.length !== 1 || !letters.includes(letter) || !(value <= limit) || Number(minutes) > 60) return undefined;
  return letter === letters[1] && value ? -value : value;
}

function unsigned(text: string | undefined, unit = 1): number | undefined {
  const value = toNumber(text);
  return value !== undefined && value >= 0 ? value * unit : undefined;
}

function direction(text: string | undefined): number | undefined {
  const degrees = unsigned(text);
  return degrees && wrapDegrees(degrees);
}

/** Receivers write 0 or 99.99 for a dilution that they do not know. */
function dilution(text: string | undefined): number | undefined {
  const value = unsigned(text);
  return value && value < 99 ? value : undefined;
}

/** Gives `undefined` if neither the talker nor the satellite's number identifies the system. */
function systemOf(talker: string, id: number): Constellation | undefined {
  const named = SYSTEMS.find((names) => names.includes(talker))?.[0];
  return (!named || named === 'gps') && id >= 65 && id <= 96 ? 'glonass' : named;
}

/** Merges the NMEA sentences of one moment into a fix, for `NmeaLog`. Fields are counted from 1, as in NMEA. */
export class Epoch {
  /** Midnight of its date, if a sentence gave that. */
  day?: number;
  /** Milliseconds since midnight. */
  clock?: number;
  /** Whether a position sentence has arrived, even one that reports no fix. */
  isReported = false;
  readonly #fix: Partial<Fix> = {};
  readonly #inView = new Map<string, Satellite>();
  readonly #used: { id: number; system?: Constellation }[] = [];

  /** Returns false if the sentence claims a position that cannot be read. */
  add(talker: string, type: string, fields: Fields): boolean {
    const fix = this.#fix;
    switch (type) {
      case 'GGA':
      case 'GNS': {
        const quality = fields[6] ?? '';
        const claimed = type === 'GGA' ? /^0*[1-9]$/.test(quality) : /[^N]/.test(quality);
        if (claimed) {
          // A GNS may speak for all systems where the GGA beside it counts GPS alone.
          const satellitesUsed = Math.max(fix.satellitesUsed ?? 0, unsigned(fields[7]) ?? 0) || undefined;
          assign(fix, { satellitesUsed, hdop: dilution(fields[8]), alt: toNumber(fields[9]) });
          assign(fix, statedGeoid(fix.alt, toNumber(fields[type === 'GGA' ? 11 : 10])));
        }
        return this.#setPosition(claimed, fields.slice(2), { 6: 'E', 7: 'M', 8: 'S' }[quality] ?? quality);
      }
      case 'RMC': {
        const claimed = fields[2] === 'A' && fields[12] !== 'N';
        if (claimed) assign(fix, { speed: unsigned(fields[7], KNOT), course: direction(fields[8]) });
        return this.#setPosition(claimed, fields.slice(3), fields[12]);
      }
      case 'GLL':
        return this.#setPosition(fields[6] !== 'V' && fields[7] !== 'N' && !!fields[1], fields.slice(1), fields[7]);
      case 'VTG':
        if (fields[9] === 'N') break;
        fix.course ??= direction(fields[1]);
        // The oldest form has four numbers and no letters.
        fix.speed ??= fields.length <= 5 ? unsigned(fields[3], KNOT) : unsigned(fields[5], KNOT);
        fix.speed ??= unsigned(fields[7], 1 / 3.6);
        break;
      case 'GST': {
        const [north, east] = [unsigned(fields[6]), unsigned(fields[7])];
        if (north && east) fix.accuracy = Math.round(Math.hypot(north, east) * 1000) / 1000;
        fix.altAccuracy = unsigned(fields[8]) || undefined;
        break;
      }
      case 'GSA':
        this.#addUsed(talker, fields);
        break;
      case 'GSV':
        this.#addInView(talker, fields);
    }
    return true;
  }

  /** The caller must still set the fix's time. */
  toFix(): Fix {
    const valid = this.#fix.lat !== undefined;
    const fix: Fix = valid ? assign<Fix>({ valid, time: 0 }, this.#fix) : { valid, time: 0, error: 'unavailable' };
    let counted = 0;
    for (const { id, system } of valid ? this.#used : []) {
      const satellite = this.#inView.get(`${system ?? 'gps'} ${id}`);
      if (satellite) satellite.used = true;
      counted++;
    }
    if (counted) fix.satellitesUsed ??= counted;
    if (this.#inView.size) fix.satellites = [...this.#inView.values()];
    return fix;
  }

  #setPosition(claimed: boolean, [latText, north, lonText, east]: Fields, mode: string | undefined): boolean {
    this.isReported = true;
    if (!claimed) return true;
    const [lat, lon] = [toDegrees(latText, north, 'NS', 90), toDegrees(lonText, east, 'EW', 180)];
    if (lat === undefined || lon === undefined) return false;
    if (this.#fix.lat === undefined) assign(this.#fix, { lat, lon });
    if (mode === 'E') this.#fix.method = 'inertial';
    if (mode === 'S') this.#fix.emulated = true;
    return true;
  }

  #addUsed(talker: string, fields: Fields): void {
    const named = SYSTEMS[Number(fields[18]) - 1]?.[0];
    for (const text of fields.slice(3, 15)) {
      const id = unsigned(text);
      const system = named ?? systemOf(talker, id ?? 0);
      const isNew = this.#used.length < 200 && !this.#used.some((used) => used.id === id && used.system === system);
      if (id && isNew) this.#used.push({ id, system });
    }
    assign(this.#fix, { pdop: dilution(fields[15]), hdop: dilution(fields[16]), vdop: dilution(fields[17]) });
  }

  #addInView(talker: string, fields: Fields): void {
    // A last field on its own names the signal, and is no satellite.
    for (let at = 4; at + 2 < fields.length; at += 4) {
      const id = unsigned(fields[at]);
      if (!id) continue;
      const system = systemOf(talker, id) ?? 'gps';
      const key = `${system} ${id}`;
      const satellite = this.#inView.get(key) ?? (system === 'gps' ? { id } : { id, system });
      assign(satellite, {
        elevation: toNumber(fields[at + 1]),
        azimuth: direction(fields[at + 2]),
        snr: Math.max(satellite.snr ?? 0, unsigned(fields[at + 3]) ?? 0) || undefined,
      });
      this.#inView.set(key, satellite);
    }
  }
}
