import { css } from 'lit';

/** For inputs, selects and text areas, and a `.field` that puts a label above one. */
export const fieldStyles = css`
  .field {
    display: grid;
    gap: 4px;
    min-width: 0;
    color: var(--_text-muted);
    font-size: 0.87em;
    font-weight: 600;
  }
  input,
  select,
  textarea,
  progress {
    accent-color: var(--_accent);
  }
  :where(input:not([type='checkbox'], [type='radio'], [type='range']), select, textarea) {
    width: 100%;
    min-width: 0;
    min-height: var(--_target);
    padding: 8px 12px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    /* iOS zooms the page in on a field whose text is any smaller. */
    font-size: 16px;
    font-weight: 400;
  }
  :is(input, select, textarea):focus-visible {
    outline-width: 2px;
    outline-offset: -1px;
  }
  ::placeholder {
    color: var(--_text-muted);
  }
  [aria-invalid='true'] {
    border-color: var(--_danger);
  }
`;
