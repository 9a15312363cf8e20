import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { clamp } from '../../geo/point.js';

/** Browsers cap an element's height, so a longer list moves by more than a pixel for each pixel that it is scrolled. */
const MAX_HEIGHT = 8_000_000;
const OVERSCAN_ROWS = 6;

/**
 * Renders only the visible rows of a long list. The landmark list and the layer tree use it.
 *
 * The host renders a scrolling element with `ref(list.attach)`. Its one child is `list.height` pixels tall and holds
 * `list.render()`. Rows are positioned absolutely, and CSS must give all of them the same height.
 */
export class VirtualList implements ReactiveController {
  /** The element that scrolls, while it is in the page. */
  scroller?: HTMLElement;
  /** The number of rows. Set it before reading `height` or calling `render`. */
  count = 0;
  /** The row that the keyboard is on. It is rendered even out of view, so that scrolling never takes its focus. */
  active = 0;
  readonly #host: ReactiveControllerHost;
  #observer?: ResizeObserver;
  #rowHeight: number;
  #viewHeight = 600;
  #scrollTop = 0;
  #justAttached = false;

  /** `rowHeight` is used until a row has been measured. */
  constructor(host: ReactiveControllerHost, rowHeight: number) {
    this.#host = host;
    this.#rowHeight = rowHeight;
    host.addController(this);
  }

  get height(): number {
    return Math.min(MAX_HEIGHT, this.count * this.#rowHeight);
  }

  readonly attach = (element?: Element): void => {
    this.#observer?.disconnect();
    this.scroller = element as HTMLElement | undefined;
    this.#justAttached = true;
    element?.addEventListener('scroll', this.#measure);
    if (element) (this.#observer ??= new ResizeObserver(this.#onResize)).observe(element);
  };

  hostUpdated(): void {
    if (this.#justAttached) this.#restoreScroll();
    this.#justAttached = false;
  }

  /** `renderRow` must place the row `top` pixels down. */
  render(keyOf: (index: number) => unknown, renderRow: (index: number, top: number) => unknown): unknown {
    const scrollTop = clamp(this.#scrollTop, 0, Math.max(0, this.height - this.#viewHeight));
    const offset = scrollTop * this.#scrollRatio;
    const first = Math.max(0, Math.floor(offset / this.#rowHeight) - OVERSCAN_ROWS);
    const end = Math.min(this.count, Math.ceil((offset + this.#viewHeight) / this.#rowHeight) + OVERSCAN_ROWS);
    const indexes = Array.from({ length: end - first }, (_, index) => first + index);
    this.active = Math.max(0, Math.min(this.active, this.count - 1));
    if (this.active < first) indexes.unshift(this.active);
    if (this.active >= end && this.count) indexes.push(this.active);
    return repeat(indexes, keyOf, (index) => renderRow(index, index * this.#rowHeight - offset + scrollTop));
  }

  /** By how many rows a key moves, or `undefined` if it is not one of the keys that move through a list. */
  stepOf(key: string): number | undefined {
    const page = Math.max(1, Math.floor(this.#viewHeight / this.#rowHeight) - 1);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity };
    return steps[key as keyof typeof steps];
  }

  /** Makes a row the active one, and scrolls just far enough to show it. The caller requests the update. */
  moveTo(index: number): void {
    this.active = Math.max(0, Math.min(index, this.count - 1));
    const { scroller } = this;
    if (!scroller) return void (this.#scrollTop = (this.active * this.#rowHeight) / this.#scrollRatio);
    const top = this.active * this.#rowHeight;
    const least = Math.ceil((top + this.#rowHeight - scroller.clientHeight) / this.#scrollRatio);
    scroller.scrollTop = clamp(scroller.scrollTop, least, Math.floor(top / this.#scrollRatio));
    this.#scrollTop = scroller.scrollTop;
  }

  get #scrollRatio(): number {
    return Math.max(1, (this.count * this.#rowHeight - this.#viewHeight) / (MAX_HEIGHT - this.#viewHeight));
  }

  /** An element that is new, or was hidden or moved within the page, starts at the top. */
  #restoreScroll(): void {
    if (this.#scrollTop && this.scroller?.scrollTop === 0) this.scroller.scrollTop = this.#scrollTop;
  }

  readonly #onResize = (): void => {
    this.#restoreScroll();
    this.#measure();
  };

  readonly #measure = (): void => {
    const { scroller } = this;
    if (!scroller?.clientHeight) return;
    this.#viewHeight = scroller.clientHeight;
    this.#scrollTop = scroller.scrollTop;
    this.#rowHeight = scroller.querySelector<HTMLElement>(':scope > * > *')?.offsetHeight || this.#rowHeight;
    this.#host.requestUpdate();
  };
}
