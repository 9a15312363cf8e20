// The values that lost when two devices had changed the same field of a landmark.
import { html, nothing } from 'lit';
import { t } from '../../core/text.js';
import type { LandmarkConflict, LandmarkGeometry, LandmarkLink } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import { formatLength } from '../shared/format-measure.js';
import type { Draft, Field } from './draft.js';
import type { Editing } from './editing.js';
import { dateText, fieldLabel } from './field-labels.js';
import type { SchemaForm } from './forms/schema-form.js';
import { valueText } from './property-text.js';
import { shapeCaption } from './shape-section.js';

function lostText({ field, value }: LandmarkConflict): string {
  if (value === undefined || value === '') return t('(empty)');
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  if (field === 'position') {
    const { geometry, ...point } = value as unknown as Point & { geometry?: LandmarkGeometry };
    return geometry ? shapeCaption(geometry) : formatCoordinates(point);
  }
  if (field === 'links') return (value as unknown as LandmarkLink[]).map(({ url }) => url).join('\n');
  if (field === 'time') return dateText(value as number);
  return ['alt', 'accuracy', 'altAccuracy', 'radius'].includes(field)
    ? formatLength(value as number)
    : valueText(value);
}

/** Drops what was typed in a field, which would otherwise replace the value that has just been chosen for it. */
function revert(draft: Draft, path: string): void {
  draft.properties = draft.properties.filter(({ name }) => `properties.${name}` !== path);
  delete draft.typed[path.replace(/^address\./, '') as Field];
  if (path === 'position') delete draft.measured;
}

export function renderConflicts(editing: Editing, form: SchemaForm | undefined): unknown {
  const { draft, router } = editing;
  const { conflicts = [] } = draft.base;
  if (!conflicts.length) return nothing;
  const settle = async (conflict: LandmarkConflict, isAccepted: boolean): Promise<void> => {
    await router.store[isAccepted ? 'acceptConflict' : 'dismissConflict'](draft.base, conflict);
    if (isAccepted) revert(draft, conflict.field);
    await editing.refresh();
    await router.update(draft.base.conflicts?.length ? '.conflict' : '.back');
  };
  const renderConflict = (conflict: LandmarkConflict): unknown => {
    const { field, value, time } = conflict;
    const described = field.startsWith('properties.') ? form?.describe(fieldLabel(field), value) : undefined;
    const label = described?.label ?? fieldLabel(field);
    return html`<div class="conflict" role="group" tabindex="-1" aria-label=${label}>
      <small class="muted"><bdi>${label}</bdi> · <bdi>${dateText(time)}</bdi></small>
      <p dir="auto">${described?.text ?? lostText(conflict)}</p>
      <div class="button-row">
        <button type="button" @click=${() => settle(conflict, true).catch(router.fail)}>${t('Use this')}</button>
        <button type="button" @click=${() => settle(conflict, false).catch(router.fail)}>${t('Dismiss')}</button>
      </div>
    </div>`;
  };
  return html`<div class="stack conflicts" part="conflicts">
    <h3>${t('Changed on two devices')}</h3>
    <small>${t('The later value was kept. These are the others.')}</small>
    ${conflicts.map(renderConflict)}
  </div>`;
}
