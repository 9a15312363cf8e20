import { css } from 'lit';

const field = css`
  :host {
    display: block;
    position: relative;
    min-width: 0;
  }
  :host([slot^='top-']),
  :host([slot^='bottom-']) {
    flex: none;
    width: var(--cairn-search-width, 23rem);
  }
  [role='search'] {
    flex: auto;
    min-width: 0;
  }
  .field {
    display: flex;
    align-items: center;
    height: var(--_target);
    box-shadow: inset 0 0 0 1px var(--_border);
  }
  :host([slot^='top-']) .field,
  :host([slot^='bottom-']) .field {
    box-shadow: var(--_shadow);
  }
  .field:has(input:focus-visible) {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .field > .sign {
    display: grid;
    flex: none;
    place-content: center;
    width: var(--_target);
    color: var(--_text-muted);
  }
  .sign > .icon {
    grid-area: 1 / 1;
  }
  /* A quick search shows no spinner at all. */
  .sign > .icon:last-child {
    color: var(--_accent);
    opacity: 0;
  }
  .sign.busy > .icon {
    opacity: 0;
    transition: opacity 0s 0.3s;
  }
  .sign.busy > .icon:last-child {
    opacity: 1;
    animation: spin 1s linear infinite;
  }
  input {
    flex: 1;
    width: 0;
    height: 100%;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    /* iOS zooms the page in on a field whose text is any smaller. */
    font-size: max(16px, 1em);
    text-overflow: ellipsis;
  }
  input:focus-visible {
    outline: none;
  }
  ::placeholder {
    color: var(--_text-muted);
  }
  .field > button {
    color: var(--_text-muted);
  }
`;

const popup = css`
  .popup {
    position: absolute;
    inset-block: calc(100% + 6px) auto;
    inset-inline: 0;
    z-index: 5;
    display: flex;
    flex-direction: column;
    max-height: min(var(--cairn-search-list-height, 31rem), 100cqh - 100px);
    overflow: hidden auto;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }
  :host([slot^='bottom-']) .popup {
    inset-block: auto calc(100% + 6px);
  }
  /* On a phone the field shares its row with other controls, but the list need not. WebKit could not find the map by name. */
  @container (width < 30rem) {
    :host([slot$='-start']) .popup {
      width: calc(100cqw - 20px);
      inset-inline-end: auto;
    }
    :host([slot$='-end']) .popup {
      width: calc(100cqw - 20px);
      inset-inline-start: auto;
    }
  }
  .popup > :not(ul) {
    flex: none;
  }
  ul {
    min-height: var(--_target);
    margin: 0;
    padding: 6px;
    overflow: hidden auto;
    scrollbar-width: thin;
    list-style: none;
  }
  li,
  .heading {
    display: flex;
    align-items: center;
    gap: 12px;
  }
  li {
    min-height: calc(var(--_target) + 10px);
    padding: 4px 8px;
    border-radius: calc(var(--_radius) - 4px);
    cursor: pointer;
    scroll-margin: 6px;
  }
  @media (hover: hover) {
    li:hover {
      background: #8882;
    }
  }
  li[aria-selected='true'] {
    background: var(--_accent-soft);
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .badge {
    display: grid;
    flex: none;
    place-content: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: var(--_surface-muted);
    color: var(--_text-muted);
  }
  .badge > .icon {
    width: 18px;
    height: 18px;
  }
  .badge:not(.provider) {
    background: var(--_accent-soft);
    color: var(--_accent);
  }
  .lines {
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  b {
    font-weight: 650;
  }
  .detail,
  .away {
    color: var(--_text-muted);
    font-size: 0.85em;
  }
  .away {
    flex: none;
    font-variant-numeric: tabular-nums;
  }
  .shortcuts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(max(4.75rem, 22%), 1fr));
    padding: 6px;
  }
  .shortcuts > button {
    flex-direction: column;
    gap: 4px;
    padding: 8px 0;
    font-size: 0.8em;
    font-weight: 500;
  }
  .nothing {
    display: grid;
    justify-items: center;
    gap: 4px;
    padding: 20px;
    color: var(--_text-muted);
    font-size: 0.93em;
    text-align: center;
    unicode-bidi: plaintext;
  }
  .nothing > .icon {
    width: 32px;
    height: 32px;
    stroke-width: 1.5;
  }
  .nothing > strong {
    color: var(--_text);
  }

  .notice + ul {
    border-top: 1px solid var(--_border);
  }
  .credit {
    margin: 0;
    padding: 0 14px 8px;
    color: var(--_text-muted);
    font-size: 0.75em;
    text-align: end;
  }
  .place {
    display: grid;
    gap: 12px;
    padding: 12px;
  }
  .place strong {
    font-size: 1.07em;
  }
  .button-row > .save[aria-disabled='true'] {
    background: var(--_accent-soft);
    color: var(--_accent);
    opacity: 1;
  }
`;

export const styles = [field, popup];
