import { invalidArgument } from '../core/errors.js';
import { isValidFix, type Fix } from '../formats/fix.js';
import { distance } from '../geo/geodesic.js';
import { assertPoint, RADIANS, unwrapLon, type Point } from '../geo/point.js';

/** A circle on the ground. */
export interface Fence extends Point {
  /** Metres. */
  radius: number;
  /** Identifies the fence when the list is replaced. Without an id, the object's identity is used. */
  id?: string;
  /** @internal Makes it a fence around a line or an area, which reaches `radius` (which may be 0) beyond that shape. */
  aroundShape?: FenceShape;
}

/** @internal */
export interface FenceShape {
  /** How wide the fence is, in metres. It stands in for a circle's diameter. */
  widthMetres: number;
  /** Metres to the nearest point of the shape. It may be `Infinity` if the point is far outside the fence. */
  distanceFrom(point: Point): number;
}

export interface Crossing<Kind extends Fence = Fence> {
  type: 'enter' | 'leave';
  fence: Kind;
  fix: Fix;
  /** Metres from the fence's centre. */
  distance: number;
}

/** No degree of latitude, or of longitude at the equator, is shorter. */
const DEGREE_METRES = 110_500;
const MIN_MARGIN_METRES = 10;
const CONFIRMING_FIXES = 3;

const keyOf = (fence: Fence): unknown => fence.id ?? fence;

const distanceOf = (fence: Fence, point: Point): number =>
  fence.aroundShape?.distanceFrom(point) ?? distance(fence, point);

/** A cheap bounding-box test, so that few fences need a geodesic distance. */
function mayContain({ lat, lon, radius }: Fence, point: Point): boolean {
  const reach = radius / DEGREE_METRES;
  if (Math.abs(lat - point.lat) > reach) return false;
  const narrowest = Math.cos(Math.min(90, Math.abs(lat) + reach) * RADIANS);
  return Math.abs(unwrapLon(lon, point.lon) - point.lon) * narrowest <= reach;
}

/**
 * Detects when fixes enter and leave fences. A fence is entered at its edge, but left only once the fixes are clearly
 * outside it, so that jitter at the edge counts as one visit.
 */
export class Proximity<Kind extends Fence = Fence> {
  /** Each fence is entered, and left, no more than once. */
  once = false;

  #fences: readonly Kind[] = [];
  readonly #visits = new Map<unknown, { fence: Kind; outsideCount: number }>();
  readonly #entered = new Set<unknown>();

  constructor(fences: readonly Kind[] = []) {
    this.fences = fences;
  }

  get fences(): readonly Kind[] {
    return this.#fences;
  }

  /** The device stays inside a fence that is still in the list. Removing a fence causes no `leave` crossing. */
  set fences(fences: readonly Kind[]) {
    for (const fence of fences) {
      assertPoint(fence);
      if (!(fence.radius > 0) && !fence.aroundShape)
        throw invalidArgument('A fence needs a radius of more than 0 metres, not {radius}.', {
          radius: `${fence.radius}`,
        });
    }
    const before = new Map(this.#visits);
    this.#fences = [...fences];
    this.#visits.clear();
    for (const fence of fences)
      if (before.has(keyOf(fence))) this.#visits.set(keyOf(fence), { fence, outsideCount: 0 });
  }

  /** The fences that have been entered and not left. */
  get inside(): Kind[] {
    return [...this.#visits.values()].map(({ fence }) => fence);
  }

  /** The crossings that this fix causes, with `leave` before `enter`. An invalid fix causes none. */
  update(fix: Fix): Crossing<Kind>[] {
    if (!isValidFix(fix)) return [];
    const { accuracy = 0 } = fix;
    const margin = Math.max(MIN_MARGIN_METRES, accuracy * 1.5);
    const crossings: Crossing<Kind>[] = [];
    for (const [key, visit] of this.#visits) {
      const metres = distanceOf(visit.fence, fix);
      const beyond = metres - visit.fence.radius;
      visit.outsideCount = beyond > margin ? visit.outsideCount + 1 : 0;
      if (visit.outsideCount < CONFIRMING_FIXES && beyond <= margin * 3) continue;
      this.#visits.delete(key);
      crossings.push({ type: 'leave', fence: visit.fence, fix, distance: metres });
    }
    for (const fence of this.#fences) {
      const { aroundShape } = fence;
      if (!aroundShape && !mayContain(fence, fix)) continue;
      // A fix that is much less accurate than the fence is large, such as a cell tower's, cannot enter it.
      if (accuracy > Math.max(50, aroundShape?.widthMetres ?? fence.radius * 2)) continue;
      const key = keyOf(fence);
      if (this.#visits.has(key) || (this.once && this.#entered.has(key))) continue;
      const metres = distanceOf(fence, fix);
      if (metres > fence.radius) continue;
      this.#visits.set(key, { fence, outsideCount: 0 });
      this.#entered.add(key);
      crossings.push({ type: 'enter', fence, fix, distance: metres });
    }
    return crossings;
  }
}
