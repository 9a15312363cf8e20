import { Limiter } from '../../../core/limiter.js';
import type { MapContext } from '../../map-context.js';

const MAX_PARALLEL_LOADS = 6;

/** Tracks the work that an `Overlay` must finish before it is fully drawn, and limits how many files load at once. */
export class TaskQueue {
  readonly #context: MapContext;
  readonly #pending = new Set<Promise<unknown>>();
  readonly #limiter = new Limiter(MAX_PARALLEL_LOADS);

  constructor(context: MapContext) {
    this.#context = context;
  }

  track(work: Promise<unknown>): void {
    const done: Promise<unknown> = work.catch(reportError).then(() => this.#pending.delete(done));
    this.#pending.add(done);
    this.#context.trackLoading(done);
  }

  /** The task never starts synchronously, so the caller can still cancel it or move the map first. */
  run(task: () => Promise<void>): Promise<void> {
    const done = Promise.resolve().then(() => this.#limiter.run(task));
    this.track(done);
    return done;
  }

  async idle(): Promise<void> {
    while (this.#pending.size) await Promise.all(this.#pending);
  }
}
