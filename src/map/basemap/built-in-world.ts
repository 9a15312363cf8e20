import type { LayerSpecification, SourceSpecification } from 'maplibre-gl';
import { openArchive, type Archive } from '../../tiles/archive.js';
import { download } from '../../tiles/download.js';
import { visibleLayers, type GroupedLayer } from './style/layer-helpers.js';
import { PALETTES } from './style/palette.js';
import { serveTiles } from './loading/tile-protocol.js';
import { byZoom } from './style/expressions.js';
import { countryNameIn, font, textPaint } from './style/label-text.js';
import type { Basemap, BasemapPreferences, OpenBasemapOptions } from './types.js';
import worldUrl from './world.bin?url';

const SOURCE = 'basemap-world';

let archive: Promise<Archive> | undefined;

/** Fetched once for all maps, and not before one of them shows it. */
function loadWorld(): Promise<Archive> {
  archive ??= download(worldUrl)
    .then(({ bytes }) => openArchive(new Blob([bytes])))
    .catch((error) => {
      archive = undefined;
      throw error;
    });
  return archive;
}

const tiles = serveTiles(async (tile) => ({ data: (await (await loadWorld()).tile(tile)) ?? new ArrayBuffer(0) }));

export const WORLD_SOURCES: Record<string, SourceSpecification> = {
  [SOURCE]: { type: 'vector', tiles: [tiles], maxzoom: 2 },
};

/** The built-in world's layers, background first. They fade to plain land as the zoom nears `maxzoom`. */
export function worldLayers(preferences: BasemapPreferences, maxzoom = 24): LayerSpecification[] {
  const colors = PALETTES[preferences.theme];
  const sea = preferences.hiddenLayers.includes('water') ? colors.land : colors.water;
  const water = maxzoom < 24 ? byZoom([maxzoom - 1, sea, maxzoom, colors.land]) : sea;
  const from = (name: string): { id: string; source: string; 'source-layer': string; maxzoom: number } => ({
    id: `${SOURCE}-${name}`,
    source: SOURCE,
    'source-layer': name,
    maxzoom,
  });
  const borders: LayerSpecification = {
    ...from('borders'),
    type: 'line',
    layout: { 'line-join': 'round' },
    paint: { 'line-color': colors.border, 'line-width': byZoom([0, 0.4, 6, 1.2]) },
  };
  const countries: LayerSpecification = {
    ...from('countries'),
    type: 'symbol',
    maxzoom: Math.min(maxzoom, 8),
    filter: ['<=', ['get', 'rank'], ['zoom']],
    layout: {
      'text-field': countryNameIn(preferences.language),
      'text-font': font('Medium'),
      'text-size': byZoom([0, 10, 6, ['-', 18, ['get', 'rank']]]),
      'text-max-width': 7,
      'text-padding': 4,
      'symbol-sort-key': ['get', 'rank'],
    },
    paint: textPaint(colors.softText, colors),
  };
  const layers: GroupedLayer[] = [
    [{ id: `${SOURCE}-sea`, type: 'background', paint: { 'background-color': water } }],
    [{ ...from('land'), type: 'fill', paint: { 'fill-color': colors.land } }],
    [{ ...from('lakes'), type: 'fill', paint: { 'fill-color': water } }, 'water'],
    [borders, 'borders'],
    [countries, 'labels'],
  ];
  return visibleLayers(layers, preferences);
}

export function openWorld({ onError }: OpenBasemapOptions): Basemap {
  // The tiles are sure to be requested, so the file can download while MapLibre starts.
  loadWorld().catch(onError);
  return {
    credits: [{ text: 'Natural Earth', href: 'https://www.naturalearthdata.com/' }],
    style: (preferences) => ({ sources: WORLD_SOURCES, layers: worldLayers(preferences) }),
  };
}
