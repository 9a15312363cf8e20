import { html, nothing } from 'lit';
import crosshair from 'lucide/dist/esm/icons/crosshair.mjs';
import fileUp from 'lucide/dist/esm/icons/file-up.mjs';
import { t } from '../../core/text.js';
import type { Credit } from '../../map/basemap/types.js';
import type { MapContext } from '../../map/map-context.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { renderCredits, renderNorth, renderScale, renderZoom } from './controls.js';

/** More notices would hide the map. The rest appear as these are dismissed. */
const MAX_NOTICES = 3;

function renderState({ lifecycle, notices }: MapContext): unknown {
  if (lifecycle.failure) {
    const notice = renderNotice({ kind: 'error', message: lifecycle.failure });
    return html`<div class="fill middle"><div class="card">${notice}</div></div>`;
  }
  // The lifecycle's own notice, if it has one, already says that the map is loading.
  if (lifecycle.map || lifecycle.snapshot || !lifecycle.running || notices.has(lifecycle)) return nothing;
  return html`<div class="fill middle waiting">${renderNotice({ kind: 'busy', message: t('Loading the map…') })}</div>`;
}

function renderNotices(context: MapContext): unknown {
  return [...context.notices].slice(0, MAX_NOTICES).map(([owner, notice]) => {
    const dismiss = notice.kind === 'busy' ? undefined : () => context.notify(owner, undefined);
    return html`<div class="card">${renderNotice(notice, dismiss)}</div>`;
  });
}

export function renderDropTarget(): unknown {
  return html`<div class="drop" part="drop">
    <div class="card">${icon(fileUp)}${t('Drop to open on the map')}</div>
  </div>`;
}

/** Everything that lies over the canvas: slots, controls and notices. `noMap` is the “No map here” notice. */
export function renderMapUi(context: MapContext, credits: Credit[], withControls: boolean, noMap: unknown): unknown {
  const { viewport, lifecycle } = context;
  const controls = withControls && !lifecycle.failure;
  if (lifecycle.snapshot) lifecycle.snapshot.className = 'fill snapshot';
  return html`
    <div class="fill crosshair">${icon(crosshair)}</div>
    ${lifecycle.snapshot ?? nothing} ${renderState(context)}
    <slot class="fill layers"></slot>
    <div class="fill ui">
      <div class="corner top start"><slot name="top-start"></slot></div>
      <div class="corner top end"><slot name="top-end"></slot></div>
      <div class="corner bottom start">
        <div class="notices">${renderNotices(context)}${noMap}</div>
        <slot name="bottom-start"></slot>
      </div>
      <div class="corner bottom end">
        <slot name="bottom-end"></slot>
        ${controls ? [context.controls, renderNorth(viewport), renderZoom(viewport)] : nothing}
      </div>
      <div class="foot">${controls ? renderScale(viewport.camera) : nothing} ${renderCredits(credits)}</div>
    </div>
  `;
}
