import { html, nothing } from 'lit';
import check from 'lucide/dist/esm/icons/check.mjs';
import circlePlus from 'lucide/dist/esm/icons/circle-plus.mjs';
import footprints from 'lucide/dist/esm/icons/footprints.mjs';
import magnet from 'lucide/dist/esm/icons/magnet.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import pentagon from 'lucide/dist/esm/icons/pentagon.mjs';
import redo from 'lucide/dist/esm/icons/redo-2.mjs';
import ruler from 'lucide/dist/esm/icons/ruler.mjs';
import satellite from 'lucide/dist/esm/icons/satellite.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import undo from 'lucide/dist/esm/icons/undo-2.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { plural, t } from '../../core/text.js';
import { figuresOf } from '../../map/draw/figures.js';
import { isComplete, vertexCount, type SketchKind } from '../../map/draw/sketch.js';
import { formatArea, formatLength } from '../shared/format-measure.js';
import { iconButton } from '../shared/icon-button.js';
import { icon, type IconShapes } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { formatDistance } from '../shared/units.js';
import { WORST_WALKING_ACCURACY, type Drawing } from './drawing.js';

export interface DrawingActions {
  save(): void;
  close(): void;
  toggleGps(): void;
}

/** A shape with more vertices is measured when a drag ends, and not in each frame of it. */
const MAX_LIVE_VERTICES = 2000;

export function renderKinds(start: (kind: SketchKind) => void): unknown {
  const button = (kind: SketchKind, label: string, shapes: IconShapes): unknown =>
    html`<button @click=${() => start(kind)}>${icon(shapes)}${label}</button>`;
  return html`<div class="kinds">
    ${button('point', t('Point'), mapPin)}${button('line', t('Line'), ruler)}${button('area', t('Area'), pentagon)}
  </div>`;
}

/** The main figure, and a line of smaller text. */
function readout({ editor, usesGps }: Drawing): [string, string] {
  const sketch = (vertexCount(editor.sketch) <= MAX_LIVE_VERTICES && editor.preview) || editor.sketch;
  const { kind, paths } = sketch;
  const count = vertexCount(sketch);
  if (!count) {
    const title = { point: t('Point'), line: t('Line'), area: t('Area') }[kind];
    return [title, usesGps ? t('Go to the first point') : t('Tap the map to begin')];
  }
  if (kind === 'point') {
    const { lat, lon } = paths[0]!.vertices[0]!;
    return [t('Point'), `${lat.toFixed(5)}, ${lon.toFixed(5)}`];
  }
  const { length, area, crossesItself } = figuresOf(sketch);
  const figure = crossesItself ? '—' : area === undefined ? formatLength(length) : formatArea(area);
  if (editor.selected) {
    const { path, index } = editor.selected;
    const number = paths.slice(0, path).reduce((sum, { vertices }) => sum + vertices.length, index + 1);
    return [figure, t('Point {number} of {total}', { number, total: count })];
  }
  if (kind === 'area' && isComplete(sketch)) return [figure, t('Perimeter {length}', { length: formatLength(length) })];
  return [figure, plural(count, '{count} point', '{count} points')];
}

function renderGps(drawing: Drawing): unknown {
  const { fix, isWalking, editor } = drawing;
  if (!drawing.usesGps || (!fix && !isWalking)) return nothing;
  const isPoor = !fix || (fix.accuracy ?? 0) > WORST_WALKING_ACCURACY;
  const accuracy = fix?.accuracy === undefined ? t('Accuracy unknown') : `± ${formatDistance(fix.accuracy)}`;
  const note = isPoor && isWalking ? t('Waiting for a better position') : fix?.emulated ? t('Emulated') : undefined;
  const walk = html`<button aria-pressed=${isWalking} @click=${drawing.toggleWalking}>
    ${icon(isWalking ? pause : footprints)}${t('Add as I walk')}
  </button>`;
  return html`<div class="row">
    <div class="lines gps ${isPoor ? 'poor' : ''}">
      ${fix ? html`<strong>${accuracy}</strong>` : nothing}${note ? html`<small>${note}</small>` : nothing}
    </div>
    ${editor.isNew && editor.sketch.kind !== 'point' ? walk : nothing}
  </div>`;
}

function renderActions(drawing: Drawing, actions: DrawingActions): unknown {
  const { editor, usesGps, fix } = drawing;
  const { sketch, selected } = editor;
  const moves = selected || (sketch.kind === 'point' && isComplete(sketch));
  const others = selected
    ? [
        iconButton(t('Insert a point beside it'), circlePlus, () => editor.insertBesideSelected(), {
          inactive: vertexCount(sketch) < 2,
        }),
        iconButton(t('Delete this point'), trash, () => editor.removeSelected(), {
          class: 'danger',
          inactive: !editor.canRemove,
        }),
        iconButton(t('Leave this point'), check, () => editor.select(undefined)),
      ]
    : html`${iconButton(t('Use my position'), satellite, actions.toggleGps, { pressed: usesGps })}
        ${iconButton(t('Snap to what is on the map'), magnet, drawing.toggleSnapping, { pressed: drawing.snaps })}
        <button class="primary" aria-disabled=${!isComplete(sketch)} @click=${actions.save}>${t('Save')}</button>`;
  return html`<div class="row actions">
    <button class="place" aria-disabled=${usesGps && !fix} @click=${drawing.place}>
      ${moves ? t('Move here') : t('Add point')}
    </button>
    ${others}
  </div>`;
}

export function renderDrawing(drawing: Drawing, notices: unknown, actions: DrawingActions): unknown {
  const { editor, target } = drawing;
  const [figure, detail] = readout(drawing);
  const crossing = t('The outline crosses itself, so it has no area. Move or delete a point.');
  return html`
    ${target?.name ? html`<p class="name ellipsis"><bdi>${target.name}</bdi></p>` : nothing}
    ${figuresOf(editor.sketch).crossesItself ? renderNotice({ kind: 'warning', message: crossing }) : nothing}
    ${notices} ${renderGps(drawing)}
    <div class="row head">
      <div
        class="lines"
        part="figures"
        role="status"
        aria-live=${editor.preview || drawing.isWalking ? 'off' : 'polite'}
      >
        <strong class="figure">${figure}</strong> <small class="muted">${detail}</small>
      </div>
      ${iconButton(t('Undo'), undo, drawing.undo, { inactive: !editor.canUndo })}
      ${iconButton(t('Redo'), redo, () => editor.redo(), { inactive: !editor.canRedo })}
      ${iconButton(t('Close without saving'), x, actions.close)}
    </div>
    ${renderActions(drawing, actions)}
    <p class="keys muted">
      ${t('Enter adds a point. [ and ] select one, I inserts and Delete removes. Ctrl with an arrow pans finely.')}
    </p>
  `;
}
