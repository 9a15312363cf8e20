// A large geometry is stored once, outside the pages, so that changing its record or a neighbour does not rewrite it.
import type { LandmarkGeometry } from '../../formats/landmark.js';
import type { Area } from '../../geo/area.js';
import { shapeBounds } from '../../geo/shape.js';
import type { Position, StoredGeometry } from '../merge/fields.js';
import { hashText } from '../merge/hash.js';

/** Characters of JSON. Records are compared in their stored form, so every device must use the same limit. */
const MAX_INLINE_LENGTH = 2000;

/** The JSON of geometries, by reference. */
export type GeometryTexts = Map<string, string>;

/** The stored form of a record or a position. A geometry that is too large for a page is added to `texts`. */
export function withStoredGeometry<T extends Position>(holder: T, texts: GeometryTexts): T {
  const { geometry } = holder;
  if (!geometry || 'ref' in geometry) return holder;
  const json = JSON.stringify(geometry);
  if (json.length <= MAX_INLINE_LENGTH) return holder;
  const ref = hashText(json);
  texts.set(ref, json);
  const reference = { type: geometry.type, ref, bounds: shapeBounds(geometry) };
  return { ...holder, geometry: geometry.times ? { ...reference, isTrack: true } : reference };
}

/** A copy of the whole geometry. It is `undefined` if that was lost to damage. */
export function wholeGeometry(geometry: StoredGeometry, texts: GeometryTexts): LandmarkGeometry | undefined {
  const json = 'ref' in geometry ? texts.get(geometry.ref) : JSON.stringify(geometry);
  return (json && JSON.parse(json)) || undefined;
}

export function boundsOf({ lat, lon, geometry }: Position): Area | undefined {
  if (geometry) return 'ref' in geometry ? geometry.bounds : shapeBounds(geometry);
  return lat === undefined ? undefined : { west: lon!, south: lat, east: lon!, north: lat };
}

/** The references in serialised records, with those of values that lost. A property that looks like one counts too. */
export function referencesIn(json: string): string[] {
  const reference = /"type":"\w+","ref":"([0-9a-z]{21})","bounds":\{/g;
  return Array.from(json.matchAll(reference), ([, ref]) => ref!);
}
