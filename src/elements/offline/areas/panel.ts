import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import download from 'lucide/dist/esm/icons/download.mjs';
import folderOpen from 'lucide/dist/esm/icons/folder-open.mjs';
import { isAbort } from '../../../core/abort.js';
import type { Notice } from '../../../core/notice.js';
import { t } from '../../../core/text.js';
import { contains } from '../../../geo/area.js';
import type { MapContext } from '../../../map/map-context.js';
import { shownOn, type MapHandle } from '../../../offline/areas/files.js';
import {
  records,
  SavedAreas,
  savingNews,
  savings,
  summaryOf,
  type SavedArea,
} from '../../../offline/areas/saved-areas.js';
import { openArchive } from '../../../tiles/archive.js';
import { AREAS_CHANNEL, type AreaRecord } from '../../../tiles/saved-store.js';
import { WhileConnected } from '../../shared/connection.js';
import { emit, emitError } from '../../shared/events.js';
import { icon } from '../../shared/icon.js';
import { renderNotice } from '../../shared/notice.js';
import { Draft } from './draft.js';
import type { AreasHost } from './link.js';
import { styles } from './panel.styles.js';
import { renderRow, type Row, type RowMode } from './rows.js';
import { describeGaps, formatBytes } from './wording.js';

interface MapAccess {
  context(): MapContext | undefined;
  map(): MapHandle | undefined;
}

/** The part of the card that lists, saves and removes areas. */
export class AreasPanel {
  readonly areas: SavedAreas;

  readonly #host: AreasHost;
  readonly #link: MapAccess;
  #list?: AreaRecord[];
  #storage?: Awaited<ReturnType<SavedAreas['storage']>>;
  #draft?: Draft;
  #open?: { id: string; mode: RowMode };
  #notice?: Notice;
  /** Whether an area has been asked for and has no row yet. */
  #isStarting = false;
  #spoken = '';
  #refreshes = 0;

  constructor(host: AreasHost, link: MapAccess) {
    this.#host = host;
    this.#link = link;
    this.areas = new SavedAreas(link.map);
    (host.renderRoot as ShadowRoot).adoptedStyleSheets.push(styles.styleSheet!);
    new WhileConnected(
      host,
      () => [],
      (signal) => {
        const channel = Object.assign(new BroadcastChannel(AREAS_CHANNEL), { onmessage: () => this.refresh() });
        savingNews.addEventListener('progress', () => host.requestUpdate(), { signal });
        signal.addEventListener('abort', () => {
          channel.close();
          this.closed();
        });
        void this.refresh();
      },
    );
    host.requestUpdate();
  }

  get progress(): number | undefined {
    return [...savings.values()][0]?.fraction;
  }

  /** The view that a form was for is soon another. */
  closed(): void {
    this.#draft?.close();
    this.#draft = this.#open = undefined;
    this.#host.requestUpdate();
  }

  async refresh(): Promise<void> {
    const turn = ++this.#refreshes;
    try {
      const [list, storage] = await Promise.all([records(), this.areas.storage()]);
      if (turn !== this.#refreshes) return;
      const [before, areas] = [this.#list?.map(summaryOf), list.map(summaryOf)];
      [this.#list, this.#storage] = [list, storage];
      if (before && JSON.stringify(before) !== JSON.stringify(areas)) {
        emit(this.#host, 'cairn-areas-change', { areas: structuredClone(areas) });
      }
    } catch (thrown) {
      this.#list ??= [];
      this.#notice = { kind: 'error', message: emitError(this.#host, thrown).message };
    }
    this.#host.requestUpdate();
  }

  render(): unknown {
    const list = this.#list;
    const map = this.#link.map();
    if (!list || (!map && !list.length)) return nothing;
    const dismiss = (): void => this.#show(() => (this.#notice = undefined));
    const empty = html`<p class="muted">${t('Save the part of the map that you will need with no connection.')}</p>`;
    const rows = repeat(
      list,
      ({ id }) => id,
      (area) => renderRow(this.#rowOf(area)),
    );
    return html`
      <div class="areas" part="areas">
        <h2 tabindex="-1">${this.#draft ? t('Save an area') : t('Saved areas')}</h2>
        ${
          this.#draft?.render() ??
          html`
            ${
              list.length
                ? html`<ul>
                    ${rows}
                  </ul>`
                : empty
            }
            ${this.#isStarting && !savings.size ? renderNotice({ kind: 'busy', message: t('Getting ready…') }) : nothing}
            ${this.#notice ? renderNotice(this.#notice, dismiss) : nothing} ${map ? this.#renderButtons(map) : nothing}
            ${this.#renderStorage()}
          `
        }
        <span class="visually-hidden" role="status">${this.#spoken}</span>
      </div>
    `;
  }

  #renderButtons(map: MapHandle): unknown {
    const { basemap } = map;
    const onPicked = ({ target }: Event): void => {
      const [file] = (target as HTMLInputElement).files ?? [];
      (target as HTMLInputElement).value = '';
      if (file) this.#keepFile(file);
    };
    const save =
      typeof basemap === 'string'
        ? html`<button class="primary" @click=${() => this.#startDraft(map)}>
            ${icon(download)}${t('Save area')}
          </button>`
        : basemap && !shownOn(map)
          ? html`<button class="primary" @click=${() => this.#keepFile(basemap)}>
              ${icon(download)}${t('Keep this map')}
            </button>`
          : nothing;
    // With `accept`, tablets grey out files whose ending they do not know.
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
        ${persistent ? nothing : html`<button @click=${this.#protect}>${t('Protect')}</button>`}
      </div>
    `;
  }

  #rowOf(area: AreaRecord): Row {
    const { id, basemap, complete, area: extent } = area;
    const isShown = shownOn(this.#link.map()) === id;
    const viewport = this.#link.context()?.viewport;
    const show = basemap
      ? extent && (() => viewport?.fit(extent, { animate: true, byUser: true, padding: 0 }))
      : () => this.#act(() => this.#use(isShown ? undefined : id));
    return {
      area,
      isShown,
      saving: savings.get(id),
      mode: this.#open?.id === id ? this.#open.mode : undefined,
      setMode: (mode) => this.#show(() => (this.#open = mode && { id, mode }), id),
      show: viewport && complete ? show : undefined,
      resume: basemap ? () => this.#save(() => this.areas.resume(id), area.replaces ?? id) : this.#pickFile,
      update: () => this.#save(() => this.areas.update(id), id),
      replace: () => this.#save(() => this.areas.update(id, { force: true })),
      rename: (name) => this.#act(() => this.areas.rename(id, name), id),
      delete: () => this.#act(() => this.areas.delete(id)),
    };
  }

  readonly #pickFile = (): void => this.#host.renderRoot.querySelector<HTMLElement>('[type="file"]')?.click();

  readonly #protect = (): void =>
    this.#act(async () => {
      if (await navigator.storage?.persist?.()) return;
      const message = t('The browser said no. Adding this page to the home screen usually changes its mind.');
      this.#notice = { kind: 'info', message };
    });

  #startDraft({ basemap }: MapHandle): void {
    const names = new Set(this.#list?.map(({ name }) => name));
    let number = 1;
    while (names.has(t('Area {number}', { number }))) number++;
    const draft = new Draft({
      basemap,
      view: this.#link.context()!.viewport.area,
      name: t('Area {number}', { number }),
      changed: () => this.#host.requestUpdate(),
      done: (choice) => {
        this.#show(() => this.closed());
        if (choice) this.#save(() => this.areas.save(choice));
      },
    });
    this.#show(() => (this.#draft = draft));
  }

  #keepFile(file: Blob): void {
    this.#save(async () => {
      const area = await this.areas.save({ basemap: file });
      await this.#use(area.id);
      return area;
    });
  }

  /** A file is often of somewhere else than what is in view. */
  async #use(id?: string): Promise<void> {
    await this.areas.use(id);
    const { basemap } = this.#link.map() ?? {};
    const area = id && basemap ? (await openArchive(basemap)).area : undefined;
    const viewport = this.#link.context()?.viewport;
    if (area && viewport && !contains(area, viewport.camera)) viewport.fit(area, { padding: 0, byUser: true });
  }

  /** `row` is the area that is being updated or resumed. */
  #save(work: () => Promise<SavedArea>, row?: string): void {
    this.#isStarting = true;
    this.#act(async () => {
      const area = await work().finally(() => (this.#isStarting = false));
      const gaps = describeGaps(area);
      this.#spoken = `${t('“{name}” is saved.', { name: area.name })} ${gaps}`.trim();
      if (gaps && area.id === row)
        this.#notice = { kind: 'info', message: t('The server still does not send everything.') };
      if (gaps) this.#notifyIfClosed({ kind: 'warning', message: this.#spoken });
      // What the page lacks offline may have changed.
      this.#host.retry().catch(() => {});
    }, row);
  }

  /** Saving goes on behind a closed card, and its trouble must not go unseen. */
  #notifyIfClosed(notice: Notice): void {
    if (!this.#host.renderRoot.querySelector(':popover-open')) this.#link.context()?.notify(this, notice);
  }

  #act(work: () => Promise<unknown>, row?: string): void {
    this.#show(() => (this.#notice = this.#open = undefined), row);
    const fail = (thrown: unknown): void => {
      if (isAbort(thrown)) return;
      const { code, message } = emitError(this.#host, thrown);
      if (code === 'poorer-update' && row) this.#open = { id: row, mode: 'poorer' };
      else this.#notice = { kind: 'error', message };
      this.#notifyIfClosed({ kind: 'error', message });
    };
    void work()
      .catch(fail)
      .then(() => this.refresh())
      .then(() => this.#show(() => {}, row));
  }

  /** Changes what is shown, and gives the focus a new place if its own has gone or a form has opened. */
  #show(change: () => unknown, row?: string): void {
    const root = this.#host.renderRoot as ShadowRoot;
    const before = root.querySelector('[data-focus]');
    change();
    this.#host.requestUpdate();
    void this.#host.updateComplete.then(() => {
      const hasNewForm = ![null, before].includes(root.querySelector('[data-focus]'));
      if ((root.activeElement && !hasNewForm) || !root.querySelector(':popover-open')) return;
      const choices = ['.areas [data-focus]', `[data-id="${row}"] [aria-expanded]`, '.areas h2'];
      choices
        .map((selector) => root.querySelector<HTMLElement>(selector))
        .find(Boolean)
        ?.focus();
    });
  }
}

declare global {
  interface HTMLElementEventMap {
    'cairn-areas-change': CustomEvent<{ areas: SavedArea[] }>;
  }
}
