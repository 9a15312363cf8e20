import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import box from 'lucide/dist/esm/icons/box.mjs';
import { CairnError } from '../../core/errors.js';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { Layout3D } from '../../micro3d/layout.js';
import { IDENTITY } from '../../micro3d/matrix.js';
import type { Object3D } from '../../micro3d/object3d.js';
import type { Item } from '../../micro3d/scene.js';
import { numberAttribute } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { Camera, type Size } from './camera.js';
import { castOf, type Prop } from './cast.js';
import { Operator } from './operator.js';
import { coveredIn, renderPatterns, renderTools, renderTransport } from './controls.js';
import { FileDrop } from './drop.js';
import { Follower } from './follower.js';
import { listenForGestures } from './gestures.js';
import { layout3dStyles } from './layout3d.styles.js';
import { Screen } from './screen.js';
import { applySettings } from './settings.js';
import { numberOf } from './values.js';
import { VIEW, ViewProperties } from './view-properties.js';

/**
 * Shows Micro3D figures, glTF models and sprites: framed, lit, and turned by finger, mouse or keys.
 *
 * @tag cairn-layout3d
 * @summary A 3D viewer.
 *
 * @slot - `<cairn-figure>` and `<cairn-sprite>` elements.
 *
 * @fires {CustomEvent<{ warnings: Warning[] }>} cairn-load - A child has been loaded and drawn. The event comes from the child.
 * @fires {CustomEvent<CairnError>} cairn-error - It cannot draw, or an attribute is wrong. A child's errors pass by too.
 *
 * @csspart view - The surface that takes the focus and the gestures.
 * @csspart tools - The buttons that reset the view and save a picture.
 * @csspart patterns - The buttons that switch patterns.
 * @csspart transport - The bar that plays, scrubs and chooses an action.
 * @csspart button - Each button of those.
 * @csspart empty - What it shows while it has nothing to draw.
 * @csspart notice - A message.
 * @cssprop --cairn-layout3d-background - The colour behind the scene, which blended polygons mix with.
 */
export class CairnLayout3D extends LitElement {
  static override styles = [baseStyles, layout3dStyles];

  /** What it shows, for those who cannot see it. */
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

  /** Whether what is farther looks smaller. For the engine's six exact projections, use `layout`. */
  @property() projection: 'perspective' | 'parallel' = 'perspective';

  /** The degrees that the scene spans in perspective. 30 by default. */
  @property({ converter: numberAttribute }) fov?: number;

  /** Draws everything in its own colour. */
  @property({ type: Boolean }) unlit = false;

  /** The light from all round, from 0 to 1. 0.5 by default. */
  @property({ converter: numberAttribute }) ambient?: number;

  /** The light from one direction, from 0 to 4. 0.6 by default. */
  @property({ converter: numberAttribute }) directional?: number;

  /** The way that light travels: to the right, down and away. `2 3 4` by default. */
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

  /** Leaves dropped files to the page. */
  @property({ type: Boolean, attribute: 'without-drop' }) withoutDrop = false;

  /** Holds the scene still in the world as the device turns, with −Z to the north. */
  @property({ type: Boolean }) follow = false;

  /** The emulated device to follow. With none here or on an ancestor, it is the real one. */
  @property() device?: string;

  /** Figures and primitives made in code, drawn along with the children. */
  @property({ attribute: false }) objects: readonly Object3D[] = [];

  readonly #camera = new Camera();
  readonly #view = new ViewProperties(this, this.#camera);
  readonly #cast = castOf(this);
  readonly #drop = new FileDrop(this);
  readonly #follower = new Follower(this, (orientation) => {
    this.#camera.orientation = orientation;
    this.#screen?.invalidate();
  });
  readonly #operator = new Operator(this, this.#camera, () => this.#screen?.invalidate());
  #screen?: Screen;
  #settingError?: CairnError;
  #drawingError?: CairnError;
  #dismissed?: string;
  #extents = new WeakMap<Object3D, Prop['extent']>();

  constructor() {
    super();
    applySettings(this, this.#camera);
    this.#view.apply(VIEW);
    this.#cast.drawn = async () => {
      await this.updateComplete;
      await this.#screen?.drawn();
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
    await Promise.all([...this.#cast.actors.keys()].map((child) => (child as LitElement).updateComplete));
    await this.updateComplete;
    if (!this.#screen) throw new CairnError('not-connected', 'A viewer must be in the page to make a picture.');
    const width = numberOf('width', options.width, this.clientWidth || 512, 1, 4096);
    const height = numberOf('height', options.height, this.clientHeight || 512, 1, 4096);
    const ratio = options.width || options.height ? 1 : devicePixelRatio;
    const canvas = await this.#screen.picture({ width, height }, ratio, () =>
      this.#camera.arrange(this.#props(), { width, height }),
    );
    return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob!), options.type, options.quality));
  }

  /** Gives the viewer the keyboard. */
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
    this.#screen?.invalidate();
  }

  protected override render(): unknown {
    const { figure, caption, commands } = this.#operator;
    const hasScene = this.#props().length > 0;
    const notice = this.#notice();
    const dismiss = (): void => {
      this.#dismissed = notice && toMessage(notice.message).message;
      this.requestUpdate();
    };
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
        ${
          hasScene && !this.withoutControls
            ? [renderPatterns(figure), renderTools(commands), renderTransport(figure, commands)]
            : nothing
        }
        <div class="middle ${hasScene ? '' : 'alone'}">
          <div class="caption" role="status">${caption ?? nothing}</div>
          ${
            notice
              ? html`<div class="message card" tabindex=${notice.kind === 'error' ? 0 : nothing}>
                  ${renderNotice(notice, hasScene && notice.kind !== 'busy' ? dismiss : undefined)}
                </div>`
              : hasScene
                ? nothing
                : html`<div class="empty muted" part="empty">${icon(box)}${this.#drop.renderInvitation()}</div>`
          }
        </div>
      </div>
      <slot hidden></slot>
    `;
  }

  #start(signal: AbortSignal): void {
    const canvas = this.renderRoot.querySelector('canvas')!;
    const show = {
      advance: (seconds: number): boolean => {
        const moving = [...this.#cast.actors.values()].filter((actor) => actor.advance?.(seconds));
        if (moving.length && !this.withoutControls) this.requestUpdate();
        return moving.length > 0;
      },
      items: (size: Size): Item[] => this.#camera.arrange(this.#props(), size, coveredIn(this.renderRoot, size)),
      report: (thrown: unknown): void => {
        if ((thrown as Error | undefined)?.message === this.#drawingError?.message) return;
        this.#drawingError = thrown ? emitError(this, thrown) : undefined;
        this.requestUpdate();
      },
    };
    this.#screen = new Screen(this, canvas, show, signal);
    signal.addEventListener('abort', () => (this.#screen = undefined));
    listenForGestures(canvas.parentElement!, this.#operator.commands, signal);
    this.#cast.changes.on(() => this.requestUpdate(), signal);
    const hiding = new MutationObserver(() => this.requestUpdate());
    hiding.observe(this, { subtree: true, attributeFilter: ['hidden'] });
    signal.addEventListener('abort', () => hiding.disconnect());
    this.requestUpdate();
  }

  #props(): Prop[] {
    const made = (this.objects ?? []).map((object): Prop => {
      // Measured once, so that the frame holds still while a script moves the object.
      if (!this.#extents.has(object)) this.#extents.set(object, object.shape().vertices);
      return { object, placement: IDENTITY, extent: this.#extents.get(object)! };
    });
    const shown = [...this.#cast.actors].filter(([child]) => !child.hasAttribute('hidden'));
    return [...shown.flatMap(([, actor]) => actor.prop() ?? []), ...made];
  }

  #notice(): Notice | undefined {
    const error = this.#drawingError ?? this.#settingError;
    const own: Notice | undefined = error && { kind: 'error', message: error.message };
    const notices = [own, this.#follower.notice, ...[...this.#cast.actors.values()].map((actor) => actor.notice())];
    const shown = notices.filter((notice) => notice && notice.message !== this.#dismissed);
    return shown.find((notice) => notice!.kind === 'error') ?? shown[0];
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-layout3d': CairnLayout3D;
  }
}
