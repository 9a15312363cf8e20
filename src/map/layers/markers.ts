import type { Point } from '../../geo/point.js';
import type { Draggable } from './layer.js';
import { PIN, pinImage } from './symbol-images.js';
import type { Item, ItemKind } from './item-layer.js';

export interface Marker extends Item {
  extent: Point;
  label: string;
  color: string;
  /** Replaces the pin. Icons with the same `name` share one image. */
  icon?: { name: string; image: ImageData; anchor: 'bottom' | 'center' };
  press(): void;
  drag?: Draggable;
}

const LABEL_SIZE = 13;

export const MARKERS: ItemKind<Marker> = {
  addLayers(scope) {
    scope.addLayer('markers', {
      id: 'markers',
      type: 'symbol',
      source: 'items',
      layout: {
        'icon-image': ['get', 'image'],
        'icon-anchor': ['get', 'anchor'],
        'icon-offset': ['case', ['get', 'pin'], ['literal', [0, PIN.foot]], ['literal', [0, 0]]],
        'icon-allow-overlap': true,
        'icon-padding': 0,
        'text-field': ['get', 'label'],
        'text-font': scope.font,
        'text-size': LABEL_SIZE,
        'text-anchor': 'top',
        'text-radial-offset': ['get', 'labelOffset'],
        'text-optional': true,
      },
      paint: scope.labelPaint,
    });
  },

  features({ extent, label, color, icon }, scope) {
    const name = icon?.name ?? `pin ${color}`;
    if (!scope.hasImage(name)) scope.addImage(name, icon?.image ?? pinImage(color));
    const belowPoint = icon?.anchor === 'center' ? icon.image.height / 4 : 0;
    const properties = {
      label,
      image: scope.id(name),
      anchor: icon?.anchor ?? 'bottom',
      pin: !icon,
      labelOffset: (belowPoint + 6) / LABEL_SIZE,
    };
    return [{ type: 'Feature', geometry: { type: 'Point', coordinates: [extent.lon, extent.lat] }, properties }];
  },

  pressable: ['markers'],
  hit: ({ press, drag }) => ({ pane: 'markers', press, drag }),
};
