import { html, nothing } from 'lit';
import search from 'lucide/dist/esm/icons/search.mjs';
import { childOf } from '../../core/abort.js';
import type { Notice } from '../../core/notice.js';
import { browserLanguage, t } from '../../core/text.js';
import { ADDRESS_FIELDS, type Address } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { searchableAddress } from '../../navigation/search/geocode-landmark.js';
import type { SearchResult } from '../search/result.js';
import { emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import type { LandmarkForm } from '../shared/landmark-form.js';
import { findMap } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import type * as Results from './address-results.js';
import { addressSources } from './address-sources.js';
import type { Field } from './draft.js';
import type { ScreenRouter } from './screen-router.js';

/** The part of the editor that finds a position for an address. It only fills in the form, which the person then saves. */
export class AddressFinder {
  readonly #router: ScreenRouter;
  readonly #form: LandmarkForm<Field>;
  readonly #closed: AbortSignal;
  #module?: typeof Results;
  #search?: AbortController;
  #pins?: AbortController;
  /** The address that the search is for, as JSON. */
  #sought?: string;
  #notice?: Notice;
  #found?: Results.Found;

  constructor(router: ScreenRouter, form: LandmarkForm<Field>, closed: AbortSignal) {
    this.#router = router;
    this.#form = form;
    this.#closed = closed;
  }

  /** Whether the places that were found are pinned on the map. */
  get hasPins(): boolean {
    return !!this.#found?.results.length;
  }

  /** Call it after any field has changed. Results are dropped once they are for another address. */
  onInput(): void {
    if (this.#sought !== JSON.stringify(this.#address)) this.#reset();
  }

  render(): unknown {
    if (this.#found?.results.length) return this.#renderFound(this.#found);
    const isOffered = !this.#form.get('position').trim() && this.#address && addressSources(this.#router.host).length;
    if (!isOffered) return nothing;
    return html`
      <button type="button" class="find" aria-disabled=${this.#notice?.kind === 'busy'} @click=${this.#find}>
        ${icon(search)}${t('Find from the address')}
      </button>
      ${this.#notice ? renderNotice(this.#notice) : this.#found ? this.#renderFound(this.#found) : nothing}
    `;
  }

  #renderFound(found: Results.Found): unknown {
    const sought = Object.values(this.#address ?? {}).join(', ');
    return html`<small class="muted"><bdi>${t('Results for “{address}”', { address: sought })}</bdi></small>
      ${this.#module!.renderFound(found, this.#chosen, this.#choose)}`;
  }

  get #address(): Address | undefined {
    return searchableAddress(Object.fromEntries(ADDRESS_FIELDS.map((field) => [field, this.#form.get(field)])));
  }

  get #chosen(): SearchResult | undefined {
    return this.#found?.results.find(({ place }) => formatCoordinates(place) === this.#form.get('position'));
  }

  #reset(): void {
    this.#search?.abort();
    this.#pins?.abort();
    this.#sought = this.#found = this.#notice = undefined;
  }

  readonly #find = async (): Promise<void> => {
    if (this.#notice?.kind === 'busy') return;
    this.#reset();
    const { host } = this.#router;
    const address = this.#address!;
    const search = (this.#search = childOf(this.#closed));
    const { signal } = search;
    this.#sought = JSON.stringify(address);
    this.#notice = { kind: 'busy', message: t('Searching…') };
    host.requestUpdate();
    try {
      const module = (this.#module ??= await import('./address-results.js'));
      const sheets = host.shadowRoot!.adoptedStyleSheets;
      if (!sheets.includes(module.styles.styleSheet!)) sheets.push(module.styles.styleSheet!);
      const camera = findMap(host)?.viewport.targetCamera;
      const near = camera && { lat: camera.lat, lon: camera.lon };
      const language = host.closest<HTMLElement>('[lang]')?.lang || document.documentElement.lang || browserLanguage();
      const found = await module.findAddress(address, addressSources(host), { near, language, signal });
      if (signal.aborted) return;
      [this.#found, this.#notice] = [found, undefined];
      this.#showOnMap();
    } catch (thrown) {
      if (signal.aborted) return;
      this.#notice = { kind: 'error', message: emitError(host, thrown) };
    } finally {
      // This ends the worker that read the tiles.
      search.abort();
    }
    await this.#router.update(host.shadowRoot!.activeElement?.matches('.find') ? '.found' : undefined);
  };

  readonly #choose = ({ place }: SearchResult): void => {
    this.#form.set('position', formatCoordinates(place));
    this.#showOnMap();
  };

  #showOnMap(): void {
    const map = findMap(this.#router.host);
    this.#pins?.abort();
    this.#pins = childOf(this.#closed);
    if (map) this.#module!.showOnMap(map, this.#found!, this.#chosen, this.#choose, this.#pins.signal);
  }
}
