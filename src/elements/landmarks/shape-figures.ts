import { t } from '../../core/text.js';
import type { LandmarkGeometry } from '../../formats/landmark.js';
import { shapeArea, shapeLength } from '../../geo/measure.js';
import { crossesItself } from '../../geo/self-crossing.js';
import { isAreaShape } from '../../geo/shape.js';
import { formatArea, formatLength } from '../shared/format-measure.js';
import { trackCaption } from '../shared/track/summary.js';

/** A line's length, an area's size, or a track's distance, duration and climb. */
export function shapeFigures(geometry: LandmarkGeometry): string {
  if (!isAreaShape(geometry)) return geometry.times ? trackCaption(geometry) : formatLength(shapeLength(geometry));
  return crossesItself(geometry) ? t('Outline crosses itself') : formatArea(shapeArea(geometry));
}
