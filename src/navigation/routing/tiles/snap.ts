import type { Point } from '../../../geo/point.js';
import type { Graph } from './graph.js';
import { ROAD_IS, type Profile } from './profile.js';
import { isOnTile, lengthOf, nearestFraction } from './road-mesh.js';
import type { RoadNetwork } from './road-network.js';
import { EXTENT, reversed, TUNNEL } from './roads.js';
import { markRoundabouts } from './roundabouts/mark.js';

export const MAX_SNAP_METRES = 2000;
/** How much further than the nearest road a better connected one may be. */
const EXTRA_SNAP_METRES = 250;
/** A component with more nodes than this counts as the main network. A smaller one is an island, such as a car park. */
const MAX_ISLAND_NODES = 600;

/** A point on an edge, a fraction of the way from node `a` to node `b`. */
export interface SnappedPoint {
  graph: Graph;
  a: number;
  b: number;
  edge: number;
  fraction: number;
  code: number;
  metres: number;
  x: number;
  y: number;
  /** Metres from the waypoint, increased for a road that people seldom mean. */
  distance: number;
}

export type Role = 'start' | 'stop' | 'end';

/** Snaps waypoints to the roads that a profile may use. `RouteJob` calls it. */
export class Snapper {
  readonly #network: RoadNetwork;
  readonly #profile: Profile;
  readonly #signal?: AbortSignal;

  constructor(network: RoadNetwork, profile: Profile, signal?: AbortSignal) {
    this.#network = network;
    this.#profile = profile;
    this.#signal = signal;
  }

  /** The snapped points near a point, nearest first. */
  async around(point: Point): Promise<SnappedPoint[]> {
    for (const reach of [40, 400, MAX_SNAP_METRES]) {
      const snappedPoints = await this.#within(point, reach);
      if (snappedPoints.length) return snappedPoints;
    }
    return [];
  }

  /** The nearest snapped point on the main network, if there is one about as near as `nearest`. */
  async connected(point: Point, nearest: SnappedPoint, role: Role): Promise<SnappedPoint | undefined> {
    const cutOff = new Set<number>();
    const works = async (snapped: SnappedPoint): Promise<boolean> => {
      const way = this.#profile.rate(snapped.code) < Infinity ? [snapped.b, snapped.a] : [snapped.a, snapped.b];
      for (const backwards of role === 'stop' ? [false, true] : [role === 'end']) {
        const node = way[Number(backwards)]!;
        if (cutOff.has(this.#idOf(snapped.graph, node, backwards))) return false;
        const island = await this.#island(snapped.graph, node, backwards);
        island?.forEach((id) => cutOff.add(id));
        if (island) return false;
      }
      return true;
    };
    if (await works(nearest)) return nearest;
    for (const snapped of await this.#within(point, nearest.distance + EXTRA_SNAP_METRES))
      if (await works(snapped)) return snapped;
    return undefined;
  }

  /** The same point, with its code updated after any roundabout that it lies on has been made one-way. */
  async directed(snapped: SnappedPoint): Promise<SnappedPoint> {
    if (this.#profile.isVehicle) await markRoundabouts(this.#network, snapped.graph, snapped.a, this.#signal);
    return { ...snapped, code: snapped.graph.code[snapped.edge]! };
  }

  #idOf({ id }: Graph, node: number, backwards: boolean): number {
    return (this.#network.keyOf(id.x, id.y) * 2 ** 20 + node) * 2 + Number(backwards);
  }

  /** All the nodes that can be reached from a node, or that it can be reached from, unless they are many. */
  async #island(start: Graph, startNode: number, backwards: boolean): Promise<Set<number> | undefined> {
    const seen = new Set<number>();
    const waiting: [Graph, number][] = [];
    const boundaryNodes: [Graph, number][] = [];
    const reach = (graph: Graph, node: number): void => {
      if (seen.size < seen.add(this.#idOf(graph, node, backwards)).size) waiting.push([graph, node]);
    };
    reach(start, startNode);
    while (seen.size < MAX_ISLAND_NODES) {
      // Other tiles are read only when this one has run out.
      const isCrossing = !waiting.length;
      const next = waiting.pop() ?? boundaryNodes.pop();
      if (!next) return seen;
      const [graph, node] = next;
      if (isCrossing) {
        for (const { key, x, y } of this.#network.neighborsAt(graph, node)) {
          const other = await this.#network.load(key, this.#signal);
          const twin = other.twinOf(graph.boundaryNodes.get(node)!, x, y);
          if (twin !== undefined) reach(other, twin);
        }
        continue;
      }
      if (graph.isBoundaryNode[node]) boundaryNodes.push(next);
      for (let edge = graph.first[node]!; edge < graph.first[node + 1]!; edge++) {
        const code = graph.code[edge]!;
        if (this.#profile.rate(backwards ? reversed(code) : code) < Infinity) reach(graph, graph.target[edge]!);
      }
    }
    return undefined;
  }

  async #within(point: Point, metres: number): Promise<SnappedPoint[]> {
    const network = this.#network;
    const { x, y } = network.tilePosition(point);
    const home = await network.load(network.keyOf(Math.floor(x), Math.floor(y)), this.#signal);
    // Near the poles tiles are tiny.
    const reach = Math.min(4, metres / home.metresPerUnit / EXTENT);
    const snappedPoints: SnappedPoint[] = [];
    for (let column = Math.floor(x - reach); column <= x + reach; column++) {
      for (let row = Math.floor(y - reach); row <= y + reach; row++) {
        const graph = await network.load(network.keyOf(column, row), this.#signal);
        this.#collect(graph, (x - column) * EXTENT, (y - row) * EXTENT, metres, snappedPoints);
      }
    }
    return snappedPoints.sort((a, b) => a.distance - b.distance);
  }

  #collect(graph: Graph, px: number, py: number, reach: number, snappedPoints: SnappedPoint[]): void {
    const { x: xs, y: ys, first, target } = graph;
    for (let a = 0; a < xs.length; a++) {
      for (let edge = first[a]!; edge < first[a + 1]!; edge++) {
        const b = target[edge]!;
        if (b < a) continue;
        const fraction = nearestFraction(px, py, xs[a]!, ys[a]!, xs[b]!, ys[b]!);
        const x = xs[a]! + (xs[b]! - xs[a]!) * fraction;
        const y = ys[a]! + (ys[b]! - ys[a]!) * fraction;
        let distance = lengthOf(x - px, y - py) * graph.metresPerUnit;
        if (distance > reach || !isOnTile(x, y, 1)) continue;
        const code = graph.code[edge]!;
        if (Math.min(this.#profile.rate(code), this.#profile.rate(reversed(code))) === Infinity) continue;
        // A point beside such a road is usually a house above or next to it. Only a point right on it is a traveller.
        if (code & TUNNEL || ROAD_IS.motorways(code) || ROAD_IS.ferries(code) || this.#profile.isPrivate(code))
          distance *= 3;
        // On the very edge, the next tile has the same road. The tile that it belongs to is the better connected.
        if (!isOnTile(x + 0.3, y + 0.3)) distance += 1;
        if (distance <= reach || reach >= MAX_SNAP_METRES) {
          snappedPoints.push({ graph, a, b, edge, fraction, code, metres: graph.metres[edge]!, x, y, distance });
        }
      }
    }
  }
}
