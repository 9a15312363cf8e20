import type { ReactiveControllerHost } from 'lit';
import type { SoftLabels } from './bars.js';
import type { KeyNavigation } from './key-navigation.js';
import { flatTree } from './flat-tree.js';

const STATE_ATTRIBUTES = ['slot', 'hidden', 'disabled', 'open', 'class', 'inert', 'aria-disabled'];
const LABEL_ATTRIBUTES = ['aria-label', 'data-soft-key', 'data-default-soft-key', 'data-soft-label'];
const CHANGES = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: [...STATE_ATTRIBUTES, ...LABEL_ATTRIBUTES],
};

/** Observes the content of a `<cairn-handset>`, assigns its children to slots and updates the soft key labels. */
export class ContentObserver {
  labels: SoftLabels = {};
  textMode?: string;

  readonly #host: ReactiveControllerHost & HTMLElement;
  readonly #navigation: KeyNavigation;
  #observer?: MutationObserver;
  #root?: HTMLElement;

  constructor(host: ReactiveControllerHost & HTMLElement, navigation: KeyNavigation) {
    this.#host = host;
    this.#navigation = navigation;
  }

  watch(signal: AbortSignal): void {
    const observer = (this.#observer = new MutationObserver((records) => {
      const changesSlots = records.some((record) => record.target === this.#host || record.attributeName === 'slot');
      if (changesSlots) this.#host.requestUpdate();
      else this.#readLabels();
    }));
    observer.observe(this.#host, CHANGES);
    signal.addEventListener('abort', () => observer.disconnect());
    this.listen(this.#host, signal);
  }

  listen(target: EventTarget, signal: AbortSignal): void {
    const refresh = (): void => {
      this.#navigation.noteFocus();
      this.#readLabels();
    };
    for (const name of ['focusin', 'input']) target.addEventListener(name, refresh, { signal, capture: true });
  }

  /** `root` is given only on a model with keys. */
  update(root: HTMLElement | undefined, external: Element | undefined): void {
    const slot = (selector: string): HTMLSlotElement | null => this.#host.shadowRoot!.querySelector(selector);
    const isContent = (node: Node): boolean => node.nodeType === Node.TEXT_NODE || (node as Element).slot === '';
    slot('slot:not([name])')?.assign(...([...this.#host.childNodes].filter(isContent) as Element[]));
    slot('slot[name=external]')?.assign(...(external ? [external] : []));
    this.#root = root;
    this.#readLabels();
  }

  #readLabels(): void {
    if (!this.#root || !this.#host.isConnected) return;
    for (const element of flatTree(this.#root)) {
      const inner = element.shadowRoot ?? (element as HTMLIFrameElement).contentDocument;
      if (inner) this.#observer?.observe(inner, CHANGES);
    }
    const before = JSON.stringify([this.labels, this.textMode]);
    this.labels = this.#navigation.commands();
    this.textMode = this.#navigation.textMode;
    if (before !== JSON.stringify([this.labels, this.textMode])) queueMicrotask(() => this.#host.requestUpdate());
  }
}
