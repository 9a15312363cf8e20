// The recorder's buttons, live figures and name field, for the read-out and for the map.
import { css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import check from 'lucide/dist/esm/icons/check.mjs';
import circleDot from 'lucide/dist/esm/icons/circle-dot.mjs';
import download from 'lucide/dist/esm/icons/download.mjs';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import save from 'lucide/dist/esm/icons/save.mjs';
import square from 'lucide/dist/esm/icons/square.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import { displacement } from '../../device/local-plane.js';
import type { Track } from '../../device/tracker/track.js';
import type { ValidFix } from '../../formats/fix.js';
import { fieldStyles } from '../shared/field.styles.js';
import { iconButton } from '../shared/icon-button.js';
import type { IconShapes } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { formatDistance, formatHeight, formatSpeed } from '../shared/units.js';
import { figure } from './readout.js';
import type { TrackRecorder } from './track-recorder.js';

export const trackStyles = css`
  ${fieldStyles}
  .rename {
    display: flex;
    align-items: end;
    padding-block: 8px;
    padding-inline: 12px 4px;
  }
  .rename > .field {
    flex: 1;
    margin-inline-end: 4px;
  }
`;

/** "4:05", "1:04:05". */
function formatClock(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const pad = (value: number): string => String(value).padStart(2, '0');
  return `${hours ? `${hours}:${pad(minutes)}` : minutes}:${pad(seconds % 60)}`;
}

/** The device's own figure, or else the speed since the last point but one, which falls while the device stands still. */
function speedOf(track: Track, fix: ValidFix | undefined, now: number): number | undefined {
  if (!fix || track.paused) return undefined;
  const from = track.latest.segments.at(-1)?.at(-2);
  return (
    fix.speed ?? (from && now > from.time ? displacement(from, fix).metres / ((now - from.time) / 1000) : undefined)
  );
}

export const isUnderWay = (track: Track): boolean => track.recording || track.paused;

/** The entries of a `<dl>` on the map. */
export function renderLiveFigures({ track, fix, now }: TrackRecorder): unknown {
  const { metres, climb } = track!.latest;
  return [
    figure(track!.paused ? t('Paused') : t('Time'), track!.elapsed(now), formatClock),
    figure(t('Distance'), metres, formatDistance),
    figure(t('Climb'), climb, formatHeight),
    figure(t('Speed'), speedOf(track!, fix, now), formatSpeed),
  ];
}

export function renderTrackButtons(recorder: TrackRecorder): unknown {
  const track = recorder.track!;
  const button = (label: string, shapes: IconShapes, run: () => Promise<unknown> | void, kind = ''): unknown =>
    iconButton(label, shapes, () => recorder.reportErrors(run()), { class: kind });
  const hasFinished = !isUnderWay(track) && track.latest.rows.length > 0;
  const isUnsaved = hasFinished && !recorder.isStopping && recorder.hasUnsaved;
  // Each button keeps its place in the list, and so keeps the focus when its job changes.
  return [
    isUnsaved || (hasFinished && !recorder.isListed)
      ? button(t('Delete the track'), trash, () => recorder.confirmClear())
      : nothing,
    hasFinished ? button(t('Export the track as GPX'), download, () => recorder.download()) : nothing,
    isUnsaved ? button(t('Save the track as a landmark'), save, () => recorder.stop()) : nothing,
    track.recording
      ? button(t('Pause recording'), pause, () => recorder.pause())
      : track.paused
        ? button(t('Resume recording'), play, () => recorder.start())
        : nothing,
    isUnderWay(track)
      ? button(t('Stop recording'), square, () => recorder.stop(), 'danger')
      : button(t('Record a track'), circleDot, () => recorder.start()),
  ];
}

function selectText(input: Element | undefined): void {
  // The field is not in the page yet.
  queueMicrotask(() => {
    if (!(input instanceof HTMLInputElement)) return;
    input.focus();
    input.select();
  });
}

export function renderRenameForm(recorder: TrackRecorder): unknown {
  const { landmark } = recorder.renaming!;
  const finish = (event: Event, isAccepted: boolean): void => {
    event.preventDefault();
    event.stopPropagation();
    const form = (event.target as Element).closest('form')!;
    const name = isAccepted ? form.querySelector('input')!.value.trim() : undefined;
    // The focus goes to the record button, since the field is about to be removed.
    const root = form.getRootNode() as ShadowRoot;
    const buttons = root.querySelector('.track') ?? root.host.nextElementSibling;
    (buttons?.lastElementChild as HTMLElement | null)?.focus();
    recorder.reportErrors(recorder.rename(name));
  };
  return keyed(
    landmark,
    html`
      <form
        class="rename"
        @submit=${(event: Event) => finish(event, true)}
        @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && finish(event, false)}
      >
        <label class="field">
          ${t('Name of the track')}
          <input dir="auto" enterkeyhint="done" autocomplete="off" .value=${landmark.name} ${ref(selectText)} />
        </label>
        ${iconButton(t('Save'), check, (event) => finish(event, true))}
        ${iconButton(t('Cancel'), x, (event) => finish(event, false))}
      </form>
    `,
  );
}

function summaryOf(track: Track): string {
  const distance = formatDistance(track.latest.metres);
  if (track.recording) return t('Recording · {distance}', { distance });
  if (track.paused) return t('Paused · {distance}', { distance });
  return track.latest.rows.length ? t('Track · {distance}', { distance }) : t('No track yet');
}

/** The read-out has the present speed above, and the distance in the summary. */
function renderFooterFigures(track: Track, now: number): unknown {
  const [{ metres, climb }, elapsed] = [track.latest, track.elapsed(now)];
  return html`<dl part="track-figures">
    ${figure(t('Time'), elapsed, formatClock)} ${figure(t('Climb'), climb, formatHeight)}
    ${figure(t('Average speed'), elapsed < 1000 ? undefined : metres / (elapsed / 1000), formatSpeed)}
  </dl>`;
}

/** The recorder's part of the read-out. */
export function renderTrackFooter(recorder: TrackRecorder): unknown {
  const { track, notice, dismiss, awake, renaming, now } = recorder;
  if (!track) return nothing;
  const footer = (content: unknown): unknown => html`<footer role="none">${content}</footer>`;
  return html`
    ${awake?.notice ? footer(renderNotice(awake.notice, awake.dismiss)) : nothing}
    <footer role="none" class="track"><span>${summaryOf(track)}</span>${renderTrackButtons(recorder)}</footer>
    ${isUnderWay(track) ? renderFooterFigures(track, now) : nothing}
    ${renaming ? footer(renderRenameForm(recorder)) : nothing}
    ${notice ? footer(renderNotice(notice, dismiss)) : nothing}
  `;
}
