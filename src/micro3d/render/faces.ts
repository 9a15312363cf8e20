import { Vector4 } from 'three';
import { BLENDINGS, MATERIAL, type Blending, type Polygon } from '../files/mbac-polygons.js';
import type { Layout3D } from '../layout.js';
import { dot, transform, unit, type Triple } from '../matrix.js';
import type { Object3D } from '../object3d.js';
import type { RenderItem } from '../scene.js';
import type { Texture } from '../texture.js';
import { ONE } from '../units.js';
import { tripleOf } from '../vector.js';
import { clipMatrix } from './clip-space.js';
import { EFFECT } from './material.js';

/** The render state of a face. Faces with the same batch are drawn in one call. */
export interface Batch {
  texture?: Texture;
  sphere?: Texture;
  blending: Blending;
  layout: Layout3D;
}

export interface Face {
  polygon: Polygon;
  batch: Batch;
  effect: number;
  /** In view space. Only a blended face has one. */
  depth: number;
  color: Triple;
  /** For each vertex of the whole object. */
  clip: Vector4[];
  shades?: Triple[];
}

/** The grey for polygons whose texture is missing. */
const UNTEXTURED: Triple = [0.72, 0.75, 0.78];

/** Places, lights and projects an object's polygons by the engine's rules. */
export function facesOf(object: Object3D, { view, frustum, layout }: RenderItem): Face[] {
  const { vertices, normals, polygons, expand } = object.shape();
  const placed = vertices.map((vertex) => transform(view, vertex));
  const viewed = expand ? expand(placed, frustum) : placed;
  if (!viewed) return [];
  const toClip = clipMatrix(frustum);
  const clip = viewed.map((point) => new Vector4(...point, 1).applyMatrix4(toClip));

  const { light, toonShaded, semiTransparent } = layout;
  const travel = light && unit(tripleOf(light.direction));
  const shadeOf = (normal: Triple): Triple => {
    const facing = unit(transform(view, normal, 0));
    const intensity = light!.ambient + light!.directional * Math.max(0, -dot(facing, travel!));
    return [Math.min(1, intensity / ONE), facing[0], facing[1]];
  };
  const shades = light && normals?.map(shadeOf);

  const { slots, sphereTexture: sphere } = object;
  const batches: Batch[] = [];
  return polygons.flatMap((polygon) => {
    const { material, texels, slot } = polygon;
    const texture = slots[slot];
    if (expand && texels && !texture) return [];
    const mode = semiTransparent ? (material & MATERIAL.blending) >> 1 : 0;
    const batch = (batches[slot * BLENDINGS.length + mode] ??= { texture, sphere, blending: BLENDINGS[mode]!, layout });
    const isLit = shades && material & MATERIAL.lit;
    const effect =
      (texels && texture ? EFFECT.textured : 0) |
      (material & MATERIAL.colorKey ? EFFECT.colorKey : 0) |
      (material & MATERIAL.doubleSided ? EFFECT.doubleSided : 0) |
      (isLit && toonShaded ? EFFECT.toon : 0) |
      (isLit && sphere && material & MATERIAL.sphere ? EFFECT.sphere : 0);
    const depth = mode && sortingDepth(polygon, viewed);
    const color = polygon.color ?? UNTEXTURED;
    return { polygon, batch, effect, depth, color, clip, shades: isLit ? shades : undefined };
  });
}

function sortingDepth({ material, corners }: Polygon, viewed: Triple[]): number {
  const depths = corners.map((corner) => viewed[corner]![2]);
  if (material & MATERIAL.sortByNearest) return Math.min(...depths);
  if (material & MATERIAL.sortByFarthest) return Math.max(...depths);
  return depths.reduce((sum, depth) => sum + depth) / depths.length;
}
