import { html, nothing } from 'lit';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import type { PlaceCategory } from '../../navigation/search/categories.js';
import { renderNotice } from '../shared/notice.js';
import type { Searcher } from './searcher.js';
import { renderNothing, renderShortcuts } from './views.js';

export interface PopupActions {
  submit(): void;
  pick(category: PlaceCategory, label: string): void;
}

/** What stands above the results, or in their place. */
export function renderStatus(searcher: Searcher, { submit, pick }: PopupActions): unknown {
  const { state, findings, provider, mistake } = searcher;
  const { results, warnings, error = mistake } = findings;
  const notice = (kind: Notice['kind'], message: string, label?: string): unknown =>
    renderNotice({ kind, message, action: label ? { label, run: submit } : undefined });
  if (error) return notice('error', error.message, error === mistake ? undefined : t('Retry'));
  if (state === 'idle') {
    return provider ? renderShortcuts(pick) : notice('info', t('Type the name of a landmark, or coordinates.'));
  }
  if (state === 'draft') return notice('info', t('Finish typing, then search.'), t('Search'));
  if (state === 'busy') return results.length ? nothing : notice('busy', t('Searching…'));
  const hint = warnings.some(({ code }) => code === 'missing-tiles')
    ? t('Without a connection, search needs an area that is saved in full detail.')
    : provider
      ? t('Check the spelling, or move the map nearer to the place.')
      : t('This map has no street data, so only your landmarks and overlays were searched.');
  return html`${warnings.map(({ message }) => notice('warning', message))}${results.length ? nothing : renderNothing(hint)}`;
}

/** What a screen reader is told when a search has ended. */
export function summaryOf({ state, findings: { results, error } }: Searcher): string {
  if (state !== 'done' || error) return '';
  return results.length ? plural(results.length, '{count} result', '{count} results') : t('Nothing found');
}
