import type { Texel } from './files/mbac-polygons.js';
import type { Triple } from './matrix.js';
import type { Shape } from './object3d.js';
import { configure, Primitive, type PrimitiveOptions } from './primitives.js';
import { offsetByPixels, type Frustum } from './projection.js';
import { checkChoice, checkNumber, toRadians } from './units.js';
import type { Vector3D } from './vector.js';

/** A part of a texture, in texels from its top left. */
export interface TextureRegion {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PointSpriteOptions extends Omit<PrimitiveOptions, 'color'> {
  width: number;
  height: number;
  rotation?: number;
  region?: TextureRegion;
  size?: 'local' | 'pixel';
  projection?: 'perspective' | 'parallel';
  anchor?: 'top-left' | 'center';
}

// prettier-ignore
const CORNERS = [[0, 0], [1, 0], [0, 1], [1, 1]] as const;

/** A textured rectangle that faces the screen. It takes neither light nor a sphere map. */
export class PointSprite extends Primitive {
  #width = 0;
  #height = 0;
  #rotation = 0;
  #region?: TextureRegion;
  #size: 'local' | 'pixel' = 'local';
  #projection: 'perspective' | 'parallel' = 'perspective';
  #anchor: 'top-left' | 'center' = 'top-left';

  constructor(vertex: Vector3D, options: PointSpriteOptions) {
    super(1, [vertex]);
    this.width = options?.width;
    this.height = options.height;
    configure(this, options);
  }

  /** Always 0: a sprite has no colour. */
  override get color(): number {
    return 0;
  }

  override set color(_color: number) {}

  get width(): number {
    return this.#width;
  }

  set width(width: number) {
    this.#width = checkNumber('The width of a sprite', width, 0);
    this.changed();
  }

  get height(): number {
    return this.#height;
  }

  set height(height: number) {
    this.#height = checkNumber('The height of a sprite', height, 0);
    this.changed();
  }

  /** Clockwise about its centre, 4096 to a turn. */
  get rotation(): number {
    return this.#rotation;
  }

  set rotation(angle: number) {
    this.#rotation = checkNumber('The rotation of a sprite', angle);
    this.changed();
  }

  /** The part of the texture to show. If it is not set, the whole texture is shown. */
  get region(): Readonly<TextureRegion> | undefined {
    return this.#region;
  }

  set region(region: TextureRegion | undefined) {
    for (const name of ['x', 'y', 'width', 'height'] as const)
      if (region) checkNumber(`The region’s ${name}`, region[name]);
    this.#region = region && Object.freeze({ ...region });
    this.changed();
  }

  /** Whether `width` and `height` are model units or pixels. */
  get size(): 'local' | 'pixel' {
    return this.#size;
  }

  set size(size: 'local' | 'pixel') {
    this.#size = checkChoice('The size of a sprite', size, ['local', 'pixel']);
    this.changed();
  }

  /** Whether it shrinks with distance under a perspective layout. */
  get projection(): 'perspective' | 'parallel' {
    return this.#projection;
  }

  set projection(projection: 'perspective' | 'parallel') {
    this.#projection = checkChoice('The projection of a sprite', projection, ['perspective', 'parallel']);
    this.changed();
  }

  /** The point of the sprite that is placed on its vertex. */
  get anchor(): 'top-left' | 'center' {
    return this.#anchor;
  }

  set anchor(anchor: 'top-left' | 'center') {
    this.#anchor = checkChoice('The anchor of a sprite', anchor, ['top-left', 'center']);
    this.changed();
  }

  /** @internal */
  shape(): Shape {
    const { width = 0, height = 0 } = this.slots[0] ?? {};
    const region = this.#region ?? { x: 0, y: 0, width, height };
    const texels = CORNERS.map(([x, y]): Texel => [region.x + x * region.width, region.y + y * region.height]);
    return { ...this.shapeOf([0, 1, 2, 3], texels), expand: ([point], frustum) => this.#expand(point!, frustum) };
  }

  #expand(point: Triple, frustum: Frustum): Triple[] | undefined {
    if (point[2] < frustum.near || point[2] > frustum.far) return undefined;
    const isLocal = this.#size === 'local';
    const depth = this.#projection === 'perspective' ? point[2] : frustum.near;
    const shrink = frustum.perspective ? (isLocal ? 1 : frustum.near) / depth : 1;
    const width = this.#width * shrink * (isLocal ? frustum.scaleX : 1);
    const height = this.#height * shrink * (isLocal ? frustum.scaleY : 1);
    const shift = this.#anchor === 'center' ? 0 : 0.5;
    const [cos, sin] = [Math.cos(toRadians(this.#rotation)), Math.sin(toRadians(this.#rotation))];
    return CORNERS.map(([right, down]) => {
      const [x, y] = [(right - 0.5) * width, (down - 0.5) * height];
      return offsetByPixels(frustum, point, shift * width + x * cos - y * sin, shift * height + x * sin + y * cos);
    });
  }
}
