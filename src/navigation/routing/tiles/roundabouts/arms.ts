import { isForCars } from '../roads.js';
import { movedTo, tangentAt, type RingNode } from './rings.js';

/** At this distance from its junction, a road that leaves a ring no longer overlaps it. */
const CLEAR_METRES = 8;

/** A road that meets a ring: its first edge, and its code, both in the direction away from the ring. */
export interface Arm {
  edge: number;
  code: number;
}

/** The roads for cars that meet a ring at one of its nodes. */
export function armsAt(ring: RingNode[], here: RingNode): Arm[] {
  const { graph, node } = here;
  const edges = Array.from({ length: graph.degreeOf(node) }, (_, index) => graph.first[node]! + index);
  return edges.flatMap((edge) => {
    const code = graph.code[edge]!;
    if (!isForCars(code) || ring.some((each) => each.graph === graph && each.node === graph.target[edge])) return [];
    if (!graph.isBoundaryNode[node]) return { edge, code };
    // At a tile's edge, this may begin as the tile's own copy of a stretch that the ring has from the next tile.
    const last = graph.follow(node, edge, CLEAR_METRES);
    return tangentAt(ring, movedTo(here, graph.target[last]!)) ? [] : { edge, code: graph.code[last]! };
  });
}
