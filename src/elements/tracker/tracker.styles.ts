import { css } from 'lit';

export const styles = css`
  dl {
    grid-template-columns: repeat(auto-fit, minmax(6rem, 1fr));
  }
  .sharing > .icon {
    color: var(--_accent);
  }
`;
