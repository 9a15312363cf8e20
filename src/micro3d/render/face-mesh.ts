import {
  BufferGeometry,
  DataTexture,
  DynamicDrawUsage,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  Sphere,
  type RawShaderMaterial,
} from 'three';
import type { Texture } from '../texture.js';
import type { Face, Batch } from './faces.js';
import { ATTRIBUTES, createMaterial, setBlending } from './material.js';
import { toonUniforms } from './toon.js';

const STRIDE = Object.values(ATTRIBUTES).reduce<number>((sum, size) => sum + size, 0);
const TRIANGLES: Record<number, number[]> = { 3: [0, 1, 2], 4: [0, 1, 2, 2, 1, 3] };
const UNLIT = [1, 0, 0];
const NO_TEXEL = [0, 0];

/** All the Micro3D faces of a scene as one mesh: the opaque ones first, then the blended ones from far to near. */
export class FaceMesh {
  readonly mesh = new Mesh<BufferGeometry, RawShaderMaterial[]>(new BufferGeometry(), []);
  readonly #uploaded = new Map<Texture, DataTexture>();
  #buffer = new InterleavedBuffer(new Float32Array(), STRIDE);

  constructor() {
    this.mesh.frustumCulled = false;
  }

  update(faces: Face[]): void {
    const opaque = new Map<Batch, Face[]>();
    const blended: Face[] = [];
    for (const face of faces) {
      if (face.batch.blending !== 'none') blended.push(face);
      else if (!opaque.get(face.batch)?.push(face)) opaque.set(face.batch, [face]);
    }
    const ordered = [...opaque.values(), blended.sort((a, b) => b.depth - a.depth)].flat();

    this.#reserve(ordered.length * 6);
    const { geometry } = this.mesh;
    geometry.clearGroups();
    const materialIndexes = new Map<Batch, number>();
    let count = 0;
    ordered.forEach((face, index) => {
      if (!materialIndexes.has(face.batch)) materialIndexes.set(face.batch, materialIndexes.size);
      if (face.batch !== ordered[index - 1]?.batch) geometry.addGroup(count, 0, materialIndexes.get(face.batch));
      const order = TRIANGLES[face.polygon.corners.length]!;
      for (const corner of order) this.#write(count++, face, corner);
      geometry.groups.at(-1)!.count += order.length;
    });
    this.#buffer.needsUpdate = true;
    this.#updateMaterials([...materialIndexes.keys()]);
  }

  dispose(): void {
    this.#updateMaterials([]);
    this.mesh.geometry.dispose();
    for (const material of this.mesh.material) material.dispose();
  }

  #write(vertex: number, { polygon, clip, color, shades, effect }: Face, corner: number): void {
    const floats = this.#buffer.array;
    const index = polygon.corners[corner]!;
    const at = vertex * STRIDE;
    clip[index]!.toArray(floats, at);
    floats.set(polygon.texels?.[corner] ?? NO_TEXEL, at + 4);
    floats.set(color, at + 6);
    floats.set(shades?.[index] ?? UNLIT, at + 9);
    floats[at + 12] = effect;
  }

  #reserve(vertices: number): void {
    if (vertices <= this.#buffer.count) return;
    this.mesh.geometry.dispose();
    const geometry = (this.mesh.geometry = new BufferGeometry());
    geometry.boundingSphere = new Sphere();
    this.#buffer = new InterleavedBuffer(new Float32Array(vertices * STRIDE), STRIDE).setUsage(DynamicDrawUsage);
    let offset = 0;
    for (const [name, size] of Object.entries(ATTRIBUTES)) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(this.#buffer, size, offset));
      offset += size;
    }
  }

  /** Gives each batch a material, and frees the textures that are no longer used. */
  #updateMaterials(batches: Batch[]): void {
    const unused = new Map(this.#uploaded);
    const upload = (texture?: Texture): DataTexture | null => {
      if (!texture) return null;
      unused.delete(texture);
      if (!this.#uploaded.has(texture)) {
        const uploaded = new DataTexture(texture.data, texture.width, texture.height);
        uploaded.needsUpdate = true;
        this.#uploaded.set(texture, uploaded);
      }
      return this.#uploaded.get(texture)!;
    };
    batches.forEach(({ texture, sphere, blending, layout: { toon } }, index) => {
      const material = (this.mesh.material[index] ??= createMaterial());
      setBlending(material, blending);
      material.uniforms.map!.value = upload(texture);
      material.uniforms.sphere!.value = upload(sphere);
      const { threshold, high, low } = toonUniforms(toon);
      material.uniforms.toonThreshold!.value = threshold;
      material.uniforms.toonHigh!.value = high;
      material.uniforms.toonLow!.value = low;
    });
    for (const [texture, uploaded] of unused) {
      uploaded.dispose();
      this.#uploaded.delete(texture);
    }
  }
}
