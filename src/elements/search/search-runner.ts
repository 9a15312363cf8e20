import { delay } from '../../core/abort.js';
import { CairnError, invalidArgument, toCairnError } from '../../core/errors.js';
import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import type { MapContext } from '../../map/map-context.js';
import type { PlaceCategory } from '../../navigation/search/categories.js';
import type { Place, ReverseOptions } from '../../navigation/search/place.js';
import type { LocalSearch } from './local-search.js';
import { openProvider, type Provider, type ProviderSettings } from './providers.js';
import { searchAllSources, type SearchResults } from './search-sources.js';

export interface SearchRequest {
  query: string | Address;
  category?: PlaceCategory;
  near?: Point;
  limit: number;
  language?: string;
  /** Whether the user may still be typing. */
  isDraft: boolean;
}

type Settings = ProviderSettings & { store?: string; context?: MapContext; isNearInvalid: boolean };

/** How long typing must pause before a provider is asked. */
const DEBOUNCE_MS = { local: 50, remote: 300 };

const NO_RESULTS: SearchResults = { items: [], warnings: [] };

/** Runs the searches of a `<cairn-search>`, one at a time. It is replaced when the provider, store or map changes. */
export class SearchRunner {
  readonly provider?: Provider;
  /** What is wrong with the element's attributes. */
  readonly configError?: CairnError;
  results = NO_RESULTS;
  /** `draft` means that the provider does not search as one types, and waits for Enter. */
  state: 'idle' | 'busy' | 'draft' | 'done' = 'idle';

  readonly #store: string;
  readonly #context?: MapContext;
  readonly #changed: () => void;
  readonly #lifetime: AbortSignal;
  #own?: Promise<LocalSearch | undefined>;
  #running?: AbortController;

  constructor({ store, context, isNearInvalid, ...settings }: Settings, changed: () => void, signal: AbortSignal) {
    this.#store = store ?? '';
    this.#context = context;
    this.#changed = changed;
    this.#lifetime = signal;
    signal.addEventListener('abort', () => this.#running?.abort());
    if (isNearInvalid)
      this.configError = invalidArgument('<cairn-search> needs a position in near, such as near="51.128,71.43".');
    try {
      this.provider = openProvider(settings, signal);
    } catch (thrown) {
      this.configError = toCairnError(thrown);
    }
  }

  get own(): Promise<LocalSearch | undefined> {
    return (this.#own ??= import('./local-search.js').then(
      ({ LocalSearch }) => (this.#lifetime.aborted ? undefined : new LocalSearch(this.#store, this.#lifetime)),
      () => (this.#own = undefined),
    ));
  }

  /** Loads the nearest tiles before the user types. */
  warmUp(near: Point | undefined): void {
    void this.own;
    if (this.provider?.isRemote === false) this.provider.geocoder.search('a', { near, limit: 1 }).catch(() => {});
  }

  clear(): void {
    this.#running?.abort();
    this.#set('idle', NO_RESULTS);
  }

  /** Rejects with an `AbortError` if a later search takes its place. */
  async run({ isDraft, ...request }: SearchRequest): Promise<SearchResults> {
    this.#running?.abort();
    const { signal } = (this.#running = new AbortController());
    const mustWait = isDraft && this.provider?.geocoder.asYouType === false;
    // The last results stay meanwhile, so that the list does not flicker with each key.
    this.#set('busy', { items: this.results.items, warnings: [] });
    if (isDraft) await delay(this.provider?.isRemote && !mustWait ? DEBOUNCE_MS.remote : DEBOUNCE_MS.local);
    signal.throwIfAborted();
    this.#lifetime.throwIfAborted();
    const geocoder = mustWait ? undefined : this.provider?.geocoder;
    const sourceQuery = { ...request, geocoder, own: this.own, context: this.#context, signal };
    const results = await searchAllSources(sourceQuery, (partial) => this.#set('busy', partial));
    results.error ??= this.configError;
    this.#set(mustWait ? 'draft' : 'done', results);
    return results;
  }

  async reverse(point: Point, options: ReverseOptions): Promise<Place | undefined> {
    if (this.provider) return this.provider.geocoder.reverse(point, options);
    const message =
      '<cairn-search> has no map data. Give its map a vector PMTiles basemap, or give it an archive or a provider.';
    throw this.configError ?? new CairnError('no-tiles', message);
  }

  #set(state: SearchRunner['state'], results: SearchResults): void {
    this.state = state;
    this.results = results;
    this.#changed();
  }
}
