import { childOf } from '../core/abort.js';
import { toCairnError } from '../core/errors.js';
import type { Fix } from '../formats/fix.js';
import type { Backend } from './backend.js';
import { checkOptions } from './criteria.js';
import type { LocationWatch, ProviderState, WatchOptions } from './device.js';
import { Search } from './search.js';
import { Timer } from './timer.js';

const LASTING = ['permission-denied', 'insecure', 'unsupported', 'no-provider', 'chipset-malfunction'];

export function stateOf(error: string | undefined): ProviderState {
  return !error ? 'available' : LASTING.includes(error) ? 'out-of-service' : 'temporarily-unavailable';
}

/** A location listener: fixes at an interval, and changes of state as they happen. */
export class Watch implements LocationWatch {
  readonly #load: () => Promise<Backend>;
  readonly #listener: (fix: Fix) => void;
  readonly #options: WatchOptions;
  readonly #life: AbortController;
  #running?: AbortController;
  #state?: ProviderState;

  constructor(load: () => Promise<Backend>, listener: (fix: Fix) => void, options: WatchOptions) {
    checkOptions(options);
    this.#load = load;
    this.#listener = listener;
    this.#options = options;
    this.#life = childOf(options.signal);
    this.resume();
  }

  get state(): ProviderState | undefined {
    return this.#state;
  }

  get paused(): boolean {
    return !this.#running;
  }

  pause(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  resume(): void {
    if (this.#running || this.#life.signal.aborted) return;
    const { signal } = (this.#running = childOf(this.#life.signal));
    this.#load().then(
      (backend) => signal.aborted || this.#run(backend, signal),
      (thrown) =>
        signal.aborted || this.#listener({ valid: false, time: Date.now(), error: toCairnError(thrown).code }),
    );
  }

  stop(): void {
    this.#life.abort();
  }

  #run(backend: Backend, signal: AbortSignal): void {
    const { interval = 1000, maxAge = 10_000, restartInterval, onState } = this.#options;
    const [next, retry, restart] = [new Timer(signal), new Timer(signal), new Timer(signal)];
    let searching: AbortController | undefined;
    let search: Search;
    let wasValid = false;

    const begin = (): void => {
      searching?.abort();
      searching = childOf(signal);
      search = new Search(backend, { ...this.#options, maxAge }, look, searching.signal);
      look();
    };

    const look = (): void => {
      if (signal.aborted) return;
      const fix = search.current();
      if (fix?.valid) restart.clear();
      else if (fix && restartInterval && !restart.isSet) restart.set(begin, restartInterval);
      if (!fix) {
        // A receiver is only told that its fix is too old by being asked.
        if (!next.isSet) retry.set(look, Math.max(interval, 1000));
        return;
      }
      // The first position after a failure does not wait for its turn.
      const isDue = interval > 0 && (!next.isSet || (fix.valid && !wasValid));
      if (isDue) {
        next.set(look, interval);
        wasValid = fix.valid;
      }
      const state = stateOf(fix.valid ? undefined : (fix.error ?? 'unavailable'));
      if (state !== this.#state) {
        this.#state = state;
        onState?.(state);
      }
      if (isDue && !signal.aborted) this.#listener(fix);
    };

    begin();
  }
}
