import { css } from 'lit';

export const offlineStyles = css`
  :host {
    position: relative;
    display: inline-flex;
    max-width: 100%;
    vertical-align: middle;
  }
  .pill {
    --_tone: var(--_accent);
    display: flex;
    width: fit-content;
    /* Room for the longest of the everyday labels, so that neighbours stay put as the state changes. */
    min-width: 12.5em;
    border-radius: calc(var(--_target) / 2);
    font-size: 0.93em;
  }
  .pill.partial {
    --_tone: var(--_warning);
  }
  .pill.failed {
    --_tone: var(--_danger);
  }
  .pill.offline {
    --_tone: var(--_text-muted);
  }
  .pill > button {
    border-radius: inherit;
  }
  .status {
    flex: auto;
    justify-content: start;
    padding-inline: 12px 14px;
    text-align: start;
  }
  .status > .icon {
    color: var(--_tone);
  }
  .action {
    /* The border is part of the touch target, and insets the colour within the pill. */
    border-width: 4px;
    padding-inline: 12px;
    background-clip: padding-box;
  }
  .update > .action {
    background-color: var(--_accent);
    color: var(--_on-accent);
  }
  .ring {
    rotate: -90deg;
    stroke-width: 3;
  }
  .ring > circle {
    transition: stroke-dasharray 0.3s;
  }
  .track {
    opacity: 0.2;
  }
  .turning {
    rotate: 0deg;
    animation: spin 1s linear infinite;
  }
  #details {
    position: absolute;
    inset: auto;
    margin: 0;
    padding: 14px 16px;
    border-color: transparent;
    border-width: 1px;
    color: inherit;
    overflow-wrap: anywhere;
  }
  p {
    margin: 2px 0 0;
    font-size: 0.93em;
  }
  progress {
    display: block;
    width: 100%;
    margin-block-start: 8px;
    accent-color: var(--_accent);
  }
  .warnings {
    margin-block-start: 10px;
  }
  .notice {
    padding-inline: 0;
    border-block-start: 1px solid var(--_border);
  }
  .retry {
    width: 100%;
    margin-block-start: 4px;
  }
`;
