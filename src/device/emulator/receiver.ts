import type { Fix } from '../../formats/fix.js';
import type { Receiver, ReceiverRequest } from '../backend.js';
import { usesSatellites } from '../criteria.js';
import { Timer } from '../timer.js';
import type { DeviceStore } from './device-store.js';
import { invalidFix, noFixCode, timeToFix } from './location.js';
import { reportedFixAt } from './reported-fix.js';

/** A device with no position may be about to get its trace from a `<cairn-emulator>` on the same page. */
const SETUP_GRACE_MS = 2000;
/** The last fix is saved this often, so that another tab gets a hot start while this receiver runs. */
const SAVE_INTERVAL_MS = 8000;

/** The receiver for one location method of an emulated device. It adds the time to first fix to `fixAt`. */
export class EmulatedReceiver implements Receiver {
  readonly #store: DeviceStore;
  readonly #request: ReceiverRequest;
  readonly #askPermission: () => void;
  readonly #timer: Timer;
  readonly #openedAt = Date.now();
  /** When the current search began. It is unset during a fault. */
  #searchingSince?: number;
  #isLocked = false;
  #hasFailed = false;
  #latest?: Fix;
  #savedFix?: Fix;

  constructor(store: DeviceStore, request: ReceiverRequest, askPermission: () => void) {
    this.#store = store;
    this.#request = request;
    this.#askPermission = askPermission;
    this.#timer = new Timer(request.signal);
    store.watch(request.onChange, request.signal);
    request.signal.addEventListener('abort', () => this.#saveLastFix());
  }

  get clockRate(): number {
    return this.#store.stored?.record.settings.rate ?? 1;
  }

  current(): Fix | undefined {
    const { stored, error } = this.#store;
    const now = Date.now();
    if (!stored) return error && invalidFix(error.code, now);
    const { method, maxAge, accuracy = Infinity } = this.#request;
    const { record } = stored;
    const fix = reportedFixAt(stored, now, method);
    if (!fix.valid) return this.#fail(fix);

    this.#searchingSince ??= now;
    const readyAt = this.#searchingSince + timeToFix(record, method, this.#searchingSince);
    if (!this.#isLocked && now < readyAt) {
      this.#timer.set(this.#request.onChange, readyAt - now);
      const cached = record.lastFix?.method === fix.method && !this.#hasFailed ? record.lastFix : null;
      return cached && now - cached.time < maxAge ? cached : undefined;
    }
    this.#isLocked = true;
    this.#latest = this.#store.latestFix = fix;
    if (!this.#savedFix || (record.settings.realistic && now - this.#savedFix.time > SAVE_INTERVAL_MS))
      this.#saveLastFix();
    if (fix.accuracy! <= accuracy || !usesSatellites(method) || record.settings.sky !== 'weak') return fix;
    // With a weak signal, a real receiver keeps trying for better accuracy until it times out.
    return record.settings.realistic ? undefined : this.#degraded(fix);
  }

  timedOut(): Fix {
    const now = Date.now();
    const { stored } = this.#store;
    if (!stored) return invalidFix('timeout', now);
    const fix = reportedFixAt(stored, now, this.#request.method);
    if (!fix.valid) return fix;
    if (this.#isLocked) return this.#degraded(fix);
    return invalidFix(usesSatellites(this.#request.method) ? noFixCode(stored.record.settings) : 'timeout', now);
  }

  #fail(fix: Fix): Fix | undefined {
    this.#searchingSince = undefined;
    this.#isLocked = false;
    this.#hasFailed = true;
    if (fix.error === 'permission-needed') return void this.#askPermission();
    const graceLeft = this.#openedAt + SETUP_GRACE_MS - fix.time;
    if (fix.error === 'no-position' && graceLeft > 0 && !this.#latest) {
      return void this.#timer.set(this.#request.onChange, graceLeft);
    }
    // A receiver that has had no fix yet cannot know that the sky is hidden, so it searches until it times out.
    const isSearching = fix.error!.startsWith('fix-not-attainable') && !this.#latest;
    return isSearching && this.#store.stored!.record.settings.realistic ? undefined : fix;
  }

  #degraded(fix: Fix): Fix {
    const warning = fix.method === 'assisted' ? 'accuracy-not-attainable' : 'accuracy-not-attainable-unassisted';
    return { ...fix, warning };
  }

  /** Stores the latest fix as the last known one. Its time also decides how warm the next start is. */
  #saveLastFix(): void {
    const fix = this.#latest;
    if (!fix || fix === this.#savedFix) return;
    this.#savedFix = fix;
    // If this fails, the only effect is a colder start.
    this.#store.change({ type: 'fixed', fix, isLocked: usesSatellites(this.#request.method) }).catch(() => {});
  }
}
