// The one-way roads that lead into and out of a roundabout show which way it runs.
import { lengthOf } from '../road-mesh.js';
import { AGAINST, ONE_WAY } from '../roads.js';
import { armsAt } from './arms.js';
import type { RingNode } from './rings.js';

/** The directions of a ring and of an approach are measured over this far from their junction. */
const TANGENT_METRES = 4;
/** The most that the two halves of a divided road are apart where they meet a ring. */
const PAIR_METRES = 60;
/** The cosine of the widest angle at which a road counts as merging with a ring. An ordinary street may meet it askew. */
const MERGING = 0.8;

interface Approach {
  x: number;
  y: number;
  isEntry: boolean;
  /** The direction away from the ring, as a unit vector. */
  outX: number;
  outY: number;
  /** The cosine of the angle between its traffic and the anticlockwise way round. */
  agreement: number;
}

function approachesOf(ring: RingNode[]): Approach[] {
  return ring.flatMap((here, index) => {
    const { graph, node, x, y } = here;
    const ahead = [...ring.slice(index + 1), ...ring.slice(0, index)];
    const isApart = (other: RingNode): boolean =>
      lengthOf(other.x - x, other.y - y) * graph.metresPerUnit >= TANGENT_METRES;
    const [next = here, previous = here] = [ahead.find(isApart), ahead.findLast(isApart)];
    const tangent = Math.atan2(next.x - previous.x, next.y - previous.y);
    return armsAt(ring, here)
      .filter(({ code }) => code & ONE_WAY)
      .map(({ edge, code }) => {
        const [course, isEntry] = [graph.courseOf(node, edge, TANGENT_METRES), !!(code & AGAINST)];
        const agreement = (isEntry ? -1 : 1) * Math.cos(course - tangent);
        return { x, y, isEntry, outX: Math.sin(course), outY: Math.cos(course), agreement };
      });
  });
}

/** 1 if an entry and an exit are one divided road on which traffic keeps right, −1 if it keeps left, and else 0. */
function sideOfPair(entry: Approach, exit: Approach, metresPerUnit: number): number {
  const [dx, dy] = [exit.x - entry.x, exit.y - entry.y];
  const gap = lengthOf(dx, dy);
  const [outX, outY] = [entry.outX + exit.outX, entry.outY + exit.outY];
  const spreading = ((exit.outX - entry.outX) * dx + (exit.outY - entry.outY) * dy) / gap;
  const across = (outX * dy - outY * dx) / gap;
  // The two halves lie side by side, and run together or alongside as they leave the ring.
  const isPair = gap * metresPerUnit < PAIR_METRES && spreading < 0.2 && Math.abs(across) > 0.7;
  return isPair ? -Math.sign(across) : 0;
}

/**
 * The number of one-way approaches that indicate an anticlockwise ring, minus those that indicate a clockwise one. An
 * approach counts if it is half of a divided road, or if it merges with the ring at a shallow angle.
 */
export function anticlockwiseVotes(ring: RingNode[]): number {
  const approaches = approachesOf(ring);
  const { metresPerUnit } = ring[0]!.graph;
  const voteOf = (one: Approach): number => {
    const gapTo = ({ x, y }: Approach): number => lengthOf(x - one.x, y - one.y);
    const side = approaches
      .filter((other) => other.isEntry !== one.isEntry)
      .sort((a, b) => gapTo(a) - gapTo(b))
      .map((other) => (one.isEntry ? sideOfPair(one, other, metresPerUnit) : sideOfPair(other, one, metresPerUnit)))
      .find(Boolean);
    return side ?? (Math.abs(one.agreement) >= MERGING ? Math.sign(one.agreement) : 0);
  };
  return approaches.reduce((sum, approach) => sum + voteOf(approach), 0);
}
