import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import download from 'lucide/dist/esm/icons/download.mjs';
import folderOpen from 'lucide/dist/esm/icons/folder-open.mjs';
import { isAbort } from '../../../core/abort.js';
import type { Notice } from '../../../core/notice.js';
import { t } from '../../../core/text.js';
import { contains } from '../../../geo/area.js';
import { shownFileId, type MapHandle } from '../../../offline/areas/file-basemap.js';
import { listRecords, SavedAreas, downloadEvents, downloads, summaryOf } from '../../../offline/areas/saved-areas.js';
import { openArchive } from '../../../tiles/archive.js';
import { AREAS_CHANNEL, type AreaRecord, type SavedArea } from '../../../tiles/area-database.js';
import { WhileConnected } from '../../shared/while-connected.js';
import { emit, emitError } from '../../shared/events.js';
import { icon } from '../../shared/icon.js';
import { renderNotice } from '../../shared/notice.js';
import { renderRow, type Row, type RowMode } from './area-row.js';
import type { AreasHost, AreasController } from './controller.js';
import { describeGaps, formatBytes } from './labels.js';
import { styles } from './panel.styles.js';
import { SaveAreaForm } from './save-area-form.js';

/** The part of the card that lists, saves and deletes areas. `AreasController` loads it on demand. */
export class AreasPanel {
  readonly areas: SavedAreas;

  readonly #host: AreasHost;
  readonly #controller: AreasController;
  #list?: AreaRecord[];
  #storage?: Awaited<ReturnType<SavedAreas['storage']>>;
  #form?: SaveAreaForm;
  #open?: { id: string; mode: RowMode };
  #notice?: Notice;
  /** Whether a download has been requested and has no row yet. */
  #isStarting = false;
  #announcement = '';
  #refreshes = 0;

  constructor(host: AreasHost, controller: AreasController) {
    this.#host = host;
    this.#controller = controller;
    this.areas = new SavedAreas(() => controller.map);
    (host.renderRoot as ShadowRoot).adoptedStyleSheets.push(styles.styleSheet!);
    new WhileConnected(
      host,
      () => [],
      (signal) => {
        const channel = Object.assign(new BroadcastChannel(AREAS_CHANNEL), { onmessage: () => this.refresh() });
        downloadEvents.addEventListener('progress', () => host.requestUpdate(), { signal });
        signal.addEventListener('abort', () => {
          channel.close();
          this.reset();
        });
        void this.refresh();
      },
    );
    host.requestUpdate();
  }

  get progress(): number | undefined {
    return [...downloads.values()][0]?.fraction;
  }

  /** Closes the form and any open row. The form is for the current view, which changes once the card is closed. */
  reset(): void {
    this.#form?.close();
    this.#form = this.#open = undefined;
    this.#host.requestUpdate();
  }

  async refresh(): Promise<void> {
    const refreshId = ++this.#refreshes;
    try {
      const [list, storage] = await Promise.all([listRecords(), this.areas.storage()]);
      if (refreshId !== this.#refreshes) return;
      const [before, areas] = [this.#list?.map(summaryOf), list.map(summaryOf)];
      [this.#list, this.#storage] = [list, storage];
      if (before && JSON.stringify(before) !== JSON.stringify(areas)) {
        emit(this.#host, 'cairn-areas-change', { areas: structuredClone(areas) });
        // The warnings about what the page lacks offline may now be out of date.
        const completeIds = (all: SavedArea[]): string =>
          String(all.flatMap(({ id, complete }) => (complete ? id : [])));
        if (completeIds(before) !== completeIds(areas)) this.#host.retry().catch(() => {});
      }
    } catch (thrown) {
      this.#list ??= [];
      this.#notice = { kind: 'error', message: emitError(this.#host, thrown) };
    }
    this.#host.requestUpdate();
  }

  render(): unknown {
    if (!this.#list || (!this.#controller.map && !this.#list.length)) return nothing;
    return html`
      <div class="areas" part="areas">
        <h2 tabindex="-1">${this.#form ? t('Save an area') : t('Saved areas')}</h2>
        ${this.#form?.render() ?? this.#renderList(this.#list)}
        <span class="visually-hidden" role="status">${this.#announcement}</span>
      </div>
    `;
  }

  #renderList(list: AreaRecord[]): unknown {
    const { map } = this.#controller;
    const dismiss = (): void => this.#update(() => (this.#notice = undefined));
    const empty = html`<p class="muted">${t('Save the part of the map that you will need with no connection.')}</p>`;
    const rows = html`<ul>
      ${repeat(
        list,
        ({ id }) => id,
        (area) => renderRow(this.#rowOf(area)),
      )}
    </ul>`;
    return html`
      ${list.length ? rows : empty}
      ${this.#isStarting && !downloads.size ? renderNotice({ kind: 'busy', message: t('Getting ready…') }) : nothing}
      ${this.#notice ? renderNotice(this.#notice, dismiss) : nothing} ${map ? this.#renderButtons(map) : nothing}
      ${this.#renderStorage()}
    `;
  }

  #renderButtons(map: MapHandle): unknown {
    const { basemap } = map;
    const onPicked = ({ target }: Event): void => {
      const [file] = (target as HTMLInputElement).files ?? [];
      (target as HTMLInputElement).value = '';
      if (file) this.#saveFile(file);
    };
    const button = (label: string, onClick: () => void): unknown =>
      html`<button class="primary" @click=${onClick}>${icon(download)}${label}</button>`;
    let save: unknown = nothing;
    if (typeof basemap === 'string') save = button(t('Save area'), () => this.#openForm(map));
    else if (basemap && !shownFileId(map)) save = button(t('Keep this map'), () => this.#saveFile(basemap));
    // The input has no `accept`, because tablets would grey out files whose extension they do not know.
    return html`
      <div class="row">${save}<button @click=${this.#pickFile}>${icon(folderOpen)}${t('Open map file')}</button></div>
      <input type="file" hidden @change=${onPicked} />
    `;
  }

  #renderStorage(): unknown {
    const { usage, quota, persistent } = this.#storage ?? {};
    const amounts = { usage: formatBytes(usage ?? 0), quota: formatBytes(quota ?? 0) };
    return html`
      <div class="storage" part="storage">
        <span class="muted">
          ${quota ? t('This site uses {usage} of {quota}.', amounts) : nothing}
          ${persistent ? t('The browser will not clear it.') : t('The browser may clear it when space is short.')}
        </span>
        ${persistent ? nothing : html`<button @click=${this.#requestPersistence}>${t('Protect')}</button>`}
      </div>
    `;
  }

  #rowOf(area: AreaRecord): Row {
    const { id, basemap, complete, area: extent } = area;
    const isShown = shownFileId(this.#controller.map) === id;
    const viewport = this.#controller.context?.viewport;
    const show = basemap
      ? extent && (() => viewport?.fit(extent, { animate: true, byUser: true, padding: 0 }))
      : () => this.#runAction(() => this.#use(isShown ? undefined : id));
    return {
      area,
      isShown,
      saving: downloads.get(id),
      mode: this.#open?.id === id ? this.#open.mode : undefined,
      setMode: (mode) => this.#update(() => (this.#open = mode && { id, mode }), id),
      show: viewport && complete ? show : undefined,
      resume: basemap ? () => this.#save(() => this.areas.resume(id), area.replaces ?? id) : this.#pickFile,
      update: () => this.#save(() => this.areas.update(id), id),
      replace: () => this.#save(() => this.areas.update(id, { force: true })),
      rename: (name) => this.#runAction(() => this.areas.rename(id, name), id),
      delete: () => this.#runAction(() => this.areas.delete(id)),
    };
  }

  readonly #pickFile = (): void => this.#host.renderRoot.querySelector<HTMLElement>('[type="file"]')?.click();

  readonly #requestPersistence = (): void =>
    this.#runAction(async () => {
      if (await navigator.storage?.persist?.()) return;
      const message = t('The browser said no. Adding this page to the home screen usually changes its mind.');
      this.#notice = { kind: 'info', message };
    });

  #openForm({ basemap }: MapHandle): void {
    const names = new Set(this.#list?.map(({ name }) => name));
    let number = 1;
    while (names.has(t('Area {number}', { number }))) number++;
    const form = new SaveAreaForm({
      basemap,
      view: this.#controller.context!.viewport.area,
      name: t('Area {number}', { number }),
      onChange: () => this.#host.requestUpdate(),
      onDone: (choice) => {
        this.#update(() => this.reset());
        if (choice) this.#save(() => this.areas.save(choice));
      },
    });
    this.#update(() => (this.#form = form));
  }

  #saveFile(file: Blob): void {
    this.#save(async () => {
      const area = await this.areas.save({ basemap: file });
      await this.#use(area.id);
      return area;
    });
  }

  /** Shows a saved file on the map, and moves the map to it if it covers somewhere else. */
  async #use(id?: string): Promise<void> {
    await this.areas.use(id);
    const { basemap } = this.#controller.map ?? {};
    const area = id && basemap ? (await openArchive(basemap)).area : undefined;
    const viewport = this.#controller.context?.viewport;
    if (area && viewport && !contains(area, viewport.camera)) viewport.fit(area, { padding: 0, byUser: true });
  }

  /** `row` is the id of the area that is being updated or resumed. */
  #save(work: () => Promise<SavedArea>, row?: string): void {
    this.#isStarting = true;
    this.#runAction(async () => {
      const area = await work().finally(() => (this.#isStarting = false));
      const gaps = describeGaps(area);
      this.#announcement = `${t('“{name}” is saved.', { name: area.name })} ${gaps}`.trim();
      if (gaps && area.id === row)
        this.#notice = { kind: 'info', message: t('The server still does not send everything.') };
      if (gaps) this.#notifyIfClosed({ kind: 'warning', message: this.#announcement });
    }, row);
  }

  /** A download continues when the card is closed, so its problems are then shown on the map. */
  #notifyIfClosed(notice: Notice): void {
    if (!this.#host.renderRoot.querySelector(':popover-open')) this.#controller.context?.notify(this, notice);
  }

  #runAction(work: () => Promise<unknown>, row?: string): void {
    this.#update(() => (this.#notice = this.#open = undefined), row);
    const fail = (thrown: unknown): void => {
      if (isAbort(thrown)) return;
      const error = emitError(this.#host, thrown);
      if (error.code === 'poorer-update' && row) this.#open = { id: row, mode: 'poorer' };
      else this.#notice = { kind: 'error', message: error };
      this.#notifyIfClosed({ kind: 'error', message: error });
    };
    void work()
      .catch(fail)
      .then(() => this.refresh())
      .then(() => this.#update(() => {}, row));
  }

  /** Applies a change and renders. It moves the focus if the focused element has gone or a form has opened. */
  #update(change: () => unknown, row?: string): void {
    const root = this.#host.renderRoot as ShadowRoot;
    const before = root.querySelector('[data-focus]');
    change();
    this.#host.requestUpdate();
    void this.#host.updateComplete.then(() => {
      const hasNewForm = ![null, before].includes(root.querySelector('[data-focus]'));
      if ((root.activeElement && !hasNewForm) || !root.querySelector(':popover-open')) return;
      const selectors = ['.areas [data-focus]', `[data-id="${row}"] [aria-expanded]`, '.areas h2'];
      const targets = selectors.map((selector) => root.querySelector<HTMLElement>(selector));
      targets.find(Boolean)?.focus();
    });
  }
}

declare global {
  interface HTMLElementEventMap {
    'cairn-areas-change': CustomEvent<{ areas: SavedArea[] }>;
  }
}
