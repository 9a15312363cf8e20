import { unlessAborted } from '../../core/abort.js';
import { msg, toMessage, type Text } from '../../core/message.js';
import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import { countryAt } from '../country.js';
import { lazy } from '../lazy.js';
import { openTileSource, type TileArchive } from '../tile-source.js';
import { AddressResolver } from './address-resolver.js';
import { languageOfCountry } from './country-names.js';
import { PlaceFinder } from './place-finder.js';
import { PlaceIndex, SearchContext } from './place-index.js';
import { checkReverse, checkSearch, type Place, type ReverseOptions, type SearchOptions } from './place.js';
import { toPoint, toMercator } from './mercator-geometry.js';
import { QueryParts } from './query-parts.js';
import type { Match } from './ranking.js';
import type { RegionOutline } from './regions.js';

/**
 * The search behind `TileGeocoder` and the search worker. The caller passes in the outlines of regions: they are large,
 * and a worker is a single file, so importing them here would load them for every search.
 */
export class TileSearch {
  readonly #open: () => Promise<PlaceIndex>;

  constructor(archive: TileArchive) {
    this.#open = lazy(async () => new PlaceIndex(await openTileSource(archive)));
  }

  async search(query: string | Address, options: SearchOptions = {}): Promise<Place[]> {
    const limit = checkSearch(query, options);
    const { near, category, language, signal, onProgress, onWarning } = options;
    const placeIndex = await unlessAborted(this.#open(), signal);
    const context = new SearchContext(placeIndex, options);
    const resolver = new AddressResolver(context);
    const describe = (matches: Match[]): Promise<Place[]> =>
      Promise.all(matches.map((match) => resolver.describe(match)));

    const from = near ? toMercator(near) : placeIndex.middle;
    const finder = new PlaceFinder(context, {
      limit,
      category,
      languages: ['en', String(language), languageOfCountry(await countryAt(toPoint(from)))],
      onProgress: onProgress && (async (best) => onProgress(await describe(best))),
    });
    const parts = new QueryParts(finder, from, placeIndex.source.area);
    const { matches, ignored, elsewhere } = await (typeof query === 'string'
      ? parts.findText(query)
      : parts.findAddress(query));
    const { missingTileError } = context;
    const places = await describe(matches);
    signal?.throwIfAborted();

    const warn = (code: string, text: Text): void => onWarning?.({ code, ...toMessage(text) });
    const text = ignored.flatMap((part) => part.trim() || []).join(', ');
    const name = elsewhere?.join(', ');
    const [house, street] = [matches[0]?.missingNumber, places[0]?.name ?? ''];
    if (text) warn('ignored-words', msg('“{text}” is not in the map, and was left out.', { text }));
    if (name)
      warn('ignored-words', msg('Nothing was found in “{name}”, so these results are from elsewhere.', { name }));
    if (house) warn('no-such-number', msg('The map has no number {house} in {street}.', { house, street }));
    if (missingTileError)
      warn('missing-tiles', 'Only the saved parts of the map were searched, since the rest is out of reach.');
    return places;
  }

  async reverse(point: Point, options: ReverseOptions, regions: RegionOutline[]): Promise<Place | undefined> {
    const level = checkReverse(point, options);
    const context = new SearchContext(await unlessAborted(this.#open(), options.signal), options);
    const place = await new AddressResolver(context).reverse(toMercator(point), level, regions);
    if (!place && context.missingTileError) throw context.missingTileError;
    return place;
  }
}
