import { delay } from '../../core/abort.js';
import { CairnError, invalidArgument, toCairnError } from '../../core/errors.js';
import type { Address } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import type { MapContext } from '../../map/map-context.js';
import type { PlaceCategory } from '../../navigation/search/categories.js';
import type { Place, ReverseOptions } from '../../navigation/search/place.js';
import { gather, type Findings } from './gather.js';
import type { OwnPlaces } from './own-places.js';
import { openProvider, type Provider, type ProviderChoice } from './providers.js';

export interface Ask {
  query: string | Address;
  category?: PlaceCategory;
  near?: Point;
  limit: number;
  language?: string;
  /** Whether the person may still be typing. */
  isDraft: boolean;
}

/** How long typing must pause before a provider is asked. */
const PAUSE_MS = { local: 50, remote: 300 };

const NOTHING: Findings = { results: [], warnings: [] };

/** Runs an element's searches, one at a time, for as long as its provider, store and map stay the same. */
export class Searcher {
  readonly provider?: Provider;
  /** What is wrong with the element's attributes. */
  readonly mistake?: CairnError;
  findings = NOTHING;
  /** `draft` means that the provider waits to be given the finished text. */
  state: 'idle' | 'busy' | 'draft' | 'done' = 'idle';

  readonly #store: string;
  readonly #context?: MapContext;
  readonly #changed: () => void;
  readonly #lifetime: AbortSignal;
  #own?: Promise<OwnPlaces | undefined>;
  #running?: AbortController;

  constructor(
    {
      store,
      context,
      isNearWrong,
      ...choice
    }: ProviderChoice & { store?: string; context?: MapContext; isNearWrong: boolean },
    changed: () => void,
    signal: AbortSignal,
  ) {
    this.#store = store ?? '';
    this.#context = context;
    this.#changed = changed;
    this.#lifetime = signal;
    signal.addEventListener('abort', () => this.#running?.abort());
    if (isNearWrong)
      this.mistake = invalidArgument('<cairn-search> needs a position in near, such as near="51.128,71.43".');
    try {
      this.provider = openProvider(choice, signal);
    } catch (thrown) {
      this.mistake = toCairnError(thrown);
    }
  }

  get own(): Promise<OwnPlaces | undefined> {
    return (this.#own ??= import('./own-places.js').then(
      ({ OwnPlaces }) => (this.#lifetime.aborted ? undefined : new OwnPlaces(this.#store, this.#lifetime)),
      () => (this.#own = undefined),
    ));
  }

  /** Reads the nearest tiles while the person is yet to type. */
  warmUp(near: Point | undefined): void {
    void this.own;
    if (this.provider?.isRemote === false) this.provider.geocoder.search('a', { near, limit: 1 }).catch(() => {});
  }

  clear(): void {
    this.#running?.abort();
    this.#set('idle', NOTHING);
  }

  /** Rejects with an `AbortError` if a later search takes its place. */
  async run({ isDraft, ...ask }: Ask): Promise<Findings> {
    this.#running?.abort();
    const { signal } = (this.#running = new AbortController());
    const mustWait = isDraft && this.provider?.geocoder.asYouType === false;
    // The last results stay meanwhile, so that the list does not flicker with each key.
    this.#set('busy', { results: this.findings.results, warnings: [] });
    if (isDraft) {
      const pause = this.provider?.isRemote && !mustWait ? PAUSE_MS.remote : PAUSE_MS.local;
      await delay(pause);
    }
    signal.throwIfAborted();
    this.#lifetime.throwIfAborted();
    const geocoder = mustWait ? undefined : this.provider?.geocoder;
    const inquiry = { ...ask, geocoder, own: this.own, context: this.#context, signal };
    const findings = await gather(inquiry, (partial) => this.#set('busy', partial));
    findings.error ??= this.mistake;
    this.#set(mustWait ? 'draft' : 'done', findings);
    return findings;
  }

  async reverse(point: Point, options: ReverseOptions): Promise<Place | undefined> {
    if (this.provider) return this.provider.geocoder.reverse(point, options);
    const cure = 'Give its map a vector PMTiles basemap, or give it an archive or a provider.';
    throw this.mistake ?? new CairnError('no-tiles', `<cairn-search> has no map data. ${cure}`);
  }

  #set(state: Searcher['state'], findings: Findings): void {
    this.state = state;
    this.findings = findings;
    this.#changed();
  }
}
