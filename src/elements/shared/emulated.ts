import { css, html, nothing } from 'lit';
import { t } from '../../core/text.js';

export const emulatedStyles = css`
  .badge {
    /* A handset sets this while its status bar has the same word. */
    display: var(--_badge-display, revert);
    flex: none;
    padding: 1px 8px;
    border: 1px dashed;
    border-radius: 99px;
    color: var(--_warning);
    font-size: 0.8em;
    font-weight: 650;
  }
`;

/** Whether an element is on the screen of a handset whose status bar already says “Emulated”. */
export function isMarkedByHandset(element: Element): boolean {
  return getComputedStyle(element).getPropertyValue('--_badge-display') === 'none';
}

/** The badge on every reading that does not come from real hardware. */
export function renderEmulated(isEmulated: boolean | undefined): unknown {
  return isEmulated ? html`<span class="badge" part="emulated">${t('Emulated')}</span>` : nothing;
}
