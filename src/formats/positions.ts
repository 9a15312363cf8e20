// What KML, GPX and GeoJSON have in common when a position is wrong: the likely cause, and how to say it.

import type { Position } from 'geojson';
import { msg, type Text } from '../core/message.js';
import { quote, type Report } from './report.js';

export type PositionFault = 'projected' | 'swapped';

/** Why two numbers are not a longitude and a latitude, if their size shows it. */
export function faultOf(lon: number, lat: number): PositionFault | undefined {
  const [x, y] = [Math.abs(lon), Math.abs(lat)];
  if (x <= 90 && y > 90 && y <= 180) return 'swapped';
  // One large number beside one with the decimals of a degree has more likely lost its decimal point.
  const [small, large] = x < y ? [x, y] : [y, x];
  return large > 1000 && (small > 180 || Number.isInteger(small)) ? 'projected' : undefined;
}

/** Warns of a position that was left out for this fault, and counts it for `checkPositions`. */
export function warnOfFault(report: Report, fault: PositionFault, what: () => Text, line?: number): void {
  report.positions[fault]++;
  const key =
    fault === 'swapped'
      ? '{what} has its latitude and longitude swapped, and was left out. Other positions may be swapped too.'
      : '{what} is in metres or feet, not degrees, and was left out.';
  report.warn('bad-coordinates', key, () => ({ what: what(), line }));
}

export const CONVERT_TO_DEGREES = 'Convert it to WGS84 longitude and latitude (EPSG:4326).';

/** Refuses a file in which most positions have one fault, since those that look right are then wrong as well. */
export function checkPositions(report: Report, format: string): void {
  const { read, projected, swapped } = report.positions;
  const prevails = (count: number): boolean => count > read && count * 2 >= report.countOf('bad-coordinates');
  if (prevails(projected)) {
    const key = '{name} has coordinates in metres or feet, not degrees. {cure}';
    throw report.error('projected-coordinates', key, { cure: CONVERT_TO_DEGREES });
  }
  if (prevails(swapped)) {
    const cure = format === 'gpx' ? 'Exchange its lat and lon attributes.' : 'Export it again with longitude first.';
    throw report.error('swapped-coordinates', '{name} has its latitudes and longitudes swapped. {cure}', { cure });
  }
}

export const isZero = (position: Position): boolean => position[0] === 0 && position[1] === 0;

export function warnOfZeroPoint(report: Report, name: string | undefined, line?: number): void {
  const key = '{what} is at 0, 0, which usually means that there was no GPS fix.';
  report.warn('zero-position', key, () => ({ what: name ? quote(name) : msg('A place'), line }));
}

const FAR_FROM_ZERO_DEGREES = 1;

/**
 * Removes the vertices at 0, 0 that a receiver writes while it has no fix, with their entries in `parallel`. A line that
 * really passes that point has vertices near it, or has them in whole degrees as a drawn grid does.
 */
export function dropZeroVertices(line: Position[], report: Report, at?: number, parallel?: unknown[]): void {
  if (!line.some(isZero)) return;
  const others = line.filter((position) => !isZero(position));
  const reach = ([lon, lat]: Position, [fromLon, fromLat]: Position): number =>
    Math.hypot(lon! - fromLon!, lat! - fromLat!);
  const nearest = others.reduce((least, position) => Math.min(least, reach(position, [0, 0])), Infinity);
  const isMeasured = others.some(([lon, lat]) => !Number.isInteger(lon) && !Number.isInteger(lat));
  const hasLongSteps = others.some((position, index) => index && reach(position, others[index - 1]!) > nearest / 4);
  if (others.length < 2 || !isMeasured || hasLongSteps || nearest < FAR_FROM_ZERO_DEGREES) return;
  const key = 'Points at 0, 0, which means that there was no GPS fix, were left out of a line: {count}.';
  report.warn('bad-coordinates', key, { count: String(line.length - others.length), line: at });
  let kept = 0;
  line.forEach((position, index) => {
    if (isZero(position)) return;
    if (parallel) parallel[kept] = parallel[index];
    line[kept++] = position;
  });
  line.length = kept;
  if (parallel) parallel.length = kept;
}
