import { isPoint, type Point } from '../../geo/point.js';
import type { MapContext } from '../../map/map-context.js';

/** Where the person is. */
export interface UserPosition extends Point {
  /** Metres. */
  accuracy?: number;
  altAccuracy?: number;
  time?: number;
  emulated?: boolean;
}

/** Calls back with each fix fired inside a map or linked to it or, with no map, anywhere. `undefined` is a lost fix. */
export function followFixes(
  page: Document,
  context: MapContext | undefined,
  onFix: (fix: UserPosition | undefined) => void,
  signal: AbortSignal,
): void {
  const map = context?.element;
  const listener = (event: Event): void => {
    const path = event.composedPath();
    // With `src`, the fix is somebody else's.
    if ((path[0] as { src?: string }).src) return;
    const namesMap = !!map?.id && (path[0] as { for?: string }).for === map.id;
    if (map && !path.includes(map) && !namesMap) return;
    const fix = (event as CustomEvent<Partial<UserPosition> & { valid?: boolean }>).detail;
    onFix(fix?.valid && isPoint(fix) ? fix : undefined);
  };
  page.addEventListener('cairn-fix', listener, { signal });
}
