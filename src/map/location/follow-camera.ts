import { unwrapLon, type Point } from '../../geo/point.js';
import type { MapContext } from '../map-context.js';
import { toPixel, type Camera } from '../view/camera.js';
import type { CameraMove } from '../view/viewport.js';

const STREET_ZOOM = 16;
/** Below this zoom, starting to follow also zooms in. */
const TOWN_ZOOM = 12;

const turnBetween = (a: number, b: number): number => Math.abs(unwrapLon(a, b) - b);

/** Keeps a map centred on a moving point for `LocationMapView`, and calls `onInterrupt` when the user takes over. */
export class FollowCamera {
  readonly #context: MapContext;
  readonly #onInterrupt: (what: 'position' | 'heading') => void;
  readonly #pointers = new Set<number>();
  #target?: Point & { bearing?: number };
  /** The camera that this class last asked for. */
  #requested?: Camera;
  #previous: Camera;
  #isMovingCamera = false;
  #isUserMoving = false;
  /** Whether the user has pressed anything since the following began. */
  #wasPressed = false;
  #shouldZoomIn: boolean;
  #shouldResetBearing = false;

  constructor(context: MapContext, onInterrupt: (what: 'position' | 'heading') => void, signal: AbortSignal) {
    const { viewport, container } = (this.#context = context);
    this.#onInterrupt = onInterrupt;
    this.#previous = viewport.camera;
    this.#shouldZoomIn = !viewport.hasCenter;
    const resume = (): void => queueMicrotask(() => signal.aborted || this.#moveCamera());
    viewport.moved.on((move) => this.#onMove(move), signal);
    context.followingCancelled.on(() => {
      this.#target = undefined;
      onInterrupt('position');
    }, signal);
    viewport.moveEnded.on(() => {
      this.#isUserMoving = false;
      if (!this.#isMovingCamera) resume();
    }, signal);
    // The map is not moved while a pointer is down, because that would cancel a gesture that has just begun.
    const options = { signal, capture: true };
    container.addEventListener('pointerdown', ({ pointerId }) => this.#pointers.add(pointerId), options);
    for (const name of ['pointerdown', 'keydown', 'click']) {
      container.ownerDocument.addEventListener(name, () => (this.#wasPressed = true), options);
    }
    for (const name of ['pointerup', 'pointercancel'] as const) {
      container.ownerDocument.addEventListener(name, ({ pointerId }) => this.#pointers.delete(pointerId), options);
    }
  }

  /** Follows the target, with its bearing at the top if it has one. `undefined` stops following. */
  follow(target: (Point & { bearing?: number }) | undefined): void {
    if (!this.#target) this.#wasPressed = false;
    this.#target = target;
    if (!target) this.#requested = undefined;
    this.#moveCamera();
  }

  /** The next move also zooms in, if the map is far out. */
  zoomInNext(): void {
    this.#shouldZoomIn = true;
  }

  /** The next move also puts north at the top. */
  resetBearingNext(): void {
    this.#shouldResetBearing = true;
  }

  #pixelsBetween(camera: Camera, point: Point): number {
    const { size } = this.#context.viewport;
    const { x = Infinity, y = 0 } = toPixel(camera, size, point) ?? {};
    return Math.hypot(x - size.width / 2, y - size.height / 2);
  }

  #moveCamera(): void {
    const { viewport } = this.#context;
    const { camera, targetCamera } = viewport;
    const isAnimating = !!viewport.driver && JSON.stringify(targetCamera) !== JSON.stringify(camera);
    if (!this.#target || this.#isMovingCamera || this.#isUserMoving || this.#pointers.size || isAnimating) return;
    const { lat, lon, bearing = this.#shouldResetBearing ? 0 : camera.bearing } = this.#target;
    const zoom = this.#shouldZoomIn && camera.zoom < TOWN_ZOOM ? STREET_ZOOM : camera.zoom;
    const wanted = viewport.allowed({ ...camera, lat, lon, zoom, bearing });
    this.#shouldZoomIn = this.#shouldResetBearing = false;
    this.#requested = wanted;
    const isThere = this.#pixelsBetween(camera, wanted) < 0.5 && turnBetween(bearing, camera.bearing) < 1;
    if (isThere && wanted.zoom === camera.zoom) return;
    this.#isMovingCamera = true;
    try {
      viewport.moveTo(wanted, { animate: true });
    } finally {
      this.#isMovingCamera = false;
    }
  }

  #onMove(move: CameraMove): void {
    const before = this.#previous;
    this.#previous = move;
    if (this.#isMovingCamera) return;
    this.#isUserMoving ||= move.byUser;
    if (!this.#target && !move.byUser) return;
    if (move.byUser) {
      this.#shouldZoomIn = false;
      // A zoom button continues a running animation, including its rotation, which is not the user's own.
      const { targetCamera } = this.#context.viewport;
      const isOurs =
        !!this.#requested &&
        move.zoom !== before.zoom &&
        turnBetween(targetCamera.bearing, this.#requested.bearing) < 0.01;
      const hasTurned = !isOurs && turnBetween(move.bearing, before.bearing) > 0.01;
      if (hasTurned) this.#onInterrupt('heading');
      // Zooming and turning shift the centre too, but only a pan asks to see somewhere else.
      else if (move.zoom === before.zoom && this.#pixelsBetween(before, move) > 0.1) this.#onInterrupt('position');
    } else if (this.#requested && this.#wasPressed && navigator.userActivation?.isActive) {
      // A script moved the map in response to a tap, such as one on a landmark in a list. `#wasPressed` rules out an
      // overlay that fits itself on load, while the tap that began the following still counts as activation.
      const { targetCamera } = this.#context.viewport;
      if (this.#pixelsBetween(targetCamera, this.#requested) > 40) this.#onInterrupt('position');
    }
  }
}
