import { css } from 'lit';
import { dotStyles } from '../landmarks/category-chip.js';
import { fieldStyles } from '../shared/field.styles.js';

export const styles = css`
  ${fieldStyles}
  ${dotStyles}
  .content > div,
  .content > form {
    display: grid;
    gap: 8px;
    width: 15.5rem;
    max-width: 100%;
  }
  p {
    margin: 0;
  }
  .description {
    max-height: 8.4em;
    overflow: auto;
    white-space: pre-line;
  }
  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 12px;
    color: var(--_text-muted);
    font-size: 0.87em;
    font-variant-numeric: tabular-nums;
  }
  .facts:not(:has(*)) {
    display: none;
  }
  .dot {
    margin-inline-end: 5px;
  }
  .group > button {
    text-align: start;
  }
`;
