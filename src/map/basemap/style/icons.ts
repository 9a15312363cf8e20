import banknote from 'lucide/dist/esm/icons/banknote.mjs';
import bed from 'lucide/dist/esm/icons/bed.mjs';
import bus from 'lucide/dist/esm/icons/bus-front.mjs';
import cableCar from 'lucide/dist/esm/icons/cable-car.mjs';
import coffee from 'lucide/dist/esm/icons/coffee.mjs';
import droplet from 'lucide/dist/esm/icons/droplet.mjs';
import fuel from 'lucide/dist/esm/icons/fuel.mjs';
import school from 'lucide/dist/esm/icons/graduation-cap.mjs';
import landmark from 'lucide/dist/esm/icons/landmark.mjs';
import mountain from 'lucide/dist/esm/icons/mountain.mjs';
import arrow from 'lucide/dist/esm/icons/move-right.mjs';
import pill from 'lucide/dist/esm/icons/pill.mjs';
import plane from 'lucide/dist/esm/icons/plane.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import ship from 'lucide/dist/esm/icons/ship.mjs';
import bag from 'lucide/dist/esm/icons/shopping-bag.mjs';
import parking from 'lucide/dist/esm/icons/square-letter-p.mjs';
import star from 'lucide/dist/esm/icons/star.mjs';
import tent from 'lucide/dist/esm/icons/tent.mjs';
import toilet from 'lucide/dist/esm/icons/toilet.mjs';
import train from 'lucide/dist/esm/icons/tram-front.mjs';
import tree from 'lucide/dist/esm/icons/tree-pine.mjs';
import utensils from 'lucide/dist/esm/icons/utensils.mjs';
import { PALETTES, type Palette } from './palette.js';
import type { Theme } from '../types.js';

type Shapes = typeof star;

/** Points of interest: the icon, its colour, the first zoom, and the kinds that it stands for in any schema. */
export const POIS: [shapes: Shapes, color: keyof Palette, zoom: number, kinds: string][] = [
  [plane, 'travel', 10, 'aerodrome'],
  [mountain, 'nature', 11, 'peak volcano'],
  [train, 'travel', 13, 'railway station halt'],
  [ship, 'travel', 13, 'ferry_terminal marina'],
  [tent, 'nature', 13, 'campsite camp_site caravan_site alpine_hut wilderness_hut'],
  [cableCar, 'travel', 14, 'aerialway aerialway_station'],
  [star, 'culture', 14, 'attraction viewpoint castle fort zoo theme_park stadium theatre lighthouse'],
  [landmark, 'culture', 14, 'museum'],
  [tree, 'nature', 14, 'park nature_reserve national_park'],
  [plus, 'health', 14, 'hospital'],
  [landmark, 'civic', 15, 'monument place_of_worship ruins archaeological_site'],
  [school, 'civic', 15, 'college university'],
  [bag, 'shop', 15, 'mall marketplace department_store'],
  [fuel, 'travel', 15, 'fuel'],
  [tent, 'nature', 15, 'shelter picnic_site'],
  [droplet, 'travel', 15, 'drinking_water spring water_well'],
  [bed, 'stay', 16, 'lodging hotel hostel motel guest_house bed_and_breakfast chalet'],
  [utensils, 'food', 16, 'restaurant fast_food food_court'],
  [coffee, 'food', 16, 'cafe bar pub beer biergarten ice_cream'],
  [bag, 'shop', 16, 'grocery supermarket'],
  [tree, 'nature', 16, 'garden golf_course'],
  [school, 'civic', 16, 'school kindergarten library'],
  [landmark, 'civic', 16, 'town_hall townhall police fire_station embassy diplomatic post_office memorial'],
  [pill, 'health', 16, 'pharmacy clinic doctors dentist'],
  [bus, 'travel', 16, 'bus bus_stop bus_station tram_stop'],
  [fuel, 'travel', 17, 'charging_station'],
  [toilet, 'civic', 17, 'toilets'],
  [parking, 'travel', 17, 'parking'],
  [bag, 'shop', 17, 'shop convenience clothing_store clothes bakery alcohol_shop books electronics'],
  [banknote, 'civic', 17, 'bank atm'],
];

/** An image's id is its theme and either a row of `POIS`, `dot`, `arrow` or `plate`. */
export function imageId(theme: Theme, name: number | 'dot' | 'arrow' | 'plate'): string {
  return `basemap-${theme}-${name}`;
}

function trace(shapes: Shapes): Path2D {
  const path = new Path2D();
  for (const [tag, { d, x, y, width, height, rx = 0, cx, cy, r }] of shapes) {
    const part = new Path2D(d);
    if (tag === 'rect') part.roundRect(Number(x), Number(y), Number(width), Number(height), Number(rx));
    if (tag === 'circle') part.arc(Number(cx), Number(cy), Number(r), 0, 2 * Math.PI);
    path.addPath(part);
  }
  return path;
}

/** The shield behind a road's number, which MapLibre stretches to fit the text. */
function drawShield(colors: Palette): ImageData {
  const [width, height] = [60, 30];
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  Object.assign(context, { fillStyle: colors.halo, strokeStyle: colors.faintText, lineWidth: 1.5 });
  context.roundRect(1, 1, width - 2, height - 2, 6);
  context.fill();
  context.stroke();
  return context.getImageData(0, 0, width, height);
}

export function drawIcon(id: string): ImageData | undefined {
  const [, theme, name] = /^basemap-(light|dark)-(\w+)$/.exec(id) ?? [];
  if (!name) return undefined;
  const colors = PALETTES[theme as Theme];
  if (name === 'plate') return drawShield(colors);
  const [shapes = [], color = 'civic'] = POIS[Number(name)] ?? [];
  const size = name === 'dot' ? 16 : 38;
  const context = new OffscreenCanvas(size, size).getContext('2d', { willReadFrequently: true })!;
  context.translate(size / 2, size / 2);
  context.lineCap = context.lineJoin = 'round';
  context.lineWidth = 2.4;
  context.strokeStyle = name === 'arrow' ? colors.faintText : colors.halo;
  if (name !== 'arrow') {
    context.fillStyle = colors[color];
    context.arc(0, 0, size / 2 - 2, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
  // Lucide draws on a square of 24.
  context.scale(0.85, 0.85);
  context.translate(-12, -12);
  context.stroke(trace(name === 'arrow' ? arrow : shapes));
  return context.getImageData(0, 0, size, size);
}
