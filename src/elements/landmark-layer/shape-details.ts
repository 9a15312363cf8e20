// What a popup needs for a line, an area or a track: its figures, and where it points. It is loaded on first use.
import { css, html } from 'lit';
import { t } from '../../core/text.js';
import type { LandmarkGeometry } from '../../formats/landmark.js';
import { centerOf } from '../../geo/area.js';
import { shapeArea, shapeLength } from '../../geo/measure.js';
import { latToY, lonToX } from '../../geo/mercator.js';
import { RADIANS, unwrapLon, wrapLon, type Point } from '../../geo/point.js';
import { crossesItself } from '../../geo/self-crossing.js';
import { isAreaShape, nearestOnOutline, planarParts, shapeBounds, shapeContains, type Shape } from '../../geo/shape.js';
import { cameraFor, unproject } from '../../map/view/camera.js';
import type { Viewport } from '../../map/view/viewport.js';
import { formatArea, formatLength } from '../shared/format-measure.js';
import { renderTrackSummary, trackSummaryStyles } from '../shared/track/summary.js';

export const styles = css`
  ${trackSummaryStyles}
  .measures {
    display: grid;
    gap: 2px;
    font-variant-numeric: tabular-nums;
  }
  .measures > :first-child {
    font-weight: 600;
  }
`;

function measuresOf(shape: Shape): { metres: number; squareMetres?: number } {
  const hasArea = isAreaShape(shape) && !crossesItself(shape);
  return { metres: shapeLength(shape), squareMetres: hasArea ? shapeArea(shape) : undefined };
}

const measured = new WeakMap<Shape, ReturnType<typeof measuresOf>>();

export function renderFigures(geometry: LandmarkGeometry): unknown {
  if (geometry.times) return renderTrackSummary(geometry, { compact: true });
  if (!measured.has(geometry)) measured.set(geometry, measuresOf(geometry));
  const { metres, squareMetres } = measured.get(geometry)!;
  const length = formatLength(metres);
  const area =
    squareMetres === undefined ? t('Outline crosses itself') : t('Area: {area}', { area: formatArea(squareMetres) });
  const lines = isAreaShape(geometry)
    ? [area, t('Perimeter: {length}', { length })]
    : [t('Length: {length}', { length })];
  return html`<p class="measures">${lines.map((line) => html`<span>${line}</span>`)}</p>`;
}

/** The point of a shape that is nearest to a press. */
export function anchorNear(shape: Shape, at: Point): Point {
  return shapeContains(shape, at) ? at : nearestOnOutline(shape, at);
}

/** The vertex that is highest on a map with this bearing. A popup there covers none of the shape. */
export function topOf(shape: Shape, bearing: number): Point {
  const [east, north] = [Math.sin(bearing * RADIANS), Math.cos(bearing * RADIANS)];
  const center = centerOf(shapeBounds(shape));
  let [top, greatest] = [center, -Infinity];
  for (const [outline] of planarParts(shape)) {
    for (const [lon, lat] of outline!) {
      const height = lonToX(unwrapLon(lon, center.lon)) * east - latToY(lat) * north;
      if (height > greatest) [top, greatest] = [{ lat, lon: wrapLon(lon) }, height];
    }
  }
  return top;
}

/** The popup's tail, and the margin above it. */
const POPUP_EXTRA_PIXELS = 24;
const PADDING = 40;
/** More padding at each side, which keeps a shape clear of the map's buttons. */
const SIDE_PIXELS = 24;
const MAX_ZOOM = 18;

/** Shows the whole of a shape, with room above it for a popup of this height. */
export function fitBeneathPopup(viewport: Viewport, shape: Shape, popupHeight: number): void {
  const { width, height } = viewport.size;
  const above = Math.min(popupHeight + POPUP_EXTRA_PIXELS, height - PADDING);
  const options = { padding: PADDING, bearing: viewport.targetCamera.bearing };
  const fitted = cameraFor(shapeBounds(shape), { width: width - 2 * SIDE_PIXELS, height: height - above }, options);
  const camera = { ...fitted, zoom: Math.min(fitted.zoom, MAX_ZOOM, viewport.limits.maxZoom) };
  const { lat, lon } = unproject(camera, viewport.size, { x: width / 2, y: (height - above) / 2 })!;
  viewport.moveTo({ ...camera, lat, lon }, { animate: true, byUser: true });
}
