import { html, nothing, type TemplateResult } from 'lit';
import check from 'lucide/dist/esm/icons/check.mjs';
import download from 'lucide/dist/esm/icons/download.mjs';
import ellipsis from 'lucide/dist/esm/icons/ellipsis.mjs';
import file from 'lucide/dist/esm/icons/file.mjs';
import map from 'lucide/dist/esm/icons/map.mjs';
import scan from 'lucide/dist/esm/icons/scan.mjs';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import { t, translated } from '../../../core/text.js';
import { poorerUpdate } from '../../../offline/areas/errors.js';
import type { ActiveDownload } from '../../../offline/areas/saved-areas.js';
import type { AreaRecord } from '../../../tiles/area-database.js';
import { iconButton } from '../../shared/icon-button.js';
import { icon } from '../../shared/icon.js';
import { describeArea, describeGaps, formatBytes } from './labels.js';

/**
 * `poorer` asks what to do after an update was refused. `replace` asks for confirmation before old tiles are dropped.
 */
export type RowMode = 'menu' | 'rename' | 'delete' | 'replace' | 'poorer';

export interface Row {
  area: AreaRecord;
  saving?: ActiveDownload;
  /** Whether it is the file that the map shows. */
  isShown: boolean;
  mode?: RowMode;
  setMode(mode?: RowMode): void;
  /** Shows the area on the map. It is absent if there is no map, or if the area is incomplete. */
  show?(): void;
  resume(): void;
  update(): void;
  /** Updates the area even if the server has less data. */
  replace(): void;
  rename(name: string): void;
  delete(): void;
}

function renderMode({ area, mode, setMode, ...actions }: Row): unknown {
  const cancel = html`<button type="button" ?data-focus=${mode !== 'rename'} @click=${() => setMode()}>
    ${t('Cancel')}
  </button>`;
  if (mode === 'menu') {
    return html`<div class="row">
      <button @click=${() => setMode('rename')}>${t('Rename')}</button>
      ${area.complete && area.basemap ? html`<button @click=${actions.update}>${t('Update')}</button>` : nothing}
      <button class="danger" @click=${() => setMode('delete')}>${t('Delete')}</button>
    </div>`;
  }
  const confirm = (question: string, label: string, action: () => void): unknown =>
    html`<p>${question}</p>
      <div class="row">${cancel}<button class="danger" @click=${action}>${label}</button></div>`;
  const { name } = area;
  if (mode === 'delete') return confirm(t('Delete “{name}” from this device?', { name }), t('Delete'), actions.delete);
  if (mode === 'poorer') {
    return html`<p role="alert">${translated(poorerUpdate(area.name))}</p>
      <div class="row">
        <button data-focus @click=${() => setMode()}>${t('Keep it')}</button>
        <button class="danger" @click=${actions.replace}>${t('Replace anyway')}</button>
      </div>`;
  }
  if (mode === 'replace') {
    const question = t('Replace “{name}” with what the server has now? The rest will be lost.', { name });
    return confirm(question, t('Replace'), actions.replace);
  }
  const submit = (event: Event): void => {
    event.preventDefault();
    actions.rename((event.target as HTMLFormElement).querySelector('input')!.value);
  };
  return html`<form @submit=${submit}>
    <input data-focus required aria-label=${t('Name')} value=${area.name} />
    <div class="row">${cancel}<button class="primary">${t('Rename')}</button></div>
  </form>`;
}

function renderGaps({ area, resume, setMode }: Row): unknown {
  const gaps = area.complete && describeGaps(area);
  if (!gaps) return nothing;
  return html`<p>${gaps}</p>
    <div class="row">
      <button @click=${resume}>${t('Retry')}</button>
      ${area.outdated ? html`<button @click=${() => setMode('replace')}>${t('Drop old tiles')}</button>` : nothing}
    </div>`;
}

export function renderRow(row: Row): TemplateResult {
  const { area, saving, isShown, mode, setMode, show } = row;
  const { name, complete } = area;
  const whole = isShown ? check : area.basemap ? map : file;
  const isLacking = !complete || Boolean(area.missing || area.outdated);
  const badgeIcon = saving ? download : isLacking ? triangleAlert : area.area ? scan : whole;
  const detail = saving
    ? t('Saving: {size} of {total}', {
        size: formatBytes(saving.fraction * area.expectedBytes),
        total: formatBytes(area.expectedBytes),
      })
    : describeArea(area);
  const summary = html`
    <span class="badge ${isLacking && !saving ? 'unfinished' : ''}">${icon(badgeIcon)}</span>
    <span class="text">
      <strong class="ellipsis"><bdi>${name}</bdi></strong>
      <small class="muted">${isShown ? t('Shown on the map') : detail}</small>
    </span>
  `;
  const more = iconButton(t('More for {name}', { name }), ellipsis, () => setMode(mode ? undefined : 'menu'), {
    expanded: !!mode,
  });
  return html`
    <li part="area" data-id=${area.id}>
      <div class="line">
        ${show ? html`<button class="plain summary" aria-pressed=${area.basemap ? nothing : isShown} @click=${show}>${summary}</button>` : html`<span class="summary">${summary}</span>`}
        ${saving || !complete ? html`<button class="plain" @click=${saving ? saving.cancel : row.resume}>${saving ? t('Cancel') : t('Resume')}</button>` : nothing}
        ${saving ? nothing : more}
      </div>
      ${saving ? html`<progress aria-label=${name} value=${saving.fraction}></progress>` : mode ? renderMode(row) : renderGaps(row)}
    </li>
  `;
}
