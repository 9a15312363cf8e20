import { WORLD_METRES, xToLon, yToLat } from '../../../geo/mercator.js';
import { RADIANS, wrapLon, type Point } from '../../../geo/point.js';
import type { TileId } from '../../../tiles/tile.js';
import { DRIFT, restoreJunctions } from './junctions.js';
import { isOnTile, lengthOf, Mesh } from './mesh.js';
import { EXTENT, reversed, type Line } from './roads.js';

/** A node at which a road crosses the edge of its tile. The next tile has a twin of it. */
export interface Gate {
  node: number;
  code: number;
  level: number;
  /** The way the road runs, as a unit vector. */
  dx: number;
  dy: number;
}

/** Just off the edges, where no vertex can be, so that a line either crosses one or does not. */
const BORDERS = [-0.3, EXTENT - 0.3];

function findGates(mesh: Mesh): Map<number, Gate> {
  const { x, y, from, to } = mesh;
  const gates = new Map<number, Gate>();
  for (let segment = 0; segment < from.length; segment++) {
    const a = from[segment]!;
    const b = to[segment]!;
    if (isOnTile(x[a]!, y[a]!, -1.5) && isOnTile(x[b]!, y[b]!, -1.5)) continue;
    const { code, level } = mesh.line[segment]!;
    const [dx, dy] = [x[b]! - x[a]!, y[b]! - y[a]!];
    const length = lengthOf(dx, dy);
    const add = (node: number): unknown => gates.set(node, { node, code, level, dx: dx / length, dy: dy / length });
    for (const border of BORDERS) {
      for (const share of [(border - x[a]!) / dx, (border - y[a]!) / dy]) {
        const isCrossing = share > 0 && share < 1 && isOnTile(x[a]! + dx * share, y[a]! + dy * share, DRIFT);
        if (isCrossing) add(mesh.addNodeOn(segment, share));
      }
    }
    // A line may run along an edge or, in tiles with no buffer, stop on it.
    for (const node of [a, b]) if (isOnTile(x[node]!, y[node]!, 1) && !isOnTile(x[node]!, y[node]!, -1.5)) add(node);
  }
  return gates;
}

/**
 * The roads of one tile, buffer and all. The edges that leave node n are those from `first[n]` up to `first[n + 1]`.
 * Every road has an edge each way; an edge's code says whether it may be used. The same tile always gives the same
 * nodes and edges.
 */
export class Graph {
  readonly id: TileId;
  readonly metresPerUnit: number;
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly first: Uint32Array;
  readonly target: Uint32Array;
  readonly code: Uint16Array;
  readonly metres: Float32Array;
  readonly isGate: Uint8Array;
  /** Nodes beyond the tile's edge, in the strip that repeats the next tile. */
  readonly isInBuffer: Uint8Array;
  /** Junctions and gates at which nobody has yet looked for a roundabout. Finding one changes the codes of its edges. */
  readonly needsRingCheck: Uint8Array;
  /** The nodes of roundabouts at which a public road leads out. */
  readonly roundaboutExits = new Set<number>();
  readonly gates: Map<number, Gate>;

  constructor(id: TileId, lines: Line[]) {
    this.id = id;
    this.metresPerUnit = (WORLD_METRES * Math.cos(this.pointAt(0, EXTENT / 2).lat * RADIANS)) / 2 ** id.z / EXTENT;
    const mesh = new Mesh(lines);
    restoreJunctions(mesh);
    this.gates = findGates(mesh);
    const x = (this.x = new Float32Array(mesh.x));
    const y = (this.y = new Float32Array(mesh.y));
    this.isGate = new Uint8Array(x.length);
    for (const node of this.gates.keys()) this.isGate[node] = 1;
    this.isInBuffer = this.isGate.map((isGate, node) => Number(!isGate && !isOnTile(x[node]!, y[node]!, 1)));

    const pieces: number[] = [];
    const first = (this.first = new Uint32Array(x.length + 1));
    const addPiece = (a: number, b: number, code: number): number => {
      if (a === b) return b;
      pieces.push(a, b, code);
      first[a]!++;
      first[b]!++;
      return b;
    };
    mesh.line.forEach(({ code }, segment) => {
      let node = mesh.from[segment]!;
      const cuts = mesh.cuts[segment];
      if (cuts) for (const cut of cuts.sort((a, b) => a.share - b.share)) node = addPiece(node, cut.node, code);
      addPiece(node, mesh.to[segment]!, code);
    });
    for (let node = 1; node <= x.length; node++) first[node]! += first[node - 1]!;
    const count = first[x.length]!;
    this.target = new Uint32Array(count);
    this.code = new Uint16Array(count);
    this.metres = new Float32Array(count);
    const addEdge = (a: number, b: number, code: number): void => {
      const edge = --first[a]!;
      this.target[edge] = b;
      this.code[edge] = code;
      this.metres[edge] = lengthOf(x[b]! - x[a]!, y[b]! - y[a]!) * this.metresPerUnit;
    };
    for (let at = 0; at < pieces.length; at += 3) {
      addEdge(pieces[at]!, pieces[at + 1]!, pieces[at + 2]!);
      addEdge(pieces[at + 1]!, pieces[at]!, reversed(pieces[at + 2]!));
    }
    this.needsRingCheck = this.isGate.map((isGate, node) => Number(isGate || this.degreeOf(node) > 2));
  }

  /** Roughly, the memory that it holds. */
  get bytes(): number {
    return 2000 + this.x.length * 15 + this.target.length * 10 + this.gates.size * 120;
  }

  pointAt(x: number, y: number): Point {
    const across = 2 ** this.id.z;
    return { lat: yToLat((this.id.y + y / EXTENT) / across), lon: wrapLon(xToLon((this.id.x + x / EXTENT) / across)) };
  }

  /** How many edges leave a node. */
  degreeOf(node: number): number {
    return this.first[node + 1]! - this.first[node]!;
  }

  /** Follows the road that leaves a node by an edge for some metres, or to its next junction, and gives its last edge. */
  follow(node: number, firstEdge: number, metres: number): number {
    const { x, y, first, target } = this;
    let [before, edge, at] = [node, firstEdge, target[firstEdge]!];
    const isNear = (): boolean => lengthOf(x[at]! - x[node]!, y[at]! - y[node]!) * this.metresPerUnit < metres;
    while (at !== node && this.degreeOf(at) === 2 && isNear()) {
      edge = first[at]! + Number(target[first[at]!] === before);
      [before, at] = [at, target[edge]!];
    }
    return edge;
  }

  /** The way that a road leaves a node by an edge, over its first few metres, in radians clockwise from north. */
  courseOf(node: number, edge: number, metres: number): number {
    const far = this.target[this.follow(node, edge, metres)]!;
    return Math.atan2(this.x[far]! - this.x[node]!, this.y[node]! - this.y[far]!);
  }

  /** The node of this tile that is the same place on the same road as a gate of the next, which is at x, y here. */
  twinOf(gate: Gate, x: number, y: number): number | undefined {
    let best = Infinity;
    let twin: number | undefined;
    for (const other of this.gates.values()) {
      const dx = this.x[other.node]! - x;
      const dy = this.y[other.node]! - y;
      // A road that meets the edge at a shallow angle may do so far along it, yet hardly to its own side.
      const aside = Math.abs(dx * gate.dy - dy * gate.dx);
      const along = Math.abs(dx * gate.dx + dy * gate.dy);
      const isAlike = other.code === gate.code && other.level === gate.level;
      if (aside > 2 * DRIFT || along > (isAlike ? 60 * DRIFT : DRIFT)) continue;
      if (!isAlike && (aside > DRIFT / 2 || (other.level !== gate.level && along > 1))) continue;
      const askew = 1 - Math.abs(other.dx * gate.dx + other.dy * gate.dy);
      const misfit = aside + along / 20 + askew * DRIFT + (isAlike ? 0 : 2 * DRIFT);
      if (misfit < best) [best, twin] = [misfit, other.node];
    }
    return twin;
  }
}
