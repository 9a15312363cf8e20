import type { Feature, FeatureCollection, GeoJsonProperties, Position } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { circleOutline } from '../../geo/outlines.js';
import { unwrapLon, type Point } from '../../geo/point.js';
import type { LayerScope } from '../layers/layer-scope.js';

/** A longer line is thinned, since all of it is sent to the map again with each step. */
const MAX_VERTICES = 4000;

export const NOTHING: FeatureCollection = { type: 'FeatureCollection', features: [] };

export function setFeatures(scope: LayerScope | undefined, source: string, features: Feature[]): void {
  void scope?.source<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
}

export function circle(center: Point, metres: number, properties: GeoJsonProperties): Feature {
  const ring = circleOutline(center, metres).ring!.map(({ lat, lon }) => [lon, lat]);
  return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
}

export function line(points: readonly Point[], properties: GeoJsonProperties): Feature {
  const stride = Math.ceil(points.length / MAX_VERTICES);
  const coordinates: Position[] = [];
  points.forEach(({ lat, lon }, at) => {
    if (at % stride && at < points.length - 1) return;
    coordinates.push([unwrapLon(lon, coordinates.at(-1)?.[0] ?? lon), lat]);
  });
  return { type: 'Feature', properties, geometry: { type: 'LineString', coordinates } };
}
