import type { Pixel } from '../../map/view/camera.js';
import type { MapContext } from '../../map/map-context.js';

type Placement = [host: HTMLElement, context: MapContext, pixel: Pixel];

function translationTo(...[host, { container }, { x, y }]: Placement): string {
  const [map, own] = [container.getBoundingClientRect(), host.getBoundingClientRect()];
  // The map may be scaled by a CSS transform, as inside a handset.
  const scale = map.width / container.offsetWidth || 1;
  const [left, top] = [x + (map.left - own.left) / scale, y + (map.top - own.top) / scale];
  return `${Math.round(left)}px ${Math.round(top)}px`;
}

/** Moves an absolutely positioned child of `host` so that its top left corner is on a pixel of the map. */
export function placeOnMap(element: HTMLElement, ...placement: Placement): void {
  element.style.translate = translationTo(...placement);
}

const waiting = new Map<HTMLElement, Placement>();

function placeWaiting(): void {
  const moves = [...waiting].map(([element, placement]) => [element, translationTo(...placement)] as const);
  waiting.clear();
  for (const [element, translation] of moves) element.style.translate = translation;
}

/** Like `placeOnMap`, but in the next frame. All are measured before any is moved, so hundreds cost one layout. */
export function placeOnMapSoon(element: HTMLElement, ...placement: Placement): void {
  if (!waiting.size) requestAnimationFrame(placeWaiting);
  waiting.set(element, placement);
}
