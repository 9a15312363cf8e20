import { html, nothing } from 'lit';
import { toCairnError, type CairnError } from '../../../core/errors.js';
import { t } from '../../../core/text.js';
import type { Area } from '../../../geo/area.js';
import { isVector, levelsOf, type Detail } from '../../../offline/areas/detail.js';
import type { MapHandle } from '../../../offline/areas/files.js';
import { roomForAreas } from '../../../offline/areas/fill.js';
import { planOf, surveyOf, type Survey } from '../../../offline/areas/plan.js';
import { addressOf, type SavedAreaOptions } from '../../../offline/areas/saved-areas.js';
import { renderNotice } from '../../shared/notice.js';
import { detailHint, detailName, formatBytes } from './wording.js';

export interface DraftOptions {
  basemap: MapHandle['basemap'];
  view: Area;
  name: string;
  changed(): void;
  /** Called with what to save, or with nothing if the person gave up. */
  done(choice?: SavedAreaOptions & { name: string }): void;
}

/** One thing that can be saved: the view at a level of detail, or the whole map. */
interface Choice {
  /** Absent for the whole map. */
  detail?: Detail;
  maxZoom: number;
  estimate?: { bytes: number; fits: boolean };
  error?: CairnError;
}

/** The form in which a person sees what an area will take before anything is saved. */
export class Draft {
  readonly #options: DraftOptions;
  #survey?: Survey;
  #error?: CairnError;
  #working?: AbortController;
  #name: string;
  #choices: Choice[] = [];
  /** What the person has chosen, if anything. */
  #picked?: Choice;

  constructor(options: DraftOptions) {
    this.#options = options;
    this.#name = options.name;
    void this.#measure();
  }

  close(): void {
    this.#working?.abort();
  }

  render(): unknown {
    const { basemap, view, done } = this.#options;
    const chosen = this.#chosen;
    const submit = (event: Event): void => {
      event.preventDefault();
      if (!chosen?.estimate?.fits) return;
      done({ basemap, name: this.#name, ...(chosen.detail && { area: view, maxZoom: chosen.maxZoom }) });
    };
    return html`
      <form class="draft" part="area-form" aria-label=${t('Save an area')} @submit=${submit}>
        ${this.#survey ? this.#renderFields(this.#survey) : nothing} ${this.#renderOutcome()}
        <div class="row">
          <button type="button" data-focus @click=${() => done()}>${t('Cancel')}</button>
          <button class="primary" ?disabled=${!chosen?.estimate?.fits}>${t('Save')}</button>
        </div>
      </form>
    `;
  }

  /** Until the person chooses, it is the usual level, or the best one below it that can be saved. */
  get #chosen(): Choice | undefined {
    const levels = this.#choices.filter(({ detail, maxZoom }, index) => {
      return detail && (index === 0 || maxZoom <= this.#survey!.usualZoom);
    });
    const isPossible = ({ error, estimate }: Choice): boolean =>
      error?.code !== 'too-large' && estimate?.fits !== false;
    return this.#picked ?? levels.findLast(isPossible) ?? levels[0];
  }

  #renderFields(survey: Survey): unknown {
    const renderChoice = (choice: Choice): unknown => {
      const { detail, estimate, error } = choice;
      const pick = (): void => {
        this.#picked = choice;
        this.#options.changed();
      };
      const unknown = !error ? '…' : error.code === 'too-large' ? t('Too large') : '–';
      return html`
        <label class="choice">
          <input type="radio" name="detail" .checked=${choice === this.#chosen} @change=${pick} />
          <span class="words">
            <strong>${detail ? detailName(detail) : t('Whole map')}</strong>
            <small>${detail ? detailHint(detail, isVector(survey)) : t('Also what is not in view')}</small>
          </span>
          <span class="size">${estimate ? formatBytes(estimate.bytes) : unknown}</span>
        </label>
      `;
    };
    return html`
      <label>
        ${t('Name')}
        <input
          .value=${this.#name}
          @input=${({ target }: Event) => (this.#name = (target as HTMLInputElement).value)}
        />
      </label>
      <fieldset>
        <legend>${t('Detail for the area in view')}</legend>
        ${this.#choices.map(renderChoice)}
      </fieldset>
    `;
  }

  #renderOutcome(): unknown {
    const { estimate, error = this.#error } = this.#chosen ?? {};
    if (error) {
      const { message, code, details } = error;
      const isFinal = ['not-allowed', 'too-large', 'no-ranges'].includes(code);
      const action = isFinal ? undefined : { label: t('Retry'), run: () => void this.#measure() };
      const guide = details?.guide as string | undefined;
      return html`${renderNotice({ kind: 'error', message, action })}
      ${guide ? html`<a href=${guide} target="_blank" rel="noreferrer">${t('How to get an extract')}</a>` : nothing}`;
    }
    if (!estimate) return renderNotice({ kind: 'busy', message: t('Working out the size…') });
    const size = formatBytes(estimate.bytes);
    return estimate.fits
      ? renderNotice({ kind: 'info', message: t('This will take about {size}.', { size }) })
      : renderNotice({
          kind: 'warning',
          message: t('This needs {size}, and the device has no room for it.', { size }),
        });
  }

  /** Sizes up the choices one after another, the chosen one first. */
  async #measure(): Promise<void> {
    const { view, changed } = this.#options;
    this.close();
    const { signal } = (this.#working = new AbortController());
    for (const choice of this.#choices) choice.error = undefined;
    this.#error = undefined;
    changed();
    try {
      const basemap = addressOf(this.#options.basemap);
      if (!this.#survey) {
        const survey = (this.#survey = await surveyOf(basemap, signal));
        this.#choices = [...levelsOf(survey), ...(survey.wholeBytes ? [{ maxZoom: survey.maxZoom }] : [])];
        changed();
      }
      this.#survey.samples.clear();
      const room = await roomForAreas();
      const isWaiting = (choice?: Choice): boolean => Boolean(choice && !choice.estimate && !choice.error);
      for (let choice; (choice = [this.#chosen, ...this.#choices].find(isWaiting)); changed()) {
        try {
          const wish = { basemap, area: choice.detail && view, maxZoom: choice.maxZoom };
          const { bytes } = await planOf(wish, signal, this.#survey);
          choice.estimate = { bytes, fits: bytes <= room };
        } catch (thrown) {
          signal.throwIfAborted();
          choice.error = toCairnError(thrown);
        }
      }
    } catch (thrown) {
      if (!signal.aborted) this.#error = toCairnError(thrown);
    }
    changed();
  }
}
