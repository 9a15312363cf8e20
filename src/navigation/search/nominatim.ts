import { delay, unlessAborted } from '../../core/abort.js';
import type { Address } from '../../formats/landmark.js';
import { isArea } from '../../geo/area.js';
import { distance } from '../../geo/geodesic.js';
import { clamp, isPoint, RADIANS, wrapLon, type Point } from '../../geo/point.js';
import { requestJson, badReplyError, serviceUrl, type ServiceOptions } from '../service.js';
import { categoryOfType, osmTagsOf } from './categories.js';
import { checkReverse, checkSearch, makePlace, postalCodePlace, withoutEmpty, streetLine } from './place.js';
import type { Geocoder, Place, PlaceKind, ReverseOptions, SearchOptions } from './place.js';
import { categoryQuery, searchRefusedError, warnUnused } from './service-query.js';

export interface NominatimOptions extends ServiceOptions {
  /** The least time between requests, in milliseconds. 1,000 by default, as the public server demands. */
  interval?: number;
}

interface Result {
  osm_type?: string;
  osm_id?: number | string;
  lat?: string;
  lon?: string;
  name?: string | null;
  display_name?: string;
  category?: string;
  type?: string;
  place_rank?: number | string;
  boundingbox?: string[];
  address?: Record<string, string | undefined>;
  error?: string | { message?: string };
}

const ZOOMS = { address: 18, street: 17, postalCode: 18, city: 10, region: 5, country: 3 };

/** The last rank of each kind. */
const RANKS: [number, PlaceKind][] = [
  [4, 'country'],
  [12, 'region'],
  [19, 'city'],
  [25, 'district'],
];

const MAX_RESULTS = 40;

/** When each host may next be called. The rate limit applies to the site, so all geocoders on a page share it. */
const nextRequestByHost = new Map<string, Promise<unknown>>();

function kindOf({ category, place_rank, name, address }: Result): PlaceKind {
  const rank = Number(place_rank);
  if (category === 'highway' && rank < 28) return 'street';
  const settled = category === 'place' || category === 'boundary' ? RANKS.find(([last]) => rank <= last) : undefined;
  return settled?.[1] ?? (!name && address?.house_number ? 'address' : 'poi');
}

function placeOf(result: Result | null, language?: string): Place[] {
  const at = { lat: parseFloat(result?.lat ?? ''), lon: parseFloat(result?.lon ?? '') };
  if (!result || !isPoint(at)) return [];
  const { address: parts = {}, osm_type, osm_id, type } = result;
  const kind = kindOf(result);
  const street = streetLine(parts.road ?? parts.pedestrian ?? parts.footway, parts.house_number, language);
  const address = {
    street,
    district: parts.suburb ?? parts.city_district ?? parts.neighbourhood,
    city: parts.city ?? parts.town ?? parts.village ?? parts.hamlet,
    county: parts.county,
    state: parts.state,
    country: parts.country,
    postalCode: parts.postcode,
    countryCode: parts.country_code?.toUpperCase(),
  };
  const [south, north, west, east] = Array.isArray(result.boundingbox) ? result.boundingbox.map(Number) : [];
  const area = { west, south, east, north };
  const name = result.name || (kind === 'address' && street) || (result.display_name?.split(',')[0] ?? '');
  const id = osm_type && osm_id ? `osm:${osm_type[0]!.toUpperCase()}${osm_id}` : undefined;
  return [makePlace(name, at, address, { kind, type, area: isArea(area) ? area : undefined }, id)];
}

function viewboxAround({ lat, lon }: Point, kilometres: number): string {
  const high = kilometres / 111;
  const wide = high / Math.max(0.1, Math.cos(lat * RADIANS));
  const corner = (sign: number): number[] => [
    clamp(wrapLon(lon) + sign * wide, -180, 180),
    clamp(lat + sign * high, -90, 90),
  ];
  return [...corner(-1), ...corner(1)].map((degrees) => degrees.toFixed(5)).join();
}

/** Searches with a Nominatim server, one request at a time and only for finished queries. */
export class NominatimGeocoder implements Geocoder {
  readonly asYouType = false;
  readonly #url: URL;
  readonly #options: NominatimOptions;

  /** `url` is the server's root. There is no default. */
  constructor(url: string | URL, options: NominatimOptions = {}) {
    this.#url = serviceUrl(url, '');
    this.#url.pathname = this.#url.pathname.replace(/\/search(\.php)?\/?$/, '');
    this.#options = options;
  }

  async search(query: string | Address, options: SearchOptions = {}): Promise<Place[]> {
    const limit = Math.min(checkSearch(query, options), MAX_RESULTS);
    const { category, near, text } = await categoryQuery(this, query, options);
    const common = { limit, viewbox: near && viewboxAround(near, 25) };
    const inCategory = (places: Place[]): Place[] =>
      places.filter(({ properties }) => !category || categoryOfType(properties.type) === category);
    if (typeof query !== 'string') {
      warnUnused('Nominatim', query, ['district'], options);
      const { street, city, county, state, country, postalCode: postalcode, buildingName: amenity } = query;
      const parts = withoutEmpty({ amenity, street, city, county, state, country, postalcode });
      const countrycodes = query.countryCode?.toLowerCase() || undefined;
      if (!Object.keys(parts).length) return [];
      return inCategory(await this.#ask('search', { ...common, ...parts, countrycodes }, options));
    }
    if (text) return inCategory(await this.#ask('search', { ...common, q: text }, options));
    if (!category || !near) return [];
    // Nominatim returns the most important places in a box, not the nearest, so extra results are requested.
    // Every server understands `[tourism=hotel]`, whereas `[hotel]` needs its optional special phrases.
    const q = `[${osmTagsOf(category)[0]!.replace(':', '=')}]`;
    const box = { q, viewbox: viewboxAround(near, 5), bounded: 1, limit: MAX_RESULTS };
    const places = await this.#ask('search', box, options);
    return places.sort((a, b) => distance(near, a) - distance(near, b)).slice(0, limit);
  }

  async reverse(point: Point, options: ReverseOptions = {}): Promise<Place | undefined> {
    const level = checkReverse(point, options);
    const [place] = await this.#ask(
      'reverse',
      { lat: point.lat, lon: wrapLon(point.lon), zoom: ZOOMS[level] },
      options,
    );
    return level === 'postalCode' ? postalCodePlace(point, place?.address) : place;
  }

  async #ask(path: 'search' | 'reverse', parameters: object, { language, signal }: ReverseOptions): Promise<Place[]> {
    const format = { format: 'jsonv2', addressdetails: 1, 'accept-language': language || undefined };
    const url = serviceUrl(this.#url, path, { ...parameters, ...format });
    await this.#waitTurn(signal);
    const request = { ...this.#options, service: 'Nominatim', signal };
    const { status, body } = await requestJson<Result | Result[]>(url, request);
    const error = Array.isArray(body) ? undefined : body.error;
    if (status === 400) throw searchRefusedError('Nominatim', url, typeof error === 'object' ? error?.message : error);
    const isWellFormed = path === 'search' ? Array.isArray(body) : !!error || 'lat' in body;
    if (!isWellFormed) throw badReplyError('Nominatim', url);
    return [body].flat().flatMap((result) => placeOf(result, language));
  }

  #waitTurn(signal?: AbortSignal): Promise<unknown> {
    const { host } = this.#url;
    const { interval = 1000 } = this.#options;
    const mine = nextRequestByHost.get(host) ?? Promise.resolve();
    // A request that was aborted while it waited adds no delay.
    const next = mine.then(() => (signal?.aborted ? undefined : delay(interval)));
    nextRequestByHost.set(host, next);
    return unlessAborted(mine, signal);
  }
}
