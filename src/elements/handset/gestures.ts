import { RADIANS, wrapDegrees } from '../../geo/point.js';
import type { Clock } from './clock.js';

export type GestureType = 'tap' | 'long-press' | 'long-press-repeat' | 'drag' | 'drop' | 'flick';

/** Positions are in the screen's own pixels, from its top left corner. */
export interface Gesture {
  type: GestureType;
  x: number;
  y: number;
  startX: number;
  startY: number;
  /** Of a drag: the movement since the last one. */
  deltaX?: number;
  deltaY?: number;
  /** Of a flick: degrees clockwise from the top of the screen. */
  direction?: number;
  /** Of a flick: pixels a second. */
  speed?: number;
  speedX?: number;
  speedY?: number;
}

export interface GestureZone {
  /** Where a gesture must start. The whole screen by default. */
  area?: { x: number; y: number; width: number; height: number };
  /** All of them by default. */
  types?: readonly GestureType[];
  signal?: AbortSignal;
}

type Sample = { x: number; y: number; time: number };

const DRAG_THRESHOLD_PIXELS = 8;
const LONG_PRESS_MS = 600;
const REPEAT_MS = 300;
const FLICK_WINDOW_MS = 100;
const FLICK_SPEED = 250;

export function isInZone({ type, startX, startY }: Gesture, { area, types }: GestureZone): boolean {
  if (types && !types.includes(type)) return false;
  return (
    !area || (startX >= area.x && startX < area.x + area.width && startY >= area.y && startY < area.y + area.height)
  );
}

/** Recognises the gestures of one finger, from when it touches the screen until it lifts. `listenToTouch` feeds it. */
export class GestureRecognizer {
  readonly #clock: Clock;
  readonly #report: (gesture: Gesture) => void;
  readonly #start: Sample;
  #samples: Sample[];
  #state: 'down' | 'held' | 'dragging' = 'down';
  #stopTimer: () => void;

  constructor(x: number, y: number, clock: Clock, report: (gesture: Gesture) => void) {
    this.#clock = clock;
    this.#report = report;
    this.#start = { x, y, time: clock.now() };
    this.#samples = [this.#start];
    this.#stopTimer = clock.after(LONG_PRESS_MS, this.#hold);
  }

  move(x: number, y: number): void {
    if (this.#state !== 'dragging' && Math.hypot(x - this.#start.x, y - this.#start.y) < DRAG_THRESHOLD_PIXELS) return;
    const last = this.#samples.at(-1)!;
    const time = this.#clock.now();
    this.#stopTimer();
    this.#state = 'dragging';
    this.#samples = [...this.#samples.filter((sample) => time - sample.time <= FLICK_WINDOW_MS), { x, y, time }];
    this.#emit('drag', { deltaX: x - last.x, deltaY: y - last.y });
  }

  lift(): void {
    this.#stopTimer();
    if (this.#state === 'down') return this.#emit('tap');
    if (this.#state === 'held') return;
    const now = this.#clock.now();
    const last = this.#samples.at(-1)!;
    const first = this.#samples.find(({ time }) => now - time <= FLICK_WINDOW_MS) ?? last;
    const seconds = Math.max(1, now - first.time) / 1000;
    const [speedX, speedY] = [(last.x - first.x) / seconds, (last.y - first.y) / seconds];
    const speed = Math.hypot(speedX, speedY);
    if (speed < FLICK_SPEED) this.#emit('drop');
    else this.#emit('flick', { speed, speedX, speedY, direction: wrapDegrees(Math.atan2(speedX, -speedY) / RADIANS) });
  }

  cancel(): void {
    this.#stopTimer();
    if (this.#state === 'dragging') this.#emit('drop');
  }

  readonly #hold = (): void => {
    const type = this.#state === 'held' ? 'long-press-repeat' : 'long-press';
    this.#state = 'held';
    this.#stopTimer = this.#clock.after(REPEAT_MS, this.#hold);
    this.#emit(type);
  };

  #emit(type: GestureType, more?: Partial<Gesture>): void {
    const { x, y } = this.#samples.at(-1)!;
    this.#report({ type, x, y, startX: this.#start.x, startY: this.#start.y, ...more });
  }
}
