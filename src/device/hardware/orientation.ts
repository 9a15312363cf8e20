import type { Fix } from '../../formats/fix.js';
import { wrapDegrees, type Point } from '../../geo/point.js';
import { attitudeOf } from '../attitude.js';
import type { Declination } from '../declination.js';
import type { ListenOptions, Orientation } from '../device.js';
import { displacement } from '../local-plane.js';
import { screenAngle } from '../platform.js';
import { lastFix, fixReceived } from './location.js';
import { listenToMotion } from './motion.js';

/** Declination hardly changes within this distance. */
const SAME_FIELD_METRES = 5000;

interface CompassEvent extends DeviceOrientationEvent {
  webkitCompassHeading?: number;
  webkitCompassAccuracy?: number;
  /** Set by the shim, whose north is true. */
  emulated?: boolean;
}

/** The last event of each running watch. A sensor at rest fires only for the page's first listener. */
const lastEvents = new Map<unknown, CompassEvent>();

function magneticOf(event: CompassEvent): Orientation | undefined {
  const { alpha, beta, gamma, absolute, webkitCompassHeading: compass, webkitCompassAccuracy: accuracy } = event;
  const attitude = attitudeOf({ alpha: alpha ?? 0, beta: beta ?? 0, gamma: gamma ?? 0 }, screenAngle());
  const orientation: Orientation = { time: Date.now(), north: 'magnetic', ...attitude };
  if (event.emulated) return { ...orientation, north: 'true', emulated: true };
  // Safari's alpha is relative to the starting orientation. Its compass is negative until it is calibrated.
  if (typeof compass === 'number' && compass >= 0 && !(accuracy! < 0)) {
    return { ...orientation, heading: wrapDegrees(compass + screenAngle()), accuracy };
  }
  return (absolute || event.type.endsWith('absolute')) && alpha !== null ? orientation : undefined;
}

export function watchOrientation(listener: (orientation: Orientation) => void, options: ListenOptions): void {
  const { signal } = options;
  let field: Declination | undefined;
  let fieldAt: Point | undefined;

  const report = (event = lastEvents.get(report)): boolean => {
    const orientation = event && magneticOf(event);
    if (!orientation || signal.aborted) return false;
    lastEvents.set(report, event);
    if (field && orientation.north === 'magnetic') {
      const heading = wrapDegrees(orientation.heading + field.degrees);
      Object.assign(orientation, { heading, north: 'true', declination: field.degrees });
      if (field.outdated) orientation.declinationOutdated = true;
    }
    listener(orientation);
    return true;
  };

  const locate = async (fix: Fix | undefined): Promise<void> => {
    if (!fix || (fieldAt && displacement(fieldAt, fix as Point).metres < SAME_FIELD_METRES)) return;
    const point = (fieldAt = fix as Point);
    // If the model fails to load, the heading stays magnetic, as `north` says.
    const model = await import('../declination.js').catch(() => undefined);
    field = model?.declination(point);
    report();
  };

  // The shim repeats its own events, so they are not replayed: that could happen after the shim is removed.
  const lastEvent = (): CompassEvent | undefined => [...lastEvents.values()].find((event) => !event.emulated);
  listenToMotion(['deviceorientationabsolute', 'deviceorientation'], report, options, lastEvent);
  signal.addEventListener('abort', () => lastEvents.delete(report));
  globalThis.screen?.orientation?.addEventListener('change', () => report(), { signal });
  globalThis.addEventListener?.('orientationchange', () => report(), { signal });
  fixReceived.on((fix) => void locate(fix), signal);
  void lastFix().then(locate);
}
