import { unlessAborted } from '../../core/abort.js';
import { english } from '../../core/text.js';
import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import { countryAt } from '../country.js';
import { openTileSource, type TileArchive } from '../tile-source.js';
import { languageOfCountry } from './country-names.js';
import { Finder } from './finder.js';
import { Gazetteer, type Visit } from './gazetteer.js';
import { checkReverse, checkSearch, type Place, type ReverseOptions, type SearchOptions } from './place.js';
import { toPoint, toSpot } from './plane.js';
import { QueryParts } from './query-parts.js';
import type { Match } from './ranking.js';
import type { RegionOutline } from './regions.js';
import { Surroundings } from './surroundings.js';

/**
 * The work of `TileGeocoder`. The caller hands it the outlines of regions, which are large: a worker is one file, and
 * would carry them for every search if this imported them.
 */
export class TileSearch {
  readonly #archive: TileArchive;
  #opening?: Promise<Gazetteer>;

  constructor(archive: TileArchive) {
    this.#archive = archive;
  }

  async search(query: string | Address, options: SearchOptions = {}): Promise<Place[]> {
    const limit = checkSearch(query, options);
    const { near, category, language, signal, onProgress, onWarning } = options;
    const gazetteer = await this.#open(signal);
    const visit: Visit = { signal };
    const surroundings = new Surroundings(gazetteer, visit, language);
    const describe = (matches: Match[]): Promise<Place[]> =>
      Promise.all(matches.map((match) => surroundings.describe(match)));

    const from = near ? toSpot(near) : gazetteer.middle;
    const finder = new Finder(gazetteer, visit, {
      limit,
      category,
      languages: ['en', String(language), languageOfCountry(await countryAt(toPoint(from)))],
      onProgress: onProgress && (async (best) => onProgress(await describe(best))),
    });
    const parts = new QueryParts(finder, from, gazetteer.source.area);
    const { matches, ignored, elsewhere } = await (typeof query === 'string'
      ? parts.findText(query)
      : parts.findAddress(query));
    const { gap } = visit;
    const places = await describe(matches);
    signal?.throwIfAborted();

    const warn = (code: string, message: string): void => onWarning?.({ code, message });
    const left = ignored.map((part) => part.trim()).filter(Boolean);
    const number = matches[0]?.missingNumber;
    if (left.length) warn('ignored-words', `“${left.join(', ')}” is not in the map, and was left out.`);
    if (elsewhere?.length) {
      const name = elsewhere.join(', ');
      warn('ignored-words', english('Nothing was found in “{name}”, so these results are from elsewhere.', { name }));
    }
    if (number) warn('no-such-number', `The map has no number ${number} in ${places[0]!.name}.`);
    if (gap) warn('missing-tiles', 'Only the saved parts of the map were searched, since the rest is out of reach.');
    return places;
  }

  async reverse(point: Point, options: ReverseOptions, regions: RegionOutline[]): Promise<Place | undefined> {
    const level = checkReverse(point, options);
    const visit: Visit = { signal: options.signal };
    const surroundings = new Surroundings(await this.#open(options.signal), visit, options.language);
    const place = await surroundings.reverse(toSpot(point), level, regions);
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
