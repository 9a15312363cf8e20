import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import rotateBack from 'lucide/dist/esm/icons/rotate-ccw.mjs';
import { delay } from '../../core/abort.js';
import { locale, t } from '../../core/text.js';
import { clamp } from '../../geo/point.js';
import { overlaysOf } from '../../map/overlay/overlay-registry.js';
import type { MapContext } from '../../map/map-context.js';
import { iconButton } from '../shared/icon-button.js';
import { arrowStep } from '../shared/keys.js';
import { styleProps } from '../shared/style-props.js';
import { scaleOf, type Period, type TimeScale } from './time-scale.js';

type DragTarget = 'begin' | 'end' | 'both';

/** How long playback takes to cross the whole extent. */
const PLAY_MS = 20_000;
const FRAME_MS = 80;
/** An offscreen map draws nothing, so playback waits no longer than this for a frame. */
const FRAME_TIMEOUT_MS = 1000;
/** A press this many pixels inside the window still grabs a handle. */
const HANDLE_REACH = 12;

/** The layer panel's range slider and play button, which set the time window of a map's overlays. */
export class TimeSlider implements ReactiveController {
  readonly #host: LitElement;
  #context?: MapContext;
  #extent?: Period;
  #scale?: TimeScale;
  #language?: string;
  #playing?: AbortController;
  #drag?: { part: DragTarget; pointer: number; from: number; start: Period };

  constructor(host: LitElement) {
    this.#host = host;
    host.addController(this);
  }

  hostUpdate(): void {
    if (this.#language !== locale.tag)
      this.#scale = this.#extent && scaleOf(this.#extent, (this.#language = locale.tag));
  }

  hostDisconnected(): void {
    this.#pause();
  }

  /** Call this whenever the map's overlays have changed. */
  follow(context: MapContext | undefined): void {
    const registry = context && overlaysOf(context);
    const extent = registry?.timeExtent as Period | undefined;
    const usable = extent && extent.begin < extent.end ? extent : undefined;
    if (context !== this.#context || !usable) this.#pause();
    // Without the slider, the user could not reset a window that would hide the next file.
    if (context === this.#context && this.#extent && !usable) registry!.timeWindow = undefined;
    this.#context = context;
    this.#extent = usable;
    this.#scale = usable && scaleOf(usable, (this.#language = locale.tag));
  }

  render(): unknown {
    if (!this.#extent) return nothing;
    const { begin, end } = this.#window;
    const ends = styleProps({ '--_begin': `${this.#percentOf(begin)}%`, '--_end': `${this.#percentOf(end)}%` });
    const playLabel = this.#playing ? t('Pause') : t('Play');
    return html`
      <div class="time" part="time" role="group" aria-label=${t('Time')}>
        <div class="dates ellipsis" part="dates" dir="auto">${this.#scale!.format.formatRange(begin, end)}</div>
        ${iconButton(playLabel, this.#playing ? pause : play, this.#playOrPause, { class: 'play' })}
        <div
          class="slider"
          @pointerdown=${this.#startDrag}
          @pointermove=${this.#continueDrag}
          @lostpointercapture=${this.#endDrag}
        >
          <div class="rail" ${ends}>
            <div class="window"></div>
            ${this.#renderHandle('begin', t('From'))} ${this.#renderHandle('end', t('Until'))}
          </div>
        </div>
        ${iconButton(t('Show all times'), rotateBack, this.#reset, { inactive: !overlaysOf(this.#context!).timeWindow })}
      </div>
    `;
  }

  #renderHandle(part: 'begin' | 'end', label: string): TemplateResult {
    const time = this.#window[part];
    return html`<div
      class="handle ${part}"
      role="slider"
      tabindex="0"
      aria-label=${label}
      aria-valuemin="0"
      aria-valuemax="100"
      aria-valuenow=${this.#percentOf(time).toFixed(2)}
      aria-valuetext=${this.#scale!.format.format(time)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, part)}
    ></div>`;
  }

  #percentOf(time: number): number {
    return (100 * (time - this.#extent!.begin)) / this.#length;
  }

  get #length(): number {
    return this.#extent!.end - this.#extent!.begin;
  }

  get #direction(): number {
    return this.#host.matches(':dir(rtl)') ? -1 : 1;
  }

  get #window(): Period {
    const { begin: first, end: last } = this.#extent!;
    const { begin = first, end = last } = overlaysOf(this.#context!).timeWindow ?? {};
    return { begin: clamp(begin, first, last), end: clamp(Math.max(begin, end), first, last) };
  }

  /** A handle at the end of the rail sets no limit, so that newer items from a refresh are shown. */
  #setWindow({ begin, end }: Period): void {
    const from = begin > this.#extent!.begin ? begin : undefined;
    const until = end < this.#extent!.end ? end : undefined;
    overlaysOf(this.#context!).timeWindow = (from ?? until) === undefined ? undefined : { begin: from, end: until };
  }

  /** The window is rounded outwards to whole days, minutes or seconds. */
  #moveWindow(part: DragTarget, { begin, end }: Period, by: number): void {
    const { begin: first, end: last } = this.#extent!;
    const { unit } = this.#scale!;
    const floor = (time: number): number => Math.floor(time / unit) * unit;
    if (part === 'both') by = clamp(by, first - begin, last - end);
    if (part !== 'end') begin = clamp(begin + by, first, part === 'both' ? last : end);
    if (part !== 'begin') end = clamp(end + by, begin, last);
    this.#setWindow({ begin: floor(begin), end: floor(end) + unit - 1 });
  }

  #onKey(event: KeyboardEvent, part: DragTarget): void {
    const arrow = arrowStep(event);
    const keySteps: Record<string, number> = { PageUp: 10, PageDown: -10, Home: -200, End: 200 };
    const steps = arrow ? arrow.x * this.#direction - arrow.y : keySteps[event.key];
    if (!steps) return;
    event.preventDefault();
    this.#pause();
    const { unit } = this.#scale!;
    this.#moveWindow(event.shiftKey ? 'both' : part, this.#window, steps * unit * Math.ceil(this.#length / 100 / unit));
  }

  /** The time under the pointer, and the milliseconds for each pixel. */
  #timeAt({ currentTarget, clientX }: PointerEvent): { time: number; perPixel: number } {
    const { left, right, width } = (currentTarget as Element).firstElementChild!.getBoundingClientRect();
    const perPixel = this.#length / width;
    const pixels = this.#direction > 0 ? clientX - left : right - clientX;
    return { time: this.#extent!.begin + pixels * perPixel, perPixel };
  }

  readonly #startDrag = (event: PointerEvent): void => {
    if (event.button || this.#drag) return;
    this.#pause();
    const { time, perPixel } = this.#timeAt(event);
    const start = this.#window;
    const width = start.end - start.begin;
    const nearest = time < start.begin + width / 2 ? 'begin' : 'end';
    const inside = Math.min(time - start.begin, start.end - time);
    const part = width < this.#length && inside > Math.min(HANDLE_REACH * perPixel, width / 4) ? 'both' : nearest;
    // A press on the rail, well away from the handle, brings the handle there.
    const jumps = part !== 'both' && Math.abs(inside) > 2 * HANDLE_REACH * perPixel;
    this.#drag = { part, pointer: event.pointerId, from: jumps ? start[nearest] : time, start };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    if (jumps) this.#continueDrag(event);
  };

  readonly #continueDrag = (event: PointerEvent): void => {
    if (this.#drag?.pointer !== event.pointerId || !this.#extent) return;
    const { part, from, start } = this.#drag;
    this.#moveWindow(part, start, this.#timeAt(event).time - from);
  };

  readonly #endDrag = ({ target, currentTarget }: PointerEvent): void => {
    if (target === currentTarget) this.#drag = undefined;
  };

  readonly #reset = (): void => {
    this.#pause();
    overlaysOf(this.#context!).timeWindow = undefined;
  };

  readonly #playOrPause = (): void => {
    if (this.#playing) return this.#pause();
    this.#playing = new AbortController();
    void this.#play(this.#playing.signal);
    this.#host.requestUpdate();
  };

  /** Slides the window to the end. Each step waits for the map to draw, and is short enough to skip no item. */
  async #play(signal: AbortSignal): Promise<void> {
    const window = this.#window;
    const width = window.end - window.begin < this.#length ? window.end - window.begin : this.#length / 10;
    let begin = window.end < this.#extent!.end ? window.begin : this.#extent!.begin;
    while (!signal.aborted) {
      const last = this.#extent!.end - width;
      this.#moveWindow('both', { begin, end: begin + width }, 0);
      if (begin >= last) return this.#pause();
      const started = performance.now();
      await delay(FRAME_MS);
      await Promise.race([this.#context?.lifecycle.drawn(signal).catch(() => {}), delay(FRAME_TIMEOUT_MS)]);
      if (signal.aborted) return;
      const due = (this.#length * (performance.now() - started)) / PLAY_MS;
      begin += Math.min(due, Math.max(width, (this.#length * FRAME_MS) / PLAY_MS));
    }
  }

  #pause(): void {
    this.#playing?.abort();
    this.#playing = this.#drag = undefined;
    this.#host.requestUpdate();
  }
}
