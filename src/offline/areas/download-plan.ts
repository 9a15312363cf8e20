import { Limiter } from '../../core/limiter.js';
import type { Area } from '../../geo/area.js';
import type { Chunk } from '../../tiles/area-database.js';

export interface Extent {
  /** The bounds. They are absent for a whole archive. */
  area?: Area;
  minZoom: number;
  maxZoom: number;
}

/** One chunk to download. `url` and `end` make up the key under which it is stored. */
export interface DownloadTask {
  url: string;
  end: number;
  /** Whether the area is still usable if the server refuses this chunk. */
  isOptional?: boolean;
  fetch(signal?: AbortSignal): Promise<Chunk>;
}

/** The tasks that save one source of a basemap, and their estimated size. */
export interface DownloadPlan {
  tasks: DownloadTask[];
  bytes: number;
  /** Whether the tasks must run one at a time. */
  isSerial?: boolean;
  /** A task that the server is known to have answered with data. */
  knownGoodTask?: DownloadTask;
  /** Throws if the source changed during the download. */
  verify?(signal?: AbortSignal): Promise<void>;
}

/** Runs `work` on each item, a few at a time. After a failure it starts no more, and waits for those in progress. */
export async function inParallel<T>(items: T[], concurrency: number, work: (item: T) => Promise<void>): Promise<void> {
  const limiter = new Limiter(concurrency);
  const errors: unknown[] = [];
  const run = async (item: T): Promise<unknown> => errors.length || work(item).catch((error) => errors.push(error));
  await Promise.all(items.map((item) => limiter.run(() => run(item))));
  if (errors.length) throw errors[0];
}
