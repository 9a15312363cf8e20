import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { invalidArgument, type CairnError, type Warning } from '../../core/errors.js';
import { expectFiles } from '../../core/needed-files.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { clamp } from '../../geo/point.js';
import { Figure } from '../../micro3d/figure.js';
import { IDENTITY, placement, transform, type Bounds, type Triple } from '../../micro3d/matrix.js';
import { MultiTexture } from '../../micro3d/multi-texture.js';
import { checkIndex } from '../../micro3d/units.js';
import { SceneLink, childStyles, type SceneObject } from '../layout3d/scene-children.js';
import { numberOf, numbersOf } from '../layout3d/number-attributes.js';
import { numberAttribute, toOptionalNumber } from '../shared/attributes.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { clipsOf, pose, animationBounds } from './animation.js';
import { loadModel, type Loaded } from './load.js';
import { addressesIn, sortFiles, sourceAt, type Sources } from './sources.js';

const FILES = ['src', 'texture', 'sphere', 'actions'] as const;

/**
 * A model in a `<cairn-layout3d>`: a Micro3D figure with its textures and actions, or a glTF or GLB file.
 *
 * @tag cairn-figure
 * @summary A model in a 3D viewer.
 *
 * @fires {CustomEvent<{ warnings: Warning[] }>} cairn-load - The model has been loaded and, if its viewer is on screen, drawn.
 * @fires {CustomEvent<{ action: number }>} cairn-action-end - An action that plays `once` has reached its end.
 * @fires {CustomEvent<CairnError>} cairn-error - A file could not be loaded or read, or an attribute is wrong.
 */
export class CairnFigure extends LitElement {
  static override styles = childStyles;

  /** The URL of an .mbac, .gltf or .glb file. */
  @property() src?: string;

  /** The URL of a figure's texture, or up to 16 in the order of its slots. */
  @property() texture?: string | readonly string[];

  /** For a figure with one texture slot and several textures, the index of the one to show, from 0. */
  @property({ attribute: 'texture-index', converter: numberAttribute }) textureIndex?: number;

  /** The URL of a figure's sphere map. */
  @property() sphere?: string;

  /** The URL of a figure's .mtra file. */
  @property() actions?: string;

  /** The action to show: its number from 0, or the name of a glTF animation. */
  @property() action?: number | string;

  /** Plays as soon as it is loaded, unless the person has asked for reduced motion. */
  @property({ type: Boolean }) autoplay = false;

  /** Stops at the end of the action, rather than repeating it. */
  @property({ type: Boolean }) once = false;

  /** The playback rate, 1 by default. Below 0 the action plays backwards. */
  @property({ converter: numberAttribute }) rate?: number;

  /** The frame rate of an .mtra file, which does not store one. It is 20 by default. */
  @property({ converter: numberAttribute }) fps?: number;

  /** The pattern groups to show, numbered from 1. If it is absent, the action decides. */
  @property() patterns?: string | readonly number[];

  /** The X position of the model's origin in the scene. */
  @property({ converter: numberAttribute }) x?: number;

  /** The Y position of the model's origin in the scene. */
  @property({ converter: numberAttribute }) y?: number;

  /** The Z position of the model's origin in the scene. */
  @property({ converter: numberAttribute }) z?: number;

  /** The factor by which the model is scaled, 1 by default. */
  @property({ converter: numberAttribute }) scale?: number;

  readonly #link = new SceneLink(this, {
    sceneObject: () => this.#sceneObject(),
    notice: () => this.#notice(),
    advance: (seconds) => this.#advance(seconds),
  });
  readonly #connection = new WhileConnected(
    this,
    () => [this.src, String(this.texture), this.sphere, this.actions],
    (signal) => this.#start(signal),
  );
  #opened?: Sources;
  #loading?: Promise<void>;
  #loadingName?: string;
  #loaded?: Loaded;
  #loadError?: CairnError;
  #settingError?: CairnError;
  #bounds?: Bounds;
  #settings = { action: 0, fps: 20, rate: 1, placement: IDENTITY, mask: undefined as number | undefined };
  #time = 0;
  #paused = true;

  /** Milliseconds into the action. */
  @property({ converter: numberAttribute })
  get time(): number {
    return this.#loaded ? clamp(this.#time, 0, this.duration) : this.#time;
  }

  set time(time: number) {
    this.#time = toOptionalNumber(time) || 0;
  }

  /** The Micro3D figure, once one is loaded. Changes to it are drawn. */
  get figure(): Figure | undefined {
    return this.#loaded?.model instanceof Figure ? this.#loaded.model : undefined;
  }

  /** Its actions or animations, each with the milliseconds that it lasts. */
  get actionList(): readonly { name?: string; duration: number }[] {
    const clips = clipsOf(this.#loaded?.model, this.#settings.fps);
    return clips.map(({ seconds, ...clip }) => ({ ...clip, duration: seconds * 1000 }));
  }

  /** The number of the action that is shown. */
  get actionIndex(): number {
    return this.#settings.action;
  }

  /** The milliseconds that the action lasts. */
  get duration(): number {
    return this.actionList[this.actionIndex]?.duration ?? 0;
  }

  /** Whether playback is paused. */
  get paused(): boolean {
    return this.#paused;
  }

  /** The pattern groups that are drawn now. */
  get shownPatterns(): number[] {
    const { patternCount = 1, pattern = 0 } = this.figure ?? {};
    const groups = Array.from({ length: patternCount - 1 }, (_, bit) => bit + 1);
    return groups.filter((group) => (pattern >>> (group - 1)) & 1);
  }

  /** What was skipped or guessed in loading it. */
  get warnings(): Warning[] {
    return this.#loaded?.warnings ?? [];
  }

  /** Plays the action, from its start if it had ended. */
  play(): void {
    const [start, end] = this.#settings.rate < 0 ? [this.duration, 0] : [0, this.duration];
    if (this.#loaded && this.time === end) this.#time = start;
    this.#paused = false;
    this.requestUpdate();
  }

  /** Pauses playback at the current pose. */
  pause(): void {
    this.#paused = true;
    this.requestUpdate();
  }

  /** Shows these files in place of those that the attributes name. Each file's kind is detected from its content. */
  async open(files: Iterable<File>): Promise<void> {
    const list = [...files];
    if (!list.length) return;
    await this.updateComplete;
    const present = this.#sources();
    try {
      this.#opened = await sortFiles(list, present);
    } catch (thrown) {
      this.#loadError = emitError(this, thrown);
      this.requestUpdate();
      throw this.#loadError;
    }
    if (this.#opened.model !== present.model) Object.assign(this, { patterns: undefined, textureIndex: undefined });
    if (this.#opened.actions !== present.actions || this.#opened.model !== present.model) this.action = undefined;
    this.#connection.restart();
    await this.updateComplete;
    await this.#loading;
    if (this.#loadError) throw this.#loadError;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (FILES.some((name) => changed.has(name) && String(changed.get(name)) !== String(this[name])))
      this.#opened = undefined;
    if (changed.has('action') && !changed.has('time') && this.hasUpdated) this.#time = 0;
    if (changed.has('autoplay') && (this.autoplay || this.hasUpdated)) {
      this.#paused = !this.autoplay || matchMedia('(prefers-reduced-motion: reduce)').matches;
    }
    if (changed.get('patterns') != null && this.patterns == null && this.figure) this.figure.pattern = 0;
    // An update that changes no property must not undo a posture that a script has given the figure.
    if (changed.size || !this.#bounds) this.#applySettings();
  }

  #sources(): Sources {
    const at = (address?: string): Sources['model'] => (address ? sourceAt(address, this.baseURI) : undefined);
    const textures = addressesIn(this.texture).map((address) => at(address)!);
    return this.#opened ?? { model: at(this.src), textures, sphere: at(this.sphere), actions: at(this.actions) };
  }

  #start(signal: AbortSignal): void {
    const sources = this.#sources();
    this.#loadError = undefined;
    this.#loadingName = sources.model?.name;
    if (sources.model) this.#loading = this.#load(sources, signal);
  }

  async #load(sources: Sources, signal: AbortSignal): Promise<void> {
    const reading = loadModel(sources.model!, sources, signal);
    expectFiles(reading);
    try {
      const loaded = await reading;
      const release = (): void => {
        if ('dispose' in loaded.model) loaded.model.dispose();
        if (this.#loaded === loaded) this.#loaded = this.#bounds = undefined;
      };
      if (signal.aborted) return release();
      signal.addEventListener('abort', release);
      this.#loaded = loaded;
      for (const error of loaded.errors) emitError(this, error);
    } catch (thrown) {
      if (signal.aborted) return;
      this.#loadError = emitError(this, thrown);
    }
    this.#loadingName = undefined;
    this.requestUpdate();
    await this.updateComplete;
    if (!this.#loaded) return;
    await this.#link.scene?.drawn();
    if (!signal.aborted) emit(this, 'cairn-load', { warnings: this.warnings });
  }

  #applySettings(): void {
    const before = this.#settings.action;
    try {
      const scale = numberOf('scale', this.scale, 1, 0);
      const position = (['x', 'y', 'z'] as const).map((axis) => numberOf(axis, this[axis], 0)) as Triple;
      const groups = this.patterns == null ? undefined : numbersOf('patterns', this.patterns);
      this.#settings = {
        action: 0,
        fps: numberOf('fps', this.fps, 20, 0.01),
        rate: numberOf('rate', this.rate, 1),
        placement: placement(position, [scale, scale, scale]),
        mask: groups?.reduce((mask, group) => mask | (1 << (numberOf('A pattern', group, 1, 1, 32) - 1)), 0),
      };
      this.#settings.action = this.#findAction();
      const { texture } = this.figure ?? {};
      if (texture instanceof MultiTexture && texture.size)
        texture.currentIndex = numberOf('texture-index', this.textureIndex, 0);
      this.#settingError = undefined;
    } catch (thrown) {
      if ((thrown as Error).message !== this.#settingError?.message) this.#settingError = emitError(this, thrown);
    }
    if (!this.#loaded) return;
    const { action, fps } = this.#settings;
    if (!this.#bounds || action !== before) this.#bounds = animationBounds(this.#loaded.model, action, fps);
    this.#pose();
  }

  #findAction(): number {
    const { action, actionList } = this;
    if (action == null || action === '' || !actionList.length) return 0;
    const named = actionList.findIndex(({ name }) => name === action);
    if (named >= 0) return named;
    if (!Number.isNaN(Number(action))) return checkIndex('action', Number(action), actionList.length);
    const names = actionList.map(({ name }, index) => name ?? index).join(', ');
    throw invalidArgument('There is no action “{action}”. Use one of {names}.', { action, names });
  }

  #pose(): void {
    const { action, fps, mask } = this.#settings;
    pose(this.#loaded!.model, action, this.time / 1000, fps);
    if (this.figure && mask !== undefined) this.figure.pattern = mask;
  }

  #advance(seconds: number): boolean {
    const { duration } = this;
    const { rate } = this.#settings;
    if (this.#paused || !duration || !rate || this.hidden) return false;
    const time = this.time + seconds * 1000 * rate;
    this.#time = this.once ? time : ((time % duration) + duration) % duration;
    this.#pose();
    if (this.once && (rate > 0 ? time >= duration : time <= 0)) {
      this.pause();
      emit(this, 'cairn-action-end', { action: this.actionIndex });
    }
    return !this.#paused;
  }

  #sceneObject(): SceneObject | undefined {
    if (!this.#loaded || !this.#bounds) return undefined;
    const { placement } = this.#settings;
    const extent = [this.#bounds.min, this.#bounds.max].map((corner) => transform(placement, corner));
    return { object: this.#loaded.model, placement, extent };
  }

  #notice(): Notice | undefined {
    const error = this.#loadError ?? this.#settingError ?? this.#loaded?.errors[0];
    if (error) return { kind: 'error', message: error };
    if (this.#loadingName) return { kind: 'busy', message: t('Loading {name}…', { name: this.#loadingName }) };
    return this.warnings[0] && { kind: 'warning', message: this.warnings[0] };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-figure': CairnFigure;
  }
  interface HTMLElementEventMap {
    'cairn-action-end': CustomEvent<{ action: number }>;
  }
}
