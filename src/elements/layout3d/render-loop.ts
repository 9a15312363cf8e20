import { CairnError } from '../../core/errors.js';
import type { SceneRenderer } from '../../micro3d/render/scene-renderer.js';
import type { RenderItem } from '../../micro3d/scene.js';
import type { Size } from './camera.js';

/** Higher pixel ratios and larger canvases cost battery and look no better. */
const MAX_PIXEL_RATIO = 2.5;
const MAX_SIDE = 4096;
/** After a pause, such as a hidden tab, an animation goes on from where it was. */
const MAX_STEP_SECONDS = 0.25;

/** What the render loop asks of its viewer. */
interface RenderSource {
  /** Advances animations by this many seconds, and returns whether any is still playing. */
  advance(seconds: number): boolean;
  items(size: Size): RenderItem[];
  /** Called with the error when drawing fails, or with `undefined` when it succeeds. */
  report(error: unknown): void;
}

/** Draws the canvas of a `<cairn-layout3d>`, but only when something has changed and the canvas is on screen. */
export class RenderLoop {
  readonly #host: HTMLElement;
  readonly #canvas: HTMLCanvasElement;
  readonly #source: RenderSource;
  readonly #signal: AbortSignal;
  readonly #waiting: (() => void)[] = [];
  #renderer?: SceneRenderer;
  #loading?: Promise<SceneRenderer>;
  /** Unknown until the browser has laid it out. */
  #inView?: boolean;
  #frame?: number;
  #lastTime?: number;
  #drawing = false;
  #watched = new Set<EventTarget>();

  constructor(host: HTMLElement, canvas: HTMLCanvasElement, source: RenderSource, signal: AbortSignal) {
    this.#host = host;
    this.#canvas = canvas;
    this.#source = source;
    this.#signal = signal;
    const sizes = new ResizeObserver(this.invalidate);
    const views = new IntersectionObserver((entries) => {
      this.#inView = entries.at(-1)!.isIntersecting;
      this.invalidate();
    });
    sizes.observe(host);
    views.observe(host);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', this.invalidate, { signal });
    addEventListener('resize', this.invalidate, { signal });
    document.addEventListener('visibilitychange', this.invalidate, { signal });
    signal.addEventListener('abort', () => {
      sizes.disconnect();
      views.disconnect();
      cancelAnimationFrame(this.#frame ?? 0);
      this.#watch([]);
      this.#resolveWaiting();
      canvas.width = canvas.height = 0;
    });
  }

  readonly invalidate = (): void => {
    if (this.#drawing) return;
    if (this.#inView === false || document.hidden || this.#signal.aborted) {
      this.#lastTime = undefined;
      this.#resolveWaiting();
    } else if (this.#inView) {
      this.#frame ??= requestAnimationFrame(this.#onFrame);
    }
  };

  drawn(): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.invalidate();
    });
  }

  /** Draws on a new canvas, over the background colour, whether or not the viewer is in view. */
  async snapshot(size: Size, ratio: number, items: () => RenderItem[]): Promise<HTMLCanvasElement> {
    await this.#loadRenderer();
    const canvas = document.createElement('canvas');
    const context = this.#paint(items(), canvas, size, ratio);
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = getComputedStyle(this.#host).backgroundColor;
    context.fillRect(0, 0, canvas.width, canvas.height);
    return canvas;
  }

  readonly #onFrame = (time: number): void => {
    this.#frame = undefined;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (!this.#inView || !width || !height) return this.#resolveWaiting();
    let isMoving: boolean;
    this.#drawing = true;
    try {
      isMoving = this.#source.advance(Math.min((time - (this.#lastTime ?? time)) / 1000, MAX_STEP_SECONDS));
      const items = this.#source.items({ width, height });
      this.#watch(items);
      if (this.#renderer) {
        // Inside a CSS transform, a pixel of the layout is not a pixel of the page.
        const scale = this.#canvas.getBoundingClientRect().width / width;
        const ratio = Math.min(devicePixelRatio * Math.max(scale, 1), Math.max(MAX_PIXEL_RATIO, 1200 / width));
        this.#paint(items, this.#canvas, { width, height }, ratio);
      } else if (items.length) {
        this.#loadRenderer().then(this.invalidate, (error) => this.#fail(error));
        return;
      }
      this.#source.report(undefined);
      this.#resolveWaiting();
    } catch (error) {
      isMoving = false;
      this.#fail(error);
    } finally {
      this.#drawing = false;
    }
    this.#lastTime = isMoving ? time : undefined;
    if (isMoving) this.invalidate();
  };

  #paint(items: RenderItem[], canvas: HTMLCanvasElement, size: Size, ratio: number): CanvasRenderingContext2D {
    const limited = Math.min(ratio, MAX_SIDE / Math.max(size.width, size.height));
    const [width, height] = [Math.ceil(size.width * limited), Math.ceil(size.height * limited)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d')!;
    const background = (): number[] => channelsOf(getComputedStyle(this.#host).backgroundColor);
    this.#renderer!.draw({ items, background }, context);
    return context;
  }

  #loadRenderer(): Promise<SceneRenderer> {
    return (this.#loading ??= import('../../micro3d/render/scene-renderer.js').then(
      ({ SceneRenderer }) => {
        this.#signal.throwIfAborted();
        return (this.#renderer = new SceneRenderer(() => this.invalidate(), this.#signal));
      },
      (cause) => {
        this.#loading = undefined;
        const message = 'The code that draws in 3D could not be loaded. Check the connection and reload the page.';
        throw new CairnError('unreachable', message, { cause });
      },
    ));
  }

  /** Follows changes that the page makes to objects, their layouts and their lists of textures. */
  #watch(items: RenderItem[]): void {
    const parts = items.flatMap(({ object, layout }) => [object, layout, 'texture' in object && object.texture]);
    const watched = new Set<EventTarget>(parts.filter((part) => part instanceof EventTarget));
    for (const part of this.#watched) if (!watched.has(part)) part.removeEventListener('cairn-change', this.invalidate);
    for (const part of watched) part.addEventListener('cairn-change', this.invalidate);
    this.#watched = watched;
  }

  #fail(error: unknown): void {
    if (!this.#signal.aborted) this.#source.report(error);
    this.#resolveWaiting();
  }

  #resolveWaiting(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

let lastColor: { css: string; channels: number[] } | undefined;

/** Any CSS colour as red, green, blue and alpha from 0 to 1. */
function channelsOf(css: string): number[] {
  if (lastColor?.css === css) return lastColor.channels;
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = css;
  context.fillRect(0, 0, 1, 1);
  lastColor = { css, channels: [...context.getImageData(0, 0, 1, 1).data].map((value) => value / 255) };
  return lastColor.channels;
}
