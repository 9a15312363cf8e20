import { css } from 'lit';
import { listPanelStyles } from '../shared/list-panel.styles.js';

const frame = css`
  :host(:is([slot='top-start'], [slot='top-end'], [slot='bottom-start'], [slot='bottom-end'])) {
    flex: none;
    width: var(--_target);
    height: var(--_target);
    min-width: 0;
    --_frame: 0;
    box-shadow: var(--_shadow);
  }
  /* The open panel floats over one side of the map, clear of the zoom buttons and the attribution. */
  :host([open]:is([slot='top-start'], [slot='top-end'], [slot='bottom-start'], [slot='bottom-end'])) {
    position: absolute;
    inset-block: 10px auto;
    inset-inline: 10px auto;
    z-index: 3;
    width: min(20rem, 100cqw - 74px);
    height: min(34rem, 100cqh - 44px);
    overflow: hidden auto;
  }
  :host([open][slot]:is([slot='bottom-start'], [slot='bottom-end'])) {
    inset-block: auto 34px;
  }
  :host([open][slot]:is([slot='top-end'], [slot='bottom-end'])) {
    inset-inline: auto 64px;
  }
  :host([slot^='bottom']) .bar > .toggle > .icon {
    rotate: 180deg;
  }
  .pick {
    padding-inline: 10px;
    color: var(--_accent);
  }
  .chip {
    color: var(--_text-muted);
  }
  .chip[aria-pressed='true'] {
    color: var(--_text);
  }
  .chip > .icon {
    width: 16px;
    height: 16px;
  }
  .empty {
    overflow-wrap: anywhere;
  }
  .missing {
    box-shadow: none;
    color: var(--_text);
    text-align: start;
  }
  .summary {
    padding-inline: 14px 18px;
    border-top-color: var(--_border);
    border-radius: 0;
    font-size: 0.93em;
    text-align: start;
  }
  .summary > span {
    flex: 1;
  }
  .summary > .icon:first-child {
    color: var(--_warning);
  }
  .summary > .icon:last-child {
    rotate: -90deg;
  }
  .summary[aria-expanded='true'] > .icon:last-child {
    rotate: 90deg;
  }
  .choosers {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    max-height: calc(2.5 * var(--_target));
    overflow-y: auto;
  }
  .warnings {
    min-height: var(--_target);
    max-height: 45%;
    padding: 0 14px;
    overflow-y: auto;
    font-size: 0.87em;
    overflow-wrap: anywhere;
  }
  .warnings h3 {
    margin: 0;
    font-size: 1em;
  }
  .warnings ul {
    display: grid;
    gap: 4px;
    margin: 4px 0 12px;
    padding-inline-start: 18px;
  }
`;

const tree = css`
  .tree {
    flex: 1 1 0;
    min-height: calc(2 * var(--_target));
    overflow: hidden auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
    border-top: 1px solid var(--_border);
    outline: none;
  }
  .rows {
    position: relative;
    overflow: clip;
  }
  .row {
    position: absolute;
    inset-inline: 0;
    display: flex;
    align-items: center;
    height: max(var(--_target), 2.9em);
    padding-inline: min(4px + var(--_depth) * 14px, 35%) 6px;
    contain: strict;
    cursor: pointer;
    user-select: none;
    -webkit-user-select: none;
    touch-action: manipulation;
  }
  @media (hover: hover) {
    .row:hover {
      background: var(--_surface-muted);
    }
  }
  .tree:focus-within .active {
    background: var(--_accent-soft);
  }
  .tree:focus-visible .active {
    outline: 3px solid var(--_accent);
    outline-offset: -3px;
  }
  .expander,
  .swatch,
  .checkbox,
  .box {
    display: grid;
    flex: none;
    place-items: center;
  }
  .expander {
    width: 20px;
  }
  .expander,
  .swatch,
  .row > button,
  .row small,
  .off .name {
    color: var(--_text-muted);
  }
  .expander > .icon,
  .row > button > .icon {
    width: 16px;
    height: 16px;
  }
  .expander:dir(rtl) {
    scale: -1 1;
  }
  [aria-expanded='true'] > .expander > .icon {
    rotate: 90deg;
  }
  .swatch {
    width: 26px;
    margin-inline-end: 8px;
  }
  .swatch > :is(canvas, span) {
    /* The outline keeps a white swatch visible on a light panel, and a black one on a dark panel. */
    filter: drop-shadow(0 0 0.6px var(--_text));
    forced-color-adjust: none;
  }
  .swatch > canvas {
    width: 24px;
    height: 24px;
    object-fit: contain;
  }
  .swatch > .line {
    width: 22px;
    height: 4px;
    border-radius: 2px;
    background: var(--_stroke, transparent);
    rotate: -35deg;
  }
  .swatch > .area {
    width: 18px;
    height: 18px;
    border: 2px solid var(--_stroke, transparent);
    border-radius: 4px;
    background: var(--_fill, transparent);
  }
  .off > .swatch {
    opacity: 0.5;
  }
  .failed > .swatch,
  .failed small {
    color: var(--_danger);
  }
  .loading > .swatch > .icon {
    color: var(--_accent);
    animation: spin 1s linear infinite;
  }
  .lines {
    grid-template-columns: minmax(0, 1fr);
    justify-items: start;
    line-height: 1.25;
  }
  .lines > * {
    max-width: 100%;
  }
  .row small {
    font-size: 0.8em;
  }
  .file .name {
    font-weight: 600;
  }
  .checkbox {
    width: var(--_target);
    height: 100%;
  }
  .box {
    width: 20px;
    height: 20px;
    border: 2px solid var(--_text-muted);
    border-radius: 5px;
  }
  .box > .icon {
    width: 14px;
    height: 14px;
    stroke-width: 3.5;
  }
  .radio {
    border-radius: 50%;
  }
  [aria-checked='false'] .box > .icon,
  [aria-checked='true'] .radio > .icon {
    display: none;
  }
  .row:not([aria-checked='false']) .box {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
  }
  [aria-checked='true'] .radio {
    box-shadow: inset 0 0 0 3px var(--_surface);
  }
`;

const time = css`
  .time {
    display: grid;
    flex: none;
    grid-template-columns: auto minmax(0, 1fr) auto;
    padding: 6px 6px 0;
    border-top: 1px solid var(--_border);
  }
  .dates {
    grid-column: 1 / -1;
    font-size: 0.85em;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    text-align: center;
  }
  .play {
    color: var(--_accent);
  }
  .play > .icon {
    fill: currentColor;
  }
  .slider {
    display: grid;
    align-items: center;
    padding-inline: 22px;
    cursor: pointer;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .rail {
    position: relative;
    height: 6px;
    border-radius: 3px;
    background: var(--_border);
  }
  .window {
    position: absolute;
    inset-block: -3px;
    inset-inline: var(--_begin) calc(100% - var(--_end));
    background: color-mix(in srgb, var(--_accent) 45%, var(--_surface));
    cursor: grab;
  }
  /* Each handle lies outside the window, so that neither can cover the other. */
  .handle {
    position: absolute;
    top: -10px;
    width: 14px;
    height: 26px;
    border-radius: 7px;
    background: var(--_accent);
    cursor: ew-resize;
    outline-offset: 2px;
  }
  .handle.begin {
    inset-inline-end: calc(100% - var(--_begin));
    border-start-end-radius: 2px;
    border-end-end-radius: 2px;
  }
  .handle.end {
    inset-inline-start: var(--_end);
    border-start-start-radius: 2px;
    border-end-start-radius: 2px;
  }
  @media (forced-colors: active) {
    .rail,
    .window,
    .handle,
    .box {
      forced-color-adjust: none;
      --_accent: Highlight;
      --_on-accent: HighlightText;
      --_border: GrayText;
      --_surface: Canvas;
      --_text-muted: CanvasText;
    }
  }
`;

export const styles = [listPanelStyles, frame, tree, time];
