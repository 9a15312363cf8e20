import { css } from 'lit';

export const styles = css`
  dl {
    grid-template-columns: repeat(auto-fit, minmax(6rem, 1fr));
  }
  footer > * + * {
    border-block-start: 1px solid var(--_border);
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    margin-block-start: -6px;
    padding-inline: 30px 4px;
    color: var(--_accent);
    font-size: 0.93em;
  }
  .actions > button {
    max-width: 100%;
    padding-inline: 12px;
    overflow-wrap: anywhere;
  }
  @container panel (width < 200px) {
    .actions {
      padding-inline: 0;
      font-size: 11px;
    }
  }
  .sharing > .icon {
    color: var(--_accent);
  }
`;
