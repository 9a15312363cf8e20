import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import type { CairnError } from '../../core/errors.js';
import type { Point } from '../../geo/point.js';
import { setItem, type Item, type ItemKind } from '../../map/layers/item-layer.js';
import type { MapContext } from '../../map/map-context.js';
import { passes } from '../../map/layers/tag-filter.js';
import { Popup } from './popup.js';
import { WhileConnected } from './connection.js';
import { emit, emitError } from './events.js';
import { MapLink } from './map-link.js';
import { placeOnMapSoon } from './placement.js';

type Host = ReactiveControllerHost & HTMLElement & { for?: string; label: string };

export interface Drawn<Kind> {
  item: Kind;
  /** Where its focus stop and, unless a press says otherwise, its balloon belong. */
  at: Point;
  /** How many pixels it rises above that point. */
  lift: number;
}

/**
 * What markers and shapes share: being drawn on a map, a balloon with the host's content, and a stop in the tab order.
 * `describe` is asked after every update; it returns `undefined` while there is nothing to draw, and throws on bad input.
 */
export class MapItem<Kind extends Item> implements ReactiveController {
  readonly link: MapLink;
  readonly balloon: Popup;
  readonly #host: Host;
  readonly #kind: ItemKind<Kind>;
  readonly #describe: () => Drawn<Kind> | undefined;
  readonly #stop = createRef<HTMLElement>();
  #context?: MapContext;
  #drawn?: Drawn<Kind>;
  #error?: CairnError;

  constructor(host: Host, kind: ItemKind<Kind>, describe: () => Drawn<Kind> | undefined) {
    this.#host = host;
    this.#kind = kind;
    this.#describe = describe;
    this.link = new MapLink(host);
    this.balloon = new Popup(host);
    new WhileConnected(
      host,
      () => [this.link.context],
      (signal) => this.#join(signal),
    );
    host.addController(this);
  }

  hostUpdate(): void {
    const context = this.#context;
    if (!context) return;
    const drawn = this.#tryDescribe(context);
    setItem(context, this.#kind, this, drawn?.item);
    const before = this.#drawn?.at;
    this.#drawn = drawn && passes(context.tagFilter, drawn.item.tags) ? drawn : undefined;
    if (!this.#drawn) this.balloon.close();
    else if (before?.lat !== drawn!.at.lat || before.lon !== drawn!.at.lon) this.balloon.moveTo(drawn!.at);
  }

  hostUpdated(): void {
    this.#placeStop();
  }

  /** Fires `cairn-press`, and opens the balloon unless that is cancelled. */
  press(at = this.#drawn?.at, focus = false): void {
    if (at && emit(this.#host, 'cairn-press', { lat: at.lat, lon: at.lon }, { cancelable: true })) this.open(at, focus);
  }

  open(at = this.#drawn?.at, focus = false): void {
    const { children, textContent, label } = this.#host;
    const hasContent = children.length || textContent?.trim() || label;
    if (this.#context && at && hasContent) this.balloon.open(this.#context, at, { lift: this.#drawn?.lift, focus });
  }

  render(name: string, onKeyDown?: (event: KeyboardEvent) => void): unknown {
    if (!this.#drawn) return this.link.renderMissing();
    const { label, children, textContent } = this.#host;
    return html`
      <button
        ${ref(this.#stop)}
        class="stop"
        aria-label=${label || name}
        aria-haspopup="dialog"
        aria-expanded=${this.balloon.isOpen}
        @focus=${this.#reveal}
        @keydown=${onKeyDown}
        @click=${() => this.press(undefined, true)}
      ></button>
      ${this.balloon.render(label, children.length || textContent?.trim() ? html`<slot></slot>` : nothing)}
    `;
  }

  #tryDescribe(context: MapContext): Drawn<Kind> | undefined {
    try {
      const drawn = this.#describe();
      this.#error = undefined;
      context.notify(this, undefined);
      return this.#host.hidden ? undefined : drawn;
    } catch (thrown) {
      if ((thrown as Error).message !== this.#error?.message) {
        this.#error = emitError(this.#host, thrown);
        context.notify(this, { kind: 'error', message: this.#error.message });
      }
      return undefined;
    }
  }

  #join(signal: AbortSignal): void {
    const context = (this.#context = this.link.context);
    if (!context) return;
    context.tagFilterChanged.on(() => this.#host.requestUpdate(), signal);
    context.viewport.moveEnded.on(() => this.#placeStop(), signal);
    context.viewport.resized.on(() => this.#placeStop(), signal);
    const observer = new MutationObserver(() => this.#host.requestUpdate());
    observer.observe(this.#host, { attributeFilter: ['hidden'], childList: true });
    signal.addEventListener('abort', () => {
      observer.disconnect();
      setItem(context, this.#kind, this, undefined);
      context.notify(this, undefined);
      this.#context = this.#drawn = this.#error = undefined;
    });
  }

  readonly #reveal = (): void => {
    const margins = { top: 64, side: 32, bottom: 32 };
    if (this.#drawn) this.#context?.viewport.reveal(this.#drawn.at, margins);
  };

  #placeStop(): void {
    const [stop, context, drawn] = [this.#stop.value, this.#context, this.#drawn];
    if (!stop || !context || !drawn) return;
    const { width, height } = context.viewport.size;
    const { x = 0, y = 0 } = context.viewport.toPixel(drawn.at) ?? {};
    // Kept on the map even when its item is not, or focusing it would scroll the page.
    const onMap = (value: number, length: number): number => Math.max(0, Math.min(length - 44, value - 22));
    placeOnMapSoon(stop, this.#host, context, { x: onMap(x, width), y: onMap(y - drawn.lift / 2, height) });
  }
}

declare global {
  interface HTMLElementEventMap {
    'cairn-press': CustomEvent<Point>;
  }
}
