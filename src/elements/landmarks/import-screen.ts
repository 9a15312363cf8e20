import { html, nothing, type TemplateResult } from 'lit';
import { toCairnError, type CairnError, type Warning } from '../../core/errors.js';
import { plural, t, translated } from '../../core/text.js';
import type { ImportOptions } from '../../landmarks/index.js';
import { renderNotice } from '../shared/notice.js';
import { isChoosable } from '../shared/read-chooser/choices.js';
import type { ReadChooser } from '../shared/read-chooser/read-chooser.js';
import { nameOf } from './display-text.js';
import { detailsOf, headlineOf, kindsOf, type ImportReport } from './import-report.js';
import { RepeatableImport } from './repeatable-import.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';

type Step =
  | { kind: 'running'; fraction: number }
  | {
      kind: 'existing';
      count: number;
      total: number;
      different: number;
      exported?: number;
      outdated?: number;
      names: string[];
    }
  | { kind: 'backup' }
  | { kind: 'truncated'; count: number }
  | { kind: 'choosing'; chooser: ReadChooser; question?: CairnError }
  | { kind: 'done'; report: ImportReport; warnings: Warning[] };

type Answer = [label: string, options: ImportOptions];

/** The panel's screen for importing one file or backup. It asks what to do about duplicates, unclear columns or dates, or a cut-off file. */
export class ImportScreen implements Screen {
  readonly #router: ScreenRouter;
  readonly #file: File;
  readonly #next: () => void;
  readonly #import: RepeatableImport;
  #options: ImportOptions;
  /** What has been in doubt about the file, which the chooser asks about. */
  readonly #doubts: Warning[] = [];
  /** The report of the import that is in the store, while the person corrects it. */
  #imported?: Step;
  #step: Step = { kind: 'running', fraction: 0 };
  #running?: AbortController;

  /** `next` is called after this file has been imported, but not if the import failed or was cancelled. */
  constructor(router: ScreenRouter, file: File, category: string | undefined, next: () => void) {
    this.#router = router;
    this.#file = file;
    this.#next = next;
    this.#import = new RepeatableImport(router, file);
    this.#options = { category, shapes: true, needsDateOrder: true, needsBackupChoice: true };
    void this.#run();
  }

  back(): void {
    if (this.#step.kind === 'running') return this.#running?.abort();
    if (this.#imported && this.#step.kind !== 'done') return this.#show(this.#imported);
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

  #renderQuestion(step: Step & { kind: 'existing' | 'backup' | 'truncated' | 'choosing' }): TemplateResult {
    if (step.kind === 'existing') return this.#renderExisting(step);
    if (step.kind === 'backup') return this.#renderBackupChoice();
    if (step.kind === 'choosing') return this.#renderChooser(step);
    const message = t('This file is cut off, so landmarks may be missing. Nothing has been imported yet.');
    return html`
      ${renderNotice({ kind: 'warning', message })}
      <button class="primary" @click=${() => this.#run({ allowTruncated: true })}>
        ${plural(step.count, 'Import the {count} that is there', 'Import the {count} that are there')}
      </button>
    `;
  }

  #renderBackupChoice(): TemplateResult {
    const { reader } = this.#router;
    const renderChoice = (merge: boolean, isFirst: boolean): TemplateResult => html`
      <button
        class=${isFirst ? 'primary' : ''}
        aria-describedby="merge-${merge}"
        @click=${() => this.#run({ merge, needsBackupChoice: false })}
      >
        ${merge ? t('Merge') : t('Restore')}
      </button>
      <small class="muted" id="merge-${merge}">
        ${
          merge
            ? t(
                'Combines the work of two devices. What was deleted on one of them is deleted, unless the other has changed it.',
              )
            : t(
                'Brings back all that is in the backup, even what you have deleted since. It deletes nothing, and your later edits stay.',
              )
        }
      </small>
    `;
    // Merging into an empty store would bring back none of what was deleted from it.
    const isLost = !reader.size || reader.warnings.some(({ code }) => code === 'damaged');
    return html`
      <p><strong>${t('This file is a backup. What should be done with it?')}</strong></p>
      ${renderChoice(!isLost, true)} ${renderChoice(isLost, false)}
    `;
  }

  #renderExisting({ count, total, different, exported, outdated, names }: Step & { kind: 'existing' }): TemplateResult {
    const message = plural(
      count,
      '{count} landmark of this file is already here. Nothing has been imported yet.',
      '{count} landmarks of this file are already here. Nothing has been imported yet.',
    );
    const others = plural(total - count, 'Keep mine, add the {count} new one', 'Keep mine, add the {count} new ones');
    const replace: Answer = [t('Replace mine with the file’s'), { overwrite: true }];
    const merge: Answer = [t('Merge the file’s with mine'), { merge: true }];
    const keeping: Answer[] = [];
    if (different) keeping.push([t('Keep both if the name or position differs'), { keepBoth: true }]);
    if (total > count) keeping.push([others, { skipExisting: true }]);
    // Only replacing takes every edit that was made in an export. If it would also undo edits, no answer is suggested.
    const answers = exported ? [replace, merge, ...keeping] : [...keeping, merge, replace];
    const undone = plural(
      outdated ?? 0,
      '{count} of them was changed here after the export, and replacing undoes that change.',
      '{count} of them were changed here after the export, and replacing undoes those changes.',
    );
    return html`
      ${renderNotice({ kind: 'warning', message })}
      <p class="muted" dir="auto">
        ${names.map((name) => nameOf({ name })).join(', ')}${count > names.length ? '…' : ''}
      </p>
      ${exported ? html`<p>${t('The file is an export of these landmarks. To take the edits made in it, replace yours.')}</p>` : nothing}
      ${outdated ? html`<p><strong>${undone}</strong></p>` : nothing}
      ${answers.map(([label, options], index) => html`<button class=${index || outdated ? '' : 'primary'} @click=${() => this.#run(options)}>${label}</button>`)}
      <small class="muted">
        ${t('Merging keeps the details of both. Where they disagree, the later one is used and the other stays on the landmark for you to check.')}
      </small>
    `;
  }

  #renderChooser({ chooser, question }: Step & { kind: 'choosing' }): TemplateResult {
    // Other choices give other landmarks, so an earlier answer about duplicates no longer holds.
    const confirm = (): Promise<void> =>
      this.#run({ ...chooser.choices, overwrite: false, skipExisting: false, keepBoth: false, merge: false });
    return html`
      ${question?.code === 'ambiguous-columns' ? renderNotice({ kind: 'warning', message: question }) : nothing}
      ${chooser.render()}
      <button class="primary" ?disabled=${!chooser.isAnswered} @click=${confirm}>
        ${this.#imported ? t('Import again') : t('Import')}
      </button>
    `;
  }

  #renderReport({ report, warnings: all }: Step & { kind: 'done' }): TemplateResult {
    // The report has its own words for conflicts.
    const warnings = all.filter(({ code }) => code !== 'conflicts');
    const list = html`<ul class="warnings" tabindex="0" aria-label=${t('Warnings')}>
      ${warnings.map((warning) => html`<li>${translated(warning)}</li>`)}
    </ul>`;
    const showConflicts = (): void => {
      this.#router.showConflicts();
      this.back();
    };
    const check = html`<button @click=${() => this.#choose()}>${t('Check how it was read')}</button>`;
    return html`
      <div class="report" role="status">
        <strong>${headlineOf(report, this.#file.name)}</strong>
        ${detailsOf(report).map((line) => html`<p>${line}</p>`)}
        ${warnings.some(({ code }) => code !== 'missing-attachment') ? html`<p>${t('Some of the file was skipped or guessed:')}</p>` : nothing}
      </div>
      ${warnings.length ? list : nothing} ${this.#doubts.length ? check : nothing}
      ${report.merged?.conflicts ? html`<button @click=${showConflicts}>${t('Show the conflicts')}</button>` : nothing}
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
      const report = await this.#import.run({
        ...this.#options,
        signal,
        onProgress: (fraction) => this.#show({ kind: 'running', fraction }),
        onWarning: (warning) => warnings.push(warning),
      });
      router.onSaved();
      const isCorrection = !!this.#imported;
      this.#doubts.push(...warnings.filter(isChoosable));
      this.#show((this.#imported = { kind: 'done', report, warnings }));
      if (warnings.length || isCorrection || report.way !== 'imported') return;
      const kinds = kindsOf(report);
      const message = `${headlineOf(report, this.#file.name)}${kinds && ` ${kinds}.`}`;
      router.notify({ kind: report.count ? 'info' : 'warning', message });
      this.back();
    } catch (thrown) {
      if (!signal.aborted) return this.#onFailure(toCairnError(thrown));
      if (this.#imported) return this.#show(this.#imported);
      router.notify({ kind: 'info', message: t('The import was cancelled. Nothing was added.') });
      void router.leave(this);
    }
  }

  async #choose(question?: CairnError): Promise<void> {
    const { host } = this.#router;
    const { columns, encoding, dateOrder } = this.#options;
    try {
      const { ReadChooser } = await import('../shared/read-chooser/read-chooser.js');
      const chooser = await ReadChooser.open({
        file: this.#file,
        name: this.#file.name,
        choices: { columns, encoding, dateOrder },
        doubts: this.#doubts,
        root: host.shadowRoot!,
        onChange: () => host.requestUpdate(),
      });
      if (question && this.#running?.signal.aborted) return this.#leaveOrReport();
      this.#show({ kind: 'choosing', chooser, question });
    } catch (thrown) {
      this.#router.fail(thrown);
      this.#leaveOrReport();
    }
  }

  #leaveOrReport(): void {
    if (this.#imported) this.#show(this.#imported);
    else void this.#router.leave(this);
  }

  #onFailure(error: CairnError): void {
    const { code, details } = error;
    if (code === 'already-exists') return this.#show({ ...details, kind: 'existing' } as Step);
    if (code === 'backup') return this.#show({ kind: 'backup' });
    if (code === 'truncated' && details?.count) return this.#show({ ...details, kind: 'truncated' } as Step);
    if (isChoosable(error)) {
      this.#doubts.push(error);
      return void this.#choose(error);
    }
    this.#router.fail(error);
    this.#leaveOrReport();
  }
}
