import { css, html, type TemplateResult } from 'lit';
import { categoryColor } from '../../map/landmarks/category-colors.js';
import { styleProps } from '../shared/style-props.js';

export const dotStyles = css`
  .dot {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 50%;
    forced-color-adjust: none;
  }
`;

export function renderDot(categories: readonly string[], name: string): TemplateResult {
  return html`<i class="dot" ${styleProps({ background: categoryColor(categories, name) })}></i>`;
}

export function renderChips(
  categories: readonly string[],
  pressed: readonly (string | undefined)[],
  toggle: (name: string) => void,
): TemplateResult[] {
  return categories.map(
    (name) => html`
      <button
        type="button"
        class="chip"
        part="chip"
        aria-pressed=${pressed.includes(name)}
        @click=${() => toggle(name)}
      >
        ${renderDot(categories, name)}<bdi>${name}</bdi>
      </button>
    `,
  );
}
