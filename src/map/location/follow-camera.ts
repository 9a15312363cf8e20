import { unwrapLon, type Point } from '../../geo/point.js';
import { toPixel, type Camera } from '../view/camera.js';
import type { MapContext } from '../map-context.js';
import type { CameraMove } from '../view/viewport.js';

const STREET_ZOOM = 16;
/** From further out than this, a dot says little about where one is. */
const TOWN_ZOOM = 12;

const turnBetween = (a: number, b: number): number => Math.abs(unwrapLon(a, b) - b);

/** Keeps a map on a moving point, and gives way to the person's hand. */
export class FollowCamera {
  readonly #context: MapContext;
  readonly #onYield: (what: 'position' | 'heading') => void;
  readonly #pointers = new Set<number>();
  #target?: Point & { bearing?: number };
  /** Where the map was last sent. */
  #aim?: Camera;
  #seen: Camera;
  #isSteering = false;
  #isHandled = false;
  /** Whether the person has pressed anything since the following began. */
  #wasPressed = false;
  #comesCloser: boolean;
  #turnsNorth = false;

  constructor(context: MapContext, onYield: (what: 'position' | 'heading') => void, signal: AbortSignal) {
    const { viewport, container } = (this.#context = context);
    this.#onYield = onYield;
    this.#seen = viewport.camera;
    this.#comesCloser = !viewport.placed;
    const resume = (): void => queueMicrotask(() => signal.aborted || this.#steer());
    viewport.moved.on((move) => this.#notice(move), signal);
    context.followingCancelled.on(() => {
      this.#target = undefined;
      onYield('position');
    }, signal);
    viewport.moveEnded.on(() => {
      this.#isHandled = false;
      if (!this.#isSteering) resume();
    }, signal);
    // Moving the map would end a gesture that has only just begun.
    const options = { signal, capture: true };
    container.addEventListener('pointerdown', ({ pointerId }) => this.#pointers.add(pointerId), options);
    for (const name of ['pointerdown', 'keydown', 'click']) {
      container.ownerDocument.addEventListener(name, () => (this.#wasPressed = true), options);
    }
    for (const name of ['pointerup', 'pointercancel'] as const) {
      container.ownerDocument.addEventListener(name, ({ pointerId }) => this.#pointers.delete(pointerId), options);
    }
  }

  /** With a bearing, that direction is kept at the top. `undefined` lets go. */
  follow(target: (Point & { bearing?: number }) | undefined): void {
    if (!this.#target) this.#wasPressed = false;
    this.#target = target;
    if (!target) this.#aim = undefined;
    this.#steer();
  }

  /** The next move also zooms in, if the map is far out. */
  comeCloser(): void {
    this.#comesCloser = true;
  }

  /** The next move also puts north at the top. */
  turnNorth(): void {
    this.#turnsNorth = true;
  }

  #pixelsBetween(camera: Camera, point: Point): number {
    const { size } = this.#context.viewport;
    const { x = Infinity, y = 0 } = toPixel(camera, size, point) ?? {};
    return Math.hypot(x - size.width / 2, y - size.height / 2);
  }

  #steer(): void {
    const { viewport } = this.#context;
    const { camera, goal } = viewport;
    const isGliding = !!viewport.driver && JSON.stringify(goal) !== JSON.stringify(camera);
    if (!this.#target || this.#isSteering || this.#isHandled || this.#pointers.size || isGliding) return;
    const { lat, lon, bearing = this.#turnsNorth ? 0 : camera.bearing } = this.#target;
    const zoom = this.#comesCloser && camera.zoom < TOWN_ZOOM ? STREET_ZOOM : camera.zoom;
    const wanted = viewport.allowed({ ...camera, lat, lon, zoom, bearing });
    this.#comesCloser = this.#turnsNorth = false;
    this.#aim = wanted;
    const isThere = this.#pixelsBetween(camera, wanted) < 0.5 && turnBetween(bearing, camera.bearing) < 1;
    if (isThere && wanted.zoom === camera.zoom) return;
    this.#isSteering = true;
    try {
      viewport.moveTo(wanted, { animate: true });
    } finally {
      this.#isSteering = false;
    }
  }

  #notice(move: CameraMove): void {
    const before = this.#seen;
    this.#seen = move;
    if (this.#isSteering) return;
    this.#isHandled ||= move.byUser;
    if (!this.#target && !move.byUser) return;
    if (move.byUser) {
      this.#comesCloser = false;
      // A zoom button takes over the rest of a glide that was under way, with its turn.
      const { goal } = this.#context.viewport;
      const isOurs = !!this.#aim && move.zoom !== before.zoom && turnBetween(goal.bearing, this.#aim.bearing) < 0.01;
      const hasTurned = !isOurs && turnBetween(move.bearing, before.bearing) > 0.01;
      if (hasTurned) this.#onYield('heading');
      // Zooming and turning shift the centre too, but only a pan asks to see somewhere else.
      else if (move.zoom === before.zoom && this.#pixelsBetween(before, move) > 0.1) this.#onYield('position');
    } else if (this.#aim && this.#wasPressed && navigator.userActivation?.isActive) {
      // A script has moved the map for a tap, such as one on a landmark in a list. An overlay that fits itself as
      // the page loads is no such thing, though the tap that began the following still counts as activation.
      const { goal } = this.#context.viewport;
      if (this.#pixelsBetween(goal, this.#aim) > 40) this.#onYield('position');
    }
  }
}
