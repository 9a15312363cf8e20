import { html, nothing, type TemplateResult } from 'lit';
import check from 'lucide/dist/esm/icons/check.mjs';
import pencil from 'lucide/dist/esm/icons/pencil.mjs';
import spline from 'lucide/dist/esm/icons/spline.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import type { LandmarkSummary } from '../../landmarks/store-reader.js';
import { renderDot } from '../landmarks/category-chip.js';
import { addressOf, nameOf, plainDescription } from '../landmarks/display-text.js';
import { icon } from '../shared/icon.js';
import { valueOf, type LandmarkForm } from '../shared/landmark-form.js';

export interface PopupActions {
  edit(): void;
  /** It is there for a shape, if the map has a `<cairn-draw>`. */
  editShape?(): void;
  update(changes: Partial<Landmark>): void;
  delete(): void;
}

const MAX_GROUP_ROWS = 100;

const renderButtons = (actions: PopupActions, other: TemplateResult): TemplateResult =>
  html`<div class="button-row">
    <button type="button" class="danger" @click=${actions.delete}>${icon(trash)}${t('Delete')}</button>${other}
  </div>`;

export function renderDetails(
  landmark: Landmark,
  categories: readonly string[],
  extras: unknown,
  actions?: PopupActions,
): TemplateResult {
  const [description, address] = [plainDescription(landmark.description), addressOf(landmark)];
  return html`
    <div>
      ${extras} ${description ? html`<p class="description" dir="auto" tabindex="0">${description}</p>` : nothing}
      ${address ? html`<p dir="auto">${address}</p>` : nothing}
      <p class="facts">
        ${landmark.categories.map((name) => html`<span>${renderDot(categories, name)}<bdi>${name}</bdi></span>`)}
        ${landmark.geometry ? nothing : html`<span dir="ltr">${formatCoordinates(landmark as Point)}</span>`}
      </p>
      ${actions?.editShape ? html`<button @click=${actions.editShape}>${icon(spline)}${t('Edit shape')}</button>` : nothing}
      ${actions ? renderButtons(actions, html`<button @click=${actions.edit}>${icon(pencil)}${t('Edit')}</button>`) : nothing}
    </div>
  `;
}

export function renderForm(
  form: LandmarkForm,
  landmark: Landmark,
  categories: readonly string[],
  actions: PopupActions,
): TemplateResult {
  const [first, ...others] = landmark.categories;
  const onChange = (event: Event): void => actions.update({ categories: [valueOf(event), ...others].filter(Boolean) });
  const select = html`<select aria-label=${t('Category')} @change=${onChange}>
    <option value="" .selected=${!first}>${t('No category')}</option>
    ${categories.map((each) => html`<option value=${each} .selected=${each === first}>${each}</option>`)}
  </select>`;
  const done = html`<button class="primary">${icon(check)}${t('Done')}</button>`;
  return form.render([form.nameField(), categories.length ? select : nothing, renderButtons(actions, done)]);
}

/** Lists the landmarks that are at the same position. */
export function renderGroup(landmarks: LandmarkSummary[], select: (key: string) => void): TemplateResult {
  const rest = landmarks.length - MAX_GROUP_ROWS;
  return html`
    <div class="group">
      ${landmarks
        .slice(0, MAX_GROUP_ROWS)
        .map(
          (landmark) =>
            html`<button class="ellipsis" dir="auto" @click=${() => select(landmark.key)}>${nameOf(landmark)}</button>`,
        )}
      ${rest > 0 ? html`<p class="muted">${plural(rest, 'And {count} more', 'And {count} more')}</p>` : nothing}
    </div>
  `;
}
