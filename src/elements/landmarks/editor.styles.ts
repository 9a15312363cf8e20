import { css } from 'lit';
import { trackSummaryStyles } from '../shared/track/summary.styles.js';

const fields = css`
  .stack,
  .property {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    overflow-wrap: anywhere;
  }
  .property {
    gap: 4px;
  }
  .property > .inline > :first-child {
    flex: 1;
  }
  .property > .inline > select:not(:first-child) {
    width: auto;
    max-width: 45%;
  }
  .property :is(input, textarea):read-only {
    background: var(--_surface-muted);
  }
  .required-photo .field {
    display: block;
  }
  .required::after,
  .required-photo .field::after {
    content: ' *';
    color: var(--_danger);
  }
  .caution {
    color: var(--_warning);
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    min-width: 0;
  }
  .options > button {
    min-width: min(5em, 100%);
    max-width: 100%;
    font-weight: 400;
  }
  .options > [aria-pressed='true'] {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
    outline-offset: 2px;
  }
  .options.invalid > button {
    border-color: var(--_danger);
  }
  .form {
    padding-block: 12px 14px;
    border-block: 1px solid var(--_border);
  }
  .form + .form {
    padding-top: 2px;
    border-top: 0;
  }
  .properties > .stack {
    margin-bottom: 10px;
  }
  .new-property {
    padding: 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
`;

const sections = css`
  .placing,
  .accuracy,
  .shape {
    flex-wrap: wrap;
  }
  :is(.placing.active, .accuracy, .shape) > span {
    flex: 1 1 8em;
    font-variant-numeric: tabular-nums;
  }
  .placing:not(.active) > span {
    position: absolute;
  }
  .placing > button {
    flex: auto;
  }
  .placing.active {
    padding: 8px 8px 8px 12px;
    border-radius: var(--_radius);
    background: var(--_accent-soft);
    font-size: 0.93em;
  }
  .placing.active > button {
    flex: none;
    max-width: 100%;
    background: var(--_surface);
  }
  .conflicts {
    gap: 2px;
    padding: 12px;
    border: 1px solid var(--_warning);
    border-radius: var(--_radius);
  }
  .conflict {
    display: grid;
    gap: 4px;
    margin-top: 10px;
    outline-offset: 4px;
  }
  .conflict > p {
    white-space: pre-wrap;
  }
  .conflict > .button-row {
    flex-wrap: wrap;
  }
`;

export const editorStyles = [trackSummaryStyles, fields, sections];
