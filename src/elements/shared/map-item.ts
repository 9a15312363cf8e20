import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import type { CairnError } from '../../core/errors.js';
import type { Point } from '../../geo/point.js';
import { setItem, type Item, type ItemKind } from '../../map/layers/item-layer.js';
import type { MapContext } from '../../map/map-context.js';
import { matchesTagFilter } from '../../map/layers/tag-filter.js';
import { Popup } from './popup.js';
import { WhileConnected } from './while-connected.js';
import { emit, emitError } from './events.js';
import { MapLink } from './map-link.js';
import { placeOnMapSoon } from './placement.js';

type Host = ReactiveControllerHost & HTMLElement & { for?: string; label: string };

export interface PlacedItem<Kind> {
  item: Kind;
  /** Where its focus target is, and where its popup opens unless it was pressed elsewhere. */
  at: Point;
  /** How many pixels the item extends above that point. */
  lift: number;
}

/**
 * The controller behind `<cairn-marker>` and `<cairn-shape>`. It draws the item on the map, shows the host's content in
 * a popup and renders a button for keyboard focus. `describe` is called on every update. It returns `undefined` while
 * there is nothing to draw, and throws on bad input.
 */
export class MapItem<Kind extends Item> implements ReactiveController {
  readonly link: MapLink;
  readonly popup: Popup;
  readonly #host: Host;
  readonly #kind: ItemKind<Kind>;
  readonly #describe: () => PlacedItem<Kind> | undefined;
  readonly #focusTarget = createRef<HTMLElement>();
  #context?: MapContext;
  #placed?: PlacedItem<Kind>;
  #error?: CairnError;

  constructor(host: Host, kind: ItemKind<Kind>, describe: () => PlacedItem<Kind> | undefined) {
    this.#host = host;
    this.#kind = kind;
    this.#describe = describe;
    this.link = new MapLink(host);
    this.popup = new Popup(host);
    new WhileConnected(
      host,
      () => [this.link.context],
      (signal) => this.#connect(signal),
    );
    host.addController(this);
  }

  hostUpdate(): void {
    const context = this.#context;
    if (!context) return;
    const placed = this.#tryDescribe(context);
    setItem(context, this.#kind, this, placed?.item);
    const before = this.#placed?.at;
    this.#placed = placed && matchesTagFilter(context.tagFilter, placed.item.tags) ? placed : undefined;
    if (!this.#placed) this.popup.close();
    else if (before?.lat !== placed!.at.lat || before.lon !== placed!.at.lon) this.popup.moveTo(placed!.at);
  }

  hostUpdated(): void {
    this.#placeFocusTarget();
  }

  /** Fires `cairn-press`, and opens the popup unless the event is cancelled. */
  press(at = this.#placed?.at, focus = false): void {
    if (at && emit(this.#host, 'cairn-press', { lat: at.lat, lon: at.lon }, { cancelable: true })) this.open(at, focus);
  }

  open(at = this.#placed?.at, focus = false): void {
    const { children, textContent, label } = this.#host;
    const hasContent = children.length || textContent?.trim() || label;
    if (this.#context && at && hasContent) this.popup.open(this.#context, at, { lift: this.#placed?.lift, focus });
  }

  render(name: string, onKeyDown?: (event: KeyboardEvent) => void): unknown {
    if (!this.#placed) return this.link.renderMissing();
    const { label, children, textContent } = this.#host;
    return html`
      <button
        ${ref(this.#focusTarget)}
        class="focus-target"
        aria-label=${label || name}
        aria-haspopup="dialog"
        aria-expanded=${this.popup.isOpen}
        @focus=${this.#reveal}
        @keydown=${onKeyDown}
        @click=${() => this.press(undefined, true)}
      ></button>
      ${this.popup.render(label, children.length || textContent?.trim() ? html`<slot></slot>` : nothing)}
    `;
  }

  #tryDescribe(context: MapContext): PlacedItem<Kind> | undefined {
    try {
      const placed = this.#describe();
      this.#error = undefined;
      context.notify(this, undefined);
      return this.#host.hidden ? undefined : placed;
    } catch (thrown) {
      if ((thrown as Error).message !== this.#error?.message) {
        this.#error = emitError(this.#host, thrown);
        context.notify(this, { kind: 'error', message: this.#error });
      }
      return undefined;
    }
  }

  #connect(signal: AbortSignal): void {
    const context = (this.#context = this.link.context);
    if (!context) return;
    context.tagFilterChanged.on(() => this.#host.requestUpdate(), signal);
    context.viewport.moveEnded.on(() => this.#placeFocusTarget(), signal);
    context.viewport.resized.on(() => this.#placeFocusTarget(), signal);
    const observer = new MutationObserver(() => this.#host.requestUpdate());
    observer.observe(this.#host, { attributeFilter: ['hidden'], childList: true });
    signal.addEventListener('abort', () => {
      observer.disconnect();
      setItem(context, this.#kind, this, undefined);
      context.notify(this, undefined);
      this.#context = this.#placed = this.#error = undefined;
    });
  }

  readonly #reveal = (): void => {
    const margins = { top: 64, side: 32, bottom: 32 };
    if (this.#placed) this.#context?.viewport.reveal(this.#placed.at, margins);
  };

  #placeFocusTarget(): void {
    const [focusTarget, context, placed] = [this.#focusTarget.value, this.#context, this.#placed];
    if (!focusTarget || !context || !placed) return;
    const { width, height } = context.viewport.size;
    const { x = 0, y = 0 } = context.viewport.toPixel(placed.at) ?? {};
    // The button stays within the map even when its item is outside, or focusing it would scroll the page.
    const onMap = (value: number, length: number): number => Math.max(0, Math.min(length - 44, value - 22));
    placeOnMapSoon(focusTarget, this.#host, context, { x: onMap(x, width), y: onMap(y - placed.lift / 2, height) });
  }
}

declare global {
  interface HTMLElementEventMap {
    'cairn-press': CustomEvent<Point>;
  }
}
