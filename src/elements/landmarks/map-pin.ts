import type { Point } from '../../geo/point.js';
import { setItem } from '../../map/layers/item-layer.js';
import { MARKERS } from '../../map/layers/markers.js';
import type { MapContext } from '../../map/map-context.js';

const COLOR = '#d93025';

/** A pin for a position that is not a stored landmark's, such as one that has yet to be saved. */
export class MapPin {
  #shown?: { context: MapContext } & Point;

  constructor(signal: AbortSignal) {
    signal.addEventListener('abort', () => this.show(undefined, undefined));
  }

  show(context: MapContext | undefined, point: Point | undefined): void {
    const shown = this.#shown;
    if (shown?.context === context && shown?.lat === point?.lat && shown?.lon === point?.lon) return;
    if (shown) setItem(shown.context, MARKERS, this, undefined);
    this.#shown = context && point && { context, lat: point.lat, lon: point.lon };
    if (!context || !point) return;
    const tags = context.tagFilter.show?.slice(0, 1) ?? [];
    setItem(context, MARKERS, this, {
      extent: { lat: point.lat, lon: point.lon },
      label: '',
      color: COLOR,
      tags,
      press() {},
    });
  }
}
