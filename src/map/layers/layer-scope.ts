import type {
  AddProtocolAction,
  LayerSpecification,
  MapGeoJSONFeature,
  Map as MapLibreMap,
  Source,
  SourceSpecification,
  StyleImageMetadata,
} from 'maplibre-gl';
import type { Theme } from '../basemap/types.js';
import type { Pixel } from '../view/camera.js';
import type { Pane } from './layer.js';

export const KIT_PREFIX = 'cairn:';

/** The id of the hidden style layer that marks the top of a pane. */
export const paneMarker = (pane: Pane): string => KIT_PREFIX + pane;

export interface LayerTheme {
  theme: Theme;
  /** The font stack for labels. */
  font: string[];
}

type AddProtocol = (name: string, load: AddProtocolAction) => void;

let nextScope = 0;

/**
 * One layer's access to a running MapLibre map. The `Renderer` makes it and passes it to `Layer.draw`. It prefixes the
 * layer's names to make them unique, and removes everything that was added through it when it closes. Calls on a closed
 * scope do nothing, so work that finishes late needs no checks.
 */
export class LayerScope {
  readonly map: MapLibreMap;
  readonly theme: Theme;
  readonly font: string[];
  /**
   * The function from the map's own MapLibre, since a layer may come from a copy of the kit that has another MapLibre.
   */
  readonly addProtocol: AddProtocol;
  readonly #prefix = `${KIT_PREFIX}${nextScope++}:`;
  readonly #closed = new AbortController();
  readonly #layers = new Set<string>();
  readonly #sources = new Set<string>();
  readonly #images = new Set<string>();

  constructor(map: MapLibreMap, { theme, font }: LayerTheme, addProtocol: AddProtocol) {
    this.addProtocol = addProtocol;
    this.map = map;
    this.theme = theme;
    this.font = font;
  }

  get signal(): AbortSignal {
    return this.#closed.signal;
  }

  /** Paint for labels that can be read on any basemap. */
  get labelPaint(): { 'text-color': string; 'text-halo-color': string; 'text-halo-width': number } {
    const [text, halo] = this.theme === 'dark' ? ['#f4f7f9', '#11161b'] : ['#17211f', '#ffffff'];
    return { 'text-color': text, 'text-halo-color': halo, 'text-halo-width': 1.6 };
  }

  /** MapLibre's id for a name in this scope. Expressions need it to refer to an image. */
  id(name: string): string {
    return this.#prefix + name;
  }

  addSource(name: string, source: SourceSpecification): void {
    if (this.signal.aborted) return;
    this.map.addSource(this.id(name), source);
    this.#sources.add(name);
  }

  source<Kind extends Source>(name: string): Kind | undefined {
    return this.#sources.has(name) ? this.map.getSource<Kind>(this.id(name)) : undefined;
  }

  removeSource(name: string): void {
    if (this.#sources.delete(name)) this.map.removeSource(this.id(name));
  }

  /**
   * Adds a style layer at the top of a pane, or beneath another in this scope. Its `id` and `source` are unprefixed.
   */
  addLayer(pane: Pane, layer: LayerSpecification & { source: string }, beneath?: string): void {
    if (this.signal.aborted) return;
    const named = { ...layer, id: this.id(layer.id), source: this.id(layer.source) };
    this.map.addLayer(named, beneath ? this.id(beneath) : paneMarker(pane));
    this.#layers.add(layer.id);
  }

  removeLayer(name: string): void {
    if (this.#layers.delete(name)) this.map.removeLayer(this.id(name));
  }

  hasImage(name: string): boolean {
    return this.#images.has(name);
  }

  /** Adds or replaces an image. The pixel ratio is 2 by default. */
  addImage(name: string, image: ImageData | ImageBitmap, options?: Partial<StyleImageMetadata>): void {
    if (this.signal.aborted) return;
    this.removeImage(name);
    this.map.addImage(this.id(name), image, { pixelRatio: 2, ...options });
    this.#images.add(name);
  }

  removeImage(name: string): void {
    if (this.#images.delete(name)) this.map.removeImage(this.id(name));
  }

  /** The top feature of the named style layers at a pixel, or else within `tolerance` pixels of it. */
  featureAt({ x, y }: Pixel, tolerance: number, names: string[]): MapGeoJSONFeature | undefined {
    const layers = names.filter((name) => this.#layers.has(name)).map((name) => this.id(name));
    if (!layers.length) return undefined;
    const within = (reach: number): MapGeoJSONFeature | undefined =>
      this.map.queryRenderedFeatures(
        [
          [x - reach, y - reach],
          [x + reach, y + reach],
        ],
        { layers },
      )[0];
    return within(0.5) ?? (tolerance ? within(tolerance) : undefined);
  }

  close(): void {
    this.#closed.abort();
    for (const name of this.#layers) this.removeLayer(name);
    for (const name of this.#sources) this.removeSource(name);
    for (const name of this.#images) this.removeImage(name);
  }
}
