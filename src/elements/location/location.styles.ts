import { css } from 'lit';

export const styles = css`
  header > button {
    color: var(--_text-muted);
    font-size: 0.87em;
  }
  .position {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    min-height: 2.1rem;
    padding: 0 12px 10px;
    font-size: clamp(12px, 6.2cqi, 1.6em);
    font-weight: 650;
    letter-spacing: -0.01em;
    user-select: all;
    -webkit-user-select: all;
  }
  .stale .position,
  .stale dd {
    color: var(--_text-muted);
  }
  dl {
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 10px 8px;
  }
  .sky {
    display: grid;
    grid-template-columns: minmax(0, 9.5rem) minmax(40%, 1fr);
    align-items: center;
    gap: 14px;
    padding: 0 12px 12px;
    font-size: 0.8em;
  }
  .sky svg {
    display: block;
    width: 100%;
  }
  .sky text {
    fill: var(--_text);
    font-size: 7.5px;
    font-weight: 650;
    text-anchor: middle;
    dominant-baseline: central;
  }
  .sky .north {
    fill: var(--_text-muted);
    font-size: 10px;
  }
  .horizon {
    fill: var(--_surface-muted);
    stroke: var(--_border);
  }
  .grid {
    fill: none;
    stroke: var(--_border);
  }
  .satellite circle {
    fill: var(--_surface);
    stroke: var(--_text-muted);
  }
  .satellite.used circle {
    fill: var(--_accent);
    stroke: var(--_surface);
  }
  .satellite.used text {
    fill: var(--_on-accent);
  }
  .signals {
    height: 64px;
    margin-bottom: 6px;
    fill: var(--_border);
  }
  .signals .used {
    fill: var(--_accent);
  }
  .track {
    display: flex;
    align-items: center;
    padding-inline: 12px 4px;
    font-size: 0.93em;
  }
  .track > span {
    flex: 1;
  }
  @container panel (width < 300px) {
    dl {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
  @container panel (width < 200px) {
    .position,
    dl,
    .track {
      gap: 2px;
      padding-inline: 6px;
      font-size: 11px;
    }
    .sky {
      grid-template-columns: 1fr;
    }
  }
`;
