// A* over the graphs of tiles, which are loaded as it reaches them.
import FlatQueue from 'flatqueue';
import { yieldToMain } from '../../../core/abort.js';
import { CairnError } from '../../../core/errors.js';
import { english } from '../../../core/text.js';
import { clamp, RADIANS } from '../../../geo/point.js';
import type { Graph } from './graph.js';
import { Labels } from './labels.js';
import { lengthOf } from './mesh.js';
import type { Network } from './network.js';
import type { Profile } from './profile.js';
import { EXTENT, KINDS, rankOf, reversed } from './roads.js';
import { markRoundabouts } from './roundabouts/mark.js';
import type { Spot } from './snap.js';
import type { Piece } from './streets.js';

/** One edge of a path. `a` and `b` are its nodes, or −1 where it starts or ends between two. */
export interface Step extends Piece {
  graph: Graph;
  a: number;
  b: number;
}

/** What a search keeps of a tile. The graph itself may be forgotten and made again. */
interface Visit {
  number: number;
  key: number;
  labels: Int32Array;
  /** Where the goal is, in the tile's units. */
  goalX: number;
  goalY: number;
  /** The least that a unit of distance to the goal is taken to cost. */
  pull: number;
  /** Roads of a higher rank than this are not followed. */
  lastRank: number;
  isTooFar: boolean;
}

// These two bound the memory of a search, at about 50 MB each.
const MAX_LABELS = 2 ** 21 - 64;
const MAX_NODES = 12_000_000;

const BREATH = 2 ** 15;
/** Up to this distance a route is the best there is. Beyond it the search gives up a little of that to read fewer tiles. */
const EXACT_METRES = 20_000;
/** Further than this from both ends, a car keeps off driveways and tracks. */
const LOCAL_METRES = 10_000;
const TURN_ROUND_COST = 400;
/** A tile's buffer repeats the next tile, which knows those roads better. They serve only where that tile fails. */
const BUFFER_FACTOR = 20;
const FERRY = KINDS.indexOf('ferry');

export class Search {
  readonly #network: Network;
  readonly #profile: Profile;
  readonly #from: Spot;
  readonly #to: Spot;
  readonly #signal?: AbortSignal;
  readonly #labels = new Labels();
  readonly #queue = new FlatQueue<number>();
  readonly #visits: Visit[] = [];
  readonly #visitsByKey = new Map<number, Visit>();
  readonly #directMetres: number;
  #nodes = 0;
  /** The cheapest way to the goal so far. Label 0 is straight along the edge that start and goal share. */
  #best = { cost: Infinity, label: 0, code: 0 };

  constructor(network: Network, profile: Profile, from: Spot, to: Spot, signal?: AbortSignal) {
    this.#network = network;
    this.#profile = profile;
    this.#from = from;
    this.#to = to;
    this.#signal = signal;
    const [x, y] = this.#placeOf(to, from.graph);
    this.#directMetres = lengthOf(x - from.x, y - from.y) * from.graph.metresPerUnit;
  }

  /** The cheapest path, or `undefined` if there is none. */
  async run(heading?: number): Promise<Step[] | undefined> {
    const [network, labels, queue] = [this.#network, this.#labels, this.#queue];
    const goal = this.#visit(this.#to.graph);
    let visit = this.#visit(this.#from.graph);
    let { graph } = this.#from;
    this.#setOut(visit, goal, heading);
    for (let turn = 1; queue.length && queue.peekValue()! < this.#best.cost; turn++) {
      if (turn % BREATH === 0) await yieldToMain(this.#signal);
      const label = queue.pop()!;
      if (labels.settled[label]) continue;
      labels.settled[label] = 1;
      if (labels.count > MAX_LABELS || this.#nodes > MAX_NODES) {
        const message = english(
          'This route is too long to find from tiles. Add a stop on the way, or use a routing service.',
        );
        throw new CairnError('too-far', message);
      }
      if (labels.tile[label] !== visit.number) {
        visit = this.#visits[labels.tile[label]!]!;
        graph = network.peek(visit.key) ?? (await network.load(visit.key, this.#signal));
      }
      const node = labels.node[label]!;
      if (graph.needsRingCheck[node] && this.#profile.isVehicle) {
        await markRoundabouts(network, graph, node, this.#signal);
      }
      if (visit === goal) this.#tryToFinish(label, node);
      this.#expand(visit, graph, label, node);
      if (!graph.isGate[node] || visit.isTooFar) continue;
      for (const { key, x, y } of network.beyond(graph, node)) {
        const next = network.peek(key) ?? (await network.load(key, this.#signal));
        const twin = next.twinOf(graph.gates.get(node)!, x, y);
        if (twin === undefined) continue;
        const gap = lengthOf(next.x[twin]! - x, next.y[twin]! - y) * next.metresPerUnit;
        this.#reach(this.#visit(next), next, twin, labels.cost[label]! + gap, label, labels.code[label]!);
      }
    }
    return this.#best.cost < Infinity ? this.#path() : undefined;
  }

  /** A spot in the units of any tile. */
  #placeOf({ graph, x, y }: Spot, { id }: Graph): [x: number, y: number] {
    return [x + this.#network.shortWay(graph.id.x - id.x) * EXTENT, y + (graph.id.y - id.y) * EXTENT];
  }

  #visit(graph: Graph): Visit {
    const key = this.#network.keyOf(graph.id.x, graph.id.y);
    let visit = this.#visitsByKey.get(key);
    if (visit) return visit;
    const metresTo = (spot: Spot): number => {
      const [x, y] = this.#placeOf(spot, graph);
      return Math.max(0, lengthOf(x - EXTENT / 2, y - EXTENT / 2) - EXTENT) * graph.metresPerUnit;
    };
    const [behind, ahead] = [metresTo(this.#from), metresTo(this.#to)];
    const [goalX, goalY] = this.#placeOf(this.#to, graph);
    const haste = 1 + clamp((this.#directMetres - EXACT_METRES) / 80_000, 0, 1) * this.#profile.haste;
    const isThrough = this.#profile.mode === 'car' && Math.min(behind, ahead) > LOCAL_METRES;
    visit = {
      number: this.#visits.length,
      key,
      labels: new Int32Array(graph.x.length),
      goalX,
      goalY,
      pull: haste * Math.min(graph.metresPerUnit, this.#to.graph.metresPerUnit),
      lastRank: KINDS.indexOf(isThrough ? 'minor' : 'ferry'),
      // Without an end to it, a search for an island would read the whole country.
      isTooFar: behind + ahead > 4 * this.#directMetres + 60_000,
    };
    this.#nodes += graph.x.length + 100;
    this.#visits.push(visit);
    this.#visitsByKey.set(key, visit);
    return visit;
  }

  /** The cost of part of an edge. Going nowhere is free, even the wrong way. */
  #along(code: number, metres: number): number {
    const rate = this.#profile.rate(code);
    return metres < 0.5 ? 0 : rate * metres;
  }

  #setOut(visit: Visit, goal: Visit, heading?: number): void {
    const { graph, a, b, share, code, metres } = this.#from;
    const course = Math.atan2(graph.x[b]! - graph.x[a]!, graph.y[a]! - graph.y[b]!);
    const agreement = heading === undefined ? 0 : Math.cos(course - heading * RADIANS);
    const [forwards, backwards] = [agreement, -agreement].map((each) => (each < -0.5 ? TURN_ROUND_COST : 0));
    this.#reach(visit, graph, b, forwards! + this.#along(code, (1 - share) * metres), 0, code);
    this.#reach(visit, graph, a, backwards! + this.#along(reversed(code), share * metres), 0, reversed(code));
    const to = this.#to;
    if (visit !== goal || to.a !== a || to.b !== b) return;
    const way = to.share >= share ? code : reversed(code);
    this.#best = { cost: this.#along(way, Math.abs(to.share - share) * metres), label: 0, code: way };
  }

  #tryToFinish(label: number, node: number): void {
    const { a, b, share, metres } = this.#to;
    if (node !== a && node !== b) return;
    const code = node === a ? this.#to.code : reversed(this.#to.code);
    const cost = this.#labels.cost[label]! + this.#along(code, (node === a ? share : 1 - share) * metres);
    if (cost < this.#best.cost) this.#best = { cost, label, code };
  }

  #expand(visit: Visit, graph: Graph, label: number, node: number): void {
    const labels = this.#labels;
    const profile = this.#profile;
    const { x, y, first, target } = graph;
    const parent = labels.parent[label]!;
    const before = parent && labels.tile[parent] === visit.number ? labels.node[parent]! : -1;
    const end = first[node + 1]!;
    const turnsCost = profile.turnCost > 0 && before >= 0 && end - first[node]! > 2;
    for (let edge = first[node]!; edge < end; edge++) {
      const next = target[edge]!;
      const code = graph.code[edge]!;
      const rate = profile.rate(code);
      if (next === before || rate === Infinity || (rankOf(code) > visit.lastRank && rankOf(code) !== FERRY)) continue;
      const metres = graph.metres[edge]! * (graph.isInBuffer[node] || graph.isInBuffer[next] ? BUFFER_FACTOR : 1);
      let cost = labels.cost[label]! + rate * metres + profile.entry(labels.code[label]!, code);
      if (turnsCost) {
        const inX = x[node]! - x[before]!;
        const inY = y[node]! - y[before]!;
        const outX = x[next]! - x[node]!;
        const outY = y[next]! - y[node]!;
        const bend = 1 - (inX * outX + inY * outY) / (lengthOf(inX, inY) * lengthOf(outX, outY) || 1);
        cost += profile.turnCost * bend * bend;
      }
      this.#reach(visit, graph, next, cost, label, code);
    }
  }

  #reach(visit: Visit, graph: Graph, node: number, cost: number, parent: number, code: number): void {
    const labels = this.#labels;
    let label = visit.labels[node]!;
    if (label ? labels.settled[label] || cost >= labels.cost[label]! : cost === Infinity) return;
    label ||= visit.labels[node] = labels.add(visit.number, node);
    labels.cost[label] = cost;
    labels.parent[label] = parent;
    labels.code[label] = code;
    this.#queue.push(label, cost + visit.pull * lengthOf(visit.goalX - graph.x[node]!, visit.goalY - graph.y[node]!));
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
      else graph = await this.#network.load(this.#visits[(tile = labels.tile[label]!)]!.key, this.#signal);
      head = { b: a, bx: graph.x[a]!, by: graph.y[a]!, code: labels.code[label]! };
    }
    steps.push({ graph, a: -1, ax: this.#from.x, ay: this.#from.y, ...head });
    return steps.reverse();
  }
}
