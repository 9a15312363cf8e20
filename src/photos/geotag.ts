// Where and when a photo was taken, according to its EXIF data.
import { numbersOf, readExifTags, textOf, type Directory } from './exif-tags.js';
import { readHeader } from './header.js';

/** What had to be assumed, or what the camera itself doubts. */
export type GeotagDoubt = 'no-hemisphere' | 'no-fix' | 'other-datum' | 'no-time-zone';

export interface Geotag {
  lat?: number;
  lon?: number;
  /** Metres above sea level. */
  alt?: number;
  /** Metres. */
  accuracy?: number;
  /** Milliseconds since 1970. */
  time?: number;
  doubts: GeotagDoubt[];
}

const GPS = {
  latRef: 1,
  lat: 2,
  lonRef: 3,
  lon: 4,
  altRef: 5,
  alt: 6,
  time: 7,
  status: 9,
  datum: 18,
  date: 29,
  error: 31,
};
const PHOTO = { taken: 0x9003, digitised: 0x9004, offset: 0x9010, takenOffset: 0x9011, takenFraction: 0x9291 };

/** Degrees, minutes and seconds as degrees. Some cameras write 0/0 for the parts that they do not use. */
function toDegrees([degrees = NaN, ...parts]: number[]): number {
  const [minutes = 0, seconds = 0] = parts.map((part) => (Number.isNaN(part) ? 0 : Math.abs(part)));
  const size = Math.abs(degrees) + minutes / 60 + seconds / 3600;
  if (minutes > 60 || (seconds > 60 && minutes > 0)) return NaN;
  return [degrees, ...parts].some((part) => part < 0) ? -size : size;
}

const round = (value: number, digits: number): number => Number(value.toFixed(digits));

function readPosition(gps: Directory): Geotag {
  const [lat, lon] = [toDegrees(numbersOf(gps, GPS.lat)), toDegrees(numbersOf(gps, GPS.lon))];
  // Cameras with no fix write zeros, and Android overwrites a position that it hides with them.
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180) || (!lat && !lon)) return { doubts: [] };
  const [latRef, lonRef] = [textOf(gps, GPS.latRef), textOf(gps, GPS.lonRef)];
  const geotag: Geotag = {
    lat: round(/^s/i.test(latRef) ? -Math.abs(lat) : lat, 8),
    lon: round(/^w/i.test(lonRef) ? -Math.abs(lon) : lon, 8),
    doubts: [],
  };
  if (!/^[ns]/i.test(latRef) || !/^[ew]/i.test(lonRef)) geotag.doubts.push('no-hemisphere');
  if (textOf(gps, GPS.status) === 'V') geotag.doubts.push('no-fix');
  if (!/^$|WGS|^unknown$/i.test(textOf(gps, GPS.datum))) geotag.doubts.push('other-datum');
  const [[alt = NaN], [error = NaN]] = [numbersOf(gps, GPS.alt), numbersOf(gps, GPS.error)];
  const isBelowSea = (numbersOf(gps, GPS.altRef)[0] ?? Number(textOf(gps, GPS.altRef))) % 2 === 1;
  // A negative height in a field that has no sign reads as millions of metres.
  if (Math.abs(alt) < 100_000) geotag.alt = round(isBelowSea ? -Math.abs(alt) : alt, 3) || 0;
  if (error > 0 && Number.isFinite(error)) geotag.accuracy = round(error, 3);
  return geotag;
}

/** The ISO form of a date such as `2024:05:01`, if there is such a day. An unset clock writes zeros or blanks. */
function toDay(text: string): string | undefined {
  const day = /^(\d{4})[:/-](\d\d)[:/-](\d\d)/.exec(text)?.slice(1).join('-');
  const time = Date.parse(day ?? '');
  return time > 0 && new Date(time).toISOString().startsWith(day!) ? day : undefined;
}

/** The camera's clock if it says its offset, or else the receiver's, or else the camera's in this device's zone. */
function readTime(photo: Directory, gps: Directory): { time?: number; isZoneAssumed?: boolean } {
  const taken = [PHOTO.taken, PHOTO.digitised].map((id) => textOf(photo, id)).find(toDay) ?? '';
  const fraction = /^\d*/.exec(textOf(photo, PHOTO.takenFraction))![0].padEnd(3, '0').slice(0, 3);
  const local = /^.{10}[ T]\d\d:\d\d:\d\d/.test(taken) && `${toDay(taken)}T${taken.slice(11, 19)}.${fraction}`;
  const offset = [textOf(photo, PHOTO.takenOffset), taken.slice(19), textOf(photo, PHOTO.offset)].find((text) =>
    /^([+-]\d\d:\d\d|Z)$/.test(text),
  );
  const zoned = local && offset ? Date.parse(local + offset) : NaN;
  if (!Number.isNaN(zoned)) return { time: zoned };
  const [day, [hours = NaN, minutes = NaN, seconds = NaN]] = [toDay(textOf(gps, GPS.date)), numbersOf(gps, GPS.time)];
  const sinceMidnight = hours * 3600 + minutes * 60 + seconds;
  if (day && sinceMidnight >= 0 && sinceMidnight <= 86_400)
    return { time: Date.parse(day) + Math.round(sinceMidnight * 1000) };
  const assumed = local ? Date.parse(local) : NaN;
  return Number.isNaN(assumed) ? {} : { time: assumed, isZoneAssumed: true };
}

/** Reads a JPEG, HEIC, AVIF, PNG, WebP or TIFF file. Whatever the file lacks is absent from the result. */
export async function readGeotag(file: Blob): Promise<Geotag> {
  const range = (await readHeader(file))?.exif;
  if (!range) return { doubts: [] };
  const { photo, gps } = await readExifTags(file.slice(...range));
  const geotag = readPosition(gps);
  const { time, isZoneAssumed } = readTime(photo, gps);
  if (time !== undefined) geotag.time = time;
  if (isZoneAssumed) geotag.doubts.push('no-time-zone');
  return geotag;
}
