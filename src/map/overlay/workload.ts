import type { MapContext } from '../map-context.js';

const AT_ONCE = 6;

/** All that an overlay has yet to finish before it is fully drawn. */
export class Workload {
  readonly #context: MapContext;
  readonly #pending = new Set<Promise<unknown>>();
  readonly #waiting: (() => void)[] = [];
  #running = 0;

  constructor(context: MapContext) {
    this.#context = context;
  }

  get busy(): boolean {
    return this.#pending.size > 0;
  }

  add(work: Promise<unknown>): void {
    const done: Promise<unknown> = work.catch(reportError).then(() => this.#pending.delete(done));
    this.#pending.add(done);
    this.#context.trackLoading(done);
  }

  /** Adds work that starts once few enough others are running. */
  queue(work: () => Promise<void>): Promise<void> {
    const turn = new Promise<void>((start) => (this.#running++ < AT_ONCE ? start() : this.#waiting.push(start)));
    const done = turn.then(work).finally(() => {
      this.#running--;
      this.#waiting.shift()?.();
    });
    this.add(done);
    return done;
  }

  async settled(): Promise<void> {
    while (this.busy) await Promise.all(this.#pending);
  }
}
