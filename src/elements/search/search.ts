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
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { MapLink } from '../shared/map-link.js';
import { ArchiveLink } from '../shared/archive-link.js';
import { followFixes } from '../shared/user-position.js';
import { Combobox } from './combobox.js';
import { ResultSelection } from './result-selection.js';
import type { SearchResult } from './result.js';
import { SearchRunner, type SearchRequest } from './search-runner.js';
import { styles } from './search.styles.js';
import { renderResult, renderStatus, summaryOf } from './views.js';

type SearchTerms = Pick<SearchRequest, 'query' | 'category'>;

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
 * @csspart popup - The panel that opens below or above the field.
 * @csspart categories - The categories that are offered before anything is typed.
 * @csspart option - A result.
 * @csspart place - The chosen place, with its buttons.
 * @csspart empty - What shows when nothing is found.
 * @csspart notice - A message in the popup.
 * @cssprop [--cairn-search-width=23rem] - Its width in a map's corner.
 * @cssprop [--cairn-search-list-height=31rem] - The maximum height of the popup.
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

  /** The point to search near, as `lat,lon`. By default the user's position if it is in view, or the map's centre. */
  @property() near?: Point | string;

  /** How many results are listed. 8 by default. */
  @property({ converter: numberAttribute }) limit?: number;

  /** The language of names, or `local`. The map's by default. */
  @property() language?: string;

  /** The landmark store that is searched and saved to. The default store if absent. */
  @property() store?: string;

  /** The placeholder text, which is also the field's accessible name. */
  @property() placeholder?: string;

  /** Offers “Route to” even with no `<cairn-route>` on the map, for a page that handles the event itself. */
  @property({ type: Boolean }) routable = false;

  /** The id of its map, if that is not an ancestor. It also works with no map. */
  @property() for?: string;

  readonly #map = new MapLink(this);
  readonly #data = new ArchiveLink(this, this.#map);
  readonly #selection = new ResultSelection(this, this.#map, (result) => this.#choose(result, false));
  readonly #combobox: Combobox<SearchResult> = new Combobox(this, {
    items: () => this.#results,
    canClear: () => !!(this.value || this.selected),
    onInput: (text) => this.#type(text),
    onFocus: () => this.#onFocus(),
    onSelect: (result) => this.#choose(result),
    onSubmit: () => void this.#submit(),
    onClear: () => this.clear(),
  });
  #runner?: SearchRunner;
  #terms: SearchTerms = { query: '' };
  /** The `value` that the element itself last put in the field. */
  #ownValue = '';
  /** The point that the listed results were searched near. */
  #from?: Point;
  /** The user's position, if another element on the page is watching it. */
  #fix?: Point;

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
    return this.#selection.result?.place;
  }

  /** Searches for text or a structured address, and lists what it finds. A later search makes it reject as aborted. */
  async search(query: string | Address, { category }: { category?: PlaceCategory } = {}): Promise<Place[]> {
    checkSearch(query, { category });
    await this.updateComplete;
    this.#setValue(typeof query === 'string' ? query : Object.values(query).filter(Boolean).join(', '));
    await this.#run({ query, category }, false);
    if (this.#runner?.results.error) throw this.#runner.results.error;
    return this.results;
  }

  /** The address, street, city, region or country at a point, from its provider. */
  async reverse(point: Point, options: ReverseOptions = {}): Promise<Place | undefined> {
    await this.updateComplete;
    return this.#runner?.reverse(point, { language: this.#language, ...options });
  }

  /** Empties the field, and removes its pins from the map. */
  clear(): void {
    this.#type('');
  }

  /** Focuses the text field. */
  override focus(options?: FocusOptions): void {
    this.#combobox.input?.focus(options);
  }

  protected override willUpdate(): void {
    const value = String(this.value ?? '');
    if (value === this.#ownValue) return;
    this.#setValue(value);
    void this.updateComplete.then(() => this.#startSearch({ query: value }));
  }

  protected override render(): unknown {
    const runner = this.#runner;
    const { isOpen, listed } = this.#combobox;
    const submit = (): void => void this.#submit();
    const credit = listed.length > 0 && runner?.provider?.credit;
    return this.#combobox.render({
      label: this.placeholder || t('Search places'),
      text: this.value,
      isBusy: runner?.state === 'busy',
      renderItem: (result) => renderResult(result, this.value, this.#fix ?? this.#from),
      header: runner && (isOpen || runner.configError) ? renderStatus(runner, submit, this.#pickCategory) : nothing,
      footer: credit ? html`<p class="credit">${credit}</p>` : isOpen ? nothing : this.#selection.render(),
      announcement: runner && isOpen ? summaryOf(runner) : '',
    });
  }

  protected override updated(changed: PropertyValues<this>): void {
    const settings = ['near', 'limit', 'language'] as const;
    if (this.#combobox.isOpen && settings.some((name) => changed.has(name)))
      queueMicrotask(() => this.#startSearch(this.#terms));
  }

  get #results(): readonly SearchResult[] {
    return this.#runner?.results.items ?? [];
  }

  get #language(): string {
    const ofPage = this.closest<HTMLElement>('[lang]')?.lang || document.documentElement.lang || browserLanguage();
    const map = this.#map.context?.element as { language?: string } | undefined;
    return this.language || map?.language || ofPage;
  }

  /** The `near` property as a point, or `false` if it is set but invalid. */
  get #givenNear(): Point | false | undefined {
    if (!this.near) return undefined;
    const given = typeof this.near === 'string' ? parseCoordinates(this.near) : this.near;
    return isPoint(given) && given;
  }

  #nearFor(query: SearchTerms['query']): Point | undefined {
    const viewport = this.#map.context?.viewport;
    const fix = this.#fix;
    const isNearMe = typeof query === 'string' && splitWhere(query)?.[1] === HERE;
    // The user's position is sent to a service only for a “near me” query.
    const isInView = !this.#runner?.provider?.isRemote && !!fix && (!viewport || contains(viewport.area, fix));
    const point = (isNearMe && fix) || this.#givenNear || (isInView ? fix : viewport?.targetCamera);
    return point && { lat: point.lat, lon: point.lon };
  }

  #followFixes(signal: AbortSignal): void {
    this.#fix = undefined;
    const onFix = (fix: Point | undefined): void => {
      this.#fix = fix;
      if (this.#combobox.isOpen) this.requestUpdate();
    };
    followFixes(this.ownerDocument, this.#map.context, onFix, signal);
  }

  #connect(signal: AbortSignal): void {
    const { provider, url, store } = this;
    const [{ archive }, { context }] = [this.#data, this.#map];
    const settings = { provider, url, store, archive, context, isNearInvalid: this.#givenNear === false };
    const runner = (this.#runner = new SearchRunner(settings, () => this.requestUpdate(), signal));
    this.#selection.runner = runner;
    void this.updateComplete.then(() => {
      if (signal.aborted) return;
      if (runner.configError) emitError(this, runner.configError);
      if (this.#combobox.isOpen && runner.state === 'idle') this.#startSearch(this.#terms);
    });
  }

  #setValue(text: string): void {
    this.value = this.#ownValue = text;
  }

  #type(text: string): void {
    this.#setValue(text);
    this.#startSearch({ query: text });
  }

  #startSearch(terms: SearchTerms, isDraft = true): void {
    // A search rejects only when a later one replaces it. Other errors are in its results.
    this.#run(terms, isDraft).catch(() => {});
  }

  async #run(terms: SearchTerms, isDraft: boolean): Promise<void> {
    const runner = this.#runner;
    this.#terms = terms;
    this.#combobox.activeIndex = -1;
    this.#selection.clear();
    if (!terms.category && typeof terms.query === 'string' && !terms.query.trim()) {
      this.#combobox.setOpen(this.matches(':focus-within'));
      return runner?.clear();
    }
    this.#combobox.setOpen(true);
    this.#from = this.#nearFor(terms.query);
    const limit = clamp(Math.floor(toOptionalNumber(this.limit) || 8), 1, 50);
    const results = await runner?.run({ ...terms, isDraft, limit, near: this.#from, language: this.#language });
    if (results?.error) emitError(this, results.error);
    else emit(this, 'cairn-search-results', { places: this.results });
  }

  /** Goes to the best result, or shows all of them if a category was asked for. */
  async #submit(): Promise<void> {
    const { query, category } = this.#terms;
    const isListed = this.#combobox.isOpen && this.#runner?.state === 'done' && !this.#runner.results.error;
    try {
      if (!isListed) await this.#run(this.#terms, false);
    } catch {
      return;
    }
    const [best, second] = this.#results;
    const { error, warnings = [] } = this.#runner?.results ?? {};
    // If the user has not seen the list yet, and it has warnings or alternatives, it is shown and nothing is selected.
    const isUnseen =
      !isListed && (warnings.length > 0 || (this.#runner?.provider?.geocoder.asYouType === false && !!second));
    if (!best || error || isUnseen) return;
    const isCategory = category || (typeof query === 'string' && categoryOfText(splitWhere(query)?.[0] ?? query));
    if (!isCategory || !second) return this.#choose(best);
    this.#selection.showAll(this.#results);
    if (this.#map.context) this.#combobox.dismiss();
  }

  readonly #pickCategory = (category: PlaceCategory, label: string): void => {
    this.focus();
    this.#setValue(label);
    this.#startSearch({ query: '', category }, false);
  };

  #choose(result: SearchResult, move = true): void {
    this.#combobox.dismiss();
    const mayMove = emit(this, 'cairn-place-select', result.place, { cancelable: true });
    this.#selection.choose(result, move && mayMove, this.#language);
  }

  #onFocus(): void {
    if (this.#runner?.state === 'idle') this.#runner.warmUp(this.#nearFor(''));
    if (!this.selected) this.#combobox.setOpen(true);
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
