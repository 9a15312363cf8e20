import type { Feature, Geometry } from 'geojson';
import type { AddProtocolAction, GeoJSONSource, VectorTileSource } from 'maplibre-gl';
import type { TimeSpan } from '../../formats/document.js';
import type { Pixel } from '../view/camera.js';
import type { Pane } from '../layers/layer.js';
import type { LayerScope } from '../layers/layer-scope.js';
import type { Icons } from './icons.js';
import { addLayers, PRESSABLE } from './layers.js';
import { featureId, MAX_TILE_ZOOM, ORDERS_PER_SHEET } from './messages.js';
import { iconPaint, labelPaint, linePaint, polygonPaint, raised, type Paint } from './paint.js';
import { drawnParts, heightOf } from './parts.js';
import { rehearse } from './rehearsal.js';
import type { Sheet } from './sheet.js';
import { worker } from './worker.js';

/** Separately bundled copies of the kit may share one MapLibre, but each has its own worker. */
const PROTOCOL = `cairn-overlay-${Math.random().toString(36).slice(2)}`;

const loadTile: AddProtocolAction = async ({ url }, { signal }) => {
  const [overlay, , z, x, y] = url.split('/').slice(2).map(Number) as [number, number, number, number, number];
  return { data: await worker.call('tile', { overlay, z, x, y }, { signal }) };
};

/** An overlay's points, lines and polygons on one stage. They come as vector tiles from the worker. */
export class FeatureLayers {
  readonly #scope: LayerScope;
  readonly #overlay: number;
  #revision = 0;
  #names: string[] = [];
  #wanted: boolean;
  #stale = false;
  #rehearsed = false;
  #lit?: number;

  constructor(scope: LayerScope, overlay: number, wanted: boolean) {
    this.#wanted = wanted;
    this.#scope = scope;
    this.#overlay = overlay;
  }

  start(): void {
    const scope = this.#scope;
    scope.addProtocol(PROTOCOL, loadTile);
    scope.addSource('tiles', { type: 'vector', tiles: this.#tiles(), maxzoom: MAX_TILE_ZOOM });
    this.#names = addLayers(scope, 'tiles');
    this.#showIfWanted();
    const { unsubscribe } = scope.map.on('render', () => this.#reloadIfStale());
    scope.signal.addEventListener('abort', unsubscribe);
  }

  /** Says that a large file is on its way. */
  expectMany(): void {
    if (!this.#rehearsed) void rehearse(this.#scope);
    this.#rehearsed = true;
  }

  addIcons(icons: Icons): void {
    for (const { name, image } of icons.all) if (!this.#scope.hasImage(name)) this.#scope.addImage(name, image);
  }

  /** The old tiles stay until the new ones are ready. With nothing `wanted`, the map asks for no tiles at all. */
  reload(wanted: boolean): void {
    this.#wanted = wanted;
    this.#stale = this.#names.length > 0;
    this.#reloadIfStale();
    this.#showIfWanted();
  }

  featureAt(
    pixel: Pixel,
    tolerance: number,
  ): { pane: Pane; sheet: number; order: number; geometry: Geometry } | undefined {
    for (const [pane, layers] of PRESSABLE) {
      const found = this.#scope.featureAt(pixel, tolerance, layers);
      if (!found) continue;
      const id = Number(found.id);
      const geometry = pane === 'points' ? found.geometry : { type: 'MultiPoint' as const, coordinates: [] };
      return { pane, sheet: Math.floor(id / ORDERS_PER_SHEET), order: id % ORDERS_PER_SHEET, geometry };
    }
    return undefined;
  }

  /** Draws a feature in its highlight style, if it has one. */
  light(sheet: Sheet, order: number, icons: Icons, window?: TimeSpan): void {
    const scope = this.#scope;
    const style = sheet.head.styles[sheet.outline.style[order]!]!.highlight;
    const feature = style && sheet.featureOf(order);
    if (!feature || scope.signal.aborted) return;
    const { properties } = feature;
    const parts = drawnParts(feature, { planar: false, window, trackIcon: !!style.iconHref });
    const icon = parts.points.length ? icons.placement(sheet, style, order) : undefined;
    const point = { ...(icon && iconPaint(style, icon)), ...labelPaint(style, order, properties.name, icon) };
    const part = (geometry: Geometry, paint: Paint): Feature => ({ type: 'Feature', geometry, properties: paint });
    const features = [
      ...parts.points.map((coordinates) => part({ type: 'Point', coordinates }, point)),
      ...parts.lines.map((coordinates) => part({ type: 'LineString', coordinates }, linePaint(style, order))),
      ...parts.polygons.map((coordinates) =>
        part({ type: 'Polygon', coordinates }, raised(polygonPaint(style, order), heightOf(properties, coordinates))),
      ),
    ];
    this.addIcons(icons);
    if (!scope.source('lit')) {
      scope.addSource('lit', { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
      addLayers(scope, 'lit');
    }
    const id = (this.#lit = featureId(sheet.id, order));
    void this.#fillLit(features).then(() => this.#lit === id && this.#conceal(id, true));
  }

  unlight(): void {
    if (this.#lit === undefined) return;
    this.#conceal(this.#lit, false);
    this.#lit = undefined;
    void this.#fillLit([]);
  }

  /**
   * MapLibre does not fetch a tile again if it is still loading when its source changes, so this waits for the loading
   * to end. That also makes one round of the many changes from a slider.
   */
  #reloadIfStale(): void {
    const source = this.#scope.source<VectorTileSource>('tiles');
    if (!this.#stale || !source || !this.#scope.map.isSourceLoaded(source.id)) return;
    this.#stale = false;
    this.#revision++;
    source.setTiles(this.#tiles());
  }

  #showIfWanted(): void {
    const scope = this.#scope;
    for (const name of this.#names)
      scope.map.setLayoutProperty(scope.id(name), 'visibility', this.#wanted ? 'visible' : 'none');
  }

  async #fillLit(features: Feature[]): Promise<void> {
    await this.#scope.source<GeoJSONSource>('lit')?.setData({ type: 'FeatureCollection', features });
  }

  #conceal(id: number, lit: boolean): void {
    if (!this.#scope.source('tiles')) return;
    for (const sourceLayer of ['shapes', 'icons', 'labels']) {
      this.#scope.map.setFeatureState({ source: this.#scope.id('tiles'), sourceLayer, id }, { lit });
    }
  }

  #tiles(): string[] {
    return [`${PROTOCOL}://${this.#overlay}/${this.#revision}/{z}/{x}/{y}`];
  }
}
