import { invalidArgument } from '../core/errors.js';
import { wrapDegrees, wrapLon, type Point } from './point.js';

/** A box of meridians and parallels, in degrees. It crosses the antimeridian if `west` > `east`. */
export interface Area {
  west: number;
  south: number;
  east: number;
  north: number;
}

export function isArea(value: Partial<Area> | null | undefined): value is Area {
  const { west, south = NaN, east, north = NaN } = value ?? {};
  return [west, south, east, north].every(Number.isFinite) && south >= -90 && south <= north && north <= 90;
}

export function assertArea(value: Partial<Area> | null | undefined): asserts value is Area {
  if (isArea(value)) return;
  throw invalidArgument(
    'An area needs numbers for west, south, east and north, with −90 ≤ south ≤ north ≤ 90, not {value}.',
    { value: String(JSON.stringify(value)) },
  );
}

/** Degrees of longitude from the west edge to the east edge, 0 to 360. */
export function lonSpan({ west, east }: Area): number {
  return east >= west ? Math.min(360, east - west) : wrapDegrees(east - west);
}

/** The same area with both longitudes in [−180, 180]. */
export function wrapArea(area: Area): Area {
  if (lonSpan(area) >= 360) return { ...area, west: -180, east: 180 };
  return { ...area, west: wrapLon(area.west), east: wrapLon(area.east) };
}

export function centerOf(area: Area): Point {
  return { lat: (area.south + area.north) / 2, lon: wrapLon(area.west + lonSpan(area) / 2) };
}

export function contains(area: Area, { lat, lon }: Point): boolean {
  return lat >= area.south && lat <= area.north && wrapDegrees(lon - area.west) <= lonSpan(area);
}

export function intersects(a: Area, b: Area): boolean {
  if (a.south > b.north || b.south > a.north) return false;
  return wrapDegrees(b.west - a.west) <= lonSpan(a) || wrapDegrees(a.west - b.west) <= lonSpan(b);
}

/** The smallest area that holds all the points and areas, which may be one across the antimeridian. */
export function areaAround(items: Iterable<Point | Area | undefined>): Area | undefined {
  const spans: { west: number; east: number }[] = [];
  let south = Infinity;
  let north = -Infinity;
  for (const item of items) {
    if (!item) continue;
    const area = 'lat' in item ? { west: item.lon, south: item.lat, east: item.lon, north: item.lat } : item;
    const { west, east } = wrapArea(area);
    if (west <= east) spans.push({ west, east });
    else spans.push({ west, east: 180 }, { west: -180, east });
    south = Math.min(south, area.south);
    north = Math.max(north, area.north);
  }
  spans.sort((a, b) => a.west - b.west);
  const [first] = spans;
  if (!first) return undefined;

  // The result is the full circle of longitudes minus its widest gap.
  let reach = first.east;
  let gap = { width: 0, west: 0, east: 0 };
  for (const { west, east } of spans) {
    if (west - reach > gap.width) gap = { width: west - reach, west: reach, east: west };
    reach = Math.max(reach, east);
  }
  if (first.west + 360 - reach >= gap.width) return { west: first.west, south, east: reach, north };
  return { west: gap.east, south, east: gap.west, north };
}
