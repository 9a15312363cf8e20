import { invalidArgument } from '../core/errors.js';
import type { Triple } from './matrix.js';
import { checkChoice, checkNumber, ONE } from './units.js';

const PARAMETERS: Record<ProjectionType, string[]> = {
  'parallel-scale': ['x scale', 'y scale'],
  'parallel-width': ['width'],
  'parallel-width-height': ['width', 'height'],
  'perspective-fov': ['near', 'far', 'angle'],
  'perspective-width': ['near', 'far', 'width'],
  'perspective-width-height': ['near', 'far', 'width', 'height'],
};

const RANGES: Record<string, [min: number, max?: number]> = {
  near: [1, 32767],
  far: [2, 32767],
  angle: [1, 2047],
  width: [1],
  height: [1],
};

export type ProjectionType =
  | 'parallel-scale'
  | 'parallel-width'
  | 'parallel-width-height'
  | 'perspective-fov'
  | 'perspective-width'
  | 'perspective-width-height';

/** A projection onto a canvas of a known size. Lengths on the canvas are in pixels. */
export interface Frustum {
  perspective: boolean;
  near: number;
  far: number;
  scaleX: number;
  scaleY: number;
  centerX: number;
  centerY: number;
  width: number;
  height: number;
}

/** Returns the parameters that the type needs. Any more are ignored. */
export function checkProjection(type: ProjectionType, parameters: readonly number[]): number[] {
  const names = PARAMETERS[checkChoice('The projection', type, Object.keys(PARAMETERS) as ProjectionType[])];
  if (!(parameters?.length >= names.length))
    throw invalidArgument('A {type} projection needs [{names}].', { type, names: names.join(', ') });
  const kept = names.map((name, at) =>
    checkNumber(`The projection’s ${name}`, parameters[at]!, ...(RANGES[name] ?? [])),
  );
  if (names[0] === 'near' && kept[1]! <= kept[0]!) throw invalidArgument('The far plane must lie beyond the near one.');
  return kept;
}

export function frustumOf(type: ProjectionType, parameters: readonly number[], width: number, height: number): Frustum {
  const perspective = type.startsWith('perspective');
  const all = perspective ? parameters : [-32768, 32767, ...parameters];
  const [near, far, first, second] = all as [...Triple, number?];
  const plane = (perspective ? near : 1) * ONE;
  let scaleX = (width * plane) / first;
  let scaleY = second === undefined ? scaleX : (height * plane) / second;
  if (type === 'parallel-scale') [scaleX, scaleY] = [first / ONE, second! / ONE];
  if (type === 'perspective-fov') scaleX = scaleY = width / 2 / Math.tan((first * Math.PI) / ONE);
  return { perspective, near, far, scaleX, scaleY, centerX: width / 2, centerY: height / 2, width, height };
}

/** The pixel on which a point of view space falls. */
export function toScreen(frustum: Frustum, [x, y, z]: Triple): [x: number, y: number] {
  const depth = frustum.perspective ? z : 1;
  return [frustum.centerX + (frustum.scaleX * x) / depth, frustum.centerY + (frustum.scaleY * y) / depth];
}

/** The point of view space that lies this many pixels from another on the screen, at the same depth. */
export function offsetByPixels(frustum: Frustum, [x, y, z]: Triple, right: number, down: number): Triple {
  const depth = frustum.perspective ? z : 1;
  return [x + (right * depth) / frustum.scaleX, y + (down * depth) / frustum.scaleY, z];
}
