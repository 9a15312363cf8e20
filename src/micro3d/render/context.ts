import { Vector2, WebGLRenderer } from 'three';
import { CairnError } from '../../core/errors.js';

/** The delay before a lost context is replaced, so that a failing graphics card is not retried in a tight loop. */
const RECOVERY_MS = 300;

// Browsers allow a page only a few WebGL contexts, so all viewers draw in this one and copy the result out.
const users = new Set<() => void>();
let shared: WebGLRenderer | undefined;

/** Keeps the shared context until `signal` aborts. `redraw` is called when a lost context can be replaced. */
export function useContext(redraw: () => void, signal: AbortSignal): void {
  users.add(redraw);
  signal.addEventListener('abort', () => {
    users.delete(redraw);
    if (!users.size) release();
  });
}

function release(): void {
  if (!shared) return;
  shared.domElement.removeEventListener('webglcontextlost', onLost);
  shared.dispose();
  if (!shared.getContext().isContextLost()) shared.forceContextLoss();
  shared = undefined;
}

/** A browser may never restore a context, so a new one is made. Everything that it held is also held in memory. */
function onLost(): void {
  release();
  setTimeout(() => users.forEach((redraw) => redraw()), RECOVERY_MS);
}

/** The renderer, ready to draw in the top left of its canvas. */
export function rendererFor(width: number, height: number): WebGLRenderer {
  if (shared?.getContext().isContextLost()) onLost();
  const renderer = (shared ??= create());
  // The canvas never shrinks, since viewers of different sizes share it.
  const size = renderer.getSize(new Vector2());
  if (size.x < width || size.y < height) renderer.setSize(...size.max(new Vector2(width, height)).toArray(), false);
  renderer.setViewport(0, size.y - height, width, height);
  renderer.setScissor(0, size.y - height, width, height);
  renderer.setScissorTest(true);
  return renderer;
}

function create(): WebGLRenderer {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const context = canvas.getContext('webgl2', { alpha: true, antialias: true, powerPreference: 'low-power' });
  if (!context) {
    const message = 'This browser cannot draw in 3D, as WebGL 2 is missing or switched off. Try another browser.';
    throw new CairnError('no-webgl', message);
  }
  canvas.addEventListener('webglcontextlost', onLost);
  return new WebGLRenderer({ canvas, context, alpha: true });
}
