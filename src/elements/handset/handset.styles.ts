import { css } from 'lit';

const frame = css`
  :host {
    display: block;
    height: min(44rem, 92vh);
    contain: size layout;
    contain-intrinsic-width: 22rem;
    isolation: isolate;
  }
  .column {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    align-items: center;
    padding: inherit;
  }
  .room {
    position: relative;
    flex: 1;
    width: 100%;
    min-height: 0;
  }
  .frame {
    position: absolute;
    top: 50%;
    left: 50%;
    translate: -50% -50%;
  }
  .frame > * {
    position: absolute;
  }
  .body {
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: visible;
    forced-color-adjust: none;
  }
  .screen:has(.content:focus-visible) {
    outline: 2px solid var(--_accent);
  }
  .light {
    color: transparent;
    fill: currentColor;
    transition: color 0.12s;
  }
  .light.lit {
    filter: drop-shadow(0 0 7px currentColor);
  }
  /* A slow fade turns a flashing light into a steady glow. */
  @media (prefers-reduced-motion: reduce) {
    .light,
    .key,
    .display::after {
      transition:
        color 2s,
        box-shadow 2s,
        text-shadow 2s,
        opacity 2s !important;
    }
  }
  .frame > button,
  .frame > button:hover:enabled {
    min-width: 0;
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
  }
  .lid {
    border-radius: 20px 20px 56px 56px;
  }
  .control {
    margin-top: 6px;
  }
  .room > .card {
    position: absolute;
    inset: 40% 0 auto;
    max-width: 28rem;
    margin: auto;
  }
`;

const keys = css`
  .key {
    gap: 0.2em;
    color: var(--_legend);
    direction: ltr;
    /* The body keeps its colours, and a key in the system's could vanish against it. */
    forced-color-adjust: none;
    line-height: 1;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .frame > .key.capped,
  .frame > .key.capped:hover:enabled {
    background: linear-gradient(var(--_key-top), var(--_key-bottom));
    box-shadow:
      inset 0 1px 0 #fff5,
      0 0 0 1px #0008,
      0 1.5px 2px #0008,
      0 0 6px 1px var(--_glow, transparent);
  }
  .key.lit {
    color: var(--_glow);
    text-shadow: 0 0 4px var(--_glow);
  }
  .key.down {
    translate: 0 1px;
    filter: brightness(0.8);
  }
  .key > small {
    font-size: 0.56em;
    font-weight: 500;
  }
  .key > svg {
    height: min(100%, 24px);
    fill: none;
    stroke: currentColor;
    stroke-width: 2.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  [data-key='send'] > svg {
    stroke: #22a653;
  }
  [data-key='end'] > svg {
    stroke: #e5484d;
  }
`;

const displays = css`
  .display {
    overflow: clip;
    border-radius: var(--_corner);
  }
  .display::after {
    content: '';
    position: absolute;
    inset: 0;
    background: #0a1210;
    opacity: 0;
    pointer-events: none;
    transition: opacity 0.2s;
  }
  .display.unlit::after {
    opacity: 0.62;
  }
  /* It keeps its size, so that nothing in it is laid out again when the flip opens. */
  .shut {
    visibility: hidden;
    opacity: 0;
  }
  .pixels {
    display: grid;
    grid-template: var(--_status) minmax(0, 1fr) var(--_soft) / minmax(0, 1fr);
    height: 100%;
    background: var(--_surface);
  }
  .content {
    --cairn-font-size: var(--_text-size);
    --cairn-target-size: var(--_control);
    position: relative;
    overflow: auto;
    outline: none;
    container: screen / size;
    /* What is fixed stays within the screen. */
    contain: strict;
    font-size: var(--_text-size);
    line-height: var(--_line);
    overscroll-behavior: contain;
    scrollbar-width: none;
  }
  .keyed .content {
    --cairn-radius: 5px;
  }
  .touch .content {
    touch-action: none;
  }
  .content ::slotted(:is(cairn-map, cairn-landmarks, cairn-layout3d)) {
    height: 100%;
  }
  .content ::slotted(:is(cairn-compass, cairn-landmarks)) {
    width: 100%;
    --_frame: 0;
    border-radius: 0;
  }
  .content ::slotted(cairn-map) {
    --_credit-inset: calc(var(--_corner) * 0.8);
  }
  .content ::slotted(cairn-compass) {
    max-height: 100cqh;
  }
  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
  }
  .cover {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: safe center;
    overflow: auto;
    background: var(--_surface);
  }
  .keyed .cover .icon {
    display: none;
  }
  .status,
  .soft {
    display: flex;
    align-items: center;
    overflow: clip;
    direction: ltr;
    font-weight: 600;
    line-height: 1.2;
    white-space: nowrap;
    user-select: none;
    -webkit-user-select: none;
  }
  .keyed .status,
  .soft {
    background: var(--cairn-handset-bar-color, #203050);
    color: #fff;
  }
  .status {
    gap: 0.5em;
    padding-inline: max(3px, var(--_corner) * 0.8);
    font-size: min(13px, var(--_status) * 0.7);
  }
  .status > span {
    flex: 1;
    overflow: clip;
    text-align: center;
  }
  .status > svg {
    flex: none;
    height: 1em;
    fill: currentColor;
  }
  .low {
    fill: #f55;
  }
  .charging {
    fill: #4c6;
  }
  .soft {
    font-size: calc(var(--_soft) * 0.66);
  }
  .soft > span {
    flex: 1;
    min-width: 0;
    padding-inline: 2px;
    overflow: clip;
  }
  .soft > .middle {
    text-align: center;
  }
  .soft > .right {
    text-align: right;
  }
  .soft > [aria-disabled] {
    opacity: 0.5;
  }
  .external {
    --cairn-color-scheme: light;
    --cairn-font-size: 11px;
    pointer-events: none;
  }
  .external > .pixels {
    display: grid;
    grid-template: none;
    align-content: center;
    background: #fff;
    color: #000;
    color-scheme: light;
    font-size: 11px;
    font-weight: 600;
    line-height: 15px;
    text-align: center;
  }
  .external .status {
    height: 14px;
    font-size: 10px;
  }
`;

export const styles = [frame, keys, displays];
