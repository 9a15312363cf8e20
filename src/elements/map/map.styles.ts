import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    position: relative;
    min-width: 0;
    height: min(30rem, 80vh);
    container: map / size;
    /* All of the content is positioned, so a flex item or a float would otherwise have no width. */
    contain-intrinsic-width: 40rem;
    isolation: isolate;
    overflow: clip;
    background: var(--_surface-muted);
    --_gap: 10px;
  }
  :host([theme='light']) {
    --cairn-color-scheme: light;
  }
  :host([theme='dark']) {
    --cairn-color-scheme: dark;
  }
  .map-container,
  .fill {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .map-container {
    font: inherit;
    direction: ltr;
    user-select: none;
    -webkit-user-select: none;
    -webkit-touch-callout: none;
  }
  .map-container:focus-visible,
  .map-container canvas {
    outline: none;
  }
  .fill {
    pointer-events: none;
  }
  .snapshot {
    object-fit: cover;
  }
  .layers {
    display: block;
  }

  /* When the map has keyboard focus, a crosshair marks its centre, which is where Enter presses. */
  .crosshair {
    display: none;
    place-content: center;
    border-radius: inherit;
    outline: 3px solid var(--_accent);
    outline-offset: -3px;
  }
  .map-container:focus-visible ~ .crosshair {
    display: grid;
  }
  .crosshair > .icon {
    width: 28px;
    height: 28px;
    filter: drop-shadow(0 0 1px var(--_surface)) drop-shadow(0 0 1px var(--_surface));
  }

  .ui {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / auto auto;
    column-gap: var(--_gap);
    padding: var(--_gap) var(--_gap) 0;
  }
  .corner {
    display: flex;
    flex-direction: column;
    align-items: start;
    gap: var(--_gap);
    min-width: 0;
    min-height: 0;
  }
  .corner.end {
    min-width: var(--_target);
    align-items: end;
  }
  .corner.bottom {
    justify-content: end;
  }
  .corner ::slotted(*) {
    max-width: 100%;
    pointer-events: auto;
  }
  .foot {
    display: flex;
    grid-column: 1 / -1;
    flex-wrap: wrap;
    align-items: end;
    gap: 2px 8px;
    min-height: var(--_gap);
    margin-inline-end: calc(-1 * var(--_gap));
    padding-top: 6px;
  }
  .controls,
  .controls > * {
    display: contents;
  }
  .buttons {
    display: grid;
    flex: none;
    overflow: hidden;
  }
  .buttons > button {
    border-radius: inherit;
  }
  .north {
    border-radius: 50%;
  }
  .north svg {
    width: 28px;
    height: 28px;
  }
  .scale {
    margin-bottom: 6px;
    padding-inline: 3px 0;
    border: 2px solid var(--_text);
    border-top: 0;
    background: color-mix(in srgb, var(--_surface) 75%, transparent);
    font-size: 11px;
    font-weight: 600;
    line-height: 15px;
    white-space: nowrap;
  }
  .credits {
    margin-inline-start: auto;
    padding: 1px 6px;
    /* A handset sets the inset, to keep the text clear of its screen's rounded corner. */
    padding-inline-end: max(6px, var(--_credit-inset, 0px));
    border-start-start-radius: 6px;
    background: color-mix(in srgb, var(--_surface) 88%, transparent);
    color: var(--_text-muted);
    font-size: 11px;
    pointer-events: auto;
  }
  .credits a {
    color: inherit;
  }

  .notices {
    z-index: 2;
    display: grid;
    gap: 6px;
    max-width: 32rem;
    margin: -6px;
    padding: 6px;
    overflow: auto;
  }
  .notices:not(:has(*)) {
    display: none;
  }
  .middle {
    display: grid;
    place-content: center;
    padding: 16px;
    color: var(--_text-muted);
  }
  .middle > * {
    max-width: 28rem;
  }
  .waiting {
    animation: appear 0.3s 0.4s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }

  .notice.no-map {
    display: grid;
    grid-template-columns: auto 1fr auto;
    gap: 0 10px;
    padding-inline-end: 0;
  }
  .no-map > p {
    margin: 0;
    padding-block: 6px;
  }
  .no-map small {
    display: block;
    color: var(--_text-muted);
    font-size: inherit;
  }
  .notice.no-map > button {
    align-self: start;
    margin: 0;
  }
  .no-map > .actions {
    display: flex;
    grid-column: 1 / -1;
    flex-wrap: wrap;
    gap: 6px;
    margin-inline-start: -6px;
    padding: 0 0 6px;
    padding-inline-end: 6px;
  }
  .no-map > .actions > button {
    flex: auto;
    padding-inline: 10px;
  }

  .drop {
    position: absolute;
    z-index: 4;
    inset: 8px;
    display: grid;
    place-content: center;
    border: 3px dashed var(--_accent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
    pointer-events: none;
  }
  .drop > .card {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 14px 18px;
    font-weight: 600;
    pointer-events: none;
  }

  /* The script reads the colour scheme from this element's colour, and learns of changes from its transition. */
  .scheme {
    position: absolute;
    color: light-dark(#fff, #000);
    forced-color-adjust: none;
    transition: color 1ms !important;
  }

  /* Beside an icon and two buttons, a message would be a column of single words. */
  @container map (340px <= width < 520px) {
    .notice:has(button + button) {
      flex-wrap: wrap;
      justify-content: end;
      row-gap: 0;
    }
    .notice:has(button + button) > span {
      flex-basis: calc(100% - 30px);
      padding-bottom: 0;
    }
  }

  @container map (width < 340px) {
    .notice {
      flex-wrap: wrap;
      justify-content: end;
      gap: 0;
    }
    .notice > span {
      flex-basis: 100%;
    }
    .notice > span:not(:last-child) {
      padding-bottom: 0;
    }
    .notice > .icon {
      display: none;
    }
    .notice.no-map {
      grid-template-columns: 1fr auto;
    }
  }

  @container map ((width < 340px) or (height < 260px)) {
    .credits {
      padding-inline: 4px;
      font-size: 9px;
      line-height: 1.2;
    }
    /* A line then breaks between credits, and not after a copyright sign. */
    .credits a {
      display: inline-block;
    }
    .credits .optional {
      display: none;
    }
  }

  @container map ((width < 200px) or (height < 170px)) {
    .buttons,
    .scale,
    .no-map > .actions,
    .no-map small {
      display: none;
    }
    .ui {
      --_gap: 3px;
    }
    .corner.end {
      min-width: 0;
    }
    .credits {
      padding: 0 2px;
      border-start-start-radius: 3px;
      font-size: clamp(6px, 5.3cqw, 7px);
      line-height: 8px;
    }
    .notices .card,
    .middle .card {
      font-size: 10px;
    }
    .notice {
      padding-inline: 4px;
    }
    .notice > span {
      padding-top: 4px;
    }
    .notice > button,
    .notice > button:last-child {
      margin: 0;
      padding-inline: 4px;
    }
    .middle {
      padding: 3px;
    }
  }
`;
