// A track's figures and elevation profile, for a popup, a record's screen or a row of a list.
import { html, nothing } from 'lit';
import { locale, t } from '../../../core/text.js';
import type { LandmarkGeometry } from '../../../formats/landmark.js';
import type { Point } from '../../../geo/point.js';
import { trackFigures } from '../../../geo/track-figures.js';
import { formatElapsed } from '../duration.js';
import { formatDistance, formatHeight, formatSpeed } from '../units.js';
import { elevationProfile } from './profile.js';

export { trackSummaryStyles } from './summary.styles.js';

interface SummaryOptions {
  /** Leaves out the moving time, the speed and the descent, and makes the profile lower. */
  compact?: boolean;
  /** Is told which position of the profile is being read, and `undefined` when none is any longer. */
  onPoint?: (point: Point | undefined) => void;
}

const formatSpan = (ms: number): string => formatElapsed(ms / 1000);

/** One line of text, such as “5.2 km · 1 hr 20 min · ↑ 310 m”. */
export function trackCaption(geometry: LandmarkGeometry): string {
  const { distance, duration, climb } = trackFigures(geometry);
  const parts = [formatDistance(distance), duration && formatSpan(duration), climb && `↑ ${formatHeight(climb)}`];
  return parts.filter(Boolean).join(' · ');
}

/** Renders whichever figures a line has, and its profile if it has altitudes. The host needs `trackSummaryStyles`. */
export function renderTrackSummary(geometry: LandmarkGeometry, { compact, onPoint }: SummaryOptions = {}): unknown {
  const { start, distance, duration, movingTime, climb, descent, profile } = trackFigures(geometry);
  const figure = (label: string, value: number | undefined, write: (value: number) => string): unknown =>
    value === undefined
      ? nothing
      : html`<div>
          <dt>${label}</dt>
          <dd><bdi>${write(value)}</bdi></dd>
        </div>`;
  const figures = [
    figure(t('Distance'), distance, formatDistance),
    figure(t('Duration'), duration, formatSpan),
    figure(t('Climb'), climb, formatHeight),
  ];
  if (!compact) {
    figures.push(
      figure(t('Moving speed'), movingTime ? distance / (movingTime / 1000) : undefined, formatSpeed),
      figure(t('Moving time'), movingTime, formatSpan),
      figure(t('Descent'), descent, formatHeight),
    );
  }
  const when =
    start !== undefined && new Date(start).toLocaleString(locale.tag, { dateStyle: 'medium', timeStyle: 'short' });
  return html`
    <div class="track-summary ${compact ? 'compact' : ''}">
      ${when ? html`<p class="muted">${t('Started {when}', { when })}</p>` : nothing}
      <dl>${figures}</dl>
      ${profile.length && distance ? elevationProfile(profile, distance, onPoint) : nothing}
    </div>
  `;
}
