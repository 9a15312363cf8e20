// The form in which the worker sends a document to the page. Cloning 50,000 features would block the page, so the
// fields that it needs for every item travel in typed arrays, and the features as JSON bytes that are parsed on demand.
import type { Position } from 'geojson';
import type { OverlayDocument, OverlayFeature, OverlayItem, Region } from '../../../formats/document.js';
import { areaAround, lonSpan, type Area } from '../../../geo/area.js';
import { popupImageUrls } from './popup-image-urls.js';
import { splitGeometry, type GeometryParts } from '../shared/flatten-geometry.js';
import { hash } from '../shared/hash.js';

export const FEATURES_PER_CHUNK = 500;

/** `file` is the root of an overlay, and `note` is a placemark with no position. */
export const NODE_KINDS = [
  'file',
  'folder',
  'link',
  'point',
  'line',
  'polygon',
  'track',
  'mixed',
  'model',
  'photo',
  'ground',
  'screen',
  'note',
] as const;
export type NodeKind = (typeof NODE_KINDS)[number];

/** Each typed array is indexed by an item's `order`. */
export interface FeatureIndex {
  meta: Omit<OverlayDocument, 'features'>;
  /** JSON arrays of features. */
  chunks: Uint8Array[];
  featureCount: number;
  /** An index into `NODE_KINDS`, or 0 where there is no item. */
  kind: Uint8Array;
  /** The item's position in the document's list for its kind. Stand-ins are numbered after the features. */
  listIndex: Uint32Array;
  /** The index of the item's folder, or −1. */
  parent: Int32Array;
  style: Uint32Array;
  hidden: Uint8Array;
  /** A hash of the item's path of ids or names, which identifies it after a refresh. */
  key: Float64Array;
  /** Two numbers for each item: begin and end. */
  time?: Float64Array;
  /** Four numbers for each item: west, south, east (never less than west) and north. NaN if it has no position. */
  box: Float64Array;
  /** All names concatenated. `nameStart` has the offset of each. */
  names: string;
  nameStart: Uint32Array;
  /** An index into `tagSets`. */
  tagSet: Uint32Array;
  tagSets: string[][];
  regions: Map<number, Region>;
  /** The styles that need an icon. */
  iconStyles: number[];
  popupImageUrls: string[];
  /** The index of the feature whose popup opens when the file has loaded. */
  initialPopup?: number;
}

function kindOf({ geometry, properties }: OverlayFeature): NodeKind {
  if (properties.standsFor === 'model' || properties.standsFor === 'photo') return properties.standsFor;
  if (properties.times) return 'track';
  if (geometry.type.endsWith('Point')) return 'point';
  if (geometry.type.endsWith('LineString')) return 'line';
  return geometry.type.endsWith('Polygon') ? 'polygon' : 'mixed';
}

function areaOf({ points, lines, polygons }: GeometryParts): Area | undefined {
  const area = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  const vertexLists: Position[][] = [points, ...lines, ...polygons.map((rings) => rings[0] ?? [])];
  for (const vertices of vertexLists) {
    for (const position of vertices) {
      area.west = Math.min(area.west, position[0]!);
      area.east = Math.max(area.east, position[0]!);
      area.south = Math.min(area.south, position[1]!);
      area.north = Math.max(area.north, position[1]!);
    }
  }
  if (area.west > area.east) return undefined;
  if (area.east - area.west <= 180) return area;
  return areaAround(vertexLists.flat().map(([lon, lat]) => ({ lat: lat!, lon: lon! })));
}

export function buildFeatureIndex({ features, ...meta }: OverlayDocument): FeatureIndex {
  const { folders, links, groundOverlays, screenOverlays, unplaced, standIns } = meta;
  const placed = [features, standIns].map((list) => list.map(({ properties }) => properties));
  const lists: OverlayItem[][] = [folders, links, groundOverlays, screenOverlays, unplaced, ...placed];
  const count = lists.reduce((most, list) => list.reduce((last, { order }) => Math.max(last, order + 1), most), 0);
  const result: FeatureIndex = {
    meta,
    chunks: [],
    featureCount: features.length,
    kind: new Uint8Array(count),
    listIndex: new Uint32Array(count),
    parent: new Int32Array(count).fill(-1),
    style: new Uint32Array(count),
    hidden: new Uint8Array(count),
    key: new Float64Array(count),
    time: meta.time && new Float64Array(2 * count),
    box: new Float64Array(4 * count).fill(NaN),
    names: '',
    nameStart: new Uint32Array(count + 1),
    tagSet: new Uint32Array(count),
    tagSets: [[]],
    regions: new Map(),
    iconStyles: [],
    popupImageUrls: popupImageUrls({ ...meta, features }),
  };
  const names = new Array<string>(count).fill('');
  const tagSets = new Map<string, number>();
  const keyCounts = new Map<number, number>();
  const iconStyles = new Set<number>();

  function add(item: OverlayItem, index: number, kind: NodeKind, area?: Area): void {
    const { order, tags } = item;
    const parent = item.folder === undefined ? -1 : folders[item.folder]!.order;
    result.kind[order] = NODE_KINDS.indexOf(kind);
    result.listIndex[order] = index;
    result.parent[order] = parent;
    result.style[order] = item.style;
    result.hidden[order] = item.hidden ? 1 : 0;
    names[order] = item.name ?? '';
    const key = hash(result.key[parent] ?? 0, item.id ?? item.name ?? '');
    const earlier = keyCounts.get(key) ?? 0;
    keyCounts.set(key, earlier + 1);
    result.key[order] = key + earlier;
    result.time?.set([item.time?.begin ?? -Infinity, item.time?.end ?? Infinity], 2 * order);
    if (area) result.box.set([area.west, area.south, area.west + lonSpan(area), area.north], 4 * order);
    if (item.region) result.regions.set(order, item.region);
    if (!tags?.length) return;
    const joined = tags.join('\0');
    if (!tagSets.has(joined)) tagSets.set(joined, result.tagSets.push(tags) - 1);
    result.tagSet[order] = tagSets.get(joined)!;
  }

  function addFeature(feature: OverlayFeature, index: number): void {
    const { properties, geometry } = feature;
    const kind = kindOf(feature);
    const parts = splitGeometry(geometry);
    add(properties, index, kind, areaOf(parts));
    const hasPoint = parts.points.length || kind === 'track' || parts.lines.some((line) => line.length === 1);
    if (hasPoint) iconStyles.add(properties.style);
    if (properties.balloonOpen) result.initialPopup ??= properties.order;
  }

  folders.forEach((item, index) => add(item, index, 'folder'));
  links.forEach((item, index) => add(item, index, 'link', item.region?.area));
  groundOverlays.forEach((item, index) => add(item, index, 'ground', item.area));
  screenOverlays.forEach((item, index) => add(item, index, 'screen'));
  unplaced.forEach((item, index) => add(item, index, 'note'));
  features.concat(standIns).forEach(addFeature);
  names.forEach((name, order) => (result.nameStart[order + 1] = result.nameStart[order]! + name.length));
  const encoder = new TextEncoder();
  for (let start = 0; start < features.length; start += FEATURES_PER_CHUNK) {
    result.chunks.push(encoder.encode(JSON.stringify(features.slice(start, start + FEATURES_PER_CHUNK))));
  }
  return { ...result, names: names.join(''), iconStyles: [...iconStyles] };
}

export function buffersOf(index: FeatureIndex): ArrayBuffer[] {
  const columns = [...Object.values(index), ...index.chunks].filter((value) => ArrayBuffer.isView(value));
  return columns.map(({ buffer }) => buffer as ArrayBuffer);
}
