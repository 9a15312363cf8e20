import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import download from 'lucide/dist/esm/icons/download.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import upload from 'lucide/dist/esm/icons/upload.mjs';
import { plural, t } from '../../core/text.js';
import type { LandmarkFormat } from '../../formats/write-landmarks.js';
import { LandmarkStore } from '../../landmarks/store.js';
import { chooseFiles } from '../shared/file-drop.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { dayOf, saveFile } from '../shared/save-file.js';
import { renderDot } from './category-chip.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';

const formats = (): Record<LandmarkFormat, string> => ({
  geojson: t('GeoJSON (keeps everything)'),
  kml: t('KML (Google Earth)'),
  kmz: t('KMZ (zipped KML)'),
  gpx: t('GPX (GPS receivers)'),
  csv: t('CSV (spreadsheets)'),
  lmx: t('LMX (Nokia)'),
});

/** The panel's screen for import, export, categories and storage. */
export class ManageScreen implements Screen {
  readonly #router: ScreenRouter;
  /** The category whose deletion the person is being asked to confirm. */
  #deleting?: string;
  #exporting?: AbortController;

  constructor(router: ScreenRouter) {
    this.#router = router;
  }

  back(): void {
    void this.#router.leave(this);
  }

  render(): TemplateResult {
    const { reader, store, persisted, sorted } = this.#router;
    const { size, categories } = reader;
    const shown = sorted.rows?.length ?? 0;
    const extra = html`<label class="field"
      >${t('Extra category (optional)')}<input name="category" autocomplete="off"
    /></label>`;
    return html`
      ${renderHeader(this, t('Manage landmarks'))}
      <div class="body" part="manage">
        <form @submit=${this.#onSubmit(({ category }) => chooseFiles((files) => this.#router.import(files, category)))}>
          <h3>${t('Import')}</h3>
          ${extra}
          <button>${icon(upload)}${t('Choose a file')}</button>
          <small class="muted">${t('KML, KMZ, GPX, GeoJSON, CSV or LMX. You can also drop it on the list.')}</small>
        </form>
        <form @submit=${this.#onSubmit((values) => this.#export(values))}>
          <h3>${t('Export')}</h3>
          <label class="field">
            ${t('Format')}
            <select name="format">
              ${Object.entries(formats()).map(([format, label]) => html`<option value=${format}>${label}</option>`)}
            </select>
          </label>
          ${
            shown && shown < size
              ? html`<label class="field">
                  ${t('Landmarks')}
                  <select name="scope">
                    <option value="all">${t('All {count}', { count: size })}</option>
                    <option value="shown">${t('The {count} in the list', { count: shown })}</option>
                  </select>
                </label>`
              : nothing
          }
          ${extra}
          <button ?disabled=${!size}>${icon(download)}${t('Export')}</button>
        </form>
        <section>
          <h3>${t('Categories')}</h3>
          ${repeat(categories, String, (name) => this.#renderCategory(name))}
          <form
            class="inline"
            @submit=${this.#onSubmit(({ name }, form) => store.addCategory(name!).then(() => form.reset()))}
          >
            <input
              name="name"
              required
              autocomplete="off"
              aria-label=${t('New category')}
              placeholder=${t('New category')}
            />
            <button class="icon-only" aria-label=${t('Add category')}>${icon(plus)}</button>
          </form>
        </section>
        <section>
          <h3>${t('Storage')}</h3>
          <p class="muted storage" role="status" tabindex="-1">
            ${
              persisted
                ? t('The browser has agreed to keep these landmarks until you clear this site’s data.')
                : t(
                    'The browser has not agreed to keep these landmarks, and may clear them when space runs short or the site goes unused. Export a copy. Installing or bookmarking the page can change its answer.',
                  )
            }
          </p>
          ${persisted ? nothing : html`<button @click=${this.#persist}>${t('Ask the browser to keep them')}</button>`}
          ${
            shown && shown < size
              ? html`<button class="danger" @click=${this.#deleteShown}>
                  ${icon(trash)}${plural(shown, 'Delete the {count} in the list', 'Delete the {count} in the list')}
                </button>`
              : nothing
          }
        </section>
      </div>
    `;
  }

  #renderCategory(name: string): TemplateResult {
    const { store, reader, fail } = this.#router;
    const confirm = (category?: string): void => {
      this.#deleting = category;
      void this.#router.update(category ? '.confirm .plain' : 'input[required]');
    };
    if (name === this.#deleting) {
      return html`<div class="confirm" role="group" aria-label=${name}>
        <span>${t('Delete “{name}”? Its landmarks stay.', { name })}</span>
        <button class="plain" @click=${() => confirm()}>${t('Cancel')}</button>
        <button class="danger" @click=${() => store.deleteCategory(name).then(() => confirm(), fail)}>
          ${t('Delete')}
        </button>
      </div>`;
    }
    const rename = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      store.renameCategory(name, input.value).catch((thrown) => {
        input.value = name;
        fail(thrown);
      });
    };
    return html`<form class="inline" @submit=${(event: Event) => event.preventDefault()}>
      ${renderDot(reader.categories, name)}
      <input dir="auto" aria-label=${t('Name of the category {name}', { name })} value=${name} @change=${rename} />
      ${iconButton(t('Delete the category {name}', { name }), trash, () => confirm(name), { class: 'muted' })}
    </form>`;
  }

  #onSubmit(run: (values: Record<string, string>, form: HTMLFormElement) => unknown): (event: Event) => Promise<void> {
    return async (event) => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      try {
        await run(Object.fromEntries(new FormData(form)) as Record<string, string>, form);
      } catch (thrown) {
        this.#router.fail(thrown);
      }
    };
  }

  readonly #persist = async (): Promise<void> => {
    const router = this.#router;
    router.persisted = await LandmarkStore.persist();
    router.notify(router.persisted ? undefined : { kind: 'warning', message: t('The browser said no.') });
  };

  readonly #deleteShown = async (): Promise<void> => {
    if (await this.#router.deleteWithUndo(this.#router.sorted.rows!)) this.back();
  };

  async #export({ format, scope, category }: Record<string, string>): Promise<void> {
    const router = this.#router;
    const { store, reader } = router;
    this.#exporting?.abort();
    const exporting = (this.#exporting = new AbortController());
    const cancel = (): void => {
      exporting.abort();
      router.notify(undefined);
    };
    router.notify({ kind: 'busy', message: t('Exporting…'), action: { label: t('Cancel'), run: cancel } });
    try {
      const landmarks = scope === 'shown' ? await reader.loadAll(router.sorted.rows!, exporting.signal) : undefined;
      const blob = await store.export(format as LandmarkFormat, { landmarks, category, signal: exporting.signal });
      const file = `${store.name || 'landmarks'}-${dayOf()}.${format}`;
      saveFile(blob, file);
      router.notify({ kind: 'info', message: t('Exported {file}.', { file }) });
    } catch (thrown) {
      if (!exporting.signal.aborted) throw thrown;
    }
  }
}
