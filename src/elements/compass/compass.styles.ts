import { css } from 'lit';
import { emulatedStyles } from '../shared/emulated.js';

export const styles = css`
  ${emulatedStyles}
  :host {
    display: block;
    width: 24rem;
    max-width: 100%;
    container: compass / inline-size;
    --_frame: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  :host([slot$='-start']),
  :host([slot$='-end']) {
    width: 76px;
  }
  .panel {
    position: relative;
    flex: auto;
    min-width: 0;
    display: flex;
    flex-direction: column;
    max-height: inherit;
    border: var(--_frame);
    border-radius: inherit;
    background: var(--_surface);
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .top,
  .status,
  .target {
    flex: none;
  }
  .top {
    padding-block: 10px 4px;
  }
  .heading {
    font-size: 2em;
    font-weight: 650;
    line-height: 1.2;
  }
  .badge {
    position: absolute;
    top: 10px;
    inset-inline-end: 10px;
    background: var(--_surface);
  }
  /* Under a maximum height, the dial is what shrinks. */
  .dial {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    place-items: center;
    align-self: center;
    width: 86%;
    min-height: 32px;
    overflow: clip;
    border-radius: 50%;
    aspect-ratio: 1;
  }
  .dial > * {
    grid-area: 1 / 1;
  }
  .ask {
    position: relative;
    box-shadow: var(--_shadow);
  }
  .tap {
    display: none;
  }
  .status {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    column-gap: 16px;
    min-height: 3.2em;
    padding: 2px 12px;
    font-size: 0.87em;
  }
  .target {
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 58px;
    padding: 4px 6px;
    border-top: 1px solid var(--_border);
  }
  .place {
    flex: 1;
    min-width: 0;
    line-height: 1.25;
  }
  .place > bdi {
    font-size: 0.87em;
  }
  .guiding strong,
  .save {
    color: var(--_accent);
  }
  .step:not(.next):dir(rtl),
  .next:dir(ltr) {
    scale: -1 1;
  }
  form {
    display: contents;
  }
  input {
    flex: 1;
    margin-inline-end: 4px;
    padding: 0 10px;
  }

  @container compass (width < 360px) {
    .badge {
      padding-inline: 4px;
      font-size: 10px;
    }
  }

  @container compass (width < 300px) {
    .heading {
      font-size: 1.4em;
    }
    .top {
      padding-block: 4px 0;
    }
    .dial {
      width: 68%;
    }
    .status {
      min-height: 2.2em;
      column-gap: 8px;
      padding-inline: 4px;
      font-size: 11px;
    }
    .target {
      min-height: 0;
      padding: 2px;
    }
    .target button {
      padding-inline: 6px;
    }
  }

  /* For the small screen of a keypad phone. */
  @container compass (width < 200px) {
    .panel {
      --_target: 16px;
      border: 0;
      font-size: 11px;
    }
    .panel:focus-visible {
      outline-width: 1px;
      outline-offset: -1px;
    }
    .top {
      display: flex;
      align-items: center;
      justify-content: space-around;
      padding: 1px 0 0;
    }
    .heading {
      font-size: 13px;
    }
    .badge {
      position: static;
      padding-block: 0;
      font-size: 8px;
    }
    .dial {
      width: 64%;
    }
    .status {
      min-height: 0;
      padding-block: 0;
      font-size: 9px;
      line-height: 1.15;
    }
    .fine,
    .tilt,
    .save,
    .cancel {
      display: none;
    }
    .cardinal {
      font-size: 27px;
    }
    .needle {
      scale: 1.2 0.88;
    }
    .hub {
      r: 6px;
    }
    .arrow {
      transform: translateY(-99px) scale(1.7) translateY(99px);
    }
    .target {
      min-height: 28px;
      padding-block: 0;
      border: 0;
    }
    .target .step {
      padding: 0;
    }
    .step .icon {
      width: 14px;
    }
    .ask {
      padding: 3px 8px;
    }
    input {
      padding-inline: 4px;
      font-size: 11px;
    }
  }

  /* In a corner of a map, the dial is the only button. */
  @container compass (width < 100px) {
    .panel {
      align-items: center;
      gap: 4px;
      background: none;
    }
    .panel:focus-visible {
      outline-width: 3px;
    }
    .dial {
      order: -1;
      width: 100%;
      box-shadow: var(--_shadow);
    }
    .tap {
      position: absolute;
      display: block;
      width: 100%;
      height: 100%;
      border-radius: 50%;
      background: none;
    }
    .ask {
      padding: 2px 5px;
      font-size: 10px;
    }
    .heading,
    .status,
    .target .step,
    .panel:not(.guiding) > .target {
      display: none;
    }
    .top {
      display: contents;
    }
    .badge {
      position: relative;
      inset: auto;
      margin-top: -11px;
      /* WebKit paints positioned items in the order of the markup, whatever their order in the grid. */
      z-index: 1;
    }
    .target {
      width: 100%;
      flex-wrap: wrap;
      justify-content: center;
      padding: 3px;
      border-radius: 8px;
      background: var(--_surface);
      box-shadow: var(--_shadow);
    }
    .place > * {
      white-space: normal;
    }
    input {
      flex-basis: 100%;
      margin: 0;
    }
  }
`;
