import { css } from 'lit';

export const layout3dStyles = css`
  :host {
    position: relative;
    display: block;
    height: min(24rem, 80vh);
    overflow: hidden;
    background-color: var(--cairn-layout3d-background, light-dark(#e8eeec, #1a2027));
    container-type: size;
    contain-intrinsic-width: 24rem;
  }
  canvas,
  .view,
  .over {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .view {
    cursor: grab;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .view:active {
    cursor: grabbing;
  }
  .over {
    display: grid;
    grid-template:
      'patterns tools' auto
      'middle middle' minmax(0, 1fr)
      'transport transport' auto / minmax(0, 1fr) auto;
    padding: 8px;
    column-gap: 8px;
    pointer-events: none;
  }
  .tools,
  .patterns,
  .transport {
    display: flex;
    align-items: center;
  }
  .tools {
    grid-area: tools;
  }
  .patterns {
    grid-area: patterns;
    justify-self: start;
    max-width: 100%;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  .patterns > span {
    padding-inline: 12px 6px;
    font-size: 0.93em;
  }
  .patterns button {
    padding: 0;
    border-width: 5px;
    border-radius: calc(var(--_radius) + 1px);
    background: var(--_surface-muted) padding-box;
  }
  .patterns button[aria-pressed='true'] {
    background: var(--_accent) padding-box;
    color: var(--_on-accent);
  }
  .transport {
    grid-area: transport;
    justify-self: center;
    gap: 6px;
    width: min(100%, 30rem);
  }
  input {
    flex: 1;
    min-width: 0;
    height: var(--_target);
    margin: 0;
    accent-color: var(--_accent);
  }
  input:last-child {
    margin-inline-end: 16px;
  }
  select {
    max-width: 48%;
    height: var(--_target);
    margin-inline-end: 8px;
    padding-inline: 8px;
    border: 0;
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface);
    color: inherit;
    font: inherit;
    /* iOS zooms the page in on a field whose text is any smaller. */
    font-size: 16px;
    text-overflow: ellipsis;
  }
  .middle {
    grid-area: middle;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: end;
    gap: 8px;
    padding-block: 8px;
  }
  .middle.alone {
    justify-content: center;
  }
  .message {
    max-width: min(100%, 28rem);
    overflow: auto;
  }
  .empty {
    display: grid;
    justify-items: center;
    gap: 10px;
    text-align: center;
  }
  .empty > .icon {
    width: 40px;
    height: 40px;
    stroke-width: 1.25;
  }
  .empty button {
    pointer-events: auto;
  }
  .caption:not(:empty) {
    padding: 1px 8px;
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  .over.dropping {
    outline: 3px dashed var(--_accent);
    outline-offset: -8px;
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
  }

  /* On a handset's screen there is room only for the scene. Keys do the rest. */
  @container (width < 250px) or (height < 200px) {
    .over {
      padding: 0 4px;
      column-gap: 0;
      font-size: 11px;
    }
    .tools,
    .patterns,
    .transport,
    .notice > .icon {
      display: none;
    }
    .middle {
      padding-block: 4px;
    }
    .notice {
      --_target: 32px;
      gap: 0;
      min-height: 0;
      padding-inline: 6px;
    }
    .notice > span {
      padding-block: 4px;
    }
    .notice > button:last-child {
      margin-inline-end: -6px;
    }
  }
`;
