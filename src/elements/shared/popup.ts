import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import { clamp, type Point } from '../../geo/point.js';
import type { MapContext } from '../../map/map-context.js';
import { iconButton } from './icon-button.js';
import { placeOnMap } from './placement.js';

interface PopupOptions {
  /** Pixels between the point and the popup's tail, to clear an icon. */
  lift?: number;
  /** Moves the focus into the popup, and back when it closes. Set it when the keyboard opened the popup. */
  focus?: boolean;
}

const MARGIN = 8;
const TAIL = 9;
/** On a narrower map, such as a small handset's, words would not fit beside the close button. */
const NARROW_MAP_WIDTH = 200;

/** Renders an element's popup over a map, which shows one popup at a time. The host needs `layerStyles`. */
export class Popup implements ReactiveController {
  readonly #host: ReactiveControllerHost & HTMLElement;
  readonly #onClose?: () => void;
  readonly #element = createRef<HTMLElement>();
  #open?: {
    context: MapContext;
    at: Point;
    lift: number;
    closed: AbortController;
    opener?: HTMLElement;
    shown?: boolean;
  };

  constructor(host: ReactiveControllerHost & HTMLElement, onClose?: () => void) {
    this.#host = host;
    this.#onClose = onClose;
    host.addController(this);
  }

  get isOpen(): boolean {
    return !!this.#open;
  }

  /** Opens the popup, or moves an open one to other content without calling `onClose`. */
  open(context: MapContext, at: Point, { lift = 0, focus = false }: PopupOptions = {}): void {
    const opener = this.#open?.opener ?? (focus ? focusedElement() : undefined);
    this.#open?.closed.abort();
    const closed = new AbortController();
    const { signal } = closed;
    this.#open = { context, at, lift, closed, opener };
    context.popupOpened.emit(this);
    context.popupOpened.on(() => this.close(), signal);
    context.pressed.on(() => this.close(), signal);
    context.viewport.moved.on(() => this.#place(), signal);
    this.#host.ownerDocument.addEventListener('keydown', ({ key }) => key === 'Escape' && this.close(), { signal });
    this.#host.requestUpdate();
  }

  /** Moves an open popup along with its feature. */
  moveTo(at: Point): void {
    if (this.#open) this.#open.at = at;
    this.#place();
  }

  close(): void {
    if (!this.#open) return;
    const { closed, opener, context } = this.#open;
    const hadFocus = this.#element.value?.matches(':focus-within');
    this.#open = undefined;
    closed.abort();
    if (hadFocus) (opener ?? context.container).focus({ preventScroll: true });
    this.#host.requestUpdate();
    this.#onClose?.();
  }

  hostDisconnected(): void {
    this.close();
  }

  hostUpdated(): void {
    const [open, element] = [this.#open, this.#element.value];
    if (!open || !element || open.shown) return;
    open.shown = true;
    this.#place();
    if (open.opener) element.focus({ preventScroll: true });
    // The content grows as images load, and the space for it changes with the map's size.
    const observer = new ResizeObserver(() => this.#reveal());
    observer.observe(element);
    observer.observe(open.context.container);
    open.closed.signal.addEventListener('abort', () => observer.disconnect());
  }

  render(title: string, content: unknown): unknown {
    if (!this.#open) return nothing;
    return html`
      <div
        ${ref(this.#element)}
        class="map-popup card ${title ? '' : 'untitled'}"
        part="balloon"
        role="dialog"
        aria-label=${title || t('Details')}
        tabindex="-1"
      >
        <header role="none">
          ${title ? html`<strong dir="auto">${title}</strong>` : nothing}
          ${iconButton(t('Close'), x, () => this.close())}
        </header>
        ${content === nothing ? nothing : html`<div class="content">${content}</div>`}
      </div>
    `;
  }

  #place(): void {
    const element = this.#element.value;
    if (!this.#open || !element) return;
    const { context, at, lift } = this.#open;
    const { width, height } = context.viewport.size;
    const pixel = context.viewport.toPixel(at) ?? { x: -width, y: -height };
    const { style } = element;
    style.setProperty('--_room-across', `${width - 2 * MARGIN}px`);
    style.setProperty('--_room-down', `${height - lift - TAIL - 3 * MARGIN}px`);
    element.toggleAttribute('data-cramped', width < NARROW_MAP_WIDTH);
    const across = element.offsetWidth;
    // The popup slides sideways to stay on the map for as long as its tail can still reach the point.
    const onMap = clamp(pixel.x - across / 2, MARGIN, width - across - MARGIN);
    const left = clamp(onMap, pixel.x - across + 2.5 * TAIL, pixel.x - 2.5 * TAIL);
    style.setProperty('--_tail', `${pixel.x - left}px`);
    // A host that names its map with `for` is not clipped by the map, so the popup hides itself.
    style.opacity = pixel.x < 0 || pixel.x > width || pixel.y < 0 || pixel.y > height + lift ? '0' : '';
    style.pointerEvents = style.opacity ? 'none' : '';
    placeOnMap(element, this.#host, context, { x: left, y: pixel.y - lift - TAIL - element.offsetHeight });
  }

  /** Pans the map if the popup would not fit on it. */
  #reveal(): void {
    this.#place();
    const element = this.#element.value;
    if (!this.#open || !element) return;
    const { context, at, lift } = this.#open;
    context.viewport.reveal(at, {
      top: element.offsetHeight + lift + TAIL + MARGIN,
      side: 2.5 * TAIL + MARGIN,
      bottom: MARGIN,
    });
  }
}

function focusedElement(): HTMLElement | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element instanceof HTMLElement ? element : undefined;
}
