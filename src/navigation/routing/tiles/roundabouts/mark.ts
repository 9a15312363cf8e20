// In OpenStreetMap a roundabout is implicitly one-way, and tile generators copy only explicit tags. So roundabouts are
// recognised by their shape, and made one-way here. This is done for each junction as a search first reaches it,
// because a ring may run into tiles that a route would otherwise never need.
import type { Graph } from '../graph.js';
import { lengthOf } from '../road-mesh.js';
import type { RoadNetwork } from '../road-network.js';
import { AGAINST, isForCars, ONE_WAY, PRIVATE, ROUNDABOUT } from '../roads.js';
import { armsAt } from './arms.js';
import { isClockwise, isRoundabout } from './classify.js';
import { movedTo, ringsThrough, tangentAt, type RingNode } from './rings.js';
import { shapeOf } from './shape.js';

/** The least cosine between an edge and a ring that it is part of. */
const PARALLEL = 0.7;

interface Candidate {
  ring: RingNode[];
  fit: number;
}

function candidatesAmong(rings: RingNode[][]): Candidate[] {
  return rings.flatMap((ring) => {
    const shape = shapeOf(ring);
    return isRoundabout(ring, shape) ? { ring, fit: shape.fit } : [];
  });
}

const shareAnEdge = (one: RingNode[], other: RingNode[]): boolean =>
  one.some(({ graph, edge }) => edge >= 0 && other.some((each) => each.graph === graph && each.edge === edge));

/** Makes every edge between two nodes one-way. There may be several, since lines can overlap. */
function makeOneWay(graph: Graph, from: number, to: number): void {
  const mark = (node: number, target: number, against: number): void => {
    for (let edge = graph.first[node]!; edge < graph.first[node + 1]!; edge++) {
      if (graph.target[edge] === target)
        graph.code[edge] = (graph.code[edge]! & ~AGAINST) | ROUNDABOUT | ONE_WAY | against;
    }
  };
  mark(from, to, 0);
  mark(to, from, AGAINST);
}

function markEdges(ring: RingNode[], clockwise: boolean): void {
  const mark = (graph: Graph, a: number, b: number, isAnticlockwise: boolean): void =>
    isAnticlockwise === clockwise ? makeOneWay(graph, b, a) : makeOneWay(graph, a, b);
  for (const { graph, node, edge } of ring) if (edge >= 0) mark(graph, node, graph.target[edge]!, true);

  // Beyond a boundary node, a tile has its own copy of the stretch that the ring has from the next tile.
  const ends = ring.filter(({ graph, node }) => graph.isBoundaryNode[node]);
  for (const here of ends) {
    const { graph, node } = here;
    for (let edge = graph.first[node]!; edge < graph.first[node + 1]!; edge++) {
      if (graph.code[edge]! & ROUNDABOUT || !isForCars(graph.code[edge]!)) continue;
      const next = movedTo(here, graph.target[edge]!);
      const [dx, dy, tangent] = [next.x - here.x, next.y - here.y, tangentAt(ring, next)];
      const along = tangent ? (tangent.x * dx + tangent.y * dy) / lengthOf(dx, dy) : 0;
      if (!(Math.abs(along) > PARALLEL)) continue;
      mark(graph, node, next.node, along > 0);
      ends.push(next);
    }
  }
}

function markExits(ring: RingNode[]): void {
  ring.forEach((here, index) => {
    if (armsAt(ring, here).every(({ code }) => code & (AGAINST | PRIVATE))) return;
    // On a tile's edge a junction is two nodes, and a route's next step may start from either.
    const [before, after] = [ring.at(index - 1)!, ring[(index + 1) % ring.length]!];
    const twins = [here, ...(before.edge < 0 ? [before] : []), ...(here.edge < 0 ? [after] : [])];
    for (const { graph, node } of twins) graph.roundaboutExits.add(node);
  });
}

/** Marks the roundabouts that pass through a node, in every tile that they cross. */
export async function markRoundabouts(
  network: RoadNetwork,
  graph: Graph,
  node: number,
  signal?: AbortSignal,
): Promise<void> {
  const candidates = candidatesAmong(await ringsThrough(network, graph, node, signal));
  for (const { ring, fit } of candidates) {
    // Part of a roundabout and a slip road beside it make a ring too. Of rings that overlap, the roundest is the real one.
    const isBeatenBy = (other: Candidate): boolean => other.fit > fit + 1e-6 && shareAnEdge(ring, other.ring);
    let isBeaten = candidates.some(isBeatenBy);
    for (const each of ring.slice(1)) {
      if (isBeaten || each.graph.degreeOf(each.node) < 3) continue;
      isBeaten = candidatesAmong(await ringsThrough(network, each.graph, each.node, signal)).some(isBeatenBy);
    }
    if (isBeaten) continue;
    markEdges(ring, await isClockwise(ring));
    markExits(ring);
    for (const each of ring) each.graph.needsRingCheck[each.node] = 0;
  }
  graph.needsRingCheck[node] = 0;
}
