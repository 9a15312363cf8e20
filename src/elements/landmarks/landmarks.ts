import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { isPoint, type Point } from '../../geo/point.js';
import { copyOf, keyOf, toLandmark } from '../../landmarks/record.js';
import { LandmarkStore } from '../../landmarks/store.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { emit, emitError } from '../shared/events.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { panelStyles } from '../shared/panel.styles.js';
import { deleteWithUndo, saveHere } from './actions.js';
import { draftOf, keptDraft } from './draft.js';
import { Editor } from './editor.js';
import { Importer } from './importer.js';
import { styles } from './landmarks.styles.js';
import { renderList, type Filter } from './list-view.js';
import { Listing, type SortOrder } from './listing.js';
import { Manager } from './manager.js';
import { Rows } from './rows.js';
import type { Panel, Screen } from './screen.js';
import { followSelection, shareSelection } from './selection.js';
import { askToPersist, StoreLink } from './store-link.js';
import { followFixes, type UserPosition } from '../shared/user-position.js';

/** The least zoom at which the map shows a landmark that was picked from the list. */
const CLOSE_ZOOM = 14;

/**
 * A panel that lists, finds, edits, imports and exports a landmark store. Linked to a map, it shares its selection with
 * the map's landmark layer. Once it knows a position it shows the distance and bearing to each landmark.
 *
 * @tag cairn-landmarks
 * @summary The list of your landmarks.
 *
 * @fires {CustomEvent<{ landmark?: Landmark }>} cairn-landmark-select - A person selected a landmark in the list.
 * @fires {CustomEvent<CairnError>} cairn-error - The store could not be opened, or a change, import or export failed.
 *
 * @csspart header - The title and its buttons.
 * @csspart search - The search field.
 * @csspart chip - A category.
 * @csspart list - The part that scrolls.
 * @csspart row - One landmark.
 * @csspart empty - What is shown in place of an empty list.
 * @csspart footer - The count, and whether the browser will keep the store.
 * @csspart editor - The form for one landmark.
 * @csspart import - The progress and questions of an import.
 * @csspart manage - Import, export, categories and storage.
 * @csspart notice - A message.
 */
export class CairnLandmarks extends LitElement {
  static override styles = [baseStyles, panelStyles, styles];

  /** The name of the store. The default store if absent. */
  @property() store?: string;

  /** The id of its map, if it has one and that is not an ancestor. */
  @property() for?: string;

  /** The title of the panel. */
  @property() label?: string;

  /** The order of the list. `nearest` is `newest` until there is a position. */
  @property() sort: 'newest' | 'name' | 'nearest' = 'newest';

  /** Where the person is. If unset, the last `cairn-fix` from the map or, with no map, from anywhere in the page. */
  @property({ attribute: false }) position?: Point & { accuracy?: number; time?: number };

  readonly #map = new MapLink(this);
  readonly #link = new StoreLink(this);
  readonly #rows = new Rows(this);
  #panel?: Panel;
  #listing?: Listing;
  #screen?: Screen;
  #filter: Filter = { text: '' };
  #selected?: string;
  /** A landmark to scroll to once the list has it. */
  #sought?: { key: string; focus: boolean };
  #fix?: UserPosition;
  #notice?: Notice;
  #persisted?: boolean;
  #importCategory?: string;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.open],
      (signal) => this.#useStore(signal),
    );
    new WhileConnected(
      this,
      () => [this.#map.context],
      (signal) => this.#useMap(signal),
    );
    this.addEventListener(
      'keydown',
      ({ key, isComposing }) => key === 'Escape' && !isComposing && this.#screen?.back(),
    );
    this.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
    this.addEventListener('drop', (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      this.#import([...event.dataTransfer.files]);
    });
  }

  protected override render(): unknown {
    const onFiles = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      this.#import([...input.files!], this.#importCategory);
      input.value = '';
    };
    const dismiss = this.#notice?.kind === 'busy' ? undefined : () => this.#notify(undefined);
    return html`
      ${this.#screen ? keyed(this.#screen, this.#screen.render()) : this.#renderList()}
      ${this.#notice ? html`<div class="toast">${renderNotice(this.#notice, dismiss)}</div>` : nothing}
      <input type="file" multiple hidden @change=${onFiles} />
    `;
  }

  #renderList(): unknown {
    const [catalog, listing, from] = [this.#panel?.replica.catalog, this.#listing, this.#position];
    const categories = catalog?.head.categories ?? [];
    const sort: SortOrder = this.sort === 'name' || (this.sort === 'nearest' && from) ? this.sort : 'newest';
    if (!categories.includes(this.#filter.category!)) this.#filter.category = undefined;
    listing?.show({ ...this.#filter, sort, from });
    this.#seek();
    const rows = listing?.rows ?? [];
    const { error, retry } = this.#link;
    const loading = !listing?.rows || (listing.busy && !rows.length && !this.#filter.text && !this.#filter.category);
    return renderList({
      ...this.#filter,
      title: this.label || t('Landmarks'),
      obstacle: error
        ? { kind: 'error', message: error.message, action: { label: t('Retry'), run: retry } }
        : loading
          ? { kind: 'busy', message: t('Loading landmarks…') }
          : undefined,
      rows:
        rows.length &&
        this.#rows.render({
          rows,
          categories,
          from,
          selected: this.#selected,
          press: (landmark) => this.#press(landmark),
          edit: (landmark) => this.#edit(landmark),
          delete: (landmark) => void deleteWithUndo(this.#panel!, [landmark]),
        }),
      shown: rows.length,
      total: catalog?.size ?? 0,
      categories,
      sort,
      located: !!from,
      persisted: this.#persisted,
      filter: (filter) => {
        Object.assign(this.#filter, filter);
        this.#rows.reveal(0);
      },
      sortBy: (order) => {
        this.sort = order;
        this.#rows.reveal(0);
      },
      add: () => this.#add(),
      saveHere: () => void this.#saveHere(),
      manage: (focus) => this.#manage(focus),
      chooseFile: () => this.#chooseFile(),
    });
  }

  get #position(): UserPosition | undefined {
    return isPoint(this.position) ? this.position : this.#fix;
  }

  #useStore(signal: AbortSignal): void {
    const { open } = this.#link;
    if (!open) return;
    const panel: Panel = (this.#panel = {
      ...open,
      signal,
      update: (focus) => void this.#update(focus),
      leave: (screen, landmark) => this.#leave(screen, landmark),
      notify: (notice) => this.#notify(notice),
      fail: (thrown, action) => this.#notify({ kind: 'error', message: emitError(this, thrown).message, action }),
      reveal: (landmark) => {
        this.#sought = { key: keyOf(landmark), focus: true };
        this.requestUpdate();
      },
      saved: () => {
        this.#forgetNews();
        void askToPersist().then(() => this.#checkPersistence());
      },
    });
    const listing = (this.#listing = new Listing(open.replica.catalog, () => this.requestUpdate(), signal));
    open.replica.changed.on((changes) => {
      listing.apply(changes);
      this.requestUpdate();
      if (!this.#persisted) void this.#checkPersistence();
    }, signal);
    signal.addEventListener('abort', () => {
      this.#panel = this.#listing = this.#screen = this.#selected = this.#notice = undefined;
    });
    void this.#checkPersistence();
    const draft = keptDraft(open.store.name);
    if (!draft) return;
    this.#screen = new Editor(panel, draft);
    this.#notice = { kind: 'info', message: t('These changes have not been saved yet.') };
  }

  #useMap(signal: AbortSignal): void {
    const { context } = this.#map;
    const onFix = (fix: UserPosition | undefined): void => {
      this.#fix = fix;
      this.requestUpdate();
    };
    const onSelect = (key: string | undefined): void => {
      this.#selected = key;
      this.#sought = key === undefined ? undefined : { key, focus: false };
      this.requestUpdate();
    };
    followFixes(this.ownerDocument, context, onFix, signal);
    followSelection(context, this, onSelect, signal);
  }

  #seek(): void {
    const [sought, listing] = [this.#sought, this.#listing];
    if (!sought || !listing || listing.busy) return;
    this.#sought = undefined;
    const index = listing.indexOf(this.#panel?.replica.catalog.get(sought.key));
    if (index >= 0) this.#rows.reveal(index, sought.focus);
  }

  async #update(focus?: string): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    const target = focus ? this.renderRoot.querySelector<HTMLElement>(focus) : null;
    target?.closest('details')?.setAttribute('open', '');
    target?.focus();
  }

  #show(screen: Screen, focus: string): void {
    this.#screen = screen;
    this.#forgetNews();
    void this.#update(focus);
  }

  #leave(screen: Screen, landmark?: Landmark): void {
    if (screen !== this.#screen) return;
    const focus = this.matches(':focus-within');
    this.#screen = undefined;
    if (screen instanceof Editor) this.#forgetNews();
    if (landmark) this.#sought = { key: keyOf(landmark), focus };
    if (landmark && keyOf(landmark) !== this.#selected) this.#select(landmark);
    void this.#update().then(() => {
      if (focus && !this.shadowRoot!.activeElement) void this.#update(screen instanceof Editor ? '.add' : '.manage');
    });
  }

  #select(landmark: Landmark): void {
    const { context } = this.#map;
    this.#selected = keyOf(landmark);
    if (context && isPoint(landmark)) {
      const zoom = Math.max(context.viewport.camera.zoom, CLOSE_ZOOM);
      context.viewport.moveTo({ lat: landmark.lat, lon: landmark.lon, zoom }, { animate: true, byUser: true });
    }
    shareSelection(context, this, this.#selected);
    emit(this, 'cairn-landmark-select', { landmark: copyOf(landmark) });
    this.requestUpdate();
  }

  #press(landmark: Landmark): void {
    this.#select(landmark);
    if (!this.#map.context || landmark.lat === undefined) this.#edit(landmark);
  }

  #edit(landmark: Landmark, isNew = false, focus = '.back'): void {
    if (this.#panel) this.#show(new Editor(this.#panel, draftOf(landmark, isNew)), focus);
  }

  #add(): void {
    const { lat, lon } = this.#map.context?.viewport.camera ?? {};
    const [north, east] = [lat, lon].map((degrees) => degrees && Number(degrees.toFixed(5)));
    this.#edit(toLandmark({ lat: north, lon: east, category: this.#filter.category }), true, '[name=name]');
  }

  async #saveHere(): Promise<void> {
    const landmark = await saveHere(this.#panel!, this.#position!, this.#filter.category);
    if (!landmark || this.#screen) return;
    // Not through #show, which would take away the word that it has been saved.
    this.#screen = new Editor(this.#panel!, draftOf(landmark, false));
    await this.#update('[name=name]');
    this.renderRoot.querySelector<HTMLInputElement>('[name=name]')?.select();
  }

  #manage(focus = '.back'): void {
    const manager = new Manager(this.#panel!, {
      shown: () => this.#listing?.rows ?? [],
      persisted: () => this.#persisted,
      persist: async () => {
        this.#persisted = await LandmarkStore.persist();
        this.#notify(this.#persisted ? undefined : { kind: 'warning', message: t('The browser said no.') });
      },
      chooseFile: (category) => this.#chooseFile(category),
    });
    this.#show(manager, focus);
  }

  #chooseFile(category?: string): void {
    this.#importCategory = category;
    this.renderRoot.querySelector<HTMLInputElement>('[type=file]')!.click();
  }

  #import([file, ...rest]: File[], category?: string): void {
    if (!file || !this.#panel) return;
    if (this.#screen && !(this.#screen instanceof Manager)) {
      return this.#notify({
        kind: 'warning',
        message: t('Finish here first, then import {file}.', { file: file.name }),
      });
    }
    this.#show(new Importer(this.#panel, file, category, () => this.#import(rest, category)), '.back');
  }

  async #checkPersistence(): Promise<void> {
    this.#persisted = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
    this.requestUpdate();
  }

  #notify(notice: Notice | undefined): void {
    this.#notice = notice;
    this.requestUpdate();
  }

  /** A message about what was last done goes when the person moves on, unless it offers something. */
  #forgetNews(): void {
    if (!this.#notice?.action) this.#notify(undefined);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-landmarks': CairnLandmarks;
  }
}
