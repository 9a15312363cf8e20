import { css } from 'lit';
import { fieldStyles } from '../../shared/field.styles.js';

export const styles = css`
  ${fieldStyles}
  .areas,
  .areas :is(li, form) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }
  .areas {
    margin-block-start: 12px;
    padding-block-start: 12px;
    border-block-start: 1px solid var(--_border);
  }
  .areas :is(h2, p, ul, fieldset, progress) {
    margin: 0;
  }
  .areas h2 {
    font-size: 1em;
    outline: none;
  }
  .areas li > p {
    margin-block-end: 4px;
  }
  .areas ul {
    padding: 0;
    list-style: none;
  }
  .areas li {
    gap: 4px;
    padding-block: 2px;
  }
  .areas :is(.line, .row, .summary, .choice, .storage) {
    display: flex;
    align-items: center;
  }
  .areas .line {
    margin-inline-end: -10px;
  }
  .areas .line > .plain:not(.summary) {
    padding-inline: 8px;
    color: var(--_accent);
  }
  .areas .row {
    flex-wrap: wrap;
    gap: 8px;
  }
  .areas .row > * {
    flex: 1 1 auto;
    min-width: 0;
    padding-inline: 8px;
  }
  .areas .summary {
    flex: 1;
    justify-content: start;
    gap: 10px;
    min-width: 0;
    min-height: var(--_target);
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font-weight: 400;
    text-align: start;
  }
  .areas .text {
    display: grid;
    line-height: 1.3;
  }
  .areas .text > strong {
    font-weight: 600;
  }
  .areas .badge {
    display: grid;
    flex: none;
    place-content: center;
    width: 36px;
    height: 36px;
    border-radius: 10px;
    background: var(--_accent-soft);
    color: var(--_accent);
  }
  .areas .badge.unfinished {
    background: color-mix(in srgb, var(--_warning) 14%, transparent);
    color: var(--_warning);
  }
  .areas :is(label, legend) {
    display: grid;
    gap: 2px;
    color: var(--_text-muted);
    font-size: 0.87em;
    font-weight: 600;
  }
  .areas fieldset {
    min-width: 0;
    padding: 0;
    border: 0;
  }
  .areas legend {
    padding: 0 0 2px;
  }
  .areas .choice {
    gap: 10px;
    min-height: var(--_target);
    padding: 5px 10px;
    border-radius: calc(var(--_radius) - 2px);
    color: var(--_text);
    font-size: 1em;
    font-weight: 400;
    cursor: pointer;
  }
  .areas .choice:has(:checked) {
    background: var(--_accent-soft);
  }
  .areas .choice > input {
    flex: none;
    width: 18px;
    height: 18px;
    margin: 0;
    outline-offset: 2px;
  }
  .areas .choice > .text,
  .areas .storage > span {
    flex: 1;
  }
  .areas .choice:not(:has(:checked)) small {
    color: var(--_text-muted);
  }
  .areas .size {
    font-size: 0.93em;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .areas .notice {
    border: 0;
  }
  .areas a {
    align-content: center;
    min-height: var(--_target);
  }
  .areas .storage {
    gap: 8px;
    font-size: 0.87em;
  }
`;
