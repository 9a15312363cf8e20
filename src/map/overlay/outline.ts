// A document as it crosses from the worker. Cloning 50,000 features would stall the page, so what the page needs of
// every item travels in typed columns, and the features themselves as bytes that are unpacked on demand.
import type { Position } from 'geojson';
import type { OverlayDocument, OverlayFeature, OverlayItem, Region } from '../../formats/document.js';
import { areaAround, lonSpan, type Area } from '../../geo/area.js';
import { balloonPictures } from './balloon-pictures.js';
import { NODE_KINDS, type NodeKind } from './model.js';
import { simpleParts, type Parts } from './parts.js';

export const CHUNK_FEATURES = 500;

/** Each column is indexed by an item's `order`. */
export interface FeatureIndex {
  head: Omit<OverlayDocument, 'features'>;
  /** JSON arrays of features. */
  chunks: Uint8Array[];
  featureCount: number;
  /** An index into `NODE_KINDS`, or 0 for an order that no item has. */
  kind: Uint8Array;
  /** Its place in the document's list for its kind. Stand-ins are counted on from the features. */
  index: Uint32Array;
  /** The order of its folder, or −1. */
  parent: Int32Array;
  style: Uint32Array;
  hidden: Uint8Array;
  /** A hash of its path of ids or names, by which it is known again after a refresh. */
  key: Float64Array;
  /** Begin and end. */
  time?: Float64Array;
  /** West, south, east and north, with east never less than west. NaN if it has no place. */
  box: Float64Array;
  /** All names in a row, and where each starts. */
  names: string;
  nameStart: Uint32Array;
  /** An index into `tagSets`. */
  tagSet: Uint32Array;
  tagSets: string[][];
  regions: Map<number, Region>;
  /** The styles that need an icon. */
  iconStyles: number[];
  /** The addresses of pictures in balloons. */
  pictures: string[];
  /** The order of the feature whose balloon is to be open at first. */
  opened?: number;
}

function kindOf({ geometry, properties }: OverlayFeature): NodeKind {
  if (properties.standsFor === 'model' || properties.standsFor === 'photo') return properties.standsFor;
  if (properties.times) return 'track';
  if (geometry.type.endsWith('Point')) return 'point';
  if (geometry.type.endsWith('LineString')) return 'line';
  return geometry.type.endsWith('Polygon') ? 'polygon' : 'mixed';
}

function areaOf({ points, lines, polygons }: Parts): Area | undefined {
  const area = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  const runs: Position[][] = [points, ...lines, ...polygons.map((rings) => rings[0] ?? [])];
  for (const run of runs) {
    for (const position of run) {
      area.west = Math.min(area.west, position[0]!);
      area.east = Math.max(area.east, position[0]!);
      area.south = Math.min(area.south, position[1]!);
      area.north = Math.max(area.north, position[1]!);
    }
  }
  if (area.west > area.east) return undefined;
  if (area.east - area.west <= 180) return area;
  return areaAround(runs.flat().map(([lon, lat]) => ({ lat: lat!, lon: lon! })));
}

/** 52 bits, so that two of a million items are unlikely to share one. */
function hash(seed: number, text: string): number {
  let low = seed | 0;
  let high = (seed / 2 ** 32) ^ 0x9e3779b9;
  for (let index = 0; index <= text.length; index++) {
    const code = text.charCodeAt(index) || 1;
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code ^ (low >>> 15), 0x5bd1e995);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

export function outlineOf({ features, ...head }: OverlayDocument): FeatureIndex {
  const { folders, links, groundOverlays, screenOverlays, unplaced, standIns } = head;
  const placed = [features, standIns].map((list) => list.map(({ properties }) => properties));
  const lists: OverlayItem[][] = [folders, links, groundOverlays, screenOverlays, unplaced, ...placed];
  const count = lists.reduce((most, list) => list.reduce((last, { order }) => Math.max(last, order + 1), most), 0);
  const outline: FeatureIndex = {
    head,
    chunks: [],
    featureCount: features.length,
    kind: new Uint8Array(count),
    index: new Uint32Array(count),
    parent: new Int32Array(count).fill(-1),
    style: new Uint32Array(count),
    hidden: new Uint8Array(count),
    key: new Float64Array(count),
    time: head.time && new Float64Array(2 * count),
    box: new Float64Array(4 * count).fill(NaN),
    names: '',
    nameStart: new Uint32Array(count + 1),
    tagSet: new Uint32Array(count),
    tagSets: [[]],
    regions: new Map(),
    iconStyles: [],
    pictures: balloonPictures({ ...head, features }),
  };
  const names = new Array<string>(count).fill('');
  const tagSets = new Map<string, number>();
  const namesakes = new Map<number, number>();
  const iconStyles = new Set<number>();

  function add(item: OverlayItem, index: number, kind: NodeKind, area?: Area): void {
    const { order, tags } = item;
    const parent = item.folder === undefined ? -1 : folders[item.folder]!.order;
    outline.kind[order] = NODE_KINDS.indexOf(kind);
    outline.index[order] = index;
    outline.parent[order] = parent;
    outline.style[order] = item.style;
    outline.hidden[order] = item.hidden ? 1 : 0;
    names[order] = item.name ?? '';
    const key = hash(outline.key[parent] ?? 0, item.id ?? item.name ?? '');
    const earlier = namesakes.get(key) ?? 0;
    namesakes.set(key, earlier + 1);
    outline.key[order] = key + earlier;
    outline.time?.set([item.time?.begin ?? -Infinity, item.time?.end ?? Infinity], 2 * order);
    if (area) outline.box.set([area.west, area.south, area.west + lonSpan(area), area.north], 4 * order);
    if (item.region) outline.regions.set(order, item.region);
    if (!tags?.length) return;
    const joined = tags.join('\0');
    if (!tagSets.has(joined)) tagSets.set(joined, outline.tagSets.push(tags) - 1);
    outline.tagSet[order] = tagSets.get(joined)!;
  }

  function addFeature(feature: OverlayFeature, index: number): void {
    const { properties, geometry } = feature;
    const kind = kindOf(feature);
    const parts = simpleParts(geometry);
    add(properties, index, kind, areaOf(parts));
    const hasPoint = parts.points.length || kind === 'track' || parts.lines.some((line) => line.length === 1);
    if (hasPoint) iconStyles.add(properties.style);
    if (properties.balloonOpen) outline.opened ??= properties.order;
  }

  folders.forEach((item, index) => add(item, index, 'folder'));
  links.forEach((item, index) => add(item, index, 'link', item.region?.area));
  groundOverlays.forEach((item, index) => add(item, index, 'ground', item.area));
  screenOverlays.forEach((item, index) => add(item, index, 'screen'));
  unplaced.forEach((item, index) => add(item, index, 'note'));
  features.concat(standIns).forEach(addFeature);
  names.forEach((name, order) => (outline.nameStart[order + 1] = outline.nameStart[order]! + name.length));
  const encoder = new TextEncoder();
  for (let start = 0; start < features.length; start += CHUNK_FEATURES) {
    outline.chunks.push(encoder.encode(JSON.stringify(features.slice(start, start + CHUNK_FEATURES))));
  }
  return { ...outline, names: names.join(''), iconStyles: [...iconStyles] };
}

export function buffersOf(outline: FeatureIndex): ArrayBuffer[] {
  const columns = [...Object.values(outline), ...outline.chunks].filter((value) => ArrayBuffer.isView(value));
  return columns.map(({ buffer }) => buffer as ArrayBuffer);
}
