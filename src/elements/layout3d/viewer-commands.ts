import { t } from '../../core/text.js';
import { clamp } from '../../geo/point.js';
import type { CairnFigure } from '../figure/figure.js';
import { saveFile } from '../shared/save-file.js';
import { emitError } from '../shared/events.js';
import { MAX_ZOOM, MIN_ZOOM, type Camera } from './camera.js';
import { actionName } from './controls.js';
import type { Commands } from './gestures.js';
import type { CairnLayout3D } from './layout3d.js';

const CAPTION_MS = 1500;

/** Runs the user's commands for a `<cairn-layout3d>`. A caption says what a key did, as small viewers hide controls. */
export class ViewerCommands {
  caption?: string;
  readonly commands: Commands;
  readonly #viewer: CairnLayout3D;
  #captionTimer?: number;

  constructor(viewer: CairnLayout3D, camera: Camera, redraw: () => void) {
    this.#viewer = viewer;
    this.commands = {
      turn: (right, down) => camera.turn(right, down),
      pan: (right, down) => {
        const { pan, zoom } = camera;
        camera.pan = { x: clamp(pan.x + right / zoom, -0.5, 0.5), y: clamp(pan.y + down / zoom, -0.5, 0.5) };
        redraw();
      },
      zoom: (factor) => {
        camera.zoom = clamp(camera.zoom * factor, MIN_ZOOM, MAX_ZOOM);
        redraw();
      },
      reset: () => viewer.reset(),
      togglePlay: () => (this.figure?.paused ? this.figure.play() : this.figure?.pause()),
      nextAction: () => this.#nextAction(),
      nextPattern: () => this.#nextPattern(),
      save: () => void this.#save().catch((error) => emitError(viewer, error)),
    };
  }

  /** The figure that the controls act on: the first that has actions or patterns. */
  get figure(): CairnFigure | undefined {
    return [...this.#viewer.querySelectorAll('cairn-figure')].find(
      ({ hidden, actionList, figure }) => !hidden && (actionList?.length || (figure?.patternCount ?? 1) > 1),
    );
  }

  #nextAction(): void {
    const { figure } = this;
    if (!figure?.actionList.length) return;
    const next = (figure.actionIndex + 1) % figure.actionList.length;
    figure.action = next;
    this.#showCaption(actionName(figure, next));
  }

  /** Shows each pattern alone in turn, and then none. */
  #nextPattern(): void {
    const { figure } = this;
    const count = figure?.figure?.patternCount ?? 1;
    if (!figure || count < 2) return;
    const next = (Math.max(0, ...figure.shownPatterns) + 1) % count;
    figure.patterns = next ? [next] : [];
    this.#showCaption(next ? t('Pattern {number}', { number: next }) : t('No pattern'));
  }

  async #save(): Promise<void> {
    saveFile(await this.#viewer.toImage(), `${this.#viewer.label || 'model'}.png`);
  }

  #showCaption(caption?: string): void {
    this.caption = caption;
    this.#viewer.requestUpdate();
    clearTimeout(this.#captionTimer);
    if (caption) this.#captionTimer = setTimeout(() => this.#showCaption(), CAPTION_MS);
  }
}
