import type { Altitude } from '../../formats/fix.js';
import { isPoint, type Point } from '../../geo/point.js';
import type { MapContext } from '../../map/map-context.js';

export interface UserPosition extends Point, Altitude {
  /** Metres. */
  accuracy?: number;
  altAccuracy?: number;
  time?: number;
  emulated?: boolean;
}

/**
 * Calls back with each `cairn-fix` from an element inside or linked to a map, or from anywhere in the page if there is
 * no map. It passes `undefined` when the position is lost.
 */
export function followFixes(
  page: Document,
  context: MapContext | undefined,
  onFix: (fix: UserPosition | undefined) => void,
  signal: AbortSignal,
): void {
  const map = context?.element;
  const listener = (event: Event): void => {
    const path = event.composedPath();
    // An element with `src` shows somebody else's position.
    if ((path[0] as { src?: string }).src) return;
    const namesMap = !!map?.id && (path[0] as { for?: string }).for === map.id;
    if (map && !path.includes(map) && !namesMap) return;
    const fix = (event as CustomEvent<Partial<UserPosition> & { valid?: boolean }>).detail;
    onFix(fix?.valid && isPoint(fix) ? fix : undefined);
  };
  page.addEventListener('cairn-fix', listener, { signal });
}
