import type { Position } from 'geojson';
import { unwrapLon } from './point.js';
import { isAreaShape, shapeContains, shapeParts, type Shape } from './shape.js';

type Vertex = [x: number, y: number];

interface Edge {
  from: Vertex;
  to: Vertex;
  west: number;
  east: number;
  ring: Vertex[];
  index: number;
}

/** A ring's distinct corners, with longitudes that run on past 180°. */
function cornersOf(ring: Position[], nearLon: number): Vertex[] {
  const corners: Vertex[] = [];
  const same = (a: Vertex | undefined, b: Vertex): boolean => a?.[0] === b[0] && a[1] === b[1];
  for (const [lon, lat] of ring) {
    const corner: Vertex = [unwrapLon(lon!, corners.at(-1)?.[0] ?? nearLon), lat!];
    if (!same(corners.at(-1), corner)) corners.push(corner);
  }
  if (corners.length > 1 && same(corners[0], corners.at(-1)!)) corners.pop();
  return corners;
}

const sideOf = ({ from: [x1, y1], to: [x2, y2] }: Edge, [x, y]: Vertex): number =>
  Math.sign((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1));

function cross(a: Edge, b: Edge): boolean {
  if (Math.max(a.from[1], a.to[1]) < Math.min(b.from[1], b.to[1])) return false;
  if (Math.max(b.from[1], b.to[1]) < Math.min(a.from[1], a.to[1])) return false;
  const worst = Math.max(sideOf(a, b.from) * sideOf(a, b.to), sideOf(b, a.from) * sideOf(b, a.to));
  // A hole may touch the outline, but a ring may not touch itself: it can change sides there.
  if (a.ring !== b.ring) return worst < 0;
  const apart = Math.abs(a.index - b.index);
  return worst <= 0 && apart !== 1 && apart !== a.ring.length - 1;
}

function ringsCross(rings: Position[][]): boolean {
  const edges = rings.flatMap((positions) => {
    const ring = cornersOf(positions, rings[0]![0]![0]!);
    return ring.map((from, index): Edge => {
      const to = ring[(index + 1) % ring.length]!;
      return { from, to, west: Math.min(from[0], to[0]), east: Math.max(from[0], to[0]), ring, index };
    });
  });
  edges.sort((a, b) => a.west - b.west);
  return edges.some((edge, index) => {
    for (let next = index + 1; next < edges.length && edges[next]!.west <= edge.east; next++) {
      if (cross(edge, edges[next]!)) return true;
    }
    return false;
  });
}

function hasHoleOutside([outline, ...holes]: Position[][]): boolean {
  const filled: Shape = { type: 'Polygon', coordinates: [outline!] };
  return holes.some((hole) => !hole.some(([lon, lat]) => shapeContains(filled, { lat: lat!, lon: lon! })));
}

/** Whether an area has no well-defined inside: its outline crosses itself or a hole, or a hole lies outside it. */
export function crossesItself(shape: Shape): boolean {
  return isAreaShape(shape) && shapeParts(shape).some((rings) => ringsCross(rings) || hasHoleOutside(rings));
}
