import type { AddProtocolAction } from 'maplibre-gl';
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { EXTRUDED_BUILDINGS, type Basemap, type BasemapPreferences, type BasemapStyle } from '../basemap/types.js';
import { cameraOptions, constraintOf, syncCamera } from '../view/maplibre-camera.js';
import { MAX_PITCH, MAX_ZOOM } from '../view/camera.js';
import type { Layer } from '../layers/layer.js';
import { watchGestures, type GestureTarget } from '../view/gestures.js';
import { addProtocol, adoptStyles, MapLibreMap } from './maplibre-setup.js';
import { LayerScope, type LayerTheme } from '../layers/layer-scope.js';
import { initialStyle, pageStyleOf, swapBasemap, type PageStyle } from './style-merging.js';

/** The part of `MapContext` that a renderer draws and reports gestures to. */
export interface MapState extends GestureTarget {
  readonly container: HTMLElement;
  readonly layers: ReadonlySet<Layer>;
  readonly preferences: BasemapPreferences;
  readonly cooperative: boolean;
}

interface RendererOptions {
  basemap?: Basemap;
  protocols: Record<string, AddProtocolAction>;
  pageStyle?: PageStyle;
  /** Everything that was asked for has been drawn. */
  onDrawn(): void;
  /** A frame was drawn with tiles or data that are new. */
  onContent(): void;
  /** The WebGL context is gone and the browser has not brought it back. */
  onContextLost(): void;
  /** MapLibre's worker did not load, so nothing will ever be drawn. */
  onWorkerError(error: unknown): void;
}

const RESTORE_TIMEOUT_MS = 1000;

/** The pitch from which buildings are extruded. A smaller one is usually an accident of pinching. */
const EXTRUSION_PITCH = 10;

const EMPTY: BasemapStyle = { sources: {}, layers: [] };

/** With no glyph server, MapLibre takes the weight from the first name and draws with the first font that exists. */
const LOCAL_FONT = ['Cairn Semibold', 'system-ui'];

/**
 * Wraps one MapLibre map, and keeps its style and camera in step with a `MapState`. `MapLifecycle` makes and closes it.
 * It holds a WebGL context, and no state that cannot be rebuilt.
 */
export class Renderer {
  readonly map: MapLibreMap;
  readonly #state: MapState;
  readonly #closed = new AbortController();
  readonly #scopes = new Map<Layer, LayerScope>();
  #basemap?: Basemap;
  #style: BasemapStyle;
  #layerTheme?: LayerTheme;
  #pageStyle?: PageStyle;
  #styleLoaded = false;
  #restoreTimer?: number;

  constructor(state: MapState, options: RendererOptions) {
    const { container, viewport } = state;
    const { signal } = this.#closed;
    this.#state = state;
    this.#basemap = options.basemap;
    this.#pageStyle = options.pageStyle;
    this.#style = options.basemap?.style(state.preferences) ?? EMPTY;
    for (const [name, load] of Object.entries(options.protocols)) addProtocol(name, load);
    adoptStyles(container.getRootNode());
    const map = (this.map = this.#createMap());
    map.getCanvas().tabIndex = -1;
    map.getCanvas().role = map.getCanvas().ariaLabel = null;
    map.setMissingStyleImageResolver((id) => {
      const image = this.#basemap?.image?.(id);
      if (image && !map.hasImage(id)) map.addImage(id, image, { pixelRatio: 2 });
    });
    syncCamera(map, viewport, signal);
    watchGestures(map, state, signal);
    map.on('pitch', () => this.#toggleExtrusions());
    this.#watchProgress(options);
    this.#watchContext(options);
  }

  set basemap(basemap: Basemap | undefined) {
    this.#basemap = basemap;
    this.restyle();
  }

  /** Applies a change of basemap or preferences. */
  restyle(): void {
    const { cooperative, preferences } = this.#state;
    this.map.cooperativeGestures[cooperative ? 'enable' : 'disable']();
    if (!this.#styleLoaded) return;
    const style = this.#basemap?.style(preferences) ?? EMPTY;
    swapBasemap(this.map, this.#style, style);
    this.#style = style;
    this.#toggleExtrusions();
    const layerTheme = { theme: preferences.theme, font: style.font ?? LOCAL_FONT };
    if (JSON.stringify(layerTheme) !== JSON.stringify(this.#layerTheme)) this.#closeScopes();
    this.#layerTheme = layerTheme;
    this.syncLayers();
  }

  /** Draws layers that were added, and removes those that are gone. */
  syncLayers(): void {
    if (!this.#styleLoaded) return;
    const { layers } = this.#state;
    for (const [layer, scope] of this.#scopes) {
      if (layers.has(layer)) continue;
      this.#scopes.delete(layer);
      scope.close();
    }
    for (const layer of layers) {
      if (this.#scopes.has(layer)) continue;
      const scope = new LayerScope(this.map, this.#layerTheme!, addProtocol);
      this.#scopes.set(layer, scope);
      layer.draw(scope);
    }
    this.map.triggerRepaint();
  }

  /** A copy of the map as far as it has loaded. */
  takeSnapshot(): HTMLCanvasElement {
    const source = this.map.getCanvas();
    const copy = Object.assign(document.createElement('canvas'), { width: source.width, height: source.height });
    if (!this.#styleLoaded) return copy;
    // A WebGL canvas can be read only in the task that drew it.
    this.map.redraw();
    copy.getContext('2d')!.drawImage(source, 0, 0);
    return copy;
  }

  /** Frees the context. Returns what the page had added to the style. */
  close(): PageStyle | undefined {
    this.#closed.abort();
    clearTimeout(this.#restoreTimer);
    this.#releaseStyle();
    this.map.remove();
    return this.#pageStyle;
  }

  #createMap(): MapLibreMap {
    const { container, viewport } = this.#state;
    // MapLibre assumes 400 × 300 pixels for a hidden container, which would be the wrong size for an exported image.
    class SizedMap extends MapLibreMap {
      override _containerDimensions(): [number, number] {
        return [viewport.size.width, viewport.size.height];
      }
    }
    try {
      return new SizedMap({
        container,
        style: initialStyle(this.#style, this.#pageStyle),
        ...cameraOptions(viewport.camera),
        transformConstrain: constraintOf(viewport),
        maxZoom: MAX_ZOOM,
        maxPitch: MAX_PITCH,
        bearingSnap: 3,
        attributionControl: false,
        keyboard: false,
        trackResize: false,
        validateStyle: false,
      });
    } catch (cause) {
      container.replaceChildren();
      if (!/webgl|gpu/i.test(String(cause))) throw cause;
      const cure = 'Turn on hardware acceleration, or use a newer browser.';
      const message = msg('The map needs WebGL 2, which this browser does not offer. {cure}', { cure });
      throw new CairnError('no-webgl', message, { cause });
    }
  }

  #toggleExtrusions(): void {
    const { map } = this;
    if (!this.#styleLoaded || !map.getLayer(EXTRUDED_BUILDINGS)) return;
    const visibility = map.getPitch() >= EXTRUSION_PITCH ? 'visible' : 'none';
    if (map.getLayoutProperty(EXTRUDED_BUILDINGS, 'visibility') === visibility) return;
    map.setLayoutProperty(EXTRUDED_BUILDINGS, 'visibility', visibility);
  }

  #watchProgress({ onDrawn, onContent, onWorkerError }: RendererOptions): void {
    const { map } = this;
    const isLoaded = (): boolean => this.#styleLoaded && map.loaded();
    let hasNewData = false;
    map.on('style.load', () => {
      this.#styleLoaded = true;
      this.restyle();
    });
    map.on('data', () => (hasNewData = true));
    map.on('render', () => {
      if (hasNewData) onContent();
      hasNewData = false;
      // A map that follows a moving device may never be idle.
      if (map.isMoving() && isLoaded()) onDrawn();
    });
    map.on('idle', () => isLoaded() && onDrawn());
    map.on('error', (event) => {
      // The basemap reports failed tiles itself. MapLibre draws no frame after one, and so would never go idle.
      if ('sourceId' in event) map.triggerRepaint();
      else if (event.error.message.startsWith('Worker failed to load'))
        setTimeout(onWorkerError, 0, new Error(event.error.message));
      else console.warn(event.error);
    });
  }

  #watchContext({ onContextLost }: RendererOptions): void {
    const lost = (): void => {
      this.#releaseStyle();
      this.#restoreTimer = setTimeout(onContextLost, RESTORE_TIMEOUT_MS);
    };
    // A capturing listener runs before MapLibre drops its style.
    this.#state.container.addEventListener('webglcontextlost', lost, { capture: true, signal: this.#closed.signal });
    this.map.on('webglcontextrestored', () => clearTimeout(this.#restoreTimer));
  }

  #releaseStyle(): void {
    if (!this.#styleLoaded) return;
    this.#styleLoaded = false;
    this.#closeScopes();
    this.#pageStyle = pageStyleOf(this.map, this.#style);
  }

  #closeScopes(): void {
    for (const scope of this.#scopes.values()) scope.close();
    this.#scopes.clear();
  }
}
