import type { LayerSpecification } from 'maplibre-gl';
import type { TileSchema } from '../../../tiles/schema.js';
import { LAND_MASK_ZOOM, landMaskLayer } from '../coverage/land-mask.js';
import { creditsFrom, OSM_CREDIT } from '../attribution.js';
import type { TileLoader } from '../loading/tile-loader.js';
import { drawIcon } from './icons.js';
import { fill, TILES_SOURCE, visibleLayers, type GroupedLayer } from './layer-helpers.js';
import { PALETTES } from './palette.js';
import { isGeometry } from './expressions.js';
import { buildingLayers } from './layers/buildings.js';
import { landLayers, waterLayers } from './layers/land-and-water.js';
import { roadLayers } from './layers/roads.js';
import { aerialwayLayers, borderLayer, railLayers } from './layers/transit-and-borders.js';
import { labelLayers } from './layers/labels.js';
import { font, nameIn, textPaint } from './label-text.js';
import type { Tileset } from '../loading/tileset.js';
import type { Basemap, BasemapPreferences, BasemapStyle } from '../types.js';
import { WORLD_SOURCES, worldLayers } from '../built-in-world.js';

/** From this zoom a regional basemap has a plain land background, so that streets never wait for the built-in world. */
const WORLD_MAX_ZOOM = 11;

/** Draws layers whose meaning is unknown, each in a colour of its own. */
function genericLayers(names: string[], { theme, language }: BasemapPreferences): GroupedLayer[] {
  const colors = PALETTES[theme];
  const tints = [colors.civic, colors.food, colors.nature, colors.stay, colors.shop, colors.culture];
  const layers = names.map((name, index): GroupedLayer[] => {
    const color = /water|ocean|river|lake/.test(name) ? colors.waterText : tints[index % tints.length];
    const from = { source: TILES_SOURCE, 'source-layer': name };
    const id = `basemap-data-${name}`;
    const layout = {
      'text-field': nameIn(language),
      'text-font': font('Regular'),
      'text-size': 11,
      'text-anchor': 'top',
      'text-offset': [0, 0.5] as [number, number],
    } as const;
    const dots = { 'circle-color': color, 'circle-radius': 3 };
    return [
      [fill(`data-${name}-areas`, [name], { 'fill-color': color, 'fill-opacity': 0.2 })],
      [{ ...from, id: `${id}-lines`, type: 'line', paint: { 'line-color': color, 'line-opacity': 0.7 } }],
      [{ ...from, id: `${id}-points`, type: 'circle', filter: isGeometry('Point'), paint: dots }],
      [{ ...from, id: `${id}-names`, type: 'symbol', layout, paint: textPaint(colors.softText, colors) }, 'labels'],
    ];
  });
  // All areas go beneath all lines, and so on.
  return [0, 1, 2, 3].flatMap((kind) => layers.map((four) => four[kind]!));
}

/** The street map for tiles in a known schema, from the bottom up. */
function streetLayers(schema: TileSchema, { area, isMlt }: Tileset, preferences: BasemapPreferences): GroupedLayer[] {
  const colors = PALETTES[preferences.theme];
  // At low zooms, a regional basemap takes borders and country names from the built-in world.
  const worldUntil = area ? LAND_MASK_ZOOM : 0;
  const roads = roadLayers(schema, colors);
  const buildings = buildingLayers(schema, colors);
  return [
    [landMaskLayer(TILES_SOURCE, colors.land)],
    ...landLayers(schema, colors, !isMlt),
    ...waterLayers(schema, colors),
    ...roads.tunnel,
    ...buildings.flat,
    ...roads.ground,
    ...railLayers(schema, colors),
    ...roads.bridge,
    borderLayer(schema, colors, worldUntil),
    ...buildings.extruded,
    ...aerialwayLayers(schema, colors),
    ...labelLayers(schema, preferences, worldUntil),
  ];
}

/**
 * Makes a basemap that draws a tileset in the kit's style. The built-in world shows wherever the tiles do not reach.
 */
export function builtInStyleBasemap(tileset: Tileset, loader: TileLoader): Basemap {
  if (tileset.unknownLayersError) throw tileset.unknownLayersError;
  const { type, area, minzoom, coverage } = tileset;
  tileset.layers.onChange = loader.restyle;
  const currentSchema = (): TileSchema | undefined => (type === 'vector' ? tileset.layers.schema : undefined);
  const isPartial = area !== undefined || minzoom > 0;
  const credits = creditsFrom(tileset.attribution);

  function style(preferences: BasemapPreferences): BasemapStyle {
    const colors = PALETTES[preferences.theme];
    const schema = currentSchema();
    let world: LayerSpecification[] = [
      { id: 'basemap-background', type: 'background', paint: { 'background-color': colors.land } },
    ];
    if (loader.error || (type === 'vector' && !schema)) world = worldLayers(preferences);
    else if (isPartial) world = worldLayers(preferences, Math.max(WORLD_MAX_ZOOM, minzoom + 1));

    let own: GroupedLayer[];
    if (schema) {
      own = streetLayers(schema, tileset, preferences);
    } else if (type === 'vector') {
      own = genericLayers(tileset.layers.names, preferences);
    } else {
      const paint = { 'raster-brightness-max': preferences.theme === 'dark' ? 0.7 : 1 };
      own = [[{ id: 'basemap-raster', type: 'raster', source: TILES_SOURCE, paint }]];
    }
    // Raster tiles have their own labels, but vector fills would hide the world's borders and names.
    const isOnTop = (layer: LayerSpecification): boolean => type === 'vector' && /line|symbol/.test(layer.type);
    const above = world.filter(isOnTop).map((layer) => ({ ...layer, ...(schema && { maxzoom: LAND_MASK_ZOOM }) }));
    const layers = visibleLayers(own, preferences);
    const firstLabel = layers.findIndex((layer) => layer.type === 'symbol');
    layers.splice(firstLabel < 0 ? layers.length : firstLabel, 0, ...above);
    return {
      sources: { ...(world.length > 1 && WORLD_SOURCES), [TILES_SOURCE]: tileset.source() },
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
    lacksStreetsAt: (point) => loader.lacksStreetsAt(point),
    style,
    image: drawIcon,
  };
}
