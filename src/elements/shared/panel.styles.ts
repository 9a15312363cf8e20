import { css } from 'lit';
import { fieldStyles } from './field.styles.js';

/** For elements that are a panel with a heading, fields and lists. They render inside `renderPanel`. */
export const panelStyles = css`
  ${fieldStyles}
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    overflow: hidden;
    --_frame: 1px solid var(--_border);
    border: var(--_frame);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  /* It fills the host and keeps within its maximum height, whatever the host's display. */
  .panel {
    position: relative;
    display: flex;
    flex: auto;
    flex-direction: column;
    min-width: 0;
    height: 100%;
    min-height: 100%;
    max-height: inherit;
    overflow: inherit;
  }
  .panel.with-border {
    border: var(--_frame);
    border-radius: inherit;
  }
  .panel.with-background {
    background: var(--_surface);
  }
  slot[name='reset-probe']::slotted(*) {
    border: 1px solid;
    background: #000;
  }
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    min-height: calc(var(--_target) + 8px);
    padding-inline: 14px 6px;
  }
  h2 {
    flex: 1;
    min-width: 0;
    margin: 0;
    overflow: hidden;
    font-size: 1.1em;
    font-weight: 650;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  input[type='range'] {
    min-width: 0;
    height: var(--_target);
    margin: 0;
  }
  .chip {
    gap: 6px;
    padding-inline: 14px;
    border-radius: 99px;
    font-size: 0.9em;
    white-space: nowrap;
  }
  .chip[aria-pressed='true'] {
    border-color: var(--_accent);
  }
  .empty {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: 6px;
    padding: 24px;
    color: var(--_text-muted);
    text-align: center;
  }
  .empty > .icon {
    width: 36px;
    height: 36px;
    stroke-width: 1.5;
  }
  .empty > strong {
    color: var(--_text);
  }
  /* Over a map, its edge is otherwise a shadow. */
  @media (forced-colors: active) {
    :host {
      outline: 1px solid;
      outline-offset: -1px;
    }
  }
`;
