import { invalidArgument } from '../core/errors.js';
import type { Mesh } from './files/mbac.js';
import type { Layout3D } from './layout.js';
import type { Triple } from './matrix.js';
import type { MultiTexture } from './multi-texture.js';
import type { Frustum } from './projection.js';
import type { Texture } from './texture.js';
import { Observed } from './units.js';

/** The current geometry of an object, in model space. */
export type Shape = Pick<Mesh, 'vertices' | 'normals' | 'polygons'> & {
  /** For sprites, points and lines: expands the vertices, in view space, into the corners of a screen-facing quad. */
  expand?(viewed: Triple[], frustum: Frustum): Triple[] | undefined;
};

/** What figures and primitives have in common. */
export abstract class Object3D extends Observed {
  #layout?: Layout3D;
  #texture?: Texture | MultiTexture;
  #sphereTexture?: Texture;

  /** If it is not set, a viewer draws the object with its own layout. */
  get layout(): Layout3D | undefined {
    return this.#layout;
  }

  set layout(layout: Layout3D | null | undefined) {
    this.#layout = layout ?? undefined;
    this.changed();
  }

  get texture(): Texture | MultiTexture | undefined {
    return this.#texture;
  }

  set texture(texture: Texture | MultiTexture | null | undefined) {
    if (texture && (texture as Texture).sphere !== false && !(texture as MultiTexture).add) {
      throw invalidArgument('texture must be a MultiTexture, or a Texture that is not a sphere texture.');
    }
    this.#texture = texture ?? undefined;
    this.changed();
  }

  get sphereTexture(): Texture | undefined {
    return this.#sphereTexture;
  }

  set sphereTexture(texture: Texture | null | undefined) {
    if (texture && !texture.sphere) throw invalidArgument('sphereTexture must be made with { sphere: true }.');
    this.#sphereTexture = texture ?? undefined;
    this.changed();
  }

  /** @internal The texture of each slot. */
  get slots(): (Texture | undefined)[] {
    return [this.#texture && 'current' in this.#texture ? this.#texture.current : this.#texture];
  }

  /** @internal */
  abstract shape(): Shape;
}
