import { css } from 'lit';

export const styles = css`
  .popup-colors {
    display: contents;
    color: var(--_text);
  }
  /* A document's own colours were chosen for a white background. */
  .popup-colors.light {
    color-scheme: light;
    --_surface: #fff;
    --_text: #17211f;
  }
  .description {
    /* The document's HTML cannot draw or position anything outside this box. */
    contain: layout paint;
    overflow-x: auto;
  }
  .description.plain {
    white-space: pre-line;
  }
  .description > :first-child {
    margin-top: 0;
  }
  .description > :last-child {
    margin-bottom: 0;
  }
  .description :is(img, video) {
    max-width: 100%;
    height: auto;
  }
  .description :is(h1, h2, h3, h4) {
    margin-block: 0.6em 0.3em;
    font-size: 1.1em;
  }
  .description :is(p, ul, ol) {
    margin-block: 0.5em;
  }
  .description table {
    font-size: 0.93em;
  }
  .detail {
    display: block;
    margin: 6px 0 0;
  }
  .data {
    width: 100%;
    margin-top: 6px;
    border-collapse: collapse;
    font-size: 0.93em;
  }
  .data :is(th, td) {
    padding-block: 5px;
    border-top: 1px solid var(--_border);
    text-align: start;
    vertical-align: top;
  }
  .data th {
    padding-inline-end: 14px;
    color: var(--_text-muted);
    font-weight: 500;
  }
  .data td {
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
`;
