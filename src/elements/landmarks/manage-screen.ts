import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import clock from 'lucide/dist/esm/icons/rotate-ccw-clock.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import upload from 'lucide/dist/esm/icons/upload.mjs';
import { plural, t, translated } from '../../core/text.js';
import { LandmarkStore } from '../../landmarks/store.js';
import { chooseFiles } from '../shared/file-drop.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { renderDot } from './category-chip.js';
import { ExportForm, renderExtraCategory } from './export-form.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';
import { isRecovery } from './store-warnings.js';

/** The panel's screen for backups, import, export, categories and storage. */
export class ManageScreen implements Screen {
  readonly #router: ScreenRouter;
  /** The category whose deletion the person is being asked to confirm. */
  #deleting?: string;
  readonly #export: ExportForm;

  constructor(router: ScreenRouter) {
    this.#router = router;
    this.#export = new ExportForm(router);
  }

  back(): void {
    void this.#router.leave(this);
  }

  render(): TemplateResult {
    const { reader, store, persisted, sorted, backups } = this.#router;
    const { size, categories } = reader;
    const shown = sorted.rows?.length ?? 0;
    return html`
      ${renderHeader(this, t('Manage landmarks'))}
      <div class="body" part="manage">
        ${backups.renderSection()}
        <section>
          <button @click=${() => this.#router.history()}>${icon(clock)}${t('Recently deleted and changed')}</button>
        </section>
        <form @submit=${this.#onSubmit(({ category }) => chooseFiles((files) => this.#router.import(files, category)))}>
          <h3>${t('Import')}</h3>
          ${renderExtraCategory()}
          <button>${icon(upload)}${t('Choose a file')}</button>
          <small class="muted"
            >${t('KML, KMZ, GPX, GeoJSON, CSV, LMX or photos with a position. You can also drop files on the list.')}</small
          >
        </form>
        ${this.#export.render()}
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
                    'The browser has not agreed to keep these landmarks, and may clear them when space runs short or the site goes unused. Make a backup. Installing or bookmarking the page can change its answer.',
                  )
            }
          </p>
          ${reader.warnings.filter((warning) => !isRecovery(warning)).map((warning) => html`<p class="muted">${translated(warning)}</p>`)}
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
}
