import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { Pixel } from '../view/camera.js';
import type { LayerScope } from './layer-scope.js';

/**
 * The stacking order, from the bottom up, as in Leaflet. A pin is never under a polygon, whatever their order in the
 * page.
 */
export const PANES = ['imagery', 'areas', 'lines', 'points', 'markers', 'top'] as const;
export type Pane = (typeof PANES)[number];

/** A feature that the user can drag. */
export interface Draggable {
  /** The feature's position when the drag starts. Its offset from the pointer is kept during the drag. */
  from: Point;
  move(to: Point): void;
  drop(at: Point): void;
  /** The drag was interrupted, so the feature should return to `from`. */
  cancel(): void;
}

/** A layer's feature under the pointer. If there are several, the one in the highest pane gets the gesture. */
export interface Hit {
  pane: Pane;
  /** Identifies the feature, so that hovering can tell when the pointer has moved to another. */
  key: unknown;
  press(at: Point): void;
  hover?(over: boolean): void;
  drag?: Draggable;
}

/**
 * The interface of everything that is drawn on a map. A layer owns its data. Its `LayerScope` is replaced whenever the
 * map is suspended and restarted, changes theme or loses its WebGL context.
 */
export interface Layer {
  /** Adds the current data to a new scope. Keep the scope for updates until its signal aborts. */
  draw(scope: LayerScope): void;
  /** The area of what is visible, for fitting. */
  bounds?(): Area | undefined;
  /** The tags of all its features. */
  tags?(): Iterable<string>;
  /** `tolerance` is how many pixels away a feature may be. It is larger for a finger than for a mouse. */
  hit?(pixel: Pixel, tolerance: number): Hit | undefined;
  /** Draws whatever is not rendered by WebGL onto an exported image of the map, in CSS pixels. */
  paint?(context: CanvasRenderingContext2D): void;
}
