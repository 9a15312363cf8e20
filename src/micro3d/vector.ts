import { invalidArgument } from '../core/errors.js';
import { cross, dot, unit, type Triple } from './matrix.js';
import { checkNumber, ONE } from './units.js';

/** A point in model units, or a direction in which 4096 is a length of 1. It never changes. */
export class Vector3D {
  readonly x: number;
  readonly y: number;
  readonly z: number;

  constructor(x = 0, y = 0, z = 0) {
    this.x = checkNumber('x', x);
    this.y = checkNumber('y', y);
    this.z = checkNumber('z', z);
    Object.freeze(this);
  }

  dot(other: Vector3D): number {
    return dot(tripleOf(this), tripleOf(other));
  }

  cross(other: Vector3D): Vector3D {
    return rounded(cross(tripleOf(this), tripleOf(other)));
  }

  /** The same direction with a length of 4096. A zero vector stays zero. */
  normalized(): Vector3D {
    return rounded(unit(tripleOf(this)).map((value) => value * ONE) as Triple);
  }
}

export const rounded = (triple: Triple): Vector3D => new Vector3D(...triple.map((value) => Math.round(value) + 0));

export function tripleOf(vector: Vector3D, what = 'The vector'): Triple {
  const triple: Triple = [vector?.x, vector?.y, vector?.z];
  if (!triple.every(Number.isFinite)) throw invalidArgument('{what} must be a Vector3D.', { what });
  return triple;
}

export const checkVector = (what: string, vector: Vector3D): Vector3D => new Vector3D(...tripleOf(vector, what));
