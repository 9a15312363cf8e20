import { html, nothing, type TemplateResult } from 'lit';
import circleAlert from 'lucide/dist/esm/icons/circle-exclamation-point.mjs';
import info from 'lucide/dist/esm/icons/info.mjs';
import loaderCircle from 'lucide/dist/esm/icons/loader-circle.mjs';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import type { Notice } from '../../core/notice.js';
import { t, translated } from '../../core/text.js';
import { iconButton } from './icon-button.js';
import { icon } from './icon.js';

const ICONS = { error: circleAlert, warning: triangleAlert, info, busy: loaderCircle };

/** Renders a notice. With `dismiss`, it has a button that closes it. */
export function renderNotice({ kind, message, action }: Notice, dismiss?: () => void): TemplateResult {
  return html`
    <div class="notice ${kind}" part="notice" role=${kind === 'error' ? 'alert' : 'status'}>
      ${icon(ICONS[kind])}
      <span dir="auto">${translated(message)}</span>
      ${action ? html`<button class="plain" @click=${action.run}>${translated(action.label)}</button>` : nothing}
      ${dismiss ? iconButton(t('Dismiss'), x, dismiss) : nothing}
    </div>
  `;
}
