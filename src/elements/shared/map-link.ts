import { ContextEvent, createContext } from '@lit/context';
import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { msg } from '../../core/message.js';
import type { MapContext } from '../../map/map-context.js';
import { renderNotice } from './notice.js';

/** The key is a registered symbol, so that tags from separately bundled copies of the kit still find each other. */
export const MAP_CONTEXT = createContext<MapContext>(Symbol.for('cairn.map'));

type Host = ReactiveControllerHost & HTMLElement & { for?: string };

function targetOf(element: Element & { for?: string }): Element | null {
  // An element that has not been defined yet has only the attribute.
  const id = 'for' in element ? element.for : element.getAttribute('for');
  const root = element.getRootNode() as Partial<NonElementParentNode>;
  return id ? (root.getElementById?.(id) ?? element.ownerDocument.getElementById(id)) : element;
}

/** The map that an element's `for` names, or else the map that it is inside. */
export function findMap(element: Element & { for?: string }): MapContext | undefined {
  let found: MapContext | undefined;
  targetOf(element)?.dispatchEvent(new ContextEvent(MAP_CONTEXT, element, (context) => (found = context)));
  return found;
}

/** Keeps an element linked to its map, which may be added or defined later. Every tag that uses a map has one. */
export class MapLink implements ReactiveController {
  /** Stays set while the host is out of the page, so that moving it within the same map changes nothing. */
  context?: MapContext;

  readonly #host: Host;
  #askedFor?: string;

  constructor(host: Host) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.#host.ownerDocument.addEventListener('context-provider', this);
    this.#find();
  }

  hostDisconnected(): void {
    this.#host.ownerDocument.removeEventListener('context-provider', this);
  }

  hostUpdate(): void {
    if (this.#host.isConnected && this.#host.for !== this.#askedFor) this.#find();
  }

  /** Handles the `context-provider` event that a map fires whenever it is connected. */
  handleEvent(event: Event): void {
    if ((event as Event & { context: unknown }).context === MAP_CONTEXT) this.#find();
  }

  /** Renders an error if the page has no map for the element. It is for elements that cannot work without one. */
  renderMissing(): unknown {
    const { localName: tag, for: id } = this.#host;
    const mayYetCome = targetOf(this.#host)?.closest('cairn-map') || this.#host.ownerDocument.readyState === 'loading';
    if (this.context || mayYetCome) return nothing;
    const message = id
      ? msg('<{tag}> has no map: no <cairn-map> has the id “{id}”.', { tag, id })
      : msg('<{tag}> has no map: put it inside a <cairn-map>, or name one with for="id".', { tag });
    return html`<div class="card missing">${renderNotice({ kind: 'error', message })}</div>`;
  }

  #find(): void {
    this.#askedFor = this.#host.for;
    const found = findMap(this.#host);
    if (found === this.context) return;
    this.context = found;
    this.#host.requestUpdate();
  }
}
