import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Device } from '../../device/device.js';
import { getDevice } from '../../device/get-device.js';

type Host = ReactiveControllerHost & HTMLElement & { device?: string };

/** The parent in the rendered tree: through slots, out of shadow roots and out of same-origin frames. */
function renderedParentOf(node: Node): Node | null {
  if (node.nodeType === Node.DOCUMENT_NODE) return (node as Document).defaultView?.frameElement ?? null;
  if (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE) return (node as ShadowRoot).host ?? null;
  return (node as Element).assignedSlot ?? node.parentNode;
}

/**
 * Finds an element's device: the one named by the nearest `device` attribute, on the element or around it. With none,
 * or an empty one, it is the real hardware. The host is updated whenever the answer changes. An element that hands its
 * `device` property down to its content must reflect it to the attribute.
 */
export class DeviceLink implements ReactiveController {
  /** The same object for the same name, so it can be an input of `WhileConnected`. */
  device: Device = getDevice();

  readonly #host: Host;
  #observer?: MutationObserver;
  #watching?: AbortController;
  #ownName?: string;

  constructor(host: Host) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.#find();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#watching?.abort();
  }

  hostUpdate(): void {
    if (this.#host.isConnected && this.#host.device !== this.#ownName) this.#find();
  }

  readonly #find = (): void => {
    this.hostDisconnected();
    const observer = (this.#observer ??= new MutationObserver(this.#find));
    const { signal } = (this.#watching = new AbortController());
    let name: string | null | undefined = (this.#ownName = this.#host.device);
    for (let node: Node | null = this.#host; node && name == null; node = renderedParentOf(node)) {
      if (node.nodeType !== Node.ELEMENT_NODE) continue;
      const element = node as Element;
      observer.observe(element, { attributeFilter: ['device', 'slot'] });
      element.shadowRoot?.addEventListener('slotchange', this.#find, { signal });
      // An ancestor that is defined later may slot its content under a device of its own.
      if (element.localName.includes('-') && !element.matches(':defined')) {
        void customElements.whenDefined(element.localName).then(
          () => signal.aborted || setTimeout(() => signal.aborted || this.#find()),
          () => {},
        );
      }
      // The host's own attribute is stale once its property has been cleared.
      if (element !== this.#host || !('device' in element)) name = element.getAttribute('device');
    }
    const device = getDevice(name ?? undefined);
    if (device === this.device) return;
    this.device = device;
    this.#host.requestUpdate();
  };
}
