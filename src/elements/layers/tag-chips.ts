import { html, nothing } from 'lit';
import check from 'lucide/dist/esm/icons/check.mjs';
import eyeOff from 'lucide/dist/esm/icons/eye-off.mjs';
import { fold, t } from '../../core/text.js';
import type { MapContext } from '../../map/map-context.js';
import { matchesTagFilter, withTagShown } from '../../map/layers/tag-filter.js';
import { memoryOf } from '../../map/memory/map-memory.js';
import { icon } from '../shared/icon.js';
import { arrowStep } from '../shared/keys.js';

/** With more tags than this, only those that match the filter text are shown. */
const MAX_CHIPS = 100;

function toggle(context: MapContext, tag: string): void {
  const isShown = !matchesTagFilter(context.tagFilter, [tag]);
  context.tagFilter = withTagShown(context.tagFilter, tag, isShown);
  void memoryOf(context)?.then((memory) => memory?.keepTag(tag, isShown));
}

/** Arrow keys move between chips, so that all of them take a single tab stop. */
function moveFocus(event: KeyboardEvent): void {
  const chip = event.target as HTMLElement;
  const x = (arrowStep(event)?.x ?? 0) * (chip.matches(':dir(rtl)') ? -1 : 1);
  if (!x) return;
  event.preventDefault();
  ((x > 0 ? chip.nextElementSibling : chip.previousElementSibling) as HTMLElement | null)?.focus();
}

export function renderTagChips(context: MapContext, tags: readonly string[], query: string): unknown {
  const text = fold(query.trim());
  const listed = tags.length > MAX_CHIPS ? tags.filter((tag) => fold(tag).includes(text)).slice(0, MAX_CHIPS) : tags;
  if (!listed.length) return nothing;
  return html`
    <div class="chips" role="toolbar" aria-label=${t('Tags')} @keydown=${moveFocus}>
      ${listed.map((tag, index) => {
        const shown = matchesTagFilter(context.tagFilter, [tag]);
        return html`<button
          class="chip"
          part="chip"
          tabindex=${index ? -1 : 0}
          aria-pressed=${shown}
          @click=${() => toggle(context, tag)}
        >
          ${icon(shown ? check : eyeOff)}<bdi>${tag}</bdi>
        </button>`;
      })}
    </div>
  `;
}
