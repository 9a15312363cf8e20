import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import ellipsis from 'lucide/dist/esm/icons/ellipsis-vertical.mjs';
import locate from 'lucide/dist/esm/icons/locate-fixed.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import search from 'lucide/dist/esm/icons/search.mjs';
import shieldCheck from 'lucide/dist/esm/icons/shield-check.mjs';
import shieldAlert from 'lucide/dist/esm/icons/shield-exclamation-point.mjs';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import upload from 'lucide/dist/esm/icons/upload.mjs';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import { isPoint, wrapLon } from '../../geo/point.js';
import { newId } from '../../landmarks/key.js';
import { followDrawer, type Drawer } from '../draw/draw-link.js';
import { iconButton } from '../shared/icon-button.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit } from '../shared/events.js';
import { chooseFiles } from '../shared/file-drop.js';
import { icon, type IconShapes } from '../shared/icon.js';
import { valueOf } from '../shared/landmark-form.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { followFixes, type UserPosition } from '../shared/user-position.js';
import { renderAddMenu, type AddedKind } from './add-menu.js';
import { renderChips } from './category-chip.js';
import { KeyboardList } from './keyboard-list.js';
import type { CairnLandmarks } from './landmarks.js';
import { renderRows } from './list-rows.js';
import type { ScreenRouter } from './screen-router.js';
import { followSelection, shareSelection } from './selection-sync.js';
import type { Filter, SortOrder } from './sorted-list.js';
import type { StoreLink } from './store-link.js';
import { isRecovery, renderLost, renderStoreWarnings } from './store-warnings.js';

/** The map zooms in at least this far on a landmark that is selected in the list. */
const SELECTED_ZOOM = 14;

/** The main screen of `<cairn-landmarks>`. It keeps its filter, selection and scroll position while others are shown. */
export class ListScreen {
  /** The key of the selected landmark. */
  selected?: string;
  readonly #host: CairnLandmarks;
  readonly #link: StoreLink;
  readonly #map: MapLink;
  readonly #rows: KeyboardList;
  readonly #filter: Filter = { text: '' };
  /** A landmark to scroll to once the list has it. */
  #toReveal?: { key: string; focus: boolean };
  #fix?: UserPosition;
  #drawer?: Drawer;
  #isChoosingKind = false;

  constructor(host: CairnLandmarks, link: StoreLink) {
    this.#host = host;
    this.#link = link;
    this.#map = new MapLink(host);
    this.#rows = new KeyboardList(host);
    new WhileConnected(
      host,
      () => [this.#map.context, host.store],
      (signal) => this.#followMap(signal),
    );
  }

  /** Scrolls to a landmark, and may focus its row. */
  reveal(key: string | undefined, focus = false): void {
    this.#toReveal = key === undefined ? undefined : { key, focus };
    this.#host.requestUpdate();
  }

  /** Reveals and selects the landmark that another screen was about. */
  returnTo(key: string, focus: boolean): void {
    this.reveal(key, focus);
    if (key !== this.selected) void this.#select(key);
  }

  showConflicts(): void {
    this.#setFilter({ text: '', category: undefined, conflicts: true });
  }

  /** There is no router until the store has opened. */
  render(router: ScreenRouter | undefined): TemplateResult {
    const [filter, from] = [this.#filter, this.#position];
    if (!router?.reader.categories.includes(filter.category!)) filter.category = undefined;
    if (!router?.sorted.conflicts.size) filter.conflicts = undefined;
    router?.sorted.show({ ...filter, sort: this.#sort, from });
    const [shown, total] = [router?.sorted.rows?.length ?? 0, router?.reader.size ?? 0];
    const status = this.#status(router);
    const tool = (
      label: string,
      shapes: IconShapes,
      name: string,
      run: () => unknown,
      expanded?: boolean,
    ): TemplateResult => iconButton(label, shapes, run, { class: name, disabled: !!status, expanded });
    const isChoosingKind = this.#drawer && this.#isChoosingKind;
    const count =
      shown === total
        ? plural(total, '{count} landmark', '{count} landmarks')
        : t('{shown} of {total}', { shown, total });
    const persisted = total ? router?.persisted : undefined;
    return html`
      <div class="bar" part="header">
        <h2 dir="auto">${this.#host.label || t('Landmarks')}</h2>
        ${from ? tool(t('Save where I am'), locate, 'here', () => router!.saveHere(from, filter.category)) : nothing}
        ${tool(t('Add a landmark'), plus, 'add', () => this.#onAdd(router!), isChoosingKind)}
        ${tool(t('Import, export and categories'), ellipsis, 'manage', () => router!.manage())}
      </div>
      ${isChoosingKind && router ? renderAddMenu((kind) => this.#addKind(router, kind)) : nothing}
      ${router ? renderStoreWarnings(router) : nothing}
      ${status ? html`<div class="empty">${renderNotice(status)}</div>` : total ? this.#renderList(router!) : this.#renderEmpty(router!)}
      ${status ? nothing : router!.backups.renderReminder()}
      <div class="foot" part="footer">
        <span role="status">${status ? '' : count}</span>
        ${
          persisted === undefined
            ? nothing
            : html`<button class="plain ${persisted ? '' : 'unsafe'}" @click=${() => router!.manage('.storage')}>
                ${icon(persisted ? shieldCheck : shieldAlert)}${persisted ? t('Kept on this device') : t('Browser may clear these')}
              </button>`
        }
      </div>
    `;
  }

  get #position(): UserPosition | undefined {
    return isPoint(this.#host.position) ? this.#host.position : this.#fix;
  }

  get #sort(): SortOrder {
    const { sort } = this.#host;
    return sort === 'name' || (sort === 'nearest' && this.#position) ? sort : 'newest';
  }

  /** The error or loading message that is shown in place of the rows. */
  #status(router: ScreenRouter | undefined): Notice | undefined {
    const { error, retry } = this.#link;
    if (error) return { kind: 'error', message: error, action: { label: t('Retry'), run: retry } };
    const { rows, busy } = router?.sorted ?? {};
    const isFiltered = this.#filter.text || this.#filter.category || this.#filter.conflicts;
    const isLoading = !rows || (busy && !rows.length && router?.reader.size && !isFiltered);
    return isLoading ? { kind: 'busy', message: t('Loading landmarks…') } : undefined;
  }

  #renderEmpty(router: ScreenRouter): TemplateResult {
    if (router.hasLostData) return renderLost(router);
    return html`
      <div class="empty" part="empty">
        ${icon(mapPin)}
        <strong>${router.reader.warnings.some(isRecovery) ? t('No landmarks') : t('No landmarks yet')}</strong>
        <span>${t('Places that you save stay on this device and work offline.')}</span>
        <div class="inline">
          <button class="primary" @click=${() => this.#onAdd(router)}>${icon(plus)}${t('Add')}</button>
          <button @click=${() => chooseFiles((files) => router.import(files))}>${icon(upload)}${t('Import')}</button>
        </div>
      </div>
    `;
  }

  #renderList(router: ScreenRouter): TemplateResult {
    const { categories } = router.reader;
    const { text, category, conflicts } = this.#filter;
    const orders = { newest: t('Newest'), name: t('Name'), ...(this.#position && { nearest: t('Nearest') }) };
    const setFilter = this.#setFilter;
    const onSort = (event: Event): void => {
      this.#host.sort = valueOf(event) as SortOrder;
      this.#rows.reveal(0);
    };
    const chips = renderChips(categories, [category], (name) =>
      setFilter({ category: name === category ? undefined : name }),
    );
    const { size: count } = router.sorted.conflicts;
    if (count) {
      chips.unshift(html`
        <button
          class="chip"
          part="chip"
          aria-pressed=${!!conflicts}
          @click=${() => setFilter({ conflicts: !conflicts })}
        >
          <span class="caution">${icon(triangleAlert)}</span
          >${plural(count, '{count} with a conflict', '{count} with conflicts')}
        </button>
      `);
    }
    return html`
      <div class="tools inline">
        <div class="search">
          ${icon(search)}
          <input
            type="search"
            part="search"
            aria-label=${t('Search landmarks')}
            placeholder=${t('Search')}
            .value=${live(text)}
            @input=${(event: Event) => setFilter({ text: valueOf(event) })}
          />
        </div>
        <select aria-label=${t('Sort by')} @change=${onSort}>
          ${Object.entries(orders).map(([order, label]) => html`<option value=${order} .selected=${order === this.#sort}>${label}</option>`)}
        </select>
      </div>
      ${chips.length ? html`<div class="chips" role="group" aria-label=${t('Categories')}>${chips}</div>` : nothing}
      ${
        this.#renderRows(router) ??
        html`<div class="empty" part="empty">
          ${icon(search)}
          <strong>${t('No landmark matches')}</strong>
          <button @click=${() => setFilter({ text: '', category: undefined, conflicts: undefined })}>
            ${t('Show all')}
          </button>
        </div>`
      }
    `;
  }

  readonly #setFilter = (filter: Partial<Filter>): void => {
    Object.assign(this.#filter, filter);
    this.#rows.reveal(0);
  };

  #renderRows(router: ScreenRouter): TemplateResult | undefined {
    const { store, reader } = router;
    const { rows = [], busy, details } = router.sorted;
    if (this.#toReveal && !busy) {
      const index = rows.indexOf(reader.summary(this.#toReveal.key)!);
      if (index >= 0) this.#rows.reveal(index, this.#toReveal.focus);
      this.#toReveal = undefined;
    }
    if (!rows.length) return undefined;
    const edit = (key: string): unknown =>
      reader.load(key).then((landmark) => landmark && router.edit(landmark), router.fail);
    return renderRows(this.#rows, {
      rows,
      details,
      store,
      reader,
      from: this.#position,
      selected: this.selected,
      // A landmark that cannot be shown on a map opens in the editor.
      press: ({ key, position }) => this.#select(key).then(() => (this.#map.context && position) || edit(key)),
      edit: ({ key }) => edit(key),
      delete: (landmark) => router.deleteWithUndo([landmark]),
    });
  }

  #followMap(signal: AbortSignal): void {
    const onFix = (fix: UserPosition | undefined): void => {
      this.#fix = fix;
      this.#host.requestUpdate();
    };
    followFixes(this.#host.ownerDocument, this.#map.context, onFix, signal);
    const onDrawer = (drawer: Drawer | undefined): void => {
      this.#drawer = drawer;
      this.#host.requestUpdate();
    };
    followDrawer(this.#map.context, this.#host, onDrawer, signal);
    followSelection(this.#map.context, this.#host, (key) => this.reveal((this.selected = key)), signal);
  }

  async #select(key: string): Promise<void> {
    const [{ context }, reader] = [this.#map, this.#link.open?.reader];
    const { position, shape, bounds } = reader?.summary(key) ?? {};
    this.selected = key;
    this.#host.requestUpdate();
    if (context && shape && bounds) context.viewport.fit(bounds, { animate: true, byUser: true });
    else if (context && position) {
      const zoom = Math.max(context.viewport.camera.zoom, SELECTED_ZOOM);
      context.viewport.moveTo({ ...position, zoom }, { animate: true, byUser: true });
    }
    shareSelection(context, this.#host, key);
    const landmark = await reader?.load(key);
    if (landmark) emit(this.#host, 'cairn-landmark-select', { landmark });
  }

  #onAdd(router: ScreenRouter): void {
    if (!this.#drawer) return this.#add(router);
    this.#isChoosingKind = !this.#isChoosingKind;
    void router.update(this.#isChoosingKind ? '.kinds > button' : '.add');
  }

  #addKind(router: ScreenRouter, kind?: AddedKind): void {
    this.#isChoosingKind = false;
    if (kind === 'point') return this.#add(router);
    // The drawing tag may take the focus next.
    this.#host.renderRoot.querySelector<HTMLElement>('.add')?.focus();
    this.#host.requestUpdate();
    if (kind) this.#drawer?.start({ kind, category: this.#filter.category });
  }

  /** Opens the editor for a new landmark at the centre of the map. */
  #add(router: ScreenRouter): void {
    const center = this.#map.context?.viewport.camera;
    const position = center && { lat: Number(center.lat.toFixed(5)), lon: wrapLon(Number(center.lon.toFixed(5))) };
    const { category } = this.#filter;
    router.edit({ id: newId(), name: '', ...position, categories: category ? [category] : [] }, true);
  }
}
