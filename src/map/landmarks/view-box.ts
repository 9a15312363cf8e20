import { lonSpan } from '../../geo/area.js';
import { latToY, lonToX } from '../../geo/mercator.js';
import { clamp } from '../../geo/point.js';
import type { Box } from '../../geo/quadtree.js';
import type { Viewport } from '../view/viewport.js';
import { WORLD_PIXELS } from './clusters.js';

/** How far from the centre of a pitched map landmarks are still drawn, in the pixels of an unpitched map. */
const MAX_DRAW_PIXELS = 2500;

/** What is drawn for a view: a box on the unit square, which may reach past either side of the world, at a whole zoom. */
export interface DrawnView {
  box: Box;
  zoom: number;
}

/** The view with a margin, so that a short pan needs nothing new. */
export function viewToDraw(viewport: Viewport): DrawnView {
  return { box: viewBox(viewport, 320), zoom: Math.floor(viewport.camera.zoom) };
}

export function coversView({ box, zoom }: DrawnView, viewport: Viewport): boolean {
  const { left, top, right, bottom } = viewBox(viewport, 48);
  const inside = left >= box.left && right <= box.right && top >= box.top && bottom <= box.bottom;
  return inside && zoom === Math.floor(viewport.camera.zoom);
}

/** The view on the unit square, grown by some pixels. */
function viewBox({ area, camera }: Viewport, margin: number): Box {
  const [x, y] = [lonToX(camera.lon), latToY(camera.lat)];
  const width = lonSpan(area) / 360;
  const west = lonToX(area.west);
  const left = width >= 1 ? x - 0.5 : west - Math.round(west + width / 2 - x);
  const [top, bottom] = [latToY(area.north), latToY(area.south)];
  const pixel = 1 / (WORLD_PIXELS * 2 ** camera.zoom);
  const near = (value: number, centre: number): number =>
    clamp(value, centre - MAX_DRAW_PIXELS * pixel, centre + MAX_DRAW_PIXELS * pixel);
  return {
    left: near(left, x) - margin * pixel,
    right: near(left + width, x) + margin * pixel,
    top: near(top, y) - margin * pixel,
    bottom: near(bottom, y) + margin * pixel,
  };
}
