// Writes a fix as NMEA, LIF or plain text. Fields that the fix lacks are left empty or left out.
import { t } from '../core/text.js';
import { formatCoordinates } from '../geo/coordinate-text.js';
import { wrapLon } from '../geo/point.js';
import { altAboveSea, isValidFix, seaLevelAndGeoid, type Fix } from './fix.js';
import { methodName } from './fix-method-name.js';
import { checksum, KNOT, SYSTEMS } from './trace/nmea-common.js';
import { leaf, wrap } from './xml/write.js';

export type NmeaSentence = 'GGA' | 'GLL' | 'GSA' | 'GSV' | 'RMC' | 'VTG';

type Field = string | number | undefined;

const pad = (value: number | undefined, width = 2): string | undefined =>
  value === undefined ? undefined : String(Math.round(value)).padStart(width, '0');

const decimals = (value: number | undefined, digits: number): string | undefined =>
  Number.isFinite(value) ? value!.toFixed(digits) : undefined;

const courseText = ({ course }: Fix): string | undefined => decimals(course && (Math.round(course * 10) / 10) % 360, 1);

function groupsOf<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Rounds first, so that 59.999999 minutes become the next degree. */
function angle(degrees: number, width: number, letters: string): string[] {
  const units = Math.round(Math.abs(degrees) * 6e6);
  const minutes = ((units % 6e6) / 1e5).toFixed(5).padStart(8, '0');
  return [pad(Math.floor(units / 6e6), width) + minutes, letters[degrees < 0 ? 1 : 0]!];
}

/** GGA's quality and the other sentences' mode. Emulated fixes are not marked as simulated, or apps would drop them. */
function qualityOf(fix: Fix): [quality: number, mode: string] {
  if (!isValidFix(fix)) return [0, 'N'];
  return fix.method === 'inertial' ? [6, 'E'] : [1, 'A'];
}

function satelliteSentences(fix: Fix): Record<'GSA' | 'GSV', Field[][]> {
  const sentences = { GSA: [] as Field[][], GSV: [] as Field[][] };
  const { satellites = [] } = fix;
  const dilutions = [fix.pdop, fix.hdop, fix.vdop].map((value) => decimals(value, 1));
  const dimensions = !isValidFix(fix) ? 1 : fix.alt === undefined ? 2 : 3;
  const used = (ids: number[]): Field[] => Array.from({ length: 12 }, (_, at) => pad(ids[at]));
  const isGpsOnly = satellites.every(({ system = 'gps' }) => system === 'gps');
  SYSTEMS.forEach(([name, talker], index) => {
    const own = satellites.filter(({ system = 'gps' }) => system === name);
    const ids = own.filter((satellite) => satellite.used).map(({ id }) => id);
    for (const group of groupsOf(ids, 12)) {
      const fields = ['A', dimensions, ...used(group), ...dilutions];
      sentences.GSA.push(isGpsOnly ? ['GPGSA', ...fields] : ['GNGSA', ...fields, index + 1]);
    }
    groupsOf(own, 4).forEach((group, at, groups) => {
      const fields = group.flatMap((one) => [pad(one.id), pad(one.elevation), pad(one.azimuth, 3), pad(one.snr)]);
      sentences.GSV.push([`${talker}GSV`, groups.length, at + 1, pad(own.length), ...fields]);
    });
  });
  if (!sentences.GSA.length && dilutions.some(Boolean)) {
    sentences.GSA.push(['GPGSA', 'A', dimensions, ...used([]), ...dilutions]);
  }
  return sentences;
}

/**
 * NMEA 0183 sentences, each ending in CR LF. A fix that knows nothing of satellites has no GSA or GSV. GGA comes first
 * because GPSBabel gives a position the time of the RMC that follows it.
 */
export function toNmea(fix: Fix, types: readonly NmeaSentence[] = ['GGA', 'GLL', 'GSA', 'GSV', 'RMC', 'VTG']): string {
  const [, year, month, day, clock] = /(\d\d)-(\d\d)-(\d\d)T(.*)Z/.exec(new Date(fix.time).toISOString())!;
  const time = clock!.replaceAll(':', '');
  const isValid = isValidFix(fix);
  const known: Fix = isValid ? fix : { valid: false, time: fix.time };
  const place = isValid ? [...angle(fix.lat, 2, 'NS'), ...angle(wrapLon(fix.lon), 3, 'EW')] : ['', '', '', ''];
  const [quality, mode] = qualityOf(fix);
  const status = isValid ? 'A' : 'V';
  const count = known.satellitesUsed ?? (known.satellites?.filter(({ used }) => used).length || undefined);
  const [knots, kilometres] = [1 / KNOT, 3.6].map((factor) => decimals(known.speed && known.speed * factor, 2));
  const course = courseText(known);
  const [alt, separation] = seaLevelAndGeoid(known).map((metres) => decimals(metres, 1));
  const sentences: Record<NmeaSentence, Field[][]> = {
    RMC: [['GPRMC', time, status, ...place, knots, course, `${day}${month}${year}`, '', '', mode]],
    GGA: [['GPGGA', time, ...place, quality, pad(count), decimals(known.hdop, 1), alt, 'M', separation, 'M', '', '']],
    GLL: [['GPGLL', ...place, time, status, mode]],
    VTG: [['GPVTG', course, 'T', '', 'M', knots, 'N', kilometres, 'K', mode]],
    ...satelliteSentences(fix),
  };
  return types
    .flatMap((type) => sentences[type] ?? [])
    .map((fields) => `$${fields.join()}*${checksum(fields.join())}\r\n`)
    .join('');
}

/** Degrees, minutes and seconds as the Mobile Location Protocol writes them: `51 07 40.800N`. */
function lifAngle(degrees: number, letters: string): string {
  const units = Math.round(Math.abs(degrees) * 3.6e6);
  const seconds = ((units % 60_000) / 1000).toFixed(3).padStart(6, '0');
  return `${Math.floor(units / 3.6e6)} ${pad(Math.floor(units / 60_000) % 60)} ${seconds}${letters[degrees < 0 ? 1 : 0]}`;
}

/** The `pd` element of the LIF Mobile Location Protocol 3.0, or `poserr` for an invalid fix. */
export function toLif(fix: Fix): string {
  const time = `<time utc_off="+0000">${new Date(fix.time).toISOString().replace(/\D/g, '').slice(0, 14)}</time>`;
  if (!isValidFix(fix)) {
    const result = '<result resid="6">POSITION METHOD FAILURE</result>';
    return wrap('poserr', result + leaf('add_info', fix.message ?? fix.error) + time);
  }
  const coord = wrap('coord', leaf('X', lifAngle(fix.lat, 'NS')) + leaf('Y', lifAngle(wrapLon(fix.lon), 'EW')));
  const radius = leaf('radius', decimals(fix.accuracy, 0));
  // This protocol counts from the ellipsoid.
  const alt = fix.altDatum === 'sea-level' ? fix.alt! + (fix.geoidHeight ?? 0) : fix.alt;
  return wrap(
    'pd',
    time +
      wrap('shape', radius ? wrap('CircularArea', coord + radius) : wrap('Point', coord)) +
      (fix.alt === undefined ? '' : leaf('alt', decimals(alt, 0)) + leaf('alt_acc', decimals(fix.altAccuracy, 0))) +
      leaf('speed', decimals(fix.speed, 0)) +
      leaf('direction', fix.course && Math.round(fix.course) % 360),
  );
}

/** Describes a fix in a few translated lines, such as for a text message. */
export function toText(fix: Fix): string {
  const line = (value: number | undefined, write: (values: { value: number }) => string): string | undefined =>
    value === undefined ? undefined : write({ value: Math.round(value * 10) / 10 });
  const lines = isValidFix(fix)
    ? [
        formatCoordinates(fix),
        line(fix.accuracy, (values) => t('Accuracy: {value} m', values)),
        line(altAboveSea(fix), (values) => t('Altitude: {value} m above sea level', values)) ??
          line(fix.alt, (values) =>
            fix.altDatum ? t('Altitude: {value} m above the ellipsoid', values) : t('Altitude: {value} m', values),
          ),
        line(fix.speed, (values) => t('Speed: {value} m/s', values)),
        line(fix.course, (values) => t('Course: {value}°', values)),
        fix.method && t('Method: {method}', { method: methodName(fix.method) }),
        line(fix.satellitesUsed, (values) => t('Satellites: {value}', values)),
      ]
    : [t('No position: {reason}', { reason: fix.message ?? fix.error ?? 'unavailable' })];
  lines.push(t('Time: {time}', { time: new Date(fix.time).toISOString() }), fix.emulated ? t('Emulated') : undefined);
  return lines.filter(Boolean).join('\n');
}
