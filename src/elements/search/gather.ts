import { toCairnError, type CairnError, type Warning } from '../../core/errors.js';
import type { Address } from '../../formats/landmark.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import type { MapContext } from '../../map/map-context.js';
import { makePlace, type Geocoder, type Place, type SearchOptions } from '../../navigation/search/place.js';
import type { OwnPlaces, OwnResult } from './own-places.js';
import type { Result } from './result.js';

/** What a search has found so far. */
export interface Findings {
  results: Result[];
  warnings: Warning[];
  /** The provider's failure. The person's own places are listed all the same. */
  error?: CairnError;
}

export interface Inquiry extends SearchOptions {
  query: string | Address;
  limit: number;
  signal: AbortSignal;
  geocoder?: Geocoder;
  own: Promise<OwnPlaces | undefined>;
  context?: MapContext;
}

/** Own places that fit at least this well go above the provider's. */
const GOOD_FIT = 0.6;

function merge(own: OwnResult[], places: Place[], limit: number): Result[] {
  const saved = new Set(own.map(({ place }) => place.id));
  const found = places.filter(({ id }) => !saved.has(id)).map((place): Result => ({ place, source: 'provider' }));
  const first = own.filter(({ fit }) => fit >= GOOD_FIT).slice(0, Math.max(Math.ceil(limit / 2), limit - found.length));
  const named = [...first, ...found, ...own.filter((result) => !first.includes(result) && !result.excerpt)];
  // The map has something like almost any word, so landmarks that were found by description keep the last rows.
  const described = own.filter(({ excerpt }) => excerpt);
  const kept = Math.min(described.length, Math.floor((limit + 2) / 4));
  return [...named.slice(0, limit - kept), ...described].slice(0, limit);
}

/** Asks every source at once. `show` gets what there is whenever one of them has more. */
export async function gather(inquiry: Inquiry, show: (findings: Findings) => void): Promise<Findings> {
  const { query, geocoder, own: opening, context, ...options } = inquiry;
  const { near, limit, category, signal } = options;
  const point = typeof query === 'string' && parseCoordinates(query);
  if (point) {
    const place = makePlace(formatCoordinates(point), point, {}, { kind: 'poi' });
    return { results: [{ place, source: 'coordinates' }], warnings: [] };
  }

  let own: OwnResult[] = [];
  let places: Place[] = [];
  let error: CairnError | undefined;
  const warnings: Warning[] = [];
  const findings = (): Findings => ({ results: merge(own, places, limit), warnings, error });
  const update = (): void => void (signal.aborted || !(own.length || places.length) || show(findings()));
  const askOwn = async (): Promise<void> => {
    if (typeof query !== 'string' || category) return;
    own = (await (await opening)?.find(query, { near, limit, context, signal })) ?? [];
    update();
  };
  const askProvider = async (): Promise<void> => {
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
  await Promise.all([askOwn(), askProvider()]);
  signal.throwIfAborted();
  return findings();
}
