// Arithmetic in floating point, where 1 is 1. The engine's fixed point stays at the edges: files and the public classes.
import { ONE, toRadians } from './units.js';

export type Triple = [x: number, y: number, z: number];
type Row = [number, number, number, number];
/** Three rows of four. Vectors are columns, and the fourth column is the translation. */
export type Matrix = [...Row, ...Row, ...Row];

export interface Bounds {
  min: [x: number, y: number, z: number];
  max: [x: number, y: number, z: number];
}

export const placement = ([x, y, z]: Triple, [sx, sy, sz]: Triple = [1, 1, 1]): Matrix =>
  [sx, 0, 0, x, 0, sy, 0, y, 0, 0, sz, z] as Matrix;

export const IDENTITY = placement([0, 0, 0]);
/** Turns y up and z towards the viewer into the engine's y down and z away, and back. */
export const FLIP = placement([0, 0, 0], [1, -1, -1]);

export const fromFixed = (elements: readonly number[]): Matrix =>
  elements.map((value, index) => (index % 4 === 3 ? value : value / ONE)) as Matrix;
export const toFixed = (matrix: Matrix): number[] =>
  matrix.map((value, index) => (index % 4 === 3 ? value : value * ONE));

export const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a: Triple, b: Triple): Triple => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const cross = ([ax, ay, az]: Triple, [bx, by, bz]: Triple): Triple => [
  ay * bz - az * by,
  az * bx - ax * bz,
  ax * by - ay * bx,
];

/** A zero vector stays zero. */
export function unit([x, y, z]: Triple): Triple {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

/** Multiplies matrices. The last one is applied first. */
export function product(...matrices: Matrix[]): Matrix {
  return matrices.reduce(
    (a, b) =>
      a.map((own, index) => {
        const column = index % 4;
        const row = index - column;
        const sum = a[row]! * b[column]! + a[row + 1]! * b[column + 4]! + a[row + 2]! * b[column + 8]!;
        return column === 3 ? sum + own : sum;
      }) as Matrix,
  );
}

/** With a `weight` of 0, the translation is left out, as for a normal. */
export function transform(m: Matrix, [x, y, z]: Triple, weight = 1): Triple {
  return [
    m[0] * x + m[1] * y + m[2] * z + m[3] * weight,
    m[4] * x + m[5] * y + m[6] * z + m[7] * weight,
    m[8] * x + m[9] * y + m[10] * z + m[11] * weight,
  ];
}

/** By the right-hand rule, 4096 to a turn. */
export function rotation(axis: Triple, angle: number): Matrix {
  const [x, y, z] = unit(axis);
  if (!x && !y && !z) return IDENTITY;
  const c = Math.cos(toRadians(angle));
  const s = Math.sin(toRadians(angle));
  const t = 1 - c;
  // prettier-ignore
  return [
    c + t * x * x,     t * x * y - s * z, t * x * z + s * y, 0,
    t * x * y + s * z, c + t * y * y,     t * y * z - s * x, 0,
    t * x * z - s * y, t * y * z + s * x, c + t * z * z,     0,
  ];
}

/** The shortest rotation from +Z to a direction. */
export function rotationTo(direction: Triple): Matrix {
  const [x, y, z] = unit(direction);
  if (!x && !y) return z < 0 ? FLIP : IDENTITY;
  const q = z < 0 ? (1 - z) / (x * x + y * y) : 1 / (1 + z);
  return [1 - q * x * x, -q * x * y, x, 0, -q * x * y, 1 - q * y * y, y, 0, -x, -y, z, 0];
}

/** With no points, an empty box at the origin. */
export function boundsOf(points: readonly Triple[]): Bounds {
  const min: Triple = [...(points[0] ?? [0, 0, 0])];
  const max: Triple = [...min];
  for (const point of points) {
    for (const axis of [0, 1, 2] as const) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return { min, max };
}
