import type { Landmark } from '../formats/landmark.js';
import type { Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';

/** What is needed to list and draw a landmark. It never changes: an edit replaces it with a new summary. */
export type LandmarkSummary = Omit<IndexEntry, 'page' | 'x' | 'y'>;

/** The summaries before and after a write, by key. An added landmark has no `before` and a deleted one no `after`. */
export type Changes = Map<string, { before?: LandmarkSummary; after?: LandmarkSummary }>;

// The index puts degrees on the unit square without a projection, so that the poles are on it.
export const xOf = (lon: number): number => (lon + 180) / 360;
export const yOf = (lat: number): number => (lat + 90) / 180;

/** The stored record behind a summary. It is the only way to reach the record, and only src/landmarks/ may import it. */
export let recordOf: (summary: LandmarkSummary) => Landmark;

/** A landmark in the `MemoryIndex`. The entry is also the landmark's summary, so handing one out copies nothing. */
export class IndexEntry {
  static {
    recordOf = (summary) => (summary as IndexEntry).#record;
  }

  readonly key: string;
  readonly page: number;
  /** `x` and `y` are `NaN` if the landmark has no position. */
  readonly x: number;
  readonly y: number;
  readonly #record: Landmark;

  constructor(key: string, page: number, record: Landmark) {
    this.key = key;
    this.page = page;
    this.x = xOf(record.lon ?? NaN);
    this.y = yOf(record.lat ?? NaN);
    this.#record = record;
  }

  get id(): string {
    return this.#record.id;
  }

  get author(): string | undefined {
    return this.#record.author;
  }

  get name(): string {
    return this.#record.name;
  }

  get categories(): readonly string[] {
    return this.#record.categories;
  }

  get created(): number | undefined {
    return this.#record.created;
  }

  get radius(): number | undefined {
    return this.#record.radius;
  }

  get position(): Point | undefined {
    const { lat, lon } = this.#record;
    return lat === undefined ? undefined : { lat, lon: lon! };
  }

  get bounds(): Area | undefined {
    const { lat, lon } = this.#record;
    return lat === undefined ? undefined : { west: lon!, south: lat, east: lon!, north: lat };
  }
}
