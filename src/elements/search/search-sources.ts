import { toCairnError, type CairnError, type Warning } from '../../core/errors.js';
import type { Address } from '../../formats/landmark.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import type { MapContext } from '../../map/map-context.js';
import { makePlace, type Geocoder, type Place, type SearchOptions } from '../../navigation/search/place.js';
import type { LocalSearch, OwnResult } from './local-search.js';
import type { SearchResult } from './result.js';

/** What a search has found so far. */
export interface SearchResults {
  items: SearchResult[];
  warnings: Warning[];
  /** The provider's error. Landmarks and overlay items are still listed. */
  error?: CairnError;
}

interface SourceQuery extends SearchOptions {
  query: string | Address;
  limit: number;
  signal: AbortSignal;
  geocoder?: Geocoder;
  own: Promise<LocalSearch | undefined>;
  context?: MapContext;
}

/** Landmarks and overlay items that match at least this well are listed above the provider's results. */
const GOOD_FIT = 0.6;

function merge(own: OwnResult[], places: Place[], limit: number): SearchResult[] {
  const saved = new Set(own.map(({ place }) => place.id));
  const found = places.filter(({ id }) => !saved.has(id)).map((place): SearchResult => ({ place, source: 'provider' }));
  const first = own.filter(({ fit }) => fit >= GOOD_FIT).slice(0, Math.max(Math.ceil(limit / 2), limit - found.length));
  const named = [...first, ...found, ...own.filter((result) => !first.includes(result) && !result.excerpt)];
  // The map has a match for almost any word, so the last rows are reserved for landmarks found by description.
  const described = own.filter(({ excerpt }) => excerpt);
  const kept = Math.min(described.length, Math.floor((limit + 2) / 4));
  return [...named.slice(0, limit - kept), ...described].slice(0, limit);
}

/** Searches the provider, landmarks and overlays at once. `show` is called whenever one of them has more results. */
export async function searchAllSources(
  sourceQuery: SourceQuery,
  show: (results: SearchResults) => void,
): Promise<SearchResults> {
  const { query, geocoder, own: opening, context, ...options } = sourceQuery;
  const { near, limit, category, signal } = options;
  const point = typeof query === 'string' && parseCoordinates(query);
  if (point) {
    const place = makePlace(formatCoordinates(point), point, {}, { kind: 'poi' });
    return { items: [{ place, source: 'coordinates' }], warnings: [] };
  }

  let own: OwnResult[] = [];
  let places: Place[] = [];
  let error: CairnError | undefined;
  const warnings: Warning[] = [];
  const results = (): SearchResults => ({ items: merge(own, places, limit), warnings, error });
  const update = (): void => void (signal.aborted || !(own.length || places.length) || show(results()));
  const searchOwn = async (): Promise<void> => {
    if (typeof query !== 'string' || category) return;
    own = (await (await opening)?.find(query, { near, limit, context, signal })) ?? [];
    update();
  };
  const searchProvider = async (): Promise<void> => {
    const onProgress = (found: Place[]): void => {
      places = found;
      update();
    };
    try {
      onProgress((await geocoder?.search(query, { ...options, onProgress, onWarning: (w) => warnings.push(w) })) ?? []);
    } catch (thrown) {
      error = toCairnError(thrown);
    }
  };
  await Promise.all([searchOwn(), searchProvider()]);
  signal.throwIfAborted();
  return results();
}
