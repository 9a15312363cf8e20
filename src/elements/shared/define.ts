import type { ReactiveElement } from 'lit';
import { locale } from '../../core/text.js';
import { ADDED } from './language/site-translations.js';
import { coerceProperties } from './coerce-properties.js';

const connected = new Set<ReactiveElement>();
let observer: MutationObserver | undefined;

/** Applies the page's language and units. A page in its browser's English with metric units loads no code for that. */
function updateLanguage(): void {
  const { lang, dataset } = document.documentElement;
  const isDefault = /^(en|$)/.test(lang) && navigator.language.startsWith(lang) && !dataset.cairnUnits;
  if (isDefault && !locale.find && !(Symbol.for(ADDED) in document)) return;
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
    observer = new MutationObserver(updateLanguage);
    observer.observe(document.documentElement, { attributeFilter: ['lang', 'data-cairn-units'] });
    addEventListener(ADDED, updateLanguage);
    updateLanguage();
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
  coerceProperties(element);
  customElements.define(tag, element);
}
