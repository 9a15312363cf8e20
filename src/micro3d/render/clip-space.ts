import { Matrix4 } from 'three';
import type { Matrix } from '../matrix.js';
import type { Frustum } from '../projection.js';

export const toMatrix4 = (matrix: Matrix): Matrix4 => new Matrix4(...matrix, 0, 0, 0, 1);

/** From the engine's view space to WebGL's clip space. */
export function clipMatrix({
  perspective,
  near,
  far,
  scaleX,
  scaleY,
  centerX,
  centerY,
  width,
  height,
}: Frustum): Matrix4 {
  const [x, y] = [(2 * scaleX) / width, (-2 * scaleY) / height];
  const [shiftX, shiftY] = [(2 * centerX) / width - 1, 1 - (2 * centerY) / height];
  const depth = far - near;
  // prettier-ignore
  return perspective
    ? new Matrix4(
        x, 0, shiftX, 0,
        0, y, shiftY, 0,
        0, 0, (far + near) / depth, (-2 * far * near) / depth,
        0, 0, 1, 0)
    : new Matrix4(
        x, 0, 0, shiftX,
        0, y, 0, shiftY,
        0, 0, 2 / depth, -(far + near) / depth,
        0, 0, 0, 1);
}
