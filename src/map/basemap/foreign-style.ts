import type { LayerSpecification, SourceSpecification, StyleSpecification } from 'maplibre-gl';
import { needFile } from '../../core/needed-files.js';
import { areaAround } from '../../geo/area.js';
import { archiveUrlOf, isArchiveAddress, resolveTemplate } from '../../tiles/address.js';
import { coverLayer } from './cover.js';
import { joinCoverage } from './coverage.js';
import { creditsFrom } from './credits.js';
import type { Delivery } from './delivery.js';
import { visible, type GroupedLayer, type LayerGroup } from './layers.js';
import { archiveTileset, fetchJson, notABasemap, serverTileset, type TileJson, type Tileset } from './tileset.js';
import type { Basemap } from './types.js';
import { WORLD_SOURCES, worldLayers } from './world.js';

/** Someone else's layers are put in groups by the words in their names. The first match wins. */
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
  return [
    layer,
    GROUP_WORDS.find(([, pattern]) => pattern.test(words))?.[0],
    layer.type === 'symbol' ? 'labels' : undefined,
  ];
}

interface OpenSource extends Partial<Tileset> {
  source(): SourceSpecification;
}

async function openSource(given: SourceSpecification, base: string, delivery: Delivery): Promise<OpenSource> {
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
    tileset = await archiveTileset(resolveTemplate(archiveUrlOf(address), base), delivery);
  } else {
    const [json, from] = url ? await fetchJson(resolveTemplate(url, base), delivery.signal) : [{}, base];
    // A style's pictures are 512 pixels wide unless it says otherwise.
    const described = { tileSize: 512, ...(json as object), ...fields };
    if (!described.tiles?.length) throw notABasemap(url ?? base, 'a description of tiles');
    tileset = serverTileset(described as TileJson, from, delivery);
  }
  const source = (): SourceSpecification => {
    const opened = tileset.source() as TileJson & { sparse?: boolean };
    const { tiles, sparse } = opened;
    return { ...opened, ...fields, tiles, ...(sparse && { sparse }) } as SourceSpecification;
  };
  return { ...tileset, attribution: attribution ?? tileset.attribution, source };
}

function needSprite(url: string): void {
  const scale = devicePixelRatio > 1 ? '@2x' : '';
  for (const ending of ['.json', '.png']) needFile(url.replace(/(?=\?)|$/, scale + ending));
}

/** A basemap that is someone else's MapLibre style, which was fetched from `base`. */
export async function inForeignStyle(style: StyleSpecification, base: string, delivery: Delivery): Promise<Basemap> {
  const opened = await Promise.all(
    Object.entries(style.sources).map(async ([id, source]) => ({ id, ...(await openSource(source, base, delivery)) })),
  );
  const sprites = typeof style.sprite === 'string' ? [{ id: 'default', url: style.sprite }] : style.sprite;
  const sprite = sprites?.map(({ id, url }) => ({ id, url: resolveTemplate(url, base) }));
  sprite?.forEach(({ url }) => needSprite(url));

  const glyphs = style.glyphs && resolveTemplate(style.glyphs, base);
  const fonts = style.layers
    .map((layer) => (layer.type === 'symbol' ? layer.layout?.['text-font'] : undefined))
    // Of the lists here, those that start with a small letter and have no space are expressions.
    .filter(
      (stack): stack is string[] =>
        Array.isArray(stack) &&
        stack.every((name) => typeof name === 'string') &&
        !/^[a-z-]+$/.test(stack[0] as string),
    );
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
    lacks: (point) => tilesets.length === 1 && delivery.lacks(point),
    style(preferences) {
      const sources = Object.fromEntries(opened.map(({ id, source }) => [id, source()]));
      const layers = visible(style.layers.map(grouped), preferences);
      if (delivery.problem) {
        // The world takes the place of the background, less its names, whose fonts the glyph server does not have.
        const world = worldLayers(preferences).filter(({ type }) => type !== 'symbol');
        const color = background?.paint?.['background-color'];
        if (streets && color) world.push(coverLayer(streets.id, color));
        layers.splice(0, layers[0] === background ? 1 : 0, ...world);
        Object.assign(sources, WORLD_SOURCES);
      }
      return { sources, layers, ...(glyphs && { glyphs, font }), ...(sprite && { sprite }) };
    },
  };
}
