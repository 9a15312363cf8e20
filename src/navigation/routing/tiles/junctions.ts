// Tile generators drop a vertex that lies nearly in line with its neighbours, junction or not. This restores them.
import { isOnTile, lengthOf, nearestFraction, type RoadMesh } from './road-mesh.js';
import { EXTENT, kindOf, type Line } from './roads.js';

/** How far simplifying and rounding may have moved a line, in tile units. */
export const TOLERANCE = 3.5;
/** The tolerance for an end that is already joined to a road, where a near miss is weaker evidence. */
const JOINED_TOLERANCE = 1.2;

const CELL = 64;
const CELLS = EXTENT / CELL + 2;
const cellOf = (value: number): number => Math.max(0, Math.min(CELLS - 1, Math.floor(value / CELL) + 1));

/** For each cell of a grid, the segments that come near it, as linked lists. */
class Grid {
  readonly first = new Int32Array(CELLS * CELLS).fill(-1);
  readonly next: number[] = [];
  readonly segment: number[] = [];

  constructor({ x, y, from, to }: RoadMesh) {
    for (let segment = 0; segment < from.length; segment++) {
      const ax = x[from[segment]!]!;
      const ay = y[from[segment]!]!;
      const bx = x[to[segment]!]!;
      const by = y[to[segment]!]!;
      const reach = (CELL * Math.SQRT1_2 + TOLERANCE) * lengthOf(bx - ax, by - ay);
      const lastRow = cellOf(Math.max(ay, by) + TOLERANCE);
      const lastColumn = cellOf(Math.max(ax, bx) + TOLERANCE);
      for (let row = cellOf(Math.min(ay, by) - TOLERANCE); row <= lastRow; row++) {
        for (let column = cellOf(Math.min(ax, bx) - TOLERANCE); column <= lastColumn; column++) {
          const aside = ((column - 0.5) * CELL - ax) * (by - ay) - ((row - 0.5) * CELL - ay) * (bx - ax);
          if (Math.abs(aside) > reach) continue;
          this.next.push(this.first[row * CELLS + column]!);
          this.first[row * CELLS + column] = this.segment.push(segment) - 1;
        }
      }
    }
  }
}

/** Joins the end of a line to the road that it stops just short of, or just beyond. */
function joinEnds(mesh: RoadMesh, grid: Grid): void {
  const { x, y, from, to } = mesh;
  mesh.ends.forEach((line, node) => {
    const px = x[node]!;
    const py = y[node]!;
    // Further out, a line ends only because the tile does.
    if (!isOnTile(px, py, 2 * TOLERANCE)) return;
    const isLoose = mesh.degree[node] === 1;
    let best = isLoose ? TOLERANCE : JOINED_TOLERANCE;
    let found: [segment: number, fraction: number] | undefined;
    for (let entry = grid.first[cellOf(py) * CELLS + cellOf(px)]!; entry >= 0; entry = grid.next[entry]!) {
      const segment = grid.segment[entry]!;
      const a = from[segment]!;
      const b = to[segment]!;
      const other = mesh.line[segment]!;
      if (a === node || b === node || other === line) continue;
      const fraction = nearestFraction(px, py, x[a]!, y[a]!, x[b]!, y[b]!);
      const distance = lengthOf(x[a]! + (x[b]! - x[a]!) * fraction - px, y[a]! + (y[b]! - y[a]!) * fraction - py);
      // A road may end on a bridge, or a bridge on a road, but ends on different levels must be closer to be joined.
      const penalty = other.level === line.level ? 0 : isLoose ? TOLERANCE - JOINED_TOLERANCE : Infinity;
      // A segment that merely ends near a joined end is most often the next piece of the same road.
      if (distance + penalty > best || (!isLoose && (fraction === 0 || fraction === 1))) continue;
      best = distance + penalty;
      found = [segment, fraction];
    }
    if (found) mesh.cut(...found, node);
  });
}

/** Bridges and tunnels cross each other at heights that tiles seldom record, and nothing crosses a motorway. */
const hasCrossroads = ({ level, code }: Line): boolean =>
  level === 0 && kindOf(code) !== 'motorway' && kindOf(code) !== 'ferry';

/** Joins roads that cross on the ground. */
function joinCrossings(mesh: RoadMesh, grid: Grid): void {
  const { x, y, from, to } = mesh;
  const mayCross = mesh.line.map(hasCrossroads);
  for (let cell = 0; cell < grid.first.length; cell++) {
    for (let entry = grid.first[cell]!; entry >= 0; entry = grid.next[entry]!) {
      const one = grid.segment[entry]!;
      if (!mayCross[one]) continue;
      const a = from[one]!;
      const b = to[one]!;
      const dx = x[b]! - x[a]!;
      const dy = y[b]! - y[a]!;
      for (let rest = grid.next[entry]!; rest >= 0; rest = grid.next[rest]!) {
        const other = grid.segment[rest]!;
        const c = from[other]!;
        const d = to[other]!;
        if (!mayCross[other] || a === c || a === d || b === c || b === d) continue;
        const ex = x[d]! - x[c]!;
        const ey = y[d]! - y[c]!;
        const cross = dx * ey - dy * ex;
        const fraction = ((x[c]! - x[a]!) * ey - (y[c]! - y[a]!) * ex) / cross;
        if (!(fraction >= 0 && fraction <= 1)) continue;
        const otherFraction = ((x[c]! - x[a]!) * dy - (y[c]! - y[a]!) * dx) / cross;
        if (!(otherFraction >= 0 && otherFraction <= 1)) continue;
        // The pair may share several cells. The one that holds the crossing deals with it.
        if (cellOf(y[a]! + dy * fraction) * CELLS + cellOf(x[a]! + dx * fraction) !== cell) continue;
        if (fraction === 0 || fraction === 1) mesh.cut(other, otherFraction, fraction ? b : a);
        else if (otherFraction === 0 || otherFraction === 1) mesh.cut(one, fraction, otherFraction ? d : c);
        else mesh.cut(other, otherFraction, mesh.addNodeOn(one, fraction));
      }
    }
  }
}

/**
 * Whether the tile generator kept junction vertices, as shown by many that are collinear and would otherwise have been
 * simplified away. In such a tile, roads that cross without a shared vertex really do pass over each other.
 */
function keepsJunctions({ x, y, from, to, line, degree }: RoadMesh): boolean {
  let [junctions, inLine] = [0, 0];
  for (let segment = 1; segment < from.length; segment++) {
    const node = from[segment]!;
    if (degree[node]! < 3 || line[segment] !== line[segment - 1]) continue;
    const [a, b] = [from[segment - 1]!, to[segment]!];
    const [dx, dy] = [x[b]! - x[a]!, y[b]! - y[a]!];
    junctions++;
    if (Math.abs((x[node]! - x[a]!) * dy - (y[node]! - y[a]!) * dx) < lengthOf(dx, dy) / 2) inLine++;
  }
  return inLine >= 10 && inLine >= junctions / 5;
}

export function restoreJunctions(mesh: RoadMesh): void {
  if (!mesh.from.length || keepsJunctions(mesh)) return;
  const grid = new Grid(mesh);
  joinEnds(mesh, grid);
  joinCrossings(mesh, grid);
}
