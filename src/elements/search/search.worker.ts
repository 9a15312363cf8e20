import type { Warning } from '../../core/errors.js';
import { serve, type CallContext } from '../../core/worker-server.js';
import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import type { Place, ReverseOptions, SearchOptions } from '../../navigation/search/place.js';
import type { RegionOutline } from '../../navigation/search/regions.js';
import { TileSearch } from '../../navigation/search/tile-search.js';

type SearchProgress = { places: Place[] } | { warning: Warning };

type ReverseCall = ReverseOptions & { archive: string | Blob; point: Point; regions: RegionOutline[] };

let geocoder: TileSearch | undefined;

/** A worker serves one archive for its whole life. Every call names it, since any call may be the first. */
const geocoderOf = (archive: string | Blob): TileSearch => (geocoder ??= new TileSearch(archive));

const api = {
  search(
    { archive, query, ...options }: SearchOptions & { archive: string | Blob; query: string | Address },
    { signal, progress }: CallContext<SearchProgress>,
  ): Promise<Place[]> {
    return geocoderOf(archive).search(query, {
      ...options,
      signal,
      onProgress: (places) => progress({ places }),
      onWarning: (warning) => progress({ warning }),
    });
  },

  reverse({ archive, point, regions, ...options }: ReverseCall, { signal }: CallContext): Promise<Place | undefined> {
    return geocoderOf(archive).reverse(point, { ...options, signal }, regions);
  },
};

export type SearchWorkerApi = typeof api;

serve(api);
