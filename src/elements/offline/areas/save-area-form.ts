import { html, nothing } from 'lit';
import { toCairnError, type CairnError } from '../../../core/errors.js';
import { t } from '../../../core/text.js';
import type { Area } from '../../../geo/area.js';
import { isVector, detailLevels, type Detail } from '../../../offline/areas/detail-levels.js';
import { availableBytes } from '../../../offline/areas/download-area.js';
import type { MapHandle } from '../../../offline/areas/file-basemap.js';
import { planArea, inspectBasemap, type BasemapInfo } from '../../../offline/areas/plan-area.js';
import { resolveBasemap, type SavedAreaOptions } from '../../../offline/areas/saved-areas.js';
import { renderNotice } from '../../shared/notice.js';
import { detailHint, detailName, formatBytes } from './labels.js';

interface SaveAreaFormOptions {
  basemap: MapHandle['basemap'];
  view: Area;
  name: string;
  onChange(): void;
  /** Called with the options to save, or with nothing if the user cancelled. */
  onDone(choice?: SavedAreaOptions & { name: string }): void;
}

/** One option of the form: the current view at a level of detail, or the whole map. */
interface Choice {
  /** Absent for the whole map. */
  detail?: Detail;
  maxZoom: number;
  estimate?: { bytes: number; fits: boolean };
  error?: CairnError;
}

/** The form of `AreasPanel` in which the user names an area, chooses its detail and sees its size before saving. */
export class SaveAreaForm {
  readonly #options: SaveAreaFormOptions;
  #info?: BasemapInfo;
  #error?: CairnError;
  #abortController?: AbortController;
  #name: string;
  #choices: Choice[] = [];
  /** The option that the user has picked, if any. */
  #picked?: Choice;

  constructor(options: SaveAreaFormOptions) {
    this.#options = options;
    this.#name = options.name;
    void this.#estimateSizes();
  }

  close(): void {
    this.#abortController?.abort();
  }

  render(): unknown {
    const { basemap, view, onDone } = this.#options;
    const chosen = this.#chosen;
    const submit = (event: Event): void => {
      event.preventDefault();
      if (!chosen?.estimate?.fits) return;
      onDone({ basemap, name: this.#name, ...(chosen.detail && { area: view, maxZoom: chosen.maxZoom }) });
    };
    return html`
      <form part="area-form" aria-label=${t('Save an area')} @submit=${submit}>
        ${this.#info ? this.#renderFields(this.#info) : nothing} ${this.#renderOutcome()}
        <div class="row">
          <button type="button" data-focus @click=${() => onDone()}>${t('Cancel')}</button>
          <button class="primary" ?disabled=${!chosen?.estimate?.fits}>${t('Save')}</button>
        </div>
      </form>
    `;
  }

  /** Until the user picks one, this is the default level, or the best level below it that can be saved. */
  get #chosen(): Choice | undefined {
    const levels = this.#choices.filter(({ detail, maxZoom }, index) => {
      return detail && (index === 0 || maxZoom <= this.#info!.defaultMaxZoom);
    });
    const isPossible = ({ error, estimate }: Choice): boolean =>
      error?.code !== 'too-large' && estimate?.fits !== false;
    return this.#picked ?? levels.findLast(isPossible) ?? levels[0];
  }

  #renderFields(info: BasemapInfo): unknown {
    const renderChoice = (choice: Choice): unknown => {
      const { detail, estimate, error } = choice;
      const pick = (): void => {
        this.#picked = choice;
        this.#options.onChange();
      };
      const unknown = !error ? '…' : error.code === 'too-large' ? t('Too large') : '–';
      return html`
        <label class="choice">
          <input type="radio" name="detail" .checked=${choice === this.#chosen} @change=${pick} />
          <span class="text">
            <strong class="ellipsis">${detail ? detailName(detail) : t('Whole map')}</strong>
            <small>${detail ? detailHint(detail, isVector(info)) : t('Also what is not in view')}</small>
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
      const { code, details } = error;
      const isFinal = ['not-allowed', 'too-large', 'no-ranges'].includes(code);
      const action = isFinal ? undefined : { label: t('Retry'), run: () => void this.#estimateSizes() };
      const guide = details?.guide as string | undefined;
      return html`${renderNotice({ kind: 'error', message: error, action })}
      ${guide ? html`<a href=${guide} target="_blank" rel="noreferrer">${t('How to get an extract')}</a>` : nothing}`;
    }
    if (!estimate) return renderNotice({ kind: 'busy', message: t('Working out the size…') });
    const size = formatBytes(estimate.bytes);
    if (estimate.fits) return renderNotice({ kind: 'info', message: t('This will take about {size}.', { size }) });
    const message = t('This needs {size}, and the device has no room for it.', { size });
    return renderNotice({ kind: 'warning', message });
  }

  /** Estimates the size of each option in turn, starting with the chosen one. */
  async #estimateSizes(): Promise<void> {
    const { view, onChange } = this.#options;
    this.close();
    const { signal } = (this.#abortController = new AbortController());
    for (const choice of this.#choices) choice.error = undefined;
    this.#error = undefined;
    onChange();
    try {
      const basemap = resolveBasemap(this.#options.basemap);
      if (!this.#info) {
        const info = (this.#info = await inspectBasemap(basemap, signal));
        this.#choices = [...detailLevels(info), ...(info.wholeBytes ? [{ maxZoom: info.maxZoom }] : [])];
        onChange();
      }
      this.#info.samples.clear();
      const room = await availableBytes();
      const isWaiting = (choice?: Choice): boolean => Boolean(choice && !choice.estimate && !choice.error);
      for (let choice; (choice = [this.#chosen, ...this.#choices].find(isWaiting)); onChange()) {
        try {
          const request = { basemap, area: choice.detail && view, maxZoom: choice.maxZoom };
          const { bytes } = await planArea(request, signal, this.#info);
          choice.estimate = { bytes, fits: bytes <= room };
        } catch (thrown) {
          signal.throwIfAborted();
          choice.error = toCairnError(thrown);
        }
      }
    } catch (thrown) {
      if (!signal.aborted) this.#error = toCairnError(thrown);
    }
    onChange();
  }
}
