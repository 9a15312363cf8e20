import { css } from 'lit';

export const chooserStyles = css`
  .chooser {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  .chooser .roles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(max(min(100%, 8rem), 30%), 1fr));
    align-items: end;
    gap: 10px;
  }
  .chooser .words {
    margin: -6px 0 0;
    overflow-wrap: anywhere;
  }
  .chooser > .notice {
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface-muted);
  }
  .chooser .order {
    display: flex;
    align-items: center;
    gap: 10px;
    min-height: var(--_target);
  }
  .chooser .order > input {
    width: 20px;
    height: 20px;
    margin: 0;
  }
  .chooser .rows {
    overflow-x: auto;
    font-size: 0.87em;
    white-space: nowrap;
  }
  .chooser table {
    min-width: 100%;
    border-collapse: collapse;
  }
  .chooser caption {
    padding-bottom: 4px;
    color: var(--_text-muted);
    font-weight: 600;
    text-align: start;
  }
  .chooser :is(th, td) {
    max-width: 13em;
    padding: 3px 8px;
    overflow: hidden;
    border: 1px solid var(--_border);
    text-align: start;
    text-overflow: ellipsis;
    unicode-bidi: plaintext;
  }
  .chooser th {
    background: var(--_surface-muted);
  }
`;
