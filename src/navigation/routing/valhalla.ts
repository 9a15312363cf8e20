import type { Warning } from '../../core/errors.js';
import { displacement } from '../../device/local-plane.js';
import type { Point } from '../../geo/point.js';
import { requestJson, badReplyError, serviceUrl, type ServiceOptions } from '../service.js';
import { assemble, cannotAvoid, cannotFindShortest, checkRequest, notAvoided, toLocalTime } from './request.js';
import { cannotFindAlternatives, withAlternatives } from './request.js';
import type { Leg, RouteRequest } from './request.js';
import type { Avoidable, ManeuverType, Route, RouteOptions, Router, TravelMode, TurnDirection } from './route.js';
import { readLegs, routeRefusedError } from './service-reply.js';

interface ValhallaManeuver {
  type: number;
  /** Kilometres. */
  length: number;
  time: number;
  begin_shape_index: number;
  street_names?: string[];
  begin_street_names?: string[];
  roundabout_exit_count?: number;
  rough?: boolean;
  transit_info?: { short_name?: string; long_name?: string };
}

interface ValhallaTrip {
  legs: { shape: string; maneuvers: ValhallaManeuver[] }[];
  summary?: { has_toll?: boolean; has_highway?: boolean; has_ferry?: boolean };
  warnings?: { text?: string }[];
}

interface ValhallaReply {
  trip?: ValhallaTrip;
  alternates?: ({ trip?: ValhallaTrip } | null)[];
  warnings?: ValhallaTrip['warnings'];
  error_code?: number;
  error?: string;
}

const SERVICE = 'Valhalla';
const COSTINGS: Record<TravelMode, string> = {
  car: 'auto',
  truck: 'truck',
  bicycle: 'bicycle',
  pedestrian: 'pedestrian',
  transit: 'multimodal',
};
const CODES: Record<number, string> = {
  442: 'no-route',
  170: 'no-route',
  171: 'no-road',
  150: 'too-far',
  154: 'too-far',
};

type CostingOptions = Partial<Record<Avoidable, object>>;
const ANYONE: CostingOptions = { ferries: { use_ferry: 0 }, tunnels: { exclude_tunnels: true } };
const DRIVER: CostingOptions = {
  ...ANYONE,
  tolls: { use_tolls: 0 },
  motorways: { use_highways: 0 },
  unpaved: { exclude_unpaved: true },
  stairs: {},
};
const WALKER: CostingOptions = { ...ANYONE, stairs: { step_penalty: 3600 }, motorways: {} };

/** The costing options for each thing to avoid. They are empty where the mode never uses the thing. */
const COSTING_OPTIONS: Record<TravelMode, CostingOptions> = {
  car: DRIVER,
  truck: DRIVER,
  bicycle: { ...ANYONE, unpaved: { avoid_bad_surfaces: 1 }, motorways: {} },
  pedestrian: WALKER,
  transit: { stairs: WALKER.stairs },
};

const STAIRS = 40;

/** Valhalla's manoeuvre types by number. Any other number is `continue`. */
const MANEUVERS: [numbers: number[], type: ManeuverType, direction?: TurnDirection][] = [
  [[1, 2, 3], 'depart'],
  [[4, 5, 6], 'arrive'],
  [[9], 'turn', 'slight-right'],
  [[10], 'turn', 'right'],
  [[11], 'turn', 'sharp-right'],
  [[12, 13], 'turn', 'u-turn'],
  [[14], 'turn', 'sharp-left'],
  [[15], 'turn', 'left'],
  [[16], 'turn', 'slight-left'],
  [[17], 'ramp', 'straight'],
  [[18, 20], 'ramp', 'slight-right'],
  [[19, 21], 'ramp', 'slight-left'],
  [[22], 'fork', 'straight'],
  [[23], 'fork', 'slight-right'],
  [[24], 'fork', 'slight-left'],
  [[25, 37, 38], 'merge'],
  [[26], 'roundabout'],
  [[28], 'ferry'],
  [[30, 31, 32], 'transit'],
];

/** Reads an encoded polyline of six decimal places. */
function decodeShape(shape: string): Point[] {
  const numbers: number[] = [];
  let [value, scale] = [0, 1];
  for (let at = 0; at < shape.length; at++) {
    const chunk = shape.charCodeAt(at) - 63;
    value += (chunk & 31) * scale;
    scale *= 32;
    if (chunk & 32) continue;
    numbers.push((numbers.at(-2) ?? 0) + (value % 2 ? -(value + 1) / 2 : value / 2));
    [value, scale] = [0, 1];
  }
  return numbers.flatMap((lat, at) => (at % 2 ? [] : [{ lat: lat / 1e6, lon: numbers[at + 1]! / 1e6 }]));
}

function legOf({ shape, maneuvers }: ValhallaTrip['legs'][number]): Leg {
  const line = decodeShape(shape);
  return {
    line,
    maneuvers: maneuvers.map((each, at) => {
      const [, type = 'continue', direction] = MANEUVERS.find(([numbers]) => numbers.includes(each.type)) ?? [];
      // A roundabout's own name is of less use than that of the road out of it.
      const named = (type === 'roundabout' && maneuvers[at + 1]?.type === 27 && maneuvers[at + 1]) || each;
      const { begin_street_names: first, street_names: names, transit_info: transit } = named;
      return {
        type,
        direction,
        street: transit?.short_name || transit?.long_name || (first ?? names)?.[0],
        exit: each.roundabout_exit_count,
        heading: type === 'depart' && line[1] ? Math.round(displacement(line[0]!, line[1]).course) % 360 : undefined,
        index: each.begin_shape_index,
        metres: each.length * 1000,
        seconds: each.time,
      };
    }),
  };
}

const canHaveAlternatives = ({ points, mode }: RouteRequest): boolean => points.length === 2 && mode !== 'transit';

function bodyOf(request: RouteRequest, isTimed: boolean): object {
  const { points, mode, type, avoid, heading, departure } = request;
  const alternates = (canHaveAlternatives(request) && request.alternatives) || undefined;
  const costing = COSTINGS[mode];
  const costingOptions = Object.assign({}, ...avoid.map((what) => COSTING_OPTIONS[mode][what])) as Record<
    string,
    unknown
  >;
  if (type === 'shortest' && mode !== 'transit') costingOptions.shortest = true;
  const now = mode === 'transit' ? { type: 0 } : undefined;
  return {
    locations: points.map((point, index) => ({
      ...point,
      heading: index ? undefined : heading && Math.round(heading),
    })),
    costing,
    costing_options: { [mode === 'transit' ? 'pedestrian' : costing]: costingOptions },
    // Valhalla wants the local time at the start. The device's time zone is used as the best guess.
    date_time: isTimed ? { type: 1, value: toLocalTime(departure) } : now,
    alternates,
    // Only the search from both ends finds alternatives, and a time of departure would otherwise rule it out.
    prioritize_bidirectional: alternates && isTimed ? true : undefined,
    units: 'kilometers',
  };
}

/** Most of Valhalla's options are preferences, so the reply is checked for what was to be avoided. */
function warningsOf(request: RouteRequest, trip: ValhallaTrip, notes: ValhallaTrip['warnings'] = []): Warning[] {
  const { mode, type, avoid } = request;
  const maneuvers = trip.legs.flatMap((leg) => leg.maneuvers);
  const used: Partial<Record<Avoidable, boolean>> = {
    ferries: trip.summary?.has_ferry,
    tolls: trip.summary?.has_toll,
    motorways: trip.summary?.has_highway,
    unpaved: maneuvers.some(({ rough }) => rough),
    stairs: maneuvers.some((each) => each.type === STAIRS),
  };
  const warnings = avoid.flatMap((what) =>
    used[what] ? [notAvoided(what)] : COSTING_OPTIONS[mode][what] ? [] : [cannotAvoid(what, SERVICE)],
  );
  if (type === 'shortest' && mode === 'transit') warnings.push(cannotFindShortest(SERVICE));
  if (request.alternatives && !canHaveAlternatives(request)) warnings.push(cannotFindAlternatives(SERVICE));
  // This is how a server says that it is not set up to exclude tunnels.
  const texts = [...notes, ...(trip.warnings ?? [])].map((note) => note?.text).filter(Boolean);
  return [...warnings, ...texts.map((text) => ({ code: 'provider-warning', message: `${SERVICE}: ${text}` }))];
}

/** Finds routes with a Valhalla server. */
export class ValhallaRouter implements Router {
  readonly #url: string | URL;
  readonly #options: ServiceOptions;

  /** `url` is the server's root: the part before `/route`. */
  constructor(url: string | URL, options: ServiceOptions = {}) {
    this.#url = url;
    this.#options = options;
  }

  async route(points: readonly Point[], options: RouteOptions = {}): Promise<Route> {
    const request = checkRequest(points, options);
    const url = serviceUrl(this.#url, 'route');
    const { body } = await requestJson<ValhallaReply>(url, {
      ...this.#options,
      service: SERVICE,
      body: bodyOf(request, options.departure !== undefined),
      signal: request.signal,
    });
    const { error_code: code, alternates } = body;
    if (code !== undefined) throw routeRefusedError(SERVICE, CODES[code], body.error ?? String(code));
    const found = [body, ...(Array.isArray(alternates) ? alternates : [])].map((each) => {
      const legs = readLegs(() => each!.trip!.legs.map(legOf), points.length);
      return legs && assemble(request, legs, warningsOf(request, each!.trip!, body.warnings));
    });
    if (!found[0]) throw badReplyError(SERVICE, url);
    return withAlternatives(
      request,
      found.filter((route) => !!route),
    );
  }
}
