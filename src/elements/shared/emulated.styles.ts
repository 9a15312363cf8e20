import { css } from 'lit';

/** The badge of `renderEmulated`. */
export const emulatedStyles = css`
  .badge {
    flex: none;
    padding: 1px 8px;
    border: 1px dashed;
    border-radius: 99px;
    color: var(--_warning);
    font-size: 0.8em;
    font-weight: 650;
  }
`;
