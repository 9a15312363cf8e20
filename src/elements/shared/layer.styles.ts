import { css } from 'lit';

/** For elements that draw on a map. They take no space; their popup and focus target are placed over the map. */
export const layerStyles = css`
  :host {
    display: block;
    position: relative;
  }
  .focus-target {
    position: absolute;
    top: 0;
    left: 0;
    padding: 0;
    border-radius: 50%;
    background: none;
    /* Pointers reach the map beneath, so that a pan or a pinch may start anywhere. */
    pointer-events: none;
  }
  .map-popup {
    position: absolute;
    z-index: 3;
    top: 0;
    left: 0;
    display: flex;
    flex-direction: column;
    width: max-content;
    min-width: min(9rem, var(--_room-across));
    max-width: min(var(--cairn-balloon-width, 21rem), var(--_room-across));
    max-height: min(26rem, var(--_room-down));
    outline: none;
  }
  .map-popup[data-cramped] {
    font-size: 11px;
  }
  .map-popup[data-cramped] > :is(header, .content) {
    padding-inline: 6px 0;
  }
  .map-popup::after {
    content: '';
    position: absolute;
    top: calc(100% - 0.5px);
    left: calc(var(--_tail) - 9px);
    width: 18px;
    height: 9px;
    background: inherit;
    clip-path: polygon(0 0, 100% 0, 50% 100%);
  }
  .map-popup > header {
    display: flex;
    flex: none;
    align-items: start;
    padding-inline-start: 14px;
  }
  .map-popup > header > strong {
    flex: 1;
    min-width: 0;
    padding-block: 11px 4px;
    font-size: 1.05em;
    overflow-wrap: anywhere;
  }
  .map-popup.untitled > header {
    position: absolute;
    inset-inline-end: 0;
  }
  .map-popup > .content {
    min-height: 0;
    padding: 0 14px 12px;
    overflow: auto;
    overflow-wrap: break-word;
    overscroll-behavior: contain;
  }
  .map-popup.untitled > .content {
    min-height: var(--_target);
    margin-inline-end: 30px;
    padding-top: 12px;
  }
`;
