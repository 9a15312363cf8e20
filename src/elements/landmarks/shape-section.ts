import { html, nothing } from 'lit';
import pencil from 'lucide/dist/esm/icons/pencil.mjs';
import { t } from '../../core/text.js';
import type { LandmarkGeometry } from '../../formats/landmark.js';
import { shapeArea, shapeLength } from '../../geo/measure.js';
import type { Point } from '../../geo/point.js';
import { crossesItself } from '../../geo/self-crossing.js';
import { isAreaShape } from '../../geo/shape.js';
import { keyOf } from '../../landmarks/key.js';
import { followDrawer, type Drawer } from '../draw/draw-link.js';
import { formatArea, formatLength } from '../shared/format-measure.js';
import { icon } from '../shared/icon.js';
import { renderTrackSummary } from '../shared/track/summary.js';
import type { Editing } from './editing.js';
import { MapPin } from './map-pin.js';

/** A shape may have a million vertices, and the editor renders on each keystroke. */
const measures = new WeakMap<LandmarkGeometry, { length: number; area?: number }>();

const unbroken = (measure: string): string => measure.replaceAll(' ', '\u00a0');

/** Such as “Length 412 m” or “Area 1.2 ha, perimeter 440 m”. */
export function shapeCaption(geometry: LandmarkGeometry): string {
  const isArea = isAreaShape(geometry);
  const { length, area } = measures.get(geometry) ?? {
    length: shapeLength(geometry),
    area: isArea && !crossesItself(geometry) ? shapeArea(geometry) : undefined,
  };
  measures.set(geometry, { length, area });
  if (!isArea) return t('Length {length}', { length: unbroken(formatLength(length)) });
  return area === undefined
    ? t('The outline crosses itself, so it has no area.')
    : t('Area {area}, perimeter {length}', {
        area: unbroken(formatArea(area)),
        length: unbroken(formatLength(length)),
      });
}

/** The part of the editor that takes the place of the position for a line, an area or a track. */
export class ShapeSection {
  readonly #editing: Editing;
  readonly #pin: MapPin;
  #drawer?: Drawer;

  constructor(editing: Editing) {
    const { router, signal } = editing;
    this.#editing = editing;
    this.#pin = new MapPin(signal);
    const onDrawer = (drawer: Drawer | undefined): void => {
      this.#drawer = drawer;
      router.host.requestUpdate();
    };
    followDrawer(router.map.context, router.host, onDrawer, signal);
  }

  render(geometry: LandmarkGeometry): unknown {
    const key = keyOf(this.#editing.draft.base);
    const isEditing = this.#drawer?.editing === key;
    const mayEdit = this.#drawer && this.#editing.router.reader.summary(key);
    const button = html`<button
      type="button"
      aria-disabled=${isEditing}
      @click=${() => isEditing || this.#drawer!.start({ key })}
    >
      ${icon(pencil)}${t('Edit shape')}
    </button>`;
    // A recorded track is a measurement, which is not redrawn by hand.
    if (geometry.times) return renderTrackSummary(geometry, { onPoint: this.#onPoint });
    return html`<div class="inline shape"><span>${shapeCaption(geometry)}</span>${mayEdit ? button : nothing}</div>`;
  }

  readonly #onPoint = (point: Point | undefined): void => this.#pin.show(this.#editing.router.map.context, point);
}
