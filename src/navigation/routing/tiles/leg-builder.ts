import { displacement } from '../../../device/local-plane.js';
import { RADIANS, type Point } from '../../../geo/point.js';
import type { Leg } from '../request.js';
import type { TurnDirection } from '../route.js';
import type { Step } from './a-star.js';
import type { Graph } from './graph.js';
import { ROAD_IS, type Profile } from './profile.js';
import { KINDS, RAMP, rankOf, ROUNDABOUT } from './roads.js';

type DraftManeuver = Pick<Leg['maneuvers'][number], 'type' | 'direction' | 'exit' | 'heading' | 'index' | 'street'> & {
  angle?: number;
};

/** A turn is measured between points this far before and after it, so that a kink in the data is not one. */
const LOOKAHEAD_METRES = 15;
/** Two turns closer than this are one movement, as across a dual carriageway. */
const CLOSE_METRES = 25;
const TURN_DEGREES = 40;
/** Roundabout exits that are closer than this count as one, since restoring a junction can split an exit. */
const SAME_EXIT_METRES = 2;

/** From −180 to 180, with right turns positive. */
const turnBetween = (before: number, after: number): number => ((after - before + 540) % 360) - 180;

function directionOf(angle: number): TurnDirection {
  const [size, side] = [Math.abs(angle), angle < 0 ? 'left' : 'right'] as const;
  if (size < 20) return 'straight';
  if (size > 160) return 'u-turn';
  return size < 55 ? `slight-${side}` : size < 130 ? side : `sharp-${side}`;
}

/** The direction in which an edge leaves a node, in degrees. */
const courseOf = (graph: Graph, node: number, edge: number): number =>
  graph.courseOf(node, edge, LOOKAHEAD_METRES) / RADIANS;

/** Turns a path into a leg with manoeuvres, for `RouteJob`. Step i joins points i and i + 1, on street `names[i]`. */
export class LegBuilder {
  readonly #steps: Step[];
  readonly #names: (string | undefined)[];
  readonly #profile: Profile;
  readonly #line: Point[];
  /** Metres and seconds from the start to each point. */
  readonly #metres = [0];
  readonly #seconds = [0];

  constructor(steps: Step[], names: (string | undefined)[], profile: Profile) {
    this.#steps = steps;
    this.#names = names;
    this.#profile = profile;
    const { graph, ax, ay } = steps[0]!;
    const line = (this.#line = [graph.pointAt(ax, ay), ...steps.map(({ graph, bx, by }) => graph.pointAt(bx, by))]);
    steps.forEach(({ code }, index) => {
      const { metres } = displacement(line[index]!, line[index + 1]!);
      this.#metres.push(this.#metres[index]! + metres);
      this.#seconds.push(this.#seconds[index]! + metres / (profile.speed(code) || Infinity));
    });
  }

  leg(): Leg {
    const last = this.#steps.length;
    const drafts: DraftManeuver[] = [{ type: 'depart', index: 0, heading: Math.round(this.#course(0, 1)) % 360 }];
    let street = (drafts[0]!.street = this.#streetAfter(0));
    for (let index = 1; index < last; index++) {
      const round = this.#roundabout(index);
      const draft = round?.draft ?? this.#maneuverAt(index, street);
      if (!draft) continue;
      index = round?.leaves ?? index;
      street = draft.street = this.#streetAfter(index);
      this.#append(drafts, draft);
    }
    drafts.push({ type: 'arrive', index: last });
    const maneuvers = drafts.map(({ angle = 0, ...draft }, at) => {
      const [from, to] = [draft.index, drafts[at + 1]?.index ?? last];
      const turning = (Math.abs(angle) / 90) * this.#profile.turnSeconds;
      const seconds = this.#seconds[to]! - this.#seconds[from]! + turning;
      return { ...draft, metres: this.#metres[to]! - this.#metres[from]!, seconds };
    });
    return { line: this.#line, maneuvers };
  }

  #append(drafts: DraftManeuver[], draft: DraftManeuver): void {
    const before = drafts.at(-1)!;
    const gap = this.#metres[draft.index]! - this.#metres[before.index]!;
    const isPlain = (each: DraftManeuver): boolean => ['turn', 'continue', 'fork'].includes(each.type);
    const sum = (before.angle ?? 0) + (draft.angle ?? 0);
    const turnsRound = before.type === 'turn' && draft.type === 'turn' && Math.abs(sum) > 160;
    const close = this.#profile.mode === 'car' && turnsRound ? CLOSE_METRES : LOOKAHEAD_METRES / 2;
    if (gap < close && isPlain(before) && isPlain(draft)) {
      const angle = turnBetween(this.#course(before.index, -1), this.#course(draft.index, 1));
      const direction = directionOf(angle);
      const isNothing = direction === 'straight' && draft.street === drafts.at(-2)?.street;
      drafts.pop();
      const type = direction === 'straight' ? 'continue' : 'turn';
      if (!isNothing) drafts.push({ ...before, type, direction, angle, street: draft.street });
    } else if (gap < CLOSE_METRES && draft.type === 'continue' && isPlain(before)) before.street = draft.street;
    else drafts.push(draft);
  }

  /** The first point that is `LOOKAHEAD_METRES` on (1) or back (−1) from another. */
  #lookAhead(index: number, way: 1 | -1): number {
    let other = index + way;
    while (this.#line[other + way] && Math.abs(this.#metres[other]! - this.#metres[index]!) < LOOKAHEAD_METRES)
      other += way;
    return other;
  }

  /** The direction of travel just after (1) or before (−1) a point. */
  #course(index: number, way: 1 | -1): number {
    const other = this.#lookAhead(index, way);
    return displacement(this.#line[Math.min(index, other)]!, this.#line[Math.max(index, other)]!).course;
  }

  #streetAfter(index: number): string | undefined {
    const end = this.#lookAhead(index, 1);
    return this.#names[end - 1] ?? this.#names.slice(index, end).findLast(Boolean);
  }

  /** The edges by which one could leave a point of the path, other than back or on along it. */
  #otherWays(index: number): number[] {
    const { graph, a, b } = this.#steps[index]!;
    const before = this.#steps[index - 1]!;
    const edges: number[] = [];
    // Across a tile's edge, or in the middle of an edge, the path has no node to compare, so directions are compared.
    const isOwn = (edge: number, end: number, way: 1 | -1): boolean =>
      end >= 0
        ? graph.target[edge] === end
        : Math.abs(turnBetween(this.#course(index, way) + (way < 0 ? 180 : 0), courseOf(graph, a, edge) + 360)) < 10;
    if (a < 0 || graph.degreeOf(a) < 3) return edges;
    for (let edge = graph.first[a]!; edge < graph.first[a + 1]!; edge++) {
      if (isOwn(edge, b, 1) || isOwn(edge, before.graph === graph ? before.a : -1, -1)) continue;
      if (this.#profile.rate(graph.code[edge]!) < Infinity) edges.push(edge);
    }
    return edges;
  }

  #roundabout(index: number): { draft: DraftManeuver; leaves: number } | undefined {
    const steps = this.#steps;
    const isOnRing = (at: number): boolean => !!((steps[at]?.code ?? 0) & ROUNDABOUT);
    const startsOnRing = index === 1 && isOnRing(0);
    if (!this.#profile.isVehicle || !(isOnRing(index) || startsOnRing)) return undefined;
    let leaves = index;
    while (isOnRing(leaves)) leaves++;
    if (leaves === steps.length) return { draft: { type: 'roundabout', index }, leaves: leaves - 1 };

    // The junction at which the route enters is not counted as an exit, unless the route starts on the ring.
    let lastExit = startsOnRing ? -Infinity : this.#metres[index]!;
    let exit = 1;
    for (let at = index; at < leaves; at++) {
      const [{ graph, a }, metres] = [steps[at]!, this.#metres[at]!];
      const isApart = Math.min(metres - lastExit, this.#metres[leaves]! - metres) >= SAME_EXIT_METRES;
      if (!isApart || !graph.roundaboutExits.has(a)) continue;
      exit++;
      lastExit = metres;
    }
    return { draft: { type: 'roundabout', index, exit, angle: 45 }, leaves };
  }

  #maneuverAt(index: number, street: string | undefined): DraftManeuver | undefined {
    const { graph, a, code } = this.#steps[index]!;
    const before = this.#steps[index - 1]!.code;
    if (ROAD_IS.ferries(code) !== ROAD_IS.ferries(before))
      return { type: ROAD_IS.ferries(code) ? 'ferry' : 'continue', index };
    const others = this.#otherWays(index);
    const name = this.#names[index];
    const isRenamed = !!name && name !== street && name === this.#streetAfter(index);
    const merges = !!(before & RAMP) && !(code & RAMP) && rankOf(code) <= KINDS.indexOf('trunk');
    if (!others.length && !isRenamed && !merges) return undefined;

    const coming = this.#course(index, -1);
    const angle = turnBetween(coming, this.#course(index, 1));
    const size = Math.abs(angle);
    // For a driver, much smaller roads such as driveways do not count as alternatives.
    const lastRank = Math.max(rankOf(code), rankOf(before)) + (this.#profile.mode === 'car' ? 0 : KINDS.length);
    const alternatives = others
      .filter((edge) => rankOf(graph.code[edge]!) <= Math.max(lastRank, KINDS.indexOf('minor')))
      .map((edge) => ({ code: graph.code[edge]!, angle: turnBetween(coming, courseOf(graph, a, edge) + 360) }));
    const alternative = alternatives.sort((one, other) => Math.abs(one.angle) - Math.abs(other.angle))[0];
    const side = angle < (alternative?.angle ?? 0) ? 'slight-left' : 'slight-right';

    if (merges && size < 60) return { type: 'merge', index };
    if (code & RAMP && !(before & RAMP) && alternative && size < 60 && rankOf(before) <= KINDS.indexOf('trunk')) {
      return { type: 'ramp', index, direction: side };
    }
    const isObvious = !isRenamed && (!alternative || (size < 60 && Math.abs(alternative.angle) > size + 30));
    if (size >= TURN_DEGREES && !isObvious) return { type: 'turn', index, direction: directionOf(angle), angle };
    if (alternative && size < TURN_DEGREES && Math.abs(alternative.angle) < TURN_DEGREES) {
      const isLesser = rankOf(alternative.code) > rankOf(code) || (alternative.code & RAMP) > (code & RAMP);
      const isAhead = size + 15 < Math.abs(alternative.angle);
      if (!isLesser && !isAhead) return { type: 'fork', index, direction: side };
    }
    return isRenamed ? { type: 'continue', index, direction: 'straight' } : undefined;
  }
}
