import { css } from 'lit';

/** For `thumbnail`, `photoStrip` and `PhotoField`. `--_thumbnail` is the side of a thumbnail. */
export const photoStyles = css`
  .thumbnail {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--_thumbnail, 44px);
    height: var(--_thumbnail, 44px);
    overflow: hidden;
    border-radius: calc(var(--_radius) - 4px);
    background: var(--_surface-muted);
    color: var(--_text-muted);
  }
  .thumbnail > img {
    width: inherit;
    height: inherit;
    object-fit: cover;
  }
  .attachments {
    --_thumbnail: 72px;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  .attachments.editable {
    --_thumbnail: 96px;
  }
  .attachments ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .attachments li {
    position: relative;
    display: flex;
    flex: none;
  }
  .photo-strip {
    display: flex;
    gap: 8px;
    overflow-x: auto;
    overscroll-behavior-x: contain;
    scrollbar-width: thin;
  }
  .editable > .photo-strip {
    flex-wrap: wrap;
    overflow: visible;
  }
  .photo-strip button {
    padding: 0;
    border: 0;
    background: none;
  }
  .photo-strip button:focus-visible > .thumbnail {
    outline: inherit;
    outline-offset: -3px;
  }
  .photo-strip .remove {
    position: absolute;
    inset-block-start: 0;
    inset-inline-end: 0;
    align-items: start;
    justify-content: end;
  }
  .photo-strip .remove > .icon {
    width: 26px;
    height: 26px;
    margin: 4px;
    padding: 5px;
    border-radius: 50%;
    background: #000b;
    color: #fff;
    stroke-width: 3;
  }
  .attached-files button:first-child {
    flex: 1;
    justify-content: start;
    min-width: 0;
    padding-inline: 4px;
    background: none;
    font-weight: 400;
  }
  .attached-files small {
    flex: none;
  }
  .photo-field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    scroll-margin: 12px;
  }
  .photo-field > .field {
    margin-block-end: -4px;
  }
  .photo-buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .photo-buttons > button {
    flex: 1 0 auto;
    padding-inline: 10px;
  }
  .photo-field > .notice {
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface-muted);
  }
  .photo-problem {
    color: var(--_danger);
  }
`;
