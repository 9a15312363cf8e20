import { WORLD_METRES, xToLon, yToLat } from '../../../geo/mercator.js';
import { RADIANS, wrapLon, type Point } from '../../../geo/point.js';
import type { TileId } from '../../../tiles/tile.js';
import { TOLERANCE, restoreJunctions } from './junctions.js';
import { isOnTile, lengthOf, RoadMesh } from './road-mesh.js';
import { EXTENT, reversed, type Line } from './roads.js';

/** A node at which a road crosses the edge of its tile. The next tile has a twin node at the same place. */
interface BoundaryNode {
  node: number;
  code: number;
  level: number;
  /** The direction of the road, as a unit vector. */
  dx: number;
  dy: number;
}

/** The tile's edges, offset slightly so that no vertex lies on one and every crossing is unambiguous. */
const BORDERS = [-0.3, EXTENT - 0.3];

function findBoundaryNodes(mesh: RoadMesh): Map<number, BoundaryNode> {
  const { x, y, from, to } = mesh;
  const boundaryNodes = new Map<number, BoundaryNode>();
  for (let segment = 0; segment < from.length; segment++) {
    const a = from[segment]!;
    const b = to[segment]!;
    if (isOnTile(x[a]!, y[a]!, -1.5) && isOnTile(x[b]!, y[b]!, -1.5)) continue;
    const { code, level } = mesh.line[segment]!;
    const [dx, dy] = [x[b]! - x[a]!, y[b]! - y[a]!];
    const length = lengthOf(dx, dy);
    const add = (node: number): unknown =>
      boundaryNodes.set(node, { node, code, level, dx: dx / length, dy: dy / length });
    for (const border of BORDERS) {
      for (const fraction of [(border - x[a]!) / dx, (border - y[a]!) / dy]) {
        const isCrossing =
          fraction > 0 && fraction < 1 && isOnTile(x[a]! + dx * fraction, y[a]! + dy * fraction, TOLERANCE);
        if (isCrossing) add(mesh.addNodeOn(segment, fraction));
      }
    }
    // A line may run along an edge or, in tiles with no buffer, stop on it.
    for (const node of [a, b]) if (isOnTile(x[node]!, y[node]!, 1) && !isOnTile(x[node]!, y[node]!, -1.5)) add(node);
  }
  return boundaryNodes;
}

/**
 * The road graph of one tile, including its buffer. `RoadNetwork` builds it. The edges that leave node n run from
 * `first[n]` up to `first[n + 1]`. Every road has an edge in each direction, whose code says whether it may be used.
 * The same tile always gives the same nodes and edges.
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
  readonly isBoundaryNode: Uint8Array;
  /** Nodes beyond the tile's edge, in the strip that repeats the next tile. */
  readonly isInBuffer: Uint8Array;
  /** Junctions and boundary nodes not yet checked for a roundabout. Finding one changes the codes of its edges. */
  readonly needsRingCheck: Uint8Array;
  /** The nodes of roundabouts at which a public road leads out. */
  readonly roundaboutExits = new Set<number>();
  readonly boundaryNodes: Map<number, BoundaryNode>;

  constructor(id: TileId, lines: Line[]) {
    this.id = id;
    this.metresPerUnit = (WORLD_METRES * Math.cos(this.pointAt(0, EXTENT / 2).lat * RADIANS)) / 2 ** id.z / EXTENT;
    const mesh = new RoadMesh(lines);
    restoreJunctions(mesh);
    this.boundaryNodes = findBoundaryNodes(mesh);
    const x = (this.x = new Float32Array(mesh.x));
    const y = (this.y = new Float32Array(mesh.y));
    this.isBoundaryNode = new Uint8Array(x.length);
    for (const node of this.boundaryNodes.keys()) this.isBoundaryNode[node] = 1;
    this.isInBuffer = this.isBoundaryNode.map((isBoundaryNode, node) =>
      Number(!isBoundaryNode && !isOnTile(x[node]!, y[node]!, 1)),
    );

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
      if (cuts) for (const cut of cuts.sort((a, b) => a.fraction - b.fraction)) node = addPiece(node, cut.node, code);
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
    this.needsRingCheck = this.isBoundaryNode.map((isBoundaryNode, node) =>
      Number(isBoundaryNode || this.degreeOf(node) > 2),
    );
  }

  /** The approximate memory use. */
  get bytes(): number {
    return 2000 + this.x.length * 15 + this.target.length * 10 + this.boundaryNodes.size * 120;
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

  /** The direction in which an edge leaves a node, over its first few metres, in radians clockwise from north. */
  courseOf(node: number, edge: number, metres: number): number {
    const far = this.target[this.follow(node, edge, metres)]!;
    return Math.atan2(this.x[far]! - this.x[node]!, this.y[node]! - this.y[far]!);
  }

  /** The node of this tile that matches a boundary node of the next tile, which lies at x, y in this tile's units. */
  twinOf(boundaryNode: BoundaryNode, x: number, y: number): number | undefined {
    let best = Infinity;
    let twin: number | undefined;
    for (const other of this.boundaryNodes.values()) {
      const dx = this.x[other.node]! - x;
      const dy = this.y[other.node]! - y;
      // If a road meets the edge at a shallow angle, its twin may be far along the road, but not far to its side.
      const aside = Math.abs(dx * boundaryNode.dy - dy * boundaryNode.dx);
      const along = Math.abs(dx * boundaryNode.dx + dy * boundaryNode.dy);
      const isAlike = other.code === boundaryNode.code && other.level === boundaryNode.level;
      if (aside > 2 * TOLERANCE || along > (isAlike ? 60 * TOLERANCE : TOLERANCE)) continue;
      if (!isAlike && (aside > TOLERANCE / 2 || (other.level !== boundaryNode.level && along > 1))) continue;
      const askew = 1 - Math.abs(other.dx * boundaryNode.dx + other.dy * boundaryNode.dy);
      const mismatch = aside + along / 20 + askew * TOLERANCE + (isAlike ? 0 : 2 * TOLERANCE);
      if (mismatch < best) [best, twin] = [mismatch, other.node];
    }
    return twin;
  }
}
