import { GeoJSONVT } from '@maplibre/geojson-vt';
import type { Feature as TileFeature } from '@maplibre/vt-pbf';
import type { Feature } from 'geojson';
import type { OverlayDocument, OverlayFeature, Style, TimeSpan } from '../../../formats/document.js';
import { latToY, lonToX } from '../../../geo/mercator.js';
import { clamp, wrapLon } from '../../../geo/point.js';
import {
  extrusionPaint,
  iconPaint,
  labelPaint,
  linePaint,
  shapeFeatures,
  polygonPaint,
  type Paint,
} from '../shared/feature-paint.js';
import { extrusionHeight, flattenGeometry } from '../shared/flatten-geometry.js';
import { DRAWN, featureId, MAX_TILE_ZOOM, TILE_EXTENT, type DocumentView } from './messages.js';
import { Wall } from './wall.js';

export type TileCoordinates = Record<'z' | 'x' | 'y', number>;
export type TileLayers = Record<'shapes' | 'icons' | 'labels', { features: TileFeature[] }>;

const UNITS_PER_PIXEL = TILE_EXTENT / 512;
/** In a tile with more points than these, labels that would collide and icons that others cover are left out. */
const CROWDED_LABELS = 200;
const CROWDED_ICONS = 2000;
const LABEL_CELL = 40 * UNITS_PER_PIXEL;

interface Geometries {
  shapes?: GeoJSONVT;
  walls: { itemIndex: number; wall: Wall }[];
  /** The Mercator coordinates of the points, from 0 to 1, and the item that each belongs to. */
  xs: number[];
  ys: number[];
  items: OverlayFeature['properties'][];
}

/** Holds one document's geometry in the worker, and cuts it into vector tiles as the map requests them. */
export class VectorTiler {
  readonly #id: number;
  readonly #styles: Style[];
  readonly #planar: boolean;
  readonly #dashed: Set<number>;
  readonly #untimed: Geometries;
  readonly #tracks: OverlayFeature[];
  /** Tracks have an index of their own, which is rebuilt for each time window. */
  #clippedTracks?: Geometries & { timeWindow: string };

  /** `dashed` holds the item index of each route that is only a straight line. */
  constructor(id: number, { features, standIns, styles, format }: OverlayDocument, dashed: Set<number>) {
    const all = features.concat(standIns);
    this.#id = id;
    this.#styles = styles.map(({ normal }) => normal);
    this.#planar = format === 'geojson';
    this.#dashed = dashed;
    this.#tracks = all.filter(({ properties }) => properties.times);
    this.#untimed = this.#index(all.filter(({ properties }) => !properties.times));
  }

  addTo(layers: TileLayers, tile: TileCoordinates, view: DocumentView, timeWindow?: TimeSpan): void {
    const key = JSON.stringify(timeWindow ?? null);
    if (this.#clippedTracks?.timeWindow !== key)
      this.#clippedTracks = { ...this.#index(this.#tracks, timeWindow), timeWindow: key };
    for (const geometries of [this.#untimed, this.#clippedTracks]) {
      for (const shape of geometries.shapes?.getTile(tile.z, tile.x, tile.y)?.features ?? []) {
        const itemIndex = Number(shape.id) - featureId(this.#id, 0);
        if (view.flags[itemIndex]! & DRAWN) layers.shapes.features.push(shape as TileFeature);
      }
      for (const { itemIndex, wall } of geometries.walls) {
        if (view.flags[itemIndex]! & DRAWN) for (const piece of wall.pieces(tile)) layers.shapes.features.push(piece);
      }
      this.#addPoints(layers, tile, view, geometries);
    }
  }

  #index(features: OverlayFeature[], timeWindow?: TimeSpan): Geometries {
    const geometries: Geometries = { walls: [], xs: [], ys: [], items: [] };
    const shapes: Feature[] = [];
    const paints = new Map<number, [Paint, Paint]>();
    const byDrawOrder = features.toSorted((a, b) => (a.properties.drawOrder ?? 0) - (b.properties.drawOrder ?? 0));
    for (const feature of byDrawOrder) {
      const { properties } = feature;
      const { order } = properties;
      const style = this.#styles[properties.style]!;
      const options = { planar: this.#planar, timeWindow, trackIcon: !!style.iconHref };
      const parts = flattenGeometry(feature, options);
      for (const point of parts.points) {
        geometries.xs.push(Math.min(lonToX(wrapLon(point[0]!)), 1 - 1e-12));
        geometries.ys.push(clamp(latToY(point[1]!), 0, 1 - 1e-12));
        geometries.items.push(properties);
      }
      if (!parts.lines.length && !parts.polygons.length) continue;
      if (!paints.has(properties.style) || style.randomFillColor || style.randomLineColor) {
        paints.set(properties.style, [linePaint(style, order), polygonPaint(style, order)]);
      }
      const [line, polygon] = paints.get(properties.style)!;
      const id = featureId(this.#id, order);
      const stroke = this.#dashed.has(order) ? { ...line, dashed: true } : line;
      for (const shape of shapeFeatures(parts, properties, stroke, polygon)) shapes.push(Object.assign(shape, { id }));
      for (const path of parts.lines) {
        const paint = extrusionHeight(properties, path) > 0 && extrusionPaint(polygon);
        if (paint) geometries.walls.push({ itemIndex: order, wall: new Wall(id, path, paint) });
      }
    }
    if (!shapes.length) return geometries;
    const options = { maxZoom: MAX_TILE_ZOOM, indexMaxZoom: 0, extent: TILE_EXTENT, buffer: 320, tolerance: 5 };
    return { ...geometries, shapes: new GeoJSONVT({ type: 'FeatureCollection', features: shapes }, options) };
  }

  #addPoints(
    layers: TileLayers,
    tile: TileCoordinates,
    { flags, icons }: DocumentView,
    { xs, ys, items }: Geometries,
  ): void {
    const scale = 2 ** tile.z;
    const inside: number[] = [];
    for (let index = 0; index < xs.length; index++) {
      if (Math.floor(xs[index]! * scale) !== tile.x || Math.floor(ys[index]! * scale) !== tile.y) continue;
      if (flags[items[index]!.order]! & DRAWN) inside.push(index);
    }
    const [iconCells, labelCells] = [new Set<number>(), new Set<number>()];
    for (const index of inside) {
      const x = Math.floor((xs[index]! * scale - tile.x) * TILE_EXTENT);
      const y = Math.floor((ys[index]! * scale - tile.y) * TILE_EXTENT);
      const claimCell = (cells: Set<number>, size: number): boolean =>
        cells.size < cells.add((size * TILE_EXTENT + Math.floor(y / size)) * TILE_EXTENT + Math.floor(x / size)).size;
      const { order, name, style: styleIndex } = items[index]!;
      const style = this.#styles[styleIndex]!;
      const variants = icons.get(styleIndex);
      const icon = variants?.[order % variants.length];
      const add = (layer: 'icons' | 'labels', tags: Paint | undefined): unknown =>
        tags && layers[layer].features.push({ id: featureId(this.#id, order), type: 1, geometry: [[x, y]], tags });
      if (icon) {
        const cell = Math.max(1, Math.round((icon.above + icon.below) / 6)) * UNITS_PER_PIXEL;
        if (inside.length > CROWDED_ICONS && !claimCell(iconCells, cell)) continue;
        add('icons', iconPaint(style, icon));
      }
      if (!name || style.labelScale === 0) continue;
      if (inside.length <= CROWDED_LABELS || claimCell(labelCells, LABEL_CELL)) {
        add('labels', labelPaint(style, order, name, icon));
      }
    }
  }
}
