import { html, nothing, type TemplateResult } from 'lit';
import download from 'lucide/dist/esm/icons/download.mjs';
import locate from 'lucide/dist/esm/icons/locate-fixed.mjs';
import navigation from 'lucide/dist/esm/icons/navigation.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { instructionOf } from '../../navigation/routing/instructions.js';
import type { Maneuver, Route } from '../../navigation/routing/route.js';
import type { RouteFormat } from '../../navigation/routing/write-route.js';
import { formatDuration } from '../shared/duration.js';
import { renderEmulated } from '../shared/emulated.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { formatRoughly, formatTotals, maneuverIcon } from './labels.js';
import type { NavigationSession } from './navigation-session.js';

interface RouteView {
  route: Route;
  /** The routes to choose from, of which `route` is one. */
  routes: readonly Route[];
  choose(index: number): void;
  isStale: boolean;
  departure?: number;
  selected?: Maneuver;
  select(maneuver: Maneuver): void;
  start(): void;
  /** Absent unless the device is emulated. */
  drive?(): void;
  save(format: RouteFormat): void;
}

function renderAlternatives({ route: chosen, routes, choose }: RouteView): TemplateResult {
  const button = (route: Route, index: number): TemplateResult => {
    const [time, distance] = [formatDuration(route.seconds), formatRoughly(route.metres)];
    return html`
      <button
        class="chip"
        part="alternative"
        aria-label=${t('Route {number}: {time}, {distance}', { number: index + 1, time, distance })}
        aria-pressed=${route === chosen}
        @click=${() => choose(index)}
      >
        <strong><bdi>${time}</bdi></strong> <bdi>${distance}</bdi>
      </button>
    `;
  };
  return html`<div class="alternatives" part="alternatives" role="group" aria-label=${t('Routes')}>
    ${routes.map(button)}
  </div>`;
}

export function renderRoute(view: RouteView): TemplateResult {
  const { route, isStale, departure = Date.now(), drive } = view;
  const row = (maneuver: Maneuver): TemplateResult => html`
    <li>
      <button
        class="maneuver"
        part="maneuver"
        aria-current=${maneuver === view.selected ? 'step' : nothing}
        @click=${() => view.select(maneuver)}
      >
        ${icon(maneuverIcon(maneuver))}
        <span class="instruction">${instructionOf(maneuver)}</span>
        <bdi class="muted length">${maneuver.metres >= 1 ? formatRoughly(maneuver.metres) : nothing}</bdi>
      </button>
    </li>
  `;
  const save = (format: RouteFormat): TemplateResult => {
    const name = format.toUpperCase();
    return html`
      <button class="plain" aria-label=${t('Export as {format}', { format: name })} @click=${() => view.save(format)}>
        ${icon(download)}${name}
      </button>
    `;
  };
  return html`
    <div class="result" aria-busy=${isStale}>
      ${view.routes.length > 1 ? renderAlternatives(view) : nothing}
      <div class="summary" part="summary">
        <div class="totals lines">
          <strong><bdi>${formatDuration(route.seconds)}</bdi></strong>
          <span class="muted"><bdi>${formatTotals(route.metres, departure + route.seconds * 1000)}</bdi></span>
        </div>
        <button class="primary start" @click=${view.start}>${icon(navigation)}${t('Start')}</button>
      </div>
      <div class="actions">
        ${drive ? html`<button class="plain" @click=${drive}>${icon(play)}${t('Drive this')}</button>` : nothing}
        ${save('gpx')}${save('kml')}
      </div>
      ${route.warnings.map((message) => renderNotice({ kind: 'warning', message }))}
      <ol class="maneuvers" part="maneuvers" aria-label=${t('Directions')}>
        ${route.maneuvers.map(row)}
      </ol>
    </div>
  `;
}

interface NavigationView {
  session: NavigationSession;
  /** What is wrong with the position. */
  notice?: Notice;
  isEmulated: boolean;
  /** Absent while the map follows the traveller. */
  recenter?(): void;
  stop(): void;
}

/** A second manoeuvre this soon after the first is shown with it. */
const SOON_METRES = 150;

function renderThen(maneuver: Maneuver): TemplateResult {
  const text = t('Then: {instruction}', { instruction: instructionOf(maneuver) });
  return html`<div class="after">${icon(maneuverIcon(maneuver))}<span>${text}</span></div>`;
}

export function renderNavigation({ session, notice, isEmulated, recenter, stop }: NavigationView): TemplateResult {
  const { route, progress, error } = session;
  const { maneuver = route.maneuvers[0]!, metres = route.metres, seconds = route.seconds, state } = progress ?? {};
  const hasArrived = state === 'arrived';
  const after = maneuver.metres < SOON_METRES && route.maneuvers[route.maneuvers.indexOf(maneuver) + 1];
  const lost: Notice = error
    ? { kind: 'warning', message: error }
    : { kind: 'busy', message: t('Finding a new route…') };
  const shown = hasArrived ? undefined : (notice ?? (state === 'off-course' ? lost : undefined));
  const headline = hasArrived ? t('You have arrived') : progress && formatRoughly(progress.metresToManeuver);
  const timeLeft = html`<strong><bdi>${hasArrived ? nothing : formatDuration(seconds)}</bdi></strong>`;
  const totals = hasArrived ? nothing : formatTotals(metres, Date.now() + seconds * 1000);
  return html`
    <div class="next" part="next">
      ${icon(maneuverIcon(maneuver))}
      <div>
        <strong><bdi>${headline ?? t('Start')}</bdi></strong>
        <span>${hasArrived ? nothing : instructionOf(maneuver)}</span>
      </div>
    </div>
    ${shown ? renderNotice(shown) : after ? renderThen(after) : nothing}
    ${session.awake.notice ? renderNotice(session.awake.notice, session.awake.dismiss) : nothing}
    <div class="summary" part="summary">
      <div class="totals lines">
        <span>${timeLeft} ${renderEmulated(isEmulated)}</span>
        <span class="muted"><bdi>${totals}</bdi></span>
      </div>
      ${recenter ? iconButton(t('Show my position'), locate, recenter) : nothing}
      <button class="finish ${hasArrived ? 'primary' : 'danger'}" @click=${stop}>
        ${hasArrived ? t('Done') : t('Stop')}
      </button>
    </div>
  `;
}
