// Finds where on the network a waypoint is.
import type { Point } from '../../../geo/point.js';
import type { Graph } from './graph.js';
import { isOnTile, lengthOf, nearestShare } from './mesh.js';
import type { Network } from './network.js';
import { IS, type Profile } from './profile.js';
import { EXTENT, reversed, TUNNEL } from './roads.js';
import { markRoundabouts } from './roundabouts/mark.js';

export const MAX_SNAP_METRES = 2000;
/** How much further than the nearest road a better connected one may be. */
const LEEWAY_METRES = 250;
/** A network of more nodes than this is taken for the main one, and a smaller one for a car park with no way out. */
const POCKET_NODES = 600;

/** A place on an edge, a share of the way from node `a` to node `b`. */
export interface Spot {
  graph: Graph;
  a: number;
  b: number;
  edge: number;
  share: number;
  code: number;
  metres: number;
  x: number;
  y: number;
  /** Metres from the waypoint, or more for a road that people seldom mean. */
  away: number;
}

export type Role = 'start' | 'stop' | 'end';

/** Finds spots for one traveller. */
export class Snapper {
  readonly #network: Network;
  readonly #profile: Profile;
  readonly #signal?: AbortSignal;

  constructor(network: Network, profile: Profile, signal?: AbortSignal) {
    this.#network = network;
    this.#profile = profile;
    this.#signal = signal;
  }

  /** The spots near a point, nearest first. */
  async around(point: Point): Promise<Spot[]> {
    for (const reach of [40, 400, MAX_SNAP_METRES]) {
      const spots = await this.#within(point, reach);
      if (spots.length) return spots;
    }
    return [];
  }

  /** The nearest spot that is part of the main network, if there is one about as near as `nearest`. */
  async connected(point: Point, nearest: Spot, role: Role): Promise<Spot | undefined> {
    const cutOff = new Set<number>();
    const works = async (spot: Spot): Promise<boolean> => {
      const way = this.#profile.rate(spot.code) < Infinity ? [spot.b, spot.a] : [spot.a, spot.b];
      for (const backwards of role === 'stop' ? [false, true] : [role === 'end']) {
        const node = way[Number(backwards)]!;
        if (cutOff.has(this.#idOf(spot.graph, node, backwards))) return false;
        const pocket = await this.#pocket(spot.graph, node, backwards);
        pocket?.forEach((id) => cutOff.add(id));
        if (pocket) return false;
      }
      return true;
    };
    if (await works(nearest)) return nearest;
    for (const spot of await this.#within(point, nearest.away + LEEWAY_METRES)) if (await works(spot)) return spot;
    return undefined;
  }

  /** A spot with the code that it has once any roundabout that it lies on has been made one-way. */
  async directed(spot: Spot): Promise<Spot> {
    if (this.#profile.isVehicle) await markRoundabouts(this.#network, spot.graph, spot.a, this.#signal);
    return { ...spot, code: spot.graph.code[spot.edge]! };
  }

  #idOf({ id }: Graph, node: number, backwards: boolean): number {
    return (this.#network.keyOf(id.x, id.y) * 2 ** 20 + node) * 2 + Number(backwards);
  }

  /** All the nodes that can be reached from a node, or that it can be reached from, unless they are many. */
  async #pocket(start: Graph, startNode: number, backwards: boolean): Promise<Set<number> | undefined> {
    const seen = new Set<number>();
    const waiting: [Graph, number][] = [];
    const gates: [Graph, number][] = [];
    const reach = (graph: Graph, node: number): void => {
      if (seen.size < seen.add(this.#idOf(graph, node, backwards)).size) waiting.push([graph, node]);
    };
    reach(start, startNode);
    while (seen.size < POCKET_NODES) {
      // Other tiles are read only when this one has run out.
      const isCrossing = !waiting.length;
      const next = waiting.pop() ?? gates.pop();
      if (!next) return seen;
      const [graph, node] = next;
      if (isCrossing) {
        for (const { key, x, y } of this.#network.beyond(graph, node)) {
          const other = await this.#network.load(key, this.#signal);
          const twin = other.twinOf(graph.gates.get(node)!, x, y);
          if (twin !== undefined) reach(other, twin);
        }
        continue;
      }
      if (graph.isGate[node]) gates.push(next);
      for (let edge = graph.first[node]!; edge < graph.first[node + 1]!; edge++) {
        const code = graph.code[edge]!;
        if (this.#profile.rate(backwards ? reversed(code) : code) < Infinity) reach(graph, graph.target[edge]!);
      }
    }
    return undefined;
  }

  async #within(point: Point, metres: number): Promise<Spot[]> {
    const network = this.#network;
    const { x, y } = network.place(point);
    const home = await network.load(network.keyOf(Math.floor(x), Math.floor(y)), this.#signal);
    // Near the poles tiles are tiny.
    const reach = Math.min(4, metres / home.metresPerUnit / EXTENT);
    const spots: Spot[] = [];
    for (let column = Math.floor(x - reach); column <= x + reach; column++) {
      for (let row = Math.floor(y - reach); row <= y + reach; row++) {
        const graph = await network.load(network.keyOf(column, row), this.#signal);
        this.#collect(graph, (x - column) * EXTENT, (y - row) * EXTENT, metres, spots);
      }
    }
    return spots.sort((a, b) => a.away - b.away);
  }

  #collect(graph: Graph, px: number, py: number, reach: number, spots: Spot[]): void {
    const { x: xs, y: ys, first, target } = graph;
    for (let a = 0; a < xs.length; a++) {
      for (let edge = first[a]!; edge < first[a + 1]!; edge++) {
        const b = target[edge]!;
        if (b < a) continue;
        const share = nearestShare(px, py, xs[a]!, ys[a]!, xs[b]!, ys[b]!);
        const x = xs[a]! + (xs[b]! - xs[a]!) * share;
        const y = ys[a]! + (ys[b]! - ys[a]!) * share;
        let away = lengthOf(x - px, y - py) * graph.metresPerUnit;
        if (away > reach || !isOnTile(x, y, 1)) continue;
        const code = graph.code[edge]!;
        if (Math.min(this.#profile.rate(code), this.#profile.rate(reversed(code))) === Infinity) continue;
        // A point beside one of these is most often a house above or next to it, and a point right on it a traveller.
        if (code & TUNNEL || IS.motorways(code) || IS.ferries(code) || this.#profile.isPrivate(code)) away *= 3;
        // On the very edge, the next tile has the same road. The tile that it belongs to is the better connected.
        if (!isOnTile(x + 0.3, y + 0.3)) away += 1;
        if (away <= reach || reach >= MAX_SNAP_METRES) {
          spots.push({ graph, a, b, edge, share, code, metres: graph.metres[edge]!, x, y, away });
        }
      }
    }
  }
}
