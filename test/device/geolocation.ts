import { override } from '../support/platforms.js';

/** Stands in for the browser's geolocation. `answer` gives the coordinates for a watch's options, or nothing. */
export function fakeGeolocation(answer) {
  const asked = [];
  const watchPosition = (success, _failure, options) => {
    const coords = answer(options);
    if (coords) setTimeout(() => success({ coords, timestamp: Date.now() }));
    return asked.push(options.enableHighAccuracy);
  };
  override(navigator.geolocation, { watchPosition, clearWatch() {} });
  override(navigator.permissions, { query: async () => Object.assign(new EventTarget(), { state: 'granted' }) });
  return asked;
}
