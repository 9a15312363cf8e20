import { unlessAborted } from '../../core/abort.js';
import { CairnError, type Warning } from '../../core/errors.js';
import { Limiter } from '../../core/limiter.js';
import { msg } from '../../core/message.js';
import { contains } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import { lazy } from '../lazy.js';
import { openTileSource, type TileArchive } from '../tile-source.js';
import {
  assemble,
  cannotAvoid,
  checkRequest,
  notAvoided,
  unsupportedMode,
  waypointName,
  withAlternatives,
} from './request.js';
import type { Leg, RouteRequest } from './request.js';
import type { Route, RouteOptions, Router } from './route.js';
import { AStarSearch, type AreaPenalty, type Step } from './tiles/a-star.js';
import { findAlternatives, type Candidate } from './tiles/alternatives.js';
import type { Graph } from './tiles/graph.js';
import { LegBuilder } from './tiles/leg-builder.js';
import { ROAD_IS, Profile } from './tiles/profile.js';
import { lengthOf } from './tiles/road-mesh.js';
import { RoadNetwork } from './tiles/road-network.js';
import { MAX_SNAP_METRES, Snapper, type SnappedPoint } from './tiles/snap.js';
import { nameKeys, type StreetNames } from './tiles/street-names.js';

/** Tiles that stop short of this zoom lack the smaller roads. */
const DETAILED_ZOOM = 13;

/** Less than this is the corner of a park that the tiles have simplified. */
const PARK_METRES = 15;

/** Computes one route for `TileRouter`: snaps the waypoints, searches each leg and builds its manoeuvres. */
class RouteJob {
  readonly #network: RoadNetwork;
  readonly #request: RouteRequest;
  readonly #profile: Profile;
  readonly #snapper: Snapper;

  constructor(network: RoadNetwork, request: RouteRequest) {
    this.#network = network;
    this.#request = request;
    this.#profile = new Profile(request);
    this.#snapper = new Snapper(network, this.#profile, request.signal);
  }

  async plan(): Promise<Route> {
    const { points } = this.#request;
    const nearest: SnappedPoint[] = [];
    const connected: (SnappedPoint | undefined)[] = [];
    for (const [index, point] of points.entries()) {
      const [snapped] = await this.#snapper.around(point);
      if (!snapped) throw await this.#noRoadError(index);
      const role = index === 0 ? 'start' : index === points.length - 1 ? 'end' : 'stop';
      nearest.push(snapped);
      connected.push(await this.#snapper.connected(point, snapped, role));
    }
    // Waypoints that are all cut off from the main network may yet be joined to each other.
    const areAllCutOff = connected.every((snapped, index) => snapped !== nearest[index]);
    let waypoints = nearest;
    let paths = areAllCutOff ? await this.#paths(waypoints) : 0;
    if (typeof paths === 'number') {
      waypoints = connected.map((snapped, index) => snapped ?? nearest[index]!);
      paths = await this.#paths(waypoints);
    }
    if (typeof paths === 'number') throw this.#noRouteError(paths);
    const best = await this.#describe(paths);
    const others = await findAlternatives(best, this.#request, async (penalty) => {
      const found = await this.#paths(waypoints, [penalty]);
      return typeof found === 'number' ? undefined : this.#describe(found);
    });
    return withAlternatives(this.#request, [best.route, ...others]);
  }

  async #describe(paths: Step[][]): Promise<Candidate> {
    const legs: Leg[] = [];
    for (const steps of paths) legs.push(new LegBuilder(steps, await this.#names(steps), this.#profile).leg());
    const steps = paths.flat();
    return { steps, route: assemble(this.#request, legs, await this.#warnings(steps)) };
  }

  /** A path for each leg, or else the number of the first leg that has none. */
  async #paths(snappedPoints: SnappedPoint[], penalties: AreaPenalty[] = []): Promise<Step[][] | number> {
    const { heading, avoid, signal } = this.#request;
    const inParks: AreaPenalty = async (graph) => (await this.#network.parks(graph, signal)).factorFor(graph);
    const all = avoid.includes('parks') ? [...penalties, inParks] : penalties;
    const paths: Step[][] = [];
    for (let leg = 0; leg + 1 < snappedPoints.length; leg++) {
      const from = await this.#snapper.directed(snappedPoints[leg]!);
      const to = await this.#snapper.directed(snappedPoints[leg + 1]!);
      const search = new AStarSearch(this.#network, this.#profile, from, to, signal);
      const steps = await search.run(leg ? undefined : heading, all);
      if (!steps) return leg;
      const moves = steps.filter(({ a, b, ax, ay, bx, by }) => (a >= 0 && b >= 0) || lengthOf(bx - ax, by - ay) > 1);
      paths.push(moves.length ? moves : steps);
    }
    return paths;
  }

  async #names(steps: Step[]): Promise<(string | undefined)[]> {
    const keys = nameKeys(this.#request.language);
    const graphs = [...new Set(steps.map(({ graph }) => graph))];
    const streets = new Map<Graph, StreetNames>();
    for (const graph of graphs) streets.set(graph, await this.#network.streets(graph, this.#request.signal));
    return steps.map((step) => streets.get(step.graph)!.nameOf(step, keys));
  }

  async #crossesPark(steps: Step[]): Promise<boolean> {
    let metres = 0;
    for (const step of steps) metres += (await this.#network.parks(step.graph, this.#request.signal)).metresOf(step);
    return metres > PARK_METRES;
  }

  async #warnings(steps: Step[]): Promise<Warning[]> {
    const { source, zoom, hasGaps } = this.#network;
    const { avoid, mode } = this.#request;
    const warnings: Warning[] = [];
    for (const what of avoid) {
      const isUsed = what === 'parks' ? await this.#crossesPark(steps) : steps.some(({ code }) => ROAD_IS[what](code));
      if (isUsed) warnings.push(notAvoided(what));
    }
    for (const what of source.schema.unrecorded) {
      if (avoid.includes(what) && (what !== 'tolls' || mode === 'car')) warnings.push(cannotAvoid(what, source.name));
    }
    if (steps.some(({ code }) => this.#profile.isPrivate(code))) {
      warnings.push({ code: 'private-road', message: 'This route uses a road that is private or closed.' });
    }
    if (hasGaps) {
      const message = 'Part of the map is not saved and could not be fetched, so there may be a better route.';
      warnings.push({ code: 'missing-tiles', message });
    }
    if (zoom < DETAILED_ZOOM) {
      const message = msg('{file} stops at zoom {zoom}, so it lacks the smaller roads.', { file: source.name, zoom });
      warnings.push({ code: 'coarse-tiles', ...message });
    }
    return warnings;
  }

  /** The error for a waypoint that has no road near it, or that is outside the data. */
  async #noRoadError(index: number): Promise<CairnError> {
    const network = this.#network;
    const { points, signal } = this.#request;
    const { x, y } = network.tilePosition(points[index]!);
    const waypoint = waypointName(index, points.length);
    const values = { waypoint, file: network.source.name, distance: { metres: MAX_SNAP_METRES } };
    const options = { details: { waypoint: index } };
    const isInBounds = contains(network.source.area, points[index]!);
    if (isInBounds && (await network.exists(network.keyOf(Math.floor(x), Math.floor(y)), signal))) {
      const key = '{waypoint} has no road for this way of travel within {distance}. Move it nearer to one.';
      return new CairnError('no-road', msg(key, values), options);
    }
    const key =
      isInBounds && network.hasGaps
        ? '{waypoint} is not in an area that is saved in full detail. Go online, or save the area around it.'
        : '{waypoint} is outside the map data in {file}. Move it, or use a map that covers it.';
    return new CairnError('outside-data', msg(key, values), options);
  }

  #noRouteError(leg: number): CairnError {
    const waypoint = waypointName(leg + 1, this.#request.points.length);
    const key = this.#network.hasGaps
      ? '{waypoint} cannot be reached within the saved map data. Go online, or save the area on the way.'
      : '{waypoint} cannot be reached by the roads on this map. Move it, or try another way of travel.';
    return new CairnError('no-route', msg(key, { waypoint }), { details: { leg } });
  }
}

/** Finds routes on the roads of a vector basemap, with no server. It works on the thread that calls it. */
export class TileRouter implements Router {
  readonly #open: () => Promise<RoadNetwork>;
  /** Requests run one at a time, so that memory is bounded however many are made. */
  readonly #queue = new Limiter(1);

  /** `archive` is a PMTiles file or its URL, in the OpenMapTiles, Protomaps or Shortbread schema. It is read as needed. */
  constructor(archive: TileArchive) {
    this.#open = lazy(async () => new RoadNetwork(await openTileSource(archive)));
  }

  async route(points: readonly Point[], options?: RouteOptions): Promise<Route> {
    const request = checkRequest(points, options);
    const planned = this.#queue.run(() => this.#plan(request));
    return unlessAborted(planned, request.signal);
  }

  async #plan(request: RouteRequest): Promise<Route> {
    const { mode, signal } = request;
    signal?.throwIfAborted();
    const network = await unlessAborted(this.#open(), signal);
    if (mode === 'truck' || mode === 'transit') throw unsupportedMode(mode, network.source.name);
    network.retry();
    return new RouteJob(network, request).plan();
  }
}
