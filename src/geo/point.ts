import { invalidArgument } from '../core/errors.js';

/** A position on the WGS84 ellipsoid. */
export interface Point {
  /** Degrees north, −90 to 90. */
  lat: number;
  /** Degrees east. */
  lon: number;
  /** Metres. */
  alt?: number;
}

export const RADIANS = Math.PI / 180;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** The same direction in [0, 360). */
export function wrapDegrees(degrees: number): number {
  return degrees >= 0 && degrees < 360 ? degrees + 0 : ((degrees % 360) + 360) % 360;
}

/** The same meridian in [−180, 180]. */
export function wrapLon(lon: number): number {
  return lon >= -180 && lon <= 180 ? lon : wrapDegrees(lon + 180) - 180;
}

/** The same meridian, written as near to `reference` as it can be: 181 rather than −179 beside 179. */
export function unwrapLon(lon: number, reference: number): number {
  return lon + 360 * Math.round((reference - lon) / 360);
}

export function isPoint(value: Partial<Point> | null | undefined): value is Point {
  return Number.isFinite(value?.lat) && Number.isFinite(value?.lon) && Math.abs(value!.lat!) <= 90;
}

export function assertPoint(value: Partial<Point> | null | undefined): asserts value is Point {
  if (isPoint(value)) return;
  const { lat, lon } = (value ?? {}) as Partial<Point>;
  const given = { lat: String(lat), lon: String(lon) };
  throw invalidArgument('A point needs numbers for lat (−90 to 90) and lon, not lat {lat} and lon {lon}.', given);
}

/** Rounds to about a centimetre. Further digits would be noise in every export. */
export function rounded({ lat, lon }: Point): Point {
  return { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
}
