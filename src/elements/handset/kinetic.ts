import { invalidArgument } from '../../core/errors.js';
import { RADIANS } from '../../geo/point.js';
import type { Clock } from './clock.js';

export type Friction = 'low' | 'medium' | 'high';
export type ScrollAxis = 'free' | 'horizontal' | 'vertical';

export interface KineticOptions {
  /** Pixels a second. */
  speed: number;
  /** Degrees clockwise from the top of the screen. */
  direction: number;
  friction?: Friction;
  axis?: ScrollAxis;
  /** 60 by default. */
  maxFps?: number;
  /** 4000 pixels a second by default. */
  maxSpeed?: number;
  signal?: AbortSignal;
}

/** `x` and `y` are the whole movement so far, and the deltas that of this frame. */
export interface KineticFrame {
  x: number;
  y: number;
  deltaX: number;
  deltaY: number;
  last: boolean;
}

/**
 * The time constant in seconds, in which the speed falls to 1/e. The total distance is the initial speed times this.
 */
export const TIME_CONSTANTS: Record<Friction, number> = { low: 0.65, medium: 0.325, high: 0.16 };
const AT_REST_SPEED = 10;

/** Reports the frames of a movement that slows to a stop. */
export function runKineticScroll(clock: Clock, options: KineticOptions, onFrame: (frame: KineticFrame) => void): void {
  const { direction, friction = 'medium', axis = 'free', maxFps = 60, maxSpeed = 4000, signal } = options;
  const speed = Math.min(options.speed, maxSpeed);
  const coasting = TIME_CONSTANTS[friction];
  if (!(speed >= 0 && maxFps > 0 && Number.isFinite(direction + speed) && coasting)) {
    throw invalidArgument(
      'Kinetic scrolling needs a speed of 0 or more, a direction, and a friction of low, medium or high.',
    );
  }
  if (signal?.aborted) return;
  const across = axis === 'vertical' ? 0 : Math.sin(direction * RADIANS);
  const down = axis === 'horizontal' ? 0 : -Math.cos(direction * RADIANS);
  const start = clock.now();
  let before = { x: 0, y: 0 };
  const abort = (): void => stop();
  const frame = (): void => {
    const remaining = Math.exp(-Math.max(0, clock.now() - start) / 1000 / coasting);
    const distance = speed * coasting * (1 - remaining);
    const [x, y] = [Math.round(distance * across) + 0, Math.round(distance * down) + 0];
    const last = speed * remaining < AT_REST_SPEED;
    const deltas = { deltaX: x - before.x, deltaY: y - before.y };
    before = { x, y };
    if (last) signal?.removeEventListener('abort', abort);
    else stop = clock.after(1000 / maxFps, frame);
    onFrame({ x, y, ...deltas, last });
  };
  let stop = clock.after(1000 / maxFps, frame);
  signal?.addEventListener('abort', abort, { once: true });
}
