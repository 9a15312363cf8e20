import type { Backend } from '../backend.js';
import { usesSatellites } from '../criteria.js';
import { describeSources } from '../location-watcher.js';
import { lastFix, currentError, currentPermission, receive } from './location.js';
import { watchOrientation } from './orientation.js';
import { requestPermission, watchPermission } from './permissions.js';

/** The backend for the real device, which uses the browser's APIs. */
export const hardware: Backend = {
  async sources() {
    const permission = await currentPermission();
    if (permission === 'unsupported') return [];
    const refusal = permission === 'denied' ? 'permission-denied' : permission === 'insecure' ? permission : undefined;
    return describeSources((method) => {
      const lacksNetwork = !usesSatellites(method) && !navigator.onLine;
      return refusal ?? currentError(usesSatellites(method)) ?? (lacksNetwork ? 'no-network' : undefined);
    });
  },
  receive,
  // Without high accuracy a browser aims at about 100 m. With it, it still uses Wi-Fi where that is quicker.
  satellitesUpTo: 100,
  lastFix,
  watchOrientation,
  sensors: async () => (await import('./sensors.js')).hardwareSensors(),
  watchPermission,
  requestPermission,
};
