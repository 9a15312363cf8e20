// Tells the person what the store had to do to recover, so that lost data is never mistaken for an empty store.
import { html, nothing, type TemplateResult } from 'lit';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import type { Warning } from '../../core/errors.js';
import { t, translated } from '../../core/text.js';
import { chooseFiles } from '../shared/file-drop.js';
import { icon } from '../shared/icon.js';
import type { ScreenRouter } from './screen-router.js';

/** The lack of a second copy has lost nothing yet, so it is mentioned only under “Storage”. */
export const isRecovery = ({ code }: Warning): boolean => code !== 'no-second-copy';

const chooseBackup = (router: ScreenRouter) => (): void => chooseFiles((files) => router.import(files));

export function renderStoreWarnings(router: ScreenRouter): unknown {
  const warnings = router.reader.warnings.filter(isRecovery);
  if (!warnings.length) return nothing;
  const dismiss = async (): Promise<void> => {
    try {
      await router.store.dismissWarnings();
      await router.update('.manage');
    } catch (thrown) {
      router.fail(thrown);
    }
  };
  const offersBackup = router.reader.size && warnings.some(({ code }) => code === 'damaged');
  return html`
    <div class="recovery" part="notice">
      <div class="notice warning" role="alert" tabindex="0">
        ${icon(triangleAlert)}
        <span class="lines"
          >${[...new Set(warnings.map(translated))].map((text) => html`<span dir="auto">${text}</span>`)}</span
        >
      </div>
      <div class="actions">
        ${offersBackup ? html`<button class="plain" @click=${chooseBackup(router)}>${t('Restore a backup')}</button>` : nothing}
        <button class="plain" @click=${dismiss}>${t('Dismiss')}</button>
      </div>
    </div>
  `;
}

/** Takes the place of “No landmarks yet” in a store that is empty after damage. */
export function renderLost(router: ScreenRouter): TemplateResult {
  return html`
    <div class="empty" part="empty">
      <strong>${t('Your landmarks could not be read')}</strong>
      <span>${t('If you have a backup or an export, it brings them back.')}</span>
      <button class="primary" @click=${chooseBackup(router)}>${t('Restore a backup')}</button>
    </div>
  `;
}
