import { childOf } from '../core/abort.js';
import { toCairnError } from '../core/errors.js';
import type { Fix } from '../formats/fix.js';
import type { Backend } from './backend.js';
import { checkOptions, METHOD_TRAITS, METHODS } from './criteria.js';
import type { LocationMethod, LocationSource, LocationWatch, ProviderState, WatchOptions } from './device.js';
import { Failover } from './failover.js';
import { Timer } from './timer.js';

const PERMANENT_ERRORS = ['permission-denied', 'insecure', 'unsupported', 'no-provider', 'chipset-malfunction'];

function stateOf(error: string | undefined): ProviderState {
  return !error ? 'available' : PERMANENT_ERRORS.includes(error) ? 'out-of-service' : 'temporarily-unavailable';
}

/** Every location method with its traits, and the state that follows from its current error. */
export function describeSources(errorOf: (method: LocationMethod) => string | undefined): LocationSource[] {
  return METHODS.map((method) => ({ method, state: stateOf(errorOf(method)), ...METHOD_TRAITS[method] }));
}

/** The `LocationWatch` that `watchLocation` returns. It reports fixes at an interval, and state changes at once. */
export class LocationWatcher implements LocationWatch {
  readonly #load: () => Promise<Backend>;
  readonly #listener: (fix: Fix) => void;
  readonly #options: WatchOptions;
  readonly #lifetime: AbortController;
  #running?: AbortController;
  #state?: ProviderState;

  constructor(load: () => Promise<Backend>, listener: (fix: Fix) => void, options: WatchOptions) {
    checkOptions(options);
    this.#load = load;
    this.#listener = listener;
    this.#options = options;
    this.#lifetime = childOf(options.signal);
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
    if (this.#running || this.#lifetime.signal.aborted) return;
    const { signal } = (this.#running = childOf(this.#lifetime.signal));
    this.#load().then(
      (backend) => signal.aborted || this.#run(backend, signal),
      (thrown) =>
        signal.aborted || this.#listener({ valid: false, time: Date.now(), error: toCairnError(thrown).code }),
    );
  }

  stop(): void {
    this.#lifetime.abort();
  }

  #run(backend: Backend, signal: AbortSignal): void {
    const { interval = 1000, maxAge = 10_000, restartInterval, onState } = this.#options;
    const [next, retry, restart] = [new Timer(signal), new Timer(signal), new Timer(signal)];
    let searching: AbortController | undefined;
    let failover: Failover;
    let wasValid = false;

    const start = (): void => {
      searching?.abort();
      searching = childOf(signal);
      failover = new Failover(backend, { ...this.#options, maxAge }, poll, searching.signal);
      poll();
    };

    const poll = (): void => {
      if (signal.aborted) return;
      const fix = failover.current();
      if (fix?.valid) restart.clear();
      else if (fix && restartInterval && !restart.isSet) restart.set(start, restartInterval);
      if (!fix) {
        // A receiver notices that its fix is too old only when it is polled.
        if (!next.isSet) retry.set(poll, Math.max(interval, 1000));
        return;
      }
      // The first valid fix after a failure is reported at once, without waiting for the interval.
      const isDue = interval > 0 && (!next.isSet || (fix.valid && !wasValid));
      if (isDue) {
        next.set(poll, interval);
        wasValid = fix.valid;
      }
      const state = stateOf(fix.valid ? undefined : (fix.error ?? 'unavailable'));
      if (state !== this.#state) {
        this.#state = state;
        onState?.(state);
      }
      if (isDue && !signal.aborted) this.#listener(fix);
    };

    start();
  }
}
