// Judges whether a ring of road is a roundabout, and which way it runs. The limits were chosen by comparing real tiles
// with the OpenStreetMap data that they were made from. They lean towards yes: a two-way loop that is taken for a
// roundabout makes a route a little longer, while a roundabout that is missed sends a driver into oncoming traffic.
import { AGAINST, KINDS, ONE_WAY, rankOf, ROUNDABOUT } from '../roads.js';
import { anticlockwiseVotes } from './approaches.js';
import { drivesOnLeft } from './driving-side.js';
import type { RingNode } from './rings.js';
import type { Shape } from './shape.js';

/**
 * The minimum `Shape.fit`. It is lower for a small ring, whose curve suffers from rounding, and for one with one-way
 * approaches. It is higher for a ring already marked one-way, which is driven correctly even if it is not announced.
 */
const FIT = { usual: 0.98, small: 0.962, withApproaches: 0.93, oneWay: 0.987 };
const SMALL_METRES = 70;
const MAX_ASPECT = 3.5;
/** A longer loop of side street or driveway is a street that happens to be round, unless it has one-way approaches. */
const MAX_METRES = { minor: 400, service: 200 };

const codesOf = (ring: RingNode[]): number[] =>
  ring.filter(({ edge }) => edge >= 0).map(({ graph, edge }) => graph.code[edge]!);

export function isRoundabout(ring: RingNode[], { fit, aspect, perimeter }: Shape): boolean {
  if (fit < FIT.withApproaches || aspect > MAX_ASPECT) return false;
  const metres = perimeter * ring[0]!.graph.metresPerUnit;
  const codes = codesOf(ring);
  const votes = Math.abs(anticlockwiseVotes(ring));
  const oneWayShare = codes.filter((code) => code & ONE_WAY && !(code & ROUNDABOUT)).length / codes.length;
  // One-way roads lead into and out of it, yet none of it is marked one-way: the tile's generator has left that out.
  if (votes >= 4 && oneWayShare === 0) return true;
  if (fit < (oneWayShare > 0.75 ? FIT.oneWay : metres < SMALL_METRES ? FIT.small : FIT.usual)) return false;
  const kind = KINDS[Math.max(...codes.map(rankOf))];
  return votes >= 2 || metres <= (kind === 'minor' || kind === 'service' ? MAX_METRES[kind] : Infinity);
}

/** The direction of a roundabout: from its own one-way parts, else from its approaches, else from the country. */
export async function isClockwise(ring: RingNode[]): Promise<boolean> {
  const oneWay = codesOf(ring).find((code) => code & ONE_WAY);
  if (oneWay !== undefined) return !!(oneWay & AGAINST);
  const votes = anticlockwiseVotes(ring);
  if (Math.abs(votes) >= 2) return votes < 0;
  const { graph, node } = ring[0]!;
  return (await drivesOnLeft(graph.pointAt(graph.x[node]!, graph.y[node]!))) ?? votes < 0;
}
