// Finds the loops of road that could be roundabouts: short, and curving one way all the way round.
import { RADIANS } from '../../../../geo/point.js';
import type { Graph } from '../graph.js';
import { TOLERANCE } from '../junctions.js';
import { lengthOf, nearestFraction } from '../road-mesh.js';
import type { RoadNetwork } from '../road-network.js';
import { AGAINST, EXTENT, isForCars, ONE_WAY } from '../roads.js';

const MAX_RING_METRES = 900;
/** A ring may run straight for this far in all, and must otherwise curve at least as tightly as this radius. */
const STRAIGHT_METRES = 130;
const MAX_RADIUS_METRES = 140;
/** Directions are measured over at least this many tile units, since vertices are rounded to whole ones. */
const CHORD = 5;
/** The sharpest corner between two chords. A small ring has few vertices, so short chords may meet more sharply. */
const CORNER = 62 * RADIANS;
const SHORT_CORNER = 100 * RADIANS;
const SHORT_METRES = 12;
/** How far a ring may curve in the opposite direction. */
const MAX_REVERSE_TURN = 40 * RADIANS;
const MAX_STEPS = 1500;

/** A node of a ring. `x` and `y` are in the units of the tile where the search began, with `y` pointing north. */
export interface RingNode {
  graph: Graph;
  node: number;
  x: number;
  y: number;
  /** The edge to the next node, anticlockwise. It is −1 where the next node is this one's twin in another tile. */
  edge: number;
}

/** Another node of the same tile, in the same coordinates. */
export function movedTo({ graph, node, x, y }: RingNode, other: number): RingNode {
  const [dx, dy] = [graph.x[other]! - graph.x[node]!, graph.y[other]! - graph.y[node]!];
  return { graph, node: other, x: x + dx, y: y - dy, edge: -1 };
}

/** The anticlockwise way round at a point, as a unit vector, or `undefined` if the point is not on the ring. */
export function tangentAt(ring: RingNode[], { x, y }: RingNode): { x: number; y: number } | undefined {
  let nearest = TOLERANCE;
  let tangent;
  for (const [index, a] of ring.entries()) {
    const b = ring[(index + 1) % ring.length]!;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const fraction = nearestFraction(x, y, a.x, a.y, b.x, b.y);
    const distance = lengthOf(a.x + dx * fraction - x, a.y + dy * fraction - y);
    if (distance >= nearest || lengthOf(dx, dy) < 2) continue;
    nearest = distance;
    tangent = { x: dx / lengthOf(dx, dy), y: dy / lengthOf(dx, dy) };
  }
  return tangent;
}

/** The state of a walk along a possible ring. */
interface Walk {
  metres: number;
  /** Where the last chord ended, its direction and its length. */
  x: number;
  y: number;
  heading?: number;
  chordMetres: number;
  /** The sum of its turns to the left, and the most that the sum has been. */
  turned: number;
  mostTurned: number;
  /** 1 if it has gone with a one-way street, −1 if against one. */
  traffic: number;
}

/** The walk after one more edge, or `undefined` if it can no longer be going anticlockwise round a roundabout. */
function extend(walk: Walk, to: RingNode, code: number, metres: number): Walk | undefined {
  const traffic = code & ONE_WAY ? (code & AGAINST ? -1 : 1) : walk.traffic;
  if (traffic * walk.traffic < 0) return undefined;
  const total = walk.metres + metres;
  const chord = lengthOf(to.x - walk.x, to.y - walk.y);
  if (chord < CHORD) return { ...walk, metres: total, traffic };

  const heading = Math.atan2(to.y - walk.y, to.x - walk.x);
  const turn = ((heading - (walk.heading ?? heading) + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
  const chordMetres = chord * to.graph.metresPerUnit;
  const turned = walk.turned + turn;
  if (turn > (Math.max(chordMetres, walk.chordMetres) < SHORT_METRES ? SHORT_CORNER : CORNER)) return undefined;
  if (turned < walk.mostTurned - MAX_REVERSE_TURN || turned > 2 * Math.PI + MAX_REVERSE_TURN) return undefined;
  if (total > STRAIGHT_METRES + Math.max(0, turned) * MAX_RADIUS_METRES) return undefined;
  const mostTurned = Math.max(turned, walk.mostTurned);
  return { metres: total, x: to.x, y: to.y, heading, chordMetres, turned, mostTurned, traffic };
}

/** Every ring through a node, each anticlockwise. It loads the next tile when a possible ring runs into it. */
export async function ringsThrough(
  network: RoadNetwork,
  home: Graph,
  node: number,
  signal?: AbortSignal,
): Promise<RingNode[][]> {
  const graphs = new Map([[network.keyOf(home.id.x, home.id.y), home]]);
  const place = (graph: Graph, node: number): RingNode => ({
    graph,
    node,
    x: graph.x[node]! + network.wrapColumns(graph.id.x - home.id.x) * EXTENT,
    y: -graph.y[node]! - (graph.id.y - home.id.y) * EXTENT,
    edge: -1,
  });
  const start = place(home, node);

  for (;;) {
    const rings: RingNode[][] = [];
    const path: RingNode[] = [];
    const wanted = new Set<number>();
    let steps = 0;

    const visit = (here: RingNode, walk: Walk | undefined): void => {
      if (!walk || ++steps > MAX_STEPS) return;
      const { graph, node } = here;
      const seenAt = path.findIndex((each) => each.node === node && each.graph === graph);
      if (seenAt === 0 && walk.turned > Math.PI) rings.push(path.map((each) => ({ ...each })));
      const metresHome = lengthOf(here.x - start.x, here.y - start.y) * home.metresPerUnit;
      if (seenAt >= 0 || walk.metres + metresHome > MAX_RING_METRES) return;

      path.push(here);
      for (let edge = graph.first[node]!; edge < graph.first[node + 1]!; edge++) {
        const [target, code] = [graph.target[edge]!, graph.code[edge]!];
        if (!isForCars(code) || graph.isInBuffer[target]) continue;
        const next = place(graph, target);
        here.edge = edge;
        visit(next, extend(walk, next, code, graph.metres[edge]!));
      }
      here.edge = -1;
      for (const { key, x, y } of graph.isBoundaryNode[node] ? network.neighborsAt(graph, node) : []) {
        const other = graphs.get(key) ?? network.peek(key);
        if (other) graphs.set(key, other);
        else wanted.add(key);
        const twin = other?.twinOf(graph.boundaryNodes.get(node)!, x, y);
        if (twin !== undefined) visit(place(other!, twin), walk);
      }
      path.pop();
    };

    visit(start, { metres: 0, x: start.x, y: start.y, chordMetres: 0, turned: 0, mostTurned: 0, traffic: 0 });
    if (!wanted.size) return rings;
    for (const key of wanted) graphs.set(key, await network.load(key, signal));
  }
}
