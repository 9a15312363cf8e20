import { CairnError } from '../../core/errors.js';
import type { Address } from '../../formats/landmark.js';
import { isArea } from '../../geo/area.js';
import { isPoint, wrapLon, type Point } from '../../geo/point.js';
import { requestJson, badReplyError, serviceUrl, type ServiceOptions } from '../service.js';
import { osmTagsOf } from './categories.js';
import { checkReverse, checkSearch, makePlace, postalCodePlace, withoutEmpty, streetLine, titleOf } from './place.js';
import type { Geocoder, Place, PlaceKind, ReverseOptions, SearchOptions } from './place.js';
import { categoryQuery, searchRefusedError, warnUnused } from './service-query.js';

interface Feature {
  geometry?: { coordinates?: number[] };
  properties?: Record<string, string | undefined> & { extent?: number[] };
}

const KINDS: Record<string, PlaceKind> = {
  street: 'street',
  locality: 'district',
  district: 'district',
  city: 'city',
  county: 'region',
  state: 'region',
  country: 'country',
};

/** For each level, its layers and how many kilometres away the middle of such a thing may be. */
const LEVELS = {
  address: { layer: ['house', 'street'], radius: 1 },
  street: { layer: ['street'], radius: 1 },
  // The nearest thing may have no postal code.
  postalCode: { layer: ['house', 'street'], radius: 1, limit: 10 },
  city: { layer: ['city'], radius: 30 },
  region: { layer: [], radius: 50 },
  country: { layer: [], radius: 50 },
};

const CATEGORY_RADIUS_KM = 25;

function placeOf(feature: Feature | null, language?: string): Place[] {
  const [lon, lat] = feature?.geometry?.coordinates ?? [];
  const at = { lat, lon };
  if (!isPoint(at)) return [];
  const { name, housenumber, osm_value: type, osm_type, osm_id, extent, ...parts } = feature!.properties ?? {};
  const byKey = parts.osm_key === 'highway' && !parts.type ? 'street' : parts.osm_key === 'place' && type;
  const kind = KINDS[parts.type ?? (byKey || '')] ?? (name ? 'poi' : 'address');
  const street = kind === 'street' ? name : streetLine(parts.street, housenumber, language);
  const { district, city, county, state, country, postcode: postalCode, countrycode: countryCode } = parts;
  const address = { street, district, city, county, state, country, postalCode, countryCode };
  const [west, north, east, south] = Array.isArray(extent) ? extent : [];
  const area = { west, south, east, north };
  const about = { kind, type, area: isArea(area) ? area : undefined };
  return [makePlace(name || street || titleOf(type ?? ''), at, address, about, osm_id && `osm:${osm_type}${osm_id}`)];
}

/** Searches with a Photon server, which answers as people type. */
export class PhotonGeocoder implements Geocoder {
  readonly #url: URL;
  readonly #options: ServiceOptions;

  /** `url` is the server's root. There is no default. */
  constructor(url: string | URL, options: ServiceOptions = {}) {
    this.#url = serviceUrl(url, '');
    this.#url.pathname = this.#url.pathname.replace(/\/api\/?$/, '');
    this.#options = options;
  }

  async search(query: string | Address, options: SearchOptions = {}): Promise<Place[]> {
    const limit = checkSearch(query, options);
    const { category, near, text } = await categoryQuery(this, query, options);
    const common = { limit, lat: near?.lat, lon: near && wrapLon(near.lon), osm_tag: category && osmTagsOf(category) };
    if (typeof query !== 'string') {
      warnUnused('Photon', query, ['buildingName', ...(query.countryCode ? [] : (['country'] as const))], options);
      const { city, district, county, state, postalCode: postcode, countryCode: countrycode } = query;
      const [, before, street, after] = /^(?:(\d+\w?),? )?(.*?)(?:,? (\d[\w/-]*))?$/s.exec(
        `${query.street ?? ''}`.trim(),
      )!;
      const house = before
        ? { housenumber: before, street: streetLine(street, after) }
        : { housenumber: after, street };
      const parts = withoutEmpty({ ...house, city, district, county, state, postcode, countrycode });
      return Object.keys(parts).length ? this.#ask('structured', { ...common, ...parts }, options) : [];
    }
    if (text) return this.#ask('api', { ...common, q: text }, options);
    return category && near ? this.#ask('reverse', { ...common, radius: CATEGORY_RADIUS_KM }, options) : [];
  }

  async reverse(point: Point, options: ReverseOptions = {}): Promise<Place | undefined> {
    const level = checkReverse(point, options);
    const at = { lat: point.lat, lon: wrapLon(point.lon) };
    const places = await this.#ask('reverse', { ...at, limit: 1, ...LEVELS[level] }, options);
    if (level === 'postalCode') return postalCodePlace(at, places.find(({ address }) => address.postalCode)?.address);
    const [place] = places;
    if (level !== 'region' && level !== 'country') return place;
    // The nearest middle of a country is often the neighbour's. The address of the nearest thing is not.
    const { state, country, countryCode } = place?.address ?? {};
    const name = level === 'region' ? state : country;
    const address = { state: level === 'region' ? state : undefined, country, countryCode };
    return name ? makePlace(name, at, address, { kind: level }) : undefined;
  }

  async #ask(path: string, parameters: object, { language, signal }: ReverseOptions): Promise<Place[]> {
    const ask = async (lang?: string): Promise<Place[]> => {
      const url = serviceUrl(this.#url, path, { ...parameters, lang });
      const request = { ...this.#options, service: 'Photon', signal };
      const { status, body } = await requestJson<{ features?: Feature[]; message?: unknown }>(url, request);
      if (status === 400) throw searchRefusedError('Photon', url, body.message);
      if (!Array.isArray(body.features)) throw badReplyError('Photon', url);
      return body.features.flatMap((feature) => placeOf(feature, language));
    };
    const lang = language === 'local' ? 'default' : language?.split('-')[0] || undefined;
    // A server knows only the few languages that it was set up with, and may refuse any other.
    return ask(lang).catch((error) =>
      lang && error instanceof CairnError && error.code === 'refused' ? ask() : Promise.reject(error),
    );
  }
}
