import { html, type TemplateResult } from 'lit';
import routeIcon from 'lucide/dist/esm/icons/route.mjs';
import { t } from '../../core/text.js';
import { instructionOf } from '../../navigation/routing/instructions.js';
import { formatDuration } from '../shared/duration.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { formatRoughly } from './labels.js';
import type { RoutePlanner } from './route-planner.js';

/** The errors for which a Retry button is shown. */
const RETRYABLE_ERRORS = ['offline', 'unreachable', 'timeout', 'http', 'worker-failed'];

/** What is shown when there is no route: an error, a progress notice or a hint. */
export function renderWaiting(planner: RoutePlanner, needsLocation: boolean): TemplateResult {
  const { error, isSearching, location } = planner;
  if (error) {
    const action = RETRYABLE_ERRORS.includes(error.code)
      ? { label: t('Retry'), run: () => planner.retry() }
      : undefined;
    return renderNotice({ kind: 'error', message: error, action });
  }
  if (isSearching) return renderNotice({ kind: 'busy', message: t('Finding a route…') });
  if (needsLocation && location.notice) return renderNotice(location.notice);
  return html`
    <div class="empty">
      ${icon(routeIcon)}
      <strong>${t('Where to?')}</strong>
      ${t('Choose a start and a destination on the map, or search for a place.')}
    </div>
  `;
}

/** For screen readers. It leaves out the distance to the next turn, which changes every second. */
export function announcementOf({ route, session }: RoutePlanner, isPicking: boolean): string {
  if (session?.progress?.state === 'arrived') return t('You have arrived');
  if (session) return session.progress ? instructionOf(session.progress.maneuver) : '';
  if (isPicking) return t('Press a place on the map, or search for one.');
  if (!route) return '';
  const [time, distance] = [formatDuration(route.seconds), formatRoughly(route.metres)];
  return t('Route found: {time}, {distance}.', { time, distance });
}
