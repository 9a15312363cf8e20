// A whole position or shape in one cell: a pair of angles, WKT, GeoJSON, or the notation of ODK and KoboToolbox.

import type { Position } from 'geojson';
import { parseCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import { closeRing, type Part } from '../geometry.js';
import { MAX_DEPTH } from '../limits.js';
import { isOnEarth, isRecord, toNumber, tryParseJson } from '../values.js';
import { wrapEast } from './angles.js';
import { isWkt, readWkt } from './wkt.js';

export type CellPoint = Point & { accuracy?: number };

/** One point, or the parts of any other geometry. An empty geometry has none. */
export type CellPosition = CellPoint | Part[];

/** Latitude, longitude, and perhaps altitude and accuracy, with blanks between them. */
const ODK_POINT = /^(-?\d+\.\d+(?:E-\d+)?) +(-?\d+(?:\.\d+)?(?:E-\d+)?)(?: +(-?[\d.]+)(?: +([\d.]+))?)?$/;
const ODK_START = /^-?\d+\.\d+ +-?\d+\.\d+( +-?[\d.]+ +[\d.]+$|( +-?[\d.]+){0,2} *; *-?\d)/;

function readOdk(text: string): CellPosition | undefined {
  const points: CellPoint[] = [];
  for (const written of text.replace(/;\s*$/, '').split(';')) {
    const [lat = NaN, lon = NaN, alt, accuracy] = ODK_POINT.exec(written.trim())?.slice(1).map(toNumber) ?? [];
    if (!isOnEarth(lon, lat)) return undefined;
    // A point that was placed by hand has 0 for both.
    points.push({ lat, lon, ...((alt || accuracy) && { alt }), ...(accuracy && { accuracy }) });
  }
  const [first, last] = [points[0]!, points.at(-1)!];
  if (points.length === 1) return first;
  const hasHeights = points.every(({ alt }) => alt !== undefined);
  const line = points.map(({ lat, lon, alt }) => (hasHeights ? [lon, lat, alt!] : [lon, lat]));
  const isClosed = points.length > 3 && first.lat === last.lat && first.lon === last.lon;
  return [isClosed ? { type: 'Polygon', coordinates: [line] } : { type: 'LineString', coordinates: line }];
}

const isPosition = (value: unknown): value is Position =>
  Array.isArray(value) && value.every(Number.isFinite) && isOnEarth(value[0], value[1]);
const isListOf = <T>(value: unknown, test: (item: unknown) => item is T): value is T[] =>
  Array.isArray(value) && value.length > 0 && value.every(test);
const isLine = (value: unknown): value is Position[] => isListOf(value, isPosition);

function partsOfJson(json: unknown, depth: number): Part[] | undefined {
  if (!isRecord(json) || typeof json.type !== 'string' || depth > MAX_DEPTH) return undefined;
  const { type, coordinates } = json;
  if (type === 'Point') return isPosition(coordinates) ? [{ type, coordinates: coordinates.slice(0, 3) }] : undefined;
  if (type === 'LineString') return isLine(coordinates) ? [{ type, coordinates }] : undefined;
  if (type === 'Polygon')
    return isListOf(coordinates, isLine) ? [{ type, coordinates: coordinates.map(closeRing) }] : undefined;
  if (type === 'Feature') return json.geometry === null ? [] : partsOfJson(json.geometry, depth + 1);
  const members =
    type.startsWith('Multi') && Array.isArray(coordinates)
      ? coordinates.map((each: unknown) => ({ type: type.slice('Multi'.length), coordinates: each }))
      : (json.geometries ?? json.features);
  if (!Array.isArray(members)) return undefined;
  const parts = members.map((member) => partsOfJson(member, depth + 1));
  return parts.includes(undefined) ? undefined : (parts as Part[][]).flat();
}

const isGeoJson = (text: string): boolean => text.startsWith('{') && /["']coordinates["']/.test(text);

/** Whether the text's own notation says that it is a position, and in which order. */
export function isGeometry(text: string): boolean {
  return isWkt(text) || isGeoJson(text) || ODK_START.test(text);
}

function readNumbers(text: string, lonFirst: boolean): Point | undefined {
  const [first = NaN, second = NaN, alt, more] = text
    .replace(/^[[(]|[\])]$/g, '')
    .trim()
    .split(/^[^.]*\d,\d+[;\s][^.]*$/.test(text) ? /,?[\s;]+/ : /[\s,;]+/)
    .map(toNumber);
  const [lon, lat] = lonFirst ? [first, second] : [second, first];
  if (more !== undefined || !isOnEarth(lon, lat)) return undefined;
  return alt === undefined ? { lat, lon: wrapEast(lon) } : { lat, lon: wrapEast(lon), alt };
}

/** `lonFirst` applies to a pair of bare numbers, since any other notation has an order of its own. */
export function readPositionCell(text: string, lonFirst = false): CellPosition | undefined {
  const isJson = isGeoJson(text);
  if (isJson || isWkt(text)) {
    // Python prints a geometry with single quotes.
    const json = isJson && (tryParseJson(text) ?? tryParseJson(text.replaceAll("'", '"')));
    const parts = isJson ? partsOfJson(json, 0) : readWkt(text);
    if (parts?.length !== 1 || parts[0]!.type !== 'Point') return parts;
    const [lon, lat, alt] = parts[0]!.coordinates as [number, number, number?];
    return alt === undefined ? { lat, lon } : { lat, lon, alt };
  }
  if (lonFirst) return /[NSEW]/.test(text) ? parseCoordinates(text) : readNumbers(text, true);
  const point = parseCoordinates(text) ?? readOdk(text);
  if (point) return point;
  // Open-data portals put an address before the pair.
  const pair = /(?:^|\s)\((-?\d+\.\d+, ?-?\d+\.\d+)\)$/.exec(text.slice(-80))?.[1] ?? text;
  return /^\[?-?\d+\.\d+[\s,;]+-?\d+\.\d/.test(pair) ? readNumbers(pair, false) : undefined;
}

/** Like `readPositionCell`, for choosing columns. A long geometry is taken to be a shape without being read. */
export function samplePosition(text: string, lonFirst = false): CellPosition | undefined {
  return text.length > 2000 && isGeometry(text) ? [] : readPositionCell(text, lonFirst);
}

/** Whether the text is a geometry or a pair of numbers that are far too large for degrees. */
export function isMetresCell(text: string): boolean {
  if (isWkt(text) || isGeoJson(text)) return /[([]\s*-?\d{4,}(\.\d+)?[\s,]+-?\d{4,}/.test(text.slice(0, 300));
  return /^[[(]?-?\d{5,}(\.\d+)?[\s,;]+-?\d{5,}(\.\d+)?[\])]?$/.test(text);
}
