import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { browserLanguage, t } from '../../core/text.js';
import type { Address } from '../../formats/landmark.js';
import { contains } from '../../geo/area.js';
import { parseCoordinates } from '../../geo/coordinate-text.js';
import { clamp, isPoint, type Point } from '../../geo/point.js';
import { categoryOfText, HERE, splitWhere, type PlaceCategory } from '../../navigation/search/categories.js';
import { checkSearch, type Geocoder, type Place, type ReverseOptions } from '../../navigation/search/place.js';
import { numberAttribute, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { emit, emitError } from '../shared/events.js';
import { MapLink } from '../shared/map-link.js';
import { TileData } from '../shared/tile-data.js';
import { followFixes } from '../shared/user-position.js';
import { Choice } from './choice.js';
import { renderField } from './field.js';
import { renderStatus, summaryOf } from './popup.js';
import type { Result } from './result.js';
import { styles } from './search.styles.js';
import { Searcher, type Ask } from './searcher.js';
import { renderOptions } from './views.js';

type Query = Pick<Ask, 'query' | 'category'>;

/**
 * Finds streets, houses, places, landmarks, overlay items and coordinates as people type. By default it searches the
 * tiles of its map's basemap, so it needs no service and works offline.
 *
 * @tag cairn-search
 * @summary A search field.
 *
 * @fires {CustomEvent<{ places: Place[] }>} cairn-search-results - A search has ended.
 * @fires {CustomEvent<Place>} cairn-place-select - A result was chosen. Cancel the event to keep the map where it is.
 * @fires {CustomEvent<Place>} cairn-route-to - “Route to” was pressed. It also reaches the element's map.
 * @fires {CustomEvent<CairnError>} cairn-error - The provider failed, a place could not be saved, or an attribute is wrong.
 *
 * @csspart field - The box around the input.
 * @csspart input - The input.
 * @csspart popup - What opens beside the field.
 * @csspart categories - The categories that are offered before anything is typed.
 * @csspart option - A result.
 * @csspart place - The chosen place, with its buttons.
 * @csspart empty - What shows when nothing is found.
 * @csspart notice - A message in the popup.
 * @cssprop [--cairn-search-width=23rem] - Its width in a map's corner.
 * @cssprop [--cairn-search-list-height=31rem] - The most that the popup may be high.
 */
export class CairnSearch extends LitElement {
  static override styles = [baseStyles, styles];

  /** `tiles` by default. `photon` and `nominatim` need `url`. As a property, also any geocoder object. */
  @property() provider?: 'tiles' | 'photon' | 'nominatim' | Geocoder;

  /** The root of the Photon or Nominatim server. There is no default. */
  @property() url?: string;

  /** A PMTiles URL or Blob to search in place of the map's basemap. */
  @property() archive?: string | Blob;

  /** The text in the field. Setting it searches. */
  @property() value = '';

  /** Where results should be near, as `lat,lon`. By default the person, if the map shows them, or else its centre. */
  @property() near?: Point | string;

  /** How many results are listed. 8 by default. */
  @property({ converter: numberAttribute }) limit?: number;

  /** The language of names, or `local`. The map's by default. */
  @property() language?: string;

  /** The landmark store that is searched and saved to. The default store if absent. */
  @property() store?: string;

  /** What the empty field says, and what a screen reader calls it. */
  @property() placeholder?: string;

  /** Offers “Route to” even with no `<cairn-route>` on the map, for a page that handles the event itself. */
  @property({ type: Boolean }) routable = false;

  /** The id of its map, if that is not an ancestor. It also works with no map. */
  @property() for?: string;

  readonly #map = new MapLink(this);
  readonly #data = new TileData(this, this.#map);
  readonly #choice = new Choice(this, this.#map, (result) => this.#choose(result, false));
  #searcher?: Searcher;
  #asked: Query = { query: '' };
  /** The `value` that the element itself last put in the field. */
  #ownValue = '';
  /** What the listed results were sought near. */
  #from?: Point;
  /** Where the person is, if something else on the page has asked. */
  #fix?: Point;
  #isOpen = false;
  #active = -1;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.provider, this.url, this.#data.archive, this.store, this.#map.context, this.#givenNear === false],
      (signal) => this.#connect(signal),
    );
    new WhileConnected(
      this,
      () => [this.#map.context],
      (signal) => this.#followFixes(signal),
    );
  }

  /** The places that are listed. */
  get results(): Place[] {
    return this.#results.map(({ place }) => place);
  }

  /** The place that was chosen. */
  get selected(): Place | undefined {
    return this.#choice.result?.place;
  }

  /** Searches for text or a structured address, and lists what it finds. A later search makes it reject as aborted. */
  async search(query: string | Address, { category }: { category?: PlaceCategory } = {}): Promise<Place[]> {
    checkSearch(query, { category });
    await this.updateComplete;
    this.#write(typeof query === 'string' ? query : Object.values(query).filter(Boolean).join(', '));
    await this.#run({ query, category }, false);
    if (this.#searcher?.findings.error) throw this.#searcher.findings.error;
    return this.results;
  }

  /** The address, street, city, region or country at a point, from its provider. */
  async reverse(point: Point, options: ReverseOptions = {}): Promise<Place | undefined> {
    await this.updateComplete;
    return this.#searcher?.reverse(point, { language: this.#language, ...options });
  }

  /** Empties the field, and takes its pins off the map. */
  clear(): void {
    this.#write('');
    this.#begin({ query: '' });
  }

  /** Gives the field the keyboard. */
  override focus(options?: FocusOptions): void {
    this.renderRoot?.querySelector('input')?.focus(options);
  }

  protected override willUpdate(): void {
    const value = String(this.value ?? '');
    if (value === this.#ownValue) return;
    this.#write(value);
    void this.updateComplete.then(() => this.#begin({ query: value }));
  }

  protected override render(): unknown {
    const searcher = this.#searcher;
    const label = this.placeholder || t('Search places');
    const listed = this.#isOpen ? this.#results : [];
    const actions = { submit: () => void this.#submit(), pick: this.#pick };
    const status = searcher && (this.#isOpen || searcher.mistake) ? renderStatus(searcher, actions) : nothing;
    const place = this.#isOpen ? nothing : this.#choice.render();
    const list = { active: this.#active, text: this.value, from: this.#fix ?? this.#from, choose: this.#choose };
    const field = {
      label,
      text: this.value,
      isBusy: searcher?.state === 'busy',
      isListing: listed.length > 0,
      active: listed[this.#active] && this.#active,
      clear: this.value || this.selected ? this.clear : undefined,
      onInput: this.#onInput,
      onFocus: this.#onFocus,
      onClick: this.#onFieldClick,
    };
    return html`
      <div role="search" aria-label=${label} @keydown=${this.#onKeyDown} @focusout=${this.#onFocusOut}>
        ${renderField(field)}
        <div
          class="popup card"
          part="popup"
          ?hidden=${status === nothing && place === nothing && !listed.length}
          @mousedown=${this.#keepFocus}
        >
          ${status}
          <ul id="results" role="listbox" tabindex="-1" aria-label=${t('Results')} ?hidden=${!listed.length}>
            ${renderOptions({ ...list, results: listed })}
          </ul>
          ${listed.length && searcher?.provider?.credit ? html`<p class="credit">${searcher.provider.credit}</p>` : nothing}
          ${place}
        </div>
        <span class="visually-hidden" role="status">${searcher && this.#isOpen ? summaryOf(searcher) : ''}</span>
      </div>
    `;
  }

  protected override updated(changed: PropertyValues<this>): void {
    const settings = ['near', 'limit', 'language'] as const;
    if (this.#isOpen && settings.some((name) => changed.has(name))) queueMicrotask(() => this.#begin(this.#asked));
  }

  get #results(): readonly Result[] {
    return this.#searcher?.findings.results ?? [];
  }

  get #language(): string {
    const ofPage = this.closest<HTMLElement>('[lang]')?.lang || document.documentElement.lang || browserLanguage();
    const map = this.#map.context?.element as { language?: string } | undefined;
    return this.language || map?.language || ofPage;
  }

  /** `false` if it is given and cannot be read. */
  get #givenNear(): Point | false | undefined {
    if (!this.near) return undefined;
    const given = typeof this.near === 'string' ? parseCoordinates(this.near) : this.near;
    return isPoint(given) && given;
  }

  #nearFor(query: Query['query']): Point | undefined {
    const viewport = this.#map.context?.viewport;
    const fix = this.#fix;
    const isAskedFor = typeof query === 'string' && splitWhere(query)?.[1] === HERE;
    // A service is told where the person is only if they ask for what is near them.
    const isLookedAt = !this.#searcher?.provider?.isRemote && !!fix && (!viewport || contains(viewport.area, fix));
    const point = (isAskedFor && fix) || this.#givenNear || (isLookedAt ? fix : viewport?.goal);
    return point && { lat: point.lat, lon: point.lon };
  }

  #followFixes(signal: AbortSignal): void {
    this.#fix = undefined;
    const onFix = (fix: Point | undefined): void => {
      this.#fix = fix;
      if (this.#isOpen) this.requestUpdate();
    };
    followFixes(this.ownerDocument, this.#map.context, onFix, signal);
  }

  #connect(signal: AbortSignal): void {
    const { provider, url, store } = this;
    const choice = {
      provider,
      url,
      store,
      archive: this.#data.archive,
      context: this.#map.context,
      isNearWrong: this.#givenNear === false,
    };
    const searcher = (this.#searcher = new Searcher(choice, () => this.requestUpdate(), signal));
    this.#choice.searcher = searcher;
    // A finger on the map moves no focus.
    const onPress = (event: Event): unknown => event.composedPath().includes(this) || this.#setOpen(false);
    this.ownerDocument.addEventListener('pointerdown', onPress, { signal, capture: true });
    void this.updateComplete.then(() => {
      if (signal.aborted) return;
      if (searcher.mistake) emitError(this, searcher.mistake);
      if (this.#isOpen && searcher.state === 'idle') this.#begin(this.#asked);
    });
  }

  #write(text: string): void {
    this.value = this.#ownValue = text;
  }

  #setOpen(isOpen: boolean): void {
    if (isOpen === this.#isOpen) return;
    this.#isOpen = isOpen;
    this.#active = -1;
    this.requestUpdate();
  }

  #begin(asked: Query, isDraft = true): void {
    // A search fails only by being replaced. What else goes wrong is among its findings.
    this.#run(asked, isDraft).catch(() => {});
  }

  async #run(asked: Query, isDraft: boolean): Promise<void> {
    const searcher = this.#searcher;
    this.#asked = asked;
    this.#active = -1;
    this.#choice.clear();
    if (!asked.category && typeof asked.query === 'string' && !asked.query.trim()) {
      this.#setOpen(this.matches(':focus-within'));
      return searcher?.clear();
    }
    this.#setOpen(true);
    this.#from = this.#nearFor(asked.query);
    const limit = clamp(Math.floor(toOptionalNumber(this.limit) || 8), 1, 50);
    const findings = await searcher?.run({ ...asked, isDraft, limit, near: this.#from, language: this.#language });
    if (findings?.error) emitError(this, findings.error);
    else emit(this, 'cairn-search-results', { places: this.results });
  }

  /** Goes to the best result, or shows all of them if a category was asked for. */
  async #submit(): Promise<void> {
    const { query, category } = this.#asked;
    const isListed = this.#isOpen && this.#searcher?.state === 'done' && !this.#searcher.findings.error;
    try {
      if (!isListed) await this.#run(this.#asked, false);
    } catch {
      return;
    }
    const [best, second] = this.#results;
    const { error, warnings = [] } = this.#searcher?.findings ?? {};
    // What the person has not seen yet is not chosen for them, if there is anything to weigh.
    const isUnseen =
      !isListed && (warnings.length > 0 || (this.#searcher?.provider?.geocoder.asYouType === false && !!second));
    if (!best || error || isUnseen) return;
    const isCategory = category || (typeof query === 'string' && categoryOfText(splitWhere(query)?.[0] ?? query));
    if (!isCategory || !second) return this.#choose(best);
    this.#choice.showAll(this.#results);
    if (this.#map.context) this.#leaveField();
  }

  readonly #pick = (category: PlaceCategory, label: string): void => {
    this.focus();
    this.#write(label);
    this.#begin({ query: '', category }, false);
  };

  readonly #choose = (result: Result, move = true): void => {
    this.#leaveField();
    const mayMove = emit(this, 'cairn-place-select', result.place, { cancelable: true });
    this.#choice.choose(result, move && mayMove, this.#language);
  };

  #leaveField(): void {
    // An on-screen keyboard would hide the map.
    if (matchMedia('(pointer: coarse)').matches) this.renderRoot.querySelector('input')!.blur();
    this.#setOpen(false);
  }

  #onInput({ target }: Event): void {
    this.#write((target as HTMLInputElement).value);
    this.#begin({ query: this.value });
  }

  #onFocus(): void {
    if (this.#searcher?.state === 'idle') this.#searcher.warmUp(this.#nearFor(''));
    if (!this.selected) this.#setOpen(true);
  }

  #onFieldClick(): void {
    this.focus();
    this.#setOpen(true);
  }

  #onFocusOut({ relatedTarget }: FocusEvent): void {
    if (relatedTarget && !this.renderRoot.contains(relatedTarget as Node)) this.#setOpen(false);
  }

  #keepFocus(event: Event): void {
    if (this.#isOpen) event.preventDefault();
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { key, target, isComposing } = event;
    if (isComposing) return;
    if (key === 'Escape') {
      if (!this.#isOpen && !this.value && !this.selected) return;
      const wasOpen = this.#isOpen;
      this.focus();
      if (!wasOpen) this.clear();
      this.#setOpen(false);
    } else if (!(target instanceof HTMLInputElement)) {
      return;
    } else if (key === 'Enter') {
      const result = this.#isOpen ? this.#results[this.#active] : undefined;
      if (result) this.#choose(result);
      else void this.#submit();
    } else if (key === 'ArrowDown' || key === 'ArrowUp') {
      this.#step(key === 'ArrowDown' ? 1 : -1);
    } else {
      return;
    }
    event.preventDefault();
  }

  #step(by: number): void {
    const { length } = this.#results;
    this.#setOpen(true);
    if (!length) return;
    this.#active = this.#active < 0 && by < 0 ? length - 1 : (this.#active + by + length) % length;
    this.requestUpdate();
    void this.updateComplete.then(() =>
      this.renderRoot.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' }),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-search': CairnSearch;
  }
  interface HTMLElementEventMap {
    'cairn-search-results': CustomEvent<{ places: Place[] }>;
    'cairn-place-select': CustomEvent<Place>;
    'cairn-route-to': CustomEvent<Place>;
  }
}
