import FlatQueue from 'flatqueue';
import { yieldToMain } from '../../../core/abort.js';
import { CairnError } from '../../../core/errors.js';
import { clamp, RADIANS } from '../../../geo/point.js';
import type { Graph } from './graph.js';
import type { Profile } from './profile.js';
import { lengthOf } from './road-mesh.js';
import type { RoadNetwork } from './road-network.js';
import { EXTENT, KINDS, rankOf, reversed } from './roads.js';
import { markRoundabouts } from './roundabouts/mark.js';
import { SearchLabels } from './search-labels.js';
import type { SnappedPoint } from './snap.js';
import type { RoadSegment } from './street-names.js';

/** One edge of a path. `a` and `b` are its nodes, or −1 where it starts or ends in the middle of an edge. */
export interface Step extends RoadSegment {
  graph: Graph;
  a: number;
  b: number;
}

/** For one tile, the factor of 1 or more by which the cost of the edge that leaves a node is multiplied. */
export type EdgeFactor = (node: number, edge: number) => number;

/** Makes roads cost more for where they are, rather than for what they are. It gives nothing for an unaffected tile. */
export type AreaPenalty = (graph: Graph) => Promise<EdgeFactor | undefined> | EdgeFactor | undefined;

/** The search's state for one tile. The tile's graph may be evicted and rebuilt meanwhile. */
interface TileState {
  number: number;
  key: number;
  labels: Int32Array;
  /** Where the goal is, in the tile's units. */
  goalX: number;
  goalY: number;
  /** The A* heuristic: the estimated cost of one tile unit of distance to the goal. */
  heuristicRate: number;
  /** Roads of a higher rank than this are not followed. */
  lastRank: number;
  isTooFar: boolean;
  /** Set when the search first leaves a node of the tile. */
  factors?: EdgeFactor[];
}

// These two bound the memory of a search, at about 50 MB each.
const MAX_LABELS = 2 ** 21 - 64;
const MAX_NODES = 12_000_000;

const STEPS_PER_YIELD = 2 ** 15;
/** Up to this distance the route is optimal. Beyond it the heuristic overestimates, so that fewer tiles are read. */
const EXACT_METRES = 20_000;
/** Further than this from both ends, a car keeps off driveways and tracks. */
const LOCAL_METRES = 10_000;
const TURN_ROUND_COST = 400;
/** A tile's buffer repeats part of the next tile. Its roads cost more, so they are used only if that tile fails. */
const BUFFER_FACTOR = 20;
const FERRY = KINDS.indexOf('ferry');

/** One A* search between two snapped points, for `RouteJob`. It loads the graphs of tiles as it reaches them. */
export class AStarSearch {
  readonly #network: RoadNetwork;
  readonly #profile: Profile;
  readonly #from: SnappedPoint;
  readonly #to: SnappedPoint;
  readonly #signal?: AbortSignal;
  readonly #labels = new SearchLabels();
  readonly #queue = new FlatQueue<number>();
  readonly #tileStates: TileState[] = [];
  readonly #tileStatesByKey = new Map<number, TileState>();
  readonly #directMetres: number;
  #nodes = 0;
  /** The cheapest way to the goal so far. Label 0 is straight along the edge that start and goal share. */
  #best = { cost: Infinity, label: 0, code: 0 };

  constructor(network: RoadNetwork, profile: Profile, from: SnappedPoint, to: SnappedPoint, signal?: AbortSignal) {
    this.#network = network;
    this.#profile = profile;
    this.#from = from;
    this.#to = to;
    this.#signal = signal;
    const [x, y] = this.#positionIn(to, from.graph);
    this.#directMetres = lengthOf(x - from.x, y - from.y) * from.graph.metresPerUnit;
  }

  /** The cheapest path, or `undefined` if there is none. */
  async run(heading?: number, penalties: AreaPenalty[] = []): Promise<Step[] | undefined> {
    const [network, labels, queue] = [this.#network, this.#labels, this.#queue];
    const goal = this.#tileState(this.#to.graph);
    let tileState = this.#tileState(this.#from.graph);
    let { graph } = this.#from;
    this.#seedQueue(tileState, goal, heading);
    for (let turn = 1; queue.length && queue.peekValue()! < this.#best.cost; turn++) {
      if (turn % STEPS_PER_YIELD === 0) await yieldToMain(this.#signal);
      const label = queue.pop()!;
      if (labels.settled[label]) continue;
      labels.settled[label] = 1;
      if (labels.count > MAX_LABELS || this.#nodes > MAX_NODES) {
        const message = 'This route is too long to find from tiles. Add a stop on the way, or use a routing service.';
        throw new CairnError('too-far', message);
      }
      if (labels.tile[label] !== tileState.number) {
        tileState = this.#tileStates[labels.tile[label]!]!;
        graph = network.peek(tileState.key) ?? (await network.load(tileState.key, this.#signal));
      }
      tileState.factors ??= (await Promise.all(penalties.map((penalty) => penalty(graph)))).filter((each) => !!each);
      const node = labels.node[label]!;
      if (graph.needsRingCheck[node] && this.#profile.isVehicle) {
        await markRoundabouts(network, graph, node, this.#signal);
      }
      if (tileState === goal) this.#tryToFinish(label, node);
      this.#expand(tileState, graph, label, node);
      if (!graph.isBoundaryNode[node] || tileState.isTooFar) continue;
      for (const { key, x, y } of network.neighborsAt(graph, node)) {
        const next = network.peek(key) ?? (await network.load(key, this.#signal));
        const twin = next.twinOf(graph.boundaryNodes.get(node)!, x, y);
        if (twin === undefined) continue;
        const gap = lengthOf(next.x[twin]! - x, next.y[twin]! - y) * next.metresPerUnit;
        this.#relax(this.#tileState(next), next, twin, labels.cost[label]! + gap, label, labels.code[label]!);
      }
    }
    return this.#best.cost < Infinity ? this.#path() : undefined;
  }

  /** The coordinates of a snapped point in the units of another tile. */
  #positionIn({ graph, x, y }: SnappedPoint, { id }: Graph): [x: number, y: number] {
    return [x + this.#network.wrapColumns(graph.id.x - id.x) * EXTENT, y + (graph.id.y - id.y) * EXTENT];
  }

  #tileState(graph: Graph): TileState {
    const key = this.#network.keyOf(graph.id.x, graph.id.y);
    let tileState = this.#tileStatesByKey.get(key);
    if (tileState) return tileState;
    const metresTo = (snapped: SnappedPoint): number => {
      const [x, y] = this.#positionIn(snapped, graph);
      return Math.max(0, lengthOf(x - EXTENT / 2, y - EXTENT / 2) - EXTENT) * graph.metresPerUnit;
    };
    const [behind, ahead] = [metresTo(this.#from), metresTo(this.#to)];
    const [goalX, goalY] = this.#positionIn(this.#to, graph);
    const heuristicBoost = 1 + clamp((this.#directMetres - EXACT_METRES) / 80_000, 0, 1) * this.#profile.heuristicBoost;
    const isThrough = this.#profile.mode === 'car' && Math.min(behind, ahead) > LOCAL_METRES;
    tileState = {
      number: this.#tileStates.length,
      key,
      labels: new Int32Array(graph.x.length),
      goalX,
      goalY,
      heuristicRate: heuristicBoost * Math.min(graph.metresPerUnit, this.#to.graph.metresPerUnit),
      lastRank: KINDS.indexOf(isThrough ? 'minor' : 'ferry'),
      // Without this limit, a search for an unreachable goal would read the whole country.
      isTooFar: behind + ahead > 4 * this.#directMetres + 60_000,
    };
    this.#nodes += graph.x.length + 100;
    this.#tileStates.push(tileState);
    this.#tileStatesByKey.set(key, tileState);
    return tileState;
  }

  /** The cost of part of an edge. A length of nearly zero costs nothing, even against a one-way road. */
  #along(code: number, metres: number): number {
    const rate = this.#profile.rate(code);
    return metres < 0.5 ? 0 : rate * metres;
  }

  #seedQueue(tileState: TileState, goal: TileState, heading?: number): void {
    const { graph, a, b, fraction, code, metres } = this.#from;
    const course = Math.atan2(graph.x[b]! - graph.x[a]!, graph.y[a]! - graph.y[b]!);
    const agreement = heading === undefined ? 0 : Math.cos(course - heading * RADIANS);
    const [forwards, backwards] = [agreement, -agreement].map((each) => (each < -0.5 ? TURN_ROUND_COST : 0));
    this.#relax(tileState, graph, b, forwards! + this.#along(code, (1 - fraction) * metres), 0, code);
    this.#relax(tileState, graph, a, backwards! + this.#along(reversed(code), fraction * metres), 0, reversed(code));
    const to = this.#to;
    if (tileState !== goal || to.a !== a || to.b !== b) return;
    const way = to.fraction >= fraction ? code : reversed(code);
    this.#best = { cost: this.#along(way, Math.abs(to.fraction - fraction) * metres), label: 0, code: way };
  }

  #tryToFinish(label: number, node: number): void {
    const { a, b, fraction, metres } = this.#to;
    if (node !== a && node !== b) return;
    const code = node === a ? this.#to.code : reversed(this.#to.code);
    const cost = this.#labels.cost[label]! + this.#along(code, (node === a ? fraction : 1 - fraction) * metres);
    if (cost < this.#best.cost) this.#best = { cost, label, code };
  }

  #expand(tileState: TileState, graph: Graph, label: number, node: number): void {
    const labels = this.#labels;
    const profile = this.#profile;
    const { x, y, first, target } = graph;
    const parent = labels.parent[label]!;
    const before = parent && labels.tile[parent] === tileState.number ? labels.node[parent]! : -1;
    const end = first[node + 1]!;
    const turnsCost = profile.turnCost > 0 && before >= 0 && end - first[node]! > 2;
    for (let edge = first[node]!; edge < end; edge++) {
      const next = target[edge]!;
      const code = graph.code[edge]!;
      const rate = profile.rate(code);
      if (next === before || rate === Infinity || (rankOf(code) > tileState.lastRank && rankOf(code) !== FERRY))
        continue;
      let metres = graph.metres[edge]! * (graph.isInBuffer[node] || graph.isInBuffer[next] ? BUFFER_FACTOR : 1);
      for (const factor of tileState.factors!) metres *= factor(node, edge);
      let cost = labels.cost[label]! + rate * metres + profile.entry(labels.code[label]!, code);
      if (turnsCost) {
        const inX = x[node]! - x[before]!;
        const inY = y[node]! - y[before]!;
        const outX = x[next]! - x[node]!;
        const outY = y[next]! - y[node]!;
        const bend = 1 - (inX * outX + inY * outY) / (lengthOf(inX, inY) * lengthOf(outX, outY) || 1);
        cost += profile.turnCost * bend * bend;
      }
      this.#relax(tileState, graph, next, cost, label, code);
    }
  }

  #relax(tileState: TileState, graph: Graph, node: number, cost: number, parent: number, code: number): void {
    const labels = this.#labels;
    let label = tileState.labels[node]!;
    if (label ? labels.settled[label] || cost >= labels.cost[label]! : cost === Infinity) return;
    label ||= tileState.labels[node] = labels.add(tileState.number, node);
    labels.cost[label] = cost;
    labels.parent[label] = parent;
    labels.code[label] = code;
    this.#queue.push(
      label,
      cost + tileState.heuristicRate * lengthOf(tileState.goalX - graph.x[node]!, tileState.goalY - graph.y[node]!),
    );
  }

  async #path(): Promise<Step[]> {
    const labels = this.#labels;
    const steps: Step[] = [];
    let { graph } = this.#to;
    let head = { b: -1, bx: this.#to.x, by: this.#to.y, code: this.#best.code };
    let tile = labels.tile[this.#best.label]!;
    for (let label = this.#best.label; label; label = labels.parent[label]!) {
      const a = labels.node[label]!;
      if (labels.tile[label] === tile) steps.push({ graph, a, ax: graph.x[a]!, ay: graph.y[a]!, ...head });
      else graph = await this.#network.load(this.#tileStates[(tile = labels.tile[label]!)]!.key, this.#signal);
      head = { b: a, bx: graph.x[a]!, by: graph.y[a]!, code: labels.code[label]! };
    }
    steps.push({ graph, a: -1, ax: this.#from.x, ay: this.#from.y, ...head });
    return steps.reverse();
  }
}
