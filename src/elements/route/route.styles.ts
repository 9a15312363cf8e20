import { css } from 'lit';
import { emulatedStyles } from '../shared/emulated.js';

const frame = css`
  :host {
    position: relative;
    height: 30rem;
    min-width: min(18rem, 100%);
  }
  .frame,
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .body {
    overflow: hidden auto;
    overscroll-behavior: contain;
  }
  .body > *:not(.empty) {
    flex: none;
  }
  :host([navigating]) {
    height: auto;
  }

  :host(:is([slot^='top-'], [slot^='bottom-'])) {
    flex: none;
    height: auto;
    min-width: 0;
    --_frame: 0;
    box-shadow: var(--_shadow);
  }
  /* Open, it floats over its side of the map, clear of the zoom buttons and the credits. */
  :host(:is([slot^='top-'], [slot^='bottom-']):is([open], [navigating])) {
    position: absolute;
    inset-block: 10px auto;
    inset-inline: 10px auto;
    z-index: 3;
    width: clamp(17.5rem, 46cqw, 22rem);
    max-height: calc(100cqh - 44px);
  }
  :host([slot^='bottom-']:is([open], [navigating])) {
    inset-block: auto 34px;
    /* The top of the map is where a search field is. */
    max-height: calc(100cqh - 98px);
  }
  :host([slot$='-end']:is([open], [navigating])) {
    inset-inline: auto 64px;
  }
  :host([navigating]:is([slot^='top-'], [slot^='bottom-'])) {
    width: 22rem;
  }
  /* These queries ask the map. They cannot name it: WebKit keeps a container's name within its shadow root. */
  /* On a small map the panel gives up some room, to leave about half for the route. */
  @container (520px <= width < 700px) and (height <= 600px) {
    :host([slot]) .plan {
      font-size: 0.9em;
    }
    :host([slot]) .summary > button.primary {
      padding-inline: 12px;
    }
    :host([slot]) .actions > button {
      padding-inline: 8px;
    }
  }
  /* On a phone it is a sheet at the bottom, and the next turn is a banner at the top. */
  @container ((width < 520px) or ((width < 700px) and (height > 600px))) {
    :host([slot][slot]:is([slot^='top-'], [slot^='bottom-']):is([open], [navigating])) {
      inset-block: auto 30px;
      inset-inline: 8px;
      width: auto;
      max-height: max(46cqh, min(14.75rem, 100cqh - 44px));
    }
    :host([slot][slot][navigating]:is([slot^='top-'], [slot^='bottom-'])) {
      inset-block: 8px auto;
    }
    :host([slot]) .bar {
      padding-block: 6px 4px;
    }
    :host([slot]) .stops {
      padding-block-end: 6px;
    }
    :host([slot]) .result > .summary {
      padding-block-start: 4px;
    }
    :host([slot]) .empty,
    :host([slot]) .choosing .result {
      display: none;
    }
  }

  .bar {
    gap: 0;
    padding: 8px 6px 8px 12px;
  }
  .modes {
    display: flex;
    flex: 1;
    min-width: 0;
    margin-inline-end: 6px;
    overflow: auto hidden;
    border-radius: 99px;
    background: var(--_surface-muted);
    scrollbar-width: none;
  }
  .modes > button {
    flex: 1;
    border-radius: 99px;
    color: var(--_text-muted);
  }
  .modes > button[aria-pressed='true'] {
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .modes > button[aria-pressed='true']:focus-visible {
    outline-color: var(--_on-accent);
    outline-offset: -6px;
  }
  .bar > button[aria-expanded='true'] {
    background: var(--_accent-soft);
    color: var(--_accent);
  }
  .tuned {
    position: relative;
  }
  .tuned::after {
    content: '';
    position: absolute;
    inset-block-start: 6px;
    inset-inline-end: 6px;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--_accent);
  }
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .options {
    display: grid;
    gap: 12px;
    margin-block-end: 12px;
    padding: 4px 12px 12px;
    border-block-end: 1px solid var(--_border);
  }
  .chips {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    color: var(--_text);
    font-size: var(--cairn-font-size, 15px);
  }
`;

const stops = css`
  .stops {
    display: flex;
    gap: 4px;
    padding: 0 6px 10px 12px;
  }
  .stops > ol {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  .edits {
    display: grid;
    align-content: space-between;
    color: var(--_text-muted);
  }
  .stop {
    display: flex;
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface-muted);
  }
  .stop.picking {
    background: var(--_accent-soft);
    box-shadow: inset 0 0 0 2px var(--_accent);
  }
  .stop > .icon-only {
    color: var(--_text-muted);
  }
  .stop > button.place {
    flex: 1;
    justify-content: start;
    gap: 10px;
    padding-inline: 10px 0;
    background: none;
    font-weight: 500;
  }
  .sign {
    display: grid;
    flex: none;
    place-content: center;
    width: 20px;
    height: 20px;
    border-radius: 50%;
  }
  .sign.start {
    border: 5px solid #1a73e8;
    background: #fff;
    scale: 0.85;
  }
  .sign.via {
    background: #1a66d9;
    color: #fff;
    font-size: 12px;
    font-weight: 700;
  }
  .sign.end {
    color: light-dark(#d93a2b, #ff8578);
  }
`;

const result = css`
  .body > .notice,
  .result,
  .result > .notice {
    border-block-start: 1px solid var(--_border);
  }
  .result[aria-busy='true'] {
    opacity: 0.55;
    transition: opacity 0.2s 0.15s;
  }
  .summary {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 10px 12px 2px 16px;
  }
  .alternatives {
    display: flex;
    gap: 6px;
    padding: 10px 12px 4px;
  }
  .alternatives > button.chip {
    display: grid;
    flex: 1;
    place-content: center;
    gap: 0;
    padding: 4px;
    border-radius: calc(var(--_radius) - 2px);
    font-weight: 400;
    font-variant-numeric: tabular-nums;
    line-height: 1.25;
    white-space: normal;
  }
  .totals {
    font-variant-numeric: tabular-nums;
  }
  .totals strong {
    font-size: 1.45em;
    font-weight: 700;
    line-height: 1.2;
  }
  .totals > .muted {
    font-size: 0.93em;
  }
  .summary > button {
    border-radius: 99px;
  }
  .summary > button:not(.icon-only) {
    padding-inline: 18px;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    padding: 0 6px 2px;
    color: var(--_accent);
    font-size: 0.93em;
  }
  .actions > button {
    gap: 6px;
    padding-inline: 10px;
  }
  .actions .icon {
    width: 17px;
    height: 17px;
  }
  .result > .notice {
    padding-inline: 16px;
  }
  button.maneuver {
    gap: 14px;
    width: 100%;
    padding: 11px 14px 11px 16px;
    border: 0;
    border-block-start: 1px solid var(--_border);
    border-radius: 0;
    background: none;
    font-weight: 400;
    text-align: start;
  }
  button.maneuver[aria-current] {
    background: var(--_accent-soft);
  }
  .maneuver > .icon {
    width: 22px;
    height: 22px;
    color: var(--_accent);
  }
  .instruction {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .length {
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  @media (forced-colors: active) {
    .stop.picking,
    .maneuver[aria-current] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;

const session = css`
  .next {
    display: flex;
    align-items: center;
    gap: 16px;
    min-height: 6.5em;
    padding: 10px 16px;
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .next > .icon {
    width: 52px;
    height: 52px;
    stroke-width: 2.4;
  }
  .next > div {
    display: grid;
    min-width: 0;
    font-size: 1.1em;
    font-weight: 500;
    line-height: 1.25;
    overflow-wrap: anywhere;
  }
  .next strong {
    font-size: 1.7em;
    font-variant-numeric: tabular-nums;
  }
  .after {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 16px;
    background: var(--_accent-soft);
    font-size: 0.93em;
  }
  .trip > .summary {
    padding-block: 8px;
  }
  .badge {
    margin-inline-start: 4px;
    vertical-align: 0.2em;
  }
`;

export const routeStyles = [emulatedStyles, frame, stops, result, session];
