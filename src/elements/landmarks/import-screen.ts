import { html, nothing, type TemplateResult } from 'lit';
import { toCairnError, type CairnError, type Warning } from '../../core/errors.js';
import { plural, t, translated } from '../../core/text.js';
import type { CsvColumns } from '../../formats/document.js';
import type { ImportOptions } from '../../landmarks/index.js';
import { valueOf } from '../shared/landmark-form.js';
import { renderNotice } from '../shared/notice.js';
import { nameOf } from './display-text.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';

type Step =
  | { kind: 'running'; fraction: number }
  | { kind: 'existing'; count: number; total: number; different: number; names: string[] }
  | { kind: 'truncated'; count: number }
  | { kind: 'columns'; message: CairnError; header: string[]; rows: string[][] }
  | { kind: 'done'; message: string; warnings: Warning[] };

/** The panel's screen for importing one file. It asks what to do about duplicates, unclear columns or a cut-off file. */
export class ImportScreen implements Screen {
  readonly #router: ScreenRouter;
  readonly #file: File;
  readonly #next: () => void;
  #options: ImportOptions;
  #step: Step = { kind: 'running', fraction: 0 };
  #running?: AbortController;

  /** `next` is called after this file has been imported, but not if the import failed or was cancelled. */
  constructor(router: ScreenRouter, file: File, category: string | undefined, next: () => void) {
    this.#router = router;
    this.#file = file;
    this.#next = next;
    this.#options = { category };
    void this.#run();
  }

  back(): void {
    if (this.#step.kind === 'running') return this.#running?.abort();
    void this.#router.leave(this);
    if (this.#step.kind === 'done') this.#next();
  }

  render(): TemplateResult {
    const cancel = html`<button @click=${() => this.back()}>${t('Cancel')}</button>`;
    const step = this.#step;
    return html`
      ${renderHeader(this, this.#file.name)}
      <div class="body" part="import">
        ${
          step.kind === 'running'
            ? html`<p role="status">${t('Importing…')}</p>
                <progress aria-label=${t('Importing…')} .value=${step.fraction}></progress>
                ${cancel}`
            : step.kind === 'done'
              ? this.#renderReport(step)
              : html`${this.#renderQuestion(step)} ${cancel}`
        }
      </div>
    `;
  }

  #renderQuestion(step: Step & { kind: 'existing' | 'truncated' | 'columns' }): TemplateResult {
    if (step.kind === 'existing') return this.#renderExisting(step);
    if (step.kind === 'columns') return this.#renderColumns(step);
    const message = t('This file is cut off, so landmarks may be missing. Nothing has been imported yet.');
    return html`
      ${renderNotice({ kind: 'warning', message })}
      <button class="primary" @click=${() => this.#run({ allowTruncated: true })}>
        ${plural(step.count, 'Import the {count} that is there', 'Import the {count} that are there')}
      </button>
    `;
  }

  #renderExisting({ count, total, different, names }: Step & { kind: 'existing' }): TemplateResult {
    const message = plural(
      count,
      '{count} landmark of this file is already here. Nothing has been imported yet.',
      '{count} landmarks of this file are already here. Nothing has been imported yet.',
    );
    const others = plural(total - count, 'Keep mine, add the {count} new one', 'Keep mine, add the {count} new ones');
    const both = t('Keep both if the name or position differs');
    return html`
      ${renderNotice({ kind: 'warning', message })}
      <p class="muted" dir="auto">
        ${names.map((name) => nameOf({ name })).join(', ')}${count > names.length ? '…' : ''}
      </p>
      ${different ? html`<button class="primary" @click=${() => this.#run({ keepBoth: true })}>${both}</button>` : nothing}
      ${total > count ? html`<button class=${different ? '' : 'primary'} @click=${() => this.#run({ skipExisting: true })}>${others}</button>` : nothing}
      <button @click=${() => this.#run({ overwrite: true })}>${t('Replace mine with the file’s')}</button>
    `;
  }

  #renderColumns({ message, header, rows }: Step & { kind: 'columns' }): TemplateResult {
    const width = Math.max(header.length, ...rows.map((row) => row.length));
    const titles = Array.from({ length: width }, (_, at) => header[at] || t('Column {number}', { number: at + 1 }));
    const columns = (this.#options.columns ??= {});
    const { lat, lon, coordinates } = columns;
    const picker = (role: keyof CsvColumns, label: string): TemplateResult => {
      const choose = (event: Event): void => {
        if (valueOf(event)) columns[role] = Number(valueOf(event));
        else delete columns[role];
        void this.#router.update();
      };
      return html`<label class="field">
        ${label}
        <select name=${role} @change=${choose}>
          <option value="">–</option>
          ${titles.map((title, at) => html`<option value=${at} .selected=${columns[role] === at}>${title}</option>`)}
        </select>
      </label>`;
    };
    const answered = coordinates !== undefined || (lat !== undefined && lon !== undefined && lat !== lon);
    return html`
      ${renderNotice({ kind: 'warning', message })}
      <div class="sample" tabindex="0" role="group" aria-label=${t('The first rows')}>
        <table>
          <tr>
            ${titles.map((title) => html`<th>${title}</th>`)}
          </tr>
          ${rows.slice(0, 3).map(
            (row) =>
              html`<tr>
                ${row.map((cell) => html`<td>${cell}</td>`)}
              </tr>`,
          )}
        </table>
      </div>
      <div class="pairs">
        ${picker('lat', t('Latitude'))} ${picker('lon', t('Longitude'))} ${picker('coordinates', t('Or both in one'))}
        ${picker('name', t('Name'))} ${picker('description', t('Description'))} ${picker('category', t('Category'))}
      </div>
      <button class="primary" ?disabled=${!answered} @click=${() => this.#run()}>${t('Import')}</button>
    `;
  }

  #renderReport({ message, warnings }: Step & { kind: 'done' }): TemplateResult {
    return html`
      <p role="status"><strong>${message}</strong> ${t('Some of the file was skipped or guessed:')}</p>
      <ul class="warnings" tabindex="0" aria-label=${t('Warnings')}>
        ${warnings.map((warning) => html`<li>${translated(warning)}</li>`)}
      </ul>
      <button class="primary" @click=${() => this.back()}>${t('Done')}</button>
    `;
  }

  #show(step: Step): void {
    const isNew = step.kind !== this.#step.kind;
    this.#step = step;
    void this.#router.update(isNew ? '.back' : undefined);
  }

  async #run(choice: ImportOptions = {}): Promise<void> {
    const router = this.#router;
    const { signal } = (this.#running = new AbortController());
    const warnings: Warning[] = [];
    this.#options = { ...this.#options, ...choice };
    this.#show({ kind: 'running', fraction: 0 });
    try {
      const count = await router.store.import(this.#file, {
        ...this.#options,
        signal,
        onProgress: (fraction) => this.#show({ kind: 'running', fraction }),
        onWarning: (warning) => warnings.push(warning),
      });
      // The list is not shown until it has the new landmarks.
      await router.reader.refresh().catch(() => {});
      const values = { file: this.#file.name };
      const message = count
        ? plural(count, 'Imported {count} landmark from {file}.', 'Imported {count} landmarks from {file}.', values)
        : t('{file} has no points to import.', values);
      router.onSaved();
      this.#show({ kind: 'done', message, warnings });
      if (warnings.length) return;
      router.notify({ kind: count ? 'info' : 'warning', message });
      this.back();
    } catch (thrown) {
      if (!signal.aborted) return this.#onFailure(toCairnError(thrown));
      router.notify({ kind: 'info', message: t('The import was cancelled. Nothing was added.') });
      void router.leave(this);
    }
  }

  #onFailure(error: CairnError): void {
    const { code, details } = error;
    if (code === 'already-exists') return this.#show({ ...details, kind: 'existing' } as Step);
    if (code === 'truncated' && details?.count) return this.#show({ ...details, kind: 'truncated' } as Step);
    if (code === 'ambiguous-columns') return this.#show({ ...details, kind: 'columns', message: error } as Step);
    this.#router.fail(error);
    void this.#router.leave(this);
  }
}
