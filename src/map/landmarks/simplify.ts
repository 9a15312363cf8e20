import { RADIANS } from '../../geo/point.js';
import type { Vertex } from '../../geo/shape.js';

/** A path is simplified in runs of this many vertices, which bounds the algorithm's quadratic worst case. */
const RUN_LENGTH = 256;

/** Douglas–Peucker as a Web Mercator map shows it. `tolerance` is in degrees of longitude. A ring stays a ring. */
export function simplify(path: Vertex[], tolerance: number): Vertex[] {
  const kept = [path[0]!];
  const keepBetween = (first: number, last: number): void => {
    const [from, to] = [path[first]!, path[last]!];
    const stretch = 1 / Math.max(0.01, Math.cos(from[1] * RADIANS));
    const [dx, dy] = [to[0] - from[0], (to[1] - from[1]) * stretch];
    let farthest = 0;
    let greatest = tolerance ** 2;
    for (let index = first + 1; index < last; index++) {
      const x = path[index]![0] - from[0];
      const y = (path[index]![1] - from[1]) * stretch;
      const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      const squared = (x - along * dx) ** 2 + (y - along * dy) ** 2;
      if (squared > greatest) [farthest, greatest] = [index, squared];
    }
    if (!farthest) return void kept.push(to);
    keepBetween(first, farthest);
    keepBetween(farthest, last);
  };
  // There are at least three runs, so that a ring keeps three corners.
  const step = Math.max(1, Math.min(RUN_LENGTH, Math.floor((path.length - 1) / 3)));
  for (let first = 0; first < path.length - 1; first += step)
    keepBetween(first, Math.min(first + step, path.length - 1));
  return kept;
}
