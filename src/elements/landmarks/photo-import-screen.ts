import { html, nothing, type TemplateResult } from 'lit';
import { plural, t, translated } from '../../core/text.js';
import { keyOf } from '../../landmarks/key.js';
import { emitError } from '../shared/events.js';
import { renderNotice } from '../shared/notice.js';
import { maxSideOf, type PhotoHost } from '../shared/photos/photo-size.js';
import type { PhotoOutcome } from './photo-import.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';

function renderList(label: string, items: string[]): unknown {
  if (!items.length) return nothing;
  return html`<ul class="warnings" tabindex="0" aria-label=${label}>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;
}

/** The panel's screen for making landmarks of photos. It names those that have no position, and offers to keep them. */
export class PhotoImportScreen implements Screen {
  readonly #router: ScreenRouter;
  readonly #category?: string;
  readonly #next: () => void;
  readonly #outcomes = new Map<File, PhotoOutcome>();
  /** The photos with no position that the person chose to keep. */
  readonly #keptUnplaced = new Set<File>();
  #running?: { stopped: AbortController; done: number; total: number };

  /** `next` is called when the screen closes, unless that is because the person stopped the import. */
  constructor(router: ScreenRouter, files: File[], category: string | undefined, next: () => void) {
    this.#router = router;
    this.#category = category;
    this.#next = next;
    void this.#run(files);
  }

  back(): void {
    if (this.#running) return this.#running.stopped.abort();
    this.#leave();
    this.#next();
  }

  render(): TemplateResult {
    return html`
      ${renderHeader(this, t('Import photos'))}
      <div class="body" part="import">
        ${this.#running ? this.#renderProgress(this.#running) : this.#renderReport()}
      </div>
    `;
  }

  #renderProgress({ done, total }: { done: number; total: number }): TemplateResult {
    return html`
      <p role="status">${t('Photo {number} of {total}…', { number: Math.min(done + 1, total), total })}</p>
      <progress aria-label=${t('Importing…')} .value=${done / total}></progress>
      <button @click=${() => this.back()}>${t('Stop')}</button>
    `;
  }

  #renderReport(): TemplateResult {
    const outcomes = [...this.#outcomes.values()];
    const unplaced = this.#filesThatAre('unplaced');
    const noSpace = outcomes.filter(({ error }) => error?.code === 'storage-full').map(({ file }) => file);
    const problems = outcomes.flatMap(({ error, warnings }) =>
      error && error.code !== 'storage-full' ? [error] : warnings,
    );
    return html`
      <p role="status"><strong>${this.#summary()}</strong></p>
      ${renderList(t('Warnings'), problems.map(translated))} ${noSpace.length ? this.#renderNoSpace(noSpace) : nothing}
      ${unplaced.length ? this.#renderUnplaced(unplaced) : nothing}
      <button class=${unplaced.length ? '' : 'primary'} @click=${() => this.back()}>
        ${unplaced.length ? plural(unplaced.length, 'Leave it out', 'Leave these {count} out') : t('Done')}
      </button>
    `;
  }

  #renderNoSpace(files: File[]): TemplateResult {
    const message = plural(
      files.length,
      'There is no space for this photo. Nothing else is lost. Free some space and try again.',
      'There is no space for these {count} photos. Nothing else is lost. Free some space and try again.',
    );
    return html`
      ${renderNotice({ kind: 'error', message })}
      ${renderList(
        t('Photos that were not stored'),
        files.map(({ name }) => name),
      )}
      <button @click=${() => this.#run(files)}>${t('Try again')}</button>
    `;
  }

  #renderUnplaced(files: File[]): TemplateResult {
    const { length } = files;
    const message = plural(length, 'This photo has no position:', 'These {count} photos have no position:');
    const keep = (): Promise<void> => {
      for (const file of files) this.#keptUnplaced.add(file);
      return this.#run(files);
    };
    return html`
      ${renderNotice({ kind: 'warning', message })}
      ${renderList(
        t('Photos with no position'),
        files.map(({ name }) => name),
      )}
      <p class="muted">
        ${t('Android removes the position from photos that a page picks, and so do most messaging apps. The original files, copied to a computer, may still have it.')}
      </p>
      <button class="primary" @click=${keep}>
        ${plural(length, 'Add it, and place it later', 'Add these {count}, and place them later')}
      </button>
    `;
  }

  #filesThatAre(wanted: PhotoOutcome['result']): File[] {
    return [...this.#outcomes.values()].filter(({ result }) => result === wanted).map(({ file }) => file);
  }

  #summary(): string {
    const count = (result: PhotoOutcome['result']): number => this.#filesThatAre(result).length;
    const [added, attached, existing] = [count('added'), count('attached'), count('existing')];
    const isZoneAssumed = [...this.#outcomes.values()].some((outcome) => outcome.isZoneAssumed);
    const sentences = [
      added && plural(added, 'Added {count} landmark from a photo.', 'Added {count} landmarks from photos.'),
      attached &&
        plural(attached, 'Attached {count} photo to its landmark.', 'Attached {count} photos to their landmarks.'),
      existing && plural(existing, '{count} photo was already here.', '{count} photos were already here.'),
      isZoneAssumed && t('Times with no zone were read in this device’s time zone.'),
    ];
    return sentences.filter(Boolean).join(' ') || t('No landmarks were added.');
  }

  #leave(): void {
    const shown = [...this.#outcomes.values()].findLast(({ id }) => id);
    void this.#router.leave(this, shown && keyOf({ id: shown.id! }));
  }

  async #run(files: File[]): Promise<void> {
    const router = this.#router;
    const running = (this.#running = { stopped: new AbortController(), done: 0, total: files.length });
    const signal = AbortSignal.any([router.signal, running.stopped.signal]);
    try {
      void router.update('.back');
      const { importPhoto } = await import('./photo-import.js');
      const options = { maxSide: maxSideOf(router.host as PhotoHost), category: this.#category, signal };
      for (const file of files) {
        signal.throwIfAborted();
        const outcome = await importPhoto(router.store, file, {
          ...options,
          allowUnplaced: this.#keptUnplaced.has(file),
        });
        if (outcome.error) emitError(router.host, outcome.error);
        // A second try must not take a landmark that the first one added out of the count.
        const wasAdded = this.#outcomes.get(file)?.result === 'added';
        this.#outcomes.set(file, wasAdded ? { ...outcome, result: 'added' } : outcome);
        running.done++;
        void router.update();
      }
      await router.reader.refresh();
    } catch (thrown) {
      if (!signal.aborted) {
        router.fail(thrown);
        return this.#leave();
      }
    }
    this.#running = undefined;
    if (!router.signal.aborted) this.#finish(signal.aborted);
  }

  /** Shows the report if there is anything to read in it, and otherwise goes back to the list. */
  #finish(wasStopped: boolean): void {
    const router = this.#router;
    const outcomes = [...this.#outcomes.values()];
    if (outcomes.some(({ id }) => id)) router.onSaved();
    const needsReport = outcomes.some(
      ({ result, error, warnings }) => result === 'unplaced' || error || warnings.length,
    );
    if (needsReport) return void router.update('.back');
    router.notify({ kind: 'info', message: this.#summary() });
    this.#leave();
    if (!wasStopped) this.#next();
  }
}
