import { html, nothing, type TemplateResult } from 'lit';
import { icon, type IconShapes } from './icon.js';

type Attributes = Partial<Record<'class' | 'part', string> & Record<'pressed' | 'expanded' | 'disabled', boolean>>;

/** A button that shows only an icon. The label is its accessible name and its tooltip. */
export function iconButton(
  label: string,
  shapes: IconShapes,
  onClick: () => unknown,
  attributes: Attributes = {},
): TemplateResult {
  return html`<button
    class="icon-only ${attributes.class ?? ''}"
    part=${attributes.part ?? nothing}
    title=${label}
    aria-label=${label}
    aria-pressed=${attributes.pressed ?? nothing}
    aria-expanded=${attributes.expanded ?? nothing}
    ?disabled=${attributes.disabled}
    @click=${onClick}
  >
    ${icon(shapes)}
  </button>`;
}
