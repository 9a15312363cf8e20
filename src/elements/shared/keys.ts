import type { Pixel } from '../../map/view/camera.js';

const ARROWS: Record<string, Pixel> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The direction on screen of an arrow key. Those held with Ctrl, Alt or Meta belong to the browser. */
export function arrowStep({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): Pixel | undefined {
  return ctrlKey || altKey || metaKey ? undefined : ARROWS[key];
}
