// GPX has no areas, so each ring of one is written as a closed segment of a track.

import type { Polygon, Position } from 'geojson';
import { shapeContains } from '../../geo/shape.js';
import { closeRing } from '../geometry.js';

/**
 * The polygons of a track that was written for an area. `counts` says how many segments each had. If segments have been
 * added or removed since, one that starts inside the polygon before it is a hole.
 */
export function polygonsOf(segments: Position[][], counts: number[]): Polygon[] {
  const rings = segments.map(closeRing);
  const isCount = (count: number): boolean => Number.isInteger(count) && count > 0;
  if (counts.every(isCount) && counts.reduce((sum, count) => sum + count, 0) === rings.length) {
    let start = 0;
    return counts.map((count) => ({ type: 'Polygon', coordinates: rings.slice(start, (start += count)) }));
  }
  const polygons: Polygon[] = [];
  for (const ring of rings) {
    const last = polygons.at(-1);
    const [lon, lat] = ring[0] as [number, number];
    if (last && shapeContains(last, { lat, lon })) last.coordinates.push(ring);
    else polygons.push({ type: 'Polygon', coordinates: [ring] });
  }
  return polygons;
}
