import { html, nothing, type TemplateResult } from 'lit';
import circleAlert from 'lucide/dist/esm/icons/circle-exclamation-point.mjs';
import circleArrowUp from 'lucide/dist/esm/icons/circle-arrow-up.mjs';
import circleCheck from 'lucide/dist/esm/icons/circle-check.mjs';
import cloudOff from 'lucide/dist/esm/icons/cloud-off.mjs';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import type { Warning } from '../../core/errors.js';
import { plural, t, translated } from '../../core/text.js';
import type { OfflineStatus } from '../../offline/precache-client.js';
import { isOnlyAreasWarning, NOT_UPDATED, PAGE_NOT_UPDATED } from '../../offline/warnings.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { positionCard } from './position-card.js';

interface StatusActions {
  retry(): void;
  reload(): void;
  openServerPage(): void;
}

/** What saved areas add to the pill and its card. */
interface AreasView {
  /** The progress of the area that is being saved, if there is one. */
  progress?: number;
  onToggle?(event: ToggleEvent): void;
  render(): unknown;
}

/** The errors that a retry cannot fix. */
const PERMANENT_ERRORS = ['insecure', 'unsupported'];
const MAX_WARNINGS_SHOWN = 20;

const isPageRefused = (warnings: Warning[]): boolean => warnings.some(({ code }) => code === PAGE_NOT_UPDATED);

/** A map whose areas have been saved is working as it should. */
const faultsOf = (warnings: Warning[]): Warning[] => warnings.filter((warning) => !isOnlyAreasWarning(warning));

function readyText(warnings: Warning[]): [label: string, explanation: string] {
  const faults = faultsOf(warnings);
  if (faults.some(({ code }) => code !== NOT_UPDATED)) {
    return [t('Partly saved'), t('This page will open with no connection, but without the following.')];
  }
  if (faults.length > 0) {
    return [t('Not up to date'), t('This page will open with no connection, but the following may be old.')];
  }
  return [
    warnings.length > 0 ? t('Areas ready offline') : t('Ready offline'),
    t('This page will open with no connection.'),
  ];
}

function statusText({ state, warnings, error }: OfflineStatus): [label: string, explanation: string] {
  switch (state) {
    case 'preparing':
      return [t('Saving for offline'), t('Stay connected while this page and its maps are saved on this device.')];
    case 'offline':
      if (isPageRefused(warnings)) {
        return [
          t('Using saved copy'),
          t('The server did not send this page, so it runs from its copy on this device.'),
        ];
      }
      return [t('Working offline'), t('There is no connection, so this page runs from its copy on this device.')];
    case 'update':
      return [t('Update ready'), t('Reload to use the new version. Everything that you have saved stays.')];
    case 'failed':
      return [t('Not saved offline'), translated(error ?? '')];
    case 'ready':
      return readyText(warnings);
  }
}

function renderIcon({ state, progress, warnings }: OfflineStatus): unknown {
  if (state !== 'preparing') {
    const ready = faultsOf(warnings).length > 0 ? triangleAlert : circleCheck;
    return icon({ ready, offline: cloudOff, update: circleArrowUp, failed: circleAlert }[state]);
  }
  return html`
    <svg class="icon ring ${progress === undefined ? 'turning' : ''}" viewBox="0 0 24 24" aria-hidden="true">
      <circle class="track" cx="12" cy="12" r="10" />
      <circle cx="12" cy="12" r="10" pathLength="100" stroke-dasharray="${(progress ?? 0.25) * 100} 100" />
    </svg>
  `;
}

function renderAction({ state, error }: OfflineStatus, { retry, reload }: StatusActions): unknown {
  if (state === 'update') return html`<button class="action" part="action" @click=${reload}>${t('Reload')}</button>`;
  if (state !== 'failed' || PERMANENT_ERRORS.includes(error?.code ?? '')) return nothing;
  return html`<button class="action" part="action" @click=${retry}>${t('Try again')}</button>`;
}

function renderWarnings({ state, warnings }: OfflineStatus, { retry, openServerPage }: StatusActions): unknown {
  if (warnings.length === 0) return nothing;
  const count = warnings.length - MAX_WARNINGS_SHOWN;
  const canRetry =
    isPageRefused(warnings) ||
    (state === 'ready' && warnings.some(({ code }) => ['not-kept', NOT_UPDATED].includes(code)));
  return html`
    <div class="warnings">
      ${warnings.slice(0, MAX_WARNINGS_SHOWN).map((message) => renderNotice({ kind: isOnlyAreasWarning(message) ? 'info' : 'warning', message }))}
      ${count > 0 ? html`<p class="muted">${plural(count, 'And {count} more file.', 'And {count} more files.')}</p>` : nothing}
    </div>
    ${isPageRefused(warnings) ? html`<button class="retry" @click=${openServerPage}>${t('Open the server’s page')}</button>` : nothing}
    ${canRetry ? html`<button class="retry" @click=${retry}>${t('Try again')}</button>` : nothing}
  `;
}

/** The pill, and the card that opens from it. The card floats, so that a toolbar keeps its shape. */
export function renderStatus(status: OfflineStatus, actions: StatusActions, areas?: AreasView): TemplateResult {
  const { state, progress, warnings } = status;
  const [label, explanation] = statusText(status);
  const tone =
    (state === 'ready' && faultsOf(warnings).length > 0) || (state === 'offline' && isPageRefused(warnings))
      ? 'partial'
      : state;
  const summary =
    areas?.progress === undefined
      ? [renderIcon(status), label]
      : [renderIcon({ state: 'preparing', progress: areas.progress, warnings }), t('Saving an area')];
  return html`
    <div class="pill card ${tone}" part="pill">
      <button class="status plain" part="status" popovertarget="details">${summary}</button>
      ${renderAction(status, actions)}
    </div>
    <span class="visually-hidden" role="status">${state === 'failed' ? explanation : label}</span>
    <section
      id="details"
      class="card"
      part="details"
      popover
      aria-label=${label}
      @beforetoggle=${positionCard}
      @toggle=${areas?.onToggle}
    >
      <strong>${label}</strong>
      <p class="muted" dir="auto">${explanation}</p>
      ${state === 'preparing' ? html`<progress aria-label=${label} value=${progress ?? nothing}></progress>` : nothing}
      ${renderWarnings(status, actions)} ${areas?.render()}
    </section>
  `;
}
