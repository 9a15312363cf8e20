/** Satellites alone, satellites with help from the network, the serving cell, nearby access points, or dead reckoning. */
export type FixMethod = 'autonomous' | 'assisted' | 'cell' | 'wifi' | 'inertial';

/** What an altitude is measured from: the WGS84 ellipsoid, or mean sea level. They are up to 107 m apart. */
export type AltitudeDatum = 'ellipsoid' | 'sea-level';

export type Constellation = 'gps' | 'glonass' | 'galileo' | 'beidou' | 'qzss' | 'navic';

export interface Satellite {
  /** Its number, as NMEA gives it. */
  id: number;
  /** Absent means GPS, or a satellite that augments it. */
  system?: Constellation;
  /** Degrees clockwise from true north. */
  azimuth?: number;
  /** Degrees above the horizon. */
  elevation?: number;
  /** The signal's strength in dB-Hz. Absent if it is not being tracked. */
  snr?: number;
  /** Whether this satellite was used for the fix. */
  used?: boolean;
}

/** Where a device was at one moment, or why that is not known. Plain data. What was not reported is absent. */
export interface Fix {
  /** A valid fix has `lat` and `lon`. Any position in an invalid one is not to be trusted. */
  valid: boolean;
  /** When it was measured, in milliseconds since 1970. */
  time: number;
  lat?: number;
  lon?: number;
  /** Metres above `altDatum`, as the device gave it. */
  alt?: number;
  /** Absent if it is not known. */
  altDatum?: AltitudeDatum;
  /** How many metres sea level lies above the ellipsoid here. */
  geoidHeight?: number;
  /** The radius of the circle in which the device probably is, in metres. */
  accuracy?: number;
  /** Metres. */
  altAccuracy?: number;
  /** Metres a second, over the ground. */
  speed?: number;
  /** Metres a second. */
  speedAccuracy?: number;
  /** The direction of travel, in degrees clockwise from true north, in [0, 360). */
  course?: number;
  /** How the position was found. Browsers do not report this. */
  method?: FixMethod;
  /** The satellites in view. */
  satellites?: Satellite[];
  /** How many satellites took part. A receiver may say this without listing them. */
  satellitesUsed?: number;
  /** The horizontal dilution of precision. */
  hdop?: number;
  /** The vertical dilution of precision. */
  vdop?: number;
  /** The dilution of precision in three dimensions. */
  pdop?: number;
  /** Why the fix is invalid: a stable code such as `timeout` or `permission-denied`. */
  error?: string;
  /** What is wrong with a fix that is valid all the same, such as `accuracy-not-attainable`. */
  warning?: string;
  /** The `error` or `warning` in words for people. */
  message?: string;
  /** It did not come from real hardware. */
  emulated?: boolean;
}

/** A fix that has a position. */
export type ValidFix = Fix & { valid: true; lat: number; lon: number };

export function isValidFix(fix: Fix | undefined): fix is ValidFix {
  return !!fix?.valid && Number.isFinite(fix.lat) && Number.isFinite(fix.lon);
}

export type Altitude = Pick<Fix, 'alt' | 'altDatum' | 'geoidHeight'>;

/** The altitude above sea level, or `undefined` if that cannot be known. */
export function altAboveSea({ alt, altDatum, geoidHeight }: Altitude): number | undefined {
  if (altDatum === 'sea-level') return alt;
  if (!altDatum || alt === undefined || geoidHeight === undefined) return undefined;
  return Math.round((alt - geoidHeight) * 1000) / 1000;
}

/**
 * The two heights that GPX and NMEA hold, whose sum is the height above the ellipsoid. Where that cannot be converted,
 * the geoid height is 0, as from a receiver that has no model.
 */
export function seaLevelAndGeoid(fix: Altitude): [alt: number | undefined, geoidHeight: number | undefined] {
  if (!fix.altDatum || fix.alt === undefined) return [fix.alt, undefined];
  const alt = altAboveSea(fix);
  return alt === undefined ? [fix.alt, 0] : [alt, fix.geoidHeight];
}

/** What a file's geoid height says of its altitude. With none, or 0, the altitude may be above either datum. */
export function statedGeoid(alt: number | undefined, geoidHeight: number | undefined): Altitude {
  return alt !== undefined && geoidHeight ? { altDatum: 'sea-level', geoidHeight } : {};
}
