import { AffineTransform, checkTransform, matrixOf } from './affine-transform.js';
import { Light } from './light.js';
import { product, rotation, transform, type Matrix, type Triple } from './matrix.js';
import { checkProjection, frustumOf, toScreen, type ProjectionType } from './projection.js';
import { checkNumber, Observed, ONE } from './units.js';
import { tripleOf, Vector3D } from './vector.js';

const copyOf = (affine: AffineTransform): AffineTransform => new AffineTransform(checkTransform(affine).rows);

/** The camera of a 3D scene: its view, projection, light and shading. Transforms are copied when set and when read. */
export class Layout3D extends Observed {
  #viewPoint?: AffineTransform;
  #view?: AffineTransform;
  #manual = false;
  #angles: Triple = [0, 0, 0];
  #axisRotation?: Matrix;
  #projection?: { type: ProjectionType; parameters: number[] };
  #light?: Light;
  #semiTransparent = false;
  #toonShaded = false;
  #toon = { threshold: 128, high: 255, low: 128 };

  /** `manual` from when `viewTransform` is set until the next rotation. */
  get mode(): 'automatic' | 'manual' {
    return this.#manual ? 'manual' : 'automatic';
  }

  /** The last angles given to `rotateX`, `rotateY` and `rotateZ`. */
  get angles(): [x: number, y: number, z: number] {
    return [...this.#angles];
  }

  /** Replaces the angle about X, 4096 to a turn, and returns to automatic mode. */
  rotateX(angle: number): void {
    this.#setAngle(0, angle);
  }

  rotateY(angle: number): void {
    this.#setAngle(1, angle);
  }

  rotateZ(angle: number): void {
    this.#setAngle(2, angle);
  }

  /** Takes the place of the three angles, until one of them is set again. */
  rotateV(axis: Vector3D, angle: number): void {
    this.#axisRotation = rotation(tripleOf(axis, 'The axis'), checkNumber('The angle', angle));
    this.#manual = false;
    this.changed();
  }

  /** The view matrix of manual mode. Setting it switches to that mode, and until then it is `undefined`. */
  get viewTransform(): AffineTransform | undefined {
    return this.#view && copyOf(this.#view);
  }

  set viewTransform(view: AffineTransform) {
    this.#view = copyOf(view);
    this.#manual = true;
    this.changed();
  }

  /** Used in automatic mode only. At first it looks along +Z from the origin, with +Y up. */
  get viewPointTransform(): AffineTransform {
    if (this.#viewPoint) return copyOf(this.#viewPoint);
    return AffineTransform.viewPoint(new Vector3D(), new Vector3D(0, 0, ONE), new Vector3D(0, ONE, 0));
  }

  set viewPointTransform(viewPoint: AffineTransform) {
    this.#viewPoint = copyOf(viewPoint);
    this.changed();
  }

  setViewPoint(position: Vector3D, look: Vector3D, up: Vector3D): void {
    this.viewPointTransform = AffineTransform.viewPoint(position, look, up);
  }

  get projectionType(): ProjectionType {
    return this.#projection?.type ?? 'parallel-scale';
  }

  get projectionParameters(): number[] {
    return [...(this.#projection?.parameters ?? [ONE, ONE])];
  }

  setProjection(type: ProjectionType, parameters: readonly number[]): void {
    this.#projection = { type, parameters: checkProjection(type, parameters) };
    this.changed();
  }

  /** With none, everything is drawn in its own colour. */
  get light(): Light | undefined {
    return this.#light;
  }

  set light(light: Light | null | undefined) {
    this.#light = light ? new Light(light.direction, light.directional, light.ambient) : undefined;
    this.changed();
  }

  /** Whether blend modes are applied. */
  get semiTransparent(): boolean {
    return this.#semiTransparent;
  }

  set semiTransparent(on: boolean) {
    this.#semiTransparent = !!on;
    this.changed();
  }

  /** Toon shading shows only while there is a light. */
  get toonShaded(): boolean {
    return this.#toonShaded;
  }

  set toonShaded(on: boolean) {
    this.#toonShaded = !!on;
    this.changed();
  }

  /** The values given to `setToonShading`. */
  get toon(): { threshold: number; high: number; low: number } {
    return { ...this.#toon };
  }

  /**
   * Switches toon shading on: light above the threshold, from 0 to 255, becomes `high`, and the rest `low`. Those are
   * levels from 0 to 255 or, if either is greater, both are colours as `0xRRGGBB`.
   */
  setToonShading(threshold: number, high: number, low: number): void {
    this.#toon = {
      threshold: checkNumber('The toon threshold', threshold, 0, 255),
      high: checkNumber('The high toon level or colour', high, 0, 0xffffffff),
      low: checkNumber('The low toon level or colour', low, 0, 0xffffffff),
    };
    this.toonShaded = true;
  }

  /** The pixel on which a point falls, with the view axis in the middle of the surface. None if it is clipped. */
  project(point: Vector3D, width: number, height: number): { x: number; y: number } | undefined {
    const frustum = frustumOf(this.projectionType, this.projectionParameters, width, height);
    const viewed = transform(this.viewMatrix, tripleOf(point, 'The point'));
    const [x, y] = toScreen(frustum, viewed);
    return viewed[2] < frustum.near || viewed[2] > frustum.far ? undefined : { x, y };
  }

  /** @internal Which parts have been set. A viewer chooses the others so as to frame its scene. */
  get given(): { view: boolean; projection: boolean } {
    return { view: this.#manual || !!this.#viewPoint, projection: !!this.#projection };
  }

  /** @internal */
  get rotationMatrix(): Matrix {
    const [x, y, z] = this.#angles;
    return this.#axisRotation ?? product(rotation([1, 0, 0], x), rotation([0, 1, 0], y), rotation([0, 0, 1], z));
  }

  /** @internal */
  get viewMatrix(): Matrix {
    return this.#manual ? matrixOf(this.#view!) : product(matrixOf(this.viewPointTransform), this.rotationMatrix);
  }

  #setAngle(axis: 0 | 1 | 2, angle: number): void {
    this.#angles[axis] = checkNumber('The angle', angle);
    this.#axisRotation = undefined;
    this.#manual = false;
    this.changed();
  }
}
