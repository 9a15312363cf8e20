import FlatQueue from 'flatqueue';
import type { Landmark } from '../formats/landmark.js';
import { distance } from '../geo/geodesic.js';
import { clamp, RADIANS, wrapDegrees, type Point } from '../geo/point.js';
import { Quadtree } from '../geo/quadtree.js';
import { IndexEntry, recordOf } from './summary.js';

/** Just under the ellipsoid's smallest radius of curvature, so distances on this sphere are a lower bound. */
const MIN_RADIUS = 6_335_000;
/** Just over its largest radius of curvature, so distances on this sphere are an upper bound. */
const MAX_RADIUS = 6_400_000;

function minDistance(from: Point, lat: number, lonGap: number): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const sum = haversine(lat - from.lat) + Math.cos(from.lat * RADIANS) * Math.cos(lat * RADIANS) * haversine(lonGap);
  return 2 * MIN_RADIUS * Math.asin(Math.sqrt(Math.min(1, sum)));
}

function minDistanceToNode(from: Point, { left, top, size }: Quadtree<IndexEntry>): number {
  const south = top * 180 - 90;
  const north = south + size * 180;
  const pastWest = wrapDegrees(from.lon - (left * 360 - 180));
  const lonGap = Math.max(0, Math.min(pastWest - size * 360, 360 - pastWest));
  if (lonGap >= 90) return Math.min(minDistance(from, south, lonGap), minDistance(from, north, lonGap));
  // A meridian comes closest on the poleward side of the point's own latitude.
  const closest = Math.atan(Math.tan(from.lat * RADIANS) / Math.cos(lonGap * RADIANS)) / RADIANS;
  return minDistance(from, clamp(closest, south, north), lonGap);
}

/**
 * Yields the matching landmarks in order of `distance`. Nodes and entries are queued by a cheap lower bound, and an entry
 * is measured exactly only if the next one might be nearer. Opening a node yields `undefined`, so that the caller can pause.
 */
export function* nearestFirst(
  tree: Quadtree<IndexEntry>,
  from: Point,
  matches: (landmark: Landmark) => boolean,
): Generator<Landmark | undefined> {
  const queue = new FlatQueue<Quadtree<IndexEntry> | IndexEntry | Landmark>();
  queue.push(tree, 0);
  while (queue.length) {
    const lowerBound = queue.peekValue()!;
    const next = queue.pop()!;
    if (next instanceof Quadtree) {
      for (const child of next.children ?? []) if (child.count) queue.push(child, minDistanceToNode(from, child));
      for (const entry of next.items) {
        const landmark = recordOf(entry);
        if (matches(landmark)) queue.push(entry, minDistance(from, landmark.lat!, landmark.lon! - from.lon));
      }
      yield;
    } else if (next instanceof IndexEntry) {
      const landmark = recordOf(next);
      if ((lowerBound * MAX_RADIUS) / MIN_RADIUS <= (queue.peekValue() ?? Infinity)) yield landmark;
      else queue.push(landmark, distance(from, landmark as Point));
    } else yield next;
  }
}
