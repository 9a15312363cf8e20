import type { Feature } from 'geojson';
import type { AddProtocolAction, GeoJSONSource, VectorTileSource } from 'maplibre-gl';
import type { TimeSpan } from '../../../formats/document.js';
import type { Point } from '../../../geo/point.js';
import type { LayerScope } from '../../layers/layer-scope.js';
import type { Pane } from '../../layers/layer.js';
import type { Pixel } from '../../view/camera.js';
import type { LoadedDocument } from '../loading/loaded-document.js';
import { iconPaint, labelPaint, linePaint, toFeature, shapeFeatures, polygonPaint } from '../shared/feature-paint.js';
import { flattenGeometry } from '../shared/flatten-geometry.js';
import { worker } from '../worker/client.js';
import { featureId, IDS_PER_DOCUMENT, MAX_TILE_ZOOM } from '../worker/messages.js';
import type { IconCache } from './icon-cache.js';
import { addStyleLayers, HIT_TEST_LAYERS } from './style-layers.js';
import { warmShaders } from './warm-shaders.js';

/** The name is random because separately bundled copies of the kit may share one MapLibre, but not a worker. */
const PROTOCOL = `cairn-overlay-${Math.random().toString(36).slice(2)}`;

const loadTile: AddProtocolAction = async ({ url }, { signal }) => {
  const [overlayId, , z, x, y] = url.split('/').slice(2).map(Number) as [number, number, number, number, number];
  return { data: await worker.call('tile', { overlayId, z, x, y }, { signal }) };
};

/** Draws an overlay's points, lines and polygons from the worker's vector tiles. `Overlay` makes one for each scope. */
export class FeatureLayers {
  readonly #scope: LayerScope;
  readonly #overlayId: number;
  readonly #layerNames: string[];
  #revision = 0;
  #stale = false;
  #warmedUp = false;
  #highlightedId?: number;

  constructor(scope: LayerScope, overlayId: number) {
    this.#scope = scope;
    this.#overlayId = overlayId;
    scope.addProtocol(PROTOCOL, loadTile);
    scope.addSource('tiles', { type: 'vector', tiles: this.#tileUrls(), maxzoom: MAX_TILE_ZOOM });
    this.#layerNames = addStyleLayers(scope, 'tiles');
    const { unsubscribe } = scope.map.on('render', () => this.#reloadIfStale());
    scope.signal.addEventListener('abort', unsubscribe);
  }

  warmShadersOnce(): void {
    if (!this.#warmedUp) void warmShaders(this.#scope);
    this.#warmedUp = true;
  }

  addIcons(icons: IconCache | undefined): void {
    for (const { name, image } of icons?.all ?? []) if (!this.#scope.hasImage(name)) this.#scope.addImage(name, image);
  }

  /** While the layers are hidden, MapLibre requests no tiles. */
  setVisible(visible: boolean): void {
    const scope = this.#scope;
    for (const name of this.#layerNames)
      scope.map.setLayoutProperty(scope.id(name), 'visibility', visible ? 'visible' : 'none');
  }

  /** The old tiles stay until the new ones are ready. */
  reloadTiles(): void {
    this.clearHighlight();
    this.#stale = true;
    this.#reloadIfStale();
  }

  /** `point` is the position of the icon or label, if one was hit. */
  featureAt(
    pixel: Pixel,
    tolerance: number,
  ): { pane: Pane; documentId: number; itemIndex: number; point?: Point } | undefined {
    for (const [pane, layers] of HIT_TEST_LAYERS) {
      const found = this.#scope.featureAt(pixel, tolerance, layers);
      if (!found) continue;
      const id = Number(found.id);
      const [lon, lat] = pane === 'points' && found.geometry.type === 'Point' ? found.geometry.coordinates : [];
      const point = lat === undefined ? undefined : { lat, lon: lon! };
      return { pane, documentId: Math.floor(id / IDS_PER_DOCUMENT), itemIndex: id % IDS_PER_DOCUMENT, point };
    }
    return undefined;
  }

  /** Draws a feature in its highlight style, if it has one. */
  highlight(document: LoadedDocument, itemIndex: number, icons: IconCache, timeWindow?: TimeSpan): void {
    const scope = this.#scope;
    const style = document.stylesOf(itemIndex).highlight;
    const feature = style && document.featureOf(itemIndex);
    if (!feature || scope.signal.aborted) return;
    const { properties } = feature;
    const parts = flattenGeometry(feature, { planar: false, timeWindow, trackIcon: !!style.iconHref });
    const icon = parts.points.length ? icons.placement(document, style, itemIndex) : undefined;
    const symbol = { ...(icon && iconPaint(style, icon)), ...labelPaint(style, itemIndex, properties.name, icon) };
    const features = [
      ...parts.points.map((point) => toFeature('Point', point, symbol)),
      ...shapeFeatures(parts, properties, linePaint(style, itemIndex), polygonPaint(style, itemIndex)),
    ];
    this.addIcons(icons);
    if (!scope.source('highlight')) {
      scope.addSource('highlight', { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
      addStyleLayers(scope, 'highlight');
    }
    const id = (this.#highlightedId = featureId(document.id, itemIndex));
    void this.#setHighlightData(features).then(() => this.#highlightedId === id && this.#hideInTiles(id, true));
  }

  clearHighlight(): void {
    if (this.#highlightedId === undefined) return;
    this.#hideInTiles(this.#highlightedId, false);
    this.#highlightedId = undefined;
    void this.#setHighlightData([]);
  }

  /**
   * MapLibre does not fetch a tile again if it is still loading when its source changes, so this waits for loading to
   * end. That also batches the many changes that a slider makes.
   */
  #reloadIfStale(): void {
    const source = this.#scope.source<VectorTileSource>('tiles');
    if (!this.#stale || !source || !this.#scope.map.isSourceLoaded(source.id)) return;
    this.#stale = false;
    this.#revision++;
    source.setTiles(this.#tileUrls());
  }

  async #setHighlightData(features: Feature[]): Promise<void> {
    await this.#scope.source<GeoJSONSource>('highlight')?.setData({ type: 'FeatureCollection', features });
  }

  #hideInTiles(id: number, hidden: boolean): void {
    if (!this.#scope.source('tiles')) return;
    for (const sourceLayer of ['shapes', 'icons', 'labels']) {
      this.#scope.map.setFeatureState({ source: this.#scope.id('tiles'), sourceLayer, id }, { hidden });
    }
  }

  #tileUrls(): string[] {
    return [`${PROTOCOL}://${this.#overlayId}/${this.#revision}/{z}/{x}/{y}`];
  }
}
