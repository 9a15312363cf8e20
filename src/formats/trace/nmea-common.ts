// What reading and writing NMEA 0183 have in common.
import type { Constellation } from '../fix.js';

/** One knot, in metres a second. */
export const KNOT = 1852 / 3600;

/** In the order of their system ids, which start at 1, each with its talkers. */
export const SYSTEMS: [Constellation, ...string[]][] = [
  ['gps', 'GP'],
  ['glonass', 'GL'],
  ['galileo', 'GA'],
  ['beidou', 'GB', 'BD', 'PQ'],
  ['qzss', 'GQ', 'QZ'],
  ['navic', 'GI'],
];

/** The checksum of the text between `$` and `*`. */
export function checksum(body: string): string {
  let sum = 0;
  for (let at = 0; at < body.length; at++) sum ^= body.charCodeAt(at);
  return sum.toString(16).toUpperCase().padStart(2, '0');
}
