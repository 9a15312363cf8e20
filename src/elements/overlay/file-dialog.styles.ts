import { css } from 'lit';

export const styles = css`
  :host {
    display: contents;
  }
  dialog {
    flex-direction: column;
    width: min(34rem, 100vw - 16px);
    max-width: none;
    /* The top stays in place while the preview changes height. */
    margin-block: max(16px, 4dvh) auto;
    padding: 0;
    border: 0;
    color: inherit;
  }
  dialog[open] {
    display: flex;
    max-height: calc(100dvh - 2 * max(16px, 4dvh));
  }
  dialog::backdrop {
    background: #0007;
  }
  header {
    display: flex;
    align-items: center;
    padding-block: 4px;
    padding-inline: 16px 4px;
  }
  h2 {
    flex: 1;
    min-width: 0;
    margin: 0;
    font-size: 1.1em;
    font-weight: 650;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: 14px;
    padding: 4px 16px 16px;
    overflow: hidden auto;
    overscroll-behavior: contain;
  }
  .body > .notice {
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface-muted);
  }
  ul {
    display: grid;
    gap: 6px;
    margin: 0;
    padding-inline-start: 18px;
    font-size: 0.93em;
    overflow-wrap: anywhere;
  }
  ul:has(+ *) {
    max-height: 7.5em;
    overflow-y: auto;
  }
  footer {
    padding: 12px 16px;
    border-top: 1px solid var(--_border);
  }
`;
