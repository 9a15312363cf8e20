// Shows what restoring an earlier version of a landmark would change.
import { html, nothing, type TemplateResult } from 'lit';
import { plural, t } from '../../core/text.js';
import type { Attachment, Landmark } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { isPoint } from '../../geo/point.js';
import { shapeParts } from '../../geo/shape.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import { photoStrip } from '../shared/photos/photo-strip.js';
import { formatDistance, formatHeight } from '../shared/units.js';
import { plainDescription } from './display-text.js';
import { kindName, kindOfRecord } from './landmark-kind.js';
import { valueText } from './property-text.js';
import { shapeFigures } from './shape-figures.js';
import { dateText, fieldLabel } from './field-labels.js';

/** `value` is compared, and `text` is shown. */
interface Detail {
  label: string;
  value: unknown;
  text: string;
  files?: Attachment[];
}

export interface Difference {
  label: string;
  now?: Detail;
  restored?: Detail;
}

const MAX_TEXT_LENGTH = 2000;

function describeShape({ geometry }: Landmark): string {
  const paths = shapeParts(geometry!).flat();
  // A ring repeats its first corner.
  const corners = paths.reduce((sum, path) => sum + path.length - +geometry!.type.endsWith('Polygon'), 0);
  const parts = [
    kindName(kindOfRecord({ geometry })),
    shapeFigures(geometry!),
    plural(corners, '{count} point', '{count} points'),
  ];
  return parts.join(' · ');
}

function detailsOf(landmark: Landmark | undefined): Map<string, Detail> {
  const details = new Map<string, Detail>();
  if (!landmark) return details;
  const add = <T>(id: string, value: T | undefined, write: (value: T) => string, files?: Attachment[]): void => {
    if (value === undefined || value === '' || (Array.isArray(value) && !value.length)) return;
    const text = write(value);
    details.set(id, {
      label: id === 'address' ? t('Address') : fieldLabel(id),
      value,
      files,
      text: text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text,
    });
  };
  const { lat, lon, geometry, attachments } = landmark;
  const point = { lat, lon };
  const margin = (metres: number): string => `± ${formatDistance(metres)}`;
  add('name', landmark.name, String);
  add('position', geometry ?? (isPoint(point) ? point : undefined), () =>
    geometry ? describeShape(landmark) : formatCoordinates({ lat: lat!, lon: lon! }),
  );
  add('categories', landmark.categories, (names) => names.join(', '));
  add('description', landmark.description, plainDescription);
  add('attachments', attachments, () => '', attachments);
  add('address', landmark.address, (address) => Object.values(address).join(', '));
  add('links', landmark.links, (links) => links.map(({ url }) => url).join('\n'));
  add('alt', landmark.alt, formatHeight);
  add('radius', landmark.radius, formatDistance);
  add('accuracy', landmark.accuracy, margin);
  add('altAccuracy', landmark.altAccuracy, margin);
  add('time', landmark.time, dateText);
  for (const [name, value] of Object.entries(landmark.properties ?? {})) {
    add(`properties.${name}`, value, valueText);
  }
  return details;
}

/** Without `now`, it lists all that the restored landmark has. */
export function differencesOf(now: Landmark | undefined, restored: Landmark): Difference[] {
  const [present, past] = [detailsOf(now), detailsOf(restored)];
  return [...new Map([...past, ...present])]
    .map(([id, { label }]) => ({ label, now: present.get(id), restored: past.get(id) }))
    .filter((each) => JSON.stringify(each.now?.value) !== JSON.stringify(each.restored?.value));
}

export function renderDifferences(store: LandmarkStore, differences: Difference[], isStored: boolean): TemplateResult {
  if (!differences.length) return html`<p>${t('This version is the same as the present one.')}</p>`;
  const renderValue = (detail: Detail | undefined): unknown =>
    !detail
      ? html`<i class="muted">${t('Empty')}</i>`
      : detail.files
        ? photoStrip(store, detail.files)
        : html`<bdi>${detail.text}</bdi>`;
  const renderSide = (title: string, name: string, detail: Detail | undefined): TemplateResult =>
    html`<dd class=${name}>${isStored ? html`<small>${title}</small>` : nothing}${renderValue(detail)}</dd>`;
  return html`<dl class="differences ${isStored ? 'compared' : ''}">
    ${differences.map(
      ({ label, now, restored }) => html`
        <dt><bdi>${label}</bdi></dt>
        ${isStored ? renderSide(t('Now'), 'now', now) : nothing}
        ${renderSide(t('After restoring'), 'restored', restored)}
      `,
    )}
  </dl>`;
}
