import { css } from 'lit';

/** The viewer is dark on any page, so that nothing around a photo outshines it. */
export const viewerStyles = css`
  dialog {
    --_text: #fff;
    --_text-muted: #c4ccd4;
    --_accent: #5fd4bd;
    --_on-accent: #06241f;
    --_danger: #ff9c92;
    width: 100%;
    max-width: none;
    height: 100%;
    max-height: none;
    margin: 0;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
    overflow: hidden;
    border: 0;
    background: #0c0f12;
    color: var(--_text);
    color-scheme: dark;
    touch-action: none;
  }
  dialog[open] {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  header {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 6px;
  }
  h2 {
    margin: 0;
    font-size: 1em;
  }
  .area {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    overflow: hidden;
    -webkit-user-select: none;
    user-select: none;
  }
  .area.zoomed {
    cursor: grab;
  }
  img {
    max-width: 100%;
    max-height: 100%;
    /* Shows through transparent pixels, on which dark lines would otherwise vanish. */
    background: repeating-conic-gradient(#fff 0 25%, #e4e7ea 0 50%) 0 0 / 16px 16px;
    transition: transform 0.15s;
  }
  .held > img {
    transition: none;
  }
  .area > .step {
    position: absolute;
    inset-block-start: calc(50% - var(--_target) / 2);
    border-radius: 50%;
    background: #000a;
  }
  .previous {
    inset-inline-start: 8px;
  }
  .next {
    inset-inline-end: 8px;
  }
  .step:dir(rtl) {
    scale: -1 1;
  }
  .state {
    display: grid;
    justify-items: center;
    gap: 12px;
    max-width: 32em;
    padding-inline: 60px;
    text-align: center;
  }
  .state > .icon {
    width: 48px;
    height: 48px;
    color: var(--_text-muted);
    stroke-width: 1.5;
  }
  .state.loading > .icon {
    animation: spin 1s linear infinite;
  }
  .state > :is(strong, p) {
    margin: 0;
    text-align: center;
    overflow-wrap: anywhere;
  }
`;
