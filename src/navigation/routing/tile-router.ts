import { unlessAborted } from '../../core/abort.js';
import { CairnError, type Warning } from '../../core/errors.js';
import { english } from '../../core/text.js';
import { contains } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import { openTileSource, type TileArchive } from '../tile-source.js';
import {
  assemble,
  cannotAvoid,
  checkRequest,
  notAvoided,
  unsupportedMode,
  waypointName,
  type Leg,
  type RouteRequest,
} from './request.js';
import type { Route, RouteOptions, Router } from './route.js';
import type { Graph } from './tiles/graph.js';
import { Guide } from './tiles/guidance.js';
import { lengthOf } from './tiles/mesh.js';
import { Network } from './tiles/network.js';
import { IS, Profile } from './tiles/profile.js';
import { Search, type Step } from './tiles/search.js';
import { MAX_SNAP_METRES, Snapper, type Spot } from './tiles/snap.js';
import { nameKeys, type Streets } from './tiles/streets.js';

/** Tiles that stop short of this zoom lack the smaller roads. */
const DETAILED_ZOOM = 13;

/** One request's work. */
class Journey {
  readonly #network: Network;
  readonly #request: RouteRequest;
  readonly #profile: Profile;
  readonly #snapper: Snapper;

  constructor(network: Network, request: RouteRequest) {
    this.#network = network;
    this.#request = request;
    this.#profile = new Profile(request);
    this.#snapper = new Snapper(network, this.#profile, request.signal);
  }

  async plan(): Promise<Route> {
    const { points } = this.#request;
    const nearest: Spot[] = [];
    const connected: (Spot | undefined)[] = [];
    for (const [index, point] of points.entries()) {
      const [spot] = await this.#snapper.around(point);
      if (!spot) throw await this.#stranded(index);
      const role = index === 0 ? 'start' : index === points.length - 1 ? 'end' : 'stop';
      nearest.push(spot);
      connected.push(await this.#snapper.connected(point, spot, role));
    }
    // Waypoints that are all cut off from the main network may yet be joined to each other.
    const areAllCutOff = connected.every((spot, index) => spot !== nearest[index]);
    let paths = areAllCutOff ? await this.#paths(nearest) : 0;
    if (typeof paths === 'number') paths = await this.#paths(connected.map((spot, index) => spot ?? nearest[index]!));
    if (typeof paths === 'number') throw this.#noRoute(paths);
    const legs: Leg[] = [];
    for (const steps of paths) legs.push(new Guide(steps, await this.#names(steps), this.#profile).leg());
    return assemble(this.#request, legs, this.#warnings(paths.flat()));
  }

  /** A path for each leg, or else the number of the first leg that has none. */
  async #paths(spots: Spot[]): Promise<Step[][] | number> {
    const { heading, signal } = this.#request;
    const paths: Step[][] = [];
    for (let leg = 0; leg + 1 < spots.length; leg++) {
      const from = await this.#snapper.directed(spots[leg]!);
      const to = await this.#snapper.directed(spots[leg + 1]!);
      const search = new Search(this.#network, this.#profile, from, to, signal);
      const steps = await search.run(leg ? undefined : heading);
      if (!steps) return leg;
      const moves = steps.filter(({ a, b, ax, ay, bx, by }) => (a >= 0 && b >= 0) || lengthOf(bx - ax, by - ay) > 1);
      paths.push(moves.length ? moves : steps);
    }
    return paths;
  }

  async #names(steps: Step[]): Promise<(string | undefined)[]> {
    const keys = nameKeys(this.#request.language);
    const graphs = [...new Set(steps.map(({ graph }) => graph))];
    const streets = new Map<Graph, Streets>();
    for (const graph of graphs) streets.set(graph, await this.#network.streets(graph, this.#request.signal));
    return steps.map((step) => streets.get(step.graph)!.nameOf(step, keys));
  }

  #warnings(steps: Step[]): Warning[] {
    const { source, zoom, hasGaps } = this.#network;
    const { avoid, mode } = this.#request;
    const warnings = avoid.filter((what) => steps.some(({ code }) => IS[what](code))).map(notAvoided);
    for (const what of source.schema.unrecorded) {
      if (avoid.includes(what) && (what !== 'tolls' || mode === 'car')) warnings.push(cannotAvoid(what, source.name));
    }
    if (steps.some(({ code }) => this.#profile.isPrivate(code))) {
      warnings.push({ code: 'private-road', message: english('This route uses a road that is private or closed.') });
    }
    if (hasGaps) {
      const message = english('Part of the map is not saved and could not be fetched, so there may be a better route.');
      warnings.push({ code: 'missing-tiles', message });
    }
    if (zoom < DETAILED_ZOOM) {
      const message = english('{file} stops at zoom {zoom}, so it lacks the smaller roads.', {
        file: source.name,
        zoom,
      });
      warnings.push({ code: 'coarse-tiles', message });
    }
    return warnings;
  }

  async #stranded(index: number): Promise<CairnError> {
    const network = this.#network;
    const { points, signal } = this.#request;
    const { x, y } = network.place(points[index]!);
    const isCovered =
      contains(network.source.area, points[index]!) &&
      (await network.exists(network.keyOf(Math.floor(x), Math.floor(y)), signal));
    if (!isCovered) return outside(index, points, network);
    const values = { waypoint: waypointName(index, points.length), distance: `${MAX_SNAP_METRES} m` };
    const message = english(
      '{waypoint} has no road for this way of travel within {distance}. Move it nearer to one.',
      values,
    );
    return new CairnError('no-road', message, { details: { waypoint: index } });
  }

  #noRoute(leg: number): CairnError {
    const count = this.#request.points.length;
    const values = { waypoint: waypointName(leg + 1, count) };
    const message = this.#network.hasGaps
      ? english(
          '{waypoint} cannot be reached within the saved map data. Go online, or save the area on the way.',
          values,
        )
      : english(
          '{waypoint} cannot be reached by the roads on this map. Move it, or try another way of travel.',
          values,
        );
    return new CairnError('no-route', message, { details: { leg } });
  }
}

function outside(index: number, points: Point[], { source, hasGaps }: Network): CairnError {
  const values = { waypoint: waypointName(index, points.length), file: source.name };
  const message = english(
    hasGaps && contains(source.area, points[index]!)
      ? '{waypoint} is not in an area that is saved in full detail. Go online, or save the area around it.'
      : '{waypoint} is outside the map data in {file}. Move it, or use a map that covers it.',
    values,
  );
  return new CairnError('outside-data', message, { details: { waypoint: index } });
}

/** Finds routes on the roads of a vector basemap, with no server. It works on the thread that calls it. */
export class TileRouter implements Router {
  readonly #archive: TileArchive;
  #network?: Promise<Network>;
  /** Requests take turns, so that memory is bounded however many are made. */
  #idle: Promise<unknown> = Promise.resolve();

  /** `archive` is a PMTiles file or its URL, in the OpenMapTiles, Protomaps or Shortbread schema. It is read as needed. */
  constructor(archive: TileArchive) {
    this.#archive = archive;
  }

  async route(points: readonly Point[], options?: RouteOptions): Promise<Route> {
    const request = checkRequest(points, options);
    const planned = this.#idle.then(() => this.#plan(request));
    this.#idle = planned.catch(() => {});
    return unlessAborted(planned, request.signal);
  }

  async #plan(request: RouteRequest): Promise<Route> {
    const { mode, signal } = request;
    signal?.throwIfAborted();
    this.#network ??= openTileSource(this.#archive).then(
      (source) => new Network(source),
      (error: unknown) => {
        this.#network = undefined;
        throw error;
      },
    );
    const network = await unlessAborted(this.#network, signal);
    if (mode === 'truck' || mode === 'transit') throw unsupportedMode(mode, network.source.name);
    network.retry();
    return new Journey(network, request).plan();
  }
}
