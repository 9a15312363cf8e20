import { invalidArgument } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import { assertArea, centerOf, contains, lonSpan, type Area } from '../../geo/area.js';
import { latToY, yToLat } from '../../geo/mercator.js';
import { assertPoint, clamp, unwrapLon, wrapLon, type Point } from '../../geo/point.js';
import {
  cameraFor,
  constrain,
  unproject,
  leastZoom,
  MAX_ZOOM,
  project,
  toPixel,
  visibleArea,
  wrapCamera,
  type Camera,
  type Limits,
  type Pixel,
  type Size,
} from './camera.js';

export interface CameraMove extends Camera {
  /** Whether the user moved the map, rather than a script or a change of size. */
  byUser: boolean;
}

export interface MoveOptions {
  /** Animate the move, unless the user prefers reduced motion. */
  animate?: boolean;
  byUser?: boolean;
}

interface FitOptions extends MoveOptions {
  /** Pixels kept free on every side. */
  padding?: number;
  maxZoom?: number;
}

/**
 * Applies the viewport to a running map. It reports gestures and animations to `onDriverMove` and `onDriverMoveEnd`.
 */
export interface ViewportDriver {
  jump(camera: Camera): void;
  /** Returns whether an animation is running. With reduced motion the move is immediate. */
  easeTo(camera: Camera, byUser: boolean): boolean;
  resize(): void;
}

/** MapLibre's size for a container that has none. */
const FALLBACK_SIZE: Size = { width: 400, height: 300 };
const WORLD: Camera = { lat: 20, lon: 10, zoom: 1, bearing: 0, pitch: 0 };

const same = (a: Camera, b: Camera): boolean => (Object.keys(a) as (keyof Camera)[]).every((key) => a[key] === b[key]);

/**
 * The single source of truth for a map's camera, size and limits, whether or not MapLibre is running. Elements move the
 * map through it, as `context.viewport`.
 */
export class Viewport {
  readonly moved = new Listeners<CameraMove>();
  /** Emitted after a jump, and at the end of a gesture or an animation. */
  readonly moveEnded = new Listeners<CameraMove>();
  readonly resized = new Listeners();
  driver?: ViewportDriver;

  readonly #measure: () => Size;
  #size?: Size;
  #limits: Limits = { minZoom: 0, maxZoom: MAX_ZOOM };
  #home?: Area;
  /** The camera before limits are applied: a latitude that is out of reach now may be in reach once the zoom is set. */
  #requested: Partial<Camera> = {};
  #targetCamera?: Camera;
  #lastEmitted = WORLD;
  /** The size and zoom before a series of resizes, so that turning a tablet and back again changes nothing. */
  #beforeResize?: { size: Size; zoom: number };
  /** A fit that was asked for while the map had no size. */
  #refit?: () => void;

  constructor(measure: () => Size) {
    this.#measure = measure;
  }

  get size(): Size {
    if (!this.#size) {
      const size = this.#measure();
      if (size.width && size.height) this.#size = size;
    }
    return this.#size ?? FALLBACK_SIZE;
  }

  get limits(): Limits {
    return this.#limits;
  }

  set limits(limits: Limits) {
    this.#limits = limits;
    this.#apply();
  }

  /** The area to show until a centre has been set. */
  set home(area: Area | undefined) {
    this.#home = area;
    this.#apply();
  }

  /** Whether the page or the user has set the centre. */
  get hasCenter(): boolean {
    return this.#requested.lat !== undefined || this.#requested.lon !== undefined;
  }

  /** The parts of the camera that have been set, before the limits are applied. */
  get requested(): Readonly<Partial<Camera>> {
    return this.#requested;
  }

  get camera(): Camera {
    const home = this.#home ? cameraFor(this.#home, this.size) : WORLD;
    return this.allowed({ ...home, ...this.#requested });
  }

  /** The camera at the end of the current animation. Steps start from it, so that quick presses add up. */
  get targetCamera(): Camera {
    return this.#targetCamera ?? this.camera;
  }

  get area(): Area {
    return visibleArea(this.camera, this.size);
  }

  get leastZoom(): number {
    return leastZoom(this.size, this.#limits);
  }

  allowed(camera: Camera): Camera {
    return wrapCamera(constrain(camera, this.size, this.#limits));
  }

  toPixel(point: Point): Pixel | undefined {
    assertPoint(point);
    return toPixel(this.camera, this.size, point);
  }

  toPoint(pixel: Pixel): Point | undefined {
    if (!Number.isFinite(pixel?.x + pixel?.y)) throw invalidArgument('A pixel needs numbers for x and y.');
    const ground = unproject(this.camera, this.size, pixel);
    return ground && { lat: ground.lat, lon: wrapLon(ground.lon) };
  }

  /** Sets one part of the camera as an attribute does. `undefined` gives it back its default. */
  setCamera(part: keyof Camera, value: number | undefined): void {
    if (value === undefined) delete this.#requested[part];
    else this.#requested[part] = value;
    this.#beforeResize = this.#refit = undefined;
    this.#apply();
  }

  moveTo(change: Partial<Camera>, { animate = false, byUser = false }: MoveOptions = {}): Camera {
    const targetCamera = this.allowed({ ...(animate ? this.targetCamera : this.camera), ...change });
    this.#beforeResize = this.#refit = undefined;
    if (animate && this.driver) {
      if (this.driver.easeTo(targetCamera, byUser) && !same(targetCamera, this.camera))
        this.#targetCamera = targetCamera;
    } else {
      this.#requested = { ...targetCamera };
      this.#apply(byUser);
    }
    return targetCamera;
  }

  /** Returns the pixels moved. With `whole`, moves all the way or not at all. */
  panBy(x: number, y: number, { whole = false, ...options }: MoveOptions & { whole?: boolean } = {}): Pixel {
    if (!Number.isFinite(x + y)) {
      throw invalidArgument('Panning needs two numbers of pixels, not {x} and {y}.', { x: String(x), y: String(y) });
    }
    const from = options.animate ? this.targetCamera : this.camera;
    const { width, height } = this.size;
    // On a pitched map, the horizon is less than a map's height above the centre.
    const reach = from.pitch ? Math.max(y, -height * 0.8) : y;
    const ground = unproject(from, this.size, { x: width / 2 + x, y: height / 2 + reach })!;
    const { bounds } = this.#limits;
    // Without this clamp, a very long pan would wrap round the world and meet the bounds from the other side.
    const middle = bounds && lonSpan(bounds) < 360 ? unwrapLon(centerOf(bounds).lon, from.lon) : ground.lon;
    const lon = clamp(ground.lon, middle - 179, middle + 179);
    const targetCamera = constrain({ ...from, lat: ground.lat, lon }, this.size, this.#limits);
    const free = reach === y && targetCamera.lat === ground.lat && targetCamera.lon === ground.lon;
    const moved = free ? { x, y } : this.#offset(from, targetCamera);
    if (whole && Math.hypot(moved.x - x, moved.y - y) >= 0.5) return { x: 0, y: 0 };
    this.moveTo(targetCamera, options);
    return moved;
  }

  /** Returns the pixels moved. */
  centerOn(point: Point, options?: MoveOptions): Pixel {
    assertPoint(point);
    const { lat, lon } = point;
    if (!this.#isWithinBounds(point)) {
      throw invalidArgument('The point {lat}, {lon} is outside the map’s bounds.', { lat: `${lat}`, lon: `${lon}` });
    }
    const from = this.camera;
    const targetCamera = this.moveTo({ lat, lon }, options);
    return this.#offset(from, { lat: targetCamera.lat, lon: unwrapLon(targetCamera.lon, from.lon) });
  }

  /** Shows exactly this area with north up, or returns false and stays if it lies outside the bounds. */
  showArea(area: Area, options?: MoveOptions): boolean {
    assertArea(area);
    const corners = [
      { lat: area.south, lon: area.west },
      { lat: area.north, lon: area.east },
    ];
    if (!corners.every((corner) => this.#isWithinBounds(corner))) return false;
    this.moveTo(cameraFor(area, this.size), options);
    if (!this.#size) this.#refit = () => this.showArea(area);
    return true;
  }

  /** Brings an area into view with room around it, keeping the bearing. */
  fit(area: Area, { padding = 56, maxZoom = 17, ...options }: FitOptions = {}): void {
    const camera = cameraFor(area, this.size, { padding, bearing: this.camera.bearing });
    this.moveTo({ ...camera, zoom: Math.min(camera.zoom, maxZoom) }, options);
    if (!this.#size) this.#refit = () => this.fit(area, { padding, maxZoom });
  }

  /** Pans just far enough that a point has these margins, in pixels, from where any current animation ends. */
  reveal(point: Point, { top, side, bottom }: { top: number; side: number; bottom: number }): void {
    const { targetCamera, size } = this;
    const pixel = toPixel(targetCamera, size, point);
    const requested = pixel && {
      x: clamp(pixel.x, side, size.width - side),
      y: clamp(pixel.y, top, size.height - bottom),
    };
    if (pixel && requested && Math.hypot(pixel.x - requested.x, pixel.y - requested.y) < 1) return;
    const there = requested ? unproject(targetCamera, size, requested)! : targetCamera;
    const lat = yToLat(latToY(targetCamera.lat) + latToY(point.lat) - latToY(there.lat));
    this.moveTo({ lat, lon: targetCamera.lon + point.lon - there.lon }, { animate: true });
  }

  resize(size: Size, keep: 'zoom' | 'area' = 'zoom'): void {
    if (!size.width || !size.height) return;
    const before = this.#size;
    if (before && keep === 'area' && (size.width !== before.width || size.height !== before.height)) {
      const { camera } = this;
      const start = (this.#beforeResize ??= { size: before, zoom: camera.zoom });
      const growth = Math.min(size.width / start.size.width, size.height / start.size.height);
      this.#requested = { ...camera, zoom: start.zoom + Math.log2(growth) };
    }
    this.#size = size;
    this.driver?.resize();
    this.#refit?.();
    if (!this.#targetCamera) this.#apply();
    if (size.width !== before?.width || size.height !== before.height) this.resized.emit();
  }

  /** Reads the map's current size from the page. */
  remeasure(keep: 'zoom' | 'area'): void {
    const size = this.#measure();
    if (size.width !== this.#size?.width || size.height !== this.#size.height) this.resize(size, keep);
  }

  /** Returns a function that restores the camera as it is requested now. */
  saveCamera(): () => void {
    const requested = { ...this.#requested };
    return () => {
      this.#requested = requested;
      this.#apply();
    };
  }

  onDriverMove(camera: Camera, byUser: boolean): void {
    this.#requested = wrapCamera(camera);
    this.#beforeResize = this.#refit = undefined;
    this.#lastEmitted = this.camera;
    this.moved.emit({ ...this.#lastEmitted, byUser });
  }

  onDriverMoveEnd(byUser: boolean): void {
    this.#targetCamera = undefined;
    this.moveEnded.emit({ ...this.camera, byUser });
  }

  #apply(byUser = false): void {
    const { camera } = this;
    if (same(camera, this.#lastEmitted) && !this.#targetCamera) return;
    this.#lastEmitted = camera;
    this.#targetCamera = undefined;
    this.driver?.jump(camera);
    this.moved.emit({ ...camera, byUser });
    this.moveEnded.emit({ ...camera, byUser });
  }

  #isWithinBounds(point: Point): boolean {
    const { bounds } = this.#limits;
    if (!bounds) return true;
    // The map's own visible area must pass, and it may lie outside by a rounding error.
    const epsilon = 1e-9;
    const { west, south, east, north } = bounds;
    return contains(
      { west: west - epsilon, south: south - epsilon, east: east + epsilon, north: north + epsilon },
      point,
    );
  }

  #offset(from: Camera, to: Point): Pixel {
    // A point behind the camera of a pitched map has no pixel, so it is measured as if there were no pitch.
    const { x, y } = project(from, this.size, to) ?? project({ ...from, pitch: 0 }, this.size, to)!;
    const round = (pixels: number): number => Math.round(pixels * 1000) / 1000 + 0;
    return { x: round(x - this.size.width / 2), y: round(y - this.size.height / 2) };
  }
}
