import { unlessAborted } from '../../core/abort.js';
import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import { openTileSource, type TileArchive } from '../tile-source.js';
import type { Entry } from './entries.js';
import { Finder } from './finder.js';
import { Gazetteer, type Visit } from './gazetteer.js';
import {
  checkReverse,
  checkSearch,
  type Geocoder,
  type Place,
  type ReverseOptions,
  type SearchOptions,
} from './place.js';
import { metresBetween, toSpot, type Spot } from './plane.js';
import { radiusOf, type Match } from './ranking.js';
import { Surroundings } from './surroundings.js';

const LONGEST_QUERY = 200;

/** A postcode before or after the name of a town, as in “98000 Monaco”. */
const POSTCODE = /^\s*\d{5,6}(?=\s+\p{L}{2})|(?<=\p{L}{2}\s+)\d{5,6}\s*$/u;

/** Parts of a query that the tiles could not check are collected in `ignored`. */
async function findText(finder: Finder, text: string, from: Spot, ignored: string[]): Promise<Match[]> {
  const typed = text.slice(0, LONGEST_QUERY).split(',');
  // Left in, a postcode would be taken for the house number, or take its town with it when it is dropped.
  const postcodes = typed.map((part, index) => (index && POSTCODE.exec(part)?.[0]) || '');
  const parts = typed.map((part, index) => part.replace(postcodes[index]!, ''));
  // A pasted address ends in a postcode or a country, which the tiles may not have.
  for (let count = parts.length; count > 0 && count >= parts.length - 3; count--) {
    const kept = parts.slice(0, count).join(',');
    if (count < parts.length && !/\p{L}/u.test(kept)) break;
    const found = await finder.find(kept, from);
    if (!found.length) continue;
    ignored.push(...postcodes.slice(0, count), ...typed.slice(count));
    return found;
  }
  return [];
}

async function findAddress(finder: Finder, address: Address, from: Spot, ignored: string[]): Promise<Match[]> {
  const text = (field: keyof Address): string =>
    String(address[field] ?? '')
      .slice(0, LONGEST_QUERY)
      .trim();
  let within: Entry | undefined;
  for (const field of ['country', 'state', 'county', 'city', 'district'] as const) {
    if (!text(field)) continue;
    const found = await finder.locality(text(field), within ?? from);
    if (found && (!within || metresBetween(found, within) <= 2 * radiusOf(within))) within = found;
    // The same street in another town would be a wrong answer.
    else if (field === 'city') return [];
    else ignored.push(text(field));
  }
  ignored.push(text('postalCode'), text('country') ? '' : text('countryCode'));
  const sought = text('street') || text('buildingName');
  if (!sought) return within ? [{ entry: within, fit: 1, score: 1 }] : [];
  return within ? finder.findWithin(sought, within) : finder.find(sought, from);
}

/**
 * Finds places in the vector tiles that draw the map, with no service. It reads tiles outwards from `near` and keeps
 * the last that it read, so use one for many searches. It works on the thread that calls it.
 */
export class TileGeocoder implements Geocoder {
  readonly #archive: TileArchive;
  #opening?: Promise<Gazetteer>;

  /** `archive` is a PMTiles Blob or URL in the OpenMapTiles or Protomaps schema. */
  constructor(archive: TileArchive) {
    this.#archive = archive;
  }

  /** Places for free text or a structured address, best first. */
  async search(query: string | Address, options: SearchOptions = {}): Promise<Place[]> {
    const limit = checkSearch(query, options);
    const { near, category, language, signal, onProgress, onWarning } = options;
    const gazetteer = await this.#open(signal);
    const visit: Visit = { signal };
    const surroundings = new Surroundings(gazetteer, visit, language);
    const describe = (matches: Match[]): Promise<Place[]> =>
      Promise.all(matches.map((match) => surroundings.describe(match)));
    const finder = new Finder(gazetteer, visit, limit, category);
    if (onProgress) finder.onProgress = async (best) => onProgress(await describe(best));

    const from = near ? toSpot(near) : gazetteer.middle;
    const ignored: string[] = [];
    const matches = await (typeof query === 'string'
      ? findText(finder, query, from, ignored)
      : findAddress(finder, query, from, ignored));
    const { gap } = visit;
    const places = await describe(matches);
    signal?.throwIfAborted();

    const warn = (code: string, message: string): void => onWarning?.({ code, message });
    const left = ignored.map((part) => part.trim()).filter(Boolean);
    const number = matches[0]?.missingNumber;
    if (left.length) warn('ignored-words', `“${left.join(', ')}” is not in the map, and was left out.`);
    if (number) warn('no-such-number', `The map has no number ${number} in ${places[0]!.name}.`);
    if (gap) warn('missing-tiles', 'Only the saved parts of the map were searched, since the rest is out of reach.');
    return places;
  }

  /** The place at a point, or `undefined` if the tiles have none at that level. */
  async reverse(point: Point, options: ReverseOptions = {}): Promise<Place | undefined> {
    const level = checkReverse(point, options);
    const visit: Visit = { signal: options.signal };
    const surroundings = new Surroundings(await this.#open(options.signal), visit, options.language);
    const place = await surroundings.reverse(toSpot(point), level);
    if (!place && visit.gap) throw visit.gap;
    return place;
  }

  #open(signal?: AbortSignal): Promise<Gazetteer> {
    if (!this.#opening) {
      this.#opening = openTileSource(this.#archive).then((source) => new Gazetteer(source));
      this.#opening.catch(() => (this.#opening = undefined));
    }
    return unlessAborted(this.#opening, signal);
  }
}
