import { invalidArgument } from '../core/errors.js';
import { clamp } from '../geo/point.js';
import { cross, dot, fromFixed, IDENTITY, product, rotation, toFixed, transform, unit } from './matrix.js';
import type { Matrix, Triple } from './matrix.js';
import { checkIndex, checkNumber, ONE } from './units.js';
import { rounded, tripleOf, Vector3D } from './vector.js';

const limited = (value: number): number =>
  clamp(Math.round(checkNumber('An element', value)), AffineTransform.MIN_VALUE, AffineTransform.MAX_VALUE) + 0;

const indexOf = (row: number, column: number): number =>
  checkIndex('row', row, 3) * 4 + checkIndex('column', column, 4);

/** Three rows of four whole numbers. In the first three columns 4096 is 1.0; the last is a translation in model units. */
export class AffineTransform {
  static readonly MIN_VALUE = -32768;
  static readonly MAX_VALUE = 32767;

  #elements: number[] = new Array(12).fill(0);

  /** With no rows, every element is 0. */
  constructor(rows?: readonly (readonly number[])[]) {
    if (rows !== undefined) this.rows = rows;
  }

  static identity(): AffineTransform {
    return new AffineTransform().setIdentity();
  }

  /** The view from `position` in the direction `look`, which is not a target point. */
  static viewPoint(position: Vector3D, look: Vector3D, up: Vector3D): AffineTransform {
    const eye = tripleOf(position, 'The position');
    const forward = unit(tripleOf(look, 'The look direction'));
    const across = cross(forward, unit(tripleOf(up, 'The up direction')));
    if (Math.hypot(...across) < 1e-9) {
      throw invalidArgument('The look and up directions must be neither zero nor parallel to each other.');
    }
    const right = unit(across);
    const rows = [right, cross(forward, right), forward].flatMap((axis) => [...axis, -dot(axis, eye)]);
    return new AffineTransform().#assign(rows as Matrix);
  }

  /** Returns the product `a` · `b` as a new transform, in which `b` is applied first. */
  static multiply(a: AffineTransform, b: AffineTransform): AffineTransform {
    return new AffineTransform().multiply(a, b);
  }

  /** A copy of the elements. */
  get rows(): number[][] {
    return [0, 4, 8].map((start) => this.#elements.slice(start, start + 4));
  }

  set rows(rows: readonly (readonly number[])[]) {
    if (rows?.length !== 3 || [...rows].some((row) => row?.length !== 4)) {
      throw invalidArgument('An AffineTransform needs 3 rows of 4 numbers.');
    }
    this.#elements = rows.flatMap((row) => Array.from(row, limited));
  }

  get(row: number, column: number): number {
    return this.#elements[indexOf(row, column)]!;
  }

  set(row: number, column: number, value: number): this {
    this.#elements[indexOf(row, column)] = limited(value);
    return this;
  }

  setIdentity(): this {
    return this.#assign(IDENTITY);
  }

  /** Becomes this · `b`, or with two arguments `a` · `b`. */
  multiply(...factors: [b: AffineTransform] | [a: AffineTransform, b: AffineTransform]): this {
    const [a, b] = factors.length === 2 ? factors : [this, factors[0]];
    return this.#assign(product(matrixOf(a), matrixOf(b)));
  }

  rotateX(angle: number): this {
    return this.rotateV(new Vector3D(ONE, 0, 0), angle);
  }

  rotateY(angle: number): this {
    return this.rotateV(new Vector3D(0, ONE, 0), angle);
  }

  rotateZ(angle: number): this {
    return this.rotateV(new Vector3D(0, 0, ONE), angle);
  }

  /** Replaces the first three columns with a rotation, 4096 to a turn. The translation stays. */
  rotateV(axis: Vector3D, angle: number): this {
    const turned = rotation(tripleOf(axis, 'The axis'), checkNumber('The angle', angle));
    return this.#assign(turned.map((value, index) => (index % 4 === 3 ? this.#elements[index] : value)) as Matrix);
  }

  /** Removes any scaling: each of the three axes gets a length of 4096, unless it is zero. */
  normalize(): this {
    for (const column of [0, 1, 2]) {
      const axis = unit([0, 1, 2].map((row) => this.get(row, column)) as Triple);
      axis.forEach((value, row) => this.set(row, column, value * ONE));
    }
    return this;
  }

  transformPoint(point: Vector3D): Vector3D {
    return rounded(transform(matrixOf(this), tripleOf(point, 'The point')));
  }

  #assign(matrix: Matrix): this {
    this.#elements = toFixed(matrix).map(limited);
    return this;
  }
}

export function checkTransform(affine: AffineTransform): AffineTransform {
  if (!affine?.rows) throw invalidArgument('The transform must be an AffineTransform.');
  return affine;
}

export const matrixOf = (affine: AffineTransform): Matrix => fromFixed(checkTransform(affine).rows.flat());
