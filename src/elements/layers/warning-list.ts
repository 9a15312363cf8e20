import { html, nothing } from 'lit';
import chevronRight from 'lucide/dist/esm/icons/chevron-right.mjs';
import sliders from 'lucide/dist/esm/icons/sliders-horizontal.mjs';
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

/** A button for each file whose columns, encoding or date order were in doubt. */
export function renderChooserButtons(overlays: readonly RegisteredOverlay[]): unknown {
  const offered = overlays.filter(({ root, chooser }) => root.loader && chooser?.isOffered());
  if (!offered.length) return nothing;
  const renderButton = ({ root: { name }, chooser }: RegisteredOverlay): unknown => html`
    <button class="plain summary" aria-haspopup="dialog" @click=${chooser!.open}>
      ${icon(sliders)}<span class="ellipsis"><bdi>${t('Check how {name} is read', { name })}</bdi></span>
    </button>
  `;
  return html`<div class="choosers">${offered.map(renderButton)}</div>`;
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
