import { html, noChange, type ElementPart, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';

const hasBorder = (style: CSSStyleDeclaration): boolean => style.borderWidth !== '0px';
const hasBackground = (style: CSSStyleDeclaration): boolean => style.backgroundColor !== 'rgba(0, 0, 0, 0)';

/**
 * A page's `* { border: 0 }` removes the host's border, and so does its `cairn-layers { border: 0 }`. Only the second is
 * meant, and CSS cannot tell them apart. So a child that no page would name is given a border and a background in the
 * same way as the host. What that child loses, a reset took, and the panel draws it instead.
 */
function restoreFrame(panel: Element, host: Element): void {
  const own = getComputedStyle(host);
  let [border, background] = [!hasBorder(own), !hasBackground(own)];
  if (border || background) {
    const probe = host.appendChild(Object.assign(document.createElement('reset-probe'), { slot: 'reset-probe' }));
    const probed = getComputedStyle(probe);
    border &&= !hasBorder(probed);
    background &&= !hasBackground(probed);
    probe.remove();
  }
  panel.classList.toggle('with-border', border);
  panel.classList.toggle('with-background', background);
}

class KeepFrame extends AsyncDirective {
  #panel?: Element;
  #observers: ResizeObserver[] = [];

  render(): typeof noChange {
    return noChange;
  }

  override update({ element }: ElementPart): typeof noChange {
    if (this.#panel) return noChange;
    this.#panel = element;
    if (this.isConnected) queueMicrotask(() => this.isConnected && this.reconnected());
    return noChange;
  }

  protected override reconnected(): void {
    this.disconnected();
    const panel = this.#panel!;
    const { host } = panel.getRootNode() as ShadowRoot;
    restoreFrame(panel, host);
    // A style sheet may arrive later. Losing the border then changes the size of one of the two boxes.
    this.#observers = (['content-box', 'border-box'] as const).map((box) => {
      // The panel's own border can resize the host, which is an error within an observer's callback.
      const observer = new ResizeObserver(() => requestAnimationFrame(() => restoreFrame(panel, host)));
      observer.observe(host, { box });
      return observer;
    });
  }

  protected override disconnected(): void {
    for (const observer of this.#observers.splice(0)) observer.disconnect();
  }
}

const keepFrame = directive(KeepFrame);

/** Wraps all that an element with `panelStyles` renders, so that neither the page's `display` nor its reset harms it. */
export function renderPanel(content: unknown): TemplateResult {
  return html`<div class="panel" part="panel" ${keepFrame()}>${content}</div>
    <slot name="reset-probe" hidden></slot>`;
}
