import { html, nothing, type LitElement } from 'lit';
import { popupAnchorOf } from '../../map/overlay/item-bounds.js';
import type { FeaturePress, Overlay } from '../../map/overlay/overlay.js';
import { Popup } from '../shared/popup.js';
import { emit, emitError } from '../shared/events.js';
import { styleProps } from '../shared/style-props.js';
import { popupContentOf, type PopupContent } from './popup-content.js';

/** The popup of a `<cairn-overlay>`. It stays with its feature through refreshes, and closes when the feature is hidden. */
export class FeaturePopup {
  readonly #host: LitElement;
  readonly #popup: Popup;
  #open?: { overlay: Overlay; press: FeaturePress; closed: AbortController };
  #content?: PopupContent;

  constructor(host: LitElement) {
    this.#host = host;
    this.#popup = new Popup(host, () => this.#close());
  }

  follow(overlay: Overlay, signal: AbortSignal): void {
    overlay.pressed.on((press) => {
      const detail = { ...press.at, properties: press.node.item };
      if (emit(this.#host, 'cairn-feature-press', detail, { cancelable: true })) this.#show(overlay, press);
    }, signal);
    overlay.changed.on(() => this.#onOverlayChange(), signal);
    signal.addEventListener('abort', () => this.#close());
  }

  render(): unknown {
    if (!this.#content) return nothing;
    const { title, body, colors } = this.#content;
    const { background, text } = colors ?? {};
    const style = styleProps({ '--_surface': background, '--_text': text, '--_text-muted': text });
    return html`<div class="popup-colors ${colors ? 'light' : ''}" ${style} @click=${this.#onClick}>
      ${this.#popup.render(title, body)}
    </div>`;
  }

  #show(overlay: Overlay, press: FeaturePress): void {
    const closed = new AbortController();
    this.#open?.closed.abort();
    this.#open = { overlay, press, closed };
    popupContentOf(press.node, closed.signal).then(
      (content) => {
        if (closed.signal.aborted) return;
        if (!content) return this.#close();
        this.#content = content;
        this.#popup.open(overlay.context, press.at, press);
      },
      (thrown: unknown) => emitError(this.#host, thrown),
    );
  }

  #close(): void {
    this.#open?.closed.abort();
    this.#open = this.#content = undefined;
    this.#popup.close();
  }

  #onOverlayChange(): void {
    if (!this.#open) return;
    const { overlay, press } = this.#open;
    const { owner, document, itemIndex, passesFilters } = press.node;
    if (owner.document === document) return passesFilters ? undefined : this.#close();
    const newIndex = owner.document?.index.key.indexOf(document.index.key[itemIndex]!) ?? -1;
    if (newIndex < 0) return this.#close();
    const node = overlay.root.nodeAt(owner, newIndex);
    const anchor = popupAnchorOf(node);
    const next = { ...press, node, at: anchor?.onIcon ? anchor.at : press.at, focus: false };
    if (JSON.stringify(node.item) !== JSON.stringify(press.node.item)) return this.#show(overlay, next);
    this.#open.press = next;
    this.#popup.moveTo(next.at);
  }

  /** A link such as `#summit;balloonFlyto` leads to another feature of the document. */
  readonly #onClick = (event: MouseEvent): void => {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href?.startsWith('#') || !this.#open) return;
    event.preventDefault();
    const { overlay, press } = this.#open;
    const { owner, document } = press.node;
    const id = href.slice(1).split(';')[0];
    const items = document.descendantsOf(-1).sort((a, b) => a - b);
    const target = items.find((item) => document.itemOf(item).id === id);
    if (target !== undefined) overlay.reveal(overlay.root.nodeAt(owner, target), { focus: true });
  };
}
