// Swiping, pinching, dragging, double taps and the wheel, as the zoom and the offset of one picture.
import { clamp } from '../../../geo/point.js';

interface Spot {
  x: number;
  y: number;
}

const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_DISTANCE = 32;
const DOUBLE_TAP_SCALE = 2.5;
const TAP_TOLERANCE = 10;
const SWIPE_DISTANCE = 50;
/** A picture can be enlarged this many times, or further until one of its pixels is two CSS pixels wide. */
const MAX_SCALE = 4;

const distance = (a: Spot, b: Spot): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Moves the `<img>` that lies centred in `area`. Spots are in CSS pixels from that centre. */
export class ViewerGestures {
  scale = 1;
  #offset: Spot = { x: 0, y: 0 };
  readonly #area: HTMLElement;
  readonly #onSwipe: (toLeft: boolean) => void;
  readonly #onZoom: () => void;
  readonly #pointers = new Map<number, Spot>();
  /** Where the only pointer went down. A second pointer clears it, so that a pinch never ends as a swipe or a tap. */
  #start?: Spot;
  #lastTap?: Spot & { time: number };

  constructor(area: HTMLElement, onSwipe: (toLeft: boolean) => void, onZoom: () => void) {
    this.#area = area;
    this.#onSwipe = onSwipe;
    this.#onZoom = onZoom;
    area.addEventListener('pointerdown', this.#onDown);
    area.addEventListener('pointermove', this.#onMove);
    area.addEventListener('pointerup', this.#onEnd);
    area.addEventListener('pointercancel', this.#onEnd);
    area.addEventListener('wheel', this.#onWheel, { passive: false });
  }

  /** Zooms while `around` stays over the same part of the picture. */
  zoomTo(wanted: number, around: Spot = { x: 0, y: 0 }): void {
    const image = this.#image;
    const scale = image ? clamp(wanted, 1, Math.max(MAX_SCALE, (2 * image.naturalWidth) / (image.width || 1))) : 1;
    const ratio = scale / this.scale;
    this.scale = scale;
    this.panBy((around.x - this.#offset.x) * (1 - ratio), (around.y - this.#offset.y) * (1 - ratio));
    this.#onZoom();
  }

  toggleZoom(around?: Spot): void {
    this.zoomTo(this.scale > 1 ? 1 : DOUBLE_TAP_SCALE, around);
  }

  /** Moves the picture, but no edge of it into the area. */
  panBy(x: number, y: number): void {
    const within = (offset: number, side = 0, room: number): number => {
      const most = Math.max(0, (side * this.scale - room) / 2);
      return clamp(offset, -most, most);
    };
    this.#offset = {
      x: within(this.#offset.x + x, this.#image?.width, this.#area.clientWidth),
      y: within(this.#offset.y + y, this.#image?.height, this.#area.clientHeight),
    };
    this.#draw();
  }

  get #image(): HTMLImageElement | null {
    return this.#area.querySelector('img');
  }

  #draw(swiped = 0): void {
    const { x, y } = this.#offset;
    this.#image?.style.setProperty('transform', `translate(${x + swiped}px, ${y}px) scale(${this.scale})`);
  }

  #spotOf({ clientX, clientY }: MouseEvent): Spot {
    const { x, y, width, height } = this.#area.getBoundingClientRect();
    return { x: clientX - x - width / 2, y: clientY - y - height / 2 };
  }

  readonly #onDown = (event: PointerEvent): void => {
    if (event.button || (event.target as Element).closest('button')) return;
    const spot = this.#spotOf(event);
    this.#start = this.#pointers.size ? undefined : spot;
    this.#pointers.set(event.pointerId, spot);
    this.#area.classList.add('held');
    if (event.isTrusted) this.#area.setPointerCapture(event.pointerId);
  };

  readonly #onMove = (event: PointerEvent): void => {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = this.#spotOf(event);
    this.#pointers.set(event.pointerId, to);
    const other = [...this.#pointers.values()].find((spot) => spot !== to);
    if (other) {
      const middle = { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 };
      this.zoomTo((this.scale * distance(to, other)) / (distance(from, other) || 1), middle);
      this.panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
    } else if (this.scale > 1) this.panBy(to.x - from.x, to.y - from.y);
    else if (this.#start) this.#draw(to.x - this.#start.x);
  };

  readonly #onEnd = (event: PointerEvent): void => {
    if (!this.#pointers.delete(event.pointerId) || this.#pointers.size) return;
    this.#area.classList.remove('held');
    this.#draw();
    const [start, end, lastTap] = [this.#start, this.#spotOf(event), this.#lastTap];
    this.#lastTap = undefined;
    if (!start || event.type === 'pointercancel') return;
    if (distance(start, end) > TAP_TOLERANCE) {
      const isSideways = Math.abs(end.x - start.x) > Math.max(SWIPE_DISTANCE, Math.abs(end.y - start.y));
      if (isSideways && this.scale === 1) this.#onSwipe(end.x < start.x);
    } else if (
      lastTap &&
      event.timeStamp - lastTap.time < DOUBLE_TAP_MS &&
      distance(lastTap, end) < DOUBLE_TAP_DISTANCE
    ) {
      this.toggleZoom(end);
    } else this.#lastTap = { ...end, time: event.timeStamp };
  };

  readonly #onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaMode ? event.deltaY * 40 : event.deltaY;
    // A pinch on a trackpad arrives as a wheel with the Control key, in much smaller steps.
    this.zoomTo(this.scale * 2 ** (-pixels / (event.ctrlKey ? 100 : 300)), this.#spotOf(event));
  };
}
