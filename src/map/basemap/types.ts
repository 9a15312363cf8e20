import type { LayerSpecification, SourceSpecification, SpriteSpecification } from 'maplibre-gl';
import type { CairnError } from '../../core/errors.js';
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';

export type Theme = 'light' | 'dark';

/** The parts of a basemap that a page can turn off. */
export const LAYER_GROUPS = ['land', 'water', 'buildings', 'roads', 'transit', 'borders', 'labels', 'pois'] as const;

/** The id of the 3D buildings layer. It is hidden, and so costs nothing, until the map is pitched. */
export const EXTRUDED_BUILDINGS = 'basemap-raised-buildings';

export interface BasemapPreferences {
  theme: Theme;
  /** A language tag such as `en-GB`, or `local` for names in the local language. */
  language: string;
  hiddenLayers: readonly string[];
}

/** What a basemap adds to a map's style, beneath everything that the page draws. */
export interface BasemapStyle {
  sources: Record<string, SourceSpecification>;
  layers: LayerSpecification[];
  glyphs?: string;
  sprite?: SpriteSpecification;
  /** A font stack that `glyphs` serves, for the kit's own labels. */
  font?: string[];
}

/** One part of an attribution. The text is plain, and the link is http(s). */
export interface Credit {
  text: string;
  href?: string;
}

/** Where a basemap has data. */
export interface Coverage {
  areas: Area[];
  /** The edge of all the areas together, as lines of `[lon, lat]`. */
  outline: [number, number][][];
}

/** An opened basemap, as `openBasemap` returns it. The `Renderer` asks it for a style. */
export interface Basemap {
  credits: Credit[];
  /** What the data covers, if that is less than the world. A map with no position of its own opens on it. */
  area?: Area;
  /** Where exactly it has data. It resolves to `undefined` for the whole world, and never rejects. */
  coverage?(): Promise<Coverage | undefined>;
  /** Whether tiles were requested at a point and only ones too coarse for streets were found. */
  lacksStreetsAt?(point: Point): boolean;
  style(preferences: BasemapPreferences): BasemapStyle;
  /** Draws an image that the style names and no sprite holds, with a pixel ratio of 2. */
  image?(id: string): ImageData | undefined;
}

export interface OpenBasemapOptions {
  /** Aborts when the map is done with the basemap, opened or not. Whatever it holds is freed then. */
  signal: AbortSignal;
  /**
   * Called when an opened basemap's tiles stop loading, and with `undefined` when they load again. Its style changes
   * each time, to show the built-in world beneath or to request the tiles again.
   */
  onError(error: CairnError | undefined): void;
  /** Called when its style has changed for another reason, such as a schema that its tiles have revealed. */
  onRestyle?(): void;
}
