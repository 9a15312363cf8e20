import { css } from 'lit';
import { listPanelStyles } from '../shared/list-panel.styles.js';
import { dotStyles } from './category-chip.js';

const frame = css`
  :host {
    container: landmarks / size;
  }
  p,
  h3,
  dl,
  dd {
    margin: 0;
  }
  small {
    font-size: 0.87em;
  }
  .inline,
  .confirm {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .chip {
    color: var(--_text);
  }
  .empty > :is(button, .inline) {
    margin-top: 10px;
  }
  .empty > :is(button:not(.primary), .inline) {
    color: var(--_text);
  }
  .empty > .notice {
    flex-direction: column;
    color: var(--_text);
  }
  .empty > .notice > button:last-child {
    margin: 0;
    background: var(--_surface-muted);
  }
  .toast {
    flex: none;
    border-top: 1px solid var(--_border);
    background: var(--_surface-muted);
  }
  .add,
  .reminder > .plain,
  .toast .plain {
    color: var(--_accent);
  }
  .caution {
    color: var(--_warning);
  }
  .job,
  .reminder {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    padding-inline-start: 14px;
    font-size: 0.93em;
  }
  .job > progress,
  .reminder > span {
    flex: 1;
    min-width: 0;
  }
  .reminder {
    gap: 0;
    border-top: 1px solid var(--_border);
    font-size: 0.87em;
    line-height: 1.2;
  }
  .reminder > .icon {
    width: 16px;
    height: 16px;
    margin-inline-end: 8px;
    color: var(--_warning);
  }
  .reminder > .plain {
    padding-inline: 8px;
  }
  .recovery {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 45%;
    margin: 0 12px 8px;
    border-radius: calc(var(--_radius) - 2px);
    background: color-mix(in srgb, var(--_warning) 14%, var(--_surface));
  }
  .recovery > .notice {
    align-items: start;
    overflow-y: auto;
  }
  .recovery > .notice > .icon {
    margin-top: 10px;
  }
  .recovery .lines {
    gap: 6px;
    padding-bottom: 0;
  }
  .recovery > .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
  }
  .foot {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    height: calc(var(--_target) + 1px);
    padding-inline-start: 14px;
    border-top: 1px solid var(--_border);
    color: var(--_text-muted);
    font-size: 0.87em;
    white-space: nowrap;
  }
  /* A message takes the footer's place, so that the rows stay where they are. */
  .foot:has(+ .toast) {
    position: absolute;
    height: 0;
    border: 0;
    overflow: hidden;
  }
  .foot:has(+ .toast) > button {
    display: none;
  }
  .foot > button {
    gap: 6px;
    font-weight: 400;
  }
  .foot .icon {
    width: 16px;
    height: 16px;
    color: var(--_accent);
  }
  .foot .unsafe > .icon {
    color: var(--_warning);
  }
`;

const list = css`
  .tools > .search {
    flex: 1;
  }
  .tools > select {
    width: auto;
    padding-inline: 8px;
  }
  .scroller {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
    overflow-anchor: none;
    border-top: 1px solid var(--_border);
  }
  .scroller > ul {
    position: relative;
    margin: 0;
    padding: 0;
    overflow: clip;
    list-style: none;
  }
  .scroller li {
    position: absolute;
    inset-inline: 0;
    display: flex;
    align-items: center;
    height: 4em;
    padding-inline-end: 6px;
  }
  li.selected {
    background: var(--_accent-soft);
  }
  .main {
    flex: 1;
    align-self: stretch;
    gap: 12px;
    min-width: 0;
    padding-inline: 12px 4px;
    background: none;
    font-weight: 400;
    text-align: start;
  }
  .kinds > button {
    gap: 6px;
    padding-inline: 4px;
  }
  .picture {
    --_thumbnail: 44px;
    position: relative;
    display: grid;
    flex: none;
    place-items: center;
    width: 44px;
    margin-inline: -4px;
  }
  .picture > .thumbnail + .badge {
    position: absolute;
    inset-block-end: -3px;
    inset-inline-end: -3px;
    width: 20px;
    height: 20px;
    box-shadow: 0 0 0 2px var(--_surface);
  }
  .picture > .thumbnail + .badge > .icon {
    width: 12px;
    height: 12px;
  }
  .title,
  .title > .caution,
  .forward {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
  }
  .title > .caution {
    flex: none;
  }
  .title .icon,
  .chip > .caution > .icon {
    display: block;
    width: 16px;
    height: 16px;
  }
  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 34px;
    height: 34px;
    border-radius: 50%;
    color: #fff;
    forced-color-adjust: none;
  }
  .badge.past {
    background: var(--_surface-muted);
    color: var(--_text-muted);
  }
  .badge > .icon,
  li > .icon-only > .icon {
    width: 18px;
    height: 18px;
  }
  .main small,
  dt {
    color: var(--_text-muted);
  }
  .lines strong {
    font-weight: 600;
  }
  .bearing {
    display: grid;
    justify-items: end;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .bearing > small,
  .bearing i {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .bearing .icon {
    width: 14px;
    height: 14px;
  }
  @media (forced-colors: active) {
    li.selected {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;

const screens = css`
  .bar.screen {
    padding-inline: 4px;
    border-bottom: 1px solid var(--_border);
  }
  :is(.back, .forward):dir(rtl) > .icon {
    scale: -1 1;
  }
  form[part='editor'] {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .body {
    flex: 1;
    min-height: 0;
    padding: 14px;
    overflow: hidden auto;
  }
  .body,
  .body > :is(form, section) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: 10px;
  }
  .body > :is(form, section) + * {
    margin-top: 6px;
    padding-top: 14px;
    border-top: 1px solid var(--_border);
  }
  .body > .notice,
  .body > form > .notice {
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface-muted);
  }
  h3 {
    font-size: 1em;
  }
  textarea {
    resize: vertical;
  }
  .chips.wrap {
    flex-wrap: wrap;
    max-height: 10rem;
    padding: 0;
    font-size: 1.15em;
  }
  .problem {
    color: var(--_danger);
  }
  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px;
  }
  .pairs > * {
    min-width: 0;
  }
  details > .pairs {
    margin-bottom: 10px;
  }
  details + details {
    margin-top: -10px;
  }
  summary {
    font-weight: 600;
    line-height: var(--_target);
    cursor: pointer;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: 2px 12px;
    font-size: 0.87em;
    overflow-wrap: anywhere;
  }
  .confirm > :first-child {
    flex: 1;
    overflow-wrap: anywhere;
  }
  form > .confirm {
    padding: 8px 8px 8px 14px;
    border-top: 1px solid var(--_border);
  }
  .tools.history {
    padding-top: 8px;
  }
  .bottom {
    flex: none;
    padding: 8px 14px;
    border-top: 1px solid var(--_border);
  }
  .report {
    display: grid;
    gap: 8px;
    overflow-wrap: anywhere;
  }
  .differences {
    grid-template-columns: minmax(0, 1fr);
    gap: 4px 6px;
    font-size: 1em;
  }
  .differences.compared {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .differences > dt {
    grid-column: 1 / -1;
    margin-top: 6px;
    font-size: 0.87em;
    font-weight: 600;
  }
  .differences > dd > bdi {
    white-space: pre-line;
  }
  .differences.compared > dd {
    padding: 6px 10px;
    border-radius: calc(var(--_radius) - 4px);
    background: var(--_surface-muted);
  }
  .differences.compared > .restored {
    background: var(--_accent-soft);
  }
  .differences > dd > small {
    display: block;
    color: var(--_text-muted);
  }
  progress {
    width: 100%;
  }
  .warnings {
    display: grid;
    gap: 6px;
    max-height: 15rem;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    font-size: 0.93em;
    list-style: none;
    overflow-wrap: anywhere;
  }
`;

/** For the small screen of a keypad phone. */
const tiny = css`
  @container landmarks (width < 200px) {
    :focus-visible {
      outline-width: 2px;
      outline-offset: -2px;
    }
    .icon,
    li > .icon-only > .icon {
      width: 12px;
      height: 12px;
    }
    button,
    .chip {
      gap: 2px;
      padding-inline: 4px;
    }
    .bar {
      gap: 0;
      min-height: 0;
      padding-inline: 3px 0;
    }
    h2 {
      font-size: 0.9em;
    }
    input,
    select,
    textarea,
    .search > input,
    .tools > select {
      padding: 0 3px;
      font-size: 1em;
    }
    .tools > select {
      max-width: 45%;
      appearance: none;
    }
    .inline,
    .chips,
    .confirm {
      gap: 3px;
    }
    .tools,
    .chips {
      padding: 0 2px 2px;
      scrollbar-width: none;
    }
    .search > .icon,
    .badge,
    .picture,
    .reminder,
    .kinds .icon,
    .foot,
    .bearing > small,
    .notice > .icon,
    .empty > :is(.icon, span) {
      display: none;
    }
    .scroller li {
      height: 2.4em;
      padding: 0;
    }
    .main {
      gap: 2px;
      padding-inline: 3px 1px;
      line-height: 1.1;
    }
    .bearing {
      font-size: 0.8em;
    }
    .body,
    .empty,
    .notice,
    .notice > span,
    form > .confirm {
      gap: 4px;
      padding: 3px;
    }
    .notice,
    .confirm,
    .empty > .inline {
      flex-wrap: wrap;
    }
    .notice > button:last-child {
      margin: 0;
    }
    .pairs,
    dl,
    .differences.compared {
      grid-template-columns: minmax(0, 1fr);
    }
  }
`;

export const styles = [listPanelStyles, dotStyles, frame, list, screens, tiny];
