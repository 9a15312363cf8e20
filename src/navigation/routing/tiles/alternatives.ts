// Finds alternative routes by the penalty method: the search is repeated with the roads found so far made dearer.
import { CairnError } from '../../../core/errors.js';
import type { RouteRequest } from '../request.js';
import type { Route } from '../route.js';
import type { AreaPenalty, EdgeFactor, Step } from './a-star.js';
import type { Graph } from './graph.js';
import { lengthOf } from './road-mesh.js';
import { EXTENT } from './roads.js';

export interface Candidate {
  route: Route;
  steps: Step[];
}

/** What each earlier route along a road adds to its cost. */
const PENALTY = 0.35;
/** An alternative is at most this many times as slow as the best route, or as long if the shortest was asked for. */
const MAX_STRETCH = 1.4;
/** At most this much of an alternative runs along any one route that is already on offer. */
const MAX_SHARED = 0.7;
/** Searches that may be spent on routes that turn out too much alike. */
const SPARE_SEARCHES = 2;
const CELL_METRES = 15;
const CELLS_PER_ROW = 2 ** 16;

const tileKeyOf = ({ id }: Graph): string => `${id.x} ${id.y}`;

function cellOf({ metresPerUnit }: Graph, x: number, y: number): number {
  const cellsPerUnit = Math.min(1, metresPerUnit / CELL_METRES);
  return Math.floor((y + EXTENT) * cellsPerUnit) * CELLS_PER_ROW + Math.floor((x + EXTENT) * cellsPerUnit);
}

/** The cells of a grid that a step passes through, each with the metres that it stands for. */
function* cellsAlong({ graph, ax, ay, bx, by }: Step): Generator<[cell: number, metres: number]> {
  const metres = lengthOf(bx - ax, by - ay) * graph.metresPerUnit;
  const samples = Math.ceil(metres / CELL_METRES);
  for (let at = 0.5; at < samples; at++) {
    yield [cellOf(graph, ax + ((bx - ax) * at) / samples, ay + ((by - ay) * at) / samples), metres / samples];
  }
}

/** The ground within about 20 m of a path. Paths are compared by it, since the other pavement is not another route. */
class Corridor {
  readonly #cellsByTile = new Map<string, Set<number>>();

  constructor(steps: Step[]) {
    for (const step of steps) {
      const cells = this.#cellsByTile.get(tileKeyOf(step.graph)) ?? new Set();
      this.#cellsByTile.set(tileKeyOf(step.graph), cells);
      for (const [cell] of cellsAlong(step)) {
        for (const row of [cell - CELLS_PER_ROW, cell, cell + CELLS_PER_ROW]) {
          for (const beside of [row - 1, row, row + 1]) cells.add(beside);
        }
      }
    }
  }

  cellsIn(graph: Graph): Set<number> | undefined {
    return this.#cellsByTile.get(tileKeyOf(graph));
  }

  /** How much of another path is within it. */
  metresOf(steps: Step[]): number {
    let shared = 0;
    for (const step of steps) {
      const cells = this.cellsIn(step.graph);
      if (cells) for (const [cell, metres] of cellsAlong(step)) if (cells.has(cell)) shared += metres;
    }
    return shared;
  }
}

function factorIn(graph: Graph, corridors: Corridor[]): EdgeFactor | undefined {
  const { x, y, target } = graph;
  const used = corridors.flatMap((corridor) => corridor.cellsIn(graph) ?? []);
  if (!used.length) return undefined;
  return (node, edge) => {
    const from = cellOf(graph, x[node]!, y[node]!);
    const to = cellOf(graph, x[target[edge]!]!, y[target[edge]!]!);
    const middle = cellOf(graph, (x[node]! + x[target[edge]!]!) / 2, (y[node]! + y[target[edge]!]!) / 2);
    let factor = 1;
    for (const cells of used) if (cells.has(from) && cells.has(middle) && cells.has(to)) factor += PENALTY;
    return factor;
  };
}

/** The routes worth offering beside `best`, the better ones first. `search` finds the best route under a penalty. */
export async function findAlternatives(
  best: Candidate,
  { alternatives: wanted, type }: RouteRequest,
  search: (penalty: AreaPenalty) => Promise<Candidate | undefined>,
): Promise<Route[]> {
  if (!wanted || !best.route.metres) return [];
  const sizeOf = (route: Route): number => (type === 'shortest' ? route.metres : route.seconds);
  // An alternative must not bring in something to avoid, or a private road, that the best route does without.
  const addsFault = ({ warnings }: Route): boolean =>
    warnings.some(
      ({ code, message }) => code !== 'missing-tiles' && !best.route.warnings.some((own) => own.message === message),
    );
  const offered = [new Corridor(best.steps)];
  const searched = [...offered];
  const routes: Route[] = [];
  while (routes.length < wanted && searched.length <= wanted + SPARE_SEARCHES) {
    const found = await search((graph) => factorIn(graph, searched)).catch((error) =>
      error instanceof CairnError && error.code === 'too-far' ? undefined : Promise.reject(error),
    );
    if (!found) break;
    const { route, steps } = found;
    const corridor = new Corridor(steps);
    searched.push(corridor);
    const isAlike = offered.some((other) => other.metresOf(steps) > MAX_SHARED * route.metres);
    if (isAlike || sizeOf(route) > MAX_STRETCH * sizeOf(best.route) || addsFault(route)) continue;
    offered.push(corridor);
    routes.push(route);
  }
  return routes.sort((a, b) => sizeOf(a) - sizeOf(b));
}
