import { invalidArgument } from '../core/errors.js';
import { BLENDINGS, MATERIAL, type Blending, type Polygon, type Texel } from './files/mbac-polygons.js';
import type { Layout3D } from './layout.js';
import type { Triple } from './matrix.js';
import type { MultiTexture } from './multi-texture.js';
import { Object3D, type Shape } from './object3d.js';
import { offsetByPixels, toScreen, type Frustum } from './projection.js';
import type { Texture } from './texture.js';
import { checkChoice, checkNumber } from './units.js';
import { checkVector, tripleOf, type Vector3D } from './vector.js';

/** Each is also a property that can be set later. */
export interface PrimitiveOptions {
  layout?: Layout3D;
  texture?: Texture | MultiTexture;
  sphereTexture?: Texture;
  color?: number;
  blending?: Blending;
  colorKey?: boolean;
}

export interface FaceOptions extends PrimitiveOptions {
  normals?: readonly Vector3D[];
  textureCoordinates?: readonly Texel[];
}

/** The base class of points, lines, faces and sprites, which a page makes in code and gives to a viewer's `objects`. */
export abstract class Primitive extends Object3D {
  readonly #count: number;
  #vertices: readonly Vector3D[] = [];
  #color = 0xffffff;
  #blending: Blending = 'none';
  #colorKey = false;

  protected constructor(count: number, vertices: readonly Vector3D[]) {
    super();
    this.#count = count;
    this.vertices = vertices;
  }

  get vertices(): readonly Vector3D[] {
    return this.#vertices;
  }

  set vertices(vertices: readonly Vector3D[]) {
    if (vertices?.length !== this.#count)
      throw invalidArgument('This primitive needs a list of {count} Vector3D.', { count: this.#count });
    this.#vertices = Object.freeze(vertices.map((vertex) => checkVector('A vertex', vertex)));
    this.changed();
  }

  /** 0xRRGGBB, for a primitive with no texture coordinates. */
  get color(): number {
    return this.#color;
  }

  set color(color: number) {
    this.#color = checkNumber('The colour', color) & 0xffffff;
    this.changed();
  }

  /** Blending applies only while the layout is `semiTransparent`. */
  get blending(): Blending {
    return this.#blending;
  }

  set blending(blending: Blending) {
    this.#blending = checkChoice('The blending', blending, BLENDINGS);
    this.changed();
  }

  /** Leaves out the texels of the texture's colour key. */
  get colorKey(): boolean {
    return this.#colorKey;
  }

  set colorKey(on: boolean) {
    this.#colorKey = !!on;
    this.changed();
  }

  /** @internal One double-sided polygon. Four corners are in zig-zag order. */
  protected shapeOf(corners: number[], texels?: Texel[], flags = 0): Shape {
    const material = flags | MATERIAL.doubleSided | (BLENDINGS.indexOf(this.#blending) << 1) | +this.#colorKey;
    const color = [16, 8, 0].map((shift) => ((this.#color >> shift) & 255) / 255) as Triple;
    const polygon: Polygon = { material, corners, group: 0, slot: 0, ...(texels ? { texels } : { color }) };
    return { vertices: this.#vertices.map((vertex) => tripleOf(vertex)), polygons: [polygon] };
  }
}

/** Sets the options that were given. A constructor calls it last, once its own fields exist. */
export function configure(primitive: Primitive, options: object): void {
  Object.assign(primitive, Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
}

/** Expands a point or a line into a quad one pixel wide, which extends half a pixel past each end. */
function lineQuad([first, second = first]: Triple[], frustum: Frustum): Triple[] | undefined {
  const [near, far] = [first!, second!].sort((a, b) => a[2] - b[2]) as [Triple, Triple];
  if (far[2] < frustum.near) return undefined;
  const cut = near[2] < frustum.near ? (frustum.near - near[2]) / (far[2] - near[2]) : 0;
  const start = near.map((value, axis) => value + (far[axis]! - value) * cut) as Triple;
  const [[x0, y0], [x1, y1]] = [toScreen(frustum, start), toScreen(frustum, far)];
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const [x, y] = [Math.cos(angle) / 2, Math.sin(angle) / 2];
  return [
    offsetByPixels(frustum, start, -x - y, x - y),
    offsetByPixels(frustum, start, y - x, -x - y),
    offsetByPixels(frustum, far, x - y, x + y),
    offsetByPixels(frustum, far, x + y, y - x),
  ];
}

/** One pixel, never lit. */
export class Point3D extends Primitive {
  constructor(vertex: Vector3D, options: PrimitiveOptions = {}) {
    super(1, [vertex]);
    configure(this, options);
  }

  /** @internal */
  shape(): Shape {
    return { ...this.shapeOf([0, 1, 2, 3]), expand: lineQuad };
  }
}

/** A line one pixel wide, never lit. */
export class Line3D extends Primitive {
  constructor(vertices: readonly Vector3D[], options: PrimitiveOptions = {}) {
    super(2, vertices);
    configure(this, options);
  }

  /** @internal */
  shape(): Shape {
    return { ...this.shapeOf([0, 1, 2, 3]), expand: lineQuad };
  }
}

/** The base class of `Triangle` and `Quadrangle`. */
export abstract class Face extends Primitive {
  #normals?: readonly Vector3D[];
  #texels?: readonly Texel[];

  /** One for the face, or one for each vertex. With none it is not lit. */
  get normals(): readonly Vector3D[] | undefined {
    return this.#normals;
  }

  set normals(normals: readonly Vector3D[] | undefined) {
    if (normals && normals.length !== 1 && normals.length !== this.vertices.length) {
      throw invalidArgument('Give a list of one normal for the face, or of one for each vertex.');
    }
    this.#normals = normals && Object.freeze(normals.map((normal) => checkVector('A normal', normal)));
    this.changed();
  }

  /** `[x, y]` in texels for each vertex. With none it is drawn in its `color`. */
  get textureCoordinates(): readonly Texel[] | undefined {
    return this.#texels;
  }

  set textureCoordinates(texels: readonly Texel[] | undefined) {
    if (texels && texels.length !== this.vertices.length) throw invalidArgument('Give one [x, y] for each vertex.');
    this.#texels = texels?.map((texel) => [checkNumber('x', texel?.[0]), checkNumber('y', texel[1])]);
    this.changed();
  }

  /** @internal */
  shape(): Shape {
    const corners = this.vertices.length === 4 ? [0, 1, 3, 2] : [0, 1, 2];
    const [texels, normals] = [this.#texels, this.#normals];
    return {
      ...this.shapeOf(corners, texels && corners.map((corner) => texels[corner]!), MATERIAL.lit | MATERIAL.sphere),
      normals: normals && this.vertices.map((_, index) => tripleOf(normals[index] ?? normals[0]!)),
    };
  }
}

export class Triangle extends Face {
  constructor(vertices: readonly Vector3D[], options: FaceOptions = {}) {
    super(3, vertices);
    configure(this, options);
  }
}

/** A face with four vertices, given in order around its outline. */
export class Quadrangle extends Face {
  constructor(vertices: readonly Vector3D[], options: FaceOptions = {}) {
    super(4, vertices);
    configure(this, options);
  }
}
