import type { ListenOptions, Permission } from '../device.js';
import { deviceError } from '../errors.js';
import { Timer } from '../timer.js';
import { rememberPermission, watchPermission } from './permissions.js';

/** Some browsers fire no event when there is no sensor, so this long without one is reported as `unsupported`. */
const NO_SENSOR_TIMEOUT_MS = 2000;

/**
 * Listens to orientation or motion events, and reports an error if none can arrive. `read` returns whether an event was
 * usable. `lastEvent` returns a still valid event from before the listening began.
 */
export function listenToMotion<Kind extends Event>(
  names: string[],
  read: (event: Kind) => boolean,
  { signal, onError }: ListenOptions,
  lastEvent?: () => Kind | undefined,
): void {
  const noSensorTimer = new Timer(signal);
  let hasRead = false;
  const onEvent = (event: Event): void => {
    if (!read(event as Kind) || hasRead) return;
    hasRead = true;
    noSensorTimer.clear();
    if (event.isTrusted) rememberPermission('motion', 'granted');
  };
  const listen = (): void => {
    for (const name of names) {
      // A listener that was added before the permission was granted may never be called, so it is added again.
      globalThis.removeEventListener?.(name, onEvent);
      globalThis.addEventListener?.(name, onEvent, { signal });
    }
  };
  let before: Permission | undefined;
  const onPermission = (state: Permission): void => {
    noSensorTimer.clear();
    if (state !== 'granted') {
      const code = state === 'prompt' ? 'permission-needed' : state === 'denied' ? 'permission-denied' : state;
      if (state !== 'prompt' || !hasRead) onError?.(deviceError(code));
    } else if (!hasRead) {
      if (before) listen();
      noSensorTimer.set(() => onError?.(deviceError('unsupported')), NO_SENSOR_TIMEOUT_MS);
    }
    const earlier = !hasRead && state !== 'denied' && lastEvent?.();
    if (earlier) onEvent(earlier);
    before = state;
  };
  listen();
  watchPermission('motion', onPermission, { signal });
}
