import FlatQueue from 'flatqueue';
import type { Landmark } from '../formats/landmark.js';
import { distance } from '../geo/geodesic.js';
import { clamp, RADIANS, wrapDegrees, type Point } from '../geo/point.js';
import type { Entry } from './catalog.js';
import { Quadtree } from './quadtree.js';

/** Just under the ellipsoid's least radius of curvature: no path is longer on this sphere than on the ellipsoid. */
const LEAST_RADIUS = 6_335_000;
/** Just over its greatest: no path is shorter on this one. */
const GREATEST_RADIUS = 6_400_000;

function atLeast(from: Point, lat: number, lonGap: number): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const sum = haversine(lat - from.lat) + Math.cos(from.lat * RADIANS) * Math.cos(lat * RADIANS) * haversine(lonGap);
  return 2 * LEAST_RADIUS * Math.asin(Math.sqrt(Math.min(1, sum)));
}

function atLeastToSquare(from: Point, { left, top, size }: Quadtree<Entry>): number {
  const south = top * 180 - 90;
  const north = south + size * 180;
  const pastWest = wrapDegrees(from.lon - (left * 360 - 180));
  const lonGap = Math.max(0, Math.min(pastWest - size * 360, 360 - pastWest));
  if (lonGap >= 90) return Math.min(atLeast(from, south, lonGap), atLeast(from, north, lonGap));
  // A meridian comes closest on the poleward side of the point's own latitude.
  const closest = Math.atan(Math.tan(from.lat * RADIANS) / Math.cos(lonGap * RADIANS)) / RADIANS;
  return atLeast(from, clamp(closest, south, north), lonGap);
}

/**
 * The wanted landmarks in order of `distance`. Squares and entries queue by a cheap lower bound, and an entry that
 * reaches the front is measured only if the next one might be nearer. Steps that find nothing yield `undefined`, so that the caller can pause anywhere.
 */
export function* nearestFirst(
  tree: Quadtree<Entry>,
  from: Point,
  wanted: (landmark: Landmark) => boolean,
): Generator<Landmark | undefined> {
  const queue = new FlatQueue<Quadtree<Entry> | Entry | Landmark>();
  for (let next: ReturnType<typeof queue.pop> = tree; next; next = queue.pop()) {
    if (next instanceof Quadtree) {
      for (const quarter of next.quarters ?? []) if (quarter.count) queue.push(quarter, atLeastToSquare(from, quarter));
      for (const entry of next.items) {
        const { landmark } = entry;
        if (wanted(landmark)) queue.push(entry, atLeast(from, landmark.lat!, landmark.lon! - from.lon));
      }
      yield;
    } else if ('landmark' in next) {
      const { landmark } = next;
      const atMost = (atLeast(from, landmark.lat!, landmark.lon! - from.lon) * GREATEST_RADIUS) / LEAST_RADIUS;
      if (atMost <= (queue.peekValue() ?? Infinity)) yield landmark;
      else queue.push(landmark, distance(from, landmark as Point));
    } else yield next;
  }
}
