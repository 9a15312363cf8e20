import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import type { TileArchive } from '../tile-source.js';
import type { Geocoder, Place, ReverseOptions, SearchOptions } from './place.js';
import { regionsForReverse } from './regions.js';
import { TileSearch } from './tile-search.js';

/**
 * Finds places in the vector tiles that draw the map, with no service. It reads tiles outwards from `near` and keeps
 * the last that it read, so use one for many searches. It works on the thread that calls it.
 */
export class TileGeocoder implements Geocoder {
  readonly #tiles: TileSearch;

  /** `archive` is a PMTiles Blob or URL in the OpenMapTiles, Protomaps or Shortbread schema. */
  constructor(archive: TileArchive) {
    this.#tiles = new TileSearch(archive);
  }

  /** Places for free text or a structured address, best first. */
  search(query: string | Address, options: SearchOptions = {}): Promise<Place[]> {
    return this.#tiles.search(query, options);
  }

  /** The place at a point, or `undefined` if the tiles have none at that level. */
  async reverse(point: Point, options: ReverseOptions = {}): Promise<Place | undefined> {
    return this.#tiles.reverse(point, options, await regionsForReverse(point, options));
  }
}
