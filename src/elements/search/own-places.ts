// Searches what the person brought: their landmarks and the overlays on the map. Loaded when the field is first used.
import type { Landmark } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import { copyOf } from '../../landmarks/record.js';
import { Replica } from '../../landmarks/replica.js';
import { inSlices } from '../../landmarks/slices.js';
import { LandmarkStore } from '../../landmarks/store.js';
import type { MapContext } from '../../map/map-context.js';
import { Phrase } from '../../navigation/search/phrase.js';
import type { Place } from '../../navigation/search/place.js';
import { metresBetween, toSpot } from '../../navigation/search/plane.js';
import { distanceCost } from '../../navigation/search/ranking.js';
import { wordsOf } from '../../navigation/search/words.js';
import { askToPersist } from '../landmarks/store-link.js';
import { nameOf, summaryOf } from '../landmarks/wording.js';
import { offerOverlayItems } from './overlay-results.js';
import type { Result } from './result.js';

export interface OwnResult extends Result {
  /** How well its name fits. It is below 0 if only its description does. */
  fit: number;
}

interface Candidate {
  fit: number;
  score: number;
  /** Only the few that are shown are unpacked. */
  make(): Result;
}

/** Taken off the score of a landmark that only its description matches, so that it follows every match by name. */
const DESCRIPTION_COST = 10;

/** How many characters of a description are searched. */
const LONGEST_DESCRIPTION = 20_000;

/** How many words an excerpt has before the one that was typed, and in all. */
const EXCERPT_WORDS = { before: 1, all: 16 };

const landmarkProse = new WeakMap<Landmark, string>();
const landmarkWords = new WeakMap<Landmark, [name: string[], all: string[]]>();

function wordsOfLandmark(landmark: Landmark): [name: string[], all: string[]] {
  if (!landmarkWords.has(landmark)) {
    const { name, address = {}, categories } = landmark;
    const [own, rest] = [wordsOf(name), [...categories, ...Object.values(address)].join(' ')];
    landmarkWords.set(landmark, [own, rest ? [...own, ...wordsOf(rest)] : own]);
  }
  return landmarkWords.get(landmark)!;
}

/** All the words of a landmark as one string, which takes far less memory than a list of them. */
function proseOf(landmark: Landmark): string {
  let prose = landmarkProse.get(landmark);
  if (prose === undefined) {
    const described = wordsOf(summaryOf(landmark).slice(0, LONGEST_DESCRIPTION));
    landmarkProse.set(landmark, (prose = ['', ...wordsOfLandmark(landmark)[1], ...described].join(' ')));
  }
  return prose;
}

function excerptOf(landmark: Landmark, phrase: Phrase): string {
  const words = summaryOf(landmark).slice(0, LONGEST_DESCRIPTION).split(/\s+/);
  const typed = phrase.words.map((word) => new Phrase([word]));
  const at = words.findIndex((word) => typed.some((each) => each.isIn(['', ...wordsOf(word)].join(' '))));
  const start = Math.max(0, at - EXCERPT_WORDS.before);
  const end = start + EXCERPT_WORDS.all;
  return `${start ? '…' : ''}${words.slice(start, end).join(' ')}${end < words.length ? '…' : ''}`;
}

/** Keeps the best few of however many are offered. */
class Shortlist {
  readonly best: Candidate[] = [];
  readonly #limit: number;
  readonly #near?: Point;

  constructor(limit: number, near?: Point) {
    this.#limit = limit;
    this.#near = near;
  }

  offer(fit: number, at: Point, make: () => Result): void {
    const score = fit - (this.#near ? distanceCost(metresBetween(toSpot(at), toSpot(this.#near))) : 0);
    if (score <= (this.best[this.#limit - 1]?.score ?? -Infinity)) return;
    this.best.push({ fit, score, make });
    this.best.sort((a, b) => b.score - a.score).splice(this.#limit);
  }
}

export class OwnPlaces {
  readonly #store: string;
  readonly #replica: Replica;

  constructor(store: string, signal: AbortSignal) {
    this.#store = store;
    this.#replica = Replica.share(store, signal);
  }

  /** The first `limit` landmarks and overlay items that fit, best first. */
  async find(
    text: string,
    { near, limit, context, signal }: { near?: Point; limit: number; context?: MapContext; signal: AbortSignal },
  ): Promise<OwnResult[]> {
    const phrase = new Phrase(text);
    const list = new Shortlist(limit, near);
    if (!phrase.words.length) return [];
    // Where storage is shut, there are no landmarks to miss.
    await this.#offerLandmarks(phrase, list, signal).catch(() => signal.throwIfAborted());
    await offerOverlayItems(context, phrase, list.offer.bind(list), signal);
    return list.best.map(({ fit, make }) => ({ ...make(), fit }));
  }

  async has({ id }: Place): Promise<boolean> {
    return this.#replica.read((catalog) => !!catalog.get(id)).catch(() => false);
  }

  async save(place: Place): Promise<void> {
    const store = await LandmarkStore.open(this.#store);
    try {
      if (!(await store.get(place))) await store.add(place);
      void askToPersist();
    } finally {
      store.close();
    }
  }

  #offerLandmarks(phrase: Phrase, list: Shortlist, signal: AbortSignal): Promise<void> {
    const visit = (landmark: Landmark): void => {
      if (landmark.lat === undefined) return;
      const [name, all] = wordsOfLandmark(landmark);
      const fit = phrase.score(name) || (all === name ? 0 : 0.8 * Math.min(1, phrase.score(all)));
      const isDescribed = !fit && !!landmark.description && phrase.isTelling && phrase.isIn(proseOf(landmark));
      if (!fit && !isDescribed) return;
      list.offer(fit || -DESCRIPTION_COST, landmark as Point, () => {
        const { address = {}, properties, ...copy } = copyOf(landmark);
        const place = { ...copy, name: nameOf(landmark), address, properties: { ...properties, kind: 'poi' } };
        return {
          source: 'landmark',
          place: place as Place,
          excerpt: isDescribed ? excerptOf(landmark, phrase) : undefined,
        };
      });
    };
    return this.#replica.read((catalog) => inSlices(catalog.all(), visit, signal, 32));
  }
}
