// Converts a document's styles to the feature properties that drawing/style-layers.ts reads.
import type { Feature, Geometry } from 'geojson';
import type { Color, FeatureProperties, Style } from '../../../formats/document.js';
import { extrusionHeight, type GeometryParts } from './flatten-geometry.js';

const DEFAULT_STROKE = '#2a73e0ff';
const DEFAULT_FILL = '#2a73e040';
const LABEL_SIZE = 13;
/** MapLibre subtracts this much from a label's offset. */
const BASELINE_EMS = 7 / 24;
const MAX_LABEL_LENGTH = 80;

export type Paint = Record<string, string | number | boolean>;

/** Where an icon sits. `x` and `y` are the offset from the point to the image's centre, before `size` scales it. */
export interface IconPlacement {
  image: string;
  size: number;
  x: number;
  y: number;
  /** How many CSS pixels the icon extends above and below the point. */
  above: number;
  below: number;
}

export const toFeature = (type: Geometry['type'], coordinates: unknown[], paint: Paint): Feature =>
  ({ type: 'Feature', geometry: { type, coordinates }, properties: paint }) as Feature;

export function channelsOf(color: Color): [number, number, number, number] {
  return [1, 3, 5, 7].map((start) => parseInt(color.slice(start, start + 2), 16)) as [number, number, number, number];
}

const toColor = (channels: number[]): Color =>
  `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;

export function multiply(a: Color, b: Color): Color {
  const other = channelsOf(b);
  return toColor(channelsOf(a).map((channel, index) => (channel * other[index]!) / 255));
}

/** KML's random colour mode. It is seeded, so that an item keeps its colour. */
function randomised(color: Color, seed: number): Color {
  const mixed = Math.imul(seed + 1, 0x9e3779b1);
  const bits = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return multiply(color, toColor([bits >>> 24, (bits >>> 16) & 255, (bits >>> 8) & 255, 255]));
}

/** From 0 for black to 1 for white. */
export function brightness(color: Color): number {
  const [red, green, blue] = channelsOf(color);
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

export const resolveColor = (color: Color | undefined, random: boolean | undefined, seed: number): Color | undefined =>
  random ? randomised(color ?? '#ffffffff', seed) : color;

export function linePaint(style: Style, seed: number, width = 3): Paint {
  const stroke = resolveColor(style.lineColor, style.randomLineColor, seed) ?? DEFAULT_STROKE;
  const level = brightness(stroke);
  const paint: Paint = { stroke, width: Math.min(style.lineWidth ?? width, 32) };
  // A white line on a light map, or a black one on a dark map, needs a casing to be seen.
  if (channelsOf(stroke)[3] > 127 && (level > 0.85 || level < 0.15)) paint.casingTheme = level > 0.5 ? 'light' : 'dark';
  return paint;
}

export function polygonPaint(style: Style, seed: number): Paint {
  const tint = style.lineColor ? multiply(style.lineColor, '#ffffff40') : DEFAULT_FILL;
  const fill =
    style.fill === false ? '#00000000' : (resolveColor(style.fillColor, style.randomFillColor, seed) ?? tint);
  if (style.outline === false) return { fill };
  return { ...linePaint(style, seed, 1.5), fill };
}

/** The paint of a solid or a wall, if it has a fill. MapLibre ignores the alpha of an extrusion's colour. */
export function extrusionPaint(polygon: Paint): Paint | undefined {
  const fill = String(polygon.fill);
  const opacity = channelsOf(fill)[3] / 255;
  return opacity ? { fill: fill.slice(0, 7), opacity } : undefined;
}

/** The GeoJSON features that draw an item's polygons and lines. */
export function shapeFeatures(parts: GeometryParts, item: FeatureProperties, line: Paint, polygon: Paint): Feature[] {
  const shapes = parts.polygons.map((rings) => {
    const height = extrusionHeight(item, rings[0] ?? []);
    const extruded = height > 0 && extrusionPaint(polygon);
    return toFeature('Polygon', rings, extruded ? { ...polygon, ...extruded, height } : polygon);
  });
  if (parts.lines.length) shapes.push(toFeature('MultiLineString', parts.lines, line));
  return shapes;
}

export function iconPaint(style: Style, { image, size, x, y }: IconPlacement): Paint {
  return style.iconHeading ? { image, size, x, y, heading: style.iconHeading } : { image, size, x, y };
}

export function labelPaint(style: Style, seed: number, name?: string, icon?: IconPlacement): Paint | undefined {
  const color = resolveColor(style.labelColor, style.randomLabelColor, seed);
  if (!name || style.labelScale === 0 || color?.endsWith('00')) return undefined;
  const size = LABEL_SIZE * Math.min(Math.max(style.labelScale ?? 1, 0.7), 3);
  const label = name.length > MAX_LABEL_LENGTH ? `${name.slice(0, MAX_LABEL_LENGTH - 1)}…` : name;
  const paint: Paint = icon
    ? { label, labelSize: size, labelOffset: (icon.below + 2.5) / size + BASELINE_EMS }
    : { label, labelSize: size };
  // White is KML's default, meant for satellite imagery. The map's own label colours are used instead.
  if (!color || color.startsWith('#ffffff')) return paint;
  return { ...paint, color, halo: brightness(color) > 0.5 ? '#11161b' : '#ffffff' };
}
