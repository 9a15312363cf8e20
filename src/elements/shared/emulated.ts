import { html, nothing } from 'lit';
import { t } from '../../core/text.js';

/** The badge on every reading that does not come from real hardware. */
export function renderEmulated(isEmulated: boolean | undefined): unknown {
  return isEmulated ? html`<span class="badge" part="emulated">${t('Emulated')}</span>` : nothing;
}
