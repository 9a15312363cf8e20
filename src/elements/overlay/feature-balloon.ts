import { html, nothing, type LitElement } from 'lit';
import { nodeOf, type ItemNode } from '../../map/overlay/node.js';
import type { Overlay, Press } from '../../map/overlay/overlay.js';
import { anchorOf } from '../../map/overlay/feature-positions.js';
import { Popup } from '../shared/popup.js';
import { emit, emitError } from '../shared/events.js';
import { styleProps } from '../shared/style-props.js';
import { detailsOf, type Details } from './details.js';

/** The balloon of an overlay. It stays with its feature through refreshes, and closes when that leaves the map. */
export class FeatureBalloon {
  readonly #host: LitElement;
  readonly #balloon: Popup;
  #overlay?: Overlay;
  #open?: { press: Press; closed: AbortController };
  #details?: Details;

  constructor(host: LitElement) {
    this.#host = host;
    this.#balloon = new Popup(host, () => this.#close());
  }

  follow(overlay: Overlay, signal: AbortSignal): void {
    this.#overlay = overlay;
    overlay.pressed.on((press) => {
      const detail = { ...press.at, properties: press.node.item };
      if (emit(this.#host, 'cairn-feature-press', detail, { cancelable: true })) this.#show(overlay, press);
    }, signal);
    overlay.changed.on(() => this.#keepUp(overlay), signal);
    signal.addEventListener('abort', () => this.#close());
  }

  render(): unknown {
    if (!this.#details) return nothing;
    const { title, content, paper } = this.#details;
    const colors = styleProps({
      '--_surface': paper?.background,
      '--_text': paper?.text,
      '--_text-muted': paper?.text,
    });
    return html`<div class="paper ${paper ? 'light' : ''}" ${colors} @click=${this.#onClick}>
      ${this.#balloon.render(title, content)}
    </div>`;
  }

  #show(overlay: Overlay, press: Press): void {
    const closed = new AbortController();
    this.#open?.closed.abort();
    this.#open = { press, closed };
    detailsOf(press.node, closed.signal).then(
      (details) => {
        if (closed.signal.aborted) return;
        if (!details) return this.#close();
        this.#details = details;
        this.#balloon.open(overlay.context, press.at, press);
      },
      (thrown: unknown) => emitError(this.#host, thrown),
    );
  }

  #close(): void {
    this.#open?.closed.abort();
    this.#open = this.#details = undefined;
    this.#balloon.close();
  }

  #keepUp(overlay: Overlay): void {
    if (!this.#open) return;
    const { press } = this.#open;
    const { loader, sheet, order, current } = press.node;
    if (loader.sheet === sheet) return current ? undefined : this.#close();
    const successor = loader.sheet?.outline.key.indexOf(sheet.outline.key[order]!) ?? -1;
    if (successor < 0) return this.#close();
    const node = nodeOf(overlay, loader, successor);
    const anchor = anchorOf(node);
    const next = { ...press, node, at: anchor?.onIcon ? anchor.at : press.at, focus: false };
    if (JSON.stringify(node.item) !== JSON.stringify(press.node.item)) return this.#show(overlay, next);
    this.#open.press = next;
    this.#balloon.moveTo(next.at);
  }

  /** A link such as `#summit;balloonFlyto` leads to another feature of the document. */
  readonly #onClick = (event: MouseEvent): void => {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href?.startsWith('#') || !this.#open) return;
    event.preventDefault();
    const target = findById(this.#overlay!, this.#open.press.node, href.slice(1).split(';')[0]!);
    if (target) this.#overlay!.reveal(target, { focus: true });
  };
}

function findById(overlay: Overlay, { loader, sheet }: ItemNode, id: string): ItemNode | undefined {
  for (const order of sheet.descendantsOf(-1).sort((a, b) => a - b)) {
    if (sheet.itemOf(order).id === id) return nodeOf(overlay, loader, order);
  }
  return undefined;
}
