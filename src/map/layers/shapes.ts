import type { Feature, Geometry } from 'geojson';
import type { ExpressionSpecification as Expression } from 'maplibre-gl';
import { centerOf, type Area } from '../../geo/area.js';
import type { Outline } from '../../geo/outlines.js';
import type { Point } from '../../geo/point.js';
import type { Item, ItemKind } from './item-layer.js';

export interface Shape extends Item {
  extent: Area;
  outline: Outline;
  label: string;
  color?: string;
  fill?: string;
  fillOpacity: number;
  width: number;
  dashed: boolean;
  press(at: Point): void;
}

const positions = (points: Point[]): number[][] => points.map(({ lat, lon }) => [lon, lat]);
const role = (name: string): Expression => ['==', ['get', 'role'], name];

export const SHAPES: ItemKind<Shape> = {
  addLayers(scope) {
    const fallback = scope.theme === 'dark' ? '#6ab0ff' : '#1a66d9';
    const color = (name: string): Expression => ['to-color', ['coalesce', ['get', name], fallback], fallback];
    const source = 'items';
    scope.addLayer('areas', {
      id: 'inside',
      type: 'fill',
      source,
      filter: role('inside'),
      paint: { 'fill-color': color('fill'), 'fill-opacity': ['get', 'fillOpacity'], 'fill-antialias': false },
    });
    for (const id of ['solid', 'dashed']) {
      scope.addLayer('lines', {
        id,
        type: 'line',
        source,
        filter: role(id),
        layout: { 'line-cap': 'round', 'line-join': 'round' },
        paint: {
          'line-color': color('color'),
          'line-width': ['get', 'width'],
          ...(id === 'dashed' && { 'line-dasharray': [1.5, 2] }),
        },
      });
    }
    scope.addLayer('points', {
      id: 'label',
      type: 'symbol',
      source,
      filter: role('label'),
      layout: { 'text-field': ['get', 'label'], 'text-font': scope.font, 'text-size': 13 },
      paint: scope.labelPaint,
    });
  },

  features({ outline: { line, ring }, extent, label, color, fill = color, fillOpacity, width, dashed }) {
    const part = (name: string, geometry: Geometry): Feature => ({
      type: 'Feature',
      geometry,
      properties: { role: name, label, color, fill, fillOpacity, width },
    });
    const parts = [part(dashed ? 'dashed' : 'solid', { type: 'LineString', coordinates: positions(line) })];
    if (ring) parts.push(part('inside', { type: 'Polygon', coordinates: [positions(ring)] }));
    if (label)
      parts.push(part('label', { type: 'Point', coordinates: positions([middleOf({ line, ring }, extent)])[0]! }));
    return parts;
  },

  pressable: ['solid', 'dashed', 'inside'],
  hit: ({ press }, layer) => ({ pane: layer === 'inside' ? 'areas' : 'lines', press }),
};

/** Where a shape's label and popup are anchored. */
export function middleOf({ line, ring }: Outline, extent: Area): Point {
  if (ring) return centerOf(extent);
  const [before, after] = [line[Math.floor((line.length - 1) / 2)]!, line[Math.ceil((line.length - 1) / 2)]!];
  return { lat: (before.lat + after.lat) / 2, lon: (before.lon + after.lon) / 2 };
}
