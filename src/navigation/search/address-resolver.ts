// Tiles do not say what contains what, so an address is worked out from what is nearest.
import type { Address } from '../../formats/landmark.js';
import { countryAmong, loadCountries } from '../country.js';
import { findCountry, findRegion } from './admin-areas.js';
import { nameIn, type Entry, type House, type TileEntries } from './entries.js';
import type { SearchContext } from './place-index.js';
import { makePlace, postalCodePlace, streetLine, titleOf, type Place, type ReverseOptions } from './place.js';
import { metresBetween, nearestOn, toArea, toPoint, type MercatorPoint } from './mercator-geometry.js';
import { isLocality, metresTo, radiusOf, whereIs, type Match } from './ranking.js';
import type { RegionOutline } from './regions.js';

const HOUSE_METRES = 60;
const STREET_METRES = 500;
const POSTAL_CODE_METRES = 250;
/** How far a house or a shop may stand back from its street. */
const FRONTAGE_METRES = 120;

interface NearStreet {
  street: Entry;
  position: MercatorPoint;
  metres: number;
}

/** The streets within `reach` metres of a point, nearest first. */
export function streetsAround(
  tiles: Pick<TileEntries, 'streets'>[],
  from: MercatorPoint,
  reach = FRONTAGE_METRES,
): NearStreet[] {
  return tiles
    .flatMap(({ streets }) => streets.filter((street) => metresTo(street, from) <= reach))
    .map((street) => {
      const position = nearestOn(street.lines!, from);
      return { street, position, metres: metresBetween(position, from) };
    })
    .filter(({ metres }) => metres <= reach)
    .sort((a, b) => a.metres - b.metres);
}

function minBy<Item>(items: Item[], cost: (item: Item) => number, most: number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const own = cost(item);
    if (own <= most) [best, most] = [item, own];
  }
  return best;
}

/** Works out the addresses of results, and does reverse geocoding, for one call of `TileSearch`. */
export class AddressResolver {
  readonly #context: SearchContext;

  constructor(context: SearchContext) {
    this.#context = context;
  }

  /** Makes a `Place` of a match. `country` is its country code, if that is known better than from the outlines. */
  async describe(match: Match, country?: string): Promise<Place> {
    const { entry, house } = match;
    const { position, box } = whereIs(match);
    const kind = house ? 'address' : entry.kind;
    const names = Object.assign({}, ...(match.parts ?? []).map((part) => part.names), entry.names) as Entry['names'];
    const own = this.#name({ ...entry, names }) ?? titleOf(entry.type ?? '');
    const name = streetLine(own, house?.number, this.#context.language);
    const address: Address = {};
    if (entry.kind === 'street') address.street = name;
    if (kind === 'poi' && !box) {
      const [nearest] = streetsAround(await this.#context.details(position, 4), position);
      address.street = this.#name(nearest?.street);
    }
    if (!isLocality(entry)) address.district = this.#name(await this.#settlement(position, 'district', country));
    if (!isLocality(entry) || kind === 'district')
      address.city = this.#name(await this.#settlement(position, 'city', country));
    if (kind === 'region') address.state = name;
    else if (kind === 'district' || kind === 'city' || kind === 'country') address[kind] = name;

    const area = box && toArea(box);
    return makePlace(name, toPoint(position), address, { kind, type: house ? undefined : entry.type, area });
  }

  /** `regions` are the built-in region outlines around the point. */
  async reverse(
    position: MercatorPoint,
    level: NonNullable<ReverseOptions['level']>,
    regions: RegionOutline[],
  ): Promise<Place | undefined> {
    if (!this.#context.placeIndex.covers(position)) return undefined;
    const { country, code } = await findCountry(this.#context, position);
    const town = level === 'country' ? undefined : await this.#settlement(position, 'city', code);
    const region = level === 'country' ? undefined : await findRegion(this.#context, position, code, regions, town);
    if (level === 'postalCode') {
      const [city, state, countryName] = [town, region, country].map((entry) => this.#name(entry));
      const postalCode = await this.#postalCode(position);
      return postalCodePlace(toPoint(position), { postalCode, city, state, country: countryName, countryCode: code });
    }
    const locality = level === 'city' ? town : level === 'region' ? region : country;
    const found =
      level === 'address' || level === 'street'
        ? await this.#onStreet(position, level === 'address')
        : locality && { entry: locality };
    if (!found) return undefined;
    const place = await this.describe({ ...found, fit: 1, score: 1 }, code);
    if (region) place.address.state = this.#name(region);
    if (country) place.address.country = this.#name(country);
    if (code) place.address.countryCode = code;
    return place;
  }

  #name(entry: Entry | undefined): string | undefined {
    return entry && nameIn(entry, this.#context.language);
  }

  async #postalCode(position: MercatorPoint): Promise<string | undefined> {
    const known = (await this.#context.details(position, 4)).flatMap(({ postalCodes }) => postalCodes);
    return minBy(known, (each) => metresBetween(each, position), POSTAL_CODE_METRES)?.code;
  }

  async #onStreet(position: MercatorPoint, withHouse: boolean): Promise<{ entry: Entry; house?: House } | undefined> {
    const tiles = await this.#context.details(position, 4);
    const houses = withHouse ? tiles.flatMap((tile) => [...tile.houses.values()].flat()) : [];
    const house = minBy(houses, (each) => metresBetween(each, position), HOUSE_METRES);
    const street = house && (house.street ?? streetsAround(tiles, house)[0]?.street);
    if (street) return { entry: street, house };
    const [nearest] = streetsAround(tiles, position, STREET_METRES);
    return nearest && { entry: { ...nearest.street, ...nearest.position, box: undefined, lines: undefined } };
  }

  /** The city or district that a point is most likely in. It is never one in another country. */
  async #settlement(position: MercatorPoint, kind: 'city' | 'district', country?: string): Promise<Entry | undefined> {
    const tiles = await this.#context.places(position, kind === 'city' ? [8, 10, 12] : [12, 13], 4);
    const all = tiles.flatMap(({ entries }) => entries.filter((entry) => entry.kind === kind));
    const countries = await loadCountries();
    country ??= countryAmong(countries, toPoint(position));
    const share = (entry: Entry): number => metresBetween(entry, position) / radiusOf(entry);
    // Zooms are in rising order, so the last of a place's labels is the most exact.
    const exactOf = (label: Entry): Entry =>
      all.findLast((entry) => metresBetween(entry, label) < 500 && String(entry.words[0]) === String(label.words[0]))!;
    const near = all
      .filter((entry) => share(entry) <= 1)
      .map(exactOf)
      .filter((entry) => countryAmong(countries, toPoint(entry)) === country);
    // Nobody lives in a `locality`, which is a named field or hillside.
    return minBy(near, (entry) => share(entry) + (entry.type === 'locality' ? 2 : 0), Infinity);
  }
}
