import type { Backend } from '../backend.js';
import { METHODS, METHOD_TRAITS, usesSatellites } from '../criteria.js';
import { stateOf } from '../location-watcher.js';
import { lastFix, currentError, currentPermission, receive } from './location.js';
import { watchOrientation } from './orientation.js';
import { requestPermission, watchPermission } from './permissions.js';

/** The backend for the real device, which uses the browser's APIs. */
export const hardware: Backend = {
  async sources() {
    const permission = await currentPermission();
    if (permission === 'unsupported') return [];
    const refusal = permission === 'denied' ? 'permission-denied' : permission === 'insecure' ? permission : undefined;
    return METHODS.map((method) => {
      const lacksNetwork = !usesSatellites(method) && !navigator.onLine;
      const error = refusal ?? currentError(usesSatellites(method)) ?? (lacksNetwork ? 'no-network' : undefined);
      return { method, state: stateOf(error), ...METHOD_TRAITS[method] };
    });
  },
  receive,
  lastFix,
  watchOrientation,
  sensors: async () => (await import('./sensors.js')).hardwareSensors(),
  watchPermission,
  requestPermission,
};
