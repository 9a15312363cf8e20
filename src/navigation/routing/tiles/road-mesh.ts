import { EXTENT, type Line } from './roads.js';

/** Whether a position is on its tile or within `margin` of it. */
export const isOnTile = (x: number, y: number, margin = 0): boolean =>
  x >= -margin && y >= -margin && x <= EXTENT + margin && y <= EXTENT + margin;

/** The fraction of the way from a to b at which that segment is nearest to a point. */
export function nearestFraction(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  return Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
}

/** Several times faster than `Math.hypot`. */
export const lengthOf = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/** A tile's roads as nodes and segments, from which `Graph` is built. Tiles have no node ids, so position is used. */
export class RoadMesh {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** How many segments meet at each node. */
  readonly degree: number[] = [];
  /** For each segment: its two nodes, and its line. */
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly line: Line[] = [];
  /** The nodes at which lines end, each with one such line. */
  readonly ends = new Map<number, Line>();
  /** The nodes to insert into each segment, with the fraction of its length at which each goes. */
  readonly cuts: ({ fraction: number; node: number }[] | undefined)[] = [];

  constructor(lines: Line[]) {
    const count = lines.reduce((sum, { points }) => sum + points.length, 0);
    // A hash table with open addressing: a Map of this many numbers takes longer than all the rest.
    const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
    const slots = new Int32Array(mask + 1).fill(-1);
    const levels: (number | undefined)[] = [];
    const nodeAt = ({ x, y }: Line['points'][number], level?: number): number => {
      for (let slot = (Math.imul(x, 73_856_093) ^ Math.imul(y, 19_349_663)) & mask; ; slot = (slot + 1) & mask) {
        const node = slots[slot]!;
        if (node < 0) {
          levels.push(level);
          return (slots[slot] = this.addNode(x, y));
        }
        if (this.x[node] === x && this.y[node] === y && (levels[node] ?? level) === level) return node;
      }
    };
    // Roads change level where a line ends, so ends join whatever is there. Other vertices join only their own level.
    for (const line of lines) this.ends.set(nodeAt(line.points[0]!), line).set(nodeAt(line.points.at(-1)!), line);
    for (const line of lines) {
      let before = -1;
      for (const point of line.points) {
        const node = nodeAt(point, line.level);
        if (before >= 0 && before !== node) {
          this.from.push(before);
          this.to.push(node);
          this.line.push(line);
          this.cuts.push(undefined);
          this.degree[before]!++;
          this.degree[node]!++;
        }
        before = node;
      }
    }
  }

  addNode(x: number, y: number): number {
    this.x.push(x);
    this.y.push(y);
    return this.degree.push(0) - 1;
  }

  /** Adds a node at a fraction of the way along a segment. */
  addNodeOn(segment: number, fraction: number): number {
    const { x, y } = this;
    const [a, b] = [this.from[segment]!, this.to[segment]!];
    const node = this.addNode(x[a]! + (x[b]! - x[a]!) * fraction, y[a]! + (y[b]! - y[a]!) * fraction);
    this.cut(segment, fraction, node);
    return node;
  }

  /** Splits a segment at a node. */
  cut(segment: number, fraction: number, node: number): void {
    (this.cuts[segment] ??= []).push({ fraction, node });
  }
}
