import { html, nothing, type TemplateResult } from 'lit';
import bookmarkCheck from 'lucide/dist/esm/icons/bookmark-check.mjs';
import bookmarkPlus from 'lucide/dist/esm/icons/bookmark-plus.mjs';
import cornerUpRight from 'lucide/dist/esm/icons/corner-up-right.mjs';
import searchX from 'lucide/dist/esm/icons/search-x.mjs';
import { t } from '../../core/text.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { distance } from '../../geo/geodesic.js';
import { isPoint, type Point } from '../../geo/point.js';
import type { PlaceCategory } from '../../navigation/search/categories.js';
import { wordsOf } from '../../navigation/search/words.js';
import { icon } from '../shared/icon.js';
import { formatDistance } from '../shared/units.js';
import { CATEGORY_ICONS, detailOf, iconOf, shortcuts } from './looks.js';
import type { Result } from './result.js';

/** The name with the words that were typed in bold. */
function marked(name: string, typed: string[]): unknown[] {
  return name.split(/([\p{L}\p{N}\p{M}]+)/u).map((part) => {
    const [word] = wordsOf(part);
    return word && typed.some((start) => word.startsWith(start)) ? html`<b>${part}</b>` : part;
  });
}

export interface ListView {
  results: readonly Result[];
  active: number;
  text: string;
  /** Where distances are measured from. */
  from?: Point;
  choose(result: Result): void;
}

export function renderOptions({ results, active, text, from, choose }: ListView): unknown {
  const typed = wordsOf(text);
  const away = (at: Point): string => (from && isPoint(at) ? formatDistance(distance(from, at)) : '');
  return results.map(
    (result, index) => html`
      <li
        id="option-${index}"
        role="option"
        part="option"
        aria-selected=${index === active}
        @click=${() => choose(result)}
      >
        <span class="badge ${result.source}">${icon(iconOf(result))}</span>
        <span class="words">
          <span class="name"><bdi>${marked(result.place.name, typed)}</bdi></span>
          <span class="detail"><bdi>${result.excerpt ? marked(result.excerpt, typed) : detailOf(result)}</bdi></span>
        </span>
        <bdi class="away">${away(result.place)}</bdi>
      </li>
    `,
  );
}

export function renderShortcuts(pick: (category: PlaceCategory, label: string) => void): TemplateResult {
  return html`
    <div class="shortcuts" part="categories" role="group" aria-label=${t('Nearby')}>
      ${shortcuts().map(
        ([category, label]) => html`
          <button class="plain" @click=${() => pick(category, label)}>
            <span class="badge">${icon(CATEGORY_ICONS[category]!)}</span>${label}
          </button>
        `,
      )}
    </div>
  `;
}

export function renderNothing(hint: string): TemplateResult {
  return html`<div class="nothing" part="empty">${icon(searchX)}<strong>${t('Nothing found')}</strong>${hint}</div>`;
}

export interface PlaceActions {
  isSaved: boolean;
  save(): void;
  routeTo?(): void;
}

export function renderPlace(result: Result, { isSaved, save, routeTo }: PlaceActions): TemplateResult {
  const { place, source } = result;
  return html`
    <section class="place" part="place" aria-labelledby="place-name">
      <div class="heading">
        <span class="badge ${source}">${icon(iconOf(result))}</span>
        <span class="words">
          <strong id="place-name"><bdi>${place.name}</bdi></strong>
          <span class="detail"><bdi>${detailOf(result)}</bdi></span>
          ${source === 'coordinates' ? nothing : html`<span class="detail"><bdi dir="ltr">${formatCoordinates(place)}</bdi></span>`}
        </span>
      </div>
      <div class="actions">
        ${routeTo ? html`<button class="primary" @click=${routeTo}>${icon(cornerUpRight)}${t('Route to')}</button>` : nothing}
        <button class="save" aria-disabled=${isSaved} @click=${isSaved ? undefined : save}>
          ${icon(isSaved ? bookmarkCheck : bookmarkPlus)}${isSaved ? t('Saved') : t('Save')}
        </button>
      </div>
    </section>
  `;
}
