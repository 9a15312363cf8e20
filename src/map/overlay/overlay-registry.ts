import type { Warning } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import type { TimeSpan } from '../../formats/document.js';
import type { MapContext } from '../map-context.js';
import type { OverlayNode, RootNode } from './tree-nodes.js';

/** The part of an `Overlay` that the layer panel and the search field use. */
export interface RegisteredOverlay {
  readonly root: RootNode;
  /** Warnings about the file, the files that it links to, and its images. */
  readonly warnings: readonly Warning[];
  readonly time?: TimeSpan;
  /** Present if the user opened the file, and so may close it. */
  readonly close?: () => void;
  /** Lets the user choose the file's columns, encoding and date order. It is offered if any of them was in doubt. */
  readonly chooser?: { isOffered(): boolean; open(): void };
  /** Makes a node visible, moves the map to it and opens its popup. `focus` moves keyboard focus into the popup. */
  reveal(node: OverlayNode, options?: { focus?: boolean }): void;
  /** Fetches the file of a `file` or `link` node again. */
  reload(node?: OverlayNode): void;
}

/**
 * `tree`: overlays or nodes were added, removed or renamed. `status`: states, progress, warnings or icons changed.
 * `panels`: a layers panel was opened or closed. `memory`: the map has begun to remember its files.
 */
export type OverlayChange = 'tree' | 'visibility' | 'time' | 'status' | 'panels' | 'memory';

/** The span that covers all the given ones, each of which must have both ends. */
export function spanAround(spans: (TimeSpan | undefined)[]): TimeSpan | undefined {
  const given = spans.filter((span) => !!span);
  if (!given.length) return undefined;
  return { begin: Math.min(...given.map(({ begin }) => begin!)), end: Math.max(...given.map(({ end }) => end!)) };
}

/** The overlays of one map, and the time window that they share. Get it with `overlaysOf`. */
export class OverlayRegistry {
  readonly changed = new Listeners<OverlayChange>();
  /** In the order in which they were added to the map. */
  overlays: readonly RegisteredOverlay[] = [];
  /** How many layers panels are showing these overlays and their warnings. */
  openPanels = 0;
  #timeWindow?: TimeSpan;

  /** From the earliest to the latest time in any overlay. */
  get timeExtent(): TimeSpan | undefined {
    return spanAround(this.overlays.map(({ time }) => time));
  }

  /** An item with a time is drawn only if that time overlaps this window. `undefined` draws everything. */
  get timeWindow(): TimeSpan | undefined {
    return this.#timeWindow;
  }

  set timeWindow(span: TimeSpan | undefined) {
    this.#timeWindow = span && { begin: span.begin, end: span.end };
    this.changed.emit('time');
  }

  addOpenPanel(signal: AbortSignal): void {
    const count = (change: number): void => {
      this.openPanels += change;
      this.changed.emit('panels');
    };
    count(1);
    signal.addEventListener('abort', () => count(-1));
  }

  add(overlay: RegisteredOverlay, signal: AbortSignal): void {
    this.overlays = [...this.overlays, overlay];
    this.changed.emit('tree');
    signal.addEventListener('abort', () => {
      this.overlays = this.overlays.filter((other) => other !== overlay);
      this.changed.emit('tree');
    });
  }
}

/** The registry is stored on the context under a global symbol, so that separately bundled copies of the kit share it. */
const REGISTRY = Symbol.for('cairn.overlays');

export function overlaysOf(context: MapContext): OverlayRegistry {
  return ((context as { [REGISTRY]?: OverlayRegistry })[REGISTRY] ??= new OverlayRegistry());
}
