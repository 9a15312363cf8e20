import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { Pixel } from '../view/camera.js';
import type { LayerScope } from './layer-scope.js';

/** From the bottom up. Whatever its order in the page, a pin is never under a polygon. */
export const PANES = ['imagery', 'areas', 'lines', 'points', 'markers', 'top'] as const;
export type Pane = (typeof PANES)[number];

/** Something that a person can move. */
export interface Draggable {
  /** Where it is. It keeps its offset from the finger. */
  from: Point;
  move(to: Point): void;
  drop(at: Point): void;
  /** The gesture was interrupted: go back. */
  cancel(): void;
}

/** What a drawing has under a pointer. Of several, the one in the highest band gets the gesture. */
export interface Hit {
  pane: Pane;
  /** The same for the same thing, so that hovering knows when it has moved on. */
  key: unknown;
  press(at: Point): void;
  hover?(over: boolean): void;
  drag?: Draggable;
}

/**
 * The one contract for everything on a map. A drawing owns its data; the stage that it draws on comes and goes as the
 * map scrolls out of view, changes theme or loses its WebGL context.
 */
export interface Layer {
  /** Puts the present data on a new stage. Keep the stage for updates until its signal aborts. */
  draw(scope: LayerScope): void;
  /** The area of what is visible, for fitting. */
  bounds?(): Area | undefined;
  /** Every tag that something in it has. */
  tags?(): Iterable<string>;
  /** `slop` is how many pixels away still counts: more for a finger than for a mouse. */
  hit?(pixel: Pixel, tolerance: number): Hit | undefined;
  /** Adds to a picture of the map whatever is not drawn by WebGL, in CSS pixels. */
  paint?(context: CanvasRenderingContext2D): void;
}
