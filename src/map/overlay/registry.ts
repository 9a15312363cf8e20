import { Listeners } from '../../core/listeners.js';
import type { TimeSpan } from '../../formats/document.js';
import type { MapContext } from '../map-context.js';
import type { OverlayChange, OverlayModel } from './model.js';

/** Around all the spans, each of which has both ends. */
export function spanAround(spans: (TimeSpan | undefined)[]): TimeSpan | undefined {
  const given = spans.filter((span) => !!span);
  if (!given.length) return undefined;
  return { begin: Math.min(...given.map(({ begin }) => begin!)), end: Math.max(...given.map(({ end }) => end!)) };
}

/** The overlays of one map, and the time window that they share. */
export class OverlayRegistry {
  readonly changed = new Listeners<OverlayChange>();
  #overlays: readonly OverlayModel[] = [];
  #timeWindow?: TimeSpan;

  /** In the order in which they joined the map. */
  get overlays(): readonly OverlayModel[] {
    return this.#overlays;
  }

  /** From the earliest to the latest time that any overlay names. */
  get timeExtent(): TimeSpan | undefined {
    return spanAround(this.#overlays.map(({ time }) => time));
  }

  /** What has a time is drawn only if that overlaps this. `undefined` draws everything. */
  get timeWindow(): TimeSpan | undefined {
    return this.#timeWindow;
  }

  set timeWindow(span: TimeSpan | undefined) {
    this.#timeWindow = span && { begin: span.begin, end: span.end };
    this.changed.emit('time');
  }

  add(overlay: OverlayModel, signal: AbortSignal): void {
    this.#overlays = [...this.#overlays, overlay];
    this.changed.emit('tree');
    signal.addEventListener('abort', () => {
      this.#overlays = this.#overlays.filter((other) => other !== overlay);
      this.changed.emit('tree');
    });
  }
}

/** Kept on the surface under a registered symbol, so that separately bundled copies of the kit share it. */
const REGISTRY = Symbol.for('cairn.overlays');

export function overlaysOf(context: MapContext): OverlayRegistry {
  return ((context as { [REGISTRY]?: OverlayRegistry })[REGISTRY] ??= new OverlayRegistry());
}
