// Moves the map so that something shows in the part of it that a panel leaves free.
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import { cameraFor, groundAt, type Camera } from '../view/camera.js';
import type { MapContext } from '../map-context.js';

const PADDING = 40;
/** A pin stands above its point, and the top of a map often has a search field. */
const HEADROOM = 60;
/** The bottom of a map has the scale bar, and often the offline status. */
const FOOTROOM = 44;
const CLOSEST_ZOOM = 17;

/** The largest part of the map that is wholly to one side of a panel, in the map's pixels. */
function freePart({ container, viewport }: MapContext, panel: Element): DOMRect {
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
  viewport.moveTo({ ...camera, ...groundAt(camera, size, opposite) }, { animate: true });
}

export function frameArea(context: MapContext, panel: Element, area: Area): void {
  const { x, y, width, height } = freePart(context, panel);
  const headroom = Math.min(HEADROOM, height / 4);
  const footroom = y + height < context.viewport.size.height ? 0 : Math.min(FOOTROOM, height / 8);
  const free = new DOMRect(x, y + headroom, width, height - headroom - footroom);
  const camera = cameraFor(area, free, { padding: PADDING, bearing: context.viewport.camera.bearing });
  centerIn(context, free, { ...camera, zoom: Math.min(camera.zoom, CLOSEST_ZOOM) });
}

export function framePoint(context: MapContext, panel: Element, { lat, lon }: Point, leastZoom = 0): void {
  const { goal } = context.viewport;
  centerIn(context, freePart(context, panel), { ...goal, lat, lon, zoom: Math.max(goal.zoom, leastZoom) });
}
