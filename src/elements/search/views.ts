import { html, nothing, type TemplateResult } from 'lit';
import bookmarkCheck from 'lucide/dist/esm/icons/bookmark-check.mjs';
import bookmarkPlus from 'lucide/dist/esm/icons/bookmark-plus.mjs';
import cornerUpRight from 'lucide/dist/esm/icons/corner-up-right.mjs';
import searchX from 'lucide/dist/esm/icons/search-x.mjs';
import type { Text } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { distance } from '../../geo/geodesic.js';
import { isPoint, type Point } from '../../geo/point.js';
import type { PlaceCategory } from '../../navigation/search/categories.js';
import { wordsOf } from '../../navigation/search/words.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { formatDistance } from '../shared/units.js';
import { CATEGORY_ICONS, detailOf, iconOf, shortcuts } from './result-labels.js';
import type { SearchResult } from './result.js';
import type { SearchRunner } from './search-runner.js';

/** The name with the words that were typed in bold. */
function highlight(name: string, typed: string[]): unknown[] {
  return name.split(/([\p{L}\p{N}\p{M}]+)/u).map((part) => {
    const [word] = wordsOf(part);
    return word && typed.some((start) => word.startsWith(start)) ? html`<b>${part}</b>` : part;
  });
}

/** The content of one row of the list. `text` is what was typed, and the distance is measured from `from`. */
export function renderResult(result: SearchResult, text: string, from?: Point): TemplateResult {
  const { place, source, excerpt } = result;
  const typed = wordsOf(text);
  return html`
    <span class="badge ${source}">${icon(iconOf(result))}</span>
    <span class="lines">
      <span class="name ellipsis"><bdi>${highlight(place.name, typed)}</bdi></span>
      <span class="detail ellipsis"><bdi>${excerpt ? highlight(excerpt, typed) : detailOf(result)}</bdi></span>
    </span>
    <bdi class="away">${from && isPoint(place) ? formatDistance(distance(from, place)) : ''}</bdi>
  `;
}

type PickCategory = (category: PlaceCategory, label: string) => void;

function renderShortcuts(pickCategory: PickCategory): TemplateResult {
  return html`
    <div class="shortcuts" part="categories" role="group" aria-label=${t('Nearby')}>
      ${shortcuts().map(
        ([category, label]) => html`
          <button class="plain" @click=${() => pickCategory(category, label)}>
            <span class="badge">${icon(CATEGORY_ICONS[category]!)}</span>${label}
          </button>
        `,
      )}
    </div>
  `;
}

function renderEmpty(hint: string): TemplateResult {
  return html`<div class="nothing" part="empty">${icon(searchX)}<strong>${t('Nothing found')}</strong>${hint}</div>`;
}

/** The notice, hint or category shortcuts that are shown above the results or in their place. */
export function renderStatus(runner: SearchRunner, submit: () => void, pickCategory: PickCategory): unknown {
  const { state, results, provider, configError } = runner;
  const { items, warnings, error = configError } = results;
  const notice = (kind: Notice['kind'], message: Text, label?: string): unknown =>
    renderNotice({ kind, message, action: label ? { label, run: submit } : undefined });
  if (error) return notice('error', error, error === configError ? undefined : t('Retry'));
  if (state === 'idle') {
    return provider ? renderShortcuts(pickCategory) : notice('info', t('Type the name of a landmark, or coordinates.'));
  }
  if (state === 'draft') return notice('info', t('Finish typing, then search.'), t('Search'));
  if (state === 'busy') return items.length ? nothing : notice('busy', t('Searching…'));
  const hint = warnings.some(({ code }) => code === 'missing-tiles')
    ? t('Without a connection, search needs an area that is saved in full detail.')
    : provider
      ? t('Check the spelling, or move the map nearer to the place.')
      : t('This map has no street data, so only your landmarks and overlays were searched.');
  return html`${warnings.map((warning) => notice('warning', warning))}${items.length ? nothing : renderEmpty(hint)}`;
}

/** What a screen reader is told when a search has ended. */
export function summaryOf({ state, results: { items, error } }: SearchRunner): string {
  if (state !== 'done' || error) return '';
  return items.length ? plural(items.length, '{count} result', '{count} results') : t('Nothing found');
}

interface PlaceActions {
  isSaved: boolean;
  save(): void;
  routeTo?(): void;
}

export function renderPlace(result: SearchResult, { isSaved, save, routeTo }: PlaceActions): TemplateResult {
  const { place, source } = result;
  return html`
    <section class="place" part="place" aria-labelledby="place-name">
      <div class="heading">
        <span class="badge ${source}">${icon(iconOf(result))}</span>
        <span class="lines">
          <strong id="place-name"><bdi>${place.name}</bdi></strong>
          <span class="detail"><bdi>${detailOf(result)}</bdi></span>
          ${source === 'coordinates' ? nothing : html`<span class="detail"><bdi dir="ltr">${formatCoordinates(place)}</bdi></span>`}
        </span>
      </div>
      <div class="button-row">
        ${routeTo ? html`<button class="primary" @click=${routeTo}>${icon(cornerUpRight)}${t('Route to')}</button>` : nothing}
        <button class="save" aria-disabled=${isSaved} @click=${isSaved ? undefined : save}>
          ${icon(isSaved ? bookmarkCheck : bookmarkPlus)}${isSaved ? t('Saved') : t('Save')}
        </button>
      </div>
    </section>
  `;
}
