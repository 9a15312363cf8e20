import type { LayerSpecification, SourceSpecification, StyleSpecification } from 'maplibre-gl';
import { needFile } from '../../../core/needed-files.js';
import { areaAround } from '../../../geo/area.js';
import { archiveUrlOf, isArchiveAddress, resolveTemplate } from '../../../tiles/address.js';
import { landMaskLayer } from '../coverage/land-mask.js';
import { joinCoverage } from '../coverage/covered-areas.js';
import { creditsFrom } from '../attribution.js';
import type { TileLoader } from '../loading/tile-loader.js';
import { visibleLayers, type GroupedLayer, type LayerGroup } from './layer-helpers.js';
import {
  archiveTileset,
  fetchJson,
  notABasemap,
  serverTileset,
  type TileJson,
  type Tileset,
} from '../loading/tileset.js';
import type { Basemap } from '../types.js';
import { WORLD_SOURCES, worldLayers } from '../built-in-world.js';

/** An external style's layers are put in groups by the words in their names. The first match wins. */
const GROUP_WORDS: [LayerGroup, RegExp][] = [
  ['pois', /\bpoi|peak/],
  ['transit', /rail|transit|ferry|aero/],
  ['roads', /road|street|transportation|highway/],
  ['water', /water|ocean|river|lake/],
  ['buildings', /building|housenum/],
  ['borders', /boundar|admin|border/],
  ['land', /landuse|landcover|park/],
];

function grouped(layer: LayerSpecification): GroupedLayer {
  const words = `${layer.id} ${'source-layer' in layer ? layer['source-layer'] : ''}`.toLowerCase();
  const group = GROUP_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  return [layer, group, layer.type === 'symbol' ? 'labels' : undefined];
}

interface OpenSource extends Partial<Tileset> {
  source(): SourceSpecification;
}

async function openSource(given: SourceSpecification, base: string, loader: TileLoader): Promise<OpenSource> {
  const { url, attribution, ...fields } = given as Partial<TileJson> & { url?: string; data?: unknown };
  if (!/^(vector|raster)/.test(given.type)) {
    const file = (address: string): string => {
      needFile(resolveTemplate(address, base));
      return resolveTemplate(address, base);
    };
    const source = {
      ...fields,
      ...(url && { url: file(url) }),
      ...(typeof fields.data === 'string' && { data: file(fields.data) }),
    };
    return { attribution, source: () => source as SourceSpecification };
  }
  const address = url ?? fields.tiles?.[0] ?? '';
  let tileset: Tileset;
  if (isArchiveAddress(address)) {
    tileset = await archiveTileset(resolveTemplate(archiveUrlOf(address), base), loader);
  } else {
    const [json, from] = url ? await fetchJson(resolveTemplate(url, base), loader.signal) : [{}, base];
    // A style's raster tiles are 512 pixels wide unless it says otherwise.
    const described = { tileSize: 512, ...(json as object), ...fields };
    if (!described.tiles?.length) throw notABasemap(url ?? base, 'a description of tiles');
    tileset = serverTileset(described as TileJson, from, loader);
  }
  const source = (): SourceSpecification => {
    const opened = tileset.source() as TileJson & { sparse?: boolean };
    const { tiles, sparse } = opened;
    return { ...opened, ...fields, tiles, ...(sparse && { sparse }) } as SourceSpecification;
  };
  return { ...tileset, attribution: attribution ?? tileset.attribution, source };
}

/** An array that starts with a lower-case word such as `get` is an expression, not a font stack. */
function isFontStack(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string') && !/^[a-z-]+$/.test(value[0]!);
}

function needSprite(url: string): void {
  const scale = devicePixelRatio > 1 ? '@2x' : '';
  for (const ending of ['.json', '.png']) needFile(url.replace(/(?=\?)|$/, scale + ending));
}

/** Makes a basemap from an external MapLibre style, which was fetched from `base`. */
export async function externalStyleBasemap(
  style: StyleSpecification,
  base: string,
  loader: TileLoader,
): Promise<Basemap> {
  const opened = await Promise.all(
    Object.entries(style.sources).map(async ([id, source]) => ({ id, ...(await openSource(source, base, loader)) })),
  );
  const sprites = typeof style.sprite === 'string' ? [{ id: 'default', url: style.sprite }] : style.sprite;
  const sprite = sprites?.map(({ id, url }) => ({ id, url: resolveTemplate(url, base) }));
  sprite?.forEach(({ url }) => needSprite(url));

  const glyphs = style.glyphs && resolveTemplate(style.glyphs, base);
  const fonts = style.layers.map((layer) => layer.type === 'symbol' && layer.layout?.['text-font']).filter(isFontStack);
  if (glyphs)
    for (const stack of fonts) needFile(glyphs.replace('{fontstack}', stack.join()).replace('{range}', '0-255'));
  const font = glyphs ? (fonts.find((stack) => /regular/i.test(stack[0]!)) ?? fonts[0]) : undefined;

  const tilesets = opened.filter(({ type }) => type);
  const streets = tilesets.find(({ type }) => type === 'vector');
  const [first] = style.layers;
  const background = first?.type === 'background' ? first : undefined;
  return {
    credits: creditsFrom(...opened.map(({ attribution }) => attribution)),
    area: tilesets.every(({ area }) => area) ? areaAround(tilesets.map(({ area }) => area)) : undefined,
    async coverage() {
      const parts = await Promise.all(tilesets.map(({ coverage }) => coverage!()));
      return parts.length > 0 && parts.every((part) => part !== undefined) ? joinCoverage(parts) : undefined;
    },
    // With several sources, a gap in one of them says little.
    lacksStreetsAt: (point) => tilesets.length === 1 && loader.lacksStreetsAt(point),
    style(preferences) {
      const sources = Object.fromEntries(opened.map(({ id, source }) => [id, source()]));
      const layers = visibleLayers(style.layers.map(grouped), preferences);
      if (loader.error) {
        // The built-in world replaces the background. Its labels are left out, since the glyph server lacks their
        // fonts.
        const world = worldLayers(preferences).filter(({ type }) => type !== 'symbol');
        const color = background?.paint?.['background-color'];
        if (streets && color) world.push(landMaskLayer(streets.id, color));
        layers.splice(0, layers[0] === background ? 1 : 0, ...world);
        Object.assign(sources, WORLD_SOURCES);
      }
      return { sources, layers, ...(glyphs && { glyphs, font }), ...(sprite && { sprite }) };
    },
  };
}
