import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import download from 'lucide/dist/esm/icons/download.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import upload from 'lucide/dist/esm/icons/upload.mjs';
import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import type { LandmarkFormat } from '../../formats/write-landmarks.js';
import { dayOf, saveFile } from '../shared/save-file.js';
import { icon } from '../shared/icon.js';
import { deleteWithUndo } from './actions.js';
import { renderDot } from './chip.js';
import { renderBar, type Panel, type Screen } from './screen.js';

const formats = (): Record<LandmarkFormat, string> => ({
  geojson: t('GeoJSON (keeps everything)'),
  kml: t('KML (Google Earth)'),
  kmz: t('KMZ (zipped KML)'),
  gpx: t('GPX (GPS receivers)'),
  csv: t('CSV (spreadsheets)'),
  lmx: t('LMX (Nokia)'),
});

export interface Surroundings {
  /** The landmarks that the list shows. */
  shown(): Landmark[];
  persisted(): boolean | undefined;
  persist(): void;
  chooseFile(category: string): void;
}

/** Import, export, categories and storage. */
export class Manager implements Screen {
  readonly #panel: Panel;
  readonly #around: Surroundings;
  /** The category whose deletion is waiting for a yes. */
  #doomed?: string;
  #exporting?: AbortController;

  constructor(panel: Panel, around: Surroundings) {
    this.#panel = panel;
    this.#around = around;
  }

  back(): void {
    this.#panel.leave(this);
  }

  render(): TemplateResult {
    const { size, head } = this.#panel.replica.catalog;
    const shown = this.#around.shown().length;
    const persisted = this.#around.persisted();
    const extra = html`<label class="field"
      >${t('Extra category (optional)')}<input name="category" autocomplete="off"
    /></label>`;
    return html`
      ${renderBar(this, t('Manage landmarks'))}
      <div class="body" part="manage">
        <form @submit=${this.#submit(({ category }) => this.#around.chooseFile(category!))}>
          <h3>${t('Import')}</h3>
          ${extra}
          <button>${icon(upload)}${t('Choose a file')}</button>
          <small class="muted">${t('KML, KMZ, GPX, GeoJSON, CSV or LMX. You can also drop it on the list.')}</small>
        </form>
        <form @submit=${this.#submit((values) => this.#export(values))}>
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
          ${repeat(
            head.categories,
            (name) => name,
            (name) => this.#renderCategory(name),
          )}
          <form
            class="inline"
            @submit=${this.#submit(({ name }, form) => this.#panel.store.addCategory(name!).then(() => form.reset()))}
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
          ${persisted ? nothing : html`<button @click=${this.#around.persist}>${t('Ask the browser to keep them')}</button>`}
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
    const { store, replica, fail, update } = this.#panel;
    const doom = (doomed?: string): void => {
      this.#doomed = doomed;
      update(doomed ? '.ask .plain' : 'input[required]');
    };
    if (name === this.#doomed) {
      return html`<div class="ask" role="group" aria-label=${name}>
        <span>${t('Delete “{name}”? Its landmarks stay.', { name })}</span>
        <button class="plain" @click=${() => doom()}>${t('Cancel')}</button>
        <button class="danger" @click=${() => store.deleteCategory(name).then(() => doom(), fail)}>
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
      ${renderDot(replica.catalog.head.categories, name)}
      <input dir="auto" aria-label=${t('Name of the category {name}', { name })} value=${name} @change=${rename} />
      <button
        type="button"
        class="icon-only muted"
        aria-label=${t('Delete the category {name}', { name })}
        @click=${() => doom(name)}
      >
        ${icon(trash)}
      </button>
    </form>`;
  }

  #submit(run: (values: Record<string, string>, form: HTMLFormElement) => unknown): (event: Event) => Promise<void> {
    return async (event) => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      try {
        await run(Object.fromEntries(new FormData(form)) as Record<string, string>, form);
      } catch (thrown) {
        this.#panel.fail(thrown);
      }
    };
  }

  readonly #deleteShown = async (): Promise<void> => {
    if (await deleteWithUndo(this.#panel, [...this.#around.shown()])) this.back();
  };

  async #export({ format, scope, category }: Record<string, string>): Promise<void> {
    const { store, notify } = this.#panel;
    this.#exporting?.abort();
    const exporting = (this.#exporting = new AbortController());
    const cancel = (): void => {
      exporting.abort();
      notify(undefined);
    };
    notify({ kind: 'busy', message: t('Exporting…'), action: { label: t('Cancel'), run: cancel } });
    try {
      const landmarks = scope === 'shown' ? [...this.#around.shown()] : undefined;
      const blob = await store.export(format as LandmarkFormat, { landmarks, category, signal: exporting.signal });
      const file = `${store.name || 'landmarks'}-${dayOf()}.${format}`;
      saveFile(blob, file);
      notify({ kind: 'info', message: t('Exported {file}.', { file }) });
    } catch (thrown) {
      if (!exporting.signal.aborted) throw thrown;
    }
  }
}
