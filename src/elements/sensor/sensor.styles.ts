import { css } from 'lit';

export const styles = css`
  select.title {
    min-height: var(--_target);
    padding: 0;
    border: 0;
    background: var(--_surface);
    color: inherit;
    font-family: inherit;
  }
  .series-0 {
    --_series: var(--_accent);
  }
  .series-1 {
    --_series: light-dark(#c2570c, #ffb26b);
    --_dashes: 7 3;
    --_line: dashed;
  }
  .series-2 {
    --_series: light-dark(#4c51d6, #a9b0ff);
    --_dashes: 2 3;
    --_line: dotted;
  }
  .chart {
    position: relative;
  }
  .chart > .badge {
    position: absolute;
    top: 6px;
    right: 18px;
    background: var(--_surface);
  }
  .plot {
    position: relative;
    display: grid;
    align-content: space-between;
    height: var(--cairn-plot-height, 7.5rem);
    margin-inline: 12px;
    padding: 3px 6px;
    overflow: hidden;
    border-radius: calc(var(--_radius) - 4px);
    background: var(--_surface-muted);
    color: var(--_text-muted);
    font-size: 11px;
    direction: ltr;
  }
  .plot > span {
    position: relative;
    justify-self: start;
    background: var(--_surface-muted);
  }
  .plot svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .plot path {
    fill: none;
    stroke: var(--_series);
    stroke-width: 2;
    stroke-dasharray: var(--_dashes, none);
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .plot .axis {
    stroke: var(--_border);
    stroke-width: 1;
  }
  dl {
    grid-template-columns: repeat(auto-fit, minmax(5.2rem, 1fr));
    min-height: 5.1rem;
    padding: 12px;
  }
  dt {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  [class^='series'] > dt::before {
    content: '';
    width: 16px;
    border-top: 3px var(--_line, solid) var(--_series);
  }
  dd {
    font-weight: 650;
    white-space: nowrap;
  }
  dd.range {
    color: var(--_text-muted);
    font-size: 0.75em;
    font-weight: 400;
  }
`;
