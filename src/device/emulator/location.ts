// The location of an emulated device, as a pure function of its record and the time.
import type { Fix } from '../../formats/fix.js';
import { RADIANS, wrapDegrees, wrapLon, type Point } from '../../geo/point.js';
import { METHOD_TRAITS, usesSatellites } from '../criteria.js';
import type { LocationMethod, Permission } from '../device.js';
import { offsetBy } from '../local-plane.js';
import { seededRandom, smoothNoise } from './noise.js';
import { playbackAt, type DeviceRecord, type EmulatorSettings, type StoredDevice } from './record.js';
import { poseOn, type Pose } from './trace.js';

/** At this charge or less, the satellite receiver stays off. */
const LOW_BATTERY_PERCENT = 5;

const HOT_MS = 10_000;
const WARM_MS = 3_600_000;
const START_MS = {
  autonomous: { cold: 45_000, warm: 25_000, hot: 1000 },
  assisted: { cold: 8000, warm: 4000, hot: 1000 },
};
const WEAK_SKY = { accuracy: 8, delay: 3 };
const CELL_DEGREES = 0.015;
/** `accuracy` is the radius that holds 95% of fixes, which is this many standard deviations along each axis. */
const SIGMAS = 2.45;

/** The device's true position. Its speed is in real time, so it grows with the playback rate. */
export function poseAt({ record, trace }: StoredDevice, time: number): Pose | undefined {
  if (record.position) return { ...record.position, speed: 0 };
  if (!trace) return undefined;
  const { elapsed, playing } = playbackAt(record, time);
  const pose = poseOn(trace, elapsed);
  return { ...pose, speed: playing ? pose.speed * record.settings.rate : 0 };
}

export function permissionOf({ privacy, consent }: EmulatorSettings): Permission {
  return privacy === 'ask' ? consent : privacy === 'restricted' ? 'denied' : 'granted';
}

/** Without a network, an assisted receiver falls back to autonomous. */
const methodInUse = (method: LocationMethod, { network }: EmulatorSettings): LocationMethod =>
  method === 'assisted' && !network ? 'autonomous' : method;

export const noFixCode = ({ network }: EmulatorSettings): string =>
  network ? 'fix-not-attainable' : 'fix-not-attainable-unassisted';

function faultOf(settings: EmulatorSettings, method: LocationMethod, pose?: Pose): string | undefined {
  const permission = permissionOf(settings);
  if (permission !== 'granted') return permission === 'denied' ? 'permission-denied' : 'permission-needed';
  if (!usesSatellites(method)) return settings.network ? undefined : 'no-network';
  if (settings.chipset === 'dead') return 'chipset-malfunction';
  if (settings.battery <= LOW_BATTERY_PERCENT && !settings.charging) return 'battery-too-low';
  // An assisted receiver downloads a new almanac.
  if (settings.almanac !== 'fresh' && methodInUse(method, settings) === 'autonomous') {
    return settings.almanac === 'stale' ? 'almanac-out-of-date' : 'almanac-override-refused';
  }
  return settings.sky === 'none' || pose?.isLost ? noFixCode(settings) : undefined;
}

/** How many real milliseconds a receiver that is switched on at `time` needs for its first fix. */
export function timeToFix({ settings, lockedAt }: DeviceRecord, wanted: LocationMethod, time: number): number {
  if (!settings.realistic) return 0;
  const method = methodInUse(wanted, settings);
  const idleMs = lockedAt === null ? Infinity : time - lockedAt;
  const start = idleMs <= HOT_MS ? 'hot' : idleMs <= WARM_MS ? 'warm' : 'cold';
  const typical =
    method === 'cell' || method === 'wifi'
      ? METHOD_TRAITS[method].responseTime
      : START_MS[method][start] * (settings.sky === 'weak' ? WEAK_SKY.delay : 1);
  return (typical * (0.8 + 0.4 * seededRandom(settings.seed, typical))) / settings.rate;
}

/** A made-up constellation whose satellites rise and set over some hours. */
function satellitesAt({ seed, sky }: EmulatorSettings, time: number): NonNullable<Fix['satellites']> {
  return Array.from({ length: 11 }, (_, slot) => {
    const passes = time / 21_600_000 + (slot + seededRandom(seed, slot)) / 11;
    const elevation = Math.round(5 + Math.sin((passes % 1) * Math.PI) * (25 + 60 * seededRandom(seed, slot, 1)));
    const azimuth = Math.floor(wrapDegrees(slot * 137.5 + (passes % 1) * 120));
    const snr = Math.round((sky === 'weak' ? 14 : 30) + elevation / 5 + smoothNoise(seed, 20 + slot, time, 9000));
    return { id: slot * 3 + 1, elevation, azimuth, snr, used: sky === 'weak' ? slot % 3 === 0 : elevation >= 12 };
  });
}

/** The mast of the cell that a point is in. */
function servingCell({ lat, lon }: Point, seed: number): Point {
  const row = Math.round(lat / CELL_DEGREES);
  const width = CELL_DEGREES / Math.max(0.01, Math.cos(row * CELL_DEGREES * RADIANS));
  const column = Math.round(lon / width);
  const offset = (axis: number): number => (seededRandom(seed, row, column, axis) - 0.5) * 400;
  return offsetBy({ lat: row * CELL_DEGREES, lon: wrapLon(column * width) }, offset(0), offset(1));
}

export function invalidFix(error: string, time: number): Fix {
  return { valid: false, time, error, emulated: true };
}

/** What a receiver that has finished starting reports at `time`. */
export function fixAt(stored: StoredDevice, time: number, wanted: LocationMethod = 'assisted'): Fix {
  const { settings } = stored.record;
  const { realistic, seed } = settings;
  const pose = poseAt(stored, time);
  const fault = faultOf(settings, wanted, pose);
  if (fault || !pose) return invalidFix(fault ?? 'no-position', time);

  const method = methodInUse(wanted, settings);
  const bySatellite = usesSatellites(method);
  const noise = (stream: number, size: number): number =>
    realistic ? smoothNoise(seed, stream, time, 12_000) * size : 0;
  const typical = (bySatellite ? pose.accuracy : undefined) ?? METHOD_TRAITS[method].accuracy;
  const accuracy = typical * (bySatellite && settings.sky === 'weak' ? WEAK_SKY.accuracy : 1);
  let place: Point = pose;
  if (realistic && method === 'cell') place = servingCell(pose, seed);
  else if (realistic) place = offsetBy(pose, noise(0, accuracy / SIGMAS), noise(1, accuracy / SIGMAS));

  const fix: Fix = { valid: true, time, lat: place.lat, lon: place.lon, accuracy, method, emulated: true };
  if (!bySatellite) return fix;
  fix.speed = pose.speed && Math.max(0, pose.speed + noise(2, 0.1));
  if (pose.speed && pose.direction !== undefined) fix.course = wrapDegrees(pose.direction + noise(3, 2));
  if (pose.alt !== undefined)
    Object.assign(fix, {
      alt: pose.alt + noise(4, accuracy * 0.75),
      altDatum: 'sea-level',
      altAccuracy: accuracy * 1.5,
    });
  fix.satellites = satellitesAt(settings, time);
  fix.satellitesUsed = fix.satellites.filter(({ used }) => used).length;
  const hdop = settings.sky === 'weak' ? 6.4 : 0.9;
  return { ...fix, hdop, vdop: hdop * 1.5, pdop: Math.hypot(hdop, hdop * 1.5) };
}
