import { DataTexture, DirectionalLight, EquirectangularReflectionMapping, LinearFilter, type Scene } from 'three';
import type { Light } from '../light.js';
import { ONE } from '../units.js';

const [WIDTH, HEIGHT] = [64, 32];

/** Metal reflects only its environment, so the ambient light is an environment map of a sky over a darker ground. */
function createSky(): DataTexture {
  const data = new Uint8Array(WIDTH * HEIGHT * 4).fill(255);
  for (let row = 0; row < HEIGHT; row++) {
    const level = 175 + 80 * Math.tanh((row - HEIGHT * 0.42) / 4);
    for (let pixel = row * WIDTH; pixel < (row + 1) * WIDTH; pixel++) data.fill(level, pixel * 4, pixel * 4 + 3);
  }
  const sky = new DataTexture(data, WIDTH, HEIGHT);
  sky.mapping = EquirectangularReflectionMapping;
  sky.magFilter = sky.minFilter = LinearFilter;
  sky.needsUpdate = true;
  return sky;
}

/** Turns a layout's light into three.js lights for glTF materials. */
export class Lighting {
  readonly #sun = new DirectionalLight();
  #sky?: DataTexture;

  apply(scene: Scene, light: Light | undefined): void {
    if (!light) return;
    const { x, y, z } = light.direction;
    this.#sun.position.set(-x, y, z);
    // A matt surface gives back 1/π of the light that falls on it.
    this.#sun.intensity = (Math.PI * light.directional) / ONE;
    scene.add(this.#sun);
    scene.environment = this.#sky ??= createSky();
    scene.environmentIntensity = light.ambient / ONE;
  }

  dispose(): void {
    this.#sky?.dispose();
  }
}
