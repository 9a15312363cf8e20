// GeoJSON features and images that the position, geofence, route and trace layers share.
import type { Feature, FeatureCollection, GeoJsonProperties, Position } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { circleOutline } from '../../geo/outlines.js';
import { unwrapLon, type Point } from '../../geo/point.js';
import type { LayerScope } from './layer-scope.js';

type Canvas = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export const EMPTY_COLLECTION: FeatureCollection = { type: 'FeatureCollection', features: [] };

export function setFeatures(scope: LayerScope | undefined, source: string, features: Feature[]): void {
  void scope?.source<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
}

export function circleFeature(center: Point, metres: number, properties: GeoJsonProperties): Feature {
  const ring = circleOutline(center, metres).ring!.map(({ lat, lon }) => [lon, lat]);
  return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
}

export function pointFeature({ lat, lon }: Point, properties: GeoJsonProperties = {}): Feature {
  return { type: 'Feature', properties, geometry: { type: 'Point', coordinates: [lon, lat] } };
}

/** A line that is continuous across the antimeridian, thinned to about `maxVertices`. */
export function lineFeature(
  points: readonly Point[],
  properties: GeoJsonProperties = {},
  maxVertices = Infinity,
): Feature {
  const stride = Math.ceil(points.length / maxVertices) || 1;
  const coordinates: Position[] = [];
  points.forEach(({ lat, lon }, at) => {
    if (at % stride && at < points.length - 1) return;
    coordinates.push([unwrapLon(lon, coordinates.at(-1)?.[0] ?? lon), lat]);
  });
  return { type: 'Feature', properties, geometry: { type: 'LineString', coordinates } };
}

/** Paints a dot at the origin, with a white rim that casts the current shadow. `hole` is a white centre's radius. */
export function paintDot(canvas: Canvas, color: string, radius: number, rim: number, hole = 0): void {
  const disc = (size: number, fill: string): void => {
    canvas.fillStyle = fill;
    canvas.beginPath();
    canvas.arc(0, 0, size, 0, Math.PI * 2);
    canvas.fill();
  };
  disc(radius + rim, '#fff');
  canvas.shadowColor = 'transparent';
  disc(radius, color);
  if (hole) disc(hole, '#fff');
}
