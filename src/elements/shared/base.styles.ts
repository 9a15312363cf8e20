import { css } from 'lit';

/** The design tokens. A page sets `--cairn-*`; styles read the `--_*` form, which carries the default. */
const tokens = css`
  :host {
    color-scheme: var(--cairn-color-scheme, light dark);
    --_surface: var(--cairn-surface, light-dark(#ffffff, #283039));
    --_surface-muted: var(--cairn-surface-muted, light-dark(#f1f3f2, #363f4a));
    --_text: var(--cairn-text, light-dark(#17211f, #eef2f4));
    --_text-muted: var(--cairn-text-muted, light-dark(#525e5b, #b4bfc9));
    --_border: var(--cairn-border, light-dark(#d9dedc, #47525e));
    --_accent: var(--cairn-accent, light-dark(#0b6e5f, #5fd4bd));
    --_on-accent: var(--cairn-on-accent, light-dark(#ffffff, #06241f));
    --_danger: var(--cairn-danger, light-dark(#b3261e, #ff9c92));
    --_warning: var(--cairn-warning, light-dark(#855200, #f5c366));
    --_radius: var(--cairn-radius, 12px);
    --_shadow: var(--cairn-shadow, 0 0 0 1px light-dark(#0000000f, #ffffff2b), 0 2px 8px light-dark(#0002, #0006));
    --_target: var(--cairn-target-size, 44px);
    --_accent-soft: color-mix(in srgb, var(--_accent) 12%, var(--_surface));
    color: var(--_text);
    font: var(--cairn-font-size, 15px) / 1.4 var(--cairn-font-family, system-ui, sans-serif);
    -webkit-tap-highlight-color: transparent;
  }
`;

const reset = css`
  :host,
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 3px solid var(--_accent);
    outline-offset: -3px;
  }
  a {
    color: var(--_accent);
  }
  /*
   * On a right-to-left page, a piece of text takes the direction of its own first letter, so that “7.2 km” and an
   * untranslated sentence keep their order. It still lines up with its neighbours.
   */
  :where(:is(p, span, small, strong, h2, h3, dt, dd, li, label, button, input):dir(rtl):not(:has(bdi))),
  ::placeholder {
    unicode-bidi: plaintext;
  }
  :where(:is(p, span, small, strong, h2, h3, dt, dd, li, label, input):dir(rtl), span, strong, h2, bdi),
  ::placeholder {
    text-align: -webkit-match-parent;
    text-align: match-parent;
  }
  .icon {
    flex: none;
    width: 20px;
    height: 20px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .muted {
    color: var(--_text-muted);
  }
  /* Lines of text, one above the other, that take the free width of a row. */
  .lines {
    display: grid;
    flex: 1;
    min-width: 0;
  }
  /* The bdi does the clipping, so that a name in the opposite writing direction loses its end and not its start. */
  .ellipsis,
  .ellipsis > bdi {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;

const buttons = css`
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 8px;
    min-width: var(--_target);
    min-height: var(--_target);
    padding: 0 14px;
    border: 1px solid transparent;
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface-muted);
    color: inherit;
    font: inherit;
    font-weight: 600;
    cursor: pointer;
    touch-action: manipulation;
  }
  button.plain,
  button.icon-only {
    background: none;
  }
  button.icon-only {
    padding: 0;
  }
  button.primary {
    background: var(--_accent);
    color: var(--_on-accent);
  }
  button.primary:focus-visible {
    outline-offset: 2px;
  }
  button.danger {
    color: var(--_danger);
  }
  button[aria-pressed='true'] {
    background: var(--_accent-soft);
    color: var(--_accent);
  }
  button:disabled,
  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  .button-row {
    display: flex;
    gap: 8px;
  }
  .button-row > button {
    flex: 1;
  }
  @media (hover: hover) {
    button:hover:enabled {
      background-image: linear-gradient(#8882, #8882);
    }
  }
`;

const surfaces = css`
  /* Anything that floats over a map. */
  .card {
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: var(--_shadow);
    pointer-events: auto;
  }
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    min-height: var(--_target);
    padding-inline: 12px;
    font-size: 0.93em;
    overflow-wrap: anywhere;
  }
  .notice > span {
    flex: 1;
    padding-block: 10px;
  }
  .notice > button:last-child {
    margin-inline-end: -12px;
  }
  .notice.error > .icon {
    color: var(--_danger);
  }
  .notice.warning > .icon {
    color: var(--_warning);
  }
  .notice.busy > .icon {
    color: var(--_accent);
    animation: spin 1s linear infinite;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
  @media (forced-colors: active) {
    .card {
      border: 1px solid;
    }
    button[aria-pressed='true'] {
      forced-color-adjust: none;
      background: Highlight !important;
      color: HighlightText !important;
      outline-color: HighlightText !important;
      outline-offset: -5px;
    }
  }
`;

/** The first entry of every element's `styles`. */
export const baseStyles = [tokens, reset, buttons, surfaces];
