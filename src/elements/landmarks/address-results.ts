// Looks an address up and draws what was found. The editor loads this with the first search.
import { css, html, nothing, type TemplateResult } from 'lit';
import type { Warning } from '../../core/errors.js';
import { t } from '../../core/text.js';
import type { Address } from '../../formats/landmark.js';
import type { MapContext } from '../../map/map-context.js';
import { geocodeLandmark } from '../../navigation/search/geocode-landmark.js';
import type { Place, SearchOptions } from '../../navigation/search/place.js';
import { fitAll, goTo, pin } from '../search/map-view.js';
import { openProvider, type ProviderSettings } from '../search/providers.js';
import { detailOf, iconOf } from '../search/result-labels.js';
import type { SearchResult } from '../search/result.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';

const MAX_RESULTS = 5;

export interface Found {
  results: SearchResult[];
  warnings: Warning[];
  credit?: string;
}

/** Asks each source until one finds the address. If none does and one of them failed, it throws that error. */
export async function findAddress(
  address: Address,
  sources: ProviderSettings[],
  options: Pick<SearchOptions, 'near' | 'language'> & { signal: AbortSignal },
): Promise<Found> {
  let failure: unknown;
  for (const source of sources) {
    try {
      const { geocoder, credit } = openProvider(source, options.signal)!;
      const warnings: Warning[] = [];
      const onWarning = (warning: Warning): unknown => warnings.push(warning);
      const places = await geocodeLandmark({ address }, geocoder, { ...options, limit: MAX_RESULTS, onWarning });
      if (places.length) return { results: places.map((place) => ({ place, source: 'provider' })), warnings, credit };
    } catch (thrown) {
      options.signal.throwIfAborted();
      failure ??= thrown;
    }
  }
  if (failure) throw failure;
  return { results: [], warnings: [] };
}

type Choose = (result: SearchResult) => void;

/** Pins the results until `signal` aborts, and moves the map to the chosen one or else to all of them. */
export function showOnMap(
  map: MapContext,
  { results }: Found,
  chosen: SearchResult | undefined,
  choose: Choose,
  signal: AbortSignal,
): void {
  pin(map, results, chosen, choose, signal);
  if (chosen) goTo(map, chosen.place);
  else fitAll(map, results);
}

const isApproximate = ({ properties }: Place): boolean => !['address', 'poi'].includes(properties?.kind ?? 'poi');

export function renderFound(
  { results, warnings, credit }: Found,
  chosen: SearchResult | undefined,
  choose: Choose,
): TemplateResult {
  if (!results.length)
    return html`${renderNotice({ kind: 'warning', message: t('This address was not found. Check it under “Address”.') })}`;
  const renderResult = (result: SearchResult): unknown => html`
    <button type="button" class="found" aria-pressed=${result === chosen} @click=${() => choose(result)}>
      ${icon(iconOf(result))}
      <span class="lines">
        <strong><bdi>${result.place.name}</bdi></strong>
        <small class="muted"><bdi>${detailOf(result)}</bdi></small>
        ${isApproximate(result.place) ? html`<small class="approximate">${t('Approximate position')}</small>` : nothing}
      </span>
    </button>
  `;
  return html`
    <small role="status">${chosen ? t('Check the position, then save.') : t('Choose the right place.')}</small>
    ${results.map(renderResult)} ${warnings.map((message) => renderNotice({ kind: 'warning', message }))}
    ${credit ? html`<small class="muted">${credit}</small>` : nothing}
  `;
}

export const styles = css`
  .found {
    padding-block: 6px;
    font-weight: 400;
    text-align: start;
    overflow-wrap: anywhere;
  }
  .found[aria-pressed='true'] {
    border-color: var(--_accent);
  }
  .approximate {
    color: var(--_warning);
  }
`;
