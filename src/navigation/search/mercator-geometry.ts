// Geometry on the unit Mercator square, which is accurate enough over the few kilometres that matter to a search.
import type { Area } from '../../geo/area.js';
import { latToY, lonToX, WORLD_METRES, xToLon, yToLat } from '../../geo/mercator.js';
import { clamp, wrapLon, type Point } from '../../geo/point.js';

export interface MercatorPoint {
  x: number;
  y: number;
}

export type Box = [left: number, top: number, right: number, bottom: number];

/** x and y of each vertex in turn. */
export type Line = Float64Array;

export const toMercator = ({ lat, lon }: Point): MercatorPoint => ({ x: lonToX(wrapLon(lon)), y: latToY(lat) });
export const toPoint = ({ x, y }: MercatorPoint): Point => ({ lat: yToLat(y), lon: wrapLon(xToLon(x)) });

export function toArea([left, top, right, bottom]: Box): Area {
  return { west: wrapLon(xToLon(left)), south: yToLat(bottom), east: wrapLon(xToLon(right)), north: yToLat(top) };
}

export function metresPerUnit(y: number): number {
  return WORLD_METRES / Math.cosh((0.5 - y) * 2 * Math.PI);
}

export function metresBetween(a: MercatorPoint, b: MercatorPoint): number {
  const across = Math.abs(a.x - b.x);
  return Math.hypot(Math.min(across, 1 - across), a.y - b.y) * metresPerUnit((a.y + b.y) / 2);
}

export function boxAround(boxes: Iterable<Box>): Box {
  const all: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    for (const side of [0, 1]) all[side] = Math.min(all[side]!, box[side]!);
    for (const side of [2, 3]) all[side] = Math.max(all[side]!, box[side]!);
  }
  return all;
}

export const middleOf = (box: Box): MercatorPoint => ({ x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 });

export function metresApart(a: Box, b: Box): number {
  const gap = Math.hypot(Math.max(0, a[0] - b[2], b[0] - a[2]), Math.max(0, a[1] - b[3], b[1] - a[3]));
  return gap * metresPerUnit(a[1]);
}

export function nearestOn(lines: readonly Line[], { x, y }: MercatorPoint): MercatorPoint {
  const nearest = { x: NaN, y: NaN };
  let least = Infinity;
  for (const line of lines) {
    for (let at = 0; at + 3 < line.length; at += 2) {
      const fromX = line[at]!;
      const fromY = line[at + 1]!;
      const dx = line[at + 2]! - fromX;
      const dy = line[at + 3]! - fromY;
      const along = clamp(((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      const squared = (fromX + along * dx - x) ** 2 + (fromY + along * dy - y) ** 2;
      if (squared >= least) continue;
      least = squared;
      nearest.x = fromX + along * dx;
      nearest.y = fromY + along * dy;
    }
  }
  return nearest;
}

/** Whether the straight way from `a` to `b` crosses a line. */
export function crosses(line: Line, a: MercatorPoint, b: MercatorPoint): boolean {
  const isLeft = (from: MercatorPoint, to: MercatorPoint, { x, y }: MercatorPoint): boolean =>
    (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
  for (let at = 0; at + 3 < line.length; at += 2) {
    const from = { x: line[at]!, y: line[at + 1]! };
    const to = { x: line[at + 2]!, y: line[at + 3]! };
    if (isLeft(a, b, from) !== isLeft(a, b, to) && isLeft(from, to, a) !== isLeft(from, to, b)) return true;
  }
  return false;
}
