import { css } from 'lit';
import { emulatedStyles } from '../shared/emulated.js';

export const emulatorStyles = css`
  :host {
    max-height: 100%;
    overflow-y: auto;
    font-variant-numeric: tabular-nums;
    pointer-events: auto;
  }
  :host([slot^='top-']),
  :host([slot^='bottom-']) {
    width: 340px;
    max-width: 100%;
    max-height: 70vh;
    --_frame: 0;
    box-shadow: var(--_shadow);
  }
  .panel > *,
  .notice {
    flex: none;
  }
  .bar {
    padding-block: 8px 2px;
  }
  h2 {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .about {
    justify-self: start;
    max-width: 100%;
    font-size: 0.87em;
  }
  ${emulatedStyles}
  .badge {
    font-size: 0.7em;
  }
  .transport,
  .position {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 4px 6px;
    padding-inline-start: 12px;
  }
  .position {
    padding-block-end: 12px;
  }
  .position:has(> [hidden]) {
    padding-inline-end: 12px;
  }
  .position > input {
    border-color: transparent;
    background: var(--_surface-muted);
  }
  button.play {
    border-radius: 50%;
  }
  .play > .icon {
    fill: currentColor;
  }
  .timeline {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    margin-inline: 6px 2px;
  }
  .timeline > input {
    flex: 1;
    width: 0;
    margin-block: -6px 6px;
  }
  .times {
    position: absolute;
    inset: auto 2px 0;
    display: flex;
    justify-content: space-between;
    font-size: 0.78em;
    pointer-events: none;
  }
  .transport > select {
    flex: none;
    width: 50px;
    padding: 0;
    border-color: transparent;
    font-weight: 600;
    text-align: center;
    appearance: none;
    cursor: pointer;
  }
  .notice,
  .ask,
  details {
    border-block-start: 1px solid var(--_border);
  }
  .notice,
  .ask {
    background: var(--_surface-muted);
  }
  .ask {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 8px 12px;
  }
  .ask > span,
  summary > strong,
  .row > .wide,
  .row > [type='range'] {
    flex: 1;
  }
  summary,
  .row {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: var(--_target);
  }
  summary {
    padding-inline: 14px 18px;
    cursor: pointer;
    list-style: none;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  summary > strong {
    font-weight: 600;
  }
  summary > span {
    font-size: 0.87em;
  }
  summary > .icon {
    color: var(--_text-muted);
    transition: rotate 0.15s;
  }
  [open] > summary > .icon {
    rotate: 180deg;
  }
  .rows {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 0 14px 12px;
  }
  .row > span {
    min-width: 4.3em;
  }
  .row > :is(select, [type='number']) {
    width: min(13em, 62%);
  }
  .axes > span {
    flex: 1;
    font-size: 0.87em;
  }
  .axes > [type='number'] {
    width: 3.6em;
    padding-inline: 6px;
  }
  .value {
    width: 2.9em;
    color: var(--_text-muted);
    text-align: end;
  }
  [role='switch'] {
    flex: none;
    width: 42px;
    height: 24px;
    margin: 0;
    border-radius: 12px;
    background: radial-gradient(circle, var(--_surface) 8.5px, transparent 9.5px) 0 / 24px no-repeat
      color-mix(in srgb, var(--_text-muted) 70%, var(--_surface));
    transition: background 0.15s;
    appearance: none;
    cursor: pointer;
  }
  [role='switch']:is(:checked:dir(ltr), :not(:checked):dir(rtl)) {
    background-position: 100%;
  }
  [role='switch']:checked {
    background-color: var(--_accent);
  }
  input[role='switch']:focus-visible {
    outline-offset: 2px;
  }
  @media (forced-colors: active) {
    [role='switch'] {
      appearance: auto;
    }
  }
`;
