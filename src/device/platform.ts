// What browsers report differently, with no way to tell but by the platform.
import type { AltitudeDatum } from '../formats/fix.js';

/** The screen's rotation on iOS, for each `screen.orientation.type`. */
const IOS_ANGLES: Record<OrientationType, number> = {
  'portrait-primary': 0,
  'landscape-primary': 90,
  'portrait-secondary': 180,
  'landscape-secondary': 270,
};

/** `window.orientation`, which only phones and tablets have. */
const windowOrientation = (): number | undefined => (globalThis as { orientation?: number }).orientation;

/** An iPad says that it is a Mac, but no Mac has a touch screen. */
export function isIos(): boolean {
  const { userAgent, maxTouchPoints } = navigator;
  return /iPhone|iPad|iPod/.test(userAgent) || (userAgent.includes('Macintosh') && maxTouchPoints > 1);
}

/**
 * How far the screen's content is turned from the axes of the sensors. On an iPad `screen.orientation.angle` will not
 * do: it counts from landscape, and in the other direction, while the sensors count from portrait.
 */
export function screenAngle(): number {
  const orientation = globalThis.screen?.orientation;
  return windowOrientation() ?? (orientation && isIos() ? IOS_ANGLES[orientation.type] : orientation?.angle) ?? 0;
}

/** Browsers pass on the system's altitude as it is, although the standard asks for the ellipsoid. */
export function altitudeDatum(): AltitudeDatum | undefined {
  const { userAgent } = navigator;
  if (/iPhone|iPad|iPod|Macintosh/.test(userAgent)) return 'sea-level';
  // A large Android tablet asks for desktop pages, and says that it is a Linux computer.
  const isAndroid = userAgent.includes('Android') || (userAgent.includes('Linux') && windowOrientation() !== undefined);
  return isAndroid ? 'ellipsoid' : undefined;
}
