import { AnimationMixer, Box3, Group, LoopOnce, Texture, Vector2, Vector3 } from 'three';
import type { AnimationClip, Light, Material, Mesh, MeshStandardMaterial, Object3D, SkinnedMesh } from 'three';
import { GLTFLoader, type GLTF, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { CairnError, messageOf, type Warning } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { damagedGltf, type GltfFile } from '../files/gltf.js';
import { FLIP, product, type Bounds } from '../matrix.js';
import type { Clip, GltfModel, RenderItem } from '../scene.js';
import { ONE } from '../units.js';
import { toMatrix4 } from './clip-space.js';
import { toonUniforms } from './toon.js';

/** Replaces three.js's shading with the engine's toon levels, or with the plain colour where there is no light. */
const SHADING = `
  if (cairnShading > 0) {
    float intensity = min(1.0, cairnLight.x + cairnLight.y * max(0.0, dot(normal, cairnToLight)));
    vec3 level = cairnShading == 1 ? vec3(1.0) : intensity > cairnThreshold ? cairnHigh : cairnLow;
    vec4 stored = sRGBTransferOETF(diffuseColor);
    outgoingLight = sRGBTransferEOTF(stored * vec4(level, 1.0)).rgb + totalEmissiveRadiance;
  }
  #include <opaque_fragment>`;
const BITMAP_OPTIONS = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
const SHADING_UNIFORMS = `
  uniform int cairnShading;
  uniform float cairnThreshold;
  uniform vec2 cairnLight;
  uniform vec3 cairnToLight, cairnHigh, cairnLow;
`;

/** A glTF model in three.js objects. `<cairn-figure>` poses it, and `SceneRenderer` draws it. */
export class Gltf implements GltfModel {
  readonly clips: Clip[];
  readonly #root = new Group();
  readonly #model: Object3D;
  readonly #animations: AnimationClip[];
  readonly #mixer: AnimationMixer;
  readonly #held = new Set<{ dispose(): void }>();
  readonly #bitmaps: ImageBitmap[];
  readonly #uniforms = {
    cairnShading: { value: 0 },
    cairnLight: { value: new Vector2() },
    cairnToLight: { value: new Vector3() },
    cairnThreshold: { value: 0 },
    cairnHigh: { value: new Vector3() },
    cairnLow: { value: new Vector3() },
  };
  #clip?: AnimationClip;

  constructor({ scene, animations }: GLTF, bitmaps: ImageBitmap[]) {
    this.#model = scene;
    this.#animations = animations;
    this.#bitmaps = bitmaps;
    this.#mixer = new AnimationMixer(scene);
    this.clips = animations.map(({ name, duration }) => ({
      name: /^animation_\d+$/.test(name) ? undefined : name,
      seconds: Math.max(0, duration),
    }));
    this.#root.add(scene).matrixAutoUpdate = false;
    scene.traverse((node) => {
      // The layout's light is the only one, so that a file's lamps do not shine on its neighbours.
      if ((node as Light).isLight) node.layers.disableAll();
      node.frustumCulled = false;
      const { geometry, material, skeleton } = node as Partial<SkinnedMesh>;
      if (skeleton) this.#held.add(skeleton);
      if (geometry) this.#held.add(geometry);
      for (const each of [material ?? []].flat()) this.#adopt(each);
    });
  }

  pose(index: number, seconds: number): void {
    const clip = this.#animations[index];
    if (clip !== this.#clip) this.#mixer.stopAllAction();
    if (!(this.#clip = clip)) return;
    const action = this.#mixer.clipAction(clip).reset().setLoop(LoopOnce, 1).play();
    action.clampWhenFinished = true;
    action.time = seconds;
    this.#mixer.update(0);
  }

  bounds(): Bounds {
    this.#root.matrix.identity();
    this.#root.updateMatrixWorld(true);
    this.#model.traverse((node) => (node as Partial<SkinnedMesh>).computeBoundingBox?.());
    const box = new Box3().setFromObject(this.#model);
    return box.isEmpty() ? { min: [0, 0, 0], max: [0, 0, 0] } : { min: box.min.toArray(), max: box.max.toArray() };
  }

  /** Positions the model for a camera at the origin, applies the layout's shading, and returns its root node. */
  arrange({ view, layout: { light, toonShaded, toon } }: RenderItem): Object3D {
    this.#root.matrix.copy(toMatrix4(product(FLIP, view)));
    this.#root.matrixWorldNeedsUpdate = true;
    const { cairnShading, cairnLight, cairnToLight, cairnThreshold, cairnHigh, cairnLow } = this.#uniforms;
    cairnShading.value = !light ? 1 : toonShaded ? 2 : 0;
    const { threshold, high, low } = toonUniforms(toon);
    cairnThreshold.value = threshold;
    cairnHigh.value.set(...high);
    cairnLow.value.set(...low);
    if (light) {
      cairnLight.value.set(light.ambient / ONE, light.directional / ONE);
      cairnToLight.value.set(-light.direction.x, light.direction.y, light.direction.z).normalize();
    }
    return this.#root;
  }

  dispose(): void {
    for (const held of this.#held) held.dispose();
    for (const bitmap of this.#bitmaps) bitmap.close();
  }

  #adopt(material: Mesh['material'] & Material): void {
    this.#held.add(material);
    for (const value of Object.values(material)) if (value instanceof Texture) this.#held.add(value);
    if (!(material as MeshStandardMaterial).isMeshStandardMaterial) return;
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, this.#uniforms);
      shader.fragmentShader = SHADING_UNIFORMS + shader.fragmentShader.replace('#include <opaque_fragment>', SHADING);
    };
  }
}

/** Builds a model from files that have been fetched already: three.js itself is never allowed to fetch. */
export async function loadGltf(
  { name, document, body }: GltfFile,
  resources: Map<string, ArrayBuffer | CairnError>,
  warn: (warning: Warning) => void,
): Promise<GltfModel> {
  const bitmaps: ImageBitmap[] = [];
  const take = (uri: string | undefined): ArrayBuffer => {
    const found = uri === undefined ? body : resources.get(uri);
    if (found instanceof ArrayBuffer) return found;
    throw found ?? damagedGltf(name, msg('a buffer has no data'));
  };

  const decode = async (parser: GLTFParser, index: number): Promise<Texture> => {
    try {
      const { uri, bufferView } = document.images![index]!;
      const bytes = bufferView === undefined ? take(uri) : await parser.getDependency('bufferView', bufferView);
      const bitmap = await createImageBitmap(new Blob([bytes]), BITMAP_OPTIONS);
      bitmaps.push(bitmap);
      return Object.assign(new Texture(bitmap), { needsUpdate: true });
    } catch (error) {
      const why = error instanceof CairnError ? error : msg('Picture {index} cannot be decoded.', { index });
      warn({ code: 'missing-texture', ...msg('{name} is drawn without one of its textures. {why}', { name, why }) });
      throw error;
    }
  };

  const loader = new GLTFLoader().register((parser) => {
    const images: Promise<Texture>[] = [];
    parser.loadBuffer = async (index) => take(document.buffers![index]!.uri);
    parser.loadImageSource = async (index) => (await (images[index] ??= decode(parser, index))).clone();
    return { name: 'CAIRN_resources' };
  });
  try {
    // `parseAsync` also takes a parsed document, though its types do not say so.
    const gltf = await loader.parseAsync(document as string, '');
    if (!gltf.scene) throw damagedGltf(name, msg('it has no scene'));
    return new Gltf(gltf, bitmaps);
  } catch (cause) {
    for (const bitmap of bitmaps) bitmap.close();
    const what = messageOf(cause).replace(/^THREE\.\w+: |\.$/g, '');
    throw cause instanceof CairnError ? cause : damagedGltf(name, what, cause);
  }
}
