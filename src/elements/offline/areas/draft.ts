import { html, nothing } from 'lit';
import { toCairnError, type CairnError } from '../../../core/errors.js';
import { t } from '../../../core/text.js';
import type { Area } from '../../../geo/area.js';
import type { MapHandle } from '../../../offline/areas/files.js';
import { surveyOf, type Survey } from '../../../offline/areas/plan.js';
import { addressOf, type SavedAreaOptions, type SavedAreas } from '../../../offline/areas/saved-areas.js';
import { renderNotice } from '../../shared/notice.js';
import { formatBytes } from './wording.js';

export interface DraftOptions {
  areas: SavedAreas;
  basemap: MapHandle['basemap'];
  view: Area;
  name: string;
  changed(): void;
  /** Called with what to save, or with nothing if the person gave up. */
  done(choice?: SavedAreaOptions & { name: string }): void;
}

/** The form in which a person sees what an area will take before anything is saved. */
export class Draft {
  readonly #options: DraftOptions;
  #survey?: Survey;
  #estimate?: { bytes: number; fits: boolean };
  #error?: CairnError;
  #working?: AbortController;
  #name: string;
  #isWhole = false;
  #zooms = { minZoom: 0, maxZoom: 0 };

  constructor(options: DraftOptions) {
    this.#options = options;
    this.#name = options.name;
    void this.#measure();
  }

  close(): void {
    this.#working?.abort();
  }

  render(): unknown {
    const survey = this.#survey;
    const submit = (event: Event): void => {
      event.preventDefault();
      if (this.#estimate?.fits) this.#options.done({ ...this.#choice, name: this.#name });
    };
    return html`
      <form class="draft" part="area-form" aria-label=${t('Save an area')} @submit=${submit}>
        ${survey ? this.#renderFields(survey) : nothing} ${this.#renderOutcome()}
        <div class="row">
          <button type="button" data-focus @click=${() => this.#options.done()}>${t('Cancel')}</button>
          <button class="primary" ?disabled=${!this.#estimate?.fits}>${t('Save')}</button>
        </div>
      </form>
    `;
  }

  get #choice(): SavedAreaOptions {
    const { basemap, view } = this.#options;
    return this.#isWhole ? { basemap } : { basemap, area: view, ...this.#zooms };
  }

  #renderFields({ wholeBytes, minZoom, maxZoom, archives, servers }: Survey): unknown {
    const choose = (isWhole: boolean, label: string): unknown => html`
      <button
        type="button"
        aria-pressed=${this.#isWhole === isWhole}
        @click=${() => this.#change(() => (this.#isWhole = isWhole))}
      >
        ${label}
      </button>
    `;
    const levels = Array.from({ length: maxZoom - minZoom + 1 }, (_, index) => minZoom + index);
    const zoom = (end: 'minZoom' | 'maxZoom', label: string): unknown => html`
      <label>
        ${label}
        <select @change=${({ target }: Event) => this.#setZoom(end, Number((target as HTMLSelectElement).value))}>
          ${levels.map((level) => html`<option .selected=${level === this.#zooms[end]}>${level}</option>`)}
        </select>
      </label>
    `;
    const isVector = archives.some(({ header }) => header.tileType === 1) || servers.some((server) => server.isVector);
    const lacksStreets = isVector && !this.#isWhole && this.#zooms.maxZoom < maxZoom;
    return html`
      <label>
        ${t('Name')}
        <input
          .value=${this.#name}
          @input=${({ target }: Event) => (this.#name = (target as HTMLInputElement).value)}
        />
      </label>
      ${wholeBytes ? html`<div class="row">${choose(false, t('Area in view'))}${choose(true, t('Whole map'))}</div>` : nothing}
      ${this.#isWhole ? nothing : html`<div class="row">${zoom('minZoom', t('From zoom'))}${zoom('maxZoom', t('To zoom'))}</div>`}
      ${lacksStreets ? html`<p class="muted">${t('Search and directions need zoom {maxZoom}.', { maxZoom })}</p>` : nothing}
    `;
  }

  #renderOutcome(): unknown {
    if (this.#error) {
      const { message, code, details } = this.#error;
      const action = code === 'not-allowed' ? undefined : { label: t('Retry'), run: () => void this.#measure() };
      const guide = details?.guide as string | undefined;
      return html`${renderNotice({ kind: 'error', message, action })}
      ${guide ? html`<a href=${guide} target="_blank" rel="noreferrer">${t('How to get an extract')}</a>` : nothing}`;
    }
    if (!this.#estimate) return renderNotice({ kind: 'busy', message: t('Working out the size…') });
    const size = formatBytes(this.#estimate.bytes);
    return this.#estimate.fits
      ? renderNotice({ kind: 'info', message: t('This will take about {size}.', { size }) })
      : renderNotice({
          kind: 'warning',
          message: t('This needs {size}, and the device has no room for it.', { size }),
        });
  }

  #setZoom(end: 'minZoom' | 'maxZoom', zoom: number): void {
    const { minZoom, maxZoom } = this.#zooms;
    this.#change(
      () => (this.#zooms = { minZoom: Math.min(minZoom, zoom), maxZoom: Math.max(maxZoom, zoom), [end]: zoom }),
    );
  }

  #change(edit: () => unknown): void {
    edit();
    void this.#measure();
  }

  async #measure(): Promise<void> {
    const { areas, basemap, changed } = this.#options;
    this.close();
    const { signal } = (this.#working = new AbortController());
    this.#estimate = this.#error = undefined;
    changed();
    try {
      if (!this.#survey) {
        const survey = (this.#survey = await surveyOf(addressOf(basemap), signal));
        this.#zooms = { minZoom: survey.minZoom, maxZoom: Math.max(survey.minZoom, survey.usualZoom) };
        changed();
      }
      const estimate = await areas.estimate({ ...this.#choice, signal });
      if (!signal.aborted) this.#estimate = estimate;
    } catch (thrown) {
      if (!signal.aborted) this.#error = toCairnError(thrown);
    }
    changed();
  }
}
