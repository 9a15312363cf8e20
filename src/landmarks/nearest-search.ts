import FlatQueue from 'flatqueue';
import { yieldToMain } from '../core/abort.js';
import { lonSpan } from '../geo/area.js';
import { distance } from '../geo/geodesic.js';
import { clamp, RADIANS, wrapDegrees, type Point } from '../geo/point.js';
import { distanceToShape } from '../geo/shape.js';
import { isDeleted, type StoredRecord } from './merge/record.js';
import type { RecordSource } from './record-source.js';
import { boundsOf } from './storage/geometry.js';

const MAX_PAGES_AT_ONCE = 16;
const MAX_RECORDS_AT_ONCE = 500;
const SLICE_MS = 12;

/** Just under the ellipsoid's smallest radius of curvature, so distances on this sphere are a lower bound. */
const MIN_RADIUS = 6_335_000;
/** Just over its largest radius of curvature, so distances on this sphere are an upper bound. */
const MAX_RADIUS = 6_400_000;

function minDistance(from: Point, lat: number, lonGap: number): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const sum = haversine(lat - from.lat) + Math.cos(from.lat * RADIANS) * Math.cos(lat * RADIANS) * haversine(lonGap);
  return 2 * MIN_RADIUS * Math.asin(Math.sqrt(Math.min(1, sum)));
}

/** `east` is not less than `west`. */
function minDistanceToBox(from: Point, west: number, south: number, east: number, north: number): number {
  const pastWest = wrapDegrees(from.lon - west);
  const lonGap = Math.max(0, Math.min(pastWest - (east - west), 360 - pastWest));
  [south, north] = [Math.max(south, -90), Math.min(north, 90)];
  if (lonGap >= 90) return Math.min(minDistance(from, south, lonGap), minDistance(from, north, lonGap));
  // A meridian comes closest on the poleward side of the point's own latitude.
  const closest = Math.atan(Math.tan(from.lat * RADIANS) / Math.cos(lonGap * RADIANS)) / RADIANS;
  return minDistance(from, clamp(closest, south, north), lonGap);
}

function minDistanceToPage(from: Point, boxes: Float32Array): number {
  let least = Infinity;
  for (let at = 0; at < boxes.length; at += 4) {
    // Latitude alone rules out most boxes, with no trigonometry.
    const latGap = Math.max(boxes[at + 1]! - from.lat, from.lat - boxes[at + 3]!);
    if (!(latGap * RADIANS * MIN_RADIUS < least)) continue;
    least = Math.min(least, minDistanceToBox(from, boxes[at]!, boxes[at + 1]!, boxes[at + 2]!, boxes[at + 3]!));
  }
  return least;
}

function minDistanceToRecord(from: Point, record: StoredRecord): number {
  if (!record.geometry) return minDistance(from, record.lat!, record.lon! - from.lon);
  const bounds = boundsOf(record)!;
  return minDistanceToBox(from, bounds.west, bounds.south, bounds.west + lonSpan(bounds), bounds.north);
}

/**
 * Yields the matching records of some pages in order of `distance`, a few at a time, for as long as `wanted` is above 0.
 * Pages and records are queued by a cheap lower bound, and a point is measured exactly only if the next might be nearer.
 */
export async function* nearestFirst(
  source: RecordSource,
  numbers: readonly number[],
  from: Point,
  matches: (record: StoredRecord) => boolean,
  wanted: () => number,
  signal?: AbortSignal,
): AsyncGenerator<StoredRecord[]> {
  const pages = new FlatQueue<number>();
  const records = new FlatQueue<StoredRecord | { measured: StoredRecord }>();
  const next = (queue: FlatQueue<unknown>): number => queue.peekValue() ?? Infinity;
  for (const number of numbers) {
    const bound = minDistanceToPage(from, source.pages.directory[number]!.boxes);
    if (bound < Infinity) pages.push(number, bound);
  }
  let found: StoredRecord[] = [];
  let deadline = performance.now() + SLICE_MS;
  while (wanted() > 0 && (pages.length || records.length)) {
    if (next(pages) < next(records)) {
      const count = Math.min(pages.length, wanted() - found.length, MAX_PAGES_AT_ONCE);
      for (const record of (await source.load(Array.from({ length: count }, () => pages.pop()!))).flat()) {
        if (record.lat === undefined || isDeleted(record) || !matches(record)) continue;
        records.push(record, minDistanceToRecord(from, record));
      }
    } else {
      const upperBound = (next(records) * MAX_RADIUS) / MIN_RADIUS;
      const record = records.pop()!;
      if ('measured' in record) found.push(record.measured);
      else if (!record.geometry && upperBound <= Math.min(next(pages), next(records))) found.push(record);
      else {
        const geometry = record.geometry && (await source.expand([record]))[0]!.geometry;
        records.push(
          { measured: record },
          geometry ? distanceToShape(geometry, from) : distance(from, record as Point),
        );
      }
    }
    if (found.length >= Math.min(wanted(), MAX_RECORDS_AT_ONCE)) {
      yield found;
      found = [];
    }
    if (performance.now() < deadline) continue;
    await yieldToMain(signal);
    deadline = performance.now() + SLICE_MS;
  }
  yield found;
}
