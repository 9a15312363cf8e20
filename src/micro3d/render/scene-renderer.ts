import { Color, OrthographicCamera, PerspectiveCamera, Scene as ThreeScene, SRGBColorSpace } from 'three';
import { FLIP } from '../matrix.js';
import type { Scene } from '../scene.js';
import { clipMatrix, toMatrix4 } from './clip-space.js';
import { rendererFor, useContext } from './context.js';
import { FaceMesh } from './face-mesh.js';
import { facesOf } from './faces.js';
import type { Gltf } from './gltf.js';
import { Lighting } from './lighting.js';

/** Draws one viewer's scenes with the shared WebGL context. `RenderLoop` loads it on demand, along with three.js. */
export class SceneRenderer {
  readonly #faces = new FaceMesh();
  readonly #lighting = new Lighting();
  readonly #scene = new ThreeScene();
  readonly #perspective = new PerspectiveCamera();
  readonly #parallel = new OrthographicCamera();

  /** It frees what it holds when `signal` aborts, and calls `redraw` after the context has been lost. */
  constructor(redraw: () => void, signal: AbortSignal) {
    signal.addEventListener('abort', () => {
      this.#faces.dispose();
      this.#lighting.dispose();
    });
    useContext(redraw, signal);
  }

  /** Replaces what is on a canvas. */
  draw({ items, background }: Scene, target: CanvasRenderingContext2D): void {
    const faces = items.flatMap((item) => ('shape' in item.object ? facesOf(item.object, item) : []));
    this.#faces.update(faces);
    const scene = this.#scene;
    if (faces.length) scene.add(this.#faces.mesh);

    // Faces are projected already. The camera and the lights serve glTF models, which all share the viewer's layout.
    const models = items.filter(({ object }) => !('shape' in object));
    const camera = models[0]?.frustum.perspective ? this.#perspective : this.#parallel;
    for (const item of models) scene.add((item.object as Gltf).arrange(item));
    if (models[0]) {
      camera.projectionMatrix.multiplyMatrices(clipMatrix(models[0].frustum), toMatrix4(FLIP));
      this.#lighting.apply(scene, models[0].layout.light);
    }

    // Only additive and subtractive faces need the background. A transparent canvas follows the page's theme with no
    // redraw.
    const needsBackground = faces.some(({ batch }) => batch.blending === 'add' || batch.blending === 'subtract');
    const [red = 0, green = 0, blue = 0, alpha = 0] = needsBackground ? background() : [];
    const { width, height } = target.canvas;
    try {
      const renderer = rendererFor(width, height);
      renderer.setClearColor(new Color().setRGB(red, green, blue, SRGBColorSpace), alpha);
      renderer.render(scene, camera);
      target.clearRect(0, 0, width, height);
      target.drawImage(renderer.domElement, 0, 0, width, height, 0, 0, width, height);
    } finally {
      scene.clear();
      scene.environment = null;
    }
  }
}
