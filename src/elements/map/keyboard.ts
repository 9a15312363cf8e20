import type { MapContext } from '../../map/map-context.js';
import { arrowStep } from '../shared/keys.js';
import { BY_USER, zoomStep } from './controls.js';

/** A phone's keypad has `#` and `*` in place of plus and minus. */
const ZOOM_KEYS: Record<string, number> = { '+': 1, '=': 1, '#': 1, '-': -1, _: -1, '*': -1 };

/** Pans, zooms, rotates or presses a focused map. Returns whether the key was handled. */
export function handleKey(context: MapContext, event: KeyboardEvent): boolean {
  const { viewport } = context;
  const { width, height } = viewport.size;
  const { key, shiftKey } = event;
  const arrow = arrowStep(event);
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  if (arrow && shiftKey) {
    const { bearing, pitch } = viewport.targetCamera;
    viewport.moveTo({ bearing: bearing + arrow.x * 15, pitch: pitch - arrow.y * 10 }, BY_USER);
  } else if (arrow) {
    const step = Math.min(80, width / 4, height / 4);
    viewport.panBy(arrow.x * step, arrow.y * step, BY_USER);
  } else if (key in ZOOM_KEYS) {
    zoomStep(viewport, ZOOM_KEYS[key]!);
  } else if (key === 'Enter') {
    const middle = { x: width / 2, y: height / 2 };
    if (shiftKey) context.longPress(middle);
    else context.press(middle, 24);
  } else {
    return false;
  }
  return true;
}
