import type { Address, Landmark } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import { LandmarkReader, type LandmarkSummary } from '../../landmarks/store-reader.js';
import type { MapContext } from '../../map/map-context.js';
import { NameMatcher } from '../../navigation/search/name-matcher.js';
import type { Place } from '../../navigation/search/place.js';
import { metresBetween, toMercator } from '../../navigation/search/mercator-geometry.js';
import { distanceCost } from '../../navigation/search/ranking.js';
import { wordsOf } from '../../navigation/search/words.js';
import { nameOf, plainDescription } from '../landmarks/display-text.js';
import { askToPersist, withStore } from '../shared/save-landmark.js';
import { offerOverlayItems } from './overlay-results.js';
import type { SearchResult } from './result.js';

export interface OwnResult extends SearchResult {
  /** How well its name matches. It is below 0 if only its description matches. */
  fit: number;
}

interface Candidate {
  fit: number;
  score: number;
  /** Builds the result. It is called only for the few candidates that are shown. */
  make(): SearchResult | Promise<SearchResult | undefined>;
}

/** This is taken off the score of a landmark that only its description matches, so that it follows every match by name. */
const DESCRIPTION_COST = 10;

/** How many characters of a description are searched. */
const MAX_DESCRIPTION_LENGTH = 20_000;

/** How many words an excerpt has before the one that was typed, and in all. */
const EXCERPT_WORDS = { before: 1, all: 16 };

const landmarkWords = new WeakMap<LandmarkSummary, [name: string[], all: string[]]>();
/** All the words of a landmark, with its description, as one string. That takes far less memory than an array. */
const landmarkTexts = new WeakMap<LandmarkSummary, string>();

const searchable = (description?: string): string => plainDescription(description).slice(0, MAX_DESCRIPTION_LENGTH);

function wordsOfLandmark(landmark: LandmarkSummary, address: Address = {}): [name: string[], all: string[]] {
  if (!landmarkWords.has(landmark)) {
    const [name, rest] = [wordsOf(landmark.name), [...landmark.categories, ...Object.values(address)].join(' ')];
    landmarkWords.set(landmark, [name, rest ? [...name, ...wordsOf(rest)] : name]);
  }
  return landmarkWords.get(landmark)!;
}

function fullTextOf(landmark: LandmarkSummary, words: string[], description: string): string {
  if (!landmarkTexts.has(landmark))
    landmarkTexts.set(landmark, ['', ...words, ...wordsOf(searchable(description))].join(' '));
  return landmarkTexts.get(landmark)!;
}

function excerptOf({ description }: Landmark, matcher: NameMatcher): string {
  const words = searchable(description).split(/\s+/);
  const typed = matcher.words.map((word) => new NameMatcher([word]));
  const at = words.findIndex((word) => typed.some((each) => each.isIn(['', ...wordsOf(word)].join(' '))));
  const start = Math.max(0, at - EXCERPT_WORDS.before);
  const end = start + EXCERPT_WORDS.all;
  return `${start ? '…' : ''}${words.slice(start, end).join(' ')}${end < words.length ? '…' : ''}`;
}

/** Keeps the best `limit` of the candidates that it is offered. */
class TopResults {
  readonly best: Candidate[] = [];
  readonly #limit: number;
  readonly #near?: Point;

  constructor(limit: number, near?: Point) {
    this.#limit = limit;
    this.#near = near;
  }

  offer(fit: number, at: Point, make: Candidate['make']): void {
    const score = fit - (this.#near ? distanceCost(metresBetween(toMercator(at), toMercator(this.#near))) : 0);
    if (score <= (this.best[this.#limit - 1]?.score ?? -Infinity)) return;
    this.best.push({ fit, score, make });
    this.best.sort((a, b) => b.score - a.score).splice(this.#limit);
  }
}

/** Searches the person's landmarks and the map's overlays for `<cairn-search>`, which loads it on first use. */
export class LocalSearch {
  readonly #store: string;
  readonly #reader: LandmarkReader;

  constructor(store: string, signal: AbortSignal) {
    this.#store = store;
    this.#reader = new LandmarkReader(store, signal);
  }

  /** The first `limit` landmarks and overlay items that match, best first. */
  async find(
    text: string,
    { near, limit, context, signal }: { near?: Point; limit: number; context?: MapContext; signal: AbortSignal },
  ): Promise<OwnResult[]> {
    const matcher = new NameMatcher(text);
    const list = new TopResults(limit, near);
    if (!matcher.words.length) return [];
    // If the browser denies storage, there are no landmarks to find.
    await this.#offerLandmarks(matcher, list, signal).catch(() => signal.throwIfAborted());
    await offerOverlayItems(context, matcher, list.offer.bind(list), signal);
    const results = list.best.map(async ({ fit, make }) => {
      const result = await make();
      return result ? [{ ...result, fit }] : [];
    });
    return (await Promise.all(results)).flat();
  }

  async has({ id }: Place): Promise<boolean> {
    return this.#reader.refresh().then(
      () => !!this.#reader.summary(id),
      () => false,
    );
  }

  async save(place: Place): Promise<void> {
    await withStore(this.#store, async (store) => (await store.get(place)) ?? store.add(place));
    void askToPersist();
  }

  #offerLandmarks(matcher: NameMatcher, list: TopResults, signal: AbortSignal): Promise<void> {
    return this.#reader.scanText((summary, description, address) => {
      const { key, position } = summary;
      if (!position) return;
      const [name, all] = wordsOfLandmark(summary, address);
      const fit = matcher.score(name) || (all === name ? 0 : 0.8 * Math.min(1, matcher.score(all)));
      if (!fit && !(description && matcher.isTelling && matcher.isIn(fullTextOf(summary, all, description)))) return;
      list.offer(fit || -DESCRIPTION_COST, position, async () => {
        const landmark = await this.#reader.load(key);
        if (landmark?.lat === undefined) return undefined;
        const properties = { ...landmark.properties, kind: 'poi' };
        const place = { address: {}, ...landmark, name: nameOf(landmark), properties } as Place;
        return { source: 'landmark', place, excerpt: fit ? undefined : excerptOf(landmark, matcher) };
      });
    }, signal);
  }
}
