import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { CairnError } from '../../core/errors.js';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { Layout3D } from '../../micro3d/layout.js';
import { IDENTITY } from '../../micro3d/matrix.js';
import type { Object3D } from '../../micro3d/object3d.js';
import type { RenderItem } from '../../micro3d/scene.js';
import { numberAttribute } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emitError } from '../shared/events.js';
import { FileDrop } from '../shared/file-drop.js';
import { renderNotice } from '../shared/notice.js';
import { Camera, type Size } from './camera.js';
import { sceneChildrenOf, type SceneObject } from './scene-children.js';
import { ViewerCommands } from './viewer-commands.js';
import { coveredIn, renderEmpty, renderPatterns, renderTools, renderTransport } from './controls.js';
import { OrientationWatcher } from './orientation-watcher.js';
import { listenForGestures } from './gestures.js';
import { layout3dStyles } from './layout3d.styles.js';
import { RenderLoop } from './render-loop.js';
import { applySettings } from './settings.js';
import { numberOf } from './number-attributes.js';
import { VIEW, ViewProperties } from './view-properties.js';

/**
 * Shows Micro3D figures, glTF models and sprites. It frames and lights them, and users turn them by touch, mouse or keys.
 *
 * @tag cairn-layout3d
 * @summary A 3D viewer.
 *
 * @slot - `<cairn-figure>` and `<cairn-sprite>` elements.
 *
 * @fires {CustomEvent<{ warnings: Warning[] }>} cairn-load - A child has been loaded and drawn. The event comes from the child.
 * @fires {CustomEvent<CairnError>} cairn-error - Drawing failed, or an attribute is wrong. Its children's errors bubble through it too.
 *
 * @csspart view - The surface that takes the focus and the gestures.
 * @csspart tools - The buttons that reset the view and save a picture.
 * @csspart patterns - The buttons that switch patterns.
 * @csspart transport - The bar that plays, scrubs and chooses an action.
 * @csspart button - Each button.
 * @csspart empty - What it shows while it has nothing to draw.
 * @csspart notice - A message.
 * @cssprop --cairn-layout3d-background - The colour behind the scene, which blended polygons mix with.
 */
export class CairnLayout3D extends LitElement {
  static override styles = [baseStyles, layout3dStyles];

  /** The accessible name of the scene. */
  @property() label?: string;

  /** Degrees by which the top leans towards the viewer. 12 by default. */
  @property({ attribute: 'rotate-x', converter: numberAttribute })
  get rotateX(): number {
    return this.#view.get('rotateX');
  }

  set rotateX(value: number | undefined) {
    this.#view.set('rotateX', value);
  }

  /** Degrees by which the front is turned to the right. −25 by default. */
  @property({ attribute: 'rotate-y', converter: numberAttribute })
  get rotateY(): number {
    return this.#view.get('rotateY');
  }

  set rotateY(value: number | undefined) {
    this.#view.set('rotateY', value);
  }

  /** Degrees about the scene's Z axis. */
  @property({ attribute: 'rotate-z', converter: numberAttribute })
  get rotateZ(): number {
    return this.#view.get('rotateZ');
  }

  set rotateZ(value: number | undefined) {
    this.#view.set('rotateZ', value);
  }

  /** From 0.2 to 20. At 1 the scene just fits. */
  @property({ converter: numberAttribute })
  get zoom(): number {
    return this.#view.get('zoom');
  }

  set zoom(value: number | undefined) {
    this.#view.set('zoom', value);
  }

  /** The axis that points up in the models. */
  @property() up: 'y' | '-y' | 'z' | '-z' | 'x' | '-x' = 'y';

  /** Whether distant things look smaller. For the engine's six exact projections, use `layout`. */
  @property() projection: 'perspective' | 'parallel' = 'perspective';

  /** The field of view in degrees, 30 by default. */
  @property({ converter: numberAttribute }) fov?: number;

  /** Draws everything in its own colour. */
  @property({ type: Boolean }) unlit = false;

  /** The intensity of the ambient light, from 0 to 1. It is 0.5 by default. */
  @property({ converter: numberAttribute }) ambient?: number;

  /** The intensity of the directional light, from 0 to 4. It is 0.6 by default. */
  @property({ converter: numberAttribute }) directional?: number;

  /** The direction in which the light travels, as right, down and away from the viewer. It is `2 3 4` by default. */
  @property({ attribute: 'light-direction' }) lightDirection?: string;

  /** Shades in two flat tones. */
  @property({ type: Boolean }) toon = false;

  /** The light, from 0 to 1, above which the brighter tone is used. 0.75 by default. */
  @property({ attribute: 'toon-threshold', converter: numberAttribute }) toonThreshold?: number;

  /** The brighter tone, from 0 to 1. 1 by default. */
  @property({ attribute: 'toon-high', converter: numberAttribute }) toonHigh?: number;

  /** The darker tone, from 0 to 1. 0.6 by default. */
  @property({ attribute: 'toon-low', converter: numberAttribute }) toonLow?: number;

  /** Draws blended Micro3D polygons and sprites opaque. */
  @property({ type: Boolean, attribute: 'without-blending' }) withoutBlending = false;

  /** Hides the buttons. Gestures and keys still work. */
  @property({ type: Boolean, attribute: 'without-controls' }) withoutControls = false;

  /** Does not open files that are dropped on the viewer. */
  @property({ type: Boolean, attribute: 'without-drop' }) withoutDrop = false;

  /** Turns the view with the device, so that the scene stays fixed in the world with −Z to the north. */
  @property({ type: Boolean }) follow = false;

  /**
   * The name of the emulated device to follow. If neither this element nor an ancestor names one, the real one is used.
   */
  @property() device?: string;

  /** Figures and primitives made in code, drawn along with the children. */
  @property({ attribute: false }) objects: readonly Object3D[] = [];

  readonly #camera = new Camera();
  readonly #view = new ViewProperties(this, this.#camera);
  readonly #scene = sceneChildrenOf(this);
  // The figure fires and shows any error itself.
  readonly #openFiles = (files: File[]): void => void this.open(files).catch(() => {});
  readonly #drop = new FileDrop(this, this.#openFiles);
  readonly #orientationWatcher = new OrientationWatcher(this, (orientation) => {
    this.#camera.orientation = orientation;
    this.#renderLoop?.invalidate();
  });
  readonly #viewerCommands = new ViewerCommands(this, this.#camera, () => this.#renderLoop?.invalidate());
  #renderLoop?: RenderLoop;
  #settingError?: CairnError;
  #drawingError?: CairnError;
  #dismissed?: string;
  #extents = new WeakMap<Object3D, SceneObject['extent']>();

  constructor() {
    super();
    applySettings(this, this.#camera);
    this.#view.apply(VIEW);
    this.#scene.drawn = async () => {
      await this.updateComplete;
      await this.#renderLoop?.drawn();
    };
    new WhileConnected(
      this,
      () => [],
      // The canvas exists once the update that is under way has rendered it.
      (signal) => queueMicrotask(() => signal.aborted || this.#start(signal)),
    );
  }

  /**
   * The exact settings, in the engine's units. Changes to it are drawn. Until it is given a view point or a projection,
   * the viewer chooses one that frames the scene. A layout that is assigned here is obeyed as it is.
   */
  get layout(): Layout3D {
    return this.#camera.layout;
  }

  set layout(layout: Layout3D | undefined) {
    // Attributes that were set before it belong to the layout that it replaces.
    if (this.hasUpdated) this.performUpdate();
    this.#camera.givenLayout = (layout === this.#camera.ownLayout ? undefined : layout) ?? undefined;
    this.requestUpdate();
  }

  /** Returns to the angles and the zoom that were last set, and frames the scene anew. */
  reset(): void {
    this.#camera.undoMoves();
    this.#extents = new WeakMap();
    const isScripted = this.#camera.givenLayout || this.layout.mode === 'manual';
    this.#view.apply(isScripted ? ['zoom'] : VIEW);
    this.requestUpdate();
  }

  /** Shows a model's files in the first figure. Textures or actions alone go to the model that is there. */
  async open(files: Iterable<File>): Promise<void> {
    const figure = this.querySelector('cairn-figure') ?? this.appendChild(document.createElement('cairn-figure'));
    this.#dismissed = undefined;
    await figure.open(files);
  }

  /** A picture of the scene without the controls: a PNG of the viewer's size, unless the options say otherwise. */
  async toImage(options: { width?: number; height?: number; type?: string; quality?: number } = {}): Promise<Blob> {
    await Promise.all([...this.#scene.children.keys()].map((child) => (child as LitElement).updateComplete));
    await this.updateComplete;
    if (!this.#renderLoop) throw new CairnError('not-connected', 'A viewer must be in the page to make a picture.');
    const width = numberOf('width', options.width, this.clientWidth || 512, 1, 4096);
    const height = numberOf('height', options.height, this.clientHeight || 512, 1, 4096);
    const ratio = options.width || options.height ? 1 : devicePixelRatio;
    const canvas = await this.#renderLoop.snapshot({ width, height }, ratio, () =>
      this.#camera.arrange(this.#sceneObjects(), { width, height }),
    );
    return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob!), options.type, options.quality));
  }

  /** Gives the viewer the keyboard focus. */
  override focus(options?: FocusOptions): void {
    this.renderRoot?.querySelector<HTMLElement>('.view')?.focus(options);
  }

  protected override willUpdate(changed: PropertyValues): void {
    // On the first update every default counts as changed, and must not undo what a script has done to the layout.
    const isSet = (name: PropertyKey): boolean => this.hasUpdated || ![undefined, false].includes(this[name as 'toon']);
    const names = new Set([...changed.keys()].filter(isSet) as (keyof CairnLayout3D)[]);
    const moved = this.#view.takeChanges();
    if (!names.size && !moved.length) return;
    const [error] = [...this.#view.apply(moved), ...applySettings(this, this.#camera, names)];
    this.#settingError = error ? emitError(this, error) : undefined;
  }

  protected override updated(): void {
    this.#renderLoop?.invalidate();
  }

  protected override render(): unknown {
    const { figure, caption, commands } = this.#viewerCommands;
    const hasScene = this.#sceneObjects().length > 0;
    const notice = this.#notice();
    const controls = hasScene && !this.withoutControls;
    const empty = hasScene ? nothing : renderEmpty(this.withoutDrop ? undefined : this.#openFiles);
    return html`
      <div
        class="view"
        part="view"
        tabindex="0"
        role="application"
        aria-roledescription=${t('3D viewer')}
        aria-label=${this.label || t('3D scene')}
        aria-describedby="help"
      >
        <canvas aria-hidden="true"></canvas>
      </div>
      <span id="help" hidden>
        ${t('Arrow keys turn. Plus and minus zoom. Enter plays. A changes the action, P the pattern. Home resets.')}
      </span>
      <div class="over ${this.#drop.isOver ? 'dropping' : ''}">
        ${controls ? [renderPatterns(figure), renderTools(commands), renderTransport(figure, commands)] : nothing}
        <div class="middle ${hasScene ? '' : 'alone'}">
          <div class="caption" role="status">${caption ?? nothing}</div>
          ${notice ? this.#renderNotice(notice, hasScene) : empty}
        </div>
      </div>
      <slot hidden></slot>
    `;
  }

  #renderNotice(notice: Notice, hasScene: boolean): unknown {
    const dismiss = (): void => {
      this.#dismissed = toMessage(notice.message).message;
      this.requestUpdate();
    };
    return html`<div class="message card" tabindex=${notice.kind === 'error' ? 0 : nothing}>
      ${renderNotice(notice, hasScene && notice.kind !== 'busy' ? dismiss : undefined)}
    </div>`;
  }

  #start(signal: AbortSignal): void {
    const canvas = this.renderRoot.querySelector('canvas')!;
    const source = {
      advance: (seconds: number): boolean => {
        const moving = [...this.#scene.children.values()].filter((sceneChild) => sceneChild.advance?.(seconds));
        if (moving.length && !this.withoutControls) this.requestUpdate();
        return moving.length > 0;
      },
      items: (size: Size): RenderItem[] =>
        this.#camera.arrange(this.#sceneObjects(), size, coveredIn(this.renderRoot, size)),
      report: (thrown: unknown): void => {
        if ((thrown as Error | undefined)?.message === this.#drawingError?.message) return;
        this.#drawingError = thrown ? emitError(this, thrown) : undefined;
        this.requestUpdate();
      },
    };
    this.#renderLoop = new RenderLoop(this, canvas, source, signal);
    signal.addEventListener('abort', () => (this.#renderLoop = undefined));
    listenForGestures(canvas.parentElement!, this.#viewerCommands.commands, signal);
    this.#scene.changes.on(() => this.requestUpdate(), signal);
    const hiding = new MutationObserver(() => this.requestUpdate());
    hiding.observe(this, { subtree: true, attributeFilter: ['hidden'] });
    signal.addEventListener('abort', () => hiding.disconnect());
    this.requestUpdate();
  }

  #sceneObjects(): SceneObject[] {
    const made = (this.objects ?? []).map((object): SceneObject => {
      // The extent is measured once, so that the camera stays still while a script moves the object.
      if (!this.#extents.has(object)) this.#extents.set(object, object.shape().vertices);
      return { object, placement: IDENTITY, extent: this.#extents.get(object)! };
    });
    const shown = [...this.#scene.children].filter(([child]) => !child.hasAttribute('hidden'));
    return [...shown.flatMap(([, sceneChild]) => sceneChild.sceneObject() ?? []), ...made];
  }

  #notice(): Notice | undefined {
    const error = this.#drawingError ?? this.#settingError;
    const own: Notice | undefined = error && { kind: 'error', message: error };
    const ofChildren = [...this.#scene.children.values()].map((child) => child.notice());
    const notices = [own, this.#orientationWatcher.notice, ...ofChildren];
    const shown = notices.filter((notice) => notice && toMessage(notice.message).message !== this.#dismissed);
    return shown.find((notice) => notice!.kind === 'error') ?? shown[0];
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-layout3d': CairnLayout3D;
  }
}
