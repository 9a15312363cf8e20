import { html, nothing } from 'lit';
import chevronRight from 'lucide/dist/esm/icons/chevron-right.mjs';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import type { KeyedMessage } from '../../core/message.js';
import { plural, t, translated } from '../../core/text.js';
import type { RegisteredOverlay } from '../../map/overlay/overlay-registry.js';
import { icon } from '../shared/icon.js';

/** What was skipped or guessed in one file, or why it could not be read. */
export interface FileWarnings {
  name: string;
  messages: KeyedMessage[];
}

export function warningsByFile(overlays: readonly RegisteredOverlay[]): FileWarnings[] {
  return overlays
    .map(({ root: { name, error }, warnings }) => {
      const byText = new Map((error ? [error, ...warnings] : warnings).map((each) => [each.message, each]));
      return { name, messages: [...byText.values()] };
    })
    .filter(({ messages }) => messages.length);
}

export function renderWarnings(files: FileWarnings[], open: boolean, toggle: () => void): unknown {
  const count = files.reduce((sum, { messages }) => sum + messages.length, 0);
  if (!count) return nothing;
  const renderFile = ({ name, messages }: FileWarnings): unknown => html`
    <h3 dir="auto">${name}</h3>
    <ul dir="auto">
      ${messages.map((message) => html`<li>${translated(message)}</li>`)}
    </ul>
  `;
  const renderList = (): unknown => html`
    <div class="warnings" part="warnings" role="group" tabindex="0" aria-label=${t('What was skipped, and why')}>
      ${files.map(renderFile)}
    </div>
  `;
  return html`
    <button class="plain summary" aria-expanded=${open} @click=${toggle}>
      ${icon(triangleAlert)}<span><bdi>${plural(count, '{count} warning', '{count} warnings')}</bdi></span
      >${icon(chevronRight)}
    </button>
    ${open ? renderList() : nothing}
  `;
}
