import { html, nothing, type TemplateResult } from 'lit';
import { icon, type IconShapes } from './icon.js';

interface Attributes extends Partial<Record<'pressed' | 'expanded' | 'disabled' | 'hidden', boolean>> {
  class?: string;
  part?: string;
  tabIndex?: number;
  /** Looks and is announced as disabled, but keeps the focus. */
  inactive?: boolean;
}

/** A button that shows only an icon. The label is its accessible name and its tooltip. */
export function iconButton(
  label: string,
  shapes: IconShapes,
  onClick: (event: Event) => unknown,
  attributes: Attributes = {},
): TemplateResult {
  return html`<button
    type="button"
    class="icon-only ${attributes.class ?? ''}"
    part=${attributes.part ?? nothing}
    title=${label}
    aria-label=${label}
    aria-pressed=${attributes.pressed ?? nothing}
    aria-expanded=${attributes.expanded ?? nothing}
    aria-disabled=${attributes.inactive ?? nothing}
    tabindex=${attributes.tabIndex ?? nothing}
    ?hidden=${attributes.hidden}
    ?disabled=${attributes.disabled}
    @click=${onClick}
  >
    ${icon(shapes)}
  </button>`;
}
