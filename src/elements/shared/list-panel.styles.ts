import { css } from 'lit';

/** After `panelStyles`, for a panel with a long list under a search field and a row of chips. */
export const listPanelStyles = css`
  :host {
    position: relative;
    height: 30rem;
    min-width: min(18rem, 100%);
    /* However long the list or a name is, it must not decide the size of the panel. */
    contain: size;
    contain-intrinsic-size: 22rem 30rem;
  }
  /* A percentage would not follow a host that a flex container has stretched. */
  .panel {
    position: absolute;
    inset: 0;
    padding: inherit;
  }
  .tools,
  .chips {
    flex: none;
    padding: 0 12px 8px;
  }
  .chips {
    display: flex;
    gap: 6px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  .search {
    position: relative;
    display: flex;
    align-items: center;
  }
  .search > .icon {
    position: absolute;
    inset-inline-start: 12px;
    color: var(--_text-muted);
    pointer-events: none;
  }
  .search > input {
    padding-inline-start: 40px;
    border-color: transparent;
    background: var(--_surface-muted);
  }
  .chip > bdi {
    max-width: 12em;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .empty {
    min-height: 0;
    overflow: auto;
    place-content: safe center;
  }
`;
