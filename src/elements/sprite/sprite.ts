import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { invalidArgument, type CairnError } from '../../core/errors.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { IDENTITY, type Triple } from '../../micro3d/matrix.js';
import { PointSprite, type TextureRegion } from '../../micro3d/point-sprite.js';
import type { Texture } from '../../micro3d/texture.js';
import { fromDegrees } from '../../micro3d/units.js';
import { Vector3D } from '../../micro3d/vector.js';
import { loadTexture } from '../figure/load.js';
import { sourceAt } from '../figure/sources.js';
import { SceneLink, childStyles, type SceneObject } from '../layout3d/scene-children.js';
import { numberOf, numbersOf } from '../layout3d/number-attributes.js';
import { numberAttribute } from '../shared/attributes.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';

/**
 * A picture in a `<cairn-layout3d>` that stands at a point of the scene and always faces the screen.
 *
 * @tag cairn-sprite
 * @summary A picture in a 3D viewer.
 *
 * @fires {CustomEvent<{ warnings: Warning[] }>} cairn-load - The picture has been loaded and, if its viewer is on screen, drawn.
 * @fires {CustomEvent<CairnError>} cairn-error - Its picture could not be loaded or read, or an attribute is wrong.
 */
export class CairnSprite extends LitElement {
  static override styles = childStyles;

  /** The URL of a BMP, PNG or JPEG picture. */
  @property() texture?: string;

  /** The part of the picture to show: `x y width height` in its pixels. All of it by default. */
  @property() region?: string;

  /** The X position in the scene. */
  @property({ converter: numberAttribute }) x?: number;

  /** The Y position in the scene. */
  @property({ converter: numberAttribute }) y?: number;

  /** The Z position in the scene. */
  @property({ converter: numberAttribute }) z?: number;

  /** The width. By default it follows from the picture's aspect ratio. */
  @property({ converter: numberAttribute }) width?: number;

  /** The height. By default it follows from the picture's aspect ratio. */
  @property({ converter: numberAttribute }) height?: number;

  /** Whether `width` and `height` are units of the scene or pixels. */
  @property() size: 'local' | 'pixel' = 'local';

  /** Whether it shrinks with distance. By default a `local` size does and a `pixel` size does not. */
  @property() projection?: 'perspective' | 'parallel';

  /** Degrees clockwise. */
  @property({ converter: numberAttribute }) rotation?: number;

  /** The point of the picture that is placed at its position. */
  @property() anchor: 'center' | 'top-left' = 'center';

  /** How the picture is blended with what is behind it. */
  @property() blending: 'none' | 'half' | 'add' | 'subtract' = 'none';

  /** Also draws a BMP's first palette colour and a PNG's clear pixels, which are left out otherwise. */
  @property({ type: Boolean, attribute: 'without-color-key' }) withoutColorKey = false;

  readonly #link = new SceneLink(this, { sceneObject: () => this.#sceneObject, notice: () => this.#notice() });
  #texture?: Texture;
  #loadingName?: string;
  #error?: CairnError;
  #sceneObject?: SceneObject;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.texture],
      (signal) => void this.#load(signal),
    );
  }

  protected override willUpdate(): void {
    if (!this.#texture) return;
    try {
      this.#sceneObject = this.#describe(this.#texture);
      this.#error = undefined;
    } catch (thrown) {
      this.#sceneObject = undefined;
      if ((thrown as Error).message !== this.#error?.message) this.#error = emitError(this, thrown);
    }
  }

  async #load(signal: AbortSignal): Promise<void> {
    this.#texture = this.#sceneObject = this.#error = undefined;
    const source = this.texture ? sourceAt(this.texture, this.baseURI) : undefined;
    this.#loadingName = source?.name;
    if (!source) return;
    try {
      const texture = await loadTexture(source, signal);
      signal.throwIfAborted();
      this.#texture = texture;
    } catch (thrown) {
      if (signal.aborted) return;
      this.#error = emitError(this, thrown);
    }
    this.#loadingName = undefined;
    this.requestUpdate();
    await this.updateComplete;
    await this.#link.scene?.drawn();
    if (this.#sceneObject && !signal.aborted) emit(this, 'cairn-load', { warnings: [] });
  }

  #regionOf({ width, height }: Texture): TextureRegion {
    const numbers = this.region ? numbersOf('region', this.region) : [0, 0, width, height];
    if (numbers.length !== 4) throw invalidArgument('region needs four numbers: x y width height.');
    return { x: numbers[0]!, y: numbers[1]!, width: numbers[2]!, height: numbers[3]! };
  }

  #describe(texture: Texture): SceneObject {
    const region = this.#regionOf(texture);
    const shape = Math.abs(region.width / region.height) || 1;
    const width = numberOf('width', this.width, numberOf('height', this.height, Math.abs(region.height), 0) * shape, 0);
    const height = numberOf('height', this.height, width / shape, 0);
    const point = (['x', 'y', 'z'] as const).map((axis) => numberOf(axis, this[axis], 0)) as Triple;
    const size = this.size || 'local';
    const anchor = this.anchor || 'center';
    const object = new PointSprite(new Vector3D(...point), {
      texture,
      region,
      width,
      height,
      size,
      anchor,
      projection: this.projection || (size === 'pixel' ? 'parallel' : 'perspective'),
      rotation: fromDegrees(numberOf('rotation', this.rotation, 0)),
      blending: this.blending || 'none',
      colorKey: !this.withoutColorKey,
    });
    const reach = size === 'pixel' ? 0 : Math.max(width, height) / (anchor === 'center' ? 2 : 1);
    const extent = [-reach, reach].map((offset) => point.map((value) => value + offset) as Triple);
    return { object, placement: IDENTITY, extent };
  }

  #notice(): Notice | undefined {
    if (this.#error) return { kind: 'error', message: this.#error };
    return this.#loadingName ? { kind: 'busy', message: t('Loading {name}…', { name: this.#loadingName }) } : undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-sprite': CairnSprite;
  }
}
