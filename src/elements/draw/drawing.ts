import type { ValidFix } from '../../formats/fix.js';
import { distance } from '../../geo/geodesic.js';
import { rounded, type Point } from '../../geo/point.js';
import type { LandmarkKey } from '../../landmarks/key.js';
import { SketchEditor } from '../../map/draw/sketch-editor.js';
import type { SketchLayer } from '../../map/draw/sketch-layer.js';
import type { Aim, SketchTool } from '../../map/draw/sketch-mode.js';
import { vertexAt, vertexCount, type Sketch, type Vertex } from '../../map/draw/sketch.js';
import { Snapping } from '../../map/draw/snapping.js';
import type { MapContext } from '../../map/map-context.js';
import type { Pixel } from '../../map/view/camera.js';
import { addCrosshair } from './crosshair.js';

/** A drawing as it is kept between page loads. docs/stored-formats.md describes it. */
export interface DrawingDraft {
  version: 1;
  sketch: Sketch;
  /** The stored landmark that is being edited. */
  target?: LandmarkKey & { name: string };
  category?: string;
}

/** While walking, a fix that is less accurate than this many metres adds nothing. */
export const WORST_WALKING_ACCURACY = 30;
/** While walking, vertices are at least this many metres apart, so that standing still does not scribble. */
const MIN_WALKING_STEP = 3;
const CROSSHAIR_REACH = 12;

function vertexOf(fix: ValidFix): Vertex {
  const { accuracy, alt, altAccuracy, altDatum, geoidHeight, time, emulated } = fix;
  return { ...rounded(fix), fix: { accuracy, alt, altAccuracy, altDatum, geoidHeight, time, emulated } };
}

/** One drawing on a map, from its start until it is saved or closed. It adds the crosshair and the GPS to a sketch. */
export class Drawing implements SketchTool {
  readonly context: MapContext;
  readonly editor: SketchEditor;
  readonly snapping: Snapping;
  readonly signal: AbortSignal;
  snaps = true;
  /** Whether Add point takes the device's position, and not the crosshair's. */
  usesGps = false;
  /** Whether vertices are being added as the device moves. */
  isWalking = false;
  /** The device's position now, if it is in use and known. */
  fix?: ValidFix;

  readonly #start: DrawingDraft;
  /** The stored shape, unless the drawing was changed before a reload. */
  readonly #unchanged?: Sketch;
  readonly #onChange: () => void;
  readonly #crosshair: HTMLElement;
  #layer?: SketchLayer;
  /** Whether the last vertex came from the crosshair or the GPS, as the next one then probably will. */
  #isAiming = false;
  #hasSeenFix = false;

  constructor(
    context: MapContext,
    start: DrawingDraft,
    isRestored: boolean,
    onChange: () => void,
    signal: AbortSignal,
  ) {
    this.context = context;
    this.signal = signal;
    this.editor = new SketchEditor(start.sketch, !start.target);
    this.snapping = new Snapping(context);
    this.#start = start;
    this.#unchanged = isRestored ? undefined : start.sketch;
    this.#onChange = onChange;
    this.#crosshair = addCrosshair(context, signal);
    this.editor.changed.on((isEdit) => {
      if (isEdit) this.#isAiming = false;
      this.#update();
    }, signal);
    // A stored shape has no dashed line to keep up with the map, and may be too large to draw in every frame.
    context.viewport.moved.on(() => this.editor.isNew && this.#layer?.redraw(), signal);
    context.captureGestures(signal);
    context.popupOpened.emit(this);
    // The browser would otherwise take a finger that drags a handle for one that scrolls the page.
    context.container.style.touchAction = 'none';
    signal.addEventListener('abort', () => (context.container.style.touchAction = ''));
  }

  get target(): DrawingDraft['target'] {
    return this.#start.target;
  }

  /** It is `undefined` while closing the drawing would lose nothing. */
  get draft(): DrawingDraft | undefined {
    const { sketch } = this.editor;
    return sketch === this.#unchanged || !vertexCount(sketch) ? undefined : { ...this.#start, sketch };
  }

  get aim(): Aim | undefined {
    const isLinked = this.#isAiming;
    if (this.usesGps) return this.fix && { point: this.fix, mark: 'device', isLinked };
    const { width, height } = this.context.viewport.size;
    const snapped = this.snap({ x: width / 2, y: height / 2 }, CROSSHAIR_REACH);
    return { point: snapped ?? rounded(this.context.viewport.camera), mark: snapped && 'snapped', isLinked };
  }

  snap(pixel: Pixel, reach: number): Point | undefined {
    return this.snaps ? this.snapping.find(pixel, reach) : undefined;
  }

  /** Loads Terra Draw, and shows the sketch on the map. */
  async show(): Promise<void> {
    const { SketchLayer } = await import('../../map/draw/sketch-layer.js');
    this.#layer = new SketchLayer(this, this.context.viewport);
    this.context.add(this.#layer, this.signal);
  }

  /** Adds a vertex at the crosshair or the device's position, or moves the selected one there. */
  readonly place = (): void => {
    const { editor, fix } = this;
    const vertex = this.usesGps ? fix && vertexOf(fix) : this.aim?.point;
    if (!vertex) return;
    if (editor.selected) editor.moveSelected(vertex);
    else editor.add(vertex);
    if (this.usesGps) this.#reveal(vertex);
    this.#isAiming = true;
    this.#update();
  };

  /** Walking stops, since it would at once put back what was undone. */
  readonly undo = (): void => {
    this.isWalking = false;
    this.editor.undo();
  };

  readonly toggleSnapping = (): void => {
    this.snaps = !this.snaps;
    this.#update();
  };

  readonly toggleWalking = (): void => {
    this.isWalking = !this.isWalking;
    this.#walk();
    this.#update();
  };

  toggleGps(): void {
    this.usesGps = this.#crosshair.hidden = !this.usesGps;
    this.isWalking = this.#hasSeenFix = false;
    this.fix = undefined;
    this.#update();
  }

  onFix(fix: ValidFix | undefined): void {
    if (!this.usesGps) return;
    this.fix = fix;
    if (fix && !this.#hasSeenFix) this.#reveal(fix);
    this.#hasSeenFix ||= !!fix;
    this.#walk();
    this.#update();
  }

  /** Puts the selected vertex under the crosshair. */
  centerOnSelected(): void {
    const { sketch, selected } = this.editor;
    const vertex = selected && vertexAt(sketch, selected);
    if (vertex) this.context.viewport.moveTo({ lat: vertex.lat, lon: vertex.lon }, { byUser: true });
  }

  /** Ends a drag, or else the selection. Returns whether there was either. */
  escape(): boolean {
    const { preview, selected } = this.editor;
    if (preview) this.#layer?.cancelDrag();
    else if (selected) this.editor.select(undefined);
    return !!(preview ?? selected);
  }

  #walk(): void {
    const { fix, editor } = this;
    const accuracy = fix?.accuracy ?? 0;
    if (!this.isWalking || !fix || accuracy > WORST_WALKING_ACCURACY || editor.selected || editor.preview) return;
    const last = editor.sketch.paths.at(-1)!.vertices.at(-1);
    if (!last || distance(last, fix) >= Math.max(MIN_WALKING_STEP, accuracy)) this.place();
  }

  #reveal(point: Point): void {
    const { viewport } = this.context;
    const { width, height } = viewport.size;
    viewport.reveal(point, { top: height / 5, side: width / 5, bottom: height / 2.5 });
  }

  #update(): void {
    this.#layer?.redraw();
    this.#onChange();
  }
}
