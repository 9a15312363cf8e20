import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import rotateBack from 'lucide/dist/esm/icons/rotate-ccw.mjs';
import { delay } from '../../core/abort.js';
import { locale, t } from '../../core/text.js';
import { clamp } from '../../geo/point.js';
import { overlaysOf } from '../../map/overlay/registry.js';
import type { MapContext } from '../../map/map-context.js';
import { icon } from '../shared/icon.js';
import { arrowStep } from '../shared/keys.js';
import { styleProps } from '../shared/style-props.js';
import { scaleOf, type Period, type TimeScale } from './time-scale.js';

type Grip = 'begin' | 'end' | 'both';

/** How long playing takes to cross the whole extent. */
const PLAY_MS = 20_000;
const FRAME_MS = 80;
/** A map that is out of sight draws nothing, so playing waits no longer than this for it. */
const SLOWEST_FRAME_MS = 1000;
/** How far into the window a press still takes a handle, in pixels. */
const HANDLE_REACH = 12;

/** Picks the time window of a map's overlays. */
export class TimeSlider implements ReactiveController {
  readonly #host: LitElement;
  #context?: MapContext;
  #extent?: Period;
  #scale?: TimeScale;
  #tag?: string;
  #playing?: AbortController;
  #drag?: { grip: Grip; pointer: number; from: number; start: Period };

  constructor(host: LitElement) {
    this.#host = host;
    host.addController(this);
  }

  hostUpdate(): void {
    if (this.#tag !== locale.tag) this.#scale = this.#extent && scaleOf(this.#extent, (this.#tag = locale.tag));
  }

  hostDisconnected(): void {
    this.#pause();
  }

  /** Call it whenever the map's overlays have changed. */
  follow(context: MapContext | undefined): void {
    const registry = context && overlaysOf(context);
    const extent = registry?.timeExtent as Period | undefined;
    const usable = extent && extent.begin < extent.end ? extent : undefined;
    if (context !== this.#context || !usable) this.#pause();
    // With the slider gone, nobody could undo a window that hides the next file.
    if (context === this.#context && this.#extent && !usable) registry!.timeWindow = undefined;
    this.#context = context;
    this.#extent = usable;
    this.#scale = usable && scaleOf(usable, (this.#tag = locale.tag));
  }

  render(): unknown {
    if (!this.#extent) return nothing;
    const { begin, end } = this.#window;
    const share = (time: number): string => `${(100 * (time - this.#extent!.begin)) / this.#length}%`;
    const playLabel = this.#playing ? t('Pause') : t('Play');
    return html`
      <div class="time" part="time" role="group" aria-label=${t('Time')}>
        <div class="dates" part="dates" dir="auto">${this.#scale!.format.formatRange(begin, end)}</div>
        <button class="icon-only play" aria-label=${playLabel} title=${playLabel} @click=${this.#playOrPause}>
          ${icon(this.#playing ? pause : play)}
        </button>
        <div class="slider" @pointerdown=${this.#grab} @pointermove=${this.#pull} @lostpointercapture=${this.#letGo}>
          <div class="rail" ${styleProps({ '--_begin': share(begin), '--_end': share(end) })}>
            <div class="window"></div>
            ${this.#renderHandle('begin', t('From'))} ${this.#renderHandle('end', t('Until'))}
          </div>
        </div>
        <button
          class="icon-only"
          aria-label=${t('Show all times')}
          title=${t('Show all times')}
          aria-disabled=${!overlaysOf(this.#context!).timeWindow}
          @click=${this.#reset}
        >
          ${icon(rotateBack)}
        </button>
      </div>
    `;
  }

  #renderHandle(grip: 'begin' | 'end', label: string): TemplateResult {
    const time = this.#window[grip];
    return html`<div
      class="handle ${grip}"
      role="slider"
      tabindex="0"
      aria-label=${label}
      aria-valuemin="0"
      aria-valuemax="100"
      aria-valuenow=${((100 * (time - this.#extent!.begin)) / this.#length).toFixed(2)}
      aria-valuetext=${this.#scale!.format.format(time)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, grip)}
    ></div>`;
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

  /** A handle at the end of the rail sets no limit, so that what a refresh adds is shown. */
  #set({ begin, end }: Period): void {
    const span = {
      begin: begin > this.#extent!.begin ? begin : undefined,
      end: end < this.#extent!.end ? end : undefined,
    };
    overlaysOf(this.#context!).timeWindow = span.begin === undefined && span.end === undefined ? undefined : span;
  }

  /** The window holds the whole of the first and last day, minute or second that it names. */
  #move(grip: Grip, { begin, end }: Period, by: number): void {
    const { begin: first, end: last } = this.#extent!;
    const { unit } = this.#scale!;
    const floor = (time: number): number => Math.floor(time / unit) * unit;
    if (grip === 'both') by = clamp(by, first - begin, last - end);
    if (grip !== 'end') begin = clamp(begin + by, first, grip === 'both' ? last : end);
    if (grip !== 'begin') end = clamp(end + by, begin, last);
    this.#set({ begin: floor(begin), end: floor(end) + unit - 1 });
  }

  #onKey(event: KeyboardEvent, grip: Grip): void {
    const arrow = arrowStep(event);
    const leaps: Record<string, number> = { PageUp: 10, PageDown: -10, Home: -200, End: 200 };
    const steps = arrow ? arrow.x * this.#direction - arrow.y : leaps[event.key];
    if (!steps) return;
    event.preventDefault();
    this.#pause();
    const { unit } = this.#scale!;
    this.#move(event.shiftKey ? 'both' : grip, this.#window, steps * unit * Math.ceil(this.#length / 100 / unit));
  }

  /** The time under a pointer, and how much time a pixel is. */
  #locate({ currentTarget, clientX }: PointerEvent): { time: number; perPixel: number } {
    const { left, right, width } = (currentTarget as Element).firstElementChild!.getBoundingClientRect();
    const perPixel = this.#length / width;
    return {
      time: this.#extent!.begin + (this.#direction > 0 ? clientX - left : right - clientX) * perPixel,
      perPixel,
    };
  }

  readonly #grab = (event: PointerEvent): void => {
    if (event.button || this.#drag) return;
    this.#pause();
    const { time, perPixel } = this.#locate(event);
    const start = this.#window;
    const width = start.end - start.begin;
    const nearest = time < start.begin + width / 2 ? 'begin' : 'end';
    const inside = Math.min(time - start.begin, start.end - time);
    const grip = width < this.#length && inside > Math.min(HANDLE_REACH * perPixel, width / 4) ? 'both' : nearest;
    // A press on the rail, well away from the handle, brings the handle there.
    const jumps = grip !== 'both' && Math.abs(inside) > 2 * HANDLE_REACH * perPixel;
    this.#drag = { grip, pointer: event.pointerId, from: jumps ? start[nearest] : time, start };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    if (jumps) this.#pull(event);
  };

  readonly #pull = (event: PointerEvent): void => {
    if (this.#drag?.pointer !== event.pointerId || !this.#extent) return;
    const { grip, from, start } = this.#drag;
    this.#move(grip, start, this.#locate(event).time - from);
  };

  readonly #letGo = ({ target, currentTarget }: PointerEvent): void => {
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

  /** Slides the window to the end. Each step waits for the map, and none is so long that it skips anything. */
  async #play(signal: AbortSignal): Promise<void> {
    const window = this.#window;
    const width = window.end - window.begin < this.#length ? window.end - window.begin : this.#length / 10;
    let begin = window.end < this.#extent!.end ? window.begin : this.#extent!.begin;
    while (!signal.aborted) {
      const last = this.#extent!.end - width;
      this.#move('both', { begin, end: begin + width }, 0);
      if (begin >= last) return this.#pause();
      const started = performance.now();
      await delay(FRAME_MS);
      await Promise.race([this.#context?.lifecycle.drawn(signal).catch(() => {}), delay(SLOWEST_FRAME_MS)]);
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
