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

/** The hidden layer that marks the top of a band. */
export const paneMarker = (pane: Pane): string => KIT_PREFIX + pane;

export interface LayerTheme {
  theme: Theme;
  /** The font stack for labels. */
  font: string[];
}

type AddProtocol = (name: string, load: AddProtocolAction) => void;

let nextScope = 0;

/**
 * One drawing's share of a running map. Names given to it are the drawing's own, and all that was added through it goes
 * when it closes. Calls on a closed stage do nothing, so work that finishes late needs no checks.
 */
export class LayerScope {
  readonly map: MapLibreMap;
  readonly theme: Theme;
  readonly font: string[];
  /** That of the map's own MapLibre. A drawing may come from another copy of the kit, with another MapLibre. */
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

  /** MapLibre's id for one of this drawing's names. Expressions need it to name an image. */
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

  /** Adds a layer at the top of a band, or beneath another of this drawing's. Its `id` and `source` are names. */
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

  /** Adds or replaces an image, by default of two pixels to a CSS pixel. */
  addImage(name: string, image: ImageData | ImageBitmap, options?: Partial<StyleImageMetadata>): void {
    if (this.signal.aborted) return;
    this.removeImage(name);
    this.map.addImage(this.id(name), image, { pixelRatio: 2, ...options });
    this.#images.add(name);
  }

  removeImage(name: string): void {
    if (this.#images.delete(name)) this.map.removeImage(this.id(name));
  }

  /** The top feature of the named layers at a pixel, or else within `slop` pixels of it. */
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
