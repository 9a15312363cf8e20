import { html, nothing, type TemplateResult } from 'lit';
import arrowLeft from 'lucide/dist/esm/icons/arrow-left.mjs';
import { t } from '../../core/text.js';
import { iconButton } from '../shared/icon-button.js';

/** Something that the panel shows in place of its list. */
export interface Screen {
  render(): TemplateResult;
  /** The person asked to leave, with the Back button or Escape. */
  back(): void;
  /** Takes the files that are dropped on the panel while the screen is open. */
  drop?(files: File[]): void;
}

export function renderHeader(screen: Screen, title: string, end: unknown = nothing): TemplateResult {
  return html`
    <div class="bar screen" part="header">
      ${iconButton(t('Back'), arrowLeft, () => screen.back(), { class: 'back' })}
      <h2 dir="auto">${title}</h2>
      ${end}
    </div>
  `;
}
