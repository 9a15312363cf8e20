import { html, type TemplateResult } from 'lit';
import { t } from '../../core/text.js';
import { icon } from '../shared/icon.js';
import { KIND_ICONS, kindName } from './landmark-kind.js';

const KINDS = ['point', 'line', 'area'] as const;

export type AddedKind = (typeof KINDS)[number];

/** The choice that “Add” opens when the map has a `<cairn-draw>`. Escape closes it with no kind. */
export function renderAddMenu(choose: (kind?: AddedKind) => void): TemplateResult {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    choose();
  };
  return html`
    <div class="tools button-row kinds" role="group" aria-label=${t('Add a landmark')} @keydown=${onKeyDown}>
      ${KINDS.map((kind) => html`<button @click=${() => choose(kind)}>${icon(KIND_ICONS[kind])}${kindName(kind)}</button>`)}
    </div>
  `;
}
