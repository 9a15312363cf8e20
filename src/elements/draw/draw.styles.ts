import { css } from 'lit';

export const styles = css`
  /* It has no box of its own, so that it takes no room in the map's corner until it is opened. */
  :host {
    display: contents;
  }
  .tool {
    flex: none;
    /* Below whatever else is in the corner, it is as far as it can be from the crosshair. */
    order: 1;
    width: 22rem;
    max-width: 100%;
    max-height: 100%;
    padding: 6px;
    overflow: auto;
  }
  .tool > :not(.notice) + *,
  .notice + .row {
    margin-top: 4px;
  }
  .row,
  .kinds,
  form {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .head {
    gap: 0;
  }
  .actions {
    flex-wrap: wrap;
  }
  .actions > button:not(.icon-only) {
    flex: 1 1 auto;
    padding-inline: 8px;
  }
  .actions > .icon-only:not([aria-pressed='true']) {
    background: var(--_surface-muted);
  }
  /* A tint alone does not show in sunlight. */
  button[aria-pressed='true'] {
    border-color: var(--_accent);
    box-shadow: inset 0 0 0 1px var(--_accent);
  }
  .actions > button.place {
    flex-grow: 2;
    border-color: var(--_text-muted);
  }
  .kinds > button {
    flex: 1;
    flex-direction: column;
    gap: 2px;
    padding: 8px 4px;
  }
  .kinds .icon {
    width: 24px;
    height: 24px;
  }
  .lines {
    padding-inline-start: 6px;
    line-height: 1.2;
  }
  .figure {
    font-size: 1.35em;
    font-variant-numeric: tabular-nums;
  }
  small {
    font-size: 0.87em;
  }
  .gps {
    align-content: center;
    min-height: var(--_target);
  }
  .poor {
    color: var(--_warning);
  }
  .name,
  .keys {
    margin: 0;
    padding: 2px 6px 0;
    font-size: 0.87em;
  }
  .name {
    font-weight: 600;
  }
  .keys {
    display: none;
  }
  .with-keys .keys {
    display: block;
  }
  .notice {
    padding-inline: 6px 12px;
  }
  .notice > span {
    padding-block: 4px;
  }
`;
