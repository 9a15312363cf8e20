import { adoptStyles, css, html, nothing, render } from 'lit';
import { t } from '../../core/text.js';
import { baseStyles } from '../shared/base.styles.js';
import { styleProps } from '../shared/style-props.js';
import { isUnderWay, renderLiveFigures, renderRenameForm, renderTrackButtons, trackStyles } from './track-controls.js';
import type { TrackRecorder } from './track-recorder.js';

const styles = css`
  /* The card is out of the flow, so that the map's other corners keep their width. */
  .card {
    position: absolute;
    inset-inline-end: calc(100% + 6px);
    top: 0;
    max-width: calc(100cqw - var(--_target) - 26px);
  }
  .card:has(form) {
    z-index: 3;
    width: 24rem;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(2, minmax(4.6em, max-content));
    align-content: space-evenly;
    column-gap: 8px;
    min-height: calc(2 * var(--_target));
    margin: 0;
    padding-inline: 12px 8px;
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
    white-space: nowrap;
  }
  dt {
    color: var(--_text-muted);
    font-size: 0.8em;
  }
  dd {
    margin: 0;
    font-weight: 650;
  }
  .paused > :first-child {
    color: var(--_warning);
  }
  .paused > :first-child > dt {
    color: inherit;
    font-weight: 650;
  }
  @container map ((width < 240px) or (height < 170px)) {
    .card:has(dl) {
      display: none;
    }
  }
`;

/** The recorder's buttons on a map. Beside them are the live figures, or the field for a saved track's name. */
export class TrackMapControl {
  /** It is placed in the map's shadow root, and has one of its own for its styles. */
  readonly #side = document.createElement('div').attachShadow({ mode: 'open' });

  constructor() {
    adoptStyles(this.#side, [...baseStyles, trackStyles, styles]);
  }

  render(recorder: TrackRecorder): unknown {
    const track = recorder.track!;
    const figures = (): unknown => html`<dl class=${track.paused ? 'paused' : ''}>${renderLiveFigures(recorder)}</dl>`;
    const content = recorder.renaming ? renderRenameForm(recorder) : isUnderWay(track) && figures();
    render(
      content ? html`<div class="card" role="group" aria-label=${t('Track')}>${content}</div>` : nothing,
      this.#side,
    );
    return html`<div ${styleProps({ position: 'relative', flex: 'none' })}>
      ${this.#side.host}
      <div class="buttons card" part="record">${renderTrackButtons(recorder)}</div>
    </div>`;
  }
}
