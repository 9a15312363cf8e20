import { isPoint, wrapLon, type Point } from './point.js';

export type Axis = 'lat' | 'lon';

/** Reduces the many ways of typing marks, signs and hemispheres to `°`, `'`, `"`, `-` and one capital letter. */
function normalize(text: string): string {
  return text
    .replace(/[º˚*]|(?<=\d\s?)(?:deg(?:rees?)?|d)(?![a-z])/gi, '°')
    .replace(/[″“”]|['′’‘´`ʹ]{2}/g, '"')
    .replace(/[′’‘´`ʹ]/g, "'")
    .normalize('NFKC')
    .replace(/[−–—‐]/g, '-')
    .replace(/\p{Cf}/gu, '')
    .replace(/(°\s*\d+\s*)m(?:\s*([\d.,]+)\s*s)?/g, (_, start, seconds) => `${start}'${seconds ? `${seconds}"` : ''}`)
    .toUpperCase()
    .replace(/NORTH|SOUTH|EAST|WEST/g, (word) => word[0]!)
    .replace(/([СЮ]\.? ?Ш|[ВЗ]\.? ?Д)\.?/g, (words) => 'NSEW'['СЮВЗ'.indexOf(words[0]!)]!)
    .replace(/\s+/g, ' ')
    .trim();
}

const MAX_LENGTH = 120;
const NUMBER = String.raw`(\d+(?:[.,]\d*)?|\.\d+)`;
const ANGLE = new RegExp(
  `^([NSEW])? ?([+-])? ?${NUMBER}(?:(?: ?[°:] ?| )${NUMBER}(?:(?: ?[':] ?| )${NUMBER} ?"?| ?')?| ?°)? ?([NSEW])?$`,
);

function readAngle(text: string): { degrees: number; axis?: Axis } | undefined {
  const [, before, sign, whole, minutes, seconds, after] = ANGLE.exec(text.trim()) ?? [];
  if (!whole || (before && after)) return undefined;
  const parts = [whole, minutes, seconds].filter((part) => part !== undefined);
  // Only the last part may have a fraction, which is also what tells "51.1 7.2" from degrees and minutes.
  if (parts.slice(0, -1).some((part) => /\D/.test(part))) return undefined;
  const [degrees = 0, minute = 0, second = 0] = parts.map((part) => Number(part.replace(',', '.')));
  const letter = before ?? after;
  if (minute >= 60 || second > 60 || (sign === '-' && (letter === 'N' || letter === 'E'))) return undefined;
  const size = degrees + minute / 60 + second / 3600;
  return {
    degrees: sign === '-' || letter === 'S' || letter === 'W' ? 0 - size : size,
    axis: letter ? ('NS'.includes(letter) ? 'lat' : 'lon') : undefined,
  };
}

/**
 * Degrees from one angle as people write it: `-5.678`, `5,678 W`, `W5° 40.68′`, `5 40 40.8 W`. With an `axis`, an angle
 * that is out of its range or has the other axis's letter gives `undefined`.
 */
export function parseAngle(text: string, axis?: Axis): number | undefined {
  let degrees: number;
  if (/^-?\d+(?:[.,]\d+)?(?:e[+-]\d+)?$/i.test(text)) degrees = Number(text.replace(',', '.'));
  else {
    const angle = text.length > MAX_LENGTH ? undefined : readAngle(normalize(text));
    if (!angle || (axis && angle.axis && angle.axis !== axis)) return undefined;
    degrees = angle.degrees;
  }
  return Math.abs(degrees) <= (axis === 'lat' ? 90 : axis === 'lon' ? 180 : 360) ? degrees : undefined;
}

function pointAt(lat: number, lon: number, alt?: string): Point | undefined {
  if (!isPoint({ lat, lon }) || Math.abs(lon) > 180) return undefined;
  return alt === undefined ? { lat, lon } : { lat, lon, alt: Number(alt) };
}

const DECIMAL = String.raw`(-?\d+(?:\.\d+)?)`;
const PAIR = `${DECIMAL}[,~_][ +]*${DECIMAL}`;

/** In order of preference: a link's pin comes before the centre of its view. */
const LINK_PATTERNS = [
  `!3d${DECIMAL}!4d${DECIMAL}`,
  `[?&]mlat=${DECIMAL}.*?&mlon=${DECIMAL}`,
  `[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)?${PAIR}`,
  `^geo:${PAIR}(?:,${DECIMAL})?`,
  `/(?:place|search)/${PAIR}`,
  `[?&](?:ll|sll|cp|center|to)=(?:ll\\.)?${PAIR}`,
  `[?&#]lat(?:itude)?=${DECIMAL}.*?&(?:lon|lng|longitude)=${DECIMAL}`,
  `@${PAIR}`,
  `#(?:map=)?[\\d.]+/${DECIMAL}/${DECIMAL}`,
].map((pattern) => new RegExp(pattern, 'i'));

function readLink(link: string): Point | undefined {
  const text = link.replace(/%(2C|20|2B|7E|3A|40)/gi, decodeURIComponent);
  // These services put the longitude first.
  if (/^https?:\/\/[^/]*\b(yandex|2gis)\./i.test(text)) {
    const match = RegExp(`[?&]pt=${PAIR}`).exec(text) ?? RegExp(`[?&](?:ll|m)=${PAIR}`).exec(text);
    return match ? pointAt(Number(match[2]), Number(match[1])) : undefined;
  }
  // Android writes a search for words as geo:0,0?q=words, which is no position.
  if (/^geo:0,0\?q=/i.test(text) && !LINK_PATTERNS[2]!.test(text)) return undefined;
  for (const pattern of LINK_PATTERNS) {
    const match = pattern.exec(text);
    if (match) return pointAt(Number(match[1]), Number(match[2]), match[3]);
  }
  return undefined;
}

/** Tries every way to split the text into two angles, and returns a point only if all valid splits agree. */
function readPair(text: string): Point | undefined {
  const readings: Point[] = [];
  for (let cut = 1; cut < text.length; cut++) {
    const insideNumber = /^[\d.+-][\d.]$/.test(text.slice(cut - 1, cut + 1));
    if (insideNumber) continue;
    const halves = [text.slice(0, cut), text.slice(cut).replace(/^ ?[,;/|]/, '')];
    const [first, second] = halves.map(readAngle);
    if (!first || !second || (first.axis && first.axis === second.axis)) continue;
    // Both halves must be written alike: with the same number of parts, and both with a letter or both without.
    const [firstParts, secondParts] = halves.map((half) => half.match(RegExp(NUMBER, 'g'))!.length);
    if (!first.axis !== !second.axis || (firstParts !== secondParts && !first.axis)) continue;
    // In "51,5 7,2" and "51,5, 7,2" a comma between digits is a decimal comma.
    if (/^\d,\d$/.test(text.slice(cut - 1, cut + 2)) && / /.test(text) && !text.includes('.')) continue;
    if (/\d,$/.test(halves[0]!) && /^\d/.test(halves[1]!)) continue;
    const [lat, lon] = first.axis === 'lon' ? [second, first] : [first, second];
    const point = pointAt(lat.degrees, lon.degrees);
    if (point) readings.push(point);
  }
  const [point] = readings;
  return readings.every(({ lat, lon }) => lat === point!.lat && lon === point!.lon) ? point : undefined;
}

/**
 * A position as people type or paste it: decimal degrees (with points or commas), degrees and minutes, or degrees,
 * minutes and seconds, a `geo:` URI or a link to a web map. Latitude comes first unless letters or labels say otherwise.
 * Text that can be read in two ways gives `undefined`.
 */
export function parseCoordinates(text: string): Point | undefined {
  const trimmed = text.trim();
  if (/^(geo:|https?:\/\/)/i.test(trimmed)) return readLink(trimmed.slice(0, 4000));
  if (trimmed.length > MAX_LENGTH) return undefined;
  const plain = /^(-?\d+\.\d+) ?[, ] ?(-?\d+\.\d+)(?: ?, ?(-?\d+(?:\.\d+)?))?$/.exec(trimmed);
  if (plain) return pointAt(Number(plain[1]), Number(plain[2]), plain[3]);

  const normalized = normalize(trimmed.replace(/^[([{]|[)\]}]$/g, ''));
  const label = /"?\b(LAT(?:ITUDE)?|LNG|LON(?:G|GITUDE)?)\b"? ?[:=]?/;
  const [lead, firstLabel, first = '', secondLabel, second = '', more] = normalized.split(label);
  if (!firstLabel) return readPair(normalized);
  if (lead || more || !secondLabel || firstLabel.startsWith('LAT') === secondLabel.startsWith('LAT')) return undefined;
  const values = [first.replace(/[,;] ?$/, ''), second];
  const [lat, lon] = firstLabel.startsWith('LAT') ? values : values.reverse();
  return pointAt(parseAngle(lat!, 'lat') ?? NaN, parseAngle(lon!, 'lon') ?? NaN);
}

function formatDms(degrees: number, letters: string): string {
  // Rounding comes first, so that 59.99″ carries into the minutes.
  const tenths = Math.round(Math.abs(degrees) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  return `${Math.floor(tenths / 36_000)}°${minutes}′${seconds}″${letters[degrees < 0 && tenths ? 1 : 0]}`;
}

/** `51.12800, 71.43000` (to about a metre) or `51°07′40.8″N 71°25′48.0″E`. `parseCoordinates` reads both. */
export function formatCoordinates(point: Point, format: 'decimal' | 'dms' = 'decimal'): string {
  const lon = wrapLon(point.lon);
  if (format === 'dms') return `${formatDms(point.lat, 'NS')} ${formatDms(lon, 'EW')}`;
  return [point.lat, lon].map((degrees) => degrees.toFixed(5).replace(/^-(?=[0.]+$)/, '')).join(', ');
}
