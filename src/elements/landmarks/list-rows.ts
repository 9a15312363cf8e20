import { html, nothing, type TemplateResult } from 'lit';
import arrowUp from 'lucide/dist/esm/icons/arrow-up.mjs';
import mapPinOff from 'lucide/dist/esm/icons/map-pin-off.mjs';
import pencil from 'lucide/dist/esm/icons/pencil.mjs';
import triangleAlert from 'lucide/dist/esm/icons/triangle-exclamation-point.mjs';
import { t } from '../../core/text.js';
import { azimuth, distance } from '../../geo/geodesic.js';
import type { Point } from '../../geo/point.js';
import type { LandmarkSummary } from '../../landmarks/store-reader.js';
import { categoryColor } from '../../map/landmarks/category-colors.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { thumbnail } from '../shared/photos/thumbnail.js';
import { styleProps } from '../shared/style-props.js';
import { formatDistance } from '../shared/units.js';
import { nameOf } from './display-text.js';
import type { KeyboardList } from './keyboard-list.js';
import { KIND_ICONS, kindName, kindOf } from './landmark-kind.js';
import type { RowDetails } from './row-details.js';
import type { OpenStore } from './store-link.js';

interface RowsView extends OpenStore, Record<'press' | 'edit' | 'delete', (landmark: LandmarkSummary) => unknown> {
  rows: readonly LandmarkSummary[];
  details: RowDetails;
  selected?: string;
  /** The point from which distances and bearings are shown. */
  from?: Point;
}

/** Renders the rows of the `ListScreen`. */
export function renderRows(list: KeyboardList, view: RowsView): TemplateResult {
  const { rows } = view;
  const shown: LandmarkSummary[] = [];
  // Lit asks for the rows while it commits the template, after this function has returned.
  queueMicrotask(() => view.details.show(shown));
  return list.render({
    label: t('Landmarks'),
    count: rows.length,
    keyOf: (index) => rows[index]!.key,
    isSelected: (index) => rows[index]!.key === view.selected,
    onDelete: (index) => view.delete(rows[index]!),
    renderRow(index, tabIndex) {
      shown.push(rows[index]!);
      return renderRow(view, rows[index]!, tabIndex);
    },
  });
}

function renderRow(view: RowsView, landmark: LandmarkSummary, tabIndex: number): TemplateResult {
  const { key, position, categories, photo, hasConflicts } = landmark;
  const [name, kind] = [nameOf(landmark), kindOf(landmark)];
  const nearest = view.from && view.details.nearestPoint(landmark, view.from);
  const unseen = [kind !== 'point' && kindName(kind), photo && t('Has a photo'), hasConflicts && t('Has a conflict')];
  return html`
    <button
      class="main"
      tabindex=${tabIndex}
      aria-current=${key === view.selected}
      @click=${() => view.press(landmark)}
    >
      <span class="picture">
        ${photo ? thumbnail(view.store, photo) : nothing}
        <span class="badge ${kind}" ${styleProps({ background: categoryColor(view.reader.categories, categories[0]) })}>
          ${icon(position ? KIND_ICONS[kind] : mapPinOff)}
        </span>
      </span>
      <span class="lines">
        <span class="title">
          <strong class="ellipsis"><bdi>${name}</bdi></strong>
          ${hasConflicts ? html`<span class="caution" title=${t('Has a conflict')}>${icon(triangleAlert)}</span>` : nothing}
        </span>
        <small class="ellipsis"><bdi>${view.details.subtitleOf(landmark) ?? '\u00a0'}</bdi></small>
      </span>
      ${unseen.some(Boolean) ? html`<span class="visually-hidden">${unseen.filter(Boolean).join(', ')}</span>` : nothing}
      ${nearest ? renderBearing(view.from!, nearest, kind === 'area') : nothing}
    </button>
    ${iconButton(t('Edit {name}', { name }), pencil, () => view.edit(landmark), { class: 'muted', tabIndex })}
  `;
}

function renderBearing(from: Point, to: Point, isArea: boolean): TemplateResult {
  if (isArea && from === to) return html`<span class="bearing">${t('Inside')}</span>`;
  const metres = distance(from, to);
  // The bearing of a place that the user stands on is only noise.
  if (metres < 1) return html`<span class="bearing">${formatDistance(metres)}</span>`;
  const degrees = Math.round(azimuth(from, to)) % 360;
  return html`
    <span class="bearing">
      <span>${formatDistance(metres)}</span>
      <small><i ${styleProps({ rotate: `${degrees}deg` })}>${icon(arrowUp)}</i>${degrees}°</small>
    </span>
  `;
}
