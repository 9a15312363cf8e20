// Whether a landmark is a point, a line, an area or a track, and how each kind is shown.
import footprints from 'lucide/dist/esm/icons/footprints.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import pentagon from 'lucide/dist/esm/icons/pentagon.mjs';
import spline from 'lucide/dist/esm/icons/spline.mjs';
import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { isAreaShape } from '../../geo/shape.js';
import type { LandmarkSummary } from '../../landmarks/store-reader.js';
import type { IconShapes } from '../shared/icon.js';

export type Kind = 'point' | 'line' | 'area' | 'track';

export const KIND_ICONS: Record<Kind, IconShapes> = { point: mapPin, line: spline, area: pentagon, track: footprints };

export function kindOf({ shape, isTrack }: Pick<LandmarkSummary, 'shape' | 'isTrack'>): Kind {
  return !shape ? 'point' : isAreaShape({ type: shape }) ? 'area' : isTrack ? 'track' : 'line';
}

export function kindOfRecord({ geometry }: Pick<Landmark, 'geometry'>): Kind {
  return kindOf({ shape: geometry?.type, isTrack: !!geometry?.times });
}

export function kindName(kind: Kind): string {
  return { point: t('Point'), line: t('Line'), area: t('Area'), track: t('Track') }[kind];
}

/** How many landmarks there are of each kind, and how many of them have a photo. */
export type KindCounts = Record<Kind | 'withPhotos', number>;

export function countKinds(landmarks: Iterable<LandmarkSummary>): KindCounts {
  const counts = { point: 0, line: 0, area: 0, track: 0, withPhotos: 0 };
  for (const landmark of landmarks) {
    counts[kindOf(landmark)]++;
    if (landmark.photo) counts.withPhotos++;
  }
  return counts;
}

/** “3 points, 1 area, 2 with photos”. */
export function describeKinds({ point, line, area, track, withPhotos }: Partial<KindCounts>): string {
  const parts = [
    point && plural(point, '{count} point', '{count} points'),
    line && plural(line, '{count} line', '{count} lines'),
    area && plural(area, '{count} area', '{count} areas'),
    track && plural(track, '{count} track', '{count} tracks'),
    withPhotos && t('{count} with photos', { count: withPhotos }),
  ];
  return parts.filter(Boolean).join(', ');
}
