import type { ReactiveElement } from 'lit';
import { locale } from '../../core/text.js';
import { ADDED } from './language/added.js';
import { acceptLooseValues } from './loose-values.js';

const connected = new Set<ReactiveElement>();
let observer: MutationObserver | undefined;

/** Every page downloads this much. The rest is loaded only by one that differs from its browser's English. */
function followPage(): void {
  const { lang, dataset } = document.documentElement;
  const isUsual = /^(en|$)/.test(lang) && navigator.language.startsWith(lang) && !dataset.cairnUnits;
  if (isUsual && !locale.find && !(Symbol.for(ADDED) in document)) return;
  import('./language/apply.js')
    .then(({ applyLanguage }) => applyLanguage())
    .then(() => connected.forEach((element) => element.requestUpdate()))
    .catch(console.warn);
}

/**
 * Registers a tag, unless another copy of the kit on the page already has. Its elements render again whenever the
 * page's language or units change.
 */
export function define(tag: string, element: typeof ReactiveElement & CustomElementConstructor): void {
  if (!observer && globalThis.document) {
    observer = new MutationObserver(followPage);
    observer.observe(document.documentElement, { attributeFilter: ['lang', 'data-cairn-units'] });
    addEventListener(ADDED, followPage);
    followPage();
  }
  if (customElements.get(tag)) return;
  element.addInitializer((host) =>
    host.addController({
      hostConnected() {
        connected.add(host);
        host.requestUpdate();
      },
      hostDisconnected: () => connected.delete(host),
    }),
  );
  acceptLooseValues(element);
  customElements.define(tag, element);
}
