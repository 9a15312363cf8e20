import { Limiter } from '../../core/limiter.js';
import type { Area } from '../../geo/area.js';
import type { Piece } from '../../tiles/saved-store.js';

export interface Extent {
  /** Absent for all of an archive. */
  area?: Area;
  minZoom: number;
  maxZoom: number;
}

/** One piece to fetch. With `url`, `end` is what it is stored under. */
export interface Job {
  url: string;
  end: number;
  /** Whether the area is still of use if the server refuses this piece. */
  isOptional?: boolean;
  fetch(signal?: AbortSignal): Promise<Piece>;
}

/** What it takes to save one source of a basemap. */
export interface Share {
  jobs: Job[];
  bytes: number;
  /** Whether the jobs must run one after the other. */
  isSerial?: boolean;
  /** A job that the server is known to have answered with data. */
  served?: Job;
  /** Throws if what was fetched does not belong together. */
  verify?(signal?: AbortSignal): Promise<void>;
}

/** Runs `work` on each item, a few at a time. After a failure it starts no more, and lets those under way end. */
export async function inParallel<T>(items: T[], concurrency: number, work: (item: T) => Promise<void>): Promise<void> {
  const limiter = new Limiter(concurrency);
  const errors: unknown[] = [];
  const run = async (item: T): Promise<unknown> => errors.length || work(item).catch((error) => errors.push(error));
  await Promise.all(items.map((item) => limiter.run(() => run(item))));
  if (errors.length) throw errors[0];
}
