import { css } from 'lit';
import { emulatedStyles } from './emulated.js';

/** For elements that show what a device measures, in a `.panel` with a `header` and a `footer`. */
export const readoutStyles = css`
  ${emulatedStyles}
  :host {
    display: block;
    min-width: 0;
    border-radius: var(--_radius);
  }
  .panel {
    flex: auto;
    min-width: 0;
    container: panel / inline-size;
    contain-intrinsic-inline-size: 20rem;
    overflow: hidden;
    border: 1px solid var(--_border);
    border-radius: inherit;
    background: var(--_surface);
    font-variant-numeric: tabular-nums;
  }
  header {
    display: flex;
    align-items: center;
    gap: 10px;
    min-height: calc(var(--_target) + 8px);
    padding-inline: 12px 4px;
  }
  header > .icon {
    color: var(--_accent);
  }
  .title {
    flex: 1;
    min-width: 0;
    overflow: hidden;
    font-size: 1.07em;
    font-weight: 650;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  header > .badge:last-child {
    margin-inline-end: 8px;
  }
  dl {
    display: grid;
    gap: 8px;
    margin: 0;
    padding: 0 12px 14px;
  }
  dt {
    color: var(--_text-muted);
    font-size: 0.8em;
  }
  dd {
    margin: 0;
    font-weight: 600;
  }
  footer {
    min-height: calc(var(--_target) + 1px);
    border-top: 1px solid var(--_border);
  }
  .notice > button {
    color: var(--_accent);
  }
  .notice > button:focus-visible {
    outline-offset: -5px;
  }
  @container panel (width < 200px) {
    header,
    .notice {
      gap: 4px;
      padding-inline: 6px;
      font-size: 11px;
    }
    .notice {
      flex-wrap: wrap;
    }
    :is(header, .notice) > .icon {
      display: none;
    }
  }
`;
