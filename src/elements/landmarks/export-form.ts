import { html, nothing, type TemplateResult } from 'lit';
import download from 'lucide/dist/esm/icons/download.mjs';
import { plural, t } from '../../core/text.js';
import type { LandmarkFormat } from '../../formats/write-landmarks.js';
import { icon } from '../shared/icon.js';
import { valueOf } from '../shared/landmark-form.js';
import { renderNotice } from '../shared/notice.js';
import { dayOf, saveFile } from '../shared/save-file.js';
import { countKinds, type KindCounts } from './landmark-kind.js';
import type { ScreenRouter } from './screen-router.js';

const formats = (): Record<LandmarkFormat, string> => ({
  geojson: t('GeoJSON (QGIS, web maps)'),
  kml: t('KML (Google Earth)'),
  kmz: t('KMZ (KML with photos)'),
  gpx: t('GPX (GPS receivers)'),
  csv: t('CSV (spreadsheets)'),
  lmx: t('LMX (Nokia)'),
});

/** What a file in this format will lack. */
function lossesOf(format: LandmarkFormat, { line, area, track, withPhotos }: KindCounts): string[] {
  const losses: string[] = [];
  if (withPhotos && format !== 'kmz') {
    losses.push(
      plural(
        withPhotos,
        'This format cannot hold photos, and {count} landmark has some. KMZ and backups keep them.',
        'This format cannot hold photos, and {count} landmarks have some. KMZ and backups keep them.',
      ),
    );
  }
  if (line + area + track && format === 'lmx') {
    losses.push(
      plural(
        line + area + track,
        'This format holds only points, so {count} line, area or track will be one point in other programs.',
        'This format holds only points, so {count} lines, areas or tracks will be one point each in other programs.',
      ),
    );
  }
  if (area && format === 'gpx') {
    losses.push(
      plural(
        area,
        'This format has no areas, so {count} area will be its outline in other programs.',
        'This format has no areas, so {count} areas will be their outlines in other programs.',
      ),
    );
  }
  return losses;
}

export function renderExtraCategory(): TemplateResult {
  return html`<label class="field"
    >${t('Extra category (optional)')}<input name="category" autocomplete="off"
  /></label>`;
}

/** The part of the `ManageScreen` that writes files for other programs. It says first what a format cannot hold. */
export class ExportForm {
  readonly #router: ScreenRouter;
  readonly #choices = { format: 'geojson' as LandmarkFormat, scope: 'all' };
  #counted?: { state: unknown[]; kinds: KindCounts };
  #exporting?: AbortController;

  constructor(router: ScreenRouter) {
    this.#router = router;
  }

  render(): TemplateResult {
    const { reader, sorted, host, fail } = this.#router;
    const [size, shown] = [reader.size, sorted.rows?.length ?? 0];
    const { format, scope } = this.#choices;
    const choose = (event: Event): void => {
      Object.assign(this.#choices, { [(event.target as HTMLSelectElement).name]: valueOf(event) });
      host.requestUpdate();
    };
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      this.#export(Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Record<string, string>).catch(
        fail,
      );
    };
    const losses = lossesOf(format, this.#kinds(scope === 'shown' && shown > 0 && shown < size));
    return html`
      <form @submit=${onSubmit}>
        <h3>${t('Export')}</h3>
        <label class="field">
          ${t('Format')}
          <select name="format" @change=${choose}>
            ${Object.entries(formats()).map(([value, label]) => html`<option value=${value}>${label}</option>`)}
          </select>
        </label>
        ${
          shown && shown < size
            ? html`<label class="field">
                ${t('Landmarks')}
                <select name="scope" @change=${choose}>
                  <option value="all">${t('All {count}', { count: size })}</option>
                  <option value="shown" ?selected=${scope === 'shown'}>
                    ${t('The {count} in the list', { count: shown })}
                  </option>
                </select>
              </label>`
            : nothing
        }
        ${renderExtraCategory()}
        ${losses.length ? renderNotice({ kind: 'warning', message: losses.join(' ') }) : nothing}
        <button ?disabled=${!size}>${icon(download)}${t('Export')}</button>
      </form>
    `;
  }

  /** The panel renders with every fix, so the landmarks are counted again only when they have changed. */
  #kinds(onlyShown: boolean): KindCounts {
    const { reader, sorted } = this.#router;
    const state = [onlyShown, sorted.version];
    if (!this.#counted?.state.every((value, index) => value === state[index])) {
      this.#counted = { state, kinds: countKinds(onlyShown ? sorted.rows! : reader.summaries()) };
    }
    return this.#counted.kinds;
  }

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
