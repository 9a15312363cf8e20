// Esri JSON, which an ArcGIS server returns for `f=json`.

import type { Position } from 'geojson';
import { WORLD_METRES, xToLon, yToLat } from '../../geo/mercator.js';
import type { DocumentBuilder } from '../builder.js';
import { signedArea } from '../geometry.js';
import { isRecord, listOf, setOwn } from '../values.js';
import { checkCrs } from './crs.js';
import { recordOf, textOf, type Json, type Layer } from './layer.js';

const WEB_MERCATOR = new Set([3857, 3785, 102100, 102113, 900913]);
const GEOMETRY_KEYS = ['x', 'points', 'paths', 'rings', 'curvePaths', 'curveRings', 'xmin'];

const isEsriGeometry = (value: unknown): boolean =>
  isRecord(value) && !value.type && GEOMETRY_KEYS.some((key) => key in value);
const isEsriFeature = (value: unknown): boolean =>
  isRecord(value) && !value.type && (isRecord(value.attributes) || isEsriGeometry(value.geometry));

function contains(ring: Position[], [x, y]: Position): boolean {
  let inside = false;
  for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
    const [[x1, y1], [x2, y2]] = [ring[at]!, ring[before]!];
    if (y1! > y! !== y2! > y! && x! < x1! + ((x2! - x1!) * (y! - y1!)) / (y2! - y1!)) inside = !inside;
  }
  return inside;
}

function boxOf(ring: Position[]): number[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of ring) {
    for (const axis of [0, 1]) {
      box[axis] = Math.min(box[axis]!, position[axis]!);
      box[axis + 2] = Math.max(box[axis + 2]!, position[axis]!);
    }
  }
  return box;
}

/** Outlines run clockwise and holes the other way, in any order. A hole belongs to the smallest outline around it. */
function toPolygons(rings: Position[][]): Position[][][] {
  const all = rings.map((ring) => ({ rings: [ring], area: signedArea(ring), box: boxOf(ring), isHole: false }));
  const outlines = all.filter(({ area }) => area >= 0).sort((a, b) => a.area - b.area);
  for (const hole of all.filter(({ area }) => area < 0)) {
    const ring = hole.rings[0]!;
    // A hole may touch its outline, so one vertex is not enough to go by.
    const samples = [0, 1, 2].map((third) => ring[Math.floor((ring.length * third) / 3)]!);
    const outline = outlines.find(
      ({ box, rings: [outer] }) =>
        box.every((edge, side) => (side < 2 ? edge <= hole.box[side]! : edge >= hole.box[side]!)) &&
        samples.some((sample) => contains(outer!, sample)),
    );
    outline?.rings.push(ring);
    hole.isHole = !!outline;
  }
  return all.filter(({ isHole }) => !isHole).map((polygon) => polygon.rings);
}

/** `set` is the feature set, which has the settings that a geometry does not repeat. */
function toGeometry(geometry: Json, set: Json, isMercator: boolean): Json | undefined {
  const [hasZ, hasM] = ['hasZ', 'hasM'].map((key) => geometry[key] ?? set[key]);
  const transform = isRecord(set.transform) ? set.transform : undefined;
  const [scale, origin] = [transform?.scale, transform?.translate].map(listOf) as [number[], number[]];
  const down = transform?.originPosition === 'lowerLeft' ? 1 : -1;

  function toPosition(value: unknown): Position {
    const given = listOf(value) as number[];
    let [x, y] = given as [number, number];
    if (typeof x !== 'number' || typeof y !== 'number') return [x, y];
    if (transform) [x, y] = [origin[0]! + x * scale[0]!, origin[1]! + down * y * scale[1]!];
    if (isMercator) [x, y] = [xToLon(0.5 + x / WORLD_METRES), yToLat(0.5 - y / WORLD_METRES)];
    // With measures and no heights, the third number is the measure.
    return typeof given[2] === 'number' && (hasZ || !hasM || given.length > 3) ? [x, y, given[2]] : [x, y];
  }

  function toLine(value: unknown): Position[] {
    if (!transform) return listOf(value).map(toPosition);
    // In a quantized answer, each vertex is a step from the one before.
    let [x, y] = [0, 0];
    return listOf(value).map((step) => {
      const [dx, dy, ...rest] = listOf(step) as number[];
      return toPosition([(x += dx!), (y += dy!), ...rest]);
    });
  }

  const { x, y, z, points, paths, rings, xmin, ymin, xmax, ymax } = geometry;
  if (points) return { type: 'MultiPoint', coordinates: toLine(points) };
  if (paths) return { type: 'MultiLineString', coordinates: listOf(paths).map(toLine) };
  if (rings) return { type: 'MultiPolygon', coordinates: toPolygons(listOf(rings).map(toLine)) };
  if (typeof xmin === 'number') {
    const corners = [
      [xmin, ymin],
      [xmax, ymin],
      [xmax, ymax],
      [xmin, ymax],
    ];
    return { type: 'Polygon', coordinates: [corners.map(toPosition)] };
  }
  // True curves are not read. A geometry with no type is reported as unreadable.
  if (geometry.curvePaths || geometry.curveRings) return {};
  if ((x ?? 'NaN') === 'NaN') return undefined;
  return { type: 'Point', coordinates: toPosition(z === undefined ? [x, y] : [x, y, z, 0]) };
}

function layerOf(set: Json, features: unknown[], { result, report }: DocumentBuilder): Layer {
  const fields = listOf(set.fields).map(recordOf);
  const dates = fields.filter(({ type }) => type === 'esriFieldTypeDate').map(({ name }) => String(name));
  const aliases = [...Object.entries(recordOf(set.fieldAliases)), ...fields.map(({ name, alias }) => [name, alias])];
  for (const [name, alias] of aliases) {
    if (typeof name === 'string' && typeof alias === 'string' && alias && alias !== name)
      setOwn((result.fieldLabels ??= {}), name, alias);
  }
  const checked = new Set<unknown>();

  function toGeoJson(feature: Json): Json {
    const geometry = isEsriGeometry(feature) ? feature : recordOf(feature.geometry);
    const { latestWkid, wkid, wkt } = recordOf(geometry.spatialReference ?? set.spatialReference);
    const system = latestWkid ?? wkid ?? wkt;
    const isMercator = WEB_MERCATOR.has(Number(system));
    if (!isMercator && !checked.has(system)) checkCrs(system, report);
    checked.add(system);
    const properties = recordOf(feature.attributes);
    for (const key of dates) {
      const time = properties[key];
      // Dates are milliseconds since 1970, and may be before it.
      if (typeof time === 'number') setOwn<unknown>(properties, key, new Date(time).toJSON() ?? time);
    }
    return { geometry: toGeometry(geometry, set, isMercator), properties };
  }

  const display = textOf(set.displayFieldName);
  return { features, toGeoJson, nameOf: display ? (properties) => properties[display] : undefined };
}

/** The layers of a feature set, a feature collection, a list of features, one feature or one geometry, if it is Esri's. */
export function esriLayers(root: Json, out: DocumentBuilder): Layer[] | undefined {
  if (root.type === 'FeatureCollection') return undefined;
  const features = root.features ?? root.results;
  if (Array.isArray(features)) {
    const isEsri = features.length
      ? features.slice(0, 10).some(isEsriFeature)
      : 'objectIdFieldName' in root || 'fields' in root;
    return isEsri ? [layerOf(root, features, out)] : undefined;
  }
  const single = root.feature ?? root;
  // Any JSON may have an `x` or `points`, so a bare geometry needs more than that.
  const isGeometry =
    isEsriGeometry(single) && (root.spatialReference || Array.isArray(listOf(root.rings ?? root.paths)[0]));
  if (isEsriFeature(single) || isGeometry) return [layerOf({}, [single], out)];
  const layers = listOf(root.layers)
    .map(recordOf)
    .flatMap((layer): Layer[] => {
      const definition = recordOf(layer.layerDefinition);
      const set: Json = {
        displayFieldName: definition.displayField,
        ...definition,
        ...recordOf(layer.featureSet ?? layer),
      };
      if (!Array.isArray(set.features) || !set.geometryType) return [];
      return [{ ...layerOf(set, set.features, out), folder: { name: textOf(set.name) ?? textOf(set.id) } }];
    });
  return layers.length ? layers : undefined;
}
