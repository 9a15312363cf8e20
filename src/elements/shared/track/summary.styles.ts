import { css } from 'lit';

/** For `renderTrackSummary`. Each rule is scoped by its class, and sets what a host's own rules may also set. */
export const trackSummaryStyles = css`
  .track-summary {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    font-variant-numeric: tabular-nums;
  }
  .track-summary p {
    margin: 0;
    font-size: 0.87em;
  }
  .track-summary dl {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 8px 12px;
    margin: 0;
    padding: 0;
  }
  .track-summary dl > div {
    display: grid;
    align-content: space-between;
  }
  .track-summary dt {
    color: var(--_text-muted);
    font-size: 0.8em;
  }
  .track-summary dd {
    margin: 0;
    font-weight: 600;
  }
  .track-summary .reading {
    font-weight: 600;
  }
  .track-summary .chart {
    position: relative;
    height: 96px;
    margin-block: 4px 2px;
    border-bottom: 1px solid var(--_text-muted);
    outline-offset: 1px;
    outline-width: 2px;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
    -webkit-user-select: none;
  }
  .track-summary.compact .chart {
    height: 56px;
  }
  .track-summary .chart > svg {
    display: block;
    width: 100%;
    height: 100%;
  }
  .track-summary .ground {
    fill: color-mix(in srgb, var(--_accent) 20%, transparent);
  }
  .track-summary .outline {
    fill: none;
    stroke: var(--_accent);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .track-summary .cursor {
    position: absolute;
    inset: 0 auto 0 var(--_x);
    border-left: 1px solid var(--_text);
    pointer-events: none;
  }
  .track-summary .cursor::after {
    content: '';
    position: absolute;
    top: var(--_y);
    left: 0;
    width: 12px;
    height: 12px;
    margin: -6px -6.5px;
    border: 2px solid var(--_surface);
    border-radius: 50%;
    background: var(--_text);
    forced-color-adjust: none;
  }
  .track-summary .axis {
    display: flex;
    justify-content: space-between;
    font-size: 0.8em;
  }
  @media (forced-colors: active) {
    .track-summary .outline {
      stroke: CanvasText;
    }
  }
`;
