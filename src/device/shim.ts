import { childOf } from '../core/abort.js';
import { invalidArgument } from '../core/errors.js';
import type { Fix } from '../formats/fix.js';
import { anglesOf } from './attitude.js';
import type { Device, LocationWatch, WatchOptions } from './device.js';
import { getDevice } from './get-device.js';
import { screenAngle } from './platform.js';
import { Timer } from './timer.js';

const ORIENTATION_EVENTS = ['deviceorientationabsolute', 'deviceorientation'];
/** Orientation events are repeated this often, so that a listener added later gets one from a device at rest. */
const REPEAT_MS = 250;

let installed: AbortController | undefined;

/** An object that passes `instanceof` for one of the browser's types that cannot be constructed. */
function fakeInstance<T extends object>(type: { prototype: T } | undefined, values: object): T {
  const own = Object.getOwnPropertyDescriptors({ ...values });
  return Object.create(type?.prototype ?? Object.prototype, { ...own, toJSON: { value: () => values } }) as T;
}

function toPosition({ lat, lon, alt, accuracy, altAccuracy, course, speed, time }: Fix): GeolocationPosition {
  const coords = fakeInstance(globalThis.GeolocationCoordinates, {
    latitude: lat,
    longitude: lon,
    accuracy,
    altitude: alt ?? null,
    altitudeAccuracy: altAccuracy ?? null,
    heading: course ?? null,
    speed: speed ?? null,
  });
  return fakeInstance(globalThis.GeolocationPosition, { coords, timestamp: time, emulated: true });
}

function toError({ error: reason, message }: Fix): GeolocationPositionError {
  const code = reason === 'permission-denied' ? 1 : reason === 'timeout' ? 3 : 2;
  return fakeInstance(globalThis.GeolocationPositionError, { code, message });
}

/** Shadows methods of one of the browser's objects until `signal` aborts. */
function replace<T extends object>(target: T | undefined, methods: Partial<T>, signal: AbortSignal): void {
  if (!target) return;
  for (const [name, value] of Object.entries(methods)) {
    const before = Object.getOwnPropertyDescriptor(target, name);
    Object.defineProperty(target, name, { value, configurable: true, writable: true });
    signal.addEventListener('abort', () =>
      before ? Object.defineProperty(target, name, before) : Reflect.deleteProperty(target, name),
    );
  }
}

function shimGeolocation(device: Device, signal: AbortSignal): void {
  const { geolocation } = navigator;
  const clearRealWatch = geolocation.clearWatch.bind(geolocation);
  const watches = new Map<number, LocationWatch>();
  // Far above the browser's own ids, so that a watch from before the shim can still be cleared.
  let lastId = 1_000_000;

  const watchPosition: Geolocation['watchPosition'] = (success, failure, { timeout, maximumAge } = {}) => {
    const atLeastZero = (value?: number): number | undefined => (value === undefined ? value : Math.max(0, value) || 0);
    const options: WatchOptions = { timeout: atLeastZero(timeout), maxAge: atLeastZero(maximumAge) ?? 0, signal };
    let last: string | undefined;
    const onFix = (fix: Fix): void => {
      // A browser calls back only when something has changed.
      const content = [fix.error, fix.lat, fix.lon, fix.accuracy, fix.speed].join();
      if (content === last) return;
      last = content;
      if (fix.valid) success(toPosition(fix));
      else failure?.(toError(fix));
    };
    watches.set(++lastId, device.watchLocation(onFix, options));
    return lastId;
  };
  const clearWatch = (id: number): void => {
    watches.get(id)?.stop();
    if (!watches.delete(id)) clearRealWatch(id);
  };
  const getCurrentPosition: Geolocation['getCurrentPosition'] = (success, failure, options) => {
    const once =
      <Value>(callback?: ((value: Value) => void) | null) =>
      (value: Value): void => {
        clearWatch(id);
        callback?.(value);
      };
    const id = watchPosition(once(success), once(failure), options);
  };
  replace(geolocation, { watchPosition, clearWatch, getCurrentPosition }, signal);
}

function shimPermissions(device: Device, signal: AbortSignal): void {
  const { permissions } = navigator;
  const realQuery = permissions?.query.bind(permissions);
  const query: Permissions['query'] = (descriptor) => {
    const { name } = descriptor;
    const isMotion = ['accelerometer', 'gyroscope', 'magnetometer'].includes(name);
    if (name !== 'geolocation' && !isMotion) return realQuery(descriptor);
    const status = Object.assign(new EventTarget(), { name, state: '', onchange: null as EventListener | null });
    status.addEventListener('change', (event) => status.onchange?.(event));
    return new Promise((resolve) => {
      const onState = (state: string): void => {
        status.state = state;
        status.dispatchEvent(new Event('change'));
        resolve(status as PermissionStatus);
      };
      device.watchPermission(isMotion ? 'motion' : 'location', onState, { signal });
      signal.addEventListener('abort', () => resolve(realQuery(descriptor)));
    });
  };
  replace(permissions, { query }, signal);
}

function shimOrientation(device: Device, signal: AbortSignal): void {
  const Native = globalThis.DeviceOrientationEvent as (typeof DeviceOrientationEvent & object) | undefined;
  if (Native && 'requestPermission' in Native) replace(Native, { requestPermission: async () => 'granted' }, signal);
  const blockRealEvent = (event: Event): void => void (event.isTrusted && event.stopImmediatePropagation());
  for (const name of ORIENTATION_EVENTS) addEventListener(name, blockRealEvent, { capture: true, signal });

  const repeat = new Timer(signal);
  device.watchOrientation(
    function send(orientation) {
      repeat.set(() => send(orientation), REPEAT_MS);
      const values = { ...anglesOf(orientation, screenAngle()), absolute: true };
      for (const name of ORIENTATION_EVENTS) {
        const event = Native ? new Native(name, values) : Object.assign(new Event(name), values);
        dispatchEvent(Object.assign(event, { emulated: true }));
      }
    },
    { signal },
  );
}

/**
 * Makes this page's `navigator.geolocation`, its permission and its orientation events follow an emulated device, for
 * code that knows nothing of Cairn. It lasts until `signal` aborts or another shim takes its place.
 */
export function installShim(name: string, { signal: given }: { signal?: AbortSignal } = {}): void {
  const device = getDevice(name);
  if (!device.emulated) throw invalidArgument('The shim needs the name of an emulated device.');
  if (given?.aborted) return;
  installed?.abort();
  const { signal } = (installed = childOf(given));
  shimGeolocation(device, signal);
  shimPermissions(device, signal);
  shimOrientation(device, signal);
}
