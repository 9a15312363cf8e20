import type { Warning } from '../../core/errors.js';
import type { Point } from '../../geo/point.js';
import { assertOptions } from '../assert-options.js';
import { requestJson, badReplyError, serviceUrl, type ServiceOptions } from '../service.js';
import { assemble, cannotAvoid, cannotFindShortest, checkRequest, notAvoided, unsupportedMode } from './request.js';
import { cannotFindAlternatives, withAlternatives } from './request.js';
import type { Leg } from './request.js';
import type { Avoidable, ManeuverType, Route, RouteOptions, Router, TravelMode, TurnDirection } from './route.js';
import { readLegs, routeRefusedError } from './service-reply.js';

export interface OsrmOptions extends ServiceOptions {
  /** The mode that the server's data was prepared for, `car` by default. One server knows only one. */
  mode?: 'car' | 'bicycle' | 'pedestrian';
}

interface OsrmStep {
  distance: number;
  duration: number;
  name?: string;
  ref?: string;
  mode?: string;
  geometry: { coordinates: [lon: number, lat: number][] };
  maneuver: { type: string; modifier?: string; exit?: number; bearing_after?: number };
}

interface OsrmReply {
  code?: string;
  message?: string;
  routes?: { legs: { steps: OsrmStep[] }[] }[];
}

const SERVICE = 'OSRM';
const PROFILES: Partial<Record<TravelMode, string>> = { car: 'driving', bicycle: 'cycling', pedestrian: 'walking' };
const EXCLUDES: Partial<Record<Avoidable, string>> = { tolls: 'toll', motorways: 'motorway', ferries: 'ferry' };
const CODES: Record<string, string> = { NoRoute: 'no-route', NoSegment: 'no-road', TooBig: 'too-far' };
const TYPES: Record<string, ManeuverType> = {
  depart: 'depart',
  arrive: 'arrive',
  merge: 'merge',
  fork: 'fork',
  'new name': 'continue',
  notification: 'continue',
  'exit roundabout': 'continue',
  'exit rotary': 'continue',
  ramp: 'ramp',
  'on ramp': 'ramp',
  'off ramp': 'ramp',
  roundabout: 'roundabout',
  rotary: 'roundabout',
};

function legOf(steps: OsrmStep[]): Leg {
  const line: Point[] = [];
  const maneuvers = steps.map(({ maneuver, geometry, ...step }, at): Leg['maneuvers'][number] => {
    const index = Math.max(0, line.length - 1);
    for (const [lon, lat] of geometry.coordinates) {
      if (line.at(-1)?.lat !== lat || line.at(-1)?.lon !== lon) line.push({ lat, lon });
    }
    const boards = at > 0 && step.mode === 'ferry' && steps[at - 1]!.mode !== 'ferry';
    const type = boards ? 'ferry' : (TYPES[maneuver.type] ?? 'turn');
    const isEnd = type === 'depart' || type === 'arrive';
    const direction = maneuver.modifier?.replace(' ', '-').replace('uturn', 'u-turn') as TurnDirection | undefined;
    return {
      type,
      // At either end, the modifier is the side of the road that the waypoint is on.
      direction: isEnd ? undefined : direction,
      street: step.name || step.ref || undefined,
      exit: type === 'roundabout' ? maneuver.exit : undefined,
      heading: type === 'depart' ? maneuver.bearing_after : undefined,
      index,
      metres: step.distance,
      seconds: step.duration,
    };
  });
  return { line, maneuvers };
}

/** Finds routes with an OSRM server. */
export class OsrmRouter implements Router {
  readonly #url: string | URL;
  readonly #options: OsrmOptions;

  /** `url` is the server's root: the part before `/route/v1`. */
  constructor(url: string | URL, options: OsrmOptions = {}) {
    this.#url = url;
    this.#options = options;
  }

  async route(points: readonly Point[], options: RouteOptions = {}): Promise<Route> {
    assertOptions(options);
    const { mode: served = 'car', ...service } = this.#options;
    const request = checkRequest(points, { ...options, mode: options.mode ?? served });
    const { mode, avoid, heading, signal } = request;
    // The server ignores the profile in the address, and would give a walker its route for cars.
    if (mode !== served || !PROFILES[mode]) throw unsupportedMode(mode, SERVICE);
    const places = request.points.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(';');
    let alternatives = points.length === 2 ? request.alternatives : 0;
    const urlFor = (excluded?: Avoidable): URL =>
      serviceUrl(this.#url, `route/v1/${PROFILES[mode]}/${places}`, {
        steps: true,
        alternatives: alternatives || undefined,
        overview: 'false',
        geometries: 'geojson',
        exclude: excluded && EXCLUDES[excluded],
        bearings: heading === undefined ? undefined : `${Math.round(heading)},90${';'.repeat(points.length - 1)}`,
      });
    const ask = async (excluded?: Avoidable): Promise<OsrmReply> =>
      (await requestJson<OsrmReply>(urlFor(excluded), { ...service, service: SERVICE, signal })).body;

    // The stock profile can exclude one thing at a time, and others none.
    const excluded = avoid.find((what) => EXCLUDES[what]);
    const warnings: Warning[] = avoid.filter((what) => what !== excluded).map((what) => cannotAvoid(what, SERVICE));
    let reply = await ask(excluded);
    // This is also how a server says that it is set up to give fewer alternatives.
    if (alternatives && reply.code === 'TooBig') {
      alternatives = 0;
      reply = await ask(excluded);
    }
    if (excluded && (reply.code === 'InvalidValue' || reply.code === 'NoRoute')) {
      warnings.push(reply.code === 'NoRoute' ? notAvoided(excluded) : cannotAvoid(excluded, SERVICE));
      reply = await ask();
    }
    if (request.type === 'shortest') warnings.push(cannotFindShortest(SERVICE));
    if (request.alternatives && !alternatives) warnings.push(cannotFindAlternatives(SERVICE));
    const { code, message, routes } = reply;
    if (typeof code !== 'string') throw badReplyError(SERVICE, urlFor());
    if (code !== 'Ok' || !Array.isArray(routes) || !routes.length)
      throw routeRefusedError(SERVICE, code === 'Ok' ? 'no-route' : CODES[code], message ?? code);
    const found = routes.map((route) => {
      const legs = readLegs(() => route.legs.map(({ steps }) => legOf(steps)), points.length);
      return legs && assemble(request, legs, warnings);
    });
    if (!found[0]) throw badReplyError(SERVICE, urlFor());
    return withAlternatives(
      request,
      found.filter((route) => !!route),
    );
  }
}
