import type { LayerSpecification } from 'maplibre-gl';
import type { TileSchema } from '../../tiles/schema.js';
import { COVER_ZOOM, coverLayer } from './cover.js';
import { creditsFrom, OSM_CREDIT } from './credits.js';
import type { Delivery } from './delivery.js';
import { drawImage } from './icons.js';
import { TILES, visible, type GroupedLayer } from './layers.js';
import { PALETTES } from './palette.js';
import { shaped } from './selectors.js';
import { groundLayers } from './street-ground.js';
import { labelLayers } from './street-labels.js';
import { font, nameIn, textPaint } from './text.js';
import type { Tileset } from './tileset.js';
import type { Basemap, BasemapPreferences, BasemapStyle } from './types.js';
import { WORLD_SOURCES, worldLayers } from './world.js';

/** From here on a region stands on plain land, so that a view of streets never waits for the world. */
const WORLD_ENDS = 11;

/** Draws layers whose meaning is unknown, each in a colour of its own. */
function genericLayers(names: string[], { theme, language }: BasemapPreferences): GroupedLayer[] {
  const colors = PALETTES[theme];
  const tints = [colors.civic, colors.food, colors.nature, colors.stay, colors.shop, colors.culture];
  const layers = names.map((name, index): GroupedLayer[] => {
    const color = /water|ocean|river|lake/.test(name) ? colors.waterText : tints[index % tints.length];
    const from = { source: TILES, 'source-layer': name };
    const id = `basemap-data-${name}`;
    const layout = {
      'text-field': nameIn(language),
      'text-font': font('Regular'),
      'text-size': 11,
      'text-anchor': 'top',
      'text-offset': [0, 0.5] as [number, number],
    } as const;
    return [
      [
        {
          ...from,
          id: `${id}-areas`,
          type: 'fill',
          filter: shaped('Polygon'),
          paint: { 'fill-color': color, 'fill-opacity': 0.2 },
        },
      ],
      [{ ...from, id: `${id}-lines`, type: 'line', paint: { 'line-color': color, 'line-opacity': 0.7 } }],
      [
        {
          ...from,
          id: `${id}-points`,
          type: 'circle',
          filter: shaped('Point'),
          paint: { 'circle-color': color, 'circle-radius': 3 },
        },
      ],
      [{ ...from, id: `${id}-names`, type: 'symbol', layout, paint: textPaint(colors.softText, colors) }, 'labels'],
    ];
  });
  // All areas go beneath all lines, and so on.
  return [0, 1, 2, 3].flatMap((kind) => layers.map((four) => four[kind]!));
}

/** A basemap that draws a tileset in the kit's own style, over the world wherever the tiles leave something out. */
export function inOwnStyle(tileset: Tileset, delivery: Delivery): Basemap {
  if (tileset.unstyled) throw tileset.unstyled;
  const { type, area, minzoom, coverage } = tileset;
  tileset.layers.onChange = delivery.restyle;
  const currentSchema = (): TileSchema | undefined => (type === 'vector' ? tileset.layers.schema : undefined);
  const isPartial = area !== undefined || minzoom > 0;
  const credits = creditsFrom(tileset.attribution);

  function style(preferences: BasemapPreferences): BasemapStyle {
    const colors = PALETTES[preferences.theme];
    const schema = currentSchema();
    let world: LayerSpecification[] = [
      { id: 'basemap-background', type: 'background', paint: { 'background-color': colors.land } },
    ];
    if (delivery.problem || (type === 'vector' && !schema)) world = worldLayers(preferences);
    else if (isPartial) world = worldLayers(preferences, Math.max(WORLD_ENDS, minzoom + 1));

    let own: GroupedLayer[];
    if (schema) {
      const worldUntil = area ? COVER_ZOOM : 0;
      own = [
        [coverLayer(TILES, colors.land)],
        ...groundLayers(schema, colors, { bordersFrom: worldUntil, hasTownParks: !tileset.isMlt }),
        ...labelLayers(schema, preferences, worldUntil),
      ];
    } else if (type === 'vector') {
      own = genericLayers(tileset.layers.names, preferences);
    } else {
      const paint = { 'raster-brightness-max': preferences.theme === 'dark' ? 0.7 : 1 };
      own = [[{ id: 'basemap-raster', type: 'raster', source: TILES, paint }]];
    }
    // Pictures carry their own labels, but vector ground would bury the world's borders and names.
    const isOnTop = (layer: LayerSpecification): boolean => type === 'vector' && /line|symbol/.test(layer.type);
    const above = world.filter(isOnTop).map((layer) => ({ ...layer, ...(schema && { maxzoom: COVER_ZOOM }) }));
    const layers = visible(own, preferences);
    const firstLabel = layers.findIndex((layer) => layer.type === 'symbol');
    layers.splice(firstLabel < 0 ? layers.length : firstLabel, 0, ...above);
    return {
      sources: { ...(world.length > 1 && WORLD_SOURCES), [TILES]: tileset.source() },
      layers: [...world.filter((layer) => !isOnTop(layer)), ...layers],
    };
  }

  return {
    // All three schemas are made from OpenStreetMap, whose licence asks for credit even if an archive forgot it.
    get credits() {
      return currentSchema() && credits.length === 0 ? [OSM_CREDIT] : credits;
    },
    area,
    coverage,
    lacks: (point) => delivery.lacks(point),
    style,
    image: drawImage,
  };
}
