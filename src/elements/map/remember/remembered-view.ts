import { isPoint } from '../../../geo/point.js';
import type { MapContext } from '../../../map/map-context.js';
import { StoredRecord } from '../../../map/memory/stored-record.js';
import type { Camera } from '../../../map/view/camera.js';
import type { CairnMap } from '../map.js';

interface StoredView {
  camera?: Camera;
  /** The view that the page asked for at the time. A page that asks for another is about another place. */
  start?: string;
  /** Whether the person has ever moved the map, which ends `auto-fit`. */
  byUser?: boolean;
}

const isView = ({ camera }: StoredView): boolean =>
  !camera || (isPoint(camera) && Number.isFinite(camera.zoom + camera.bearing + camera.pitch));

/** The page's own view of each map, from before any was restored. A map may leave the page and come back. */
const starts = new WeakMap<MapContext, { text: string; restore(): void }>();

export class RememberedView {
  readonly record: StoredRecord<StoredView>;
  /** Whether the map was given the stored view. */
  isRestored = false;
  readonly #map: CairnMap;
  readonly #context: MapContext;
  readonly #setMovedByUser: (moved: boolean) => void;
  #byUser = false;

  constructor(
    map: CairnMap,
    context: MapContext,
    key: string,
    setMovedByUser: (moved: boolean) => void,
    signal: AbortSignal,
  ) {
    this.#map = map;
    this.#context = context;
    this.#setMovedByUser = setMovedByUser;
    this.record = new StoredRecord<StoredView>(key, 'view', {}, isView, signal);
    if (starts.has(context)) return;
    const { requested, limits } = context.viewport;
    const { lat, lon, zoom, bearing, pitch } = map.autoFit ? ({} as Partial<Camera>) : requested;
    const text = JSON.stringify([lat, lon, zoom, bearing, pitch, limits.bounds]);
    starts.set(context, { text, restore: context.viewport.saveCamera() });
  }

  /** Moves the map to the stored view, and stores each new one until `signal` aborts. */
  start(signal: AbortSignal): void {
    const { viewport } = this.#context;
    const { text } = starts.get(this.#context)!;
    const { camera, start, byUser = false } = this.record.value;
    if (camera && start === text && (byUser || !this.#map.autoFit)) {
      this.#setMovedByUser((this.#byUser = byUser));
      viewport.moveTo(camera);
      this.isRestored = true;
    }
    viewport.moved.on((move) => (this.#byUser ||= move.byUser), signal);
    viewport.moveEnded.on(({ byUser: _, ...camera }) => {
      // Until it has a centre, the map shows whatever its basemap covers.
      if (viewport.hasCenter)
        void this.record.change((view) => Object.assign(view, { camera, start: text, byUser: this.#byUser }));
    }, signal);
  }

  /** Goes back to the view that the page asks for. */
  reset(): void {
    this.#setMovedByUser((this.#byUser = false));
    this.#context.followingCancelled.emit();
    starts.get(this.#context)!.restore();
    void this.record.change((view) => delete view.camera);
    // A map with `auto-fit` fits itself again.
    this.#context.contentChanged.emit();
  }
}
