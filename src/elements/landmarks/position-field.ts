import { html, nothing } from 'lit';
import check from 'lucide/dist/esm/icons/check.mjs';
import crosshair from 'lucide/dist/esm/icons/crosshair.mjs';
import { childOf } from '../../core/abort.js';
import { t } from '../../core/text.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import { addCrosshair } from '../draw/crosshair.js';
import { icon } from '../shared/icon.js';
import type { LandmarkForm } from '../shared/landmark-form.js';
import { AddressFinder } from './address-finder.js';
import { baseText, type Field } from './draft.js';
import type { Editing } from './editing.js';
import { FixAverager } from './fix-averager.js';
import { MapPin } from './map-pin.js';

/** The part of the editor for a point's position, which is typed, placed with a crosshair, averaged or looked up. */
export class PositionField {
  readonly #editing: Editing;
  readonly #form: LandmarkForm<Field>;
  readonly #finder: AddressFinder;
  readonly #averager: FixAverager;
  readonly #pin: MapPin;
  /** Set while the position follows the crosshair. `text` is what the crosshair last put in the field. */
  #placing?: { controller: AbortController; text: string };

  constructor(editing: Editing, form: LandmarkForm<Field>) {
    this.#editing = editing;
    this.#form = form;
    this.#finder = new AddressFinder(editing.router, form, editing.signal);
    this.#averager = new FixAverager(editing);
    this.#pin = new MapPin(editing.signal);
  }

  /** Shows a crosshair on the map, and keeps the position under it. */
  startPlacing(): void {
    const { context } = this.#editing.router.map;
    if (!context) return;
    const { viewport } = context;
    const point = parseCoordinates(this.#form.get('position'));
    // This also stops the map from following the person, which would carry the point along.
    context.followingCancelled.emit();
    // An open popup would cover the crosshair.
    context.popupOpened.emit(this);
    if (point && formatCoordinates(point) !== formatCoordinates(viewport.camera))
      viewport.moveTo(point, { byUser: true });
    const placing = (this.#placing = { controller: childOf(this.#editing.signal), text: this.#form.get('position') });
    const follow = (): void => {
      const text = formatCoordinates(viewport.camera);
      if (text !== placing.text) this.#form.set('position', (placing.text = text));
    };
    addCrosshair(context, placing.controller.signal);
    viewport.moved.on(follow, placing.controller.signal);
    // A map with bounds may be unable to reach the point, which must not then move by itself.
    if (!point) follow();
    else if (formatCoordinates(point) !== formatCoordinates(viewport.camera)) this.#stopPlacing();
  }

  /** Call it after any field has changed. */
  onInput(): void {
    this.#finder.onInput();
    if (this.#form.get('position') !== this.#placing?.text) this.#stopPlacing();
    if (this.#isTyped) this.#averager.stop();
  }

  render(): unknown {
    const { draft, router } = this.#editing;
    const point = parseCoordinates(this.#form.get('position'));
    const isUnsaved = draft.isNew || this.#isTyped || draft.measured;
    this.#pin.show(router.map.context, isUnsaved && !this.#placing && !this.#finder.hasPins ? point : undefined);
    const hint =
      this.#editing.contestedNote('position', baseText(draft, 'position')) ??
      (point ? formatCoordinates(point, 'dms') : t('Degrees, minutes and seconds, or a map link'));
    return html`${this.#form.field('position', t('Position'), { hint })}
    ${this.#isTyped ? nothing : this.#averager.render()} ${router.map.context ? this.#renderPlacing(!!point) : nothing}
    ${this.#finder.render()}`;
  }

  get #isTyped(): boolean {
    return this.#form.get('position') !== baseText(this.#editing.draft, 'position');
  }

  #renderPlacing(hasPoint: boolean): unknown {
    const { router } = this.#editing;
    const toggle = (): void => {
      this.#averager.stop();
      if (this.#placing) this.#stopPlacing();
      else this.startPlacing();
      router.host.requestUpdate();
    };
    const label = this.#placing ? t('Pin it here') : hasPoint ? t('Move on the map') : t('Place on the map');
    return html`<div class="inline placing ${this.#placing ? 'active' : ''}">
      <span role="status">${this.#placing ? t('Move the map until the crosshair is on the place.') : nothing}</span>
      <button type="button" class="place" @click=${toggle}>${icon(this.#placing ? check : crosshair)}${label}</button>
    </div>`;
  }

  #stopPlacing(): void {
    this.#placing?.controller.abort();
    this.#placing = undefined;
  }
}
