import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { ref } from 'lit/directives/ref.js';
import { until } from 'lit/directives/until.js';
import arrowUp from 'lucide/dist/esm/icons/arrow-up.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import mapPinOff from 'lucide/dist/esm/icons/map-pin-off.mjs';
import pencil from 'lucide/dist/esm/icons/pencil.mjs';
import { locale, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { azimuth, distance } from '../../geo/geodesic.js';
import { clamp, isPoint, type Point } from '../../geo/point.js';
import type { LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { categoryColor } from '../../map/landmarks/category-colors.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { styleProps } from '../shared/style-props.js';
import { formatDistance } from '../shared/units.js';
import { VirtualList } from '../shared/virtual-list.js';
import { addressOf, nameOf, plainDescription } from './display-text.js';

interface RowsView extends Record<'press' | 'edit' | 'delete', (landmark: LandmarkSummary) => unknown> {
  rows: readonly LandmarkSummary[];
  reader: LandmarkReader;
  selected?: string;
  /** The point from which distances and bearings are shown. */
  from?: Point;
}

/** Renders the rows of the `ListScreen`, and handles their keys and focus. Only the active row is in the tab order. */
export class ListRows implements ReactiveController {
  readonly #host: LitElement;
  readonly #list: VirtualList;
  #afterUpdate?: { scroll: boolean; focus: boolean };

  constructor(host: LitElement) {
    this.#host = host;
    this.#list = new VirtualList(host, 60);
    host.addController(this);
  }

  /** Scrolls to a row after the next update. */
  reveal(index: number, focus = false): void {
    this.#list.active = index;
    this.#afterUpdate = { scroll: true, focus };
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    // The focused row may be about to be deleted or moved.
    if (this.#list.scroller?.matches(':focus-within')) this.#afterUpdate ??= { scroll: false, focus: true };
  }

  hostUpdated(): void {
    const { scroller, active } = this.#list;
    const { scroll, focus } = this.#afterUpdate ?? {};
    this.#afterUpdate = undefined;
    if (scroll) this.#list.moveTo(active);
    if (focus && (scroll || !scroller?.matches(':focus-within'))) {
      scroller?.querySelector<HTMLElement>('.main[tabindex="0"]')?.focus({ preventScroll: true });
    }
  }

  render(view: RowsView): TemplateResult {
    const list = this.#list;
    list.count = view.rows.length;
    const renderRow = (index: number, top: number): TemplateResult => this.#renderRow(view, index, top);
    return html`
      <div ${ref(list.attach)} class="scroller" part="list">
        <ul aria-label=${t('Landmarks')} ${styleProps({ height: `${list.height}px` })}>
          ${list.render((index) => view.rows[index]!.key, renderRow)}
        </ul>
      </div>
    `;
  }

  #renderRow(view: RowsView, index: number, top: number): TemplateResult {
    const landmark = view.rows[index]!;
    const { key, position, categories } = landmark;
    const selected = key === view.selected;
    const tabIndex = index === this.#list.active ? 0 : -1;
    const name = nameOf(landmark);
    const subtitle = guard([landmark, locale.find], () => until(view.reader.load(key).then(subtitleOf)));
    return html`
      <li
        part="row"
        class=${selected ? 'selected' : ''}
        aria-posinset=${index + 1}
        aria-setsize=${view.rows.length}
        ${styleProps({ top: `${top}px` })}
        @focusin=${() => this.#activate(index)}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event, view, index)}
      >
        <button class="main" tabindex=${tabIndex} aria-current=${selected} @click=${() => view.press(landmark)}>
          <span class="badge" ${styleProps({ background: categoryColor(view.reader.categories, categories[0]) })}>
            ${icon(position ? mapPin : mapPinOff)}
          </span>
          <span class="lines">
            <strong class="ellipsis"><bdi>${name}</bdi></strong>
            <small class="ellipsis"><bdi>${subtitle}</bdi></small>
          </span>
          ${view.from && position ? renderBearing(view.from, position) : nothing}
        </button>
        ${iconButton(t('Edit {name}', { name }), pencil, () => view.edit(landmark), { class: 'muted', tabIndex: tabIndex })}
      </li>
    `;
  }

  #activate(index: number): void {
    if (index === this.#list.active) return;
    this.#list.active = index;
    this.#host.requestUpdate();
  }

  #onKeyDown(event: KeyboardEvent, view: RowsView, index: number): void {
    const step = this.#list.stepOf(event.key) ?? 0;
    // An arrow key past either end is left to the page, because a handset's keypad uses it to leave the list.
    if (event.key.startsWith('Arrow') && !view.rows[index + step]) return;
    if (step) this.reveal(clamp(index + step, 0, view.rows.length - 1), true);
    // A repeating key would delete more landmarks than one undo can bring back.
    else if (event.key === 'Delete' && !event.repeat) view.delete(view.rows[index]!);
    else return;
    event.preventDefault();
  }
}

function subtitleOf(landmark: Landmark | undefined): string {
  if (!landmark) return '';
  const details = [
    landmark.categories.join(', '),
    addressOf(landmark) || plainDescription(landmark.description).slice(0, 200),
  ];
  return details.filter(Boolean).join(' · ') || (isPoint(landmark) ? formatCoordinates(landmark) : t('No position'));
}

function renderBearing(from: Point, to: Point): TemplateResult {
  const degrees = Math.round(azimuth(from, to)) % 360;
  return html`
    <span class="bearing">
      <span>${formatDistance(distance(from, to))}</span>
      <small><i ${styleProps({ rotate: `${degrees}deg` })}>${icon(arrowUp)}</i>${degrees}°</small>
    </span>
  `;
}
