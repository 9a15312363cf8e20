import { Listeners } from '../../core/listeners.js';
import type { Fix } from '../../formats/fix.js';
import { lacksGeoidHeight, loadGeoid, withGeoidHeight } from '../../formats/sea-level.js';
import { wrapDegrees, type Point } from '../../geo/point.js';
import type { Receiver, ReceiverRequest } from '../backend.js';
import { usesSatellites } from '../criteria.js';
import type { Permission } from '../device.js';
import { displacement } from '../local-plane.js';
import { altitudeDatum } from '../platform.js';
import { firstValue, Timer } from '../timer.js';
import { rememberPermission, unavailableReason, watchPermission } from './permissions.js';

/** Browsers report brief errors between good fixes. An error is ignored if a fix follows within this time. */
const ERROR_DELAY_MS = 500;
/** A working receiver reports about once a second, so the watch is not restarted sooner than this. */
const RESTART_AFTER_MS = 2000;
/** A fix waits no longer than this for the geoid model. */
const GEOID_WAIT_MS = 2000;
const COURSE_MAX_AGE_MS = 10_000;
const MIN_MOVE_METRES = 3;

/** Emits every valid fix from the hardware. */
export const fixReceived = new Listeners<Fix>();
let last: Fix | undefined;
/** Where the current course was measured from. */
let anchor: Fix | undefined;
/** Settles once the geoid model has loaded, failed, or taken too long. */
let geoidWait: Promise<unknown> | undefined;

const known = (value: number | null): number | undefined => (Number.isFinite(value) ? value! : undefined);
const failure = (error: string): Fix => ({ valid: false, time: Date.now(), error });

/** The direction of travel, once the device has moved further than the accuracy of its position. */
function courseTo(fix: Fix): number | undefined {
  const moved = anchor && displacement(anchor as Point, fix as Point);
  const uncertainty = Math.max(MIN_MOVE_METRES, fix.accuracy ?? 0, anchor?.accuracy ?? 0);
  if (moved && moved.metres > uncertainty) return (anchor = { ...fix, course: moved.course }).course;
  if (!anchor || (fix.accuracy ?? 0) < (anchor.accuracy ?? 0) / 2) anchor = { ...fix, course: undefined };
  return fix.time - anchor.time < COURSE_MAX_AGE_MS && fix.speed !== 0 ? anchor.course : undefined;
}

function toFix(position: GeolocationPosition): Fix {
  const { coords, timestamp: time } = position;
  const fix: Fix = { valid: true, time, lat: coords.latitude, lon: coords.longitude };
  const { altitude: alt, accuracy, altitudeAccuracy: altAccuracy, speed, heading } = coords;
  for (const [name, value] of Object.entries({ alt, accuracy, altAccuracy, speed })) {
    if (known(value) !== undefined) Object.assign(fix, { [name]: value });
  }
  const derived = courseTo(fix);
  const course = known(heading) ?? derived;
  if (course !== undefined) fix.course = wrapDegrees(course);
  // The position may come from the shim rather than from the browser.
  if ('emulated' in position) fix.emulated = true;
  const datum = fix.emulated ? 'sea-level' : altitudeDatum();
  if (datum && fix.alt !== undefined) fix.altDatum = datum;
  return withGeoidHeight(fix);
}

/** The first fix with an altitude waits for the geoid, so that the synchronous writers can give its sea level. */
async function completed(fix: Fix): Promise<Fix> {
  if (!lacksGeoidHeight(fix)) return fix;
  await (geoidWait ??= Promise.race([loadGeoid(), new Promise((resolve) => setTimeout(resolve, GEOID_WAIT_MS))]));
  return withGeoidHeight(fix);
}

/** One `watchPosition` call, shared by all receivers that want the same accuracy. */
class SharedWatch {
  readonly changed = new Listeners();
  readonly running = new AbortController();
  latest?: { fix: Fix; arrived: number };
  users = 0;
  readonly #isPrecise: boolean;
  readonly #errorTimer = new Timer(this.running.signal);
  #id?: number;
  /** The fix that waits for the geoid. Anything newer takes its place. */
  #waiting?: Fix;

  constructor(isPrecise: boolean) {
    this.#isPrecise = isPrecise;
    const { signal } = this.running;
    signal.addEventListener('abort', () => this.stop());
    let before: Permission | undefined;
    const onPermission = (state: Permission): void => {
      // A watch that was denied stays stopped even if the permission is granted later.
      if (state === 'granted' && before && this.latest?.fix.error === 'permission-denied') restartWatches(0);
      if (state === 'denied' && before) this.#report(failure('permission-denied'));
      before = state;
    };
    watchPermission('location', onPermission, { signal });
  }

  start(maximumAge: number): void {
    const options = { enableHighAccuracy: this.#isPrecise, maximumAge };
    this.#id = navigator.geolocation.watchPosition(this.#onPosition, this.#onError, options);
  }

  stop(): void {
    if (this.#id !== undefined) navigator.geolocation.clearWatch(this.#id);
    this.#id = undefined;
  }

  readonly #onPosition = (position: GeolocationPosition): void => {
    const fix = toFix(position);
    if (!lacksGeoidHeight(fix)) return this.#accept(fix);
    this.#errorTimer.clear();
    this.#waiting = fix;
    void completed(fix).then((whole) => this.#waiting === fix && this.#accept(whole));
  };

  #accept(fix: Fix): void {
    this.#report((last = fix));
    if (!fix.emulated) rememberPermission('location', 'granted');
    fixReceived.emit(fix);
  }

  readonly #onError = ({ code }: GeolocationPositionError): void => {
    const report = (): void => this.#report(failure(code === 1 ? 'permission-denied' : 'unavailable'));
    if (code === 1) rememberPermission('location', 'denied');
    if (code === 1 || !(this.latest?.fix.valid || this.#waiting)) report();
    else if (!this.#errorTimer.isSet) this.#errorTimer.set(report, ERROR_DELAY_MS);
  };

  #report(fix: Fix): void {
    this.#errorTimer.clear();
    this.#waiting = undefined;
    this.latest = { fix, arrived: performance.now() };
    this.changed.emit();
  }
}

const watches = new Map<boolean, SharedWatch>();

/** While the device stands still, a browser reports nothing, even to a new watch, unless all watches restart. */
function restartWatches(maxAge: number): void {
  for (const watch of watches.values()) watch.stop();
  for (const watch of watches.values()) watch.start(maxAge);
}

export function receive({ method, maxAge, onChange, signal }: ReceiverRequest): Receiver {
  const timedOut = (): Fix => failure('timeout');
  const blocked = unavailableReason('location');
  if (blocked || signal.aborted) return { current: () => failure(blocked ?? 'unavailable'), timedOut, clockRate: 1 };

  const isPrecise = usesSatellites(method);
  const watch = watches.get(isPrecise) ?? new SharedWatch(isPrecise);
  watches.set(isPrecise, watch);
  watch.users++;
  signal.addEventListener('abort', () => {
    if (--watch.users) return;
    watch.running.abort();
    watches.delete(isPrecise);
  });

  const age = (): number => performance.now() - (watch.latest?.arrived ?? -Infinity);
  /** A fix that is just arriving counts as fresh, even with a `maxAge` of 0. */
  let isArriving = false;
  let hasReceived = false;
  let hasRestarted = !watch.latest?.fix.valid || age() > maxAge;
  if (hasRestarted) restartWatches(maxAge);
  watch.changed.on(() => {
    [isArriving, hasReceived, hasRestarted] = [true, true, false];
    onChange();
    isArriving = false;
  }, signal);

  const current = (): Fix | undefined => {
    const fix = watch.latest?.fix;
    if (fix && !fix.valid) return hasReceived ? { ...fix, time: Date.now() } : undefined;
    if (fix && (isArriving || age() <= maxAge)) return fix;
    if (!hasRestarted && age() >= RESTART_AFTER_MS) {
      hasRestarted = true;
      restartWatches(maxAge);
    }
    return undefined;
  };
  return { current, timedOut, clockRate: 1 };
}

export const currentPermission = (): Promise<Permission> =>
  firstValue((resolve, _reject, signal) => watchPermission('location', resolve, { signal }));

/** The current error code of the running watch with this accuracy. */
export const currentError = (isPrecise: boolean): string | undefined => watches.get(isPrecise)?.latest?.fix.error;

export async function lastFix(): Promise<Fix | undefined> {
  if (last) return completed({ ...last });
  if ((await currentPermission()) !== 'granted') return undefined;
  // With a timeout of 0, the browser answers from its cache or fails.
  return new Promise((resolve) =>
    navigator.geolocation.getCurrentPosition(
      (position) => resolve(completed(toFix(position))),
      () => resolve(last),
      { maximumAge: Infinity, timeout: 0 },
    ),
  );
}
