import { RADIANS } from '../geo/point.js';
import { FLIP, placement, product, transform, type Bounds, type Matrix, type Triple } from './matrix.js';
import type { Frustum } from './projection.js';

interface Framing {
  bounds: Bounds;
  /** Rotates the scene so that +Y is up. */
  upright: Matrix;
  rotation: Matrix;
  width: number;
  height: number;
  /** The pixels at the top and bottom that controls cover. */
  covered: { top: number; bottom: number };
  /** The field of view in degrees across the scene, or 0 for a parallel projection. */
  fov: number;
  /** A projection or a view that the page has set. Whichever is absent is computed to suit the other. */
  frustum?: Frustum;
  view?: Matrix;
}

const FILL = 0.94;

/** Computes a view and a projection that keep a box visible however it is turned about its vertical axis. */
export function frameScene(framing: Framing): { view: Matrix; frustum: Frustum } {
  const { bounds, upright, width, height, covered, fov } = framing;
  const center = bounds.min.map((min, axis) => (min + bounds.max[axis]!) / 2) as Triple;
  const half = transform(upright, center.map((middle, axis) => bounds.max[axis]! - middle) as Triple);
  const radius = Math.hypot(...half) || 1;
  const horizontalRadius = Math.max(Math.hypot(half[0], half[2]), radius / 4);
  const [roomX, roomY] = [(width * FILL) / 2, ((height - covered.top - covered.bottom) * FILL) / 2];

  const given = framing.frustum;
  let distance = radius / Math.sin(((fov || 30) * RADIANS) / 2);
  if (given?.perspective) {
    const tangent = Math.min(roomX / given.scaleX, roomY / given.scaleY);
    distance = Math.max(radius * Math.hypot(1, 1 / tangent), given.near + radius);
  }
  const toCenter = placement(center.map((value) => -value) as Triple);
  const view = framing.view ?? product(placement([0, 0, distance]), FLIP, framing.rotation, upright, toCenter);
  if (given) return { view, frustum: given };

  const depth = transform(view, center)[2];
  // If the page's view point is inside the box, nothing can be fitted, so the field of view alone sets the scale.
  const reach = Math.sqrt(Math.max(depth ** 2 - radius ** 2, 0)) || radius / Math.tan(fov * RADIANS * 0.5);
  const scale = Math.min(roomX / horizontalRadius, roomY / radius) * (fov ? reach : 1);
  const near = fov ? Math.max(depth - 4 * radius, radius / 50) : depth - 4 * radius;
  const far = Math.max(depth, 0) + 8 * radius;
  const place = { centerX: width / 2, centerY: (height + covered.top - covered.bottom) / 2, width, height };
  return { view, frustum: { perspective: fov > 0, near, far, scaleX: scale, scaleY: scale, ...place } };
}
