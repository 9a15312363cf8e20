// What a viewer hands to the renderer. It is plain data, so that elements need not load three.js to make it.
import type { Layout3D } from './layout.js';
import type { Bounds, Matrix } from './matrix.js';
import type { Object3D } from './object3d.js';
import type { Frustum } from './projection.js';

export interface Clip {
  name?: string;
  seconds: number;
}

/** The interface of a glTF model, for code that must not import three.js. */
export interface GltfModel {
  readonly clips: Clip[];
  pose(clip: number, seconds: number): void;
  bounds(): Bounds;
  dispose(): void;
}

export interface RenderItem {
  object: Object3D | GltfModel;
  /** From its model space to view space. */
  view: Matrix;
  frustum: Frustum;
  /** For its light and shading only. */
  layout: Layout3D;
}

export interface Scene {
  items: RenderItem[];
  /** The background's red, green, blue and alpha, from 0 to 1. It is read only for additive or subtractive blending. */
  background(): number[];
}
