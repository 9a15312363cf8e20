// Tiles do not say what contains what, so an address is worked out from what is nearest.
import type { Address } from '../../formats/landmark.js';
import { countryAmong, loadCountries } from '../country.js';
import { Divisions } from './divisions.js';
import { nameIn, type Entry, type House, type TileEntries } from './entries.js';
import type { Gazetteer, Visit } from './gazetteer.js';
import { makePlace, streetLine, titleOf, type Place, type ReverseOptions } from './place.js';
import { metresBetween, nearestOn, toPoint, type Spot } from './plane.js';
import { isLocality, metresTo, radiusOf, whereIs, type Match } from './ranking.js';
import type { RegionOutline } from './regions.js';

const HOUSE_METRES = 60;
const STREET_METRES = 500;
/** How far a house or a shop may stand back from its street. */
const FRONTAGE_METRES = 120;

export interface NearStreet {
  street: Entry;
  spot: Spot;
  metres: number;
}

/** The streets within reach of a spot, nearest first. */
export function streetsAround(
  tiles: Pick<TileEntries, 'streets'>[],
  from: Spot,
  reach = FRONTAGE_METRES,
): NearStreet[] {
  return tiles
    .flatMap(({ streets }) => streets.filter((street) => metresTo(street, from) <= reach))
    .map((street) => {
      const spot = nearestOn(street.lines!, from);
      return { street, spot, metres: metresBetween(spot, from) };
    })
    .filter(({ metres }) => metres <= reach)
    .sort((a, b) => a.metres - b.metres);
}

function least<Item>(items: Item[], cost: (item: Item) => number, most: number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const own = cost(item);
    if (own <= most) [best, most] = [item, own];
  }
  return best;
}

/** Says where things are, for one call. */
export class Surroundings {
  readonly #gazetteer: Gazetteer;
  readonly #visit: Visit;
  readonly #language?: string;

  constructor(gazetteer: Gazetteer, visit: Visit, language?: string) {
    this.#gazetteer = gazetteer;
    this.#visit = visit;
    this.#language = language;
  }

  /** `country` is the code of the one that it is in, if that is known better than the built-in outlines have it. */
  async describe(match: Match, country?: string): Promise<Place> {
    const { entry, house } = match;
    const { spot, box } = whereIs(match);
    const kind = house ? 'address' : entry.kind;
    const names = Object.assign({}, ...(match.parts ?? []).map((part) => part.names), entry.names) as Entry['names'];
    const own = this.#name({ ...entry, names }) ?? titleOf(entry.type ?? '');
    const name = streetLine(own, house?.number, this.#language);
    const address: Address = {};
    if (entry.kind === 'street') address.street = name;
    if (kind === 'poi' && !box) {
      const [nearest] = streetsAround(await this.#gazetteer.details(spot, 4, this.#visit), spot);
      address.street = this.#name(nearest?.street);
    }
    if (!isLocality(entry)) address.district = this.#name(await this.#settlement(spot, 'district', country));
    if (!isLocality(entry) || kind === 'district')
      address.city = this.#name(await this.#settlement(spot, 'city', country));
    if (kind === 'region') address.state = name;
    else if (kind === 'district' || kind === 'city' || kind === 'country') address[kind] = name;

    const [northWest, southEast] = box ? [toPoint({ x: box[0], y: box[1] }), toPoint({ x: box[2], y: box[3] })] : [];
    const area = northWest && {
      west: northWest.lon,
      south: southEast!.lat,
      east: southEast!.lon,
      north: northWest.lat,
    };
    return makePlace(name, toPoint(spot), address, { kind, type: house ? undefined : entry.type, area });
  }

  /** `regions` are the built-in ones around the spot. */
  async reverse(
    spot: Spot,
    level: NonNullable<ReverseOptions['level']>,
    regions: RegionOutline[],
  ): Promise<Place | undefined> {
    if (!this.#gazetteer.covers(spot)) return undefined;
    const divisions = new Divisions(this.#gazetteer, this.#visit, this.#language);
    const { country, code } = await divisions.countryAt(spot);
    const town = level === 'country' ? undefined : await this.#settlement(spot, 'city', code);
    const region = level === 'country' ? undefined : await divisions.regionAt(spot, code, regions, town);
    const locality = level === 'city' ? town : level === 'region' ? region : country;
    const found =
      level === 'address' || level === 'street'
        ? await this.#onStreet(spot, level === 'address')
        : locality && { entry: locality };
    if (!found) return undefined;
    const place = await this.describe({ ...found, fit: 1, score: 1 }, code);
    if (region) place.address.state = this.#name(region);
    if (country) place.address.country = this.#name(country);
    if (code) place.address.countryCode = code;
    return place;
  }

  #name(entry: Entry | undefined): string | undefined {
    return entry && nameIn(entry, this.#language);
  }

  async #onStreet(spot: Spot, withHouse: boolean): Promise<{ entry: Entry; house?: House } | undefined> {
    const tiles = await this.#gazetteer.details(spot, 4, this.#visit);
    const houses = withHouse ? tiles.flatMap((tile) => [...tile.houses.values()].flat()) : [];
    const house = least(houses, (each) => metresBetween(each, spot), HOUSE_METRES);
    const street = house && (house.street ?? streetsAround(tiles, house)[0]?.street);
    if (street) return { entry: street, house };
    const [nearest] = streetsAround(tiles, spot, STREET_METRES);
    return nearest && { entry: { ...nearest.street, ...nearest.spot, box: undefined, lines: undefined } };
  }

  /** The one that the spot is most likely in, which is never one in another country. */
  async #settlement(spot: Spot, kind: 'city' | 'district', country?: string): Promise<Entry | undefined> {
    const tiles = await this.#gazetteer.places(spot, kind === 'city' ? [8, 10, 12] : [12, 13], 4, this.#visit);
    const all = tiles.flatMap(({ entries }) => entries.filter((entry) => entry.kind === kind));
    const countries = await loadCountries();
    country ??= countryAmong(countries, toPoint(spot));
    const share = (entry: Entry): number => metresBetween(entry, spot) / radiusOf(entry);
    // Zooms are in rising order, so the last of a place's labels is the most exact.
    const exactOf = (label: Entry): Entry =>
      all.findLast((entry) => metresBetween(entry, label) < 500 && String(entry.words[0]) === String(label.words[0]))!;
    const near = all
      .filter((entry) => share(entry) <= 1)
      .map(exactOf)
      .filter((entry) => countryAmong(countries, toPoint(entry)) === country);
    // Nobody lives in a `locality`, which is a named field or hillside.
    return least(near, (entry) => share(entry) + (entry.type === 'locality' ? 2 : 0), Infinity);
  }
}
