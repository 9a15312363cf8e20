// Moves the map so that something shows in the part of it that a panel leaves free.
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { MapContext } from '../map-context.js';
import { cameraFor, unproject, type Camera } from './camera.js';

const PADDING = 40;
/** A pin stands above its point, and the top of a map often has a search field. */
const TOP_MARGIN = 60;
/** The bottom of a map has the scale bar, and often the offline status. */
const BOTTOM_MARGIN = 44;
const MAX_ZOOM = 17;

/** The largest part of the map that is wholly to one side of a panel, in the map's pixels. */
function uncoveredRect({ container, viewport }: MapContext, panel: Element): DOMRect {
  const { width, height } = viewport.size;
  const [map, own] = [container.getBoundingClientRect(), panel.getBoundingClientRect()];
  // Inside a handset, the page's pixels are not the map's.
  const scale = map.width / width || 1;
  const [left, right] = [(own.left - map.left) / scale, (own.right - map.left) / scale];
  const [top, bottom] = [(own.top - map.top) / scale, (own.bottom - map.top) / scale];
  const whole = new DOMRect(0, 0, width, height);
  if (right <= 0 || bottom <= 0 || left >= width || top >= height) return whole;
  const sides = [
    new DOMRect(0, 0, left, height),
    new DOMRect(right, 0, width - right, height),
    new DOMRect(0, 0, width, top),
    new DOMRect(0, bottom, width, height - bottom),
  ];
  const [largest] = sides.sort((a, b) => b.width * b.height - a.width * a.height);
  return Math.min(largest!.width, largest!.height) > 2 * PADDING ? largest! : whole;
}

function centerIn({ viewport }: MapContext, free: DOMRect, camera: Camera): void {
  const { size } = viewport;
  const opposite = { x: size.width - free.x - free.width / 2, y: size.height - free.y - free.height / 2 };
  viewport.moveTo({ ...camera, ...unproject(camera, size, opposite) }, { animate: true });
}

export function coversAny({ container, viewport }: MapContext, panel: Element, points: readonly Point[]): boolean {
  const [map, own] = [container.getBoundingClientRect(), panel.getBoundingClientRect()];
  const scale = map.width / viewport.size.width || 1;
  return points.some((point) => {
    const pixel = viewport.toPixel(point);
    if (!pixel) return false;
    const [x, y] = [map.left + pixel.x * scale, map.top + pixel.y * scale];
    return x > own.left && x < own.right && y > own.top && y < own.bottom;
  });
}

export function fitBesidePanel(context: MapContext, panel: Element, area: Area): void {
  const { x, y, width, height } = uncoveredRect(context, panel);
  const topMargin = Math.min(TOP_MARGIN, height / 4);
  const bottomMargin = y + height < context.viewport.size.height ? 0 : Math.min(BOTTOM_MARGIN, height / 8);
  const free = new DOMRect(x, y + topMargin, width, height - topMargin - bottomMargin);
  const camera = cameraFor(area, free, { padding: PADDING, bearing: context.viewport.camera.bearing });
  centerIn(context, free, { ...camera, zoom: Math.min(camera.zoom, MAX_ZOOM) });
}

export function centerBesidePanel(context: MapContext, panel: Element, { lat, lon }: Point, minZoom = 0): void {
  const { targetCamera } = context.viewport;
  centerIn(context, uncoveredRect(context, panel), {
    ...targetCamera,
    lat,
    lon,
    zoom: Math.max(targetCamera.zoom, minZoom),
  });
}
